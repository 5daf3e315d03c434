//! What an embedding page posts to its frame. docs/teaching.md describes the messages.

use serde::Deserialize;

use super::link::{self, Link};
use super::{ReadError, json, text};
use crate::model::{Problem, ProblemSpec, Settings};

/// The value of `taktline` in every message, in both directions.
pub const VERSION: u32 = 1;

#[derive(Debug)]
pub enum Message {
    Load { line: ProblemSource, settings: Option<Settings>, run: bool },
    Run(Option<Settings>),
    Stop,
    Report,
}

/// The line that a message loads.
#[derive(Debug)]
pub enum ProblemSource {
    Problem(Box<Problem>),
    Example(String),
    Link(Box<Link>),
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Verb {
    Load,
    Run,
    Stop,
    Report,
}

#[derive(Deserialize)]
struct Versioned {
    taktline: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fields {
    #[serde(rename = "taktline")]
    _version: u32,
    #[serde(rename = "type")]
    verb: Verb,
    problem: Option<ProblemSpec>,
    example: Option<String>,
    link: Option<String>,
    settings: Option<Settings>,
    #[serde(default)]
    run: bool,
}

/// Reads a message from its JSON.
pub fn read(message: &str) -> Result<Message, ReadError> {
    text::check_size(message.len())?;
    // Another version may have other fields, so it is looked for first.
    let Versioned { taktline } = json::parse(message)?;
    if taktline != VERSION {
        return Err(ReadError::whole(format!(
            "this release reads messages of version {VERSION}, not {taktline}"
        )));
    }
    let Fields { verb, problem, example, link, settings, run, .. } = json::parse(message)?;
    let line = match (verb, problem, example, link) {
        (Verb::Load, Some(spec), None, None) => ProblemSource::Problem(Box::new(Problem::new(spec)?)),
        (Verb::Load, None, Some(id), None) => ProblemSource::Example(id),
        (Verb::Load, None, None, Some(payload)) => ProblemSource::Link(Box::new(link::decode(&payload)?)),
        (Verb::Load, ..) => {
            return Err(ReadError::whole("\"load\" takes exactly one of problem, example and link"));
        }
        (Verb::Run, None, None, None) => return Ok(Message::Run(settings)),
        (Verb::Stop, None, None, None) => return Ok(Message::Stop),
        (Verb::Report, None, None, None) => return Ok(Message::Report),
        _ => return Err(ReadError::whole("only \"load\" takes a problem, an example or a link")),
    };
    Ok(Message::Load { line, settings, run })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_faulty_message_is_refused_with_its_fault() {
        for (message, fault) in [
            (r#"{"taktline": 2, "type": "pause", "for": 3}"#, "version 1, not 2"),
            (r#"{"taktline": 1, "type": "dance"}"#, "dance"),
            (r#"{"taktline": 1, "type": "load"}"#, "exactly one"),
            (r#"{"taktline": 1, "type": "run", "example": "van"}"#, "only \"load\""),
            (r#"{"taktline": 1, "type": "load", "problem": {"version": 1, "tasks": []}}"#, "no tasks"),
            (r#"{"taktline": 1, "type": "run", "settings": {"sead": 3}}"#, "sead"),
        ] {
            let error = super::read(message).unwrap_err().to_string();
            assert!(error.contains(fault), "{error}");
        }
    }
}

//! Reading what an embedding page posts to its frame. docs/teaching.md describes the messages.

use serde::{Deserialize, Serialize};

use super::document::{Content, ReadLink};
use super::shelf::ReadExample;
use crate::formats::json;
use crate::model::{Problem, ProblemSpec, Settings, limits};
use crate::worker::{Call, Kind};

/// The value of `taktline` in every message, in both directions.
pub const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verb {
    Load,
    Run,
    Stop,
    Report,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Message {
    taktline: u32,
    #[serde(rename = "type")]
    verb: Verb,
    problem: Option<ProblemSpec>,
    example: Option<String>,
    link: Option<String>,
    settings: Option<Settings>,
    #[serde(default)]
    run: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Command {
    Load { content: Content, run: bool },
    Run(Option<Settings>),
    Stop,
    Report,
}

/// A message as JSON.
#[derive(Serialize, Deserialize)]
pub struct ReadMessage(pub String);

impl Call for ReadMessage {
    const NAME: &'static str = "read-message";
    const WORKER: Kind = Kind::Solver;
    type Reply = Command;

    fn answer(self) -> Result<Command, String> {
        if self.0.len() > limits::FILE_BYTES {
            return Err(format!("the message is larger than {} MB", limits::FILE_BYTES >> 20));
        }
        let Message { taktline, verb, problem, example, link, settings, run } =
            json::parse(&self.0).map_err(|error| error.to_string())?;
        if taktline != VERSION {
            return Err(format!("this release reads messages of version {VERSION}, not {taktline}"));
        }
        let content = match (verb, problem, example, link) {
            (Verb::Load, Some(spec), None, None) => {
                Problem::new(spec).map_err(|error| error.to_string())?.spec().clone().into()
            }
            (Verb::Load, None, Some(id), None) => ReadExample(id).answer()?,
            (Verb::Load, None, None, Some(link)) => ReadLink(link).answer()?,
            (Verb::Load, ..) => {
                return Err("\"load\" takes exactly one of problem, example and link".to_owned());
            }
            (Verb::Run, None, None, None) => return Ok(Command::Run(settings)),
            (Verb::Stop, None, None, None) => return Ok(Command::Stop),
            (Verb::Report, None, None, None) => return Ok(Command::Report),
            _ => return Err("only \"load\" takes a problem, an example or a link".to_owned()),
        };
        Ok(Command::Load { content: Content { settings: settings.or(content.settings), ..content }, run })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_faulty_message_is_refused_with_its_fault() {
        for (message, fault) in [
            (r#"{"taktline": 2, "type": "stop"}"#, "version 1, not 2"),
            (r#"{"taktline": 1, "type": "dance"}"#, "dance"),
            (r#"{"taktline": 1, "type": "load"}"#, "exactly one"),
            (r#"{"taktline": 1, "type": "run", "example": "van"}"#, "only \"load\""),
            (r#"{"taktline": 1, "type": "load", "problem": {"version": 1, "tasks": []}}"#, "no tasks"),
            (r#"{"taktline": 1, "type": "run", "settings": {"sead": 3}}"#, "sead"),
        ] {
            let error = ReadMessage(message.to_owned()).answer().unwrap_err();
            assert!(error.contains(fault), "{error}");
        }
    }
}

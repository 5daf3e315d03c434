//! The problem, plan and result JSON.

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use serde_json::error::Category;

use super::ReadError;
use crate::model::spec::VERSION;
use crate::model::{PlanSpec, Problem, ProblemSpec, limits};

pub(super) fn recognises(text: &str) -> bool {
    // Comments and a Markdown fence are not JSON, but what follows them is meant to be.
    let is_preamble = |line: &&str| {
        line.trim().is_empty() || ["//", "#", "/*", "```"].iter().any(|mark| line.starts_with(mark))
    };
    let text = text[text.split_inclusive('\n').take_while(is_preamble).map(str::len).sum()..].trim_start();
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[']))
}

/// The fields by which the kinds of document differ.
#[derive(Default, Deserialize)]
struct Outline {
    version: Option<u64>,
    status: Option<IgnoredAny>,
    plan: Option<IgnoredAny>,
    tasks: Option<IgnoredAny>,
}

impl Outline {
    /// A newer version explains every other fault, so it is looked for first.
    fn of(text: &str) -> Result<Self, ReadError> {
        if !text.trim_start().starts_with('{') {
            return Err(ReadError::whole(
                "a problem, a plan or a result is one JSON object, with nothing before its {; remove what is there",
            ));
        }
        let outline: Self = serde_json::from_str(text).unwrap_or_default();
        match outline.version.filter(|&version| version > u64::from(VERSION)) {
            Some(version) => Err(ReadError::at(
                "version",
                format!("version {version} is newer than this release reads; update Taktline to open it"),
            )),
            None => Ok(outline),
        }
    }
}

pub(super) fn read(text: &str) -> Result<Problem, ReadError> {
    let spec: ProblemSpec = match parse(text) {
        Ok(spec) => spec,
        Err(_) if Outline::of(text)?.status.is_some() => {
            return Err(ReadError::whole(
                "this is a result, which lists no tasks; give the problem that it solves",
            ));
        }
        Err(error) => return Err(error),
    };
    Ok(Problem::new(spec)?)
}

#[derive(Deserialize)]
struct WithPlan {
    plan: PlanSpec,
}

pub(super) fn read_plan(text: &str) -> Result<PlanSpec, ReadError> {
    match Outline::of(text)? {
        Outline { plan: Some(_), .. } => Ok(parse::<WithPlan>(text)?.plan),
        Outline { status: Some(_), .. } => {
            Err(ReadError::at("plan", "this result has no plan; give one that has"))
        }
        Outline { tasks: Some(_), .. } => Err(ReadError::whole("this is a problem; give a plan or a result")),
        _ => parse(text),
    }
}

/// The plans of a result's front; none for any other plan or result.
pub(super) fn read_front(text: &str) -> Result<Vec<PlanSpec>, ReadError> {
    #[derive(Deserialize)]
    struct WithFront {
        #[serde(default)]
        front: Vec<WithPlan>,
    }
    Ok(parse::<WithFront>(text)?.front.into_iter().map(|point| point.plan).collect())
}

/// Parses any JSON document, with the line and the path of what is wrong.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    check_weight(text)?;
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| explain(error.inner(), &error.path().to_string()))?;
    reader.end().map_err(|error| explain(&error, "."))?;
    Ok(value)
}

/// Refuses JSON that would take too much memory once parsed: an item of two characters can take sixty
/// bytes. Only setups come by the million in a real line, and those are plain numbers.
fn check_weight(text: &str) -> Result<(), ReadError> {
    const MOST_BYTES: u64 = 400 << 20;
    let (mut bytes, mut depth, mut setups_at) = (0_u64, 0_i64, None);
    let (mut string_start, mut escaped) = (None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (string_start, byte) {
            _ if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(start), b'"') => {
                string_start = None;
                setups_at = setups_at.or((&text[start..at] == "\"setups").then_some(depth));
                bytes += 32;
            }
            (None, b'"') => string_start = Some(at),
            (None, b'{') => (bytes, depth) = (bytes + 500, depth + 1),
            (None, b'[') => (bytes, depth) = (bytes + 80, depth + 1),
            (None, b'}' | b']' | b',') => {
                setups_at = setups_at.filter(|&opened| opened < depth);
                bytes += if setups_at.is_some() { 12 } else { 64 };
                depth -= i64::from(byte != b',');
            }
            _ => {}
        }
        if bytes > MOST_BYTES {
            let limits = format!(
                "{} tasks, {} arcs and {} setup times",
                limits::TASKS,
                limits::ARCS,
                limits::SETUP_ENTRIES
            );
            return Err(ReadError::whole(format!("the JSON has too many items; keep within {limits}")));
        }
    }
    Ok(())
}

fn explain(error: &serde_json::Error, path: &str) -> ReadError {
    let (line, column) = (error.line(), error.column());
    let message = error.to_string();
    let cause = message.trim_end_matches(&format!(" at line {line} column {column}")).replace('`', "\"");
    let cause: String = cause.replace("u32", "a whole number, 0 or more").chars().take(500).collect();
    match error.classify() {
        Category::Data if matches!(path, "." | "?") => ReadError::at(format!("line {line}"), cause),
        Category::Data => ReadError::at(format!("line {line}, {path}"), cause),
        Category::Eof => ReadError::at(
            format!("line {line}"),
            "the JSON ends too early; the file was cut off, or a bracket is not closed",
        ),
        _ => ReadError::at(
            format!("line {line}, column {column}"),
            format!(
                "this is not valid JSON ({cause}); use straight double quotes and decimal points, and no comments or trailing commas"
            ),
        ),
    }
}

/// JSON for people to read: indented, but with each task, station or matrix row on one line.
pub fn write(value: &impl Serialize) -> String {
    // Every map in the crate has text keys, so serializing cannot fail.
    let compact = serde_json::to_string(value).unwrap_or_default();
    let mut text = String::with_capacity(compact.len() * 5 / 4);
    // For each open bracket, whether its items go on lines of their own.
    let mut broken: Vec<bool> = Vec::new();
    let (mut in_string, mut escaped, mut previous) = (false, false, ' ');
    let new_line = |text: &mut String, broken: &[bool]| {
        text.push('\n');
        text.extend(broken.iter().filter(|&&broken| broken).map(|_| "  "));
    };
    let mut characters = compact.chars().peekable();
    while let Some(character) = characters.next() {
        if !in_string && matches!(character, '}' | ']') && broken.pop() == Some(true) {
            new_line(&mut text, &broken);
        }
        match character {
            // Reading drops these invisible marks, unless they are escaped.
            '\u{feff}' | '\u{200b}' => text += &format!("\\u{:04x}", u32::from(character)),
            _ => text.push(character),
        }
        match character {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '"' => in_string = !in_string,
            _ if in_string => {}
            '{' | '[' => {
                let breaks = match (character, characters.peek()) {
                    ('{', next) => {
                        next != Some(&'}') && (broken.is_empty() || (broken.len() == 1 && previous == ':'))
                    }
                    (_, next) => matches!(next, Some('{' | '[')),
                };
                broken.push(breaks);
                if breaks {
                    new_line(&mut text, &broken);
                }
            }
            ',' if broken.last() == Some(&true) => new_line(&mut text, &broken),
            ',' | ':' => text.push(' '),
            _ => {}
        }
        previous = character;
    }
    text + "\n"
}

//! Bytes to a problem and back: JSON, tagged files, `.IN2` and links, each recognised by its content.
//! Tables and workbooks have their own entry points, so that a program that needs neither links neither.

mod error;
pub mod export;
mod in2;
pub mod json;
mod lines;
pub mod link;
pub mod lp;
pub mod message;
mod omissions;
mod overrides;
mod reading;
pub mod table;
pub mod tagged;
#[cfg(test)]
mod tests;
mod text;

use serde::{Deserialize, Serialize};

pub use error::{Finding, ReadError, WriteError};
pub use overrides::{Overrides, turn_goal};
pub use reading::Reading;

use crate::model::PlanSpec;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Json,
    Tagged,
    In2,
    Link,
    /// A workbook, or text that is none of the others.
    Table,
}

/// Tells the format from the content.
pub fn recognise(bytes: &[u8]) -> Format {
    // The start of a file is enough, and an even length keeps UTF-16 whole.
    let start = &bytes[..bytes.len().min(1 << 20)];
    match text::decode(start, &text::western) {
        Ok(decoded) => recognise_text(&decoded.text),
        Err(_) => Format::Table,
    }
}

fn recognise_text(text: &str) -> Format {
    if json::recognises(text) {
        Format::Json
    } else if tagged::recognises(text) {
        Format::Tagged
    } else if link::recognises(text) {
        Format::Link
    } else if in2::recognises(text) {
        Format::In2
    } else {
        Format::Table
    }
}

/// Reads any format but a table.
pub fn read(bytes: &[u8]) -> Result<Reading, ReadError> {
    read_with(bytes, &text::western)
}

/// Reads any format. Of the choices, all but the encoding concern tables only.
pub fn read_any(bytes: &[u8], choices: &table::Choices) -> Result<Reading, ReadError> {
    match recognise(bytes) {
        Format::Table => table::read(bytes, choices),
        _ => read_with(bytes, &table::legacy(choices.encoding.as_deref())?),
    }
}

fn read_with(bytes: &[u8], legacy: text::Legacy) -> Result<Reading, ReadError> {
    let decoded = text::decode(bytes, legacy)?;
    match recognise_text(&decoded.text) {
        Format::Json => Ok(Reading::new(json::read(&decoded.text)?, decoded.note().into_iter().collect())),
        // Their data is ASCII, so a guessed encoding can touch only remarks.
        Format::Tagged => tagged::read(&decoded.text),
        Format::In2 => in2::read(&decoded.text),
        Format::Link => link::read(&decoded.text),
        Format::Table => Err(ReadError::whole(
            "this is no problem JSON, tagged file, .IN2 file or link; if it is a table, import it as one",
        )),
    }
}

/// Reads a plan, or the plan of a result or of a link.
pub fn read_plan(bytes: &[u8]) -> Result<PlanSpec, ReadError> {
    if table::is_workbook(bytes) {
        return Err(ReadError::whole(
            "this is a workbook; give a plan or a result as JSON, or give the workbook as the problem and no plan",
        ));
    }
    let text = text::decode(bytes, &text::western)?.text;
    if link::recognises(&text) {
        return link::decode(&text)?
            .plan
            .ok_or_else(|| ReadError::whole("the link holds no plan; solve it first"));
    }
    json::read_plan(&text)
}

/// Like [`read_plan`], but of a result with a front it reads every plan.
pub fn read_plans(bytes: &[u8]) -> Result<Vec<PlanSpec>, ReadError> {
    let (plan, text) = (read_plan(bytes)?, text::decode(bytes, &text::western)?.text);
    let mut plans = if link::recognises(&text) { Vec::new() } else { json::read_front(&text)? };
    plans.retain(|other| *other != plan);
    plans.insert(0, plan);
    Ok(plans)
}

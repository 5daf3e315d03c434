//! What a format cannot say of a problem.
//!
//! Each writer takes the problem's specification apart without `..`, so that a new field does not compile
//! until the writer has decided to write it, to refuse it or to note it. JSON and links hold every field
//! by derivation.

use super::WriteError;

/// The parts of a problem that a writer refuses or leaves out, each named once.
#[derive(Default)]
pub(super) struct Omissions {
    refused: Vec<String>,
    noted: Vec<String>,
}

fn add(parts: &mut Vec<String>, present: bool, part: &str) {
    if present && !parts.iter().any(|known| known == part) {
        parts.push(part.to_owned());
    }
}

impl Omissions {
    /// For a part without which the file would be another line.
    pub fn refuse(&mut self, present: bool, part: &str) {
        add(&mut self.refused, present, part);
    }

    /// For a part without which the same plans are feasible, or which the reader is asked for again.
    pub fn note(&mut self, present: bool, part: &str) {
        add(&mut self.noted, present, part);
    }

    /// The note on what is left out, if anything is; or the refusal. `format` is such as "a table".
    pub fn into_notes(self, format: &str) -> Result<Vec<String>, WriteError> {
        if !self.refused.is_empty() {
            return Err(WriteError::CannotHold { format: format.to_owned(), features: self.refused });
        }
        let (first, rest) = format.split_at(1);
        let note = format!(
            "{}{rest} leaves out {}. JSON keeps everything.",
            first.to_uppercase(),
            self.noted.join(", ")
        );
        Ok(if self.noted.is_empty() { Vec::new() } else { vec![note] })
    }
}

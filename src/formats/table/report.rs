//! What the steps of reading a table have to say: notes, questions and issues.

use serde::{Deserialize, Serialize};

use super::Choices;
use super::frame::Frame;
use crate::formats::error::MOST_FINDINGS;

/// Something that the table can mean in several ways.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub text: String,
    pub answers: Vec<Answer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub label: String,
    /// What gives this answer on the command line.
    pub flag: String,
    /// The choices so far, with this answer.
    pub choices: Choices,
}

/// Something wrong with the table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Issue {
    /// In words; empty if it is about the whole table.
    pub place: String,
    /// The row number and the column index, where they are in the preview.
    pub row: Option<u32>,
    pub column: Option<usize>,
    pub message: String,
}

pub(super) struct Report<'a> {
    pub choices: &'a Choices,
    pub notes: Vec<String>,
    pub questions: Vec<Question>,
    pub issues: Vec<Issue>,
}

impl<'a> Report<'a> {
    pub fn new(choices: &'a Choices) -> Self {
        Self { choices, notes: Vec::new(), questions: Vec::new(), issues: Vec::new() }
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.notes.len() < MOST_FINDINGS && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// An answer that changes the choices in this way, as `flag` does on the command line.
    pub fn answer(
        &self,
        label: impl Into<String>,
        flag: impl Into<String>,
        change: impl FnOnce(&mut Choices),
    ) -> Answer {
        let mut choices = self.choices.clone();
        change(&mut choices);
        Answer { label: label.into(), flag: flag.into(), choices }
    }

    /// Asks, unless a question with the same answers is already open.
    pub fn ask(&mut self, text: impl Into<String>, answers: Vec<Answer>) {
        let same = |open: &Question| {
            open.answers.iter().map(|answer| &answer.flag).eq(answers.iter().map(|answer| &answer.flag))
        };
        if !self.questions.iter().any(same) {
            self.questions.push(Question { text: text.into(), answers });
        }
    }

    pub fn issue(
        &mut self,
        frame: &Frame,
        row: Option<u32>,
        column: Option<usize>,
        message: impl Into<String>,
    ) {
        if self.issues.len() < MOST_FINDINGS {
            let (place, message) = (frame.place(row, column), message.into());
            let (row, column) = if frame.is_main { (row, column) } else { (None, None) };
            self.issues.push(Issue { place, row, column, message });
        }
    }

    pub fn is_clear(&self) -> bool {
        self.questions.is_empty() && self.issues.is_empty()
    }
}

/// Up to eight items with commas between them, and the number of the rest.
pub(super) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(8).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

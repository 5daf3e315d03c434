//! How a table was read, as plain data for the page.

use serde::{Deserialize, Serialize};

use super::Role;
use super::columns::Layout;
use super::frame::Frame;
use super::grid::{Row, letter};
use super::report::{Issue, Question, Report};
use crate::formats::{Finding, ReadError};
use crate::model::ProblemSpec;

/// Further columns, as of a large matrix, are read but not shown.
const SHOWN_COLUMNS: usize = 60;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The sheets of a workbook, and the one that is read.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    /// 0 if there is no header.
    pub header_row: u32,
    pub columns: Vec<PreviewColumn>,
    /// The rows below the header.
    pub rows: Vec<PreviewRow>,
    /// How doubtful parts were read, and what was left out.
    pub notes: Vec<String>,
    pub questions: Vec<Question>,
    pub issues: Vec<Issue>,
    /// The problem, once no question and no issue is left.
    pub spec: Option<ProblemSpec>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    /// Its name in [`Choices::columns`], such as "column C".
    pub key: String,
    pub header: String,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub number: u32,
    pub is_task: bool,
    pub cells: Vec<String>,
}

impl Preview {
    pub(super) fn of(
        sheets: Vec<String>,
        frame: &Frame,
        layout: &Layout,
        tasks: &[&Row],
        mut report: Report,
    ) -> Self {
        let shown = 0..frame.headers.len().min(SHOWN_COLUMNS);
        let column = |index| PreviewColumn {
            key: format!("column {}", letter(index)),
            header: frame.headers[index].clone(),
            role: layout.roles[index],
        };
        let row = |row: &Row| PreviewRow {
            number: row.number,
            is_task: tasks.binary_search_by_key(&row.number, |task| task.number).is_ok(),
            cells: shown.clone().take(row.width()).map(|index| row.text(index).to_owned()).collect(),
        };
        report.issues.sort_by_key(|issue| (issue.row, issue.column));
        Self {
            sheets,
            sheet: frame.sheet.clone(),
            header_row: frame.header_row,
            columns: shown.clone().map(column).collect(),
            rows: frame.rows.iter().map(row).collect(),
            notes: report.notes,
            questions: report.questions,
            issues: report.issues,
            spec: None,
        }
    }

    /// The questions, each with the flags that settle it, and the issues.
    pub(super) fn refusal(self) -> ReadError {
        let questions = self.questions.into_iter().map(|question| {
            let answers: Vec<_> = question
                .answers
                .iter()
                .map(|answer| match answer.flag.contains(answer.label.trim_matches('"')) {
                    true => answer.flag.clone(),
                    false => format!("{} ({})", answer.flag, answer.label.to_lowercase()),
                })
                .collect();
            Finding {
                place: String::new(),
                message: format!("{} Settle it with {}", question.text, answers.join(" or ")),
            }
        });
        let issues =
            self.issues.into_iter().map(|issue| Finding { place: issue.place, message: issue.message });
        ReadError { findings: questions.chain(issues).collect() }
    }
}

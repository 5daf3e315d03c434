//! Tables as people keep them. [`source`] turns bytes into sheets, [`frame`] finds the table on a sheet,
//! [`columns`] decides what each column means and [`build`] makes the problem. Whatever is doubtful
//! becomes a note, a question or an issue in the [`Preview`].

mod build;
mod choices;
mod columns;
pub mod editor;
mod frame;
mod grid;
mod header;
mod lists;
mod preview;
mod report;
mod rows;
mod source;
#[cfg(test)]
mod tests;
mod times;
mod vocabulary;

pub use choices::{Choices, Dashes, DecimalMark, Order, Role};
pub use preview::Preview;
pub use report::Answer;
pub(super) use source::{is_workbook, legacy};

use super::error::quoted;
use super::{ReadError, Reading};
use crate::model::{Problem, limits};
use frame::Frame;
use grid::Sheet;
use report::Report;

/// Reads a table, refusing it if anything is left to ask or to mend.
pub fn read(bytes: &[u8], choices: &Choices) -> Result<Reading, ReadError> {
    let (preview, problem) = analyse(bytes, choices)?;
    match problem {
        Some(problem) => Ok(Reading::new(problem, preview.notes)),
        None => Err(preview.refusal()),
    }
}

/// How a table is read under these choices. It fails only if there is no table to show.
pub fn preview(bytes: &[u8], choices: &Choices) -> Result<Preview, ReadError> {
    let (preview, problem) = analyse(bytes, choices)?;
    Ok(Preview { spec: problem.map(|problem| problem.spec().clone()), ..preview })
}

fn analyse(bytes: &[u8], choices: &Choices) -> Result<(Preview, Option<Problem>), ReadError> {
    let mut report = Report::new(choices);
    let sheets = source::sheets(bytes, &mut report)?;
    let names = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    let (frame, others) = choose_frame(sheets, &mut report)?;
    // Judging the columns takes long. A list of arcs beside the tasks may be longer, but is narrow.
    let wide_rows = frame.rows.iter().filter(|row| row.filled().nth(3).is_some()).count();
    if wide_rows > 2 * limits::TASKS {
        return Err(ReadError::whole(build::wrong_length(wide_rows)));
    }
    let layout = columns::assign(&frame, &others, &mut report)?;
    let tasks = rows::tasks(&frame, &layout, &mut report);
    let problem = build::problem(&frame, &others, &layout, &tasks, &mut report);
    Ok((Preview::of(names, &frame, &layout, &tasks, report), problem))
}

/// The table of tasks, and the other tables, among which the arcs may be.
fn choose_frame(mut sheets: Vec<Sheet>, report: &mut Report) -> Result<(Frame, Vec<Frame>), ReadError> {
    let named = |sheet: &Sheet| sheet.name.clone().unwrap_or_default();
    let index = if let Some(name) = &report.choices.sheet {
        sheets
            .iter()
            .position(|sheet| named(sheet).trim().to_lowercase() == name.trim().to_lowercase())
            .ok_or_else(|| {
                let names: Vec<_> =
                    sheets.iter().filter_map(|sheet| sheet.name.as_deref().map(quoted)).collect();
                let remedy = if names.is_empty() {
                    "this file is no workbook".to_owned()
                } else {
                    format!("choose from {}", names.join(", "))
                };
                ReadError::whole(format!("there is no sheet {}; {remedy}", quoted(name)))
            })?
    } else {
        let promises: Vec<_> = sheets.iter().map(header::promise).collect();
        let best: Vec<_> =
            (0..sheets.len()).filter(|&index| promises.iter().max() == Some(&promises[index])).collect();
        if best.len() > 1 {
            let answers = best.iter().map(|&index| {
                let name = named(&sheets[index]);
                report.answer(name.clone(), format!("--sheet {}", quoted(&name)), |choices| {
                    choices.sheet = Some(name)
                })
            });
            report.ask("Which sheet lists the tasks?", answers.collect());
        } else if sheets.len() > 1 {
            report.note(format!("The tasks are read from the sheet {}.", quoted(&named(&sheets[best[0]]))));
        }
        best[0]
    };
    let (mut frame, below) = Frame::of(sheets.remove(index), report.choices)?;
    frame.is_main = true;
    let others =
        below.into_iter().chain(sheets).filter_map(|sheet| Frame::of(sheet, &Choices::default()).ok());
    Ok((frame, others.map(|(frame, _)| frame).collect()))
}

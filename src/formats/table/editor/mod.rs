//! A problem as sheets of text that can be typed and pasted into, with the habits that the import knows.
//! [`View`] shows a sheet; [`Edit::apply`] changes the problem and keeps all references to ids intact.

mod cells;
mod names;
mod parts;
mod rows;
#[cfg(test)]
mod tests;
mod view;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use parts::{Field, Part};
pub use view::{View, locate};

use super::header::header_score;
use super::source::pasted;
use crate::formats::error::quoted;
use crate::model::{Graph, ProblemSpec, TaskId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    /// Text for the cell of the first field. A `block` has tabs and line ends, and runs on over the other
    /// fields and the rows below. Rows are added as needed.
    Write { part: Part, row: usize, fields: Vec<Field>, text: String, block: bool },
    /// A new row at this index.
    Insert(Part, usize),
    /// A row; of setups, the whole matrix.
    Remove(Part, usize),
    /// Swaps a task with the next.
    Swap(usize),
    /// Adds or removes the arc between two tasks, by index.
    Arc(usize, usize, bool),
}

/// Why an edit was not made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    pub message: String,
    /// The tasks around the loop that it would have closed.
    pub around: Vec<TaskId>,
    /// The block has a header, so it is a table to import.
    pub is_table: bool,
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { message, ..Self::default() }
    }
}

impl Edit {
    /// The result may be unfinished, with a time missing or a predecessor still to come, but gains no loop.
    pub fn apply(&self, mut spec: ProblemSpec) -> Result<ProblemSpec, Refusal> {
        let had_loop = find_loop(&spec).is_some();
        match *self {
            Self::Write { part, row, ref fields, ref text, block } => {
                let block = if block { split(text)? } else { vec![vec![text.trim().to_owned()]] };
                write(&mut spec, part, row, fields, &block)?;
            }
            Self::Insert(part, row) => rows::insert(&mut spec, part, row)?,
            Self::Remove(part, row) => rows::remove(&mut spec, part, row),
            Self::Swap(row) => rows::swap(&mut spec, row),
            Self::Arc(before, after, wanted) => arc(&mut spec, before, after, wanted),
        }
        match find_loop(&spec).filter(|_| !had_loop) {
            None => Ok(spec),
            Some(around) => {
                let ids: Vec<_> = around
                    .iter()
                    .chain(around.first())
                    .map(|task| spec.tasks[task.index()].id.as_str())
                    .collect();
                let message = format!(
                    "that would close a loop, {}; remove one of its other arcs first",
                    ids.join(" → ")
                );
                Err(Refusal { message, around, is_table: false })
            }
        }
    }
}

fn split(text: &str) -> Result<Vec<Vec<String>>, Refusal> {
    let rows = pasted(text).map_err(|error| error.to_string())?;
    let is_header = |row| header_score(row) >= 2 && !row.cells.iter().any(super::times::is_time);
    let is_separated = |row: &super::grid::Row| {
        row.cells.len() == 1
            && row.text(0).matches([',', ';']).count() >= 2
            && super::vocabulary::hint(row.text(0)).is_some()
    };
    if rows.len() > 1 && rows.first().is_some_and(|row| is_header(row) || is_separated(row)) {
        return Err(Refusal { is_table: true, ..Refusal::default() });
    }
    // Empty lines are empty cells, so that a pasted column stays in step with its rows.
    let mut block = vec![
        vec![String::new(); rows.iter().map(|row| row.cells.len()).max().unwrap_or(1)];
        rows.last().map_or(0, |row| row.number as usize)
    ];
    for row in rows {
        block[row.number as usize - 1] = row.cells.into_iter().map(|cell| cell.text).collect();
    }
    Ok(block)
}

fn write(
    spec: &mut ProblemSpec,
    part: Part,
    top: usize,
    fields: &[Field],
    block: &[Vec<String>],
) -> Result<(), String> {
    if let Some(extra) =
        block.iter().flat_map(|row| row.iter().skip(fields.len())).find(|text| !text.is_empty())
    {
        return Err(format!(
            "{} would land past the last column; show more columns, or paste further left",
            quoted(extra)
        ));
    }
    let filled = block
        .iter()
        .rposition(|row| row.iter().any(|text| !text.is_empty()))
        .map_or(0, |last| top + last + 1);
    let count = rows::grow(spec, part, filled)?;
    let cells = || {
        (top..count).zip(block).flat_map(|(row, texts)| {
            fields.iter().zip(texts).map(move |(&field, text)| (row, field, text.as_str()))
        })
    };
    // Ids come first, since the other cells may speak of them.
    names::rename(
        spec,
        part,
        cells().filter(|&(_, field, _)| field == Field::Id).map(|(row, _, id)| (row, id)),
    )?;
    let writer = cells::Writer::new(spec, part);
    for (row, field, text) in cells().filter(|&(_, field, _)| field != Field::Id) {
        writer.write(spec, row, field, text).map_err(|message| format!("row {}: {message}", row + 1))?;
    }
    Ok(())
}

fn arc(spec: &mut ProblemSpec, before: usize, after: usize, wanted: bool) {
    let (Some(one), Some(other)) = (spec.tasks.get(before), spec.tasks.get(after)) else { return };
    let ids = [one.id.clone(), other.id.clone()];
    spec.tasks[after].predecessors.retain(|id| *id != ids[0]);
    if wanted {
        spec.tasks[after].predecessors.push(ids[0].clone());
    } else {
        spec.models.iter_mut().for_each(|model| model.arcs.retain(|arc| *arc != ids));
    }
}

fn find_loop(spec: &ProblemSpec) -> Option<Vec<TaskId>> {
    let indices: BTreeMap<_, _> =
        spec.tasks.iter().enumerate().map(|(index, task)| (&task.id, TaskId::new(index))).collect();
    let known = |ids: &[String]| ids.iter().filter_map(|id| indices.get(id).copied()).collect::<Vec<_>>();
    let mut predecessors: Vec<_> = spec.tasks.iter().map(|task| known(&task.predecessors)).collect();
    for arc in spec.models.iter().flat_map(|model| &model.arcs) {
        if let [before, after] = known(arc)[..] {
            predecessors[after.index()].push(before);
        }
    }
    Graph::new(predecessors).err()
}

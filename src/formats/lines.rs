//! What the two benchmark formats share: numbered lines of numbers, and tasks numbered from 1.

use std::collections::BTreeMap;

use super::error::{MOST_FINDINGS, quoted};
use super::{Finding, ReadError};
use crate::model::spec::TaskSpec;
use crate::model::{Decimal, Place, Problem, ProblemSpec, limits};

/// A line that is neither empty nor a comment.
#[derive(Clone, Copy)]
pub(super) struct TextLine<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = TextLine<'_>> + Clone {
    // A spreadsheet that saved the file leaves quotes and empty cells behind.
    let padding = |c: char| c.is_whitespace() || matches!(c, '"' | ',' | ';');
    let numbered = (1..)
        .zip(text.lines())
        .map(move |(number, text)| TextLine { number, text: text.trim_matches(padding) });
    numbered
        .filter(|line| !line.text.is_empty() && !line.text.starts_with('#') && !line.text.starts_with("//"))
}

impl<'a> TextLine<'a> {
    pub fn error(self, message: impl Into<String>) -> ReadError {
        ReadError::at(format!("line {}", self.number), message)
    }

    /// Its values. A comma separates them only where nothing else does, since it may be a decimal mark.
    pub fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        let separator = |c: char| c.is_whitespace() || matches!(c, ';' | ':' | '|' | '"');
        let commas = !self.text.contains(separator);
        let fields = self.text.split(move |c| separator(c) || (commas && c == ','));
        fields.map(|field| field.trim_matches(',')).filter(|field| !field.is_empty())
    }

    /// Its two whole numbers, if it is an arc or an end mark.
    pub fn pair(self) -> Option<(i64, i64)> {
        let mut numbers = self.fields().flat_map(|field| field.split(',')).map(whole);
        let pair = (numbers.next()??, numbers.next()??);
        numbers.next().is_none().then_some(pair)
    }

    pub fn decimal(self, field: &str) -> Result<Decimal, ReadError> {
        // Setup matrices hold millions of small whole numbers.
        if let Ok(small) = field.parse::<u16>() {
            return Ok(small.into());
        }
        if let Some((whole, rest)) = field.split_once(',')
            && matches!(whole.parse::<u16>(), Ok(1..=999))
            && rest.len() == 3
        {
            let remedy = format!("write {whole}{rest} or {whole}.{rest}");
            return Err(self
                .error(format!("the comma in {} may mark thousands or decimals; {remedy}", quoted(field))));
        }
        let number = field.replacen(',', ".", 1).replace('−', "-").parse();
        number.or_else(|_| field.parse::<Decimal>()).map_err(|error| self.error(error.to_string()))
    }

    /// A whole number from `least` to `most`, which `what` names in the message.
    pub fn count(self, field: &str, what: &str, least: usize, most: usize) -> Result<usize, ReadError> {
        let number = whole(field).and_then(|number| usize::try_from(number).ok());
        number.filter(|number| (least..=most).contains(number)).ok_or_else(|| {
            self.error(format!("{what} is {}; give a whole number from {least} to {most}", quoted(field)))
        })
    }
}

pub(super) fn whole(field: &str) -> Option<i64> {
    field.parse().ok().or_else(|| field.replace('−', "-").parse::<Decimal>().ok()?.as_integer())
}

/// A problem with tasks "1", "2", …, and the line that each part of it came from.
pub(super) struct Numbered {
    pub spec: ProblemSpec,
    /// The line of each task's time; 0 while it has none.
    pub task_lines: Vec<usize>,
    /// By the start of a JSON path.
    pub field_lines: Vec<(&'static str, usize)>,
    arc_lines: BTreeMap<(usize, usize), usize>,
    findings: Vec<Finding>,
}

impl Numbered {
    /// Starts from the line that gives the number of tasks.
    pub fn new(line: TextLine) -> Result<Self, ReadError> {
        let count = line.count(line.text, "the number of tasks", 1, limits::TASKS)?;
        let tasks = (1..=count).map(|number| TaskSpec { id: number.to_string(), ..TaskSpec::default() });
        Ok(Self {
            spec: ProblemSpec { tasks: tasks.collect(), ..ProblemSpec::default() },
            task_lines: vec![0; count],
            field_lines: Vec::new(),
            arc_lines: BTreeMap::new(),
            findings: Vec::new(),
        })
    }

    /// Keeps an error for later, so that all bad lines are listed at once.
    pub fn gather(&mut self, result: Result<(), ReadError>) -> Result<(), ReadError> {
        self.findings.extend(result.err().into_iter().flat_map(|error| error.findings));
        if self.findings.len() < MOST_FINDINGS { Ok(()) } else { self.checkpoint() }
    }

    pub fn checkpoint(&mut self) -> Result<(), ReadError> {
        if self.findings.is_empty() {
            Ok(())
        } else {
            Err(ReadError { findings: std::mem::take(&mut self.findings) })
        }
    }

    pub fn add_arc(&mut self, line: TextLine) -> Result<(), ReadError> {
        let count = self.spec.tasks.len();
        let (before, after) = line.pair().ok_or_else(|| {
            line.error(format!(
                "{} is no precedence relation; write two task numbers, such as 1,2",
                quoted(line.text)
            ))
        })?;
        let index = |number: i64| {
            usize::try_from(number).ok().filter(|number| (1..=count).contains(number)).map(|number| number - 1).ok_or_else(|| {
                line.error(format!("the relation {before},{after} names task {number}, but the tasks are 1 to {count}; correct it or remove the line"))
            })
        };
        let arc = (index(before)?, index(after)?);
        if self.arc_lines.len() >= limits::ARCS {
            return Err(
                line.error(format!("there are more than {} relations; remove redundant ones", limits::ARCS))
            );
        }
        if self.arc_lines.insert(arc, line.number).is_none() {
            self.spec.tasks[arc.1].predecessors.push(before.to_string());
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Problem, ReadError> {
        self.checkpoint()?;
        let locate = |place: &Place| match place {
            Place::Task { index, .. } | Place::Predecessor { index, .. } => {
                format!("line {}", self.task_lines[*index])
            }
            Place::Loop(tasks) => {
                let arcs = tasks.iter().copied().zip(tasks.iter().copied().cycle().skip(1));
                let lines: Vec<_> =
                    arcs.filter_map(|arc| self.arc_lines.get(&arc)).map(usize::to_string).collect();
                format!("line{} {}", if lines.len() > 1 { "s" } else { "" }, lines.join(", "))
            }
            Place::Field(path) => {
                let line = self.field_lines.iter().find(|(field, _)| path.starts_with(field));
                line.map_or_else(|| path.clone(), |(_, line)| format!("line {line}"))
            }
        };
        Problem::new(self.spec).map_err(|error| ReadError::located(error, locate))
    }
}

/// A task time or a setup time.
pub(super) fn time(line: TextLine, field: &str) -> Result<Decimal, ReadError> {
    match line.decimal(field)? {
        time if time < Decimal::ZERO => {
            Err(line.error(format!("the time {time} is negative; give 0 or more")))
        }
        time => Ok(time),
    }
}

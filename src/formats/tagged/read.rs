//! Reading a tagged file.

use std::collections::BTreeMap;

use super::{Tag, heading};
use crate::formats::error::quoted;
use crate::formats::lines::{self, Numbered, TextLine, lines};
use crate::formats::{ReadError, Reading};
use crate::model::spec::{Matrix, RobotSpec};
use crate::model::{Layout, TaskSide, limits};

struct Section<'a> {
    tag: Tag,
    head: TextLine<'a>,
    lines: Vec<TextLine<'a>>,
}

impl<'a> Section<'a> {
    fn value(&self) -> Result<TextLine<'a>, ReadError> {
        match self.lines[..] {
            [line] => Ok(line),
            [] => Err(self.head.error(format!("{} has no value; put it on the next line", self.tag))),
            [_, extra, ..] => {
                Err(extra.error(format!("{} takes one value; remove {}", self.tag, quoted(extra.text))))
            }
        }
    }

    fn count(&self, what: &str, most: usize) -> Result<usize, ReadError> {
        self.value().and_then(|line| line.count(line.text, what, 1, most))
    }

    /// Visits rows of a number from 1 to `count` and `width` values, of which each number has one.
    fn rows(
        &self,
        problem: &mut Numbered,
        (kind, count): (&str, usize),
        width: usize,
        mut visit: impl FnMut(&mut Numbered, usize, TextLine, &[&str]) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut seen = vec![None; count];
        for &line in &self.lines {
            let row = split(line, kind, count, width).and_then(|(index, values)| {
                if let Some(first) = seen[index].replace(line.number) {
                    return Err(line.error(format!(
                        "{kind} {} is listed twice, first on line {first}; keep one",
                        index + 1
                    )));
                }
                visit(problem, index, line, &values)
            });
            problem.gather(row)?;
        }
        problem.checkpoint()?;
        match seen.iter().position(Option::is_none) {
            Some(index) => Err(self.head.error(format!(
                "{} has no line for {kind} {} of {count}; add it, or correct the number of {kind}s",
                self.tag,
                index + 1
            ))),
            None => Ok(()),
        }
    }
}

/// A row's index, and the values after it.
fn split<'a>(
    line: TextLine<'a>,
    kind: &str,
    count: usize,
    width: usize,
) -> Result<(usize, Vec<&'a str>), ReadError> {
    let mut fields = line.fields();
    let number = line.count(fields.next().unwrap_or_default(), &format!("the {kind} number"), 1, count)?;
    let values: Vec<_> = fields.clone().take(width + 1).collect();
    if values.len() != width {
        return Err(line.error(format!(
            "{kind} {number} has {} values in {}; give {width}",
            fields.count(),
            quoted(line.text)
        )));
    }
    Ok((number - 1, values))
}

fn sections(text: &str) -> Result<BTreeMap<Tag, Section<'_>>, ReadError> {
    let mut sections = BTreeMap::<Tag, Section>::new();
    let mut open = None;
    for line in lines(text) {
        let Some((name, rest)) = heading(line) else {
            // Titles before the first section and remarks after the last are no data.
            if let Some(section) = open.filter(|&tag| tag != Tag::End).and_then(|tag| sections.get_mut(&tag))
            {
                if section.lines.len() > limits::ARCS {
                    return Err(line.error(format!(
                        "{} has more than {} lines; shorten it",
                        section.tag,
                        limits::ARCS
                    )));
                }
                section.lines.push(line);
            }
            continue;
        };
        let tag = Tag::named(name).ok_or_else(|| {
            let section = quoted(&format!("<{name}>"));
            line.error(format!(
                "Taktline does not model the section {section}; remove it to balance the line without it"
            ))
        })?;
        if open == Some(Tag::End) && tag != Tag::End {
            return Err(line.error(format!(
                "{tag} comes after <end>; move <end> to the last line, and keep one problem in a file"
            )));
        }
        let lines = lines(rest).map(|value| TextLine { number: line.number, ..value }).collect();
        if let Some(first) =
            sections.insert(tag, Section { tag, head: line, lines }).filter(|_| tag != Tag::End)
        {
            return Err(
                line.error(format!("{tag} appears twice, first on line {}; keep one", first.head.number))
            );
        }
        open = Some(tag);
    }
    Ok(sections)
}

pub(in crate::formats) fn read(text: &str) -> Result<Reading, ReadError> {
    let sections = sections(text)?;
    let needed = |tag: Tag| {
        sections.get(&tag).ok_or_else(|| ReadError::whole(format!("the section {tag} is missing; add it")))
    };
    let mut problem = Numbered::new(needed(Tag::Tasks)?.value()?)?;
    let tasks = ("task", problem.spec.tasks.len());
    read_limits(&sections, &mut problem)?;

    if sections.keys().any(|tag| matches!(tag, Tag::RobotTypes | Tag::RobotLimits | Tag::RobotSetups)) {
        let types = needed(Tag::RobotTypes)?.count("the number of robot types", limits::ROBOTS)?;
        let robot = |number| RobotSpec { id: format!("R{number}"), ..RobotSpec::default() };
        problem.spec.robots = (1..=types).map(robot).collect();
    }
    let robots = ("robot", problem.spec.robots.len());
    needed(Tag::Times)?.rows(&mut problem, tasks, robots.1.max(1), |problem, index, line, values| {
        problem.task_lines[index] = line.number;
        let task = &mut problem.spec.tasks[index];
        if robots.1 == 0 {
            task.time = Some(lines::time(line, values[0])?.into());
        }
        for (robot, value) in problem.spec.robots.iter_mut().zip(values) {
            robot.times.insert(task.id.clone(), lines::time(line, value)?.into());
        }
        Ok(())
    })?;
    if let Some(section) = sections.get(&Tag::RobotLimits) {
        section.rows(&mut problem, robots, 1, |problem, index, line, values| {
            problem.spec.robots[index].count =
                Some(line.count(values[0], "the robot's limit", 0, 1_000_000)? as u32);
            Ok(())
        })?;
    }
    if let Some(section) = sections.get(&Tag::Directions) {
        problem.spec.layout = Layout::TwoSided;
        section.rows(&mut problem, tasks, 1, |problem, index, line, values| {
            problem.spec.tasks[index].side = Some(side(line, values[0])?);
            Ok(())
        })?;
    }
    if let Some(section) = sections.get(&Tag::RobotSetups) {
        read_setups(section, &mut problem)?;
    }
    for &line in &needed(Tag::Precedence)?.lines {
        if line.pair() != Some((-1, -1)) {
            let arc = problem.add_arc(line);
            problem.gather(arc)?;
        }
    }
    let note = "The file has no <end>. If it was cut off, data is missing.";
    let notes = if sections.contains_key(&Tag::End) { Vec::new() } else { vec![note.to_owned()] };
    Ok(Reading::new(problem.finish()?, notes))
}

fn read_limits(sections: &BTreeMap<Tag, Section>, problem: &mut Numbered) -> Result<(), ReadError> {
    if let Some(section) = sections.get(&Tag::CycleTime) {
        let line = section.value()?;
        problem.spec.cycle_time = Some(line.decimal(line.text)?);
        problem.field_lines.push(("cycle_time", line.number));
    }
    for section in [Tag::Stations, Tag::MatedStations].iter().filter_map(|tag| sections.get(tag)) {
        let stations = section.count("the number of stations", limits::POSITIONS as usize)?;
        if problem.spec.stations.replace(stations as u32).is_some() {
            return Err(section.head.error(format!("{} is given too; keep one of the two", Tag::Stations)));
        }
        if section.tag == Tag::MatedStations {
            problem.spec.layout = Layout::TwoSided;
        }
    }
    // The order strength follows from the arcs, but lines under it would be lost data.
    if let Some(section) = sections.get(&Tag::OrderStrength).filter(|section| section.lines.len() > 1) {
        section.value()?;
    }
    Ok(())
}

fn side(line: TextLine, value: &str) -> Result<TaskSide, ReadError> {
    match value.to_lowercase().as_str() {
        "l" | "left" => Ok(TaskSide::Left),
        "r" | "right" => Ok(TaskSide::Right),
        "e" | "either" => Ok(TaskSide::Either),
        _ => Err(line.error(format!("{} is no direction; write L, R or E", quoted(value)))),
    }
}

/// Each robot has a row per task, in task order: the robot's number, then the setup to every task.
fn read_setups(section: &Section, problem: &mut Numbered) -> Result<(), ReadError> {
    let (tasks, robots) = (problem.spec.tasks.len(), problem.spec.robots.len());
    if (tasks as u64).pow(2) * robots as u64 > limits::SETUP_ENTRIES as u64 {
        let limit = limits::SETUP_ENTRIES;
        return Err(section.head.error(format!(
            "{tasks} tasks and {robots} robots need more than {limit} setup times; split the line into parts"
        )));
    }
    let mut matrices = vec![Matrix::new(); robots];
    for &line in &section.lines {
        let row = split(line, "robot", robots, tasks).and_then(|(robot, values)| {
            matrices[robot]
                .push(values.iter().map(|value| lines::time(line, value)).collect::<Result<_, _>>()?);
            Ok(())
        });
        problem.gather(row)?;
    }
    problem.checkpoint()?;
    for (robot, matrix) in problem.spec.robots.iter_mut().zip(matrices) {
        if matrix.len() != tasks {
            return Err(section.head.error(format!(
                "robot {} has {} rows of setups; give one per task, {tasks}",
                robot.id,
                matrix.len()
            )));
        }
        robot.setups = Some(matrix.into());
    }
    Ok(())
}

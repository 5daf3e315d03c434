//! Writing a tagged file.

use super::{Tag, fields};
use crate::formats::WriteError;
use crate::model::spec::PerModel;
use crate::model::{Decimal, Layout, Problem, TaskSide};

/// The file, and notes on what it leaves out. Whatever would change the set of feasible plans is refused.
pub fn write(problem: &Problem) -> Result<(String, Vec<String>), WriteError> {
    let notes = fields::omissions(problem).into_notes("a tagged file")?;
    let (spec, features) = (problem.spec(), problem.features());
    let count = spec.tasks.len();
    let two_sided = spec.layout == Layout::TwoSided;
    let number = |time: Option<&PerModel<Decimal>>| {
        time.and_then(|time| time.get("")).copied().unwrap_or_default().to_string()
    };
    let numbered = |values: Vec<String>| {
        (1..).zip(values).map(|(number, value): (usize, _)| format!("{number} {value}")).collect()
    };

    let mut sections: Vec<(Tag, Vec<String>)> = vec![(Tag::Tasks, vec![count.to_string()])];
    sections.extend(spec.cycle_time.map(|cycle| (Tag::CycleTime, vec![cycle.to_string()])));
    let stations_tag = if two_sided { Tag::MatedStations } else { Tag::Stations };
    sections.extend(spec.stations.map(|stations| (stations_tag, vec![stations.to_string()])));
    if features.robots {
        sections.push((Tag::RobotTypes, vec![spec.robots.len().to_string()]));
        if spec.robots.iter().any(|robot| robot.count.is_some()) {
            // A line never has more stations in use than tasks.
            let limits = spec
                .robots
                .iter()
                .map(|robot| robot.count.unwrap_or(count as u32).min(1_000_000).to_string());
            sections.push((Tag::RobotLimits, numbered(limits.collect())));
        }
    } else if !two_sided {
        sections.push((Tag::OrderStrength, vec![format!("{:.3}", problem.graph().order_strength())]));
    }
    let times = spec.tasks.iter().map(|task| match features.robots {
        true => {
            spec.robots.iter().map(|robot| number(robot.times.get(&task.id))).collect::<Vec<_>>().join(" ")
        }
        false => number(task.time.as_ref()),
    });
    sections.push((Tag::Times, numbered(times.collect())));
    if two_sided {
        let letters = problem.tasks().iter().map(|task| match task.side {
            TaskSide::Left => "L",
            TaskSide::Right => "R",
            TaskSide::Either => "E",
        });
        sections.push((Tag::Directions, numbered(letters.map(str::to_owned).collect())));
    }
    let arcs = problem.task_ids().flat_map(|before| {
        problem
            .graph()
            .successors(before)
            .iter()
            .map(move |after| format!("{},{}", before.0 + 1, after.0 + 1))
    });
    sections.push((Tag::Precedence, arcs.collect()));
    if features.setups {
        let rows = (1..).zip(&spec.robots).flat_map(|(number, robot): (usize, _)| {
            let matrix = robot.setups.as_ref().and_then(|setups| setups.get(""));
            (0..count).map(move |from| {
                let setup = |to: usize| matrix.map_or(Decimal::ZERO, |matrix| matrix[from][to]).to_string();
                format!("{number} {}", (0..count).map(setup).collect::<Vec<_>>().join(" "))
            })
        });
        sections.push((Tag::RobotSetups, rows.collect()));
    }
    let blocks = sections.into_iter().map(|(tag, lines)| format!("{tag}\n{}\n\n", lines.join("\n")));
    Ok((blocks.chain([format!("{}\n", Tag::End)]).collect(), notes))
}

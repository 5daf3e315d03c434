//! Some consecutive positions of a plan as an instance of their own, while the rest of the plan stays.

use std::ops::Range;

use super::instance::{Instance, Measures, StationType};
use crate::model::{Plan, Station, TaskId};

/// This restricts the line instead of relaxing it, so what is proved of a window says nothing of the line.
pub struct Window {
    pub instance: Instance,
    /// The line's tasks, by their numbers here.
    tasks: Vec<TaskId>,
    range: Range<u32>,
}

impl Window {
    /// `None` if the positions are empty.
    pub fn new(line: &Instance, plan: &Plan, range: Range<u32>) -> Option<Self> {
        let Instance {
            layout,
            graph,
            cycle_limit,
            position_limit: _,
            max_copies,
            types,
            sides,
            positions,
            skills,
            rules,
            measures,
        } = line;
        let (inside, outside): (Vec<_>, Vec<_>) =
            plan.stations.iter().partition(|station| range.contains(&station.position));
        let tasks: Vec<_> = inside.iter().flat_map(|station| &station.tasks).copied().collect();
        let in_stock = |kind: &StationType| {
            let used = outside.iter().filter(|station| station.robot == kind.robot).count() as u32;
            let count = kind.count.map(|count| count.saturating_sub(used));
            let timings = kind.timings.iter().map(|timing| timing.among(&tasks));
            (count != Some(0)).then(|| StationType { count, timings: timings.collect(), ..*kind })
        };
        let instance = Instance {
            layout: *layout,
            graph: graph.among(&tasks),
            cycle_limit: *cycle_limit,
            position_limit: Some(range.len() as u32),
            max_copies: *max_copies,
            types: types.iter().filter_map(in_stock).collect(),
            sides: pick(sides, &tasks),
            positions: pick(positions, &tasks),
            skills: pick(skills, &tasks),
            rules: rules.clone(),
            measures: Measures {
                resources: pick(&measures.resources, &tasks),
                homes: pick(&measures.homes, &tasks),
                ..measures.clone()
            },
        };
        (!tasks.is_empty()).then_some(Self { instance, tasks, range })
    }

    /// The plan with the window's positions replaced by a plan of the window.
    pub fn splice(&self, plan: &Plan, part: Plan) -> Plan {
        let of_line = |tasks: &[TaskId]| pick(&self.tasks, tasks);
        let part = part.stations.into_iter().map(|station| Station {
            position: station.position + self.range.start - 1,
            tasks: of_line(&station.tasks),
            return_tasks: of_line(&station.return_tasks),
            ..station
        });
        let kept = plan.stations.iter().filter(|station| !self.range.contains(&station.position));
        let mut stations: Vec<_> = kept.cloned().chain(part).collect();
        stations.sort_by_key(|station| station.position);
        Plan { stations, model_sequence: Vec::new() }
    }
}

fn pick<T: Clone>(by_task: &[T], tasks: &[TaskId]) -> Vec<T> {
    tasks.iter().map(|task| by_task[task.index()].clone()).collect()
}

//! Some consecutive positions of a plan as an instance of their own, while the rest of the plan stays.

use std::collections::BTreeMap;
use std::ops::Range;

use super::instance::{Instance, Measures, StationType};
use crate::model::{Distance, Graph, Layout, Plan, Rules, Station, TaskId};

/// This restricts the line instead of relaxing it, so what is proved of a window says nothing of the line.
pub struct Window {
    pub instance: Instance,
    /// The line's tasks, by their numbers here.
    tasks: Vec<TaskId>,
    /// A window of a U that stops short of the bend is straight, and its tasks keep their legs. These
    /// are on the return leg, where the arcs point the other way.
    returning: Vec<bool>,
    range: Range<u32>,
}

impl Window {
    /// The plan must keep every rule. Only where positions are not numbered may any be `added`.
    /// `None` if the positions are empty.
    pub fn new(line: &Instance, plan: &Plan, range: Range<u32>, added: u32) -> Option<Self> {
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
        let keeps_legs = *layout == Layout::U && plan.stations.last()?.position >= range.end;
        let legs = inside.iter().flat_map(|station| {
            station.tasks.iter().map(|task| keeps_legs && station.return_tasks.contains(task))
        });
        let returning: Vec<_> = legs.collect();
        let in_stock = |kind: &StationType| {
            let used = outside.iter().filter(|station| station.robot == kind.robot).count() as u32;
            let count = kind.count.map(|count| count.saturating_sub(used));
            let timings = kind.timings.iter().map(|timing| timing.among(&tasks));
            (count != Some(0)).then(|| StationType { count, timings: timings.collect(), ..*kind })
        };
        let (mut skills, mut busy) =
            (pick(skills, &tasks), outside.iter().flat_map(|station| &station.workers).collect::<Vec<_>>());
        busy.sort_unstable();
        skills.iter_mut().for_each(|able| able.retain(|worker| busy.binary_search(&worker).is_err()));
        let here = |position: u32| range.contains(&position).then(|| position + 1 - range.start);
        let mut positions: Vec<Vec<_>> = tasks
            .iter()
            .map(|task| positions[task.index()].iter().copied().filter_map(here).collect())
            .collect();
        let homes = tasks.iter().map(|task| {
            measures.homes[task.index()].and_then(|(position, side)| Some((here(position)?, side)))
        });
        let instance = Instance {
            layout: if keeps_legs { Layout::Straight } else { *layout },
            graph: by_legs(graph.among(&tasks), &returning)?,
            cycle_limit: *cycle_limit,
            position_limit: Some(range.len() as u32 + added),
            max_copies: *max_copies,
            types: types.iter().filter_map(in_stock).collect(),
            sides: pick(sides, &tasks),
            rules: rules_among(rules, &tasks, plan, &range, &mut positions),
            positions,
            skills,
            measures: Measures {
                goal: measures.goal.clone(),
                shares: measures.shares.clone(),
                resources: pick(&measures.resources, &tasks),
                homes: homes.collect(),
                powers: measures.powers.clone(),
                ..*measures
            },
        };
        (!tasks.is_empty()).then_some(Self { instance, tasks, returning, range })
    }

    /// The plan with the window's positions replaced by a plan of the window.
    pub fn splice(&self, plan: &Plan, part: Plan) -> Plan {
        let shift =
            part.stations.last().map_or(0, |last| last.position.saturating_sub(self.range.len() as u32));
        let part = part.stations.into_iter().map(|station| {
            let (mut back, mut tasks): (Vec<_>, Vec<_>) =
                station.tasks.iter().partition(|task| self.returning[task.index()]);
            back.reverse();
            tasks.extend(&back);
            back.extend(&station.return_tasks);
            let position = station.position + self.range.start - 1;
            Station {
                position,
                tasks: pick(&self.tasks, &tasks),
                return_tasks: pick(&self.tasks, &back),
                ..station
            }
        });
        let kept = plan.stations.iter().filter(|station| !self.range.contains(&station.position));
        let moved = |station: &Station| Station {
            position: station.position + if station.position >= self.range.end { shift } else { 0 },
            ..station.clone()
        };
        let mut stations: Vec<_> = kept.map(moved).chain(part).collect();
        stations.sort_by_key(|station| station.position);
        Plan { stations, model_sequence: Vec::new() }
    }
}

fn pick<T: Clone>(by_task: &[T], tasks: &[TaskId]) -> Vec<T> {
    tasks.iter().map(|task| by_task[task.index()].clone()).collect()
}

fn by_legs(graph: Graph, returning: &[bool]) -> Option<Graph> {
    if !returning.contains(&true) {
        return Some(graph);
    }
    let before = |(task, &leg): (usize, &bool)| {
        let others =
            if leg { graph.successors(TaskId::new(task)) } else { graph.predecessors(TaskId::new(task)) };
        others.iter().copied().filter(|other| returning[other.index()] == leg).collect()
    };
    Graph::new(returning.iter().enumerate().map(before).collect()).ok()
}

/// The rules among some tasks. A distance to a task outside the window narrows the allowed `positions`.
fn rules_among(
    rules: &Rules,
    tasks: &[TaskId],
    plan: &Plan,
    range: &Range<u32>,
    positions: &mut [Vec<u32>],
) -> Rules {
    let Rules { together: _, inseparable, apart, synchronous, distance } = rules;
    let numbers: BTreeMap<_, _> = tasks.iter().zip((0..).map(TaskId)).collect();
    let number = |task: &TaskId| numbers.get(task).copied();
    let groups = |groups: &[Vec<TaskId>]| -> Vec<Vec<_>> {
        groups
            .iter()
            .map(|group| group.iter().filter_map(number).collect::<Vec<_>>())
            .filter(|group| group.len() > 1)
            .collect()
    };
    let pair = |[one, other]: &[TaskId; 2]| Some([number(one)?, number(other)?]);
    for rule in distance.iter().filter(|rule| rule.tasks.iter().filter_map(number).count() == 1) {
        let mut anchors = plan.stations.iter().filter(|station| !range.contains(&station.position));
        let anchor = anchors.find(|station| rule.tasks.iter().any(|task| station.tasks.contains(task)));
        if let Some((task, anchor)) = rule.tasks.iter().find_map(number).zip(anchor) {
            let allowed = &mut positions[task.index()];
            allowed.extend((1..=range.len() as u32).take(if allowed.is_empty() { usize::MAX } else { 0 }));
            allowed.retain(|position| rule.allows((position + range.start - 1).abs_diff(anchor.position)));
        }
    }
    Rules {
        together: groups(inseparable),
        inseparable: groups(inseparable),
        apart: groups(apart),
        synchronous: synchronous.iter().filter_map(pair).collect(),
        distance: distance
            .iter()
            .filter_map(|rule| Some(Distance { tasks: pair(&rule.tasks)?, ..*rule }))
            .collect(),
    }
}

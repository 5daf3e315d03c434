//! A straight or U line on which a station takes the sum of its tasks' times.

use super::fit::Fit;
use super::instance::{Instance, Measures};
use super::restrictions::{Restrictions, sums};
use crate::model::{Graph, Layout, TaskId, Time};

/// Merging takes up to the square of the tasks.
const MOST_TO_MERGE: usize = 2_000;

/// A real plan maps to the plan with the same loads: in no variant does a station take less than its tasks'
/// least times together. Unless the restrictions name positions, the empty ones can be left out.
pub struct OneSided {
    /// The instance's tasks that each task here stands for, in working order.
    pub members: Vec<Vec<TaskId>>,
    pub graph: Graph,
    pub layout: Layout,
    /// In the heaviest variant.
    pub times: Vec<Time>,
    pub restrictions: Restrictions,
}

impl OneSided {
    pub fn of(instance: &Instance) -> Fit<Self> {
        let Instance {
            layout,
            graph,
            max_copies,
            // Of these, the least times are kept.
            types: _,
            measures: _,
            // These are the restrictions.
            positions: _,
            skills: _,
            rules: _,
            // The search is asked within the limits, and only a two-sided line has sides.
            cycle_limit: _,
            position_limit: _,
            sides: _,
        } = instance;
        // Two sides, or copies, hold more at a position than one station does.
        if *layout == Layout::TwoSided || *max_copies > 1 {
            return Fit::Unsupported;
        }
        let ((restrictions, has_all_rules), mut mixes) = (Restrictions::of(instance), instance.least_times());
        let line = Self {
            members: (0..instance.tasks()).map(|task| vec![TaskId::new(task)]).collect(),
            graph: graph.clone(),
            layout: *layout,
            times: mixes.swap_remove(instance.heaviest_variant()),
            restrictions: Restrictions { mixes, ..restrictions },
        };
        Fit::new(
            line.merged().unwrap_or(line),
            has_all_rules && !instance.has_robots() && !instance.has_setups(),
        )
    }

    /// With times and precedence alone. Its proofs prune more, so they may end sooner.
    pub fn simplified(self) -> Self {
        Self { restrictions: Restrictions::default(), ..self }
    }

    pub fn with_most_resources(mut self, most: usize, measures: &Measures) -> Self {
        let needs = |members: &Vec<TaskId>| {
            members.iter().flat_map(|task| &measures.resources[task.index()]).copied().collect()
        };
        self.restrictions.resources = Some((most, self.members.iter().map(needs).collect()));
        self
    }

    /// On a straight line, tasks that stay together are one task with all that lies between them (Scholl,
    /// Fliedner and Boysen 2010). Whatever forms a loop after a merge lies between.
    fn merged(&self) -> Option<Self> {
        let (together, tasks) = (&self.restrictions.together, self.times.len());
        if together.is_empty() || self.layout != Layout::Straight || tasks > MOST_TO_MERGE {
            return None;
        }
        let mut leaders: Vec<_> = (0..tasks).map(TaskId::new).collect();
        let unite = |leaders: &mut [TaskId], group: &[TaskId]| {
            let old: Vec<_> = group.iter().map(|task| leaders[task.index()]).collect();
            leaders.iter_mut().filter(|leader| old.contains(leader)).for_each(|leader| *leader = old[0]);
        };
        together.iter().for_each(|group| unite(&mut leaders, group));
        loop {
            let (mut members, mut numbers) = (Vec::<Vec<TaskId>>::new(), vec![None; tasks]);
            for &task in self.graph.order() {
                let number =
                    *numbers[leaders[task.index()].index()].get_or_insert(TaskId::new(members.len()));
                members.resize(members.len().max(number.index() + 1), Vec::new());
                members[number.index()].push(task);
            }
            let group_of: Vec<_> = leaders.iter().filter_map(|leader| numbers[leader.index()]).collect();
            let mut predecessors = vec![Vec::new(); members.len()];
            let arcs =
                self.graph.arcs().map(|(before, after)| (group_of[before.index()], group_of[after.index()]));
            arcs.filter(|(before, after)| before != after)
                .for_each(|(before, after)| predecessors[after.index()].push(before));
            match Graph::new(predecessors) {
                Err(ring) => unite(
                    &mut leaders,
                    &ring.iter().map(|group| members[group.index()][0]).collect::<Vec<_>>(),
                ),
                Ok(graph) => {
                    let (times, restrictions) =
                        (sums(&self.times, &members), self.restrictions.merged(&members, &group_of)?);
                    return Some(Self { members, graph, layout: self.layout, times, restrictions });
                }
            }
        }
    }
}

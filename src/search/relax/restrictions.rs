//! What the rules ask of single stations, beyond their time.

use super::instance::Instance;
use crate::model::{Distance, Graph, Layout, ResourceId, Rules, TaskId, Time, WorkerId};

/// Distances are checked one by one for each task of each load, so past this many they are left out.
const MOST_DISTANCES: usize = 500;

/// Leaving any of these out relaxes a line further, which a proof does with those that it cannot keep.
#[derive(Clone, Default)]
pub struct Restrictions {
    pub together: Vec<Vec<TaskId>>,
    pub apart: Vec<Vec<TaskId>>,
    pub distance: Vec<Distance>,
    /// By task, and empty for one that may have any.
    pub positions: Vec<Vec<u32>>,
    pub skills: Vec<Vec<WorkerId>>,
    /// The tasks' times in further variants, each of which must fit the cycle too.
    pub mixes: Vec<Vec<Time>>,
    /// The most resources at one station, and by task those that it needs.
    pub resources: Option<(usize, Vec<Vec<ResourceId>>)>,
}

impl Restrictions {
    /// All but the mixes, and whether that is every rule.
    pub(super) fn of(instance: &Instance) -> (Self, bool) {
        let Instance {
            positions,
            skills,
            rules,
            // Each relaxation decides on these.
            layout: _,
            graph: _,
            cycle_limit: _,
            position_limit: _,
            max_copies: _,
            types: _,
            sides: _,
            measures: _,
        } = instance;
        let Rules { together: _, inseparable, apart, synchronous, distance } = rules;
        let restrictions = Self {
            together: inseparable.clone(),
            apart: apart.clone(),
            distance: distance.iter().take(MOST_DISTANCES).copied().collect(),
            positions: positions.clone(),
            skills: skills.clone(),
            mixes: Vec::new(),
            resources: None,
        };
        (restrictions, synchronous.is_empty() && distance.len() <= MOST_DISTANCES)
    }

    pub fn is_empty(&self) -> bool {
        let Self { together, apart, distance: _, positions: _, skills, mixes, resources } = self;
        together.is_empty()
            && apart.is_empty()
            && mixes.is_empty()
            && resources.is_none()
            && skills.iter().all(Vec::is_empty)
            && !self.is_numbered()
    }

    pub fn names_positions(&self) -> bool {
        self.positions.iter().any(|allowed| !allowed.is_empty())
    }

    /// Whether a plan may need an empty position.
    pub fn is_numbered(&self) -> bool {
        self.names_positions() || !self.distance.is_empty()
    }

    /// The highest number of a worker, plus one.
    pub fn workers(&self) -> usize {
        self.skills.iter().flatten().max().map_or(0, |worker| worker.index() + 1)
    }

    /// The same for groups of tasks that each become one. `None` if a group cannot be one station's, or not
    /// one worker's.
    pub(super) fn merged(&self, groups: &[Vec<TaskId>], group_of: &[TaskId]) -> Option<Self> {
        let Self { together: _, apart, distance, positions, skills, mixes, resources } = self;
        let renamed = |tasks: &Vec<TaskId>| {
            let mut groups: Vec<_> = tasks.iter().map(|task| group_of[task.index()]).collect();
            groups.sort_unstable();
            groups.windows(2).all(|pair| pair[0] != pair[1]).then_some(groups)
        };
        let distance = distance
            .iter()
            .map(|rule| Distance { tasks: rule.tasks.map(|task| group_of[task.index()]), ..*rule });
        let (within, between): (Vec<_>, Vec<_>) = distance.partition(|rule| rule.tasks[0] == rule.tasks[1]);
        within.iter().all(|rule| rule.min == 0).then_some(())?;
        Some(Self {
            together: Vec::new(),
            apart: apart.iter().map(renamed).collect::<Option<_>>()?,
            distance: between,
            positions: groups.iter().map(|group| in_common(positions, group)).collect::<Option<_>>()?,
            skills: groups.iter().map(|group| in_common(skills, group)).collect::<Option<_>>()?,
            mixes: mixes.iter().map(|times| sums(times, groups)).collect(),
            resources: resources.as_ref().map(|(most, needs)| {
                (
                    *most,
                    groups
                        .iter()
                        .map(|group| group.iter().flat_map(|task| &needs[task.index()]).copied().collect())
                        .collect(),
                )
            }),
        })
    }

    /// By task, the first and the last position that its own allow and, but on a U, those of the tasks
    /// before and after it.
    pub fn windows(positions: &[Vec<u32>], graph: &Graph, layout: Layout) -> Vec<[u32; 2]> {
        let own = |allowed: &Vec<u32>| {
            [allowed.first().map_or(1, |&first| first), allowed.last().map_or(u32::MAX, |&last| last)]
        };
        let mut windows: Vec<_> = positions.iter().map(own).collect();
        if layout != Layout::U && positions.iter().any(|allowed| !allowed.is_empty()) {
            for &task in graph.order() {
                windows[task.index()][0] = graph
                    .predecessors(task)
                    .iter()
                    .map(|before| windows[before.index()][0])
                    .fold(windows[task.index()][0], u32::max);
            }
            for &task in graph.order().iter().rev() {
                windows[task.index()][1] = graph
                    .successors(task)
                    .iter()
                    .map(|after| windows[after.index()][1])
                    .fold(windows[task.index()][1], u32::min);
            }
        }
        windows
    }
}

/// What all the tasks that list anything list; `None` if that is nothing.
fn in_common<T: Copy + Ord>(lists: &[Vec<T>], tasks: &[TaskId]) -> Option<Vec<T>> {
    let mut lists = tasks.iter().map(|task| &lists[task.index()]).filter(|list| !list.is_empty());
    let Some(mut common) = lists.next().cloned() else { return Some(Vec::new()) };
    lists.for_each(|list| common.retain(|item| list.binary_search(item).is_ok()));
    (!common.is_empty()).then_some(common)
}

pub(super) fn sums(times: &[Time], groups: &[Vec<TaskId>]) -> Vec<Time> {
    groups.iter().map(|group| group.iter().map(|task| times[task.index()]).sum()).collect()
}

//! A two-sided line with one time and the allowed sides for each task.

use super::fit::Fit;
use super::instance::Instance;
use super::restrictions::Restrictions;
use crate::model::{Graph, Layout, TaskId, TaskSide, Time};

/// Longer lines are left to local search.
const MOST_TASKS: usize = 1_024;

/// A real plan maps to its schedule in the heaviest variant, less its empty positions: with the least
/// times, and without setups or synchronous starts, no task starts later. A task that this variant may
/// skip is left out, since it would not wait for its side; precedence through it stays.
pub struct TwoSided {
    /// The instance's tasks that are kept. The other fields count along this list.
    pub tasks: Vec<TaskId>,
    pub graph: Graph,
    pub times: Vec<Time>,
    pub sides: Vec<TaskSide>,
    /// For beams, and only where the rest is exact.
    pub restrictions: Restrictions,
}

impl TwoSided {
    pub fn of(instance: &Instance) -> Fit<Self> {
        let Instance {
            layout,
            graph,
            max_copies,
            types,
            sides,
            measures,
            // These are the restrictions.
            positions: _,
            skills: _,
            rules: _,
            // The search is asked within the limits.
            cycle_limit: _,
            position_limit: _,
        } = instance;
        let times = instance.least_times().swap_remove(instance.heaviest_variant());
        let skips = types.iter().any(|kind| kind.timings[0].skips_zero_times());
        let is_kept = |task: &TaskId| !skips || times[task.index()] > Time::ZERO;
        let tasks: Vec<_> = (0..times.len()).map(TaskId::new).filter(is_kept).collect();
        if *layout != Layout::TwoSided || *max_copies > 1 || tasks.is_empty() || times.len() > MOST_TASKS {
            return Fit::Unsupported;
        }
        let (restrictions, has_all_rules) = Restrictions::of(instance);
        let is_exact = tasks.len() == times.len()
            && !instance.has_robots()
            && !instance.has_setups()
            && measures.shares.len() == 1
            && has_all_rules;
        let restrictions = if is_exact { restrictions } else { Restrictions::default() };
        let (times, sides) = tasks.iter().map(|task| (times[task.index()], sides[task.index()])).collect();
        Fit::new(Self { graph: graph.among(&tasks), tasks, times, sides, restrictions }, is_exact)
    }
}

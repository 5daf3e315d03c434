//! The simple line of the textbooks, straight or as a U: one time for each task, and precedence.

use super::fit::Fit;
use super::instance::{Instance, is_unused};
use crate::model::{Graph, Layout, Rules, Time};

/// A real plan maps to the plan with the same loads, less its empty positions: in the heaviest variant, no
/// station takes less than its tasks' least times together.
pub struct OneSided {
    pub graph: Graph,
    pub is_u: bool,
    pub times: Vec<Time>,
}

impl OneSided {
    pub fn of(instance: &Instance) -> Fit<Self> {
        let Instance {
            layout,
            graph,
            max_copies,
            types: _,
            positions,
            skills,
            rules,
            measures,
            // The search is asked within the limits, and only a two-sided line has sides.
            cycle_limit: _,
            position_limit: _,
            sides: _,
        } = instance;
        // Two sides, or copies, hold more at a position than one station does.
        if *layout == Layout::TwoSided || *max_copies > 1 {
            return Fit::Unsupported;
        }
        let is_exact = !instance.has_robots()
            && !instance.has_setups()
            && measures.shares.len() == 1
            && is_unused(positions)
            && is_unused(skills)
            && *rules == Rules::default();
        Fit::new(
            Self { graph: graph.clone(), is_u: *layout == Layout::U, times: instance.heaviest_times() },
            is_exact,
        )
    }
}

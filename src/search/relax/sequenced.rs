//! A straight or U line on which a station's time may depend on its robot and on the order of its tasks.

use super::fit::Fit;
use super::instance::{Instance, Measures, StationType};
use super::restrictions::Restrictions;
use crate::model::{Graph, Layout};

/// A real plan maps to the plan with the same loads and robots. Proofs take the heaviest variant alone,
/// without setups or restrictions, in which no station takes longer and no position needs to be empty.
pub struct Sequenced {
    pub graph: Graph,
    pub layout: Layout,
    pub types: Vec<StationType>,
    pub heaviest: usize,
    pub position_limit: Option<u32>,
    pub restrictions: Restrictions,
    pub measures: Measures,
}

impl Sequenced {
    pub fn of(instance: &Instance) -> Fit<Self> {
        let Instance {
            layout,
            graph,
            position_limit,
            max_copies,
            types,
            measures,
            // These are the restrictions.
            positions: _,
            skills: _,
            rules: _,
            // The search is asked within the cycle, and only a two-sided line has sides.
            cycle_limit: _,
            sides: _,
        } = instance;
        if *layout == Layout::TwoSided || *max_copies > 1 {
            return Fit::Unsupported;
        }
        let (restrictions, has_all_rules) = Restrictions::of(instance);
        let line = Self {
            graph: graph.clone(),
            layout: *layout,
            types: types.clone(),
            heaviest: instance.heaviest_variant(),
            position_limit: *position_limit,
            restrictions,
            measures: measures.clone(),
        };
        Fit::new(line, has_all_rules)
    }
}

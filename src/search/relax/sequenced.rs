//! A straight line on which a station's time depends on its robot, or on the order of its tasks.

use super::fit::Fit;
use super::instance::{Instance, StationType, is_unused};
use crate::model::{Graph, Layout, Rules, TaskId};

/// A real plan maps to itself, less its empty positions.
pub struct Sequenced {
    pub graph: Graph,
    pub types: Vec<StationType>,
    pub most_positions: u32,
}

impl Sequenced {
    pub fn of(instance: &Instance) -> Fit<Self> {
        let Instance {
            layout,
            graph,
            position_limit,
            max_copies,
            types,
            positions,
            skills,
            rules,
            measures,
            // The search is asked within the limits, and only a two-sided line has sides.
            cycle_limit: _,
            sides: _,
        } = instance;
        let tasks = instance.tasks() as u32;
        let skips = types.iter().any(|kind| (0..tasks).any(|task| kind.timings[0].skips(TaskId(task))));
        if !(instance.has_robots() || instance.has_setups())
            || *layout != Layout::Straight
            || *max_copies > 1
            || measures.shares.len() > 1
            || (skips && instance.has_setups())
        {
            return Fit::Unsupported;
        }
        let most_positions = position_limit.map_or(tasks, |limit| limit.min(tasks));
        let is_exact = is_unused(positions) && is_unused(skills) && *rules == Rules::default();
        Fit::new(Self { graph: graph.clone(), types: types.clone(), most_positions }, is_exact)
    }
}

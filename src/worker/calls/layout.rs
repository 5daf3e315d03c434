//! Placing the tasks of the precedence graph.

use serde::{Deserialize, Serialize};

use crate::draw::GraphLayout;
use crate::model::{Graph, TaskId};
use crate::worker::{Call, Kind};

/// Each task's predecessors.
#[derive(Serialize, Deserialize)]
pub struct LayOut(pub Vec<Vec<TaskId>>);

impl Call for LayOut {
    const NAME: &'static str = "lay-out";
    const WORKER: Kind = Kind::Solver;
    const EARLY: bool = true;
    type Reply = GraphLayout;

    fn answer(self) -> Result<GraphLayout, String> {
        Graph::new(self.0).map(|graph| GraphLayout::of(&graph)).map_err(|_| "the arcs form a loop".to_owned())
    }
}

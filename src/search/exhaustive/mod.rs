//! An exhaustive search that proves small lines of every kind, for every goal.
//!
//! It adds one task at a time, breadth first: the dynamic programme of Held, Karp and Shareshian (1963), with
//! labels. Partial plans that have the same completions are compared in every quantity that the goal grows
//! with, and only those that no other beats in all are extended.

mod bound;
mod branch;
mod node;
mod pool;

use std::collections::BTreeMap;

use super::effort::Effort;
use super::relax::SmallLine;
use super::{Record, Step};
use crate::model::Metric;
use node::Node;
use pool::Pool;

pub struct Exhaustive {
    line: SmallLine,
    /// A cycle, in ticks, that no plan goes below.
    least_cycle: i64,
    /// The nodes that the memory holds.
    room: usize,
    /// The record's revision when the search last started.
    revision: u64,
    /// Partial plans by [`Node::turn`]; each only ever leads to later turns.
    pools: BTreeMap<(u32, u32), Pool>,
    /// Those of the turn under way.
    queue: Vec<Node>,
    children: Vec<Node>,
    /// The evaluator disagreed with this search about a plan, so it can prove nothing.
    doubted: bool,
}

impl Exhaustive {
    pub fn new(line: SmallLine, memory: usize, record: &Record) -> Self {
        let root = Node::root(&line);
        // A node has a fixed part and clocks, unless its releases and anchors outweigh both.
        let node_bytes = (600 + 32 * line.variants()).max(16 * (root.releases.len() + root.anchors.len()));
        Self {
            least_cycle: line.measures.scale.time(record.bound(Metric::CycleTime).unwrap_or(0.0)).0,
            room: memory / node_bytes,
            revision: record.revision(),
            line,
            pools: BTreeMap::new(),
            queue: vec![root],
            children: Vec::new(),
            doubted: false,
        }
    }

    pub fn tasks(&self) -> usize {
        self.line.tasks.len()
    }

    /// False if the node's children alone are too many to hold.
    fn expand(&mut self, node: &Node, record: &mut Record, effort: &mut Effort) -> bool {
        if !node.has_promise(&self.line, self.least_cycle, record) {
            return true;
        }
        node.branch(&self.line, self.room, &mut self.children);
        if self.children.len() > self.room {
            return false;
        }
        for child in self.children.drain(..) {
            effort.spend(12 + child.clocks.len() / 4);
            if !child.has_promise(&self.line, self.least_cycle, record) {
                continue;
            }
            if child.is_complete(&self.line) {
                let plan = child.plan(&self.line);
                self.doubted |=
                    record.cycle_of(&plan).map(|cycle| cycle.0) != child.cycles.iter().copied().max();
                debug_assert!(!self.doubted, "{plan:?}");
                record.offer(&plan);
            } else {
                effort.spend(self.pools.entry(child.turn()).or_default().insert(
                    child,
                    &self.line,
                    self.least_cycle,
                ));
            }
        }
        true
    }

    pub fn run(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        while effort.remains() {
            effort.spend(4);
            if let Some(node) = self.queue.pop() {
                if !self.expand(&node, record, effort) {
                    return Step::Finished;
                }
            } else if let Some((_, pool)) = self.pools.pop_first() {
                self.queue = pool.into_nodes();
            } else {
                if !self.doubted {
                    record.prove();
                }
                return Step::Finished;
            }
        }
        if self.queue.len() + self.pools.values().map(Pool::len).sum::<usize>() <= self.room {
            return Step::Continue;
        }
        // A better plan to prune by may make it fit next time.
        if self.revision == record.revision() {
            return Step::Finished;
        }
        self.revision = record.revision();
        self.pools.clear();
        self.queue = vec![Node::root(&self.line)];
        Step::Continue
    }
}

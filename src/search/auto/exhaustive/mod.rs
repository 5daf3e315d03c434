//! An exhaustive search that proves small lines of every kind, for every goal.
//!
//! It adds one task at a time, breadth first. Partial plans that have the same completions are compared
//! in every quantity that the goal grows with, and only those that no other beats in all are extended.

mod branch;
mod node;
mod outlook;
mod pool;
mod setting;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::effort::Effort;
use super::portfolio::Lane;
use crate::model::Problem;
use crate::search::{Record, Step};
use node::Node;
use pool::Pool;
use setting::Setting;

pub struct Exhaustive {
    setting: Setting,
    /// Partial plans by [`Node::turn`]; each only ever leads to later turns.
    pools: BTreeMap<(u32, u32), Pool>,
    /// Those of the turn under way.
    queue: Vec<Node>,
    children: Vec<Node>,
    /// The evaluator turned down a plan that this search holds feasible, so it can prove nothing.
    doubted: bool,
}

impl Exhaustive {
    /// `None` for a line that is too large to be worth a try.
    pub fn new(problem: Arc<Problem>, memory: usize, record: &Record) -> Option<Self> {
        let setting = Setting::new(problem, memory, record)?;
        let root = Node::root(&setting);
        Some(Self {
            setting,
            pools: BTreeMap::new(),
            queue: vec![root],
            children: Vec::new(),
            doubted: false,
        })
    }

    /// False if the node's children alone are too many to hold.
    fn expand(&mut self, node: &Node, record: &mut Record, effort: &mut Effort) -> bool {
        if !node.has_promise(&self.setting, record) {
            return true;
        }
        node.branch(&self.setting, &mut self.children);
        if !self.setting.holds(self.children.len()) {
            return false;
        }
        for child in self.children.drain(..) {
            effort.spend(12 + child.clocks.len() / 4);
            if !child.has_promise(&self.setting, record) {
                continue;
            }
            if child.is_complete(&self.setting) {
                let plan = child.plan(&self.setting);
                self.doubted |=
                    !record.evaluator().clone().judge(&self.setting.problem, &plan).1.is_feasible();
                debug_assert!(!self.doubted, "{plan:?}");
                record.offer(&plan);
            } else {
                effort.spend(self.pools.entry(child.turn()).or_default().insert(child, &self.setting));
            }
        }
        true
    }
}

impl Lane for Exhaustive {
    fn work(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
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
        if self.setting.holds(self.queue.len() + self.pools.values().map(Pool::len).sum::<usize>()) {
            return Step::Continue;
        }
        // A better plan to prune by may make it fit next time.
        if self.setting.revision == record.revision() {
            return Step::Finished;
        }
        self.setting.revision = record.revision();
        self.pools.clear();
        self.queue = vec![Node::root(&self.setting)];
        Step::Continue
    }

    fn share(&self, _: &Record) -> f64 {
        if self.setting.problem.tasks().len() <= 16 { 1.5 } else { 0.3 }
    }
}

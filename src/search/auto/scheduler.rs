//! Who works next: weighted fair queueing over the activities of all engines, by counted steps.

use crate::search::effort::Effort;
use crate::search::{Record, Step};

/// The steps in one turn.
const TURN: u64 = 10_000;

/// One of the methods that take turns. It may have up to three activities.
pub trait Engine {
    /// Each activity's claim on the effort just now, relative to the other engines'.
    fn shares(&self, record: &Record) -> [f64; 3];

    fn work(&mut self, activity: usize, record: &mut Record, effort: &mut Effort) -> Step;
}

#[derive(Default)]
pub struct Scheduler {
    /// Each with the steps that its activities are owed.
    engines: Vec<(Box<dyn Engine>, [f64; 3])>,
}

impl Scheduler {
    pub fn add(&mut self, engine: impl Engine + 'static) {
        self.engines.push((Box::new(engine), [0.0; 3]));
    }

    /// Gives a turn to the activity that is owed the most; `None` if none claims one.
    pub fn turn(&mut self, record: &mut Record, effort: &mut Effort) -> Option<()> {
        let shares: Vec<_> = self.engines.iter().flat_map(|(engine, _)| engine.shares(record)).collect();
        let owed = |at: usize| self.engines[at / 3].1[at % 3];
        let at = (0..shares.len())
            .filter(|&at| shares[at] > 0.0)
            .min_by(|&one, &other| owed(other).total_cmp(&owed(one)))?;
        let (step, spent) = effort.lend(TURN, |effort| self.engines[at / 3].0.work(at % 3, record, effort));
        let total: f64 = shares.iter().sum();
        for (owed, share) in self.engines.iter_mut().flat_map(|(_, owed)| owed).zip(shares) {
            *owed += spent as f64 * share / total;
        }
        self.engines[at / 3].1[at % 3] -= spent as f64;
        if step == Step::Finished {
            self.engines.remove(at / 3);
        }
        Some(())
    }
}

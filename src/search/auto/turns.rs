//! How the work on one question is shared between finding a plan and proving that there is none.

use super::effort::Effort;
use super::question::{Attempt, ByJob, Job, Means, Verdict};

/// The steps in one turn.
pub const TURN: u64 = 10_000;

/// Of some claims, each a lag and a share, the index and share of the least lag that has a share.
pub fn furthest_behind(claims: impl Iterator<Item = (f64, f64)>) -> Option<(usize, f64)> {
    let waiting = claims.enumerate().filter(|&(_, (_, share))| share > 0.0);
    let (index, (_, share)) = waiting.min_by(|(_, (one, _)), (_, (other, _))| one.total_cmp(other))?;
    Some((index, share))
}

/// An attempt whose jobs take turns, each in proportion to a share that may change.
pub struct Turns {
    pub attempt: Box<dyn Attempt>,
    spent: ByJob<u64>,
}

impl Turns {
    pub fn new(attempt: Box<dyn Attempt>) -> Self {
        Self { attempt, spent: [0; 3] }
    }

    pub fn work(&mut self, effort: &mut Effort) -> Verdict {
        while effort.remains() {
            let shares = self.attempt.shares(self.spent);
            let claims = self.spent.iter().zip(shares).map(|(&spent, share)| (spent as f64 / share, share));
            let Some((job, _)) = furthest_behind(claims) else { return Verdict::Spent };
            let (verdict, spent) = effort.lend(TURN, |effort| self.attempt.work(Job::ALL[job], effort));
            self.spent[job] += spent;
            if !matches!(verdict, Verdict::Open) {
                return verdict;
            }
        }
        Verdict::Open
    }
}

/// The shares of an attempt that only finds and proves, given how likely its proofs look to end, from
/// 0 to 1. A question asked for a bound is left alone once they look hopeless.
pub fn shares_by_hope(hope: f64, means: &Means, [found, proved, _]: ByJob<u64>) -> ByJob<f64> {
    let proving = means.proving * hope;
    match means.for_bound {
        true if hope < 0.2 && proved > 20 * TURN => [0.0; 3],
        true => [0.0, proving, 0.0],
        // The first narrow beams settle most questions.
        false if found < 3 * TURN => [1.0, 0.0, 0.0],
        false => [1.0 - proving, proving, 0.0],
    }
}

/// How a pass along the line stands.
pub enum Ending<T> {
    Paused,
    Reached(T),
    /// No state is left. If nothing was cut short, no plan exists.
    Exhausted {
        complete: bool,
    },
}

/// A pass that keeps every state.
pub trait Proof {
    /// The states at hand, which is what going on will cost.
    fn frontier(&self) -> usize;

    fn bytes(&self) -> usize;
}

/// A proof from each end of the line. One end is often far easier than the other.
pub struct Proofs<P> {
    sweeps: Vec<P>,
    memory: usize,
}

impl<P: Proof> Proofs<P> {
    pub fn new(sweeps: Vec<P>, memory: usize) -> Self {
        Self { sweeps, memory }
    }

    /// The smallest frontier, or `None` once all are given up.
    pub fn frontier(&self) -> Option<usize> {
        self.sweeps.iter().map(P::frontier).min()
    }

    /// Extends the proof with the smallest frontier. When memory runs out, the other one is given up.
    pub fn extend<T>(&mut self, run: impl FnOnce(&mut P) -> Ending<T>) -> Ending<T> {
        self.sweeps.sort_by_key(P::frontier);
        let ending = self.sweeps.first_mut().map_or(Ending::Exhausted { complete: false }, run);
        if matches!(ending, Ending::Exhausted { complete: false }) {
            self.sweeps.reverse();
            self.sweeps.pop();
        } else if self.sweeps.iter().map(P::bytes).sum::<usize>() > self.memory {
            self.sweeps.pop();
        }
        ending
    }

    pub fn give_up(&mut self) {
        self.sweeps.clear();
    }
}

//! How the work on one question is shared between finding a plan and proving that there is none.

use super::effort::Effort;
use super::question::{Means, Verdict};

/// The steps in one turn.
const TURN: u64 = 10_000;

/// Jobs that take turns, each in proportion to a share that may change.
#[derive(Default)]
pub struct Turns {
    /// By job, its steps so far.
    pub spent: [u64; 3],
}

impl Turns {
    /// The job that is furthest behind its share, if any has one.
    pub fn next(&self, shares: &[f64]) -> Option<usize> {
        let lags = self.spent.iter().zip(shares).enumerate().filter(|(_, (_, share))| **share > 0.0);
        let lags = lags.map(|(job, (&spent, share))| (job, spent as f64 / share));
        lags.min_by(|one, other| one.1.total_cmp(&other.1)).map(|(job, _)| job)
    }
}

/// Lets `work` take one turn, and returns its verdict with the steps that it took.
pub fn take_turn(effort: &mut Effort, work: impl FnOnce(&mut Effort) -> Verdict) -> (Verdict, u64) {
    effort.lend(TURN, work)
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

/// An attempt that has a finder and proofs, and nothing else.
pub trait Contest {
    fn find(&mut self, effort: &mut Effort) -> Verdict;

    fn prove(&mut self, effort: &mut Effort) -> Verdict;

    /// How likely its proofs look to end, from 0 to 1.
    fn hope(&self) -> f64;

    fn terms(&mut self) -> (&Means, &mut Turns);

    /// Lets the two take turns. A question asked for a bound is left alone once its proofs look hopeless.
    fn contend(&mut self, effort: &mut Effort) -> Verdict {
        while effort.remains() {
            let hope = self.hope();
            let (means, turns) = self.terms();
            let proving = means.proving * hope;
            let shares = match means.for_bound {
                true if hope < 0.2 && turns.spent[1] > 20 * TURN => [0.0, 0.0],
                true => [0.0, proving],
                // The first narrow beams settle most questions.
                false if turns.spent[0] < 3 * TURN => [1.0, 0.0],
                false => [1.0 - proving, proving],
            };
            let Some(job) = turns.next(&shares) else { return Verdict::Spent };
            let (verdict, spent) =
                take_turn(effort, |effort| if job == 0 { self.find(effort) } else { self.prove(effort) });
            self.terms().1.spent[job] += spent;
            if !matches!(verdict, Verdict::Open) {
                return verdict;
            }
        }
        Verdict::Open
    }
}

//! Several runs on one problem, a thread each, which take in each other's plans and proofs.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use crate::evaluate::Outcome;
use crate::model::{Problem, Settings};
use crate::search::{Member, Progress, Run, SearchError};

/// Seconds of work between two exchanges.
const SLICE: f64 = 0.05;

/// The members share a budget of evaluations; each has the whole of the others.
pub(super) fn solve(
    problem: &Arc<Problem>,
    settings: &Settings,
    threads: u32,
    mut watch: impl FnMut(&Progress),
) -> Result<Outcome, SearchError> {
    let started = Instant::now();
    let count = settings.budget.evaluations.map_or(threads, |total| total.clamp(1, threads.into()) as u32);
    let mut settings = settings.clone();
    settings.budget.evaluations = settings.budget.evaluations.map(|total| total / u64::from(count));
    let latest = Mutex::new(vec![Outcome::default(); count as usize]);
    let lock = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let absorb = |run: &mut Run, index: u32| {
        let outcomes = lock().clone();
        (0..)
            .zip(&outcomes)
            .filter(|(other, _)| *other != index)
            .for_each(|(_, outcome)| run.absorb(outcome));
    };
    let work = |index: u32, watch: &mut dyn FnMut(&Progress)| {
        let mut run = Run::as_member(Arc::clone(problem), &settings, Member { index, count })?;
        loop {
            run.advance(SLICE);
            absorb(&mut run, index);
            let outcome = run.outcome();
            lock()[index as usize] = outcome;
            watch(&run.progress());
            if run.is_finished() {
                return Ok::<_, SearchError>(run);
            }
        }
    };
    let mut first = std::thread::scope(|scope| {
        for index in 1..count {
            // The first member meets the same refusal, and reports it.
            scope.spawn(move || drop(work(index, &mut |_| {})));
        }
        work(0, &mut watch)
    })?;
    absorb(&mut first, 0);
    let evaluations = lock().iter().map(|outcome| outcome.evaluations).sum();
    Ok(Outcome { evaluations, seconds: started.elapsed().as_secs_f64(), ..first.outcome() })
}

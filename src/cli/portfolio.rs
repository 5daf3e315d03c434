//! Several runs on one problem, a thread each, which take in each other's plans and proofs.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::evaluate::Outcome;
use crate::model::{Problem, Settings};
use crate::search::{Member, Progress, Run, SearchError};

/// The least seconds of work between two exchanges.
const SLICE: f64 = 0.05;
/// How many times longer a member works than its last exchange took, which is long with a large front.
const WORK_PER_EXCHANGE: f64 = 10.0;

/// Each member's latest outcome.
struct Board(Mutex<Vec<Arc<Outcome>>>);

impl Board {
    fn outcomes(&self) -> MutexGuard<'_, Vec<Arc<Outcome>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A run, with what it has last read from the board and posted to it.
struct Seat<'a> {
    run: Run,
    board: &'a Board,
    interrupted: &'a AtomicBool,
    index: usize,
    read: Vec<Arc<Outcome>>,
    posted: Progress,
}

impl Seat<'_> {
    fn work(&mut self, watch: &mut dyn FnMut(&Progress)) {
        let mut slice = SLICE;
        loop {
            self.run.advance(slice);
            let started = Instant::now();
            self.read_news();
            self.post_news();
            slice = SLICE.max(WORK_PER_EXCHANGE * started.elapsed().as_secs_f64());
            watch(&self.run.progress());
            if self.run.is_finished() || self.interrupted.load(Ordering::Relaxed) {
                return;
            }
        }
    }

    fn read_news(&mut self) {
        let latest = self.board.outcomes().clone();
        for (index, (outcome, read)) in latest.iter().zip(&self.read).enumerate() {
            if index != self.index && !Arc::ptr_eq(outcome, read) {
                self.run.absorb(outcome);
            }
        }
        self.read = latest;
    }

    fn post_news(&mut self) {
        let news =
            |progress: &Progress| (progress.revision, progress.bound, progress.status, progress.finished);
        let (progress, has_readers) = (self.run.progress(), self.read.len() > 1);
        if has_readers && news(&progress) != news(&self.posted) {
            let outcome = Arc::new(self.run.outcome());
            self.board.outcomes()[self.index] = outcome;
            self.posted = progress;
        }
    }
}

/// The members share a budget of evaluations; each has the whole of the others. Once interrupted, they
/// end with what they have.
pub(super) fn solve(
    problem: &Arc<Problem>,
    settings: &Settings,
    threads: u32,
    interrupted: &AtomicBool,
    mut watch: impl FnMut(&Progress),
) -> Result<Outcome, SearchError> {
    let started = Instant::now();
    let count = settings.budget.evaluations.map_or(threads, |total| total.clamp(1, threads.into()) as u32);
    let mut settings = settings.clone();
    settings.budget.evaluations = settings.budget.evaluations.map(|total| total / u64::from(count));
    let blank = vec![Arc::default(); count as usize];
    let board = Board(Mutex::new(blank.clone()));
    let work = |index: u32, watch: &mut dyn FnMut(&Progress)| {
        let run = Run::as_member(Arc::clone(problem), &settings, Member { index, count })?;
        let mut seat = Seat {
            run,
            board: &board,
            interrupted,
            index: index as usize,
            read: blank.clone(),
            posted: Progress::default(),
        };
        seat.work(watch);
        Ok::<_, SearchError>(seat)
    };
    let mut first = std::thread::scope(|scope| {
        for index in 1..count {
            // The first member meets the same refusal, and reports it.
            scope.spawn(move || drop(work(index, &mut |_| {})));
        }
        work(0, &mut watch)
    })?;
    first.read_news();
    let outcome = first.run.outcome();
    let evaluations =
        outcome.evaluations + first.read[1..].iter().map(|other| other.evaluations).sum::<u64>();
    Ok(Outcome { evaluations, seconds: started.elapsed().as_secs_f64(), ..outcome })
}

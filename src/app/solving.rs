//! Drives the state's request to solve on workers of its own. Ending it terminates them, so Stop never waits
//! for a search and always frees its memory; the best plan is by then in the state.
//!
//! The first worker leads: the others' findings reach the page through it, and its own reach them.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::pool::{self, Worker};
use super::state::{Dispatcher, SolveRequest, Speed};
use super::{Action, Notice, Shared, Store};
use crate::evaluate::{Outcome, Status};
use crate::search::Member;
use crate::worker::calls::solve::{Advance, Report};

/// Each may take hundreds of megabytes for a proof.
const MOST_WORKERS: usize = 4;
/// In seconds. Slices start short, to show the first plans at once, and grow to spare the page.
const SLICES: (f64, f64) = (0.01, 0.1);
/// How often a waiting worker looks at the controls, in milliseconds.
const TICK: u32 = 15;

#[derive(Clone, Copy, Default, PartialEq)]
struct Stepping {
    paused: bool,
    speed: Speed,
    steps: u32,
}

#[derive(Default)]
struct Seat {
    worker: Option<Rc<Worker>>,
    /// What the others have found since its last slice.
    news: Vec<Outcome>,
    evaluations: u64,
    done: bool,
}

struct Team {
    request: Shared<SolveRequest>,
    dispatcher: Dispatcher,
    stepping: Rc<Cell<Stepping>>,
    /// Empty once the request has ended.
    seats: RefCell<Vec<Seat>>,
}

const ENDED: &str = "the run has ended";

impl Team {
    fn seat<T>(&self, index: usize, visit: impl FnOnce(&mut Seat) -> T) -> Result<T, String> {
        self.seats.borrow_mut().get_mut(index).map(visit).ok_or_else(|| ENDED.to_owned())
    }

    fn advance(&self, index: usize, seconds: f64) -> Result<Advance, String> {
        Ok(Advance { seconds, news: self.seat(index, |seat| std::mem::take(&mut seat.news))? })
    }

    fn publish(&self, index: usize, mut report: Report) {
        let mut others = 0;
        for (other, seat) in self.seats.borrow_mut().iter_mut().enumerate() {
            if other == index {
                seat.evaluations = report.last.progress.evaluations;
            } else {
                others += seat.evaluations;
                seat.news.extend(report.outcome.clone().filter(|_| !seat.done));
            }
        }
        if index == 0 {
            let samples = report.earlier.iter_mut().chain([&mut report.last]);
            samples.for_each(|sample| sample.progress.evaluations += others);
            report.outcome.iter_mut().for_each(|outcome| outcome.evaluations += others);
            self.dispatcher.dispatch(Action::Report(self.request.clone(), Box::new(report)));
        }
    }

    /// Waits until the controls allow more work. True if that is at full speed, not a single step.
    async fn turn(&self, index: usize, steps: &mut u32) -> Result<bool, String> {
        let since = js_sys::Date::now();
        loop {
            let stepping = self.seat(index, |_| self.stepping.get())?;
            match (stepping.paused, stepping.speed) {
                (true, _) if *steps < stepping.steps => {
                    *steps += 1;
                    return Ok(false);
                }
                (false, None) => return Ok(true),
                (false, Some(speed)) if js_sys::Date::now() - since >= 1000.0 / f64::from(speed) => {
                    return Ok(false);
                }
                _ => TimeoutFuture::new(TICK).await,
            }
        }
    }

    async fn work(&self, member: Member) -> Result<(), String> {
        let index = member.index as usize;
        let worker = Rc::new(Worker::spawn(self.request.program).await?);
        self.seat(index, |seat| seat.worker = Some(Rc::clone(&worker)))?;
        let mut report = worker.ask(self.request.begin(member)).await?;
        let (mut queued, mut steps) = (VecDeque::new(), 0);
        let mut status = loop {
            let progress = &report.last.progress;
            let (finished, status) = (progress.finished, progress.status);
            let slice = (progress.seconds / 4.0).clamp(SLICES.0, SLICES.1);
            self.publish(index, report);
            if finished && queued.is_empty() {
                break status;
            }
            let stepping = self.stepping.get();
            let flat_out = !stepping.paused && stepping.speed.is_none();
            if !finished && (flat_out || queued.is_empty()) {
                // With a second slice queued, the worker does not idle while the page draws.
                let (depth, seconds) =
                    if self.turn(index, &mut steps).await? { (2, slice) } else { (1, 0.0) };
                while queued.len() < depth {
                    queued.push_back(worker.ask(self.advance(index, seconds)?));
                }
            }
            report = queued.pop_front().ok_or(ENDED)?.await?;
        };
        // The leader stays to take in what the others still find.
        while index == 0 && !matches!(status, Status::Optimal | Status::Infeasible) {
            let goal = || self.request.spec.goal.clone().unwrap_or_else(|| self.request.spec.implied_goal());
            if self.seat(0, |seat| !seat.news.is_empty())? {
                let report = worker.ask(self.advance(0, 0.0)?).await?;
                status = report.last.progress.status;
                self.publish(0, report);
            } else if self.seats.borrow().iter().skip(1).all(|seat| seat.done)
                || (status == Status::Feasible && goal().minimize.is_empty())
            {
                break;
            } else {
                TimeoutFuture::new(TICK).await;
            }
        }
        Ok(())
    }

    async fn run(self: Rc<Self>, member: Member) {
        let failure = self.work(member).await.err();
        let Ok(worker) = self.seat(member.index as usize, |seat| {
            seat.done = true;
            seat.worker.take()
        }) else {
            return;
        };
        let crashed = worker.is_some_and(|worker| worker.has_ended());
        let kept = |cause: String, rest| format!("{cause}.\nThe best plan so far is kept{rest}");
        if member.index == 0 {
            let notice = failure.map(|cause| match crashed {
                true => Notice::error("The run broke off", kept(cause, ". Solve starts a new worker.")),
                false => Notice::error("The run could not start", cause),
            });
            self.dispatcher.dispatch(Action::Ended(self.request.clone(), notice));
        } else if let Some(cause) = failure.filter(|_| crashed) {
            let notice =
                Notice::note("One of the run's workers was lost", kept(cause, ", and the others go on."));
            self.dispatcher.dispatch(Action::Notify(notice));
        }
    }

    fn start(
        request: Shared<SolveRequest>,
        dispatcher: Dispatcher,
        stepping: Rc<Cell<Stepping>>,
    ) -> Rc<Self> {
        let count = if request.parallel { pool::cores().min(MOST_WORKERS) } else { 1 } as u32;
        let seats = RefCell::new((0..count).map(|_| Seat::default()).collect());
        let team = Rc::new(Self { request, dispatcher, stepping, seats });
        (0..count).for_each(|index| spawn_local(Rc::clone(&team).run(Member { index, count })));
        team
    }

    fn disband(&self) {
        self.seats.take().into_iter().filter_map(|seat| seat.worker).for_each(|worker| worker.terminate());
    }
}

#[hook]
pub fn use_solver(store: &Store) {
    let run = &store.run;
    let stepping = use_memo((), |()| Cell::new(Stepping::default()));
    stepping.set(Stepping { paused: run.paused, speed: run.speed, steps: run.steps });
    let dispatcher = store.dispatcher();
    use_effect_with(run.request.clone(), move |request| {
        let team = request.clone().map(|request| Team::start(request, dispatcher, stepping));
        move || team.iter().for_each(|team| team.disband())
    });
}

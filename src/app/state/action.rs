//! Every way in which the state changes.

use std::rc::Rc;

use yew::Reducible;

use super::document::{Document, Origin, Upload};
use super::start::is_counted;
use super::{Embed, Notice, Saving, Screen, SolveRequest, Speed, State, Tone, Work};
use crate::app::Shared;
use crate::model::{PlanSpec, ProblemSpec, Settings};
use crate::search::AlgorithmInfo;
use crate::worker::Kind;
use crate::worker::calls::solve::Report;

const HISTORY_STEPS: usize = 200;
const HISTORY_BYTES: usize = 200 << 20;
const MOST_NOTICES: usize = 4;

pub enum Action {
    Loading(Option<String>),
    /// Replaces the line and starts a new history. The screen stays.
    Open(Document),
    Import(Option<Shared<Upload>>),
    /// One step that can be undone. It ends a run, and keeps the plan to be judged anew.
    Edit(Shared<ProblemSpec>),
    /// A plan made by hand: one step that can be undone.
    SetPlan(PlanSpec),
    /// Shows the plan of the front at this index.
    Choose(usize),
    Undo,
    Redo,
    SetSettings(Settings),
    /// Settings from outside, which bring their own starts, or none.
    AdoptSettings(Settings),
    Algorithms(Vec<AlgorithmInfo>),
    Solve,
    Stop,
    Pause(bool),
    /// One step of the search, of a new run if none is going on.
    Step,
    SetSpeed(Speed),
    Report(Shared<SolveRequest>, Box<Report>),
    /// A request's workers have ended, with the reason if that was a failure.
    Ended(Shared<SolveRequest>, Option<Notice>),
    ClearRuns,
    Saving(Saving),
    Show(Screen),
    SetEmbed(Option<Embed>),
    Notify(Notice),
    Dismiss(Notice),
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}

impl State {
    pub(super) fn apply(&mut self, action: Action) {
        self.version += 1;
        match action {
            Action::Loading(what) => self.loading = what,
            // The page around a compact view can read its line, and can change the address at any time.
            Action::Open(Document { origin: Origin::Saved { .. }, .. }) if self.embed.is_some() => {}
            Action::Open(document) => self.open(document),
            Action::Import(upload) => self.import = upload,
            Action::Edit(spec) if *spec == *self.spec => {}
            Action::Edit(spec) => {
                self.remember();
                self.work = Work::new(self.line, spec, self.plan.clone());
                self.run.reset();
                self.own = true;
            }
            Action::SetPlan(plan) => {
                self.remember();
                self.work.show(Some(Shared::new(plan)));
                self.work.made_with = None;
                self.run.end();
                self.own = true;
            }
            Action::Choose(index) => self.work.choose(index),
            Action::Undo => {
                let left = self.past.pop().map(|work| self.return_to(work));
                self.future.extend(left);
            }
            Action::Redo => {
                let left = self.future.pop().map(|work| self.return_to(work));
                self.past.extend(left);
            }
            Action::SetSettings(settings) => self.settings = settings,
            Action::AdoptSettings(settings) => self.adopt(settings),
            Action::Algorithms(algorithms) => self.algorithms = Shared::new(algorithms),
            Action::Solve => self.solve(true, Kind::Solver),
            Action::Stop => self.run.end(),
            Action::Pause(paused) => self.run.paused = paused && self.run.is_running(),
            Action::Step => {
                if !self.run.is_running() {
                    self.solve(false, Kind::Solver);
                }
                self.run.paused = self.run.is_running();
                self.run.steps += 1;
            }
            Action::SetSpeed(speed) => self.run.speed = speed,
            // Messages from a run that has been stopped or replaced may still be on their way.
            Action::Report(request, _) | Action::Ended(request, _)
                if self.run.request.as_ref() != Some(&request) => {}
            Action::Report(_, report) => self.take(*report),
            Action::Ended(_, failure) => {
                self.run.end();
                failure.into_iter().for_each(|notice| self.notify(notice));
            }
            Action::ClearRuns => {
                drop(self.run.recordings.drain(..self.run.recordings.len().saturating_sub(1)))
            }
            Action::Saving(saving) => self.saving = saving,
            Action::Show(screen) => self.screen = screen,
            Action::SetEmbed(embed) => {
                if embed.is_some() && self.embed.is_none() && self.own {
                    self.leave_for(Work::default());
                    (self.opened, self.own) = (0, false);
                }
                self.embed = embed;
            }
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss(notice) => self.notices.retain(|shown| *shown != notice),
        }
    }

    /// Starts a new history. Work that the storage has refused exists nowhere else, so Undo still reaches it.
    fn leave_for(&mut self, work: Work) {
        let left = std::mem::replace(&mut self.work, work);
        self.past.retain(|work| work.line != left.line);
        if std::mem::take(&mut self.saving) == Saving::Failed {
            self.past.push(left);
        }
        self.future.clear();
        self.run.reset();
    }

    fn open(&mut self, Document { content, origin, solve }: Document) {
        let today = || content.spec.0.current.clone().filter(|_| origin == Origin::Own);
        let plan = content.plan.or_else(today).map(Shared::new);
        self.leave_for(Work::new(self.version, Shared(content.spec.0), plan));
        self.adopt(content.settings.unwrap_or_default());
        (self.loading, self.import) = (None, None);
        self.own = !matches!(origin, Origin::FirstVisit | Origin::Public);
        self.origin = origin;
        self.opened += 1;
        self.notices.retain(|notice| notice.tone == Tone::Done);
        if !content.notes.is_empty() {
            self.notify(Notice::note("How this line was read", content.notes.join("\n")));
        }
        if self.shown.is_none() && self.plan.is_some() && self.problem.is_ok() {
            self.notify(Notice::note(
                "The plan that came along does not fit this line",
                "Solve to get a new one.",
            ));
        }
        if solve && self.can_solve() {
            let first = self.origin == Origin::FirstVisit;
            self.solve(!first, if first { Kind::Starter } else { Kind::Solver });
        }
    }

    fn remember(&mut self) {
        self.future.clear();
        self.past.push(self.work.clone());
        let room = (HISTORY_BYTES / self.weight().max(1)).clamp(2, HISTORY_STEPS);
        self.past.drain(..self.past.len().saturating_sub(room));
    }

    fn return_to(&mut self, work: Work) -> Work {
        if work.line != self.line {
            // It is saved as a line of its own, not over the one that was opened after it.
            (self.opened, self.origin) = (self.opened + 1, Origin::Own);
        }
        if work.spec == self.spec {
            self.run.end()
        } else {
            self.run.reset()
        }
        self.own |= work.spec != self.spec;
        std::mem::replace(&mut self.work, work)
    }

    fn solve(&mut self, may_share: bool, program: Kind) {
        if self.problem.is_err() {
            return;
        }
        // The plan on screen may be one that no run finds again, so Undo must reach it.
        if self.plan.is_some() {
            self.remember();
        }
        let (settings, kept) = self.next_run();
        self.note_misfits(&settings);
        let counted = is_counted(&settings);
        (self.work.outcome, self.work.chosen) = (None, None);
        self.work.made_with = counted.then(|| Shared::new(settings.clone()));
        let parallel = may_share && settings.algorithm == "auto" && !counted && self.run.speed.is_none();
        self.run.begin(SolveRequest { spec: self.spec.clone(), settings, kept, parallel, program });
    }

    /// A plan that names what the line no longer has is not shown, so nothing else says what is wrong with it.
    fn note_misfits(&mut self, settings: &Settings) {
        let hidden =
            self.plan.as_deref().filter(|&plan| self.shown.is_none() && settings.starts.contains(plan));
        let salvage = hidden.zip(self.problem.as_ref().ok()).map(|(plan, problem)| plan.salvage(problem));
        if let Some(notes) = salvage.map(|salvage| salvage.notes).filter(|notes| !notes.is_empty()) {
            self.notify(Notice::note("Solve starts from what is left of the last plan", notes.join("\n")));
        }
    }

    fn take(&mut self, report: Report) {
        report.earlier.into_iter().chain([report.last]).for_each(|sample| self.run.record(sample));
        if let Some(outcome) = report.outcome {
            // The point that the user has picked stays picked while the front grows around it.
            let picked = self.chosen.filter(|&index| index > 0).and(self.plan.as_deref());
            let index = outcome.front.iter().position(|point| Some(&point.plan) == picked);
            self.work.outcome = Some(Shared::new(outcome));
            self.work.choose(index.unwrap_or(0));
        }
    }

    fn notify(&mut self, notice: Notice) {
        self.notices.retain(|shown| shown.title != notice.title);
        self.notices.push(notice);
        self.notices.drain(..self.notices.len().saturating_sub(MOST_NOTICES));
    }
}

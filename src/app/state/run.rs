//! The run in progress, and the recordings of earlier ones.

use std::rc::Rc;

use crate::app::Shared;
use crate::app::pictures::Recording;
use crate::model::{PlanSpec, ProblemSpec, Settings};
use crate::search::{Member, Progress};
use crate::worker::Kind;
use crate::worker::calls::solve::{Begin, Sample};

/// More curves than this cannot be told apart.
const MOST_RECORDINGS: usize = 6;

/// What the workers are asked to do.
pub struct SolveRequest {
    pub spec: Shared<ProblemSpec>,
    pub settings: Settings,
    /// The plans on screen, where a run repeats and so cannot start from them.
    pub kept: Vec<PlanSpec>,
    /// Whether several workers may share it. Their exchanges depend on timing, so it does not repeat.
    pub parallel: bool,
    pub program: Kind,
}

impl SolveRequest {
    pub fn begin(&self, member: Member) -> Begin {
        Begin { spec: self.spec.packed(), settings: self.settings.clone(), member, kept: self.kept.clone() }
    }
}

/// Steps in a second, or `None` for as many as the computer manages.
pub type Speed = Option<u32>;

#[derive(Clone, Default)]
pub struct RunState {
    /// Set while a run lasts, paused or not.
    pub request: Option<Shared<SolveRequest>>,
    pub paused: bool,
    pub speed: Speed,
    /// Counts the single steps asked for in this run.
    pub steps: u32,
    pub progress: Option<Progress>,
    /// The runs on the present line, the latest last.
    pub recordings: Vec<Rc<Recording>>,
}

impl RunState {
    pub fn is_running(&self) -> bool {
        self.request.is_some()
    }

    /// Whether runs are slowed down, or the last one was stepped through, to be watched.
    pub fn is_paced(&self) -> bool {
        self.speed.is_some() || self.steps > 0
    }

    pub(super) fn begin(&mut self, request: SolveRequest) {
        let Settings { algorithm, seed, .. } = &request.settings;
        let changed = request.settings.parameters.iter().map(|(name, value)| format!(", {name} {value}"));
        let details = format!("{}, seed {seed}", changed.collect::<String>());
        // A run that was refused, or stopped before it reported, has no curve.
        if self.progress.take().is_none() {
            self.recordings.pop();
        }
        if self.recordings.len() == MOST_RECORDINGS {
            self.recordings.remove(0);
        }
        let (mut label, mut repeat) = (format!("{algorithm}{details}"), 1);
        while self.recordings.iter().any(|earlier| earlier.label() == label) {
            repeat += 1;
            label = format!("{algorithm} ({repeat}){details}");
        }
        self.recordings.push(Rc::new(Recording::new(label)));
        (self.request, self.paused, self.steps) = (Some(Shared::new(request)), false, 0);
    }

    pub(super) fn record(&mut self, sample: Sample) {
        if let Some(recording) = self.recordings.last_mut() {
            Rc::make_mut(recording).push(&sample.progress, sample.plan.map(Rc::new));
        }
        self.progress = Some(sample.progress);
    }

    pub(super) fn end(&mut self) {
        (self.request, self.paused) = (None, false);
    }

    /// Ends the run and forgets all curves, which say nothing about another line.
    pub(super) fn reset(&mut self) {
        *self = Self { speed: self.speed, ..Self::default() };
    }
}

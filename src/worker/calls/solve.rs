//! A run, which the page drives slice by slice. A worker holds one run, until it is terminated.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::evaluate::{Outcome, Status};
use crate::model::{Plan, PlanSpec, Problem, Settings};
use crate::search::{Algorithm, Member, Progress, Run, registry};
use crate::worker::{Call, Kind, Packed};

/// A run that ends in milliseconds still gives a smooth curve: it is sampled whenever its evaluations
/// have grown by this factor.
const SAMPLE_GROWTH: f64 = 1.03;
/// Beyond this many in one slice, only the slice's last plan is sent.
const MOST_PLANS: usize = 12;

/// A moment of a run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub progress: Progress,
    /// The best plan, if it has changed since the last one sent.
    pub plan: Option<Plan>,
}

/// What a slice of work has brought.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    /// Moments within the slice, for the convergence picture.
    pub earlier: Vec<Sample>,
    pub last: Sample,
    /// The result so far, if it has changed or the run is over.
    pub outcome: Option<Outcome>,
}

struct Session {
    run: Run,
    sampled_evaluations: u64,
    sampled_revision: u64,
    /// The revision, the status and the bound of the outcome last sent.
    told: Option<(u64, Status, Option<f64>)>,
}

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

impl Session {
    fn sample(&mut self) -> Sample {
        let progress = self.run.progress();
        let changed = progress.revision != self.sampled_revision;
        (self.sampled_evaluations, self.sampled_revision) = (progress.evaluations, progress.revision);
        Sample { progress, plan: self.run.record().best().filter(|_| changed).map(|best| best.plan.clone()) }
    }

    fn work(&mut self, seconds: f64) -> Vec<Sample> {
        let (started, mut samples, mut plans) = (Instant::now(), Vec::new(), 0);
        loop {
            self.run.step();
            if self.run.is_finished() || started.elapsed().as_secs_f64() >= seconds {
                return samples;
            }
            let record = self.run.record();
            let improved = record.revision() != self.sampled_revision;
            let grown = record.evaluations() as f64 > self.sampled_evaluations as f64 * SAMPLE_GROWTH;
            if plans < MOST_PLANS && (improved || grown) {
                let mut sample = self.sample();
                sample.progress.population.iter_mut().for_each(|population| population.members.clear());
                samples.push(sample);
                plans += usize::from(improved);
            }
        }
    }

    fn report(&mut self, earlier: Vec<Sample>) -> Report {
        let last = self.sample();
        let Progress { revision, status, bound, finished, .. } = last.progress;
        let news = self.told.replace((revision, status, bound)) != self.told;
        Report { earlier, last, outcome: (news || finished).then(|| self.run.outcome()) }
    }
}

/// Starts a run, without taking a step.
#[derive(Serialize, Deserialize)]
pub struct Begin {
    pub spec: Packed,
    pub settings: Settings,
    pub member: Member,
    /// Plans that the outcome must be no worse than, though the search does not see them.
    pub kept: Vec<PlanSpec>,
}

impl Call for Begin {
    const NAME: &'static str = "begin";
    const WORKER: Kind = Kind::Solver;
    type Reply = Report;

    fn answer(self) -> Result<Report, String> {
        let algorithm = registry::find(&self.settings.algorithm).map_err(|error| error.to_string())?;
        self.with(algorithm)
    }
}

impl Begin {
    pub(super) fn with(self, algorithm: &'static Algorithm) -> Result<Report, String> {
        let problem = Problem::new(self.spec.into_spec()).map_err(|error| error.to_string())?;
        let mut run = Run::of(algorithm, Arc::new(problem), &self.settings, self.member)
            .map_err(|error| error.to_string())?;
        self.kept.iter().for_each(|plan| run.keep(plan));
        run.watch();
        let mut session = Session { run, sampled_evaluations: 0, sampled_revision: 0, told: None };
        let report = session.report(Vec::new());
        SESSION.set(Some(session));
        Ok(report)
    }
}

/// Takes in what other workers have found, then works for about `seconds`: one step at least.
#[derive(Serialize, Deserialize)]
pub struct Advance {
    pub seconds: f64,
    pub news: Vec<Outcome>,
}

impl Call for Advance {
    const NAME: &'static str = "advance";
    const WORKER: Kind = Kind::Solver;
    type Reply = Report;

    fn answer(self) -> Result<Report, String> {
        SESSION.with_borrow_mut(|session| {
            let session = session.as_mut().ok_or("no run has begun")?;
            self.news.iter().for_each(|outcome| session.run.absorb(outcome));
            let earlier = session.work(self.seconds);
            Ok(session.report(earlier))
        })
    }
}

//! The driver: it owns the budget, the clock and the decision to stop, natively and in a worker alike.

use std::rc::Rc;
use std::sync::Arc;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::tidy::Tidier;
use super::{
    Algorithm, Deadline, Family, Member, Parameters, Population, Random, Record, Search, SearchError,
    Solution, Start, Step, bounds, launch, registry,
};
use crate::evaluate::{Evaluator, FrontPoint, Outcome, Status, rate_variation};
use crate::model::{Budget, Method, Metric, ModelId, Plan, PlanSpec, Problem, Settings, spec};

/// A run's state at one moment, without its plans.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub status: Status,
    /// The best plan's first objective, or its fitness under a weighted goal.
    pub best: Option<f64>,
    /// No plan has a lower `best`.
    pub bound: Option<f64>,
    pub population: Option<Population>,
    pub evaluations: u64,
    pub iterations: u64,
    pub seconds: f64,
    /// Of the budget, from 0 to 1.
    pub share_spent: f64,
    /// Grows whenever the best plan or the front changes, and when the claims are withdrawn.
    pub revision: u64,
    pub finished: bool,
}

/// One algorithm on one problem. Its clock runs only while it works, so a paused run loses nothing.
pub struct Run {
    problem: Arc<Problem>,
    algorithm: &'static Algorithm,
    seed: u64,
    /// `None` once there is nothing more to do, which also frees the search's memory.
    search: Option<Box<dyn Search>>,
    record: Record,
    tidier: Tidier,
    deadline: Deadline,
    launch_sequence: Vec<ModelId>,
}

impl Run {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Result<Self, SearchError> {
        Self::as_member(problem, settings, Member::ALONE)
    }

    /// One of several runs with the same settings. Each draws its own random numbers, and `auto`
    /// divides its methods among them.
    pub fn as_member(
        problem: Arc<Problem>,
        settings: &Settings,
        member: Member,
    ) -> Result<Self, SearchError> {
        Self::of(registry::find(&settings.algorithm)?, problem, settings, member)
    }

    /// A run of this algorithm, whichever the settings name, for a program that links no other.
    pub fn of(
        algorithm: &'static Algorithm,
        problem: Arc<Problem>,
        settings: &Settings,
        member: Member,
    ) -> Result<Self, SearchError> {
        let started = Instant::now();
        let parameters = Parameters::checked(algorithm.id, algorithm.parameters, &settings.parameters)?;
        let budget = checked_budget(settings.budget, algorithm)?;
        let unlimited = problem.cycle_limit().is_none() && problem.position_limit().is_none();
        if unlimited && problem.goal().method == Method::InOrder {
            return Err(SearchError::NoLimit);
        }

        let launch_sequence = launch::sequence(&problem)?;
        let mut evaluator = Evaluator::new(&problem);
        let least_variation =
            (!launch_sequence.is_empty()).then(|| rate_variation(&problem, &launch_sequence));
        if let Some(value) = least_variation {
            evaluator.assume_rate_variation(value);
        }
        let mut tidier = Tidier::new(Arc::clone(&problem), evaluator.clone());
        let mut record = Record::new(Arc::clone(&problem), evaluator, budget);
        if let Some(value) = least_variation {
            record.raise_bound(Metric::RateVariation, value);
        }
        bounds::establish(&problem, &mut record);
        let starts = settings.starts.iter().filter(|_| algorithm.takes_starts());
        let (valid, broken): (Vec<_>, _) =
            starts.map(|start| start.salvage(&problem).plan).partition(|plan| tidier.keep(plan));
        valid.iter().for_each(|plan| _ = record.offer(plan));

        let mut random = Random::seed_from_u64(settings.seed);
        (0..member.index).for_each(|_| random.jump());
        let deadline = Deadline::default();
        if let Some(limit) = budget.seconds {
            deadline.set(limit - started.elapsed().as_secs_f64());
        }
        let start = Start {
            problem: Arc::clone(&problem),
            parameters,
            random,
            member,
            deadline: deadline.clone(),
            broken,
        };
        let search = match record.status() {
            Status::Infeasible => None,
            _ => Some((algorithm.build)(start, &mut record)?),
        };
        record.set_time_used(started.elapsed().as_secs_f64());
        Ok(Self {
            problem,
            algorithm,
            seed: settings.seed,
            search,
            record,
            tidier,
            deadline,
            launch_sequence,
        })
    }

    /// Has the outcome be no worse than this plan, if it is valid. Unlike a start it has no effect on
    /// the search, so a counted run still repeats.
    pub fn keep(&mut self, plan: &PlanSpec) {
        self.tidier.keep(&plan.salvage(&self.problem).plan);
    }

    /// Asks for the population in [`Progress`], which costs a little time in each iteration.
    pub fn watch(&mut self) {
        self.record.watch();
    }

    pub fn is_finished(&self) -> bool {
        self.search.is_none()
    }

    /// Does one step of the search: for a metaheuristic, one iteration.
    pub fn step(&mut self) {
        self.advance(0.0);
    }

    /// Works for about this many seconds, one step at least, or until the run is finished.
    pub fn advance(&mut self, seconds: f64) {
        let (started, before) = (Instant::now(), self.record.seconds());
        if let Some(limit) = self.record.budget().seconds {
            self.deadline.set(limit - before);
        }
        while let Some(search) = &mut self.search {
            let step = search.step(&mut self.record);
            let elapsed = started.elapsed().as_secs_f64();
            self.record.set_time_used(before + elapsed);
            if step == Step::Finished || self.record.share_spent() >= 1.0 || self.is_answered() {
                self.search = None;
            }
            if elapsed >= seconds {
                break;
            }
        }
    }

    fn is_answered(&self) -> bool {
        let any_plan_will_do = self.problem.goal().minimize.is_empty();
        (self.algorithm.family == Family::Exact || any_plan_will_do) && self.record.is_settled()
    }

    /// Works until the run is finished.
    pub fn finish(mut self) -> Outcome {
        self.advance(f64::INFINITY);
        self.outcome()
    }

    /// Takes in the plans and the proofs of another member's outcome. Its plans are checked like any other.
    /// If it has withdrawn its claims, so does this run, which may have built on them.
    pub fn absorb(&mut self, other: &Outcome) {
        if let Some(why) = &other.internal_error {
            self.record.withdraw_claims(why.clone());
        }
        let best = other.plan.iter().map(|plan| (&other.metrics, plan));
        let plans = best.chain(other.front.iter().map(|point| (&point.metrics, &point.plan)));
        for (metrics, plan) in plans.clone() {
            if self.record.is_news(metrics)
                && let Ok(plan) = plan.resolve(&self.problem)
            {
                self.record.offer(&Plan { model_sequence: Vec::new(), ..plan });
            }
        }
        if let (Some(metric), Some(bound)) = (self.problem.goal().first(), other.lower_bound) {
            self.record.raise_bound(metric, bound);
        }
        match (other.status, &other.reason) {
            (Status::Optimal, _) if other.plan.is_some() => {
                self.record.adopt_proof(&plans.map(|(metrics, _)| metrics).collect::<Vec<_>>());
            }
            (Status::Infeasible, Some(reason)) => self.record.refute(reason.clone()),
            _ => {}
        }
        if self.is_answered() {
            self.search = None;
        }
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    #[cfg(test)]
    pub(super) fn record_mut(&mut self) -> &mut Record {
        &mut self.record
    }

    pub fn progress(&self) -> Progress {
        let record = &self.record;
        Progress {
            status: record.status(),
            best: record.best().and_then(|best| best.score.values().first().copied()),
            bound: record.score_bound(),
            population: record.population().cloned(),
            evaluations: record.evaluations(),
            iterations: record.iterations(),
            seconds: record.seconds(),
            share_spent: record.share_spent(),
            revision: record.revision(),
            finished: self.is_finished(),
        }
    }

    /// The result so far. It can be asked for at any moment.
    pub fn outcome(&self) -> Outcome {
        let (record, goal) = (&self.record, self.problem.goal());
        let solutions = self.tidier.hand_out(record.solutions());
        let point = |solution: &Rc<Solution>| {
            let plan = Plan {
                stations: solution.plan.stations.clone(),
                model_sequence: self.launch_sequence.clone(),
            };
            FrontPoint { metrics: solution.metrics, plan: PlanSpec::of(&self.problem, &plan) }
        };
        let best = solutions.first().map(point);
        let front = if goal.method == Method::Pareto { &solutions[..] } else { &[] };
        let bound = goal
            .first()
            .filter(|_| record.status() != Status::Infeasible)
            .and_then(|first| record.bound(first));
        Outcome {
            version: spec::VERSION,
            status: match record.status() {
                Status::Unknown if best.is_some() => Status::Feasible,
                status => status,
            },
            reason: record.reason().map(str::to_owned),
            internal_error: record.internal_error().map(str::to_owned),
            lower_bound: bound,
            metrics: best.as_ref().map(|best| best.metrics).unwrap_or_default(),
            plan: best.map(|best| best.plan),
            front: front.iter().map(point).collect(),
            algorithm: self.algorithm.id.to_owned(),
            seed: self.seed,
            evaluations: record.evaluations(),
            seconds: record.seconds(),
        }
    }
}

fn checked_budget(budget: Budget, algorithm: &Algorithm) -> Result<Budget, SearchError> {
    let limits = [
        ("the time limit", budget.seconds),
        ("the number of evaluations", budget.evaluations.map(|count| count as f64)),
        ("the number of iterations", budget.iterations.map(|count| count as f64)),
    ];
    for (name, value) in limits {
        if let Some(value) = value.filter(|value| !(value.is_finite() && *value > 0.0)) {
            let allowed = "a number above 0".to_owned();
            return Err(SearchError::OutOfRange { name: name.to_owned(), value: value.to_string(), allowed });
        }
    }
    Ok(if budget == Budget::default() { algorithm.budget } else { budget })
}

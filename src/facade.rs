//! The public face of the library: a problem that can be read, changed, solved and checked.

use std::sync::Arc;

use serde::Serialize;

use crate::evaluate::{Evaluation, Metrics, Outcome, evaluate};
use crate::formats::{self, Overrides, json};
use crate::model::{self, Decimal, Method, Metric, PlanSpec, Settings};
use crate::search::Run;

/// Why something could not be done. Each line of its text says where the fault is and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

fn error(cause: impl std::error::Error) -> Error {
    Error(cause.to_string())
}

/// A line to balance. It is valid, never changes, and is cheap to clone.
#[derive(Clone, Debug)]
pub struct Problem {
    model: Arc<model::Problem>,
    notes: Vec<String>,
}

impl Problem {
    /// Reads a problem in any format that the command reads, recognised by its content.
    ///
    /// ```
    /// let error = taktline::Problem::read("2\n5\n7\n1,3\n-1,-1").unwrap_err();
    /// assert!(error.to_string().starts_with("line 4: the relation 1,3 names task 3"));
    /// ```
    pub fn read(content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let reading = formats::read_any(content.as_ref(), &Default::default()).map_err(error)?;
        Ok(Self { model: Arc::new(reading.problem), notes: reading.notes })
    }

    /// The same line with these limits on the cycle time and the positions, in place of both of its own.
    ///
    /// ```
    /// # use taktline::{Metric, Problem, Settings};
    /// let line = Problem::read("id,time,after\nA,4,\nB,5,A\nC,6,A")?;
    /// let outcome = line.with_limits(None, Some(2))?.solve(&Settings::default())?;
    /// assert_eq!(outcome.metrics.get(Metric::CycleTime), Some(9.0));
    /// # Ok::<(), taktline::Error>(())
    /// ```
    pub fn with_limits(&self, cycle_time: Option<f64>, stations: Option<u32>) -> Result<Self, Error> {
        if cycle_time.is_none() && stations.is_none() {
            return Err(Error(
                "no limit is given; give a cycle time, a number of stations or both".to_owned(),
            ));
        }
        let cycle_time = cycle_time.map(Decimal::from_f64).transpose().map_err(error)?;
        self.with(&Overrides { cycle_time, stations, ..Overrides::default() })
    }

    /// The same line with the goal of minimizing these metrics, the first before the second and so on.
    ///
    /// ```
    /// # use taktline::{Metric, Problem, Settings};
    /// let line = Problem::read("id,time,after\nA,4,\nB,5,A\nC,6,A")?.with_limits(Some(12.0), None)?;
    /// let outcome = line.with_goal(&[Metric::Stations, "cycle_time".parse()?])?.solve(&Settings::default())?;
    /// assert_eq!(outcome.metrics.get(Metric::Capacity), Some(18.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_goal(&self, minimize: &[Metric]) -> Result<Self, Error> {
        self.with(&Overrides {
            minimize: Some(minimize.to_vec()),
            method: Some(Method::InOrder),
            ..Overrides::default()
        })
    }

    fn with(&self, overrides: &Overrides) -> Result<Self, Error> {
        let mut notes = self.notes.clone();
        Ok(Self { model: Arc::new(overrides.apply(&self.model, &mut notes).map_err(error)?), notes })
    }

    /// What the user should be told: how doubtful input was read, and which data has no effect.
    ///
    /// ```
    /// let line = taktline::Problem::read("id,time,after,remark\nA,4,,new\nB,5,A,old")?;
    /// assert_eq!(line.notes().collect::<Vec<_>>(), ["Not used: \"remark\"."]);
    /// # Ok::<(), taktline::Error>(())
    /// ```
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().chain(self.model.notes()).map(String::as_str)
    }

    /// The problem JSON.
    ///
    /// ```
    /// let line = taktline::Problem::read("id,time,after\nA,4,\nB,5,A")?;
    /// assert!(line.to_json().contains(r#"{"id": "B", "time": 5, "predecessors": ["A"]}"#));
    /// # Ok::<(), taktline::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        json::write(self.model.spec())
    }

    /// Searches on this thread until the budget is spent or the answer is proved.
    ///
    /// A line that has no plan is no error: its outcome says so, with the reason.
    ///
    /// ```
    /// # use taktline::{ParameterValue, Problem, Settings, Status};
    /// let line = Problem::read("id,time,after\nA,4,\nB,5,A\nC,6,A")?;
    /// let mut settings = Settings::default();
    /// settings.algorithm = "ga".to_owned();
    /// settings.parameters.insert("population".to_owned(), ParameterValue::Number(10.0));
    /// settings.budget.evaluations = Some(100);
    /// assert_eq!(line.with_limits(Some(9.0), None)?.solve(&settings)?.status, Status::Optimal);
    /// assert_eq!(line.with_limits(Some(5.0), None)?.solve(&settings)?.status, Status::Infeasible);
    /// # Ok::<(), taktline::Error>(())
    /// ```
    ///
    /// To improve a plan, or to repair it after the line has changed, put it into [`Settings::starts`].
    ///
    /// ```
    /// # use taktline::{Problem, Settings};
    /// let line = Problem::read("id,time,after\nA,4,\nB,5,A\nC,6,A")?;
    /// let mut settings = Settings::default();
    /// settings.starts.extend(line.with_limits(Some(11.0), None)?.solve(&settings)?.plan);
    /// let outcome = line.with_limits(Some(12.0), None)?.solve(&settings)?;
    /// assert_eq!(outcome.plan.as_ref(), settings.starts.first());
    /// # Ok::<(), taktline::Error>(())
    /// ```
    pub fn solve(&self, settings: &Settings) -> Result<Outcome, Error> {
        Ok(Run::new(Arc::clone(&self.model), settings).map_err(error)?.finish())
    }

    /// Measures a plan and lists every rule that it breaks. It fails if the plan names an unknown id.
    ///
    /// ```
    /// # use taktline::{Plan, Problem, Station};
    /// let mut station = Station::default();
    /// station.position = 1;
    /// station.tasks = vec!["B".to_owned(), "A".to_owned()];
    /// let mut plan = Plan::default();
    /// plan.stations.push(station);
    /// let check = Problem::read("id,time,after\nA,4,\nB,5,A")?.check(&plan)?;
    /// assert_eq!(check.violations[0].kind, "precedence");
    /// # Ok::<(), taktline::Error>(())
    /// ```
    pub fn check(&self, plan: &PlanSpec) -> Result<Check, Error> {
        let plan = plan.resolve(&self.model).map_err(error)?;
        Ok(Check::of(&self.model, &plan, &evaluate(&self.model, &plan)))
    }
}

/// What checking a plan found, field for field what `taktline check --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// Every metric that applies.
    pub metrics: Metrics,
    /// Empty if the plan is feasible.
    pub violations: Vec<Violation>,
}

/// One way in which a plan breaks its problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// The rule, such as `precedence` or `cycle_time`.
    pub kind: String,
    /// What is wrong, in a sentence.
    pub message: String,
    /// The ids of the tasks concerned.
    pub tasks: Vec<String>,
    /// The labels of the stations concerned, such as `3` or `3L`.
    pub stations: Vec<String>,
}

impl Check {
    pub(crate) fn of(problem: &model::Problem, plan: &model::Plan, evaluation: &Evaluation) -> Self {
        let violations = evaluation.violations.iter().map(|violation| {
            let mut stations: Vec<_> =
                violation.stations.iter().map(|&index| plan.stations[index].label()).collect();
            stations.dedup();
            Violation {
                kind: serde_json::to_string(&violation.kind).unwrap_or_default().replace('"', ""),
                message: violation.message.clone(),
                tasks: violation.tasks.iter().map(|&task| problem.task(task).id.clone()).collect(),
                stations,
            }
        });
        Self { metrics: evaluation.metrics, violations: violations.collect() }
    }
}

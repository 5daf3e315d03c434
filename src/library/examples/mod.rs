//! The built-in examples: a realistic line for each family, and the papers' worked examples. Each is a
//! problem JSON file in this folder, and adding one takes a line here.

use serde::{Deserialize, Serialize};

use crate::model::ProblemSpec;

/// The example that a first visit shows, apart from [`ALL`] so that the page links no other.
pub const FIRST_JSON: &str = include_str!("e-bike.json");

const REPORT: &str = "Ab. Rashid et al., Modelling and optimization of assembly line balancing with \
                      multi-resource constraints, report RDU140103, Universiti Malaysia Pahang";
const JANARDHANAN: &str = "Janardhanan, Li, Bocewicz, Banaszak and Nielsen (2019), Applied Mathematical \
                           Modelling, doi:10.1016/j.apm.2018.08.016, Tables 1 to 3";

pub struct Example {
    /// The name in `#example=`.
    pub id: &'static str,
    /// The kind of line that it shows.
    pub family: &'static str,
    /// The source of its figures; `None` if they were made up for Taktline.
    pub credit: Option<&'static str>,
    json: &'static str,
}

macro_rules! examples {
    ($($id:literal, $family:literal, $credit:expr;)*) => {
        &[$(Example { id: $id, family: $family, credit: $credit, json: include_str!(concat!($id, ".json")) }),*]
    };
}

pub const ALL: &[Example] = examples! {
    "e-bike", "Straight", None;
    "textbook", "Straight", None;
    "drill", "U-shaped", None;
    "van", "Two-sided", None;
    "washer", "Equipment and energy", None;
    "polo-shirt", "Workers", None;
    "car-door", "Robots", None;
    "office-chair", "Mixed models", None;
    "heat-pump", "Mixed models and setups", None;
    "infusion-pump", "Rules", None;
    "router", "Parallel stations", None;
    "gearbox", "Pareto front", None;
    "espresso-machine", "Rebalancing", None;
    "battery-pack", "Two-sided robots", None;
    "inductor", "Straight", Some(REPORT);
    "six-tasks-energy", "Equipment and energy", Some(REPORT);
    "six-tasks-mixed", "Mixed models", Some(REPORT);
    "nine-tasks-two-sided", "Two-sided", Some(REPORT);
    "seven-tasks-workers", "Workers", Some(REPORT);
    "eleven-tasks-robots", "Robots", Some(JANARDHANAN);
};

/// What a list shows of an [`Example`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ExampleInfo {
    pub id: String,
    pub title: String,
    pub summary: String,
    pub family: String,
    pub credit: Option<String>,
    pub tasks: usize,
}

pub fn find(id: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.id.eq_ignore_ascii_case(id))
}

impl Example {
    fn parsed(&self) -> ProblemSpec {
        serde_json::from_str(self.json).expect("the tests read every built-in example")
    }

    /// The problem, with the credit in its description so that it travels with the data.
    pub fn spec(&self) -> ProblemSpec {
        let mut spec = self.parsed();
        if let Some(credit) = self.credit {
            spec.description.get_or_insert_default().push_str(&format!(" Source: {credit}."));
        }
        spec
    }

    pub fn info(&self) -> ExampleInfo {
        let spec = self.parsed();
        ExampleInfo {
            id: self.id.to_owned(),
            title: spec.name.unwrap_or_default(),
            summary: spec.description.unwrap_or_default(),
            family: self.family.to_owned(),
            credit: self.credit.map(str::to_owned),
            tasks: spec.tasks.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::evaluate::{Status, evaluate};
    use crate::model::{Budget, Metric, Problem, Settings};
    use crate::search::Run;

    fn problem(id: &str) -> Problem {
        Problem::new(find(id).unwrap().spec()).unwrap()
    }

    fn solve(id: &str) -> crate::Outcome {
        let settings = Settings {
            budget: Budget { evaluations: Some(50_000), ..Budget::default() },
            ..Settings::default()
        };
        Run::new(Arc::new(problem(id)), &settings).unwrap().finish()
    }

    #[test]
    fn every_example_is_described_and_has_a_plan() {
        for example in ALL {
            let info = example.info();
            assert!(!info.title.is_empty() && !info.summary.is_empty(), "{}", example.id);
            assert_eq!(problem(example.id).notes(), [""; 0], "{}", example.id);
            assert!(solve(example.id).plan.is_some(), "{}", example.id);
        }
    }

    #[test]
    fn the_first_example_is_proved_at_once() {
        assert_eq!(solve("e-bike").status, Status::Optimal);
    }

    #[test]
    fn the_current_plans_have_the_values_of_their_sources() {
        for (id, metric, value) in [
            ("inductor", Metric::Stations, 17.0),
            ("inductor", Metric::CycleTime, 16.1),
            ("six-tasks-mixed", Metric::ShiftTime, 1300.0),
            ("six-tasks-mixed", Metric::Resources, 15.0),
            ("seven-tasks-workers", Metric::Resources, 4.0),
            ("seven-tasks-workers", Metric::Workers, 3.0),
        ] {
            let problem = problem(id);
            assert_eq!(
                evaluate(&problem, problem.current().unwrap()).metrics.get(metric),
                Some(value),
                "{id}"
            );
        }
    }
}

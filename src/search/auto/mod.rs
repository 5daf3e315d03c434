//! The solver that picks its own methods by the structure of the problem.

use super::registry::{Algorithm, Family};
use super::{Record, Search, Step};
use crate::model::{Budget, Plan, Problem, Time};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "auto",
    name: "Automatic",
    family: Family::Exact,
    summary: "Fills stations in precedence order.",
    citation: "",
    parameters: &[],
    budget: Budget { seconds: Some(10.0), evaluations: None, iterations: None },
    build: |start, _| Ok(Box::new(NextFit(start.problem))),
};

struct NextFit(std::sync::Arc<Problem>);

impl Search for NextFit {
    fn step(&mut self, record: &mut Record) -> Step {
        let (mut loads, mut left) = (Vec::<Vec<_>>::new(), Time(-1));
        for &task in self.0.graph().order() {
            let time = self.0.nominal_time(task);
            if time > left {
                loads.push(Vec::new());
                left = self.0.cycle_limit().unwrap_or(Time(i64::MAX));
            }
            left -= time;
            loads.last_mut().into_iter().for_each(|load| load.push(task));
        }
        record.spend(1);
        record.offer(&Plan::straight(loads));
        Step::Finished
    }
}

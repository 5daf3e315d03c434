//! The metrics that are linear, or can be made so, as expressions of the programme.

use super::assignment::position;
use super::frame::Frame;
use super::programme::{Programme, Sum, variable};
use crate::evaluate::Objective;
use crate::model::{Method, Metric, Problem};

pub fn is_linear(problem: &Problem, metric: Metric) -> bool {
    use Metric::*;
    match metric {
        Stations | Positions | CycleTime | CycleTimeSum | ShiftTime | Resources | Workers | Energy
        | Moves => true,
        IdleTime => problem.cycle_limit().is_some(),
        Capacity | Efficiency | EfficiencyAtLimit | Smoothness | IdleEnergy | RateVariation | Fitness => {
            false
        }
    }
}

/// The first objective, or under a weighted goal the fitness; adds the rows that it needs.
pub fn add(frame: &Frame, metrics: &[Metric], programme: &mut Programme) -> Sum {
    let (goal, objective) = (frame.problem.goal(), Objective::new(frame.problem));
    let term = |(index, &metric): (usize, &Metric)| {
        let value = expression(frame, metric, programme);
        let [at_zero, at_one] = [0.0, 1.0].map(|value| objective.normalised(index, value));
        if goal.method == Method::Weighted {
            (value * (at_one - at_zero) + at_zero) * goal.weights[index]
        } else {
            value
        }
    };
    metrics.iter().enumerate().map(term).sum()
}

fn expression(frame: &Frame, metric: Metric, programme: &mut Programme) -> Sum {
    let problem = frame.problem;
    let per_station = |name: &str, count: usize| {
        frame.stations().flat_map(|s| (0..count).map(move |item| variable(name, &[s, item]))).sum()
    };
    let stations = || frame.stations().map(|station| variable("Used", &[station])).sum::<Sum>();
    let cycles = (0..problem.variants()).map(|variant| variable("cycle", &[variant]));
    match metric {
        Metric::Stations => stations(),
        Metric::Positions => {
            problem
                .task_ids()
                .for_each(|task| programme.at_most("length", position(task), variable("positions", &[])));
            let longest = stations() * (1.0 / problem.sides().len() as f64);
            programme.at_most("length", longest, variable("positions", &[]));
            variable("positions", &[])
        }
        Metric::CycleTime | Metric::ShiftTime => {
            cycles.for_each(|cycle| programme.at_most("longest", cycle, variable("cycle_time", &[])));
            variable("cycle_time", &[])
                * if metric == Metric::ShiftTime { problem.total_demand() as f64 } else { 1.0 }
        }
        Metric::CycleTimeSum => cycles.sum(),
        Metric::IdleTime => {
            let places =
                frame.stations().flat_map(|station| problem.task_ids().map(move |task| (task, station)));
            let mean = |(task, station)| {
                problem
                    .shares()
                    .iter()
                    .enumerate()
                    .map(move |(variant, &share)| frame.time_at(task, station, variant) * share)
            };
            stations() * frame.units(problem.cycle_limit().unwrap_or_default())
                - places.flat_map(mean).sum::<Sum>()
        }
        Metric::Resources => {
            for (station, task) in
                frame.stations().flat_map(|station| problem.task_ids().map(move |task| (station, task)))
            {
                for resource in &problem.task(task).resources {
                    programme.at_most(
                        "needs",
                        frame.at(task, station),
                        variable("holds", &[station, resource.index()]),
                    );
                }
            }
            per_station("holds", problem.resources().len())
        }
        Metric::Workers => per_station("Crew", problem.workers().len()),
        Metric::Energy => energy(frame, &cycles.sum(), programme),
        Metric::Moves => {
            let stays = |task| {
                let (position, side) = problem.task(task).home?;
                let station = (position as usize - 1) * problem.sides().len()
                    + usize::from(side == Some(crate::model::Side::Right));
                Some(
                    Sum::from(1.0)
                        - if frame.stations().contains(&station) {
                            frame.at(task, station)
                        } else {
                            Sum::default()
                        },
                )
            };
            problem.task_ids().filter_map(stays).sum()
        }
        Metric::Capacity
        | Metric::Efficiency
        | Metric::EfficiencyAtLimit
        | Metric::Smoothness
        | Metric::IdleEnergy
        | Metric::RateVariation
        | Metric::Fitness => unreachable!("{metric} is refused, as it is not linear"),
    }
}

/// Aslan's equation 2. A robot's time on the line is the sum of the cycles if it is installed: a
/// product that a variable of its own stands for.
fn energy(frame: &Frame, cycles: &Sum, programme: &mut Programme) -> Sum {
    let (problem, standby) = (frame.problem, frame.problem.standby());
    let horizon: f64 = (0..problem.variants()).map(|variant| frame.horizon(variant)).sum();
    let mut energy = Sum::default();
    for (station, robot) in
        frame.stations().flat_map(|station| problem.usable_robots().map(move |robot| (station, robot)))
    {
        let able = problem.task_ids().filter(|&task| problem.timing(Some(robot), 0).can_do(task));
        let time = |task| {
            (0..problem.variants())
                .map(|variant| frame.units(problem.timing(Some(robot), variant).time(task)))
                .sum::<f64>()
        };
        let working: Sum =
            able.map(|task| variable("does", &[task.index(), station, robot.index()]) * time(task)).sum();
        let [on, installed] = ["on", "Robot"].map(|name| variable(name, &[station, robot.index()]));
        programme.at_most("standby", cycles.clone(), on.clone() + (Sum::from(1.0) - installed) * horizon);
        programme.at_most("standby", working.clone(), on.clone());
        energy = energy + (working * (1.0 - standby) + on * standby) * problem.robot(robot).power;
    }
    energy
}

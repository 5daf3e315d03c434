//! The additions around a plan that change times: even loads, and models.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::RecipeError;
use super::stream::Random;
use crate::evaluate::{below, evaluate};
use crate::model::spec::{ModelSpec, PerModel};
use crate::model::{Decimal, Metric, Mix, Plan, Problem, ProblemSpec, Station, TaskId, gcd};

const MODELS: [&str; 3] = ["A", "B", "C"];
/// How often the times of a model that overloads a position are lowered, and by how many percent of A's.
const TRIMS: u32 = 5;
const TRIM: u32 = 4;

/// In billionths, the step of a line's times, so that new ones have no more places than those.
fn grain(spec: &ProblemSpec) -> i64 {
    let own = spec.tasks.iter().filter_map(|task| task.time.as_ref());
    let times = own.chain(spec.robots.iter().flat_map(|robot| robot.times.values()));
    let setups = spec.setups.iter().chain(spec.robots.iter().flat_map(|robot| &robot.setups));
    let all = times.flat_map(PerModel::values).chain(setups.flat_map(PerModel::values).flatten().flatten());
    all.fold(Decimal::UNIT.into(), |grain, time| gcd(grain, time.billionths().into())) as i64
}

/// A time in the user's unit as a number of grains, without the noise of floats.
fn grains(units: f64, grain: i64) -> f64 {
    (units * (Decimal::UNIT / grain) as f64 * 1024.0).round() / 1024.0
}

/// The least cycle time in the line's own steps that the plan meets.
pub(super) fn reached_cycle(problem: &Problem, plan: &Plan) -> Option<Decimal> {
    let (cycle, grain) = (evaluate(problem, plan).metrics.get(Metric::CycleTime)?, grain(problem.spec()));
    Decimal::from_billionths((grains(cycle, grain).ceil().max(1.0) as i64).checked_mul(grain)?)
}

/// Spreads each station's idle time over its tasks. Beside another station only the last task can grow,
/// and only if that one does not wait for it.
pub(super) fn even_out(spec: &mut ProblemSpec, problem: &Problem, plan: &Plan, random: &mut Random) {
    let (tallies, grain) = (evaluate(problem, plan).tallies, grain(spec));
    let cycle = tallies.iter().map(|tally| tally.time).max().unwrap_or_default();
    for (index, (station, tally)) in plan.stations.iter().zip(&tallies).enumerate() {
        let mut beside =
            [index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| plan.stations.get(at));
        let longest = tally.times.iter().position(|&time| time == tally.time).unwrap_or(0);
        let mut tasks = station.tasks.clone();
        if let Some(mate) = beside.find(|other| other.position == station.position) {
            tasks.drain(..tasks.len() - 1);
            tasks.retain(|&task| {
                !problem.graph().successors(task).iter().any(|next| mate.tasks.contains(next))
            });
        }
        tasks.retain(|&task| !problem.timing(station.robot, longest).skips(task));
        let mut idle = grains(problem.scale().units((cycle - tally.time) * station.copies), grain) as u64;
        for shares in (1..=tasks.len() as u64).rev() {
            let share = if shares == 1 { idle } else { random.random_range(0..=2 * idle / shares) };
            idle -= share;
            if let Some(&task) = tasks.choose(random) {
                pad(spec, station, task, share as i64 * grain, problem.skips_zero_times());
            }
        }
    }
}

fn pad(spec: &mut ProblemSpec, station: &Station, task: TaskId, billionths: i64, skips_zero_times: bool) {
    let task = &mut spec.tasks[task.index()];
    let time = match station.robot {
        Some(robot) => spec.robots[robot.index()].times.get_mut(&task.id),
        None => task.time.as_mut(),
    };
    let times: Vec<_> = match time {
        Some(PerModel::Same(time)) => vec![time],
        Some(PerModel::ByModel(times)) => times.values_mut().collect(),
        None => Vec::new(),
    };
    for time in times.into_iter().filter(|time| !skips_zero_times || **time > Decimal::ZERO) {
        *time = Decimal::from_billionths(time.billionths() + billionths).unwrap_or(*time);
    }
}

/// Model A keeps the line's times. The others take 80% to 120% of them and skip one task in ten, as far
/// as the plan then keeps its cycle.
pub(super) fn add_models(
    spec: &ProblemSpec,
    problem: &Problem,
    plan: &Plan,
    random: &mut Random,
) -> Result<ProblemSpec, RecipeError> {
    let cycle = evaluate(problem, plan).metrics.get(Metric::CycleTime).unwrap_or(0.0);
    let mut draw = || if random.random_ratio(1, 10) { 0 } else { random.random_range(80..=120_u32) };
    let mut percents: Vec<_> = spec.tasks.iter().map(|_| [100, draw(), draw()]).collect();
    for trims_left in (0..TRIMS).rev() {
        let mixed = Problem::new(with_models(spec, &percents))?;
        let tallies = evaluate(&mixed, plan).tallies;
        let mut overloads = Vec::new();
        for tally in &tallies {
            let is_over = |&model: &usize| below(cycle, mixed.scale().units(tally.times[model]));
            overloads.extend((1..MODELS.len()).filter(is_over).map(|model| (tally.position, model)));
        }
        if overloads.is_empty() {
            break;
        }
        overloads.sort_unstable();
        for (station, model) in plan.stations.iter().flat_map(|station| [(station, 1), (station, 2)]) {
            let is_over = overloads.binary_search(&(station.position, model)).is_ok();
            for task in station.tasks.iter().filter(|_| is_over) {
                let percent = &mut percents[task.index()][model];
                *percent = match (*percent, trims_left) {
                    // In the end no time is above A's, and no task is skipped, which can bring a longer setup.
                    (0, 0) => 100,
                    (0, _) => 0,
                    (percent, _) => (percent - TRIM).max(80),
                };
            }
        }
    }
    Ok(with_models(spec, &percents))
}

fn with_models(spec: &ProblemSpec, percents: &[[u32; 3]]) -> ProblemSpec {
    let (mut spec, grain) = (spec.clone(), grain(spec));
    spec.models = MODELS.map(|id| ModelSpec { id: id.to_owned(), demand: 1, arcs: Vec::new() }).to_vec();
    spec.mix = Some(Mix::Each);
    for (task, percents) in spec.tasks.iter_mut().zip(percents) {
        let robot_times = spec.robots.iter_mut().filter_map(|robot| robot.times.get_mut(&task.id));
        for time in task.time.iter_mut().chain(robot_times) {
            let base = time.values().copied().max().unwrap_or_default();
            let share = |percent: &u32| {
                let grains = (i128::from(base.billionths() / grain) * i128::from(*percent) + 50) / 100;
                Decimal::from_billionths(grains as i64 * grain).unwrap_or(base)
            };
            *time = PerModel::ByModel(
                MODELS.map(str::to_owned).into_iter().zip(percents.iter().map(share)).collect(),
            );
        }
    }
    spec
}

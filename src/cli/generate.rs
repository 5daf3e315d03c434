//! `taktline generate`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use super::failure::Failure;
use super::flags::by_name;
use super::input::{self, LineOptions};
use super::output;
use crate::evaluate::{Status, evaluate};
use crate::formats::{Overrides, json};
use crate::library::generate::{
    Additions, Distribution, Planting, Recipe, SetupLevel, extend, generate, plant,
};
use crate::model::{Budget, Mix, Plan, Problem, Settings};
use crate::search::Run;

/// Tasks times evaluations for the plan to plant around: a second or two, and counted so that it repeats.
const SOLVING_STEPS: u64 = 50_000_000;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A line to add to, in place of a random one
    #[arg(conflicts_with_all = ["tasks", "order_strength", "times"])]
    file: Option<PathBuf>,
    /// The number of tasks
    #[arg(long, value_name = "N", default_value_t = Recipe::default().tasks)]
    tasks: u32,
    /// The share of all pairs of tasks whose order is fixed, from 0 to 1
    #[arg(long, value_name = "S", default_value_t = Recipe::default().order_strength)]
    order_strength: f64,
    /// Task times against a cycle of 1000: short, middle, bimodal or uniform
    #[arg(long, value_name = "D", default_value = "bimodal", value_parser = by_name::<Distribution>)]
    times: Distribution,
    /// The seed of the random generator
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Make the line two-sided, with a random side for each task
    #[arg(long)]
    sides: bool,
    /// Add this many kinds of powered equipment
    #[arg(long, value_name = "N")]
    equipment: Option<u32>,
    /// Add this many workers with random skills
    #[arg(long, value_name = "N")]
    workers: Option<u32>,
    /// Add this many models
    #[arg(long, value_name = "N")]
    models: Option<u32>,
    /// How the models are balanced: average or each
    #[arg(long, requires = "models", value_parser = by_name::<Mix>)]
    mix: Option<Mix>,
    /// Add this many robot types
    #[arg(long, value_name = "N")]
    robots: Option<u32>,
    /// Add setup times: low or high
    #[arg(long, value_name = "LEVEL", value_parser = by_name::<SetupLevel>)]
    setups: Option<SetupLevel>,
    /// Add only what one plan still meets: any of zoning, fixed, models, skills, machines and even
    #[arg(long, value_name = "a,b", value_delimiter = ',', value_parser = by_name::<Planting>)]
    plant: Vec<Planting>,
    /// The plan or result to plant around [default: the line is solved]
    #[arg(long, value_name = "PLAN", requires = "plant")]
    around: Option<PathBuf>,
    /// Write that plan, as it holds on the new line, to this file
    #[arg(long, value_name = "FILE", requires = "plant")]
    save_plan: Option<PathBuf>,
    #[command(flatten)]
    line: LineOptions,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let &Arguments { tasks, order_strength, times, seed, sides, setups, .. } = arguments;
    let additions = Additions {
        sides,
        equipment: arguments.equipment.unwrap_or(0),
        workers: arguments.workers.unwrap_or(0),
        models: arguments.models.unwrap_or(0),
        mix: arguments.mix.unwrap_or_default(),
        robots: arguments.robots.unwrap_or(0),
        setups,
    };
    let mut notes = Vec::new();
    let base = match &arguments.file {
        Some(path) => arguments.line.read(path).inspect(|reading| notes.clone_from(&reading.notes))?.problem,
        None => Problem::new(generate(&Recipe { tasks, order_strength, times, seed, ..Recipe::default() })?)?,
    };
    // The limits shape the additions, while the goal may name a metric that only they bring.
    let overrides = arguments.line.overrides();
    let Overrides { cycle_time, stations, layout, .. } = overrides;
    let limited =
        Overrides { cycle_time, stations, layout, ..Overrides::default() }.apply(&base, &mut notes)?;
    let extended = Problem::new(extend(limited.spec().clone(), &additions, seed)?)?;
    let problem = match arguments.plant.is_empty() {
        true => overrides.apply(&extended, &mut notes)?,
        false => planted(arguments, extended, &mut notes)?,
    };
    notes.iter().chain(problem.notes()).for_each(output::note);
    output::print(json::write(problem.spec()))?;
    Ok(ExitCode::SUCCESS)
}

fn planted(arguments: &Arguments, line: Problem, notes: &mut Vec<String>) -> Result<Problem, Failure> {
    let goal = Overrides { cycle_time: None, stations: None, layout: None, ..arguments.line.overrides() };
    // A goal that needs the additions can only apply after them.
    let line = Arc::new(goal.apply(&line, notes).unwrap_or(line));
    let plan = match &arguments.around {
        Some(path) => input::plan(path, &line)?,
        None => solved(&line, notes)?,
    };
    let (problem, plan) = plant(&line, &plan, &arguments.plant, arguments.seed)?;
    let problem = goal.apply(&problem, notes)?;
    let metrics = evaluate(&problem, &plan.resolve(&problem)?).metrics;
    let value = |&metric| Some(format!("{metric} {}", output::number(metrics.get(metric)?)));
    let values: Vec<_> = problem.goal().minimize.iter().filter_map(value).collect();
    notes.extend((!values.is_empty()).then(|| format!("The planted plan has {}.", values.join(", "))));
    if let Some(path) = &arguments.save_plan {
        let unwritable = |error| input::in_file(path, format!("cannot be written: {error}; check the path"));
        std::fs::write(path, json::write(&plan)).map_err(unwritable)?;
    }
    Ok(problem)
}

fn solved(line: &Arc<Problem>, notes: &mut Vec<String>) -> Result<Plan, Failure> {
    let evaluations = Some(SOLVING_STEPS / line.tasks().len().max(50) as u64);
    let settings = Settings { budget: Budget { evaluations, ..Budget::default() }, ..Settings::default() };
    let outcome = Run::new(Arc::clone(line), &settings)?.finish();
    let Some(plan) = outcome.plan else {
        let remedy = || "Give one with --around, or loosen a limit.".to_owned();
        return Err(Failure(format!(
            "no plan was found to plant around. {}",
            outcome.reason.unwrap_or_else(remedy)
        )));
    };
    let proof = if outcome.status == Status::Optimal { "proved" } else { "not proved" };
    notes.push(format!("Before the additions, the plan to plant around is {proof} optimal."));
    Ok(plan.resolve(line)?)
}

//! `taktline generate`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::failure::Failure;
use super::flags::by_name;
use super::input::LineOptions;
use super::output;
use crate::formats::{Overrides, json};
use crate::library::generate::{Additions, Distribution, Recipe, SetupLevel, extend, generate};
use crate::model::{Mix, Problem};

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
    let problem = overrides.apply(&extended, &mut notes)?;
    notes.iter().chain(problem.notes()).for_each(output::note);
    output::print(json::write(problem.spec()))?;
    Ok(ExitCode::SUCCESS)
}

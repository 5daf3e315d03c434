//! `taktline simulate`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::failure::Failure;
use super::input::{self, LineOptions};
use super::output;
use crate::evaluate::evaluate;
use crate::formats::json;
use crate::model::Plan;
use crate::simulate::{Scenario, Simulation, SimulationError, simulate};

const DEFAULTS: Scenario = Scenario::new(0.0);

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The problem, in any format
    problem: PathBuf,
    /// A plan or a result, as JSON [default: the problem's current plan]
    plan: Option<PathBuf>,
    /// How long the line runs, from empty, in the problem's time unit
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    duration: f64,
    /// The workpieces that can wait between two stations
    #[arg(long, value_name = "N", default_value_t = DEFAULTS.buffer)]
    buffer: u32,
    /// The standard deviation of tasks without a time_sd, as a share of their time, such as 0.1 or 10%
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULTS.variation, value_parser = share, allow_negative_numbers = true)]
    variation: f64,
    /// Independent runs, if task times vary
    #[arg(long, value_name = "N", default_value_t = DEFAULTS.runs)]
    runs: u32,
    /// The seed of the random task times
    #[arg(long, value_name = "N", default_value_t = DEFAULTS.seed)]
    seed: u64,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    line: LineOptions,
}

fn share(text: &str) -> Result<f64, String> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let share = number.trim().parse().map(|number: f64| number / whole);
    share.map_err(|_| "write a share such as 0.1, or 10%".to_owned())
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let problem = arguments.line.open(&arguments.problem)?.problem;
    let plan = input::plan_or_current(arguments.plan.as_deref(), &problem)?;
    let &Arguments { duration, buffer, variation, runs, seed, .. } = arguments;
    let simulation = match simulate(&problem, &plan, Scenario { duration, buffer, variation, runs, seed }, 0)
    {
        Err(error @ SimulationError::Plan(_)) => {
            output::tell("error", &error.to_string());
            return Ok(ExitCode::FAILURE);
        }
        result => result?.0,
    };
    output::print(if arguments.json { json::write(&simulation) } else { report(&simulation, &plan) })?;
    let violations = evaluate(&problem, &plan).violations;
    violations.iter().for_each(|violation| output::tell("violation", &violation.message));
    Ok(if violations.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn report(simulation: &Simulation, plan: &Plan) -> String {
    let mut rows = vec![["Station", "Busy", "Blocked", "Starved"].map(str::to_owned).to_vec()];
    for (station, used) in plan.stations.iter().zip(&simulation.stations) {
        let (shares, margins) = used.shares();
        let margin = |part: usize| {
            margins.map(|margins| format!(" ± {:.2}", 100.0 * margins[part])).unwrap_or_default()
        };
        let cells = (0..3).map(|part| format!("{:5.1}%{}", 100.0 * shares[part], margin(part)));
        rows.push([station.label()].into_iter().chain(cells).collect());
    }
    let confidence = simulation
        .output_margin
        .map(|margin| format!(" ± {margin:.1} (95% confidence, {} runs)", simulation.runs));
    let pace = simulation.time_per_unit.map(|time| format!("Time per unit: {}\n", output::number(time)));
    format!(
        "{}\nOutput: {} units{}\n{}",
        output::table(&rows),
        output::number(simulation.output),
        confidence.unwrap_or_default(),
        pace.unwrap_or_default()
    )
}

//! Opening a problem or a plan, with the flags that every subcommand shares.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::failure::Failure;
use super::flags::by_name;
use super::output;
use super::table::TableOptions;
use crate::formats::{self, Overrides, Reading};
use crate::model::{Decimal, Layout, Method, Metric, Plan, Problem, limits};

/// How to read a problem, and what to replace in it.
#[derive(clap::Args)]
#[command(next_help_heading = "The line")]
pub(super) struct LineOptions {
    /// The longest cycle allowed; given alone, it replaces both limits of the file
    #[arg(long, value_name = "C", allow_negative_numbers = true, value_parser = cycle_time)]
    cycle_time: Option<Decimal>,
    /// The most positions allowed; given alone, it replaces both limits of the file
    #[arg(long, value_name = "M")]
    stations: Option<u32>,
    /// straight, u or two-sided
    #[arg(long, value_name = "L", value_parser = by_name::<Layout>)]
    layout: Option<Layout>,
    /// The metrics to minimize, such as stations,smoothness
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    minimize: Option<Vec<Metric>>,
    /// How several metrics combine: in-order, weighted or pareto
    #[arg(long, value_name = "M", value_parser = by_name::<Method>)]
    method: Option<Method>,
    /// One weight per metric, for the method weighted
    #[arg(long, value_name = "x,y", value_delimiter = ',')]
    weights: Option<Vec<f64>>,
    #[command(flatten)]
    table: TableOptions,
}

/// The flag is read before the line is, so it cannot convert a clock time to the line's unit.
fn cycle_time(text: &str) -> Result<Decimal, String> {
    if text.contains(':') {
        return Err("give a number in the line's unit; a table of clock times is in seconds, so 3:00 is 180"
            .to_owned());
    }
    // 1,250 could mean thousands.
    let has_decimal_comma = text.split_once(',').is_some_and(|(_, places)| places.len() != 3);
    let number = if has_decimal_comma { text.replacen(',', ".", 1) } else { text.to_owned() };
    number.parse::<Decimal>().map_err(|error| error.to_string())
}

impl LineOptions {
    pub fn overrides(&self) -> Overrides {
        Overrides {
            cycle_time: self.cycle_time,
            stations: self.stations,
            layout: self.layout,
            minimize: self.minimize.clone(),
            method: self.method,
            weights: self.weights.clone(),
        }
    }

    /// Reads a problem in any format, as its file has it.
    pub fn read(&self, path: &Path) -> Result<Reading, Failure> {
        let choices = self.table.choices(self.layout == Some(Layout::TwoSided));
        formats::read_any(&bytes(path)?, &choices).map_err(|error| in_file(path, error))
    }

    /// Reads a problem, replaces what the flags give, and prints the notes on it.
    pub fn open(&self, path: &Path) -> Result<Reading, Failure> {
        let (mut reading, overrides) = (self.read(path)?, self.overrides());
        if overrides != Overrides::default() {
            reading.problem = overrides.apply(&reading.problem, &mut reading.notes)?;
            reading.plan = None;
        }
        reading.notes.iter().chain(reading.problem.notes()).for_each(output::note);
        Ok(reading)
    }
}

/// Reads a plan or a result for this problem.
pub(super) fn plan(path: &Path, problem: &Problem) -> Result<Plan, Failure> {
    let plan = formats::read_plan(&bytes(path)?).map_err(|error| in_file(path, error))?;
    plan.resolve(problem).map_err(|error| in_file(path, error))
}

/// The plan in a file, or without a file the problem's current one.
pub(super) fn plan_or_current(path: Option<&Path>, problem: &Problem) -> Result<Plan, Failure> {
    match (path, problem.current()) {
        (Some(path), _) => plan(path, problem),
        (None, Some(current)) => Ok(current.clone()),
        (None, None) => {
            Err(Failure("the line has no current plan; give a plan or a result after it".to_owned()))
        }
    }
}

/// The content of a file, of standard input for `-`, or the argument itself if it is a link.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    if let Some(link) = as_link(path) {
        return Ok(link.as_bytes().to_vec());
    }
    let unreadable = |error| in_file(path, format!("cannot be read: {error}; check the path"));
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    let mut bytes = Vec::new();
    // One byte past the limit is enough for the readers to refuse it.
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn as_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| (text.contains("#p=") || text.contains("&p=")) && !path.exists())
}

/// An error with the file's name before each of its lines.
pub(super) fn in_file(path: &Path, error: impl Display) -> Failure {
    let name = if as_link(path).is_some() { "link".to_owned() } else { path.display().to_string() };
    Failure(error.to_string().lines().map(|line| format!("{name}: {line}\n")).collect())
}

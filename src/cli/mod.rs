//! The `taktline` command: one file per subcommand. Results go to standard output, notes and progress to
//! standard error. It exits with 0 for a plan, 1 without one or with violations, and 2 for bad input.

mod algorithms;
mod check;
mod compare;
mod convert;
mod examples;
mod failure;
mod flags;
mod generate;
mod input;
mod output;
mod portfolio;
mod report;
mod simulate;
mod solve;
mod table;
mod template;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Balances assembly lines.
#[derive(Parser)]
#[command(
    name = "taktline",
    version,
    after_help = "Exit codes: 0 with a plan, 1 without one or with violations, 2 for bad input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the best plan for a line
    Solve(solve::Arguments),
    /// Measure a plan and list every rule that it breaks
    Check(check::Arguments),
    /// Write a problem in another format
    Convert(convert::Arguments),
    /// Run algorithms many times, and compare them with the papers' statistics
    Compare(Box<compare::Arguments>),
    /// Put the logs of an experiment's shards together
    Merge(compare::MergeArguments),
    /// Make a random line, or add random data to a line
    Generate(generate::Arguments),
    /// List the built-in examples, or print one
    Examples(examples::Arguments),
    /// Run a plan as an unpaced line, and report its output and how the stations spend their time
    Simulate(simulate::Arguments),
    /// Write a workbook to fill in with your own line
    Template,
    /// List the algorithms and their parameters
    Algorithms(algorithms::Arguments),
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Merge(arguments) => compare::merge(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Examples(arguments) => examples::run(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Template => template::run(),
        Command::Algorithms(arguments) => algorithms::run(&arguments),
    };
    result.unwrap_or_else(|Failure(message)| {
        message.lines().for_each(|line| output::tell("error", line));
        ExitCode::from(2)
    })
}

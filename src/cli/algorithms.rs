//! `taktline algorithms`.

use std::process::ExitCode;

use super::failure::Failure;
use super::output;
use crate::formats::json;
use crate::search::AlgorithmInfo;
use crate::search::registry::{self, ALGORITHMS};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Describe only this algorithm
    id: Option<String>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let algorithms: Vec<_> = match &arguments.id {
        Some(id) => vec![registry::find(id)?.info()],
        None => ALGORITHMS.iter().map(|algorithm| algorithm.info()).collect(),
    };
    let text = match arguments.json {
        true => json::write(&algorithms),
        false => algorithms.iter().map(describe).collect::<Vec<_>>().join("\n"),
    };
    output::print(text)?;
    Ok(ExitCode::SUCCESS)
}

fn describe(algorithm: &AlgorithmInfo) -> String {
    let mut text = format!("{}  {}\n", algorithm.id, algorithm.name);
    text += &wrapped(&algorithm.summary, 4);
    text += &wrapped(&algorithm.citation, 4);
    for parameter in &algorithm.parameters {
        text += &format!("    --set {}={}\n", parameter.name, parameter.default);
        text += &wrapped(&format!("{} Give {}.", parameter.help, parameter.allowed), 8);
    }
    text
}

fn wrapped(text: &str, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.len() < 100) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("{:indent$}{word}", "")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

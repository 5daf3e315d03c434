//! `taktline examples`.

use std::process::ExitCode;

use super::failure::Failure;
use super::output;
use crate::formats::json;
use crate::library::examples;
use crate::model::ProblemSpec;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print this example as problem JSON
    id: Option<String>,
}

pub(super) fn spec(id: &str) -> Result<ProblemSpec, Failure> {
    let unknown = || Failure(format!("there is no example \"{id}\"; `taktline examples` lists them"));
    Ok(examples::find(id).ok_or_else(unknown)?.spec())
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let text = if let Some(id) = &arguments.id {
        json::write(&spec(id)?)
    } else {
        let mut rows = vec![["Id", "Tasks", "Kind", "Name"].map(str::to_owned).to_vec()];
        let infos = examples::ALL.iter().map(examples::Example::info);
        rows.extend(infos.map(|info| vec![info.id, info.tasks.to_string(), info.family, info.title]));
        output::table(&rows)
    };
    output::print(text)?;
    Ok(ExitCode::SUCCESS)
}

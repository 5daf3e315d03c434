//! `taktline template`.

use std::process::ExitCode;

use super::failure::Failure;
use super::output;
use crate::formats::export;

pub(super) fn run() -> Result<ExitCode, Failure> {
    output::print(export::template()?)?;
    Ok(ExitCode::SUCCESS)
}

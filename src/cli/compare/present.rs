//! Printing and exporting an experiment's results.

use std::path::{Path, PathBuf};

use crate::cli::failure::Failure;
use crate::cli::{input, output};
use crate::lab::analysis::Analysis;
use crate::lab::{Results, Section, export};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputOptions {
    /// Print a row for each run
    #[arg(long, group = "format")]
    csv: bool,
    /// Print the log, which `taktline merge` reads: a line of JSON for the experiment and for each run
    #[arg(long, group = "format")]
    json: bool,
    /// Print the tables as LaTeX
    #[arg(long, group = "format")]
    latex: bool,
    /// Also write all tables (CSV, xlsx, LaTeX) and pictures (SVG) into this folder
    #[arg(long, value_name = "FOLDER")]
    export: Option<PathBuf>,
}

fn text(section: &Section) -> String {
    let table = if section.rows.is_empty() {
        String::new()
    } else {
        format!("\n{}", output::table(&section.texts()))
    };
    format!("## {}\n{}\n{table}\n", section.title, output::plain(&section.finding))
}

fn write_all(folder: &Path, results: &Results) -> Result<(), Failure> {
    let analysis = Analysis::new(results);
    let (sections, runs) = (analysis.sections(), export::runs(results));
    let tables = sections.iter().chain([&runs]).filter(|section| !section.rows.is_empty());
    let texts = tables.map(|section| (format!("{}.csv", section.id), export::csv(section)));
    let texts = texts
        .chain([("tables.tex".to_owned(), export::latex(&sections))])
        .chain(export::pictures(&analysis, results.design.problems));
    let files = texts
        .map(|(name, text)| (name, text.into_bytes()))
        .chain([("tables.xlsx".to_owned(), export::workbook(results)?)]);
    std::fs::create_dir_all(folder)
        .and_then(|()| {
            files.into_iter().try_for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes))
        })
        .map_err(|error| input::in_file(folder, format!("cannot be written: {error}; choose another folder")))
}

impl OutputOptions {
    pub fn present(&self, results: &Results) -> Result<(), Failure> {
        output::print(match self {
            Self { csv: true, .. } => export::csv(&export::runs(results)),
            Self { json: true, .. } => results.log(),
            Self { latex: true, .. } => export::latex(&Analysis::new(results).sections()),
            _ => Analysis::new(results).sections().iter().map(text).collect(),
        })?;
        self.export.iter().try_for_each(|folder| write_all(folder, results))
    }
}

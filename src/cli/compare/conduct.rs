//! Making the runs on a pool of threads, each written to the log as it ends.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::describe::ExperimentOptions;
use crate::cli::failure::Failure;
use crate::cli::{input, output};
use crate::draw::text::count;
use crate::lab::{Design, Experiment, Facts, Header, Results, Trial};
use crate::search::Run;

/// The length of the progress bar, which runs by estimated effort.
const BAR: f64 = 1e12;

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct RunOptions {
    /// Runs made side by side [default: one for each core, or 1 with --shard]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1024))]
    threads: Option<u32>,
    /// Make only every N-th run, starting with the I-th; I is from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(usize, usize)>,
    /// Append each run to this file as it ends, and skip the runs that it already holds
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    parts
        .filter(|(index, count)| (1..=*count).contains(index))
        .ok_or_else(|| "write I/N with I from 1 to N, such as 2/8".to_owned())
}

/// Takes in what the log holds, and opens it for more. A file that is no log of these results is left as it is.
fn resume(path: &Path, results: &mut Results) -> Result<File, Failure> {
    let unwritable = |error| input::in_file(path, format!("cannot be written: {error}; check the path"));
    let mut file = File::options().create(true).read(true).append(true).open(path).map_err(unwritable)?;
    let start = match Results::load(BufReader::new(&file)).map_err(|error| input::in_file(path, error))? {
        None => results.header.line(),
        Some(held) => {
            results.merge(held).map_err(|error| input::in_file(path, error))?;
            output::note(format!(
                "{} holds {} already",
                path.display(),
                count(results.trials().len(), "run")
            ));
            let mut last = [0];
            file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)).map_err(unwritable)?;
            if last == *b"\n" { String::new() } else { "\n".to_owned() }
        }
    };
    file.write_all(start.as_bytes()).map_err(unwritable)?;
    Ok(file)
}

/// Reads every problem and starts every algorithm on it, so that a refusal does not come after hours.
fn rehearse(
    experiment: &Experiment,
    design: &Design,
    options: &ExperimentOptions,
) -> Result<Vec<Facts>, Failure> {
    let mut all_facts = Vec::new();
    for (index, case) in experiment.problems.iter().enumerate() {
        let (problem, notes) = options.problem(case)?;
        notes.iter().chain(problem.notes()).for_each(|note| output::note(format!("{}: {note}", case.name)));
        let (facts, problem) = (Facts::of(&problem), Arc::new(problem));
        for run in design.first_runs(index) {
            Run::new(Arc::clone(&problem), &design.settings(run, facts.tasks))
                .map_err(|error| Failure(format!("{}: {error}", case.name)))?;
        }
        all_facts.push(facts);
    }
    Ok(all_facts)
}

impl RunOptions {
    pub fn conduct(&self, experiment: Experiment, options: &ExperimentOptions) -> Result<Results, Failure> {
        let design = Design::new(&experiment)?;
        let facts = rehearse(&experiment, &design, options)?;
        let mut results = Results::new(Header::new(experiment.clone(), facts.clone()))?;
        let log = self.log.as_ref().map(|path| resume(path, &mut results)).transpose()?;
        let (index, shards) = self.shard.unwrap_or((1, 1));
        let runs: Vec<_> = results.missing().filter(|run| run % shards == index - 1).collect();
        let effort = |run: usize| design.effort(run, facts[design.problem_of(run)].tasks);
        let all_effort: f64 = runs.iter().map(|&run| effort(run)).sum();
        let bar = ProgressBar::new(BAR as u64)
            .with_style(ProgressStyle::with_template("{bar:30} {msg}, about {eta} left")?);

        // Handed out in order, so that only the problems being worked on are in memory.
        let queue = runs
            .chunk_by(|&one, &other| design.problem_of(one) == design.problem_of(other))
            .flat_map(|runs| {
                let case = &experiment.problems[design.problem_of(runs[0])];
                let problem = options
                    .problem(case)
                    .map(|(problem, _)| Arc::new(problem))
                    .map_err(|Failure(cause)| cause);
                runs.iter().map(move |&run| (run, case, problem.clone()))
            });
        let ledger = Mutex::new((results, log));
        let threads = self.threads.map_or(usize::from(self.shard.is_some()), |threads| threads as usize);
        let made = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| {
            queue.par_bridge().try_for_each(|(run, case, problem)| {
                let problem = problem.map_err(Failure)?;
                let trial = Trial::make(run, &problem, &design.settings(run, problem.tasks().len() as u32));
                let trial = trial.map_err(|error| Failure(format!("{}: {error}", case.name)))?;
                let (results, log) = &mut *ledger.lock().unwrap_or_else(PoisonError::into_inner);
                let written = log.iter_mut().try_for_each(|log| log.write_all(trial.line().as_bytes()));
                written.map_err(|error| {
                    Failure(format!("the log cannot be written: {error}; make room and run this again"))
                })?;
                results.add(trial)?;
                bar.inc((BAR * effort(run) / all_effort) as u64);
                bar.set_message(format!("{} of {} runs", results.trials().len(), design.total()));
                Ok::<_, Failure>(())
            })
        });
        bar.finish_and_clear();
        made.map(|()| ledger.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }
}

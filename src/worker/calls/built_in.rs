//! What comes with Taktline: algorithms, examples and the benchmark catalogue.

use serde::{Deserialize, Serialize};

use super::document::Content;
use crate::formats;
use crate::library::catalogue::{self, Entry};
use crate::library::examples::{self, Example, ExampleInfo};
use crate::search::AlgorithmInfo;
use crate::search::registry::ALGORITHMS;
use crate::worker::{Bytes, Call, Kind};

#[derive(Serialize, Deserialize)]
pub struct ListAlgorithms;

impl Call for ListAlgorithms {
    const NAME: &'static str = "list-algorithms";
    const WORKER: Kind = Kind::Solver;
    type Reply = Vec<AlgorithmInfo>;

    fn answer(self) -> Result<Self::Reply, String> {
        Ok(ALGORITHMS.iter().map(|algorithm| algorithm.info()).collect())
    }
}

#[derive(Serialize, Deserialize)]
pub struct Lines {
    pub examples: Vec<ExampleInfo>,
    pub benchmarks: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub struct ListLines;

impl Call for ListLines {
    const NAME: &'static str = "list-lines";
    const WORKER: Kind = Kind::Solver;
    type Reply = Lines;

    fn answer(self) -> Result<Self::Reply, String> {
        Ok(Lines {
            examples: examples::ALL.iter().map(Example::info).collect(),
            benchmarks: catalogue::entries(),
        })
    }
}

/// Reads an example by its id.
#[derive(Serialize, Deserialize)]
pub struct ReadExample(pub String);

impl Call for ReadExample {
    const NAME: &'static str = "read-example";
    const WORKER: Kind = Kind::Solver;
    type Reply = Content;

    fn answer(self) -> Result<Content, String> {
        let unknown = || format!("there is no example \"{}\"; the Library lists those that exist", self.0);
        examples::find(&self.0).map(|example| example.spec().into()).ok_or_else(unknown)
    }
}

fn case(path: &str, stations: Option<u32>) -> Result<Entry, String> {
    let unknown = || format!("the catalogue has no file \"{path}\"; the Library lists those that it has");
    catalogue::find(path, stations).or_else(|| catalogue::find(path, None)).ok_or_else(unknown)
}

/// The addresses at which to look for a benchmark file, in order. Only files of the catalogue have any,
/// so a link cannot make the page fetch something else.
#[derive(Serialize, Deserialize)]
pub struct LocateBenchmark(pub String);

impl Call for LocateBenchmark {
    const NAME: &'static str = "locate-benchmark";
    const WORKER: Kind = Kind::Solver;
    type Reply = Vec<String>;

    fn answer(self) -> Result<Vec<String>, String> {
        let entry = case(&self.0, None)?;
        Ok([format!("benchmarks/{}", entry.path)].into_iter().chain(entry.public_url()).collect())
    }
}

/// Reads a downloaded benchmark file.
#[derive(Serialize, Deserialize)]
pub struct ReadBenchmark {
    pub path: String,
    /// Replaces the file's limit.
    pub stations: Option<u32>,
    pub bytes: Bytes,
}

impl Call for ReadBenchmark {
    const NAME: &'static str = "read-benchmark";
    const WORKER: Kind = Kind::Solver;
    type Reply = Content;

    fn answer(self) -> Result<Content, String> {
        let (entry, bytes) = (case(&self.path, self.stations)?, self.bytes.0);
        let incomplete = |cause: String| format!("the download is cut off or damaged; try again.\n{cause}");
        // A file cut off among its arcs would still read, as an easier line. Copies differ in line ends only.
        let ends = bytes.iter().filter(|&&byte| byte == b'\n').count();
        let end_mark = bytes.trim_ascii_end().ends_with(b"<end>");
        if bytes.len() != entry.bytes as usize
            && !(end_mark && bytes.len().abs_diff(entry.bytes as usize) <= ends)
        {
            return Err(incomplete(format!("it has {} bytes instead of {}", bytes.len(), entry.bytes)));
        }
        let reading = formats::read(&bytes).map_err(|error| incomplete(error.to_string()))?;
        let mut spec = reading.problem.spec().clone();
        entry.apply(&mut spec);
        if self.stations.is_some() {
            (spec.cycle_time, spec.stations) = (None, self.stations);
        }
        Ok(spec.into())
    }
}

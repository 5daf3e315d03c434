//! Reading and writing a line: files other than tables, and links.

use serde::{Deserialize, Serialize};

use crate::formats::link::{self, Link};
use crate::formats::{self, Format};
use crate::model::{PlanSpec, ProblemSpec, Settings};
use crate::worker::{Bytes, Call, Kind, Packed};

/// A line, with whatever came along with it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Content {
    pub spec: Packed,
    pub settings: Option<Settings>,
    pub plan: Option<PlanSpec>,
    /// How doubtful parts of its source were read.
    pub notes: Vec<String>,
}

impl From<ProblemSpec> for Content {
    fn from(spec: ProblemSpec) -> Self {
        Self { spec: spec.into(), settings: None, plan: None, notes: Vec::new() }
    }
}

impl From<Link> for Content {
    fn from(Link { problem, settings, plan }: Link) -> Self {
        Self { settings: Some(settings), plan, ..problem.into() }
    }
}

/// Reads a file. The reply is `None` for a table, which the import preview reads.
#[derive(Serialize, Deserialize)]
pub struct ReadFile {
    /// For a line that has no name of its own.
    pub name: String,
    pub bytes: Bytes,
}

impl Call for ReadFile {
    const NAME: &'static str = "read-file";
    const WORKER: Kind = Kind::Solver;
    type Reply = Option<Content>;

    fn answer(self) -> Result<Self::Reply, String> {
        if formats::recognise(&self.bytes.0) == Format::Table {
            return Ok(None);
        }
        let reading = formats::read(&self.bytes.0).map_err(|error| error.to_string())?;
        let mut spec = reading.problem.spec().clone();
        spec.name.get_or_insert(self.name);
        Ok(Some(Content {
            spec: spec.into(),
            settings: reading.settings,
            plan: reading.plan,
            notes: reading.notes,
        }))
    }
}

/// Reads the payload of a link. Its line may be unfinished, as saved work often is.
#[derive(Serialize, Deserialize)]
pub struct ReadLink(pub String);

impl Call for ReadLink {
    const NAME: &'static str = "read-link";
    const WORKER: Kind = Kind::Solver;
    type Reply = Content;

    fn answer(self) -> Result<Content, String> {
        link::decode(&self.0).map(Content::from).map_err(|error| error.to_string())
    }
}

/// Writes the payload of a link.
#[derive(Serialize, Deserialize)]
pub struct WriteLink(pub Content);

impl Call for WriteLink {
    const NAME: &'static str = "write-link";
    const WORKER: Kind = Kind::Solver;
    type Reply = String;

    fn answer(self) -> Result<String, String> {
        let Content { spec, settings, plan, .. } = self.0;
        Ok(link::encode(&Link { problem: spec.into_spec(), settings: settings.unwrap_or_default(), plan }))
    }
}

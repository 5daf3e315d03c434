//! Turning what an embedding page posts into a command for the page.

use serde::{Deserialize, Serialize};

use super::built_in::ReadExample;
use super::document::Content;
pub use crate::formats::message::VERSION;
use crate::formats::message::{self, Message, ProblemSource};
use crate::model::Settings;
use crate::worker::{Call, Kind};

#[derive(Debug, Serialize, Deserialize)]
pub enum Command {
    Load { content: Content, run: bool },
    Run(Option<Settings>),
    Stop,
    Report,
}

/// A message as JSON.
#[derive(Serialize, Deserialize)]
pub struct ReadMessage(pub String);

impl Call for ReadMessage {
    const NAME: &'static str = "read-message";
    const WORKER: Kind = Kind::Solver;
    type Reply = Command;

    fn answer(self) -> Result<Command, String> {
        Ok(match message::read(&self.0).map_err(|error| error.to_string())? {
            Message::Load { line, settings, run } => {
                let content = content(line)?;
                let settings = settings.or(content.settings);
                Command::Load { content: Content { settings, ..content }, run }
            }
            Message::Run(settings) => Command::Run(settings),
            Message::Stop => Command::Stop,
            Message::Report => Command::Report,
        })
    }
}

fn content(line: ProblemSource) -> Result<Content, String> {
    match line {
        ProblemSource::Problem(problem) => Ok(problem.spec().clone().into()),
        ProblemSource::Example(id) => ReadExample(id).answer(),
        ProblemSource::Link(link) => Ok((*link).into()),
    }
}

//! All that the screens share, and the one reducer that changes it. It touches no browser interface.

mod action;
mod document;
mod embed;
mod notice;
mod run;
mod start;
mod store;
#[cfg(test)]
mod tests;
mod work;

use std::ops::Deref;

pub use action::Action;
pub use document::{Document, Origin, Upload};
pub use embed::{Control, Embed};
pub use notice::{Notice, Tone};
pub use run::{RunState, SolveRequest, Speed};
pub use store::{Dispatcher, Store, edit, send, use_store};
pub use work::Work;

use super::Shared;
use crate::model::Settings;
use crate::search::AlgorithmInfo;
use crate::worker::calls::document::Content;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Balance,
    Tasks,
    Compare,
    Library,
}

impl Screen {
    pub const ALL: [Self; 4] = [Self::Balance, Self::Tasks, Self::Compare, Self::Library];

    /// In lower case, it is also the screen's name in the address.
    pub fn title(self) -> &'static str {
        match self {
            Self::Balance => "Balance",
            Self::Tasks => "Tasks",
            Self::Compare => "Compare",
            Self::Library => "Library",
        }
    }
}

/// Whether the browser's storage holds the line as it is on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Saving {
    /// Nothing of the user's own is open.
    #[default]
    Needless,
    Pending,
    Saved,
    Failed,
}

/// The page's state. It dereferences to the [`Work`] in hand: the line and its plan.
#[derive(Clone, Default)]
pub struct State {
    /// Counts the actions.
    version: u64,
    work: Work,
    past: Vec<Work>,
    future: Vec<Work>,
    /// Counts the lines opened; 0 before the first.
    pub opened: u32,
    pub origin: Origin,
    /// Whether the line holds something of the user's own, so that it is saved.
    pub own: bool,
    pub saving: Saving,
    /// What is being fetched or read.
    pub loading: Option<String>,
    /// A table that waits in the import preview.
    pub import: Option<Shared<Upload>>,
    /// Without starts, which follow from the work.
    pub settings: Settings,
    pub algorithms: Shared<Vec<AlgorithmInfo>>,
    pub run: RunState,
    pub screen: Screen,
    /// Set in the compact view.
    pub embed: Option<Embed>,
    pub notices: Vec<Notice>,
}

impl Deref for State {
    type Target = Work;

    fn deref(&self) -> &Work {
        &self.work
    }
}

impl State {
    /// Before any line is open.
    pub fn starting(embed: Option<Embed>) -> Self {
        Self { embed, loading: Some("the line".to_owned()), ..Self::default() }
    }

    /// Whether the line can be exported and shared. On the Compare screen it would be taken for the results.
    pub fn offers_line(&self) -> bool {
        self.opened > 0 && self.screen != Screen::Compare
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The line with its settings and its plan, for a link or the browser's storage.
    pub fn content(&self) -> Content {
        let (settings, plan) = (Some(self.settings_to_repeat()), self.plan.as_deref().cloned());
        Content { spec: self.spec.packed(), settings, plan, notes: Vec::new() }
    }

    /// The declaration of the chosen algorithm, once the worker has sent the list.
    pub fn algorithm(&self) -> Option<&AlgorithmInfo> {
        self.algorithms.iter().find(|algorithm| algorithm.id == self.settings.algorithm)
    }
}

/// States are equal only if they are the same one: each action makes a new state, and comparing
/// their contents would cost more than rendering.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.version == other.version
    }
}

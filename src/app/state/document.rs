//! A line on its way into the page.

use crate::worker::calls::document::Content;

/// Where a line has come from.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Origin {
    /// The example of a first visit, which the starter solves.
    FirstVisit,
    /// An example, a benchmark or a link, which its address opens again.
    Public,
    /// The browser's storage: the line's id there, and the text that was read.
    Saved { id: String, text: String },
    /// A file, a table, the generator: nothing would bring it back, so it is saved at once.
    #[default]
    Own,
}

/// A line to open.
pub struct Document {
    pub content: Content,
    pub origin: Origin,
    /// Whether to solve it at once, if it has a limit.
    pub solve: bool,
}

impl Document {
    /// The user's own line, to be solved at once.
    pub fn new(content: impl Into<Content>) -> Self {
        Self { content: content.into(), origin: Origin::Own, solve: true }
    }
}

/// A file as it was opened, dropped or pasted.
pub struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
}

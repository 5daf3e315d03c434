//! Something that the user should know.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Goes away by itself.
    Done,
    Note,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub tone: Tone,
    pub title: String,
    /// Each line is a paragraph.
    pub detail: String,
}

impl Notice {
    pub fn done(title: impl Into<String>) -> Self {
        Self { tone: Tone::Done, title: title.into(), detail: String::new() }
    }

    pub fn note(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { tone: Tone::Note, title: title.into(), detail: detail.into() }
    }

    pub fn error(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { tone: Tone::Error, title: title.into(), detail: detail.into() }
    }
}

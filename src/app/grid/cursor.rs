//! Where the cursor is, and what is being typed there.

/// A row and a column.
pub type Spot = (usize, usize);

#[derive(Default)]
pub(super) struct Typing {
    /// What has been typed at the cursor, or the text that F2 opened there.
    pub draft: Option<String>,
    pub sent: Vec<(Spot, String)>,
    pub wants_focus: bool,
    /// Where the cursor has been sent. Yew may pause before it draws that, and keys can come in between.
    pub heading: Option<Spot>,
    /// Set by Escape, so that Tab leaves the table.
    pub leaving: bool,
    /// The column where a run of Tabs began, to which Enter returns.
    pub margin: Option<usize>,
    pub summons: u32,
}

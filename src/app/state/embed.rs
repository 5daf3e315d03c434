//! What the compact view shows.

/// A group of controls that an embedding page can offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Solve,
    Limits,
    Algorithm,
    Pace,
}

impl Control {
    pub const ALL: [Self; 4] = [Self::Solve, Self::Limits, Self::Algorithm, Self::Pace];

    /// The name in `&controls=`.
    pub fn id(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Limits => "limits",
            Self::Algorithm => "algorithm",
            Self::Pace => "pace",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Solve => "Solve and Stop",
            Self::Limits => "Cycle time and stations",
            Self::Algorithm => "Choice of algorithm",
            Self::Pace => "Pause, step and speed",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Embed {
    /// The ids of the pictures.
    pub pictures: Vec<String>,
    pub controls: Vec<Control>,
    /// Balance by hand first, then reveal the optimum.
    pub exercise: bool,
}

impl Default for Embed {
    fn default() -> Self {
        let pictures = vec!["graph".to_owned(), "loads".to_owned()];
        Self { pictures, controls: vec![Control::Solve, Control::Limits], exercise: false }
    }
}

//! The pictures of a line, by name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Graph,
    Loads,
    Convergence,
    Front,
    Spread,
    Floor,
    Schedule,
    Energy,
    Launch,
}

impl Kind {
    pub const ALL: [Self; 9] = [
        Self::Graph,
        Self::Loads,
        Self::Front,
        Self::Convergence,
        Self::Spread,
        Self::Floor,
        Self::Schedule,
        Self::Energy,
        Self::Launch,
    ];

    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Graph => [
                "graph",
                "Precedence graph",
                "An arrow leads from a task to one that needs it finished. Colours and corner tags are stations.",
            ],
            Self::Loads => [
                "loads",
                "Station loads",
                "Each station's tasks, stacked against the cycle time. The gap below the line is idle time.",
            ],
            Self::Convergence => {
                ["convergence", "Convergence", "The best plan so far. No plan can be below the lower bound."]
            }
            Self::Front => [
                "front",
                "Pareto front",
                "No plan found beats any of these in every objective. Click one to see it.",
            ],
            Self::Spread => [
                "spread",
                "Population",
                "A dot for each member. As they gather at the left, the search loses its variety.",
            ],
            Self::Floor => {
                ["floor", "Floor layout", "The line from above, with each station's share of the cycle time."]
            }
            Self::Schedule => [
                "schedule",
                "Schedule",
                "When each task is worked on within one cycle, with setups and waits.",
            ],
            Self::Energy => [
                "energy",
                "Energy",
                "What each station draws while working and on standby; seconds and kW give kJ.",
            ],
            Self::Launch => ["launch", "Launch sequence", "The order in which the models go onto the line."],
        }
    }

    /// Its name in addresses and file names.
    pub fn id(self) -> &'static str {
        self.words()[0]
    }

    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    /// How to read it, in a sentence or two.
    pub fn help(self) -> &'static str {
        self.words()[2]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.id() == id)
    }
}

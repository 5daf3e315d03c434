//! The metrics of a plan, by name, and the goal that ranks plans by them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

macro_rules! metrics {
    ($($variant:ident, $name:literal, $label:literal, $help:literal;)*) => {
        /// A number that describes a plan.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum Metric {
            $(#[doc = $help] #[serde(rename = $name)] $variant,)*
        }

        impl Metric {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in JSON and on the command line.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The name on screen.
            pub(crate) fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }

            /// What it means, in a sentence.
            pub(crate) fn help(self) -> &'static str {
                match self { $(Self::$variant => $help,)* }
            }
        }
    };
}

metrics! {
    Stations, "stations", "Stations", "The stations in use, counting parallel copies.";
    Positions, "positions", "Positions", "The length of the line; a two-sided position holds up to two stations.";
    CycleTime, "cycle_time", "Cycle time", "The longest time that any station needs, waits and setups included.";
    CycleTimeSum, "cycle_time_sum", "Sum of cycle times", "The models' own cycle times, added up.";
    ShiftTime, "shift_time", "Shift time", "The cycle time multiplied by the total demand.";
    Capacity, "capacity", "Capacity", "Stations multiplied by the cycle time: the less, the more efficient.";
    Efficiency, "efficiency", "Efficiency", "Work divided by stations times the cycle time reached.";
    EfficiencyAtLimit, "efficiency_at_limit", "Efficiency at the given cycle", "Work divided by stations times the given cycle time, as textbooks count it.";
    IdleTime, "idle_time", "Idle time", "The time per cycle that stations do not spend on tasks, against the given cycle time if there is one.";
    Smoothness, "smoothness", "Smoothness", "How unevenly the stations are loaded; 0 is perfectly even.";
    Resources, "resources", "Resources", "Tools and machines, added up over the stations.";
    Workers, "workers", "Workers", "The people in all crews.";
    IdleEnergy, "idle_energy", "Idle energy", "The energy that equipment draws on standby in an hour; seconds and kW give kJ.";
    Energy, "energy", "Energy", "The energy that the robots draw per cycle, working and on standby, added up over the models.";
    RateVariation, "rate_variation", "Rate variation", "How far the launch sequence strays from an even mix of the models.";
    Moves, "moves", "Moves", "The tasks that change station from the current plan.";
    Fitness, "fitness", "Fitness", "The weighted sum of the goal's objectives, each scaled to about 0 to 1.";
}

/// What a metric is measured in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Count,
    /// The problem's time unit.
    Time,
    /// From 0 to 1, shown as a percentage.
    Share,
    /// Any other number, shown as it is.
    Plain,
}

/// The two sizes of a line, which its limits cap and a goal trades against each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Cycle,
    /// Their product.
    Both,
}

impl Metric {
    pub(crate) fn unit(self) -> Unit {
        use Metric::*;
        match self {
            Stations | Positions | Resources | Workers | Moves => Unit::Count,
            CycleTime | CycleTimeSum | ShiftTime | Capacity | IdleTime | Smoothness => Unit::Time,
            Efficiency | EfficiencyAtLimit => Unit::Share,
            IdleEnergy | Energy | RateVariation | Fitness => Unit::Plain,
        }
    }

    pub(crate) fn is_count(self) -> bool {
        self.unit() == Unit::Count
    }

    pub(crate) fn is_time(self) -> bool {
        self.unit() == Unit::Time
    }

    /// Whether less of it is better, so that a goal can minimize it.
    pub(crate) fn is_objective(self) -> bool {
        use Metric::*;
        match self {
            Stations | Positions | CycleTime | CycleTimeSum | ShiftTime | Capacity | IdleTime
            | Smoothness | Resources | Workers | IdleEnergy | Energy | RateVariation | Moves => true,
            Efficiency | EfficiencyAtLimit | Fitness => false,
        }
    }

    /// The size of the line that minimizing it asks to shrink, if it measures nothing else.
    pub(crate) fn dimension(self) -> Option<Dimension> {
        use Metric::*;
        match self {
            Stations | Positions => Some(Dimension::Length),
            CycleTime | CycleTimeSum | ShiftTime => Some(Dimension::Cycle),
            Capacity => Some(Dimension::Both),
            Efficiency | EfficiencyAtLimit | IdleTime | Smoothness | Resources | Workers | IdleEnergy
            | Energy | RateVariation | Moves | Fitness => None,
        }
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Metric {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_lowercase().replace('-', "_");
        Self::ALL.iter().copied().find(|metric| metric.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().filter(|m| m.is_objective()).map(|m| m.name()).collect();
            format!("\"{text}\" is not a metric; choose from {}", names.join(", "))
        })
    }
}

/// How several objectives are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The first objective decides, the second breaks its ties, and so on.
    #[default]
    InOrder,
    /// A weighted sum of the normalised objectives.
    Weighted,
    /// Every plan that no other beats in all objectives.
    Pareto,
}

/// What to minimize. With no objectives, any feasible plan will do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Goal {
    #[serde(default)]
    pub minimize: Vec<Metric>,
    #[serde(default)]
    pub method: Method,
    /// One per objective. Left out, they are equal; a validated weighted goal always has them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<f64>,
}

impl Goal {
    pub fn in_order(minimize: &[Metric]) -> Self {
        Self { minimize: minimize.to_vec(), ..Self::default() }
    }

    /// The objective that a lower bound refers to.
    pub fn first(&self) -> Option<Metric> {
        self.minimize.first().copied()
    }
}

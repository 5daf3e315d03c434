//! The tagged format of the public benchmarks (`.alb`): sections such as `<task times>`, for straight,
//! two-sided and robotic lines.

mod fields;
mod read;
mod write;

pub(super) use read::read;
pub use write::write;

use super::lines::{TextLine, lines};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tag {
    Tasks,
    CycleTime,
    Stations,
    MatedStations,
    OrderStrength,
    RobotTypes,
    RobotLimits,
    Times,
    Directions,
    Precedence,
    RobotSetups,
    End,
}

/// In the order of [`Tag`].
const TAGS: [(Tag, &str); 12] = [
    (Tag::Tasks, "number of tasks"),
    (Tag::CycleTime, "cycle time"),
    (Tag::Stations, "number of stations"),
    (Tag::MatedStations, "mated-station number"),
    (Tag::OrderStrength, "order strength"),
    (Tag::RobotTypes, "type of the robots"),
    (Tag::RobotLimits, "limit of the robots"),
    (Tag::Times, "task times"),
    (Tag::Directions, "task directions"),
    (Tag::Precedence, "precedence relations"),
    (Tag::RobotSetups, "setup time between tasks by robots"),
    (Tag::End, "end"),
];

impl Tag {
    fn named(name: &str) -> Option<Self> {
        let letters =
            |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        let name = letters(name);
        TAGS.iter().find(|(_, known)| letters(known) == name).map(|(tag, _)| *tag)
    }
}

impl std::fmt::Display for Tag {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "<{}>", TAGS[*self as usize].1)
    }
}

/// The name of the section that a line opens, and whatever follows it on that line.
fn heading(line: TextLine<'_>) -> Option<(&str, &str)> {
    line.text.strip_prefix('<')?.split_once('>')
}

pub(super) fn recognises(text: &str) -> bool {
    let known = |(name, _)| Tag::named(name).is_some_and(|tag| tag != Tag::End);
    lines(text).take(200).filter_map(heading).any(known)
}

//! The textbook rules. Each fills one station after another, and differs from the others only in which
//! ready task it takes; [`trace`] records those choices as the table that students write.

mod hoffmann;
mod pass;
mod priority;
mod search;
#[cfg(test)]
mod tests;
mod trace;

pub use pass::sequences;
pub(super) use trace::trace;
pub use trace::{Candidate, Eligibility, Trace, TraceStep};

use super::{Algorithm, Build, Family};
use crate::model::Budget;
use pass::{LOADS, Rule, TIES};
use priority::Priority;
use search::start;

const fn rule(
    id: &'static str,
    name: &'static str,
    citation: &'static str,
    summary: &'static str,
    build: Build,
) -> Algorithm {
    // A rule ends by itself; the limit is for Hoffmann's on thousands of tasks.
    let budget = Budget { seconds: Some(60.0), evaluations: None, iterations: None };
    Algorithm { id, name, family: Family::Rule, summary, citation, parameters: &[TIES], budget, build }
}

pub const RPW: Algorithm = rule(
    "rpw",
    "Ranked positional weight",
    "Helgeson and Birnie (1961)",
    "A task's weight is its own time plus the times of all the tasks that follow it. Each station takes the \
     heaviest ready task that fits, until none does.",
    |from, _| start(Rule::By(Priority::PositionalWeight), from),
);
pub const LONGEST_TASK: Algorithm = rule(
    "longest-task",
    "Longest task first",
    "Moodie and Young (1965)",
    "Each station takes the longest ready task that fits, which saves the short ones for filling gaps. It is \
     also known as the largest candidate rule.",
    |from, _| start(Rule::By(Priority::LongestTask), from),
);
pub const SHORTEST_TASK: Algorithm = rule(
    "shortest-task",
    "Shortest task first",
    "",
    "Each station takes the shortest ready task that fits. It uses up the fillers early, so it mostly serves \
     to show why the choice of rule matters.",
    |from, _| start(Rule::By(Priority::ShortestTask), from),
);
pub const MOST_FOLLOWERS: Algorithm = rule(
    "most-followers",
    "Most followers first",
    "",
    "Each station takes the ready task with the most tasks after it, directly or not, which keeps many \
     choices open.",
    |from, _| start(Rule::By(Priority::MostFollowers), from),
);
pub const FEWEST_FOLLOWERS: Algorithm = rule(
    "fewest-followers",
    "Fewest followers first",
    "",
    "Each station takes the ready task with the fewest tasks after it, directly or not, and so finishes one \
     branch of the graph before it starts another.",
    |from, _| start(Rule::By(Priority::FewestFollowers), from),
);
pub const KILBRIDGE_WESTER: Algorithm = rule(
    "kilbridge-wester",
    "Kilbridge and Wester's columns",
    "Kilbridge and Wester (1961)",
    "Draws the graph in columns, each task as far left as its predecessors allow. Each station takes tasks \
     from the earliest column, and within a column the longest that fits.",
    |from, _| start(Rule::By(Priority::Column), from),
);
pub const COMSOAL: Algorithm = Algorithm {
    parameters: &[],
    budget: Budget { seconds: None, evaluations: None, iterations: Some(1_000) },
    ..rule(
        "comsoal",
        "COMSOAL",
        "Arcus (1966)",
        "Each station takes one of the ready tasks that fit, at random. The whole line is built many times \
         over, and the best plan is kept.",
        |from, _| start(Rule::Comsoal, from),
    )
};
pub const HOFFMANN: Algorithm = Algorithm {
    parameters: &[TIES, LOADS],
    ..rule(
        "hoffmann",
        "Hoffmann's fullest station",
        "Hoffmann (1963)",
        "For each station in turn, goes through the sets of tasks that could form it and takes the one that \
         leaves the least idle time.",
        |from, _| start(Rule::Hoffmann, from),
    )
};

const RULES: [(&Algorithm, Rule); 8] = [
    (&RPW, Rule::By(Priority::PositionalWeight)),
    (&LONGEST_TASK, Rule::By(Priority::LongestTask)),
    (&SHORTEST_TASK, Rule::By(Priority::ShortestTask)),
    (&MOST_FOLLOWERS, Rule::By(Priority::MostFollowers)),
    (&FEWEST_FOLLOWERS, Rule::By(Priority::FewestFollowers)),
    (&KILBRIDGE_WESTER, Rule::By(Priority::Column)),
    (&COMSOAL, Rule::Comsoal),
    (&HOFFMANN, Rule::Hoffmann),
];

//! The sizes past which an experiment is refused. A file, a link and each line of a log also keep within
//! [`crate::model::limits::FILE_BYTES`].

pub const PROBLEMS: usize = 10_000;
/// Algorithms × combinations of their parameters × budgets. Tables have a column for each.
pub const ENTRANTS: usize = 200;
/// Problems × entrants × runs of each. The largest study has 100,440.
pub const RUNS: u64 = 250_000;
/// Characters in a problem's name, which tables repeat for every run.
pub const NAME: usize = 300;
/// Objectives of a Pareto goal. The time that a hypervolume takes grows exponentially with them.
pub const FRONT_OBJECTIVES: usize = 5;

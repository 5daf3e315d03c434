//! The sizes past which input is refused, each checked before anything of that size is allocated.

/// Tasks in a problem.
pub const TASKS: usize = 10_000;
/// Precedence arcs, redundant ones included.
pub const ARCS: usize = 1_000_000;
/// Positions on a line.
pub const POSITIONS: u32 = 20_000;
/// Product models.
pub const MODELS: usize = 100;
/// Robot types.
pub const ROBOTS: usize = 200;
/// Distinct resources, and distinct workers.
pub const NAMES: usize = 10_000;
/// Bytes in the id of a task, a model, a robot, a resource or a worker.
pub const ID_BYTES: usize = 500;
/// Resources, workers and allowed positions, added up over the tasks that list them.
pub const MENTIONS: usize = 1_000_000;
/// Pairs of tasks that rules relate. A group of n tasks is n - 1 pairs together, and n (n - 1) ÷ 2 apart.
pub const RULE_PAIRS: usize = 1_000_000;
/// Tasks that a plan lists, and likewise workers. A faulty plan repeats some; times [`TICKS`], this still
/// fits an `i64`.
pub const PLAN_ENTRIES: usize = 2 * TASKS;
/// Entries in the tables of task times: tasks × robot types × scheduled models.
pub const TIME_ENTRIES: usize = 10_000_000;
/// Entries in the tables of setup times: tasks² × robot types × scheduled models.
pub const SETUP_ENTRIES: usize = 20_000_000;
/// Total demand over all models.
pub const DEMAND: u64 = 10_000_000;
/// Parallel copies of one station. Exact time needs a scale that every count up to this one divides.
pub const COPIES: u32 = 16;
/// Objectives in a goal.
pub const OBJECTIVES: usize = 8;
/// Bytes in a file or a link, also after decompression.
pub const FILE_BYTES: usize = 64 << 20;
/// Ticks in the cycle time, and in all work and setups together. Times [`POSITIONS`], it fits an `i64`.
pub const TICKS: i64 = 100_000_000_000_000;

/// What to tell the user of an id past [`ID_BYTES`].
pub fn long_id() -> String {
    format!("an id is longer than {ID_BYTES} bytes; shorten it")
}

//! Builds a plan task by task and position by position, knowing what is ready and what fits. Every
//! decoder and textbook rule is a loop over it, so each of them handles every feature of a line.

mod crews;
mod lanes;
mod mates;
mod positions;
mod ready;
mod ties;

use std::collections::VecDeque;
use std::sync::Arc;

use super::Genes;
use crate::model::{Layout, Plan, Problem, RobotId, Station, TaskId, Time};
use crate::search::Deadline;
use crews::Crews;
use ready::Ready;
use ties::Ties;

/// One station in one variant. Its tasks form a ring, since the last is followed by the first. New tasks
/// go between `ends`: after the outgoing ones, and before those on the return leg of a U.
#[derive(Clone, Copy, Default)]
struct Lane {
    /// All its time but the setup between `ends`.
    clock: Time,
    ends: Option<(TaskId, TaskId)>,
}

/// What came of trying a task at the open position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Placed,
    TooLong,
    /// A rule or the station's robot keeps it out, or the tasks that must come with it do not fit.
    Barred,
}

#[derive(Clone, Copy, Default)]
struct Spot {
    /// 0 until the task is placed.
    position: u32,
    side: u8,
    returning: bool,
}

/// A moment within one position, to which [`Builder::restore`] returns.
#[derive(Clone, Copy)]
pub struct Mark {
    placed: usize,
    saved: usize,
    copies: u32,
}

pub struct Builder {
    problem: Arc<Problem>,
    deadline: Deadline,
    pool: Vec<RobotId>,
    /// The robots on offer are all that the line may use.
    pool_is_all: bool,
    /// One station a position, one set of times, and no setups, copies or rules: loads just add up.
    additive: bool,
    both_ends: bool,
    ties: Ties,
    crews: Crews,

    flags: Vec<bool>,
    cycle: Time,
    strict_sides: bool,

    ready: Ready,
    spots: Vec<Spot>,
    sequence: Vec<TaskId>,

    position: u32,
    /// The tasks placed before the open position.
    opened_at: usize,
    robots: [Option<RobotId>; 2],
    /// Whether each of `robots` came from the queue, and is not one too many.
    queued: [bool; 2],
    queue: VecDeque<RobotId>,
    copies: u32,
    /// By variant, then side.
    lanes: Vec<Lane>,
    saved: Vec<Lane>,
    /// On a two-sided line, by variant, then task.
    finishes: Vec<Time>,
    /// By variant, the moment at which a synchronous pair starts, while it is being placed.
    floors: Vec<Time>,

    plan: Plan,
    spare: Vec<Station>,
    doubtful: bool,
}

impl Builder {
    /// `pool` holds the robots on offer, which the genes put in order.
    pub fn new(problem: &Arc<Problem>, pool: &[RobotId], deadline: Deadline) -> Self {
        let problem = Arc::clone(problem);
        let (tasks, variants, features) = (problem.tasks().len(), problem.variants(), problem.features());
        let two_sided = problem.layout() == Layout::TwoSided;
        let allowed: Option<u64> = problem.robots().iter().map(|robot| robot.count.map(u64::from)).sum();
        Self {
            pool: pool.to_vec(),
            pool_is_all: features.robots && allowed == Some(pool.len() as u64),
            additive: !(two_sided || variants > 1 || features.setups || features.copies || features.rules),
            both_ends: problem.layout() == Layout::U,
            ties: Ties::new(&problem),
            crews: Crews::new(&problem),
            flags: Vec::new(),
            cycle: Time::ZERO,
            strict_sides: false,
            ready: Ready::new(&problem),
            spots: vec![Spot::default(); tasks],
            sequence: Vec::new(),
            position: 0,
            opened_at: 0,
            robots: [None; 2],
            queued: [false; 2],
            queue: VecDeque::new(),
            copies: 1,
            lanes: vec![Lane::default(); 2 * variants],
            saved: Vec::new(),
            finishes: vec![Time::ZERO; if two_sided { variants * tasks } else { 0 }],
            floors: vec![Time::ZERO; variants],
            plan: Plan::default(),
            spare: Vec::new(),
            doubtful: false,
            problem,
            deadline,
        }
    }

    /// Begins a plan. With `strict_sides`, a task that can go on either side goes where its flag says.
    pub fn start(&mut self, genes: &Genes, cycle: Time, strict_sides: bool) {
        (self.cycle, self.strict_sides) = (cycle, strict_sides);
        self.ready.reset(&genes.order);
        self.flags.clone_from(&genes.flags);
        self.spots.fill(Spot::default());
        self.queue.clear();
        self.queue.extend(genes.robots.iter().map(|&index| self.pool[index as usize]));
        self.sequence.clear();
        self.spare.extend(self.plan.stations.drain(..).rev());
        self.crews.reset();
        self.doubtful = self.problem.features().rules || self.problem.features().workers;
        self.position = 0;
        self.open();
    }

    /// Whether the run's time is up, so that no more should go into looking for a task that fits.
    #[inline]
    pub fn is_overdue(&self) -> bool {
        self.deadline.has_passed()
    }

    pub fn is_complete(&self) -> bool {
        self.sequence.len() == self.spots.len()
    }

    /// The tasks placed so far, in that order.
    pub fn sequence(&self) -> &[TaskId] {
        &self.sequence
    }

    /// The tasks at the open position.
    pub fn load(&self) -> &[TaskId] {
        &self.sequence[self.opened_at..]
    }

    pub fn position(&self) -> u32 {
        self.position
    }

    /// Whether a placed task is on the return leg of a U, and the index of its side.
    pub fn leg_and_side(&self, task: TaskId) -> (bool, usize) {
        (self.spots[task.index()].returning, self.spots[task.index()].side.into())
    }

    /// The plan, once [`Self::finish`] has been called.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// False if the plan is sure to be feasible, so that a search can save itself the check.
    pub fn is_doubtful(&self) -> bool {
        self.doubtful
    }

    /// The ready task of highest priority among those of rank `from` or later; `from` moves past it.
    #[inline]
    pub fn next_ready(&self, from: &mut usize) -> Option<TaskId> {
        self.ready.next(from)
    }

    /// Places a ready task at the open position if it fits, with any tasks that must come with it.
    #[inline]
    pub fn place(&mut self, task: TaskId) -> Fit {
        let returning = self.ready.waiting(task)[0] > 0;
        if self.additive {
            self.place_by_sum(task, returning)
        } else if self.ties.binds(task) {
            self.place_with_mates(task, returning, false)
        } else {
            self.place_alone(task, returning, false)
        }
    }

    /// What [`Self::place`] would say, with nothing changed.
    pub fn probe(&mut self, task: TaskId) -> Fit {
        let mark = self.save();
        let fit = self.place(task);
        self.restore(mark);
        fit
    }

    pub fn save(&mut self) -> Mark {
        let mark = Mark { placed: self.sequence.len(), saved: self.saved.len(), copies: self.copies };
        self.saved.extend_from_slice(&self.lanes);
        mark
    }

    /// Takes back what was placed since the mark, which is used up with all later ones.
    pub fn restore(&mut self, mark: Mark) {
        for index in (mark.placed..self.sequence.len()).rev() {
            self.set_spot(self.sequence[index], Spot::default());
        }
        self.sequence.truncate(mark.placed);
        let width = self.lanes.len();
        self.lanes.copy_from_slice(&self.saved[mark.saved..][..width]);
        self.saved.truncate(mark.saved);
        self.copies = mark.copies;
    }

    #[inline]
    fn record(&mut self, task: TaskId, side: usize, returning: bool) {
        self.sequence.push(task);
        self.set_spot(task, Spot { position: self.position, side: side as u8, returning });
    }

    #[inline]
    fn set_spot(&mut self, task: TaskId, spot: Spot) {
        self.spots[task.index()] = spot;
        self.ready.set_placed(self.problem.graph(), task, spot.position > 0);
    }
}

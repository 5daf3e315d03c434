//! What the robotic search knows about a line whatever the cycle time.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use crate::model::{Plan, Problem, RobotId, Station, TaskId, Timing, limits};
use crate::search::auto::network::Network;
use crate::search::auto::question::{Found, Question};
use crate::search::bounds::packing;

/// The time of a task that a robot cannot do: more than any cycle, yet safe to add up.
pub const NEVER: i64 = 2 * limits::TICKS;

/// The robots in use: each kind that is in short supply has a run of bits, filled from the lowest.
pub type Stock = u128;

/// A robot type, or the one kind of station that a line without robots has.
pub struct Kind {
    pub robot: Option<RobotId>,
    pub times: Vec<i64>,
    /// About the setup that a task has in a well-ordered station.
    pub usual_setup: f32,
    /// Its bits in a [`Stock`]; none if there are enough for every station.
    bits: Stock,
}

impl Kind {
    /// The stock with one more of this kind in use, if one is left.
    #[inline]
    pub fn take(&self, stock: Stock) -> Option<Stock> {
        let free = self.bits & !stock;
        (free != 0 || self.bits == 0).then(|| stock | (free & free.wrapping_neg()))
    }

    /// How many are left, counting at most `enough`.
    pub fn left(&self, stock: Stock, enough: u32) -> u32 {
        if self.bits == 0 { enough } else { (self.bits & !stock).count_ones().min(enough) }
    }
}

/// A station of a plan in the making: its kind, and its tasks in working order.
#[derive(Clone, Default)]
pub struct Post {
    pub kind: usize,
    pub tasks: Vec<u16>,
}

/// Tasks keep the numbers that the problem gives them.
pub struct Fleet<const W: usize> {
    problem: Arc<Problem>,
    pub network: Network<W>,
    pub kinds: Vec<Kind>,
    pub has_setups: bool,
    pub most_stations: u32,
    pub longest_cycle: i64,
    /// Of the tasks' least times, the sums of the 0, 1, 2, … longest.
    pub prefix_work: Vec<i64>,
    /// The width of the last beam that found a plan: a narrower one would hardly find a better.
    pub proven_width: Cell<usize>,
    /// The last plan found.
    pub incumbent: RefCell<Vec<Post>>,
    /// A question at which a plan exists if setups are left out, so that no proof lies above it.
    pub unprovable: Cell<Option<Question>>,
}

impl<const W: usize> Fleet<W> {
    pub fn new(problem: Arc<Problem>) -> Option<Self> {
        let tasks = problem.tasks().len();
        let stations = problem.position_limit().map_or(tasks as u32, |limit| limit.min(tasks as u32));
        let robots: Vec<_> =
            if problem.features().robots { problem.usable_robots().map(Some).collect() } else { vec![None] };
        let (mut kinds, mut bits_used, mut supply) = (Vec::new(), 0, 0);
        let mut longest = vec![0; tasks];
        for robot in robots {
            let count = robot.and_then(|robot| problem.robot(robot).count).filter(|&count| count < stations);
            supply += count.unwrap_or(stations);
            bits_used = Some(bits_used + count.unwrap_or(0)).filter(|&bits| bits < Stock::BITS)?;
            let bits = count.map_or(0, |count| ((1 << count) - 1) << (bits_used - count));
            let timing = problem.timing(robot, 0);
            let mut setup_sum = 0.0;
            for from in problem.task_ids() {
                let setups =
                    problem.task_ids().filter(|_| timing.has_setups()).map(|to| timing.setup(from, to).0);
                let (sum, most) = setups.fold((0, 0), |(sum, most), setup| (sum + setup, setup.max(most)));
                setup_sum += sum as f64;
                longest[from.index()] = (timing.time(from).0 + most).max(longest[from.index()]);
            }
            let times = problem
                .task_ids()
                .map(|task| if timing.can_do(task) { timing.time(task).0 } else { NEVER })
                .collect();
            kinds.push(Kind {
                robot,
                times,
                usual_setup: (0.4 * setup_sum / (tasks * tasks) as f64) as f32,
                bits,
            });
        }
        let mut least: Vec<_> = problem.task_ids().map(|task| problem.nominal_time(task).0).collect();
        least.sort_unstable_by(|one, other| other.cmp(one));
        Some(Self {
            network: Network::new(problem.graph(), problem.task_ids().collect()),
            kinds,
            has_setups: problem.features().setups,
            most_stations: stations.min(supply),
            longest_cycle: longest.iter().sum(),
            prefix_work: packing::prefix_sums(&least),
            proven_width: Cell::new(1),
            incumbent: RefCell::default(),
            unprovable: Cell::new(None),
            problem,
        })
    }

    #[inline]
    pub fn timing(&self, kind: usize) -> &Timing {
        self.problem.timing(self.kinds[kind].robot, 0)
    }

    /// The time that a kind takes for a round of tasks, setups included.
    pub fn load(&self, kind: usize, tasks: &[u16]) -> i64 {
        let (timing, times) = (self.timing(kind), &self.kinds[kind].times);
        let before = tasks.last().into_iter().chain(tasks);
        tasks
            .iter()
            .zip(before)
            .map(|(&task, &before)| times[usize::from(task)] + setup(timing, before, task))
            .sum()
    }

    pub fn plan(&self, posts: &[Post]) -> Found {
        let station = |(position, post): (u32, &Post)| Station {
            robot: self.kinds[post.kind].robot,
            ..Station::new(position, post.tasks.iter().map(|&task| TaskId(task.into())).collect())
        };
        let stations: Vec<_> =
            (1..).zip(posts.iter().filter(|post| !post.tasks.is_empty())).map(station).collect();
        let cycle = posts.iter().map(|post| self.load(post.kind, &post.tasks)).max().unwrap_or(0);
        Found {
            reached: Question { positions: stations.len() as u32, cycle },
            plan: Plan { stations, model_sequence: Vec::new() },
        }
    }
}

#[inline]
pub fn setup(timing: &Timing, from: u16, to: u16) -> i64 {
    timing.setup(TaskId(from.into()), TaskId(to.into())).0
}

/// The least setup time that a task adds to a round if it goes in at one of `places`, and that place.
#[inline]
pub fn cheapest_place(
    timing: &Timing,
    round: &[u16],
    task: u16,
    places: std::ops::RangeInclusive<usize>,
) -> (i64, usize) {
    let (first, last) = places.into_inner();
    if !timing.has_setups() || round.is_empty() {
        return (0, first);
    }
    let mut best = (i64::MAX, first);
    let mut before = round[first.checked_sub(1).unwrap_or(round.len() - 1)];
    for place in first..last + 1 {
        let after = *round.get(place).unwrap_or(&round[0]);
        let added = setup(timing, before, task) + setup(timing, task, after) - setup(timing, before, after);
        if added < best.0 {
            best = (added, place);
        }
        before = after;
    }
    best
}

//! What one stop does to one workpiece: the evaluator's schedule, but with task times that may vary.

use std::collections::{BTreeMap, BTreeSet};

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Problem, Station, TaskId};

/// A task time in ticks: fixed, or lognormal, which is never negative and has the long right tail of
/// manual work.
#[derive(Clone, Copy)]
struct Duration {
    mean: f64,
    /// The standard deviation of its logarithm.
    sigma: f64,
}

impl Duration {
    fn new(mean: f64, deviation: f64) -> Self {
        let ratio = if mean > 0.0 { deviation / mean } else { 0.0 };
        Self { mean, sigma: libm::log1p(ratio * ratio).sqrt() }
    }

    fn draw(self, random: &mut Xoshiro256PlusPlus) -> f64 {
        if self.sigma == 0.0 {
            return self.mean;
        }
        // Box and Muller's transform, through libm so that every platform draws the same times.
        let radius = (-2.0 * libm::log(1.0 - random.random::<f64>())).sqrt();
        let normal = radius * libm::cos(std::f64::consts::TAU * random.random::<f64>());
        self.mean * libm::exp(self.sigma * (normal - self.sigma / 2.0))
    }
}

struct Step {
    side: usize,
    time: Duration,
    /// The setup that follows it.
    setup: f64,
    /// The last step of the other side that it waits for. A side ends its steps in order, so one is enough.
    after: Option<usize>,
    /// Whether it starts together with the next step.
    synchronous: bool,
}

/// The steps of one or two stations for one model, each after all that it waits for.
pub(super) struct Operation {
    steps: Vec<Step>,
}

/// A task in the order of a stop's work, which is the same for every model.
pub(super) struct Turn {
    task: TaskId,
    side: usize,
    synchronous: bool,
    /// The turns of its predecessors. A lone station never waits for any, so there they are left out.
    after: Vec<usize>,
}

/// The tasks of a position with their sides, in an order in which they can be done; a synchronous pair
/// is adjacent, and its first is flagged. The plan has no deadlock.
fn interleave(problem: &Problem, stations: &[Station]) -> Vec<(TaskId, usize, bool)> {
    let sides = stations
        .iter()
        .enumerate()
        .flat_map(|(side, station)| station.tasks.iter().map(move |&task| (task, side)));
    let mut pending: BTreeMap<TaskId, usize> = sides.collect();
    let (mut next, mut order) = ([0; 2], Vec::new());
    loop {
        let head = |side: usize| {
            let task = *stations.get(side)?.tasks.get(next[side])?;
            let waits = problem
                .graph()
                .predecessors(task)
                .iter()
                .any(|before| pending.get(before) == Some(&(1 - side)));
            (!waits).then_some(task)
        };
        let turn = |side: usize| {
            let task = head(side)?;
            match problem.task(task).partner.filter(|partner| pending.get(partner) == Some(&(1 - side))) {
                None => Some(vec![(task, side, false)]),
                Some(partner) => {
                    (head(1 - side)? == partner).then(|| vec![(task, side, true), (partner, 1 - side, false)])
                }
            }
        };
        let Some(steps) = turn(0).or_else(|| turn(1)) else { return order };
        for step in steps {
            pending.remove(&step.0);
            next[step.1] += 1;
            order.push(step);
        }
    }
}

/// The work of a position's stations on one leg.
pub(super) fn turns(problem: &Problem, stations: &[Station], returning: bool) -> Vec<Turn> {
    let on_return: BTreeSet<_> = stations.iter().flat_map(|station| &station.return_tasks).collect();
    let (mut turns, mut places) = (Vec::new(), BTreeMap::new());
    for (task, side, synchronous) in interleave(problem, stations) {
        if on_return.contains(&task) == returning {
            let before = if stations.len() > 1 { problem.graph().predecessors(task) } else { &[] };
            let after = before.iter().filter_map(|before| places.get(before).copied()).collect();
            places.insert(task, turns.len());
            turns.push(Turn { task, side, synchronous, after });
        }
    }
    turns
}

impl Operation {
    /// The `turns` of a position's stations for one variant. `deviation` gives a task's standard deviation
    /// from its mean time, both in ticks.
    pub fn new(
        problem: &Problem,
        stations: &[Station],
        turns: &[Turn],
        variant: usize,
        deviation: &dyn Fn(TaskId, f64) -> f64,
    ) -> Self {
        let timing = |side: usize| problem.timing(stations[side].robot, variant);
        let is_done = |side: usize, task| !problem.skips_zero_times() || timing(side).time(task).0 > 0;
        let mut setups = BTreeMap::new();
        for (side, station) in stations.iter().enumerate() {
            let done: Vec<_> = station.tasks.iter().copied().filter(|&task| is_done(side, task)).collect();
            let pairs = done.iter().zip(done.iter().cycle().skip(1));
            setups.extend(pairs.map(|(&task, &next)| (task, timing(side).setup(task, next).0 as f64)));
        }
        let mut steps = Vec::new();
        // For each turn, the step of each side that its successors wait for. A skipped task passes on those
        // of its predecessors.
        let mut awaited: Vec<[Option<usize>; 2]> = Vec::new();
        for (index, &Turn { task, side, synchronous, ref after }) in turns.iter().enumerate() {
            let mut last = [0, 1].map(|side| after.iter().filter_map(|&turn| awaited[turn][side]).max());
            if is_done(side, task) {
                let mean = timing(side).time(task).0 as f64;
                let partner = turns.get(index + 1).filter(|_| synchronous);
                last[side] = Some(steps.len());
                steps.push(Step {
                    side,
                    time: Duration::new(mean, deviation(task, mean)),
                    setup: setups.get(&task).copied().unwrap_or(0.0),
                    after: last[1 - side],
                    synchronous: partner.is_some_and(|partner| is_done(partner.side, partner.task)),
                });
            }
            awaited.push(last);
        }
        Self { steps }
    }

    pub fn varies(&self) -> bool {
        self.steps.iter().any(|step| step.time.sigma > 0.0)
    }

    /// The mean work of the busier side.
    pub fn load(&self) -> f64 {
        let mut loads = [0.0_f64; 2];
        self.steps.iter().for_each(|step| loads[step.side] += step.time.mean + step.setup);
        loads[0].max(loads[1])
    }

    /// Does the operation from `now`, reporting each side's spans of work, and returns when each side ends.
    pub fn perform(
        &self,
        now: f64,
        random: &mut Xoshiro256PlusPlus,
        finishes: &mut Vec<f64>,
        mut work: impl FnMut(usize, f64, f64),
    ) -> [f64; 2] {
        finishes.clear();
        let (mut free, mut together) = ([now; 2], None);
        for (index, step) in self.steps.iter().enumerate() {
            let ready = |step: &Step| {
                let awaited = step.after.and_then(|before| finishes.get(before));
                awaited.map_or(free[step.side], |finish| finish.max(free[step.side]))
            };
            let mut start = together.take().unwrap_or_else(|| ready(step));
            if step.synchronous {
                start = start.max(ready(&self.steps[index + 1]));
                together = Some(start);
            }
            let finish = start + step.time.draw(random);
            finishes.push(finish);
            free[step.side] = finish + step.setup;
            work(step.side, start, free[step.side]);
        }
        free
    }
}

//! Giving stations back the working order of the current plan, so that nobody is retrained for nothing.

use std::ops::Range;
use std::sync::Arc;

use super::judge::Judge;
use crate::evaluate::{Score, Tallier, Tally};
use crate::model::{Metric, Plan, Problem, Station, TaskId, Time};
use crate::search::Solution;
use crate::search::order::nearest_order;

/// The tasks that may be scheduled for one plan in the search for orders that setups and waits allow.
const MOST_STEPS: usize = 200_000;
const STEPS_PER_TASK: usize = 500;

/// The one or two stations of a position.
type Position = Vec<Station>;

/// What is known of each task, in the current plan and in the found one.
struct Orders<'a> {
    problem: &'a Problem,
    /// Its place among all tasks of the current plan, station by station.
    ranks: Vec<usize>,
    /// Whether it is still at its current station.
    stays: Vec<bool>,
    /// The index of its station within the position.
    sides: Vec<usize>,
    returns: Vec<bool>,
}

impl<'a> Orders<'a> {
    fn new(problem: &'a Problem, current: &Plan, found: &Plan) -> Self {
        let tasks = problem.tasks().len();
        let (ranks, sides) = (vec![usize::MAX; tasks], vec![0; tasks]);
        let mut orders =
            Self { problem, ranks, stays: vec![false; tasks], sides, returns: vec![false; tasks] };
        for (rank, task) in current.stations.iter().flat_map(|station| &station.tasks).enumerate() {
            orders.ranks[task.index()] = rank;
        }
        for (side, station) in positions(found).flat_map(|position| position.iter().enumerate()) {
            for &task in &station.tasks {
                orders.stays[task.index()] =
                    problem.task(task).home == Some((station.position, station.side));
                orders.sides[task.index()] = side;
            }
            station.return_tasks.iter().for_each(|task| orders.returns[task.index()] = true);
        }
        orders
    }

    /// A position with the order nearest to that of `wish`. Unless it `is_strict`, tasks from elsewhere give way.
    fn arrange(&self, mut wish: Position, is_strict: bool) -> Position {
        let tasks: Vec<_> = wish.iter_mut().flat_map(|station| station.tasks.drain(..)).collect();
        wish.iter_mut().for_each(|station| station.return_tasks.clear());
        let chain = |task: TaskId| (is_strict || self.stays[task.index()]).then(|| self.sides[task.index()]);
        for task in nearest_order(self.problem.graph(), &tasks, chain, |task| self.returns[task.index()]) {
            let station = &mut wish[self.sides[task.index()]];
            station.tasks.push(task);
            station.return_tasks.extend(self.returns[task.index()].then_some(task));
        }
        wish
    }

    /// All tasks in their current order, so that those that have moved together keep theirs too.
    fn as_today(&self, position: &[Station]) -> Position {
        let mut wish = position.to_vec();
        wish.iter_mut().for_each(|station| station.tasks.sort_by_key(|task| self.ranks[task.index()]));
        self.arrange(wish, false)
    }

    /// The tasks that stay on one side in their current order, around the others, which keep their turns.
    fn around_newcomers(&self, position: &[Station], sides: Range<usize>) -> Position {
        let mut wish = position.to_vec();
        for station in &mut wish[sides] {
            let mut staying: Vec<_> =
                station.tasks.iter().copied().filter(|task| self.stays[task.index()]).collect();
            staying.sort_by_key(|task| self.ranks[task.index()]);
            let turns = station.tasks.iter_mut().filter(|task| self.stays[task.index()]);
            turns.zip(staying).for_each(|(turn, task)| *turn = task);
        }
        self.arrange(wish, true)
    }

    /// The fewest tasks that would have to change their turn for all that stay to be in their current order.
    fn disorder(&self, position: &[Station]) -> usize {
        let of_station = |station: &Station| {
            // The least last rank of a rising sequence of each length.
            let (mut ends, mut staying) = (Vec::new(), 0);
            for task in station.tasks.iter().filter(|task| self.stays[task.index()]) {
                let rank = self.ranks[task.index()];
                match ends.partition_point(|&end| end < rank) {
                    at if at == ends.len() => ends.push(rank),
                    at => ends[at] = rank,
                }
                staying += 1;
            }
            staying - ends.len()
        };
        position.iter().map(of_station).sum()
    }

    /// The position with one task at another turn: each that stays, or else each that does not.
    fn neighbours(&self, position: &[Station], staying: bool) -> impl Iterator<Item = Position> {
        let turns = position.iter().enumerate().flat_map(move |(side, station)| {
            let turns = 0..station.tasks.len();
            let movable =
                turns.clone().filter(move |&from| self.stays[station.tasks[from].index()] == staying);
            movable.flat_map(move |from| {
                turns.clone().filter(move |&to| to != from).map(move |to| (side, from, to))
            })
        });
        turns.map(|(side, from, to)| {
            let mut wish = position.to_vec();
            let task = wish[side].tasks.remove(from);
            wish[side].tasks.insert(to, task);
            self.arrange(wish, true)
        })
    }
}

fn positions(plan: &Plan) -> impl Iterator<Item = &[Station]> {
    plan.stations.chunk_by(|one, other| one.position == other.position)
}

/// Tries other orders on one position of a plan at a time.
struct Trials<'a> {
    judge: &'a Judge,
    score: Score,
    tallier: Tallier,
    tallies: Vec<Tally>,
    /// The stations of the position at hand.
    range: Range<usize>,
    steps_left: usize,
}

impl Trials<'_> {
    /// Keeps an order if the plan is then feasible and no worse. Otherwise it returns how long the
    /// stations would take together.
    fn adopt(&mut self, position: &[Station]) -> Result<(), Time> {
        let problem = &*self.judge.problem;
        let held = self.tallies[self.range.clone()].to_vec();
        self.tallier.position(problem, position, &mut self.tallies[self.range.clone()]);
        let tried = &self.tallies[self.range.clone()];
        let is_stuck = tried[0].deadlock.is_some();
        let fits = tried.iter().all(|tally| problem.cycle_limit().is_none_or(|limit| tally.time <= limit));
        let time = if is_stuck { Time(i64::MAX) } else { tried.iter().map(|tally| tally.time).sum() };
        let is_untimed = |metric: &Metric| metric.is_count();
        let is_alike = problem.goal().minimize.iter().all(is_untimed)
            || tried.iter().zip(&held).all(|(tried, held)| tried.times == held.times);
        if !is_stuck && fits && (is_alike || self.is_no_worse()) {
            return Ok(());
        }
        self.tallies[self.range.clone()].clone_from_slice(&held);
        Err(time)
    }

    fn is_no_worse(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(self.tallies.len() / 8);
        let Judge { problem, evaluator } = self.judge;
        let score = evaluator.objective().score(&evaluator.total(problem, &self.tallies), 0.0);
        self.judge.is_no_worse(&score, &self.score)
    }

    /// Pays for one more order, if there are steps left.
    fn afford(&mut self, position: &[Station]) -> bool {
        let tasks: usize = position.iter().map(|station| station.tasks.len()).sum();
        self.steps_left = self.steps_left.saturating_sub(tasks * self.judge.problem.variants());
        self.steps_left > 0
    }

    /// The order nearest to today's that is found to do.
    fn best(&mut self, orders: &Orders, found: &[Station]) -> Position {
        let today = orders.as_today(found);
        let least = orders.disorder(&today);
        if today == found || least > orders.disorder(found) {
            return found.to_vec();
        }
        let Err(time) = self.adopt(&today) else { return today };
        let mut held = found.to_vec();
        for sides in [0..found.len(), 0..1, 1..found.len()] {
            let tried = orders.around_newcomers(&held, sides);
            if orders.disorder(&tried) < orders.disorder(&held) && self.adopt(&tried).is_ok() {
                held = tried;
            }
        }
        if orders.disorder(&held) <= least {
            return held;
        }
        self.fit_in_newcomers(orders, today, time).unwrap_or_else(|| self.approach(orders, held))
    }

    /// From today's order, moves the tasks from elsewhere to where they cost the least time, until it does.
    fn fit_in_newcomers(&mut self, orders: &Orders, mut held: Position, mut time: Time) -> Option<Position> {
        let disorder = orders.disorder(&held);
        loop {
            let mut shortest = None;
            for tried in orders.neighbours(&held, false) {
                self.afford(&tried).then_some(())?;
                match (orders.disorder(&tried) <= disorder).then(|| self.adopt(&tried)) {
                    Some(Ok(())) => return Some(tried),
                    Some(Err(shorter)) if shorter < time => (time, shortest) = (shorter, Some(tried)),
                    _ => {}
                }
            }
            held = shortest?;
        }
    }

    /// From an order that does, puts one task after another back in its turn.
    fn approach(&mut self, orders: &Orders, mut held: Position) -> Position {
        loop {
            let (disorder, mut nearer) = (orders.disorder(&held), None);
            for tried in orders.neighbours(&held, true) {
                if disorder == 0 || !self.afford(&tried) {
                    break;
                }
                if orders.disorder(&tried) < disorder && self.adopt(&tried).is_ok() {
                    nearer = Some(tried);
                    break;
                }
            }
            let Some(nearer) = nearer else { return held };
            held = nearer;
        }
    }
}

/// `None` without a current plan.
pub fn restore(judge: &mut Judge, found: &Solution) -> Option<Solution> {
    let problem = Arc::clone(&judge.problem);
    let orders = Orders::new(&problem, problem.current()?, &found.plan);
    let plan = |stations| Plan { stations, model_sequence: Vec::new() };
    // Without setups and waits, an order costs nothing and this is all.
    let stations = positions(&found.plan).flat_map(|position| orders.as_today(position)).collect();
    judge.approve(plan(stations), found).or_else(|| {
        judge.evaluator.measure(&problem, &found.plan);
        let mut trials = Trials {
            judge,
            score: found.score,
            tallier: Tallier::new(&problem),
            tallies: judge.evaluator.tallies().to_vec(),
            range: 0..0,
            steps_left: MOST_STEPS.min(STEPS_PER_TASK * problem.tasks().len()),
        };
        let mut stations = Vec::new();
        for position in positions(&found.plan) {
            trials.range = stations.len()..stations.len() + position.len();
            stations.extend(trials.best(&orders, position));
        }
        judge.approve(plan(stations), found)
    })
}

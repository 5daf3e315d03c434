//! What is known about a line at one cycle time: the bounds that prune its states.

use std::rc::Rc;

use super::line::StraightLine;
use crate::search::bounds::packing::{self, Weighing};
use crate::search::effort::Effort;
use crate::search::stations::limits::Limits;
use crate::search::stations::network::Direction;
use crate::search::stations::set::Set;

/// Past this many tasks, tails look at direct successors only: the full bound is quadratic.
const FULL_TAILS: usize = 2_000;
const LANES: usize = 8;

/// A task's weight, or a total, in each of several weighings at once.
#[derive(Clone, Copy, Default)]
pub struct Weights([i32; LANES]);

impl Weights {
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane] + other.0[lane]))
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane] - other.0[lane]))
    }

    #[inline]
    pub fn times(self, factor: u32) -> Self {
        Self(self.0.map(|weight| weight.saturating_mul(factor as i32)))
    }

    #[inline]
    pub fn exceeds(self, other: Self) -> bool {
        (0..LANES).fold(false, |any, lane| any | (self.0[lane] > other.0[lane]))
    }

    /// The stations that so much weight needs.
    fn stations(self, capacity: Self) -> i64 {
        let lanes = self.0.iter().zip(capacity.0).filter(|(_, capacity)| *capacity > 0);
        lanes.map(|(&weight, capacity)| (weight as u32).div_ceil(capacity as u32).into()).max().unwrap_or(0)
    }
}

pub struct Bounds<const W: usize> {
    pub line: Rc<StraightLine<W>>,
    pub cycle: i64,
    /// The most positions that a plan may have.
    pub positions: u32,
    pub weights: Vec<Weights>,
    /// No station holds more than this.
    pub capacity: Weights,
    weighings: Vec<Weighing>,
    /// By direction and task: the stations that it and all that follows it need.
    pub tails: [Vec<u32>; 2],
    /// By direction: the tasks from the longest tail to the shortest.
    pub by_tail: [Vec<u16>; 2],
    /// By direction: the idle time that the first 0, 1, 2, … stations are proved to have.
    pub forced_idle: [Vec<i64>; 2],
    pub fewest_positions: u32,
    /// For each range of gaps, the tasks that are too long for all of it.
    too_long: Vec<u16>,
    gap_shift: u32,
}

impl<const W: usize> Bounds<W> {
    /// Every task must fit the cycle, which must be at least 1.
    pub fn new(line: Rc<StraightLine<W>>, cycle: i64, positions: u32, effort: &mut Effort) -> Self {
        let gap_shift = (cycle.ilog2() + 1).saturating_sub(10);
        let longer_than = |gap: i64| line.times.partition_point(|&time| time > gap) as u16;
        let too_long =
            (0..=cycle >> gap_shift).map(|range| longer_than(((range + 1) << gap_shift) - 1)).collect();
        let mut bounds = Self {
            weights: Vec::new(),
            capacity: Weights::default(),
            weighings: packing::weighings(&line.times, cycle, LANES),
            tails: Default::default(),
            by_tail: Default::default(),
            forced_idle: [vec![0], vec![0]],
            fewest_positions: packing::stations(&line.times, cycle),
            line,
            cycle,
            positions,
            too_long,
            gap_shift,
        };
        bounds.derive(effort);
        bounds
    }

    /// Takes in one more weighing, in place of the weakest.
    pub fn add_weighing(&mut self, weighing: Weighing, effort: &mut Effort) {
        self.weighings.insert(0, weighing);
        self.weighings.truncate(LANES);
        self.derive(effort);
    }

    fn derive(&mut self, effort: &mut Effort) {
        let tasks = self.line.times.len();
        let lanes = |value: &dyn Fn(&Weighing) -> i32| {
            Weights(std::array::from_fn(|lane| self.weighings.get(lane).map_or(0, value)))
        };
        self.weights = (0..tasks).map(|task| lanes(&|weighing| weighing.weights[task])).collect();
        self.capacity = lanes(&|weighing| weighing.capacity);
        let total = self.weights.iter().fold(Weights::default(), |sum, &weight| sum.plus(weight));
        self.fewest_positions = self.fewest_positions.max(total.stations(self.capacity) as u32);
        for direction in Direction::BOTH {
            let tails = match self.line.network.is_u {
                true => (0..tasks)
                    .map(|task| self.tail_by_position(Direction::Forward, task).max(1))
                    .map(|tail| if direction == Direction::Forward { tail } else { 1 })
                    .collect(),
                false => self.find_tails(direction),
            };
            let mut by_tail: Vec<_> = (0..tasks as u16).collect();
            by_tail.sort_by_key(|&task| std::cmp::Reverse(tails[usize::from(task)]));
            (self.tails[direction as usize], self.by_tail[direction as usize]) = (tails, by_tail);
        }
        let through = self.tails[0].iter().zip(&self.tails[1]).map(|(tail, head)| head + tail - 1);
        let through = match through.max().unwrap_or(0) {
            through if !self.line.restrictions.names_positions() => through,
            // Such tails hold for this number of positions only.
            through if through > self.positions => self.positions + 1,
            _ => 0,
        };
        self.fewest_positions = self.fewest_positions.max(through);
        effort.spend(tasks * (20 + tasks.min(FULL_TAILS) / 4));
    }

    /// The positions from the last that a task may have to the end of the line.
    fn tail_by_position(&self, direction: Direction, task: usize) -> u32 {
        let [first, last] = self.line.windows[task];
        if direction == Direction::Forward {
            (self.positions + 1).saturating_sub(last)
        } else {
            first.min(self.positions + 1)
        }
    }

    /// Seen from the far end, stations are consecutive stretches of one time line, and a task starts only
    /// after its followers: a one-machine problem with release times (Johnson 1988).
    fn find_tails(&self, direction: Direction) -> Vec<u32> {
        let (line, cycle) = (&*self.line, self.cycle);
        let after = line.network.after(direction);
        let limits = if line.times.len() <= FULL_TAILS {
            Limits::of_proof(&line.scope(cycle, self.positions))
        } else {
            Limits::none()
        };
        let mut starts = vec![0_i64; line.times.len()];
        let mut latest_first: Vec<usize> = Vec::new();
        for &task in after.order.iter().rev() {
            let mut start =
                after.direct.of(task).map(|next| starts[next] + line.times[next]).max().unwrap_or(0);
            let (mut work, mut weight) = (0, self.weights[task]);
            for &follower in latest_first.iter().filter(|&&other| after.all[task].contains(other)) {
                work += line.times[follower];
                weight = weight.plus(self.weights[follower]);
                start = start.max(starts[follower] + work);
            }
            start = start.max(
                (weight.stations(self.capacity).max(self.tail_by_position(direction, task).into()) - 1)
                    * cycle,
            );
            // A follower that cannot share the task's station is a whole station further on.
            for follower in
                (after.all[task] - limits.admitted(&Set::EMPTY.with(task), after.all[task])).iter()
            {
                start = start.max((starts[follower] + line.times[follower] + cycle - 1) / cycle * cycle);
            }
            if start % cycle + line.times[task] > cycle {
                start += cycle - start % cycle;
            }
            starts[task] = start;
            if line.times.len() <= FULL_TAILS {
                latest_first.insert(latest_first.partition_point(|&other| starts[other] > start), task);
            }
        }
        starts
            .iter()
            .zip(&line.times)
            .enumerate()
            .map(|(task, (start, time))| {
                (((start + time + cycle - 1) / cycle).max(1) as u32)
                    .max(self.tail_by_position(direction, task))
            })
            .collect()
    }

    /// The tasks that are longer than a gap.
    #[inline]
    pub fn too_long(&self, gap: i64) -> Set<W> {
        let mut end = usize::from(self.too_long[(gap >> self.gap_shift) as usize]);
        while self.gap_shift > 0 && self.line.times.get(end).is_some_and(|&time| time > gap) {
            end += 1;
        }
        Set::below(end)
    }

    /// The idle time that the last `stations` stations in this direction are proved to have.
    pub fn idle_at_end(&self, direction: Direction, stations: u32) -> i64 {
        let forced = &self.forced_idle[direction.reversed() as usize];
        forced[(stations as usize).min(forced.len() - 1)]
    }
}

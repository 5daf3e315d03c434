//! The children of a state on a straight or U line: one for each load of the next station.

use super::bounds::Bounds;
use super::enumerate::Enumeration;
use super::residual::Residual;
use crate::search::effort::Effort;
use crate::search::stations::layer::State;
use crate::search::stations::limits::{Limits, Place};
use crate::search::stations::network::Direction;
use crate::search::stations::search::{Children, Expansion, Loads, Node, Pass, ancestors};
use crate::search::stations::set::Set;

/// How a pass goes about it.
pub struct Settings {
    pub direction: Direction,
    /// Steps spent on listing one state's loads.
    pub steps: u64,
    /// What placing each task is worth.
    pub values: Vec<f32>,
    /// By task, what it is worth besides once its tail leaves it no later station; less the more there are.
    /// Empty unless the line names positions.
    pub pressures: Vec<f32>,
    /// Whether states are pruned by their totals alone.
    pub by_totals: bool,
    /// How many stations past the limit the pass may go, to find out how far it misses.
    pub overrun: u32,
}

impl Settings {
    pub fn of_proof(direction: Direction, tasks: usize) -> Self {
        Self {
            direction,
            steps: u64::MAX,
            values: vec![0.0; tasks],
            pressures: Vec::new(),
            by_totals: false,
            overrun: 0,
        }
    }
}

pub struct MaximalLoads<const W: usize> {
    pub settings: Settings,
    enumeration: Enumeration<W>,
    sizes: Vec<i64>,
    earlier: Vec<(u32, Set<W>)>,
    /// When pruning by totals, the residual problems of the expanded states of the last layer and of this one.
    residuals: [Vec<Residual<W>>; 2],
    /// The most value that a unit of any task's time has.
    density: f32,
    /// What placing each task is worth in this layer.
    values: Vec<f32>,
    /// The open state's value, by those of this layer.
    base: f32,
    steps_left: u64,
    /// The least work that any live state of this layer leaves, unless one was passed over unseen.
    least_work_left: Option<i64>,
}

impl<const W: usize> MaximalLoads<W> {
    pub fn pass(bounds: &Bounds<W>, settings: Settings, width: usize) -> Pass<Self> {
        let scope = bounds.line.scope(bounds.cycle, bounds.positions);
        let limits = if width < usize::MAX { Limits::of_beam(&scope) } else { Limits::of_proof(&scope) };
        let mut loads = Self {
            enumeration: Enumeration::new(bounds, settings.direction, limits),
            sizes: Vec::new(),
            earlier: Vec::new(),
            residuals: Default::default(),
            density: 0.0,
            values: Vec::new(),
            base: 0.0,
            steps_left: 0,
            least_work_left: Some(i64::MAX),
            settings,
        };
        loads.revalue(bounds, 0);
        Pass::new(loads, Set::EMPTY, (), width)
    }

    fn revalue(&mut self, bounds: &Bounds<W>, depth: u32) {
        self.values.clone_from(&self.settings.values);
        let tails = &bounds.tails[self.settings.direction as usize];
        for ((value, pressure), tail) in self.values.iter_mut().zip(&self.settings.pressures).zip(tails) {
            *value += pressure / (1.0 + bounds.positions.saturating_sub(depth + tail) as f32 / 3.0);
        }
        let densities =
            self.values.iter().zip(&bounds.line.times).map(|(value, &time)| value / time.max(1) as f32);
        self.density = densities.fold(0.0, f32::max);
    }

    /// Starts on a state's loads, unless a bound or another state rules it out.
    fn open(
        &mut self,
        bounds: &Bounds<W>,
        node: &Node<Self>,
        children: &mut Children<Set<W>, ()>,
        effort: &mut Effort,
    ) -> Option<()> {
        let (state, direction) = (node.state, self.settings.direction);
        self.base = match self.settings.pressures.is_empty() {
            true => state.value,
            false => {
                (state.key - node.layer.states[0].key).iter().map(|task| self.values[task]).sum::<f32>()
                    - (node.layer.states[0].key - state.key).iter().map(|task| self.values[task]).sum::<f32>()
            }
        };
        let widest_gap = self.gap_to_beat(bounds, children.threshold() - self.base);
        let stations = (bounds.positions + self.settings.overrun).saturating_sub(node.depth);
        if widest_gap < 0 || stations == 0 {
            effort.spend(1);
            // A state of little value may still be the one with the least idle time.
            self.least_work_left = self.least_work_left.filter(|_| stations == 0);
            return None;
        }
        let first = node.index as usize - self.residuals[1].len() - self.residuals[0].len();
        let mut residual = match self.residuals[0].get((state.parent as usize).wrapping_sub(first)) {
            Some(parent) => {
                effort.spend(8 + W);
                parent.after(
                    bounds,
                    direction,
                    &state.key,
                    state.key - node.trail[state.parent as usize].1,
                    stations,
                )?
            }
            None => {
                effort.spend(8 + (bounds.line.times.len() - state.key.len()) / 3);
                Residual::of(bounds, direction, &state.key, stations, &mut self.sizes)?
            }
        };
        residual.widest_gap = residual.widest_gap.min(widest_gap);
        if node.layer.states.len() > 1
            && !self.settings.by_totals
            && self.is_dominated(bounds, node, &residual, !children.is_beam(), effort)
        {
            return None;
        }
        let due = if self.enumeration.limits.is_empty() {
            Set::EMPTY
        } else {
            self.open_limits(bounds, node, stations, effort)?
        };
        self.least_work_left = self.least_work_left.map(|least| least.min(residual.work_left));
        self.enumeration.begin(
            bounds,
            &state.key,
            state.hash,
            &Residual { due: residual.due | due, ..residual },
            effort,
        );
        self.residuals[1].extend(self.settings.by_totals.then_some(residual));
        // While states are few, each may take more of the beam and more of the time.
        let room = children.width / node.layer.states.len();
        self.steps_left = self.settings.steps.saturating_mul(room.clamp(1, 16) as u64);
        children.set_quota(room.saturating_mul(2).saturating_add(3).min(children.width));
        Some(())
    }

    /// Tells the limits where the next station is, of so many that are left, and returns the tasks due there.
    fn open_limits(
        &mut self,
        bounds: &Bounds<W>,
        node: &Node<Self>,
        stations: u32,
        effort: &mut Effort,
    ) -> Option<Set<W>> {
        let (is_forward, length) = (self.settings.direction == Direction::Forward, node.depth + stations);
        let position = |depth: u32| if is_forward { depth + 1 } else { length - depth };
        self.earlier.clear();
        if !self.enumeration.limits.merging {
            let mut later = node.state.key;
            let loads = ancestors(node.trail, node.state.parent)
                .map(|done| std::mem::replace(&mut later, done) - done);
            self.earlier.extend((0..node.depth).rev().map(position).zip(loads));
            self.earlier.reverse();
        }
        let (position, left) = (position(node.depth), bounds.line.network.everything - node.state.key);
        effort.spend(4 + self.earlier.len() + left.len() * bounds.line.restrictions.mixes.len() / 8);
        let later = if is_forward { position + 1..length + 1 } else { 1..position };
        self.enumeration.limits.open(&Place { position, later, left, earlier: &self.earlier })
    }

    /// Whether another state has placed the same tasks and one more or, with `swaps`, a dominating one instead.
    fn is_dominated(
        &self,
        bounds: &Bounds<W>,
        node: &Node<Self>,
        residual: &Residual<W>,
        swaps: bool,
        effort: &mut Effort,
    ) -> bool {
        let (line, done) = (&*bounds.line, &node.state.key);
        let mut lookups = 0;
        let mut rival = |add: usize, drop: Option<usize>| {
            lookups += 1;
            let hash = node.state.hash ^ line.keys[add] ^ drop.map_or(0, |task| line.keys[task]);
            node.layer.contains(hash, || drop.map_or(*done, |task| done.without(task)).with(add))
        };
        let dominators = &line.dominators[self.settings.direction as usize];
        let Limits { named, optional, .. } = self.enumeration.limits;
        let dominated = (residual.ready - optional).iter().any(|task| rival(task, None))
            || (swaps
                && (*done - named).iter().any(|task| {
                    (dominators[task] & (residual.ready - named)).iter().any(|add| rival(add, Some(task)))
                }));
        effort.spend(lookups / 2);
        dominated
    }

    /// The widest gap that a load of more than this value can have.
    fn gap_to_beat(&self, bounds: &Bounds<W>, value: f32) -> i64 {
        if value > 0.0 { bounds.cycle - (value / self.density) as i64 } else { bounds.cycle }
    }
}

impl<const W: usize> Loads for MaximalLoads<W> {
    type Shared = Bounds<W>;
    type Key = Set<W>;
    type Detail = ();
    type Step = Set<W>;

    fn expand(
        &mut self,
        bounds: &Bounds<W>,
        node: Node<Self>,
        children: &mut Children<Set<W>, ()>,
        effort: &mut Effort,
    ) -> Expansion {
        if !self.enumeration.is_listing() && self.open(bounds, &node, children, effort).is_none() {
            return Expansion::Pruned;
        }
        let base = self.base;
        let (is_solved, spent) = effort.lend(self.steps_left, |effort| {
            while let Some(load) = self.enumeration.next(bounds, &self.values, effort) {
                let child = State {
                    key: load.done,
                    hash: load.hash,
                    value: base + load.value,
                    parent: node.index,
                    detail: (),
                };
                if load.done == bounds.line.network.everything {
                    children.finish(child);
                    return true;
                }
                effort.spend(if children.is_beam() { 1 } else { 3 });
                if children.push(child) && children.is_beam() {
                    self.enumeration.narrow(self.gap_to_beat(bounds, children.threshold() - base));
                }
            }
            false
        });
        self.steps_left = self.steps_left.saturating_sub(spent);
        match self.enumeration.is_listing() {
            _ if is_solved => Expansion::Solved,
            false if self.enumeration.limits.merging => Expansion::Done,
            false => Expansion::CutShort,
            true if self.steps_left > 0 => Expansion::Paused,
            true => {
                self.enumeration.abandon();
                Expansion::CutShort
            }
        }
    }

    fn step(&mut self, state: &State<Set<W>>, _: bool) -> Set<W> {
        state.key
    }

    fn descend(&mut self, bounds: &mut Bounds<W>, depth: u32, is_exact: bool) {
        // Any plan can be turned into one that this pass keeps without taking work from its first
        // stations, so what they all leave idle is idle in every plan. The other direction can use that.
        let forced = &mut bounds.forced_idle[self.settings.direction as usize];
        if let Some(least) =
            self.least_work_left.filter(|&least| is_exact && least < i64::MAX && !bounds.line.network.is_u)
        {
            let idle = i64::from(depth) * bounds.cycle - (bounds.line.work - least);
            let known = forced.last().copied().unwrap_or(0);
            forced.resize(forced.len().max(depth as usize + 1), known);
            forced[depth as usize..].iter_mut().for_each(|forced| *forced = idle.max(*forced));
        }
        if !self.settings.pressures.is_empty() {
            self.revalue(bounds, depth + 1);
        }
        self.residuals.swap(0, 1);
        self.residuals[1].clear();
        self.least_work_left = Some(i64::MAX);
    }
}

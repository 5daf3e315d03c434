//! One pass along the line, station by station. With a limited width it is a beam search; without, it
//! is branch, bound and remember, breadth first (Sewell and Jacobson 2012), and its failure is a proof.

use super::loads::Loads;
use super::pace::Pace;
use super::survey::Survey;
use crate::search::auto::bits::Set;
use crate::search::auto::effort::Effort;
use crate::search::auto::layer::{Layer, State};
use crate::search::auto::network::Direction;
use crate::search::auto::turns::{Ending, Proof};

/// How much of the search a pass keeps.
#[derive(Clone)]
pub struct Breadth {
    /// States per station.
    pub width: usize,
    /// Steps spent on listing one state's loads.
    pub steps: u64,
    /// What placing each task is worth.
    pub values: Vec<f32>,
    /// Whether states are surveyed by their totals alone.
    pub is_hasty: bool,
    /// How many stations past the limit the pass may go, to find out how far it misses.
    pub overrun: u32,
}

impl Breadth {
    pub fn unlimited(tasks: usize) -> Self {
        Self { width: usize::MAX, steps: u64::MAX, values: vec![0.0; tasks], is_hasty: false, overrun: 0 }
    }
}

pub struct Sweep<const W: usize> {
    pub direction: Direction,
    breadth: Breadth,
    /// For each station so far, the states that were expanded, each with its parent's index there.
    trail: Vec<Vec<(Set<W>, u32)>>,
    trail_states: usize,
    current: Layer<Set<W>>,
    next: Layer<Set<W>>,
    /// The best loads of the state being expanded; a beam takes only a few from each, to stay varied.
    brood: Layer<Set<W>>,
    cursor: usize,
    loads: Loads<W>,
    sizes: Vec<i64>,
    /// In a hasty pass, the surveys of the expanded states of the last station and of this one.
    surveys: [Vec<Survey<W>>; 2],
    /// The most value that a unit of any task's time has.
    density: f32,
    steps_left: u64,
    /// The least work that any live state of this station leaves.
    least_work_left: i64,
    /// Whether nothing has been cut short at all, and whether nothing was before this station.
    complete: bool,
    exact_so_far: bool,
}

impl<const W: usize> Sweep<W> {
    pub fn new(pace: &Pace<W>, direction: Direction, breadth: Breadth) -> Self {
        let mut current = Layer::new(breadth.width);
        current.insert(State { key: Set::EMPTY, hash: 0, value: 0.0, parent: 0, detail: () });
        Self {
            direction,
            trail: vec![Vec::new()],
            trail_states: 0,
            current,
            next: Layer::new(breadth.width),
            brood: Layer::new(breadth.width),
            cursor: 0,
            loads: Loads::new(pace, direction),
            sizes: Vec::new(),
            surveys: Default::default(),
            density: breadth
                .values
                .iter()
                .zip(&pace.line.times)
                .map(|(value, &time)| value / time.max(1) as f32)
                .fold(0.0, f32::max),
            steps_left: 0,
            least_work_left: i64::MAX,
            complete: true,
            exact_so_far: true,
            breadth,
        }
    }

    /// The stations that every current state has.
    fn depth(&self) -> u32 {
        self.trail.len() as u32 - 1
    }

    pub fn run(&mut self, pace: &mut Pace<W>, effort: &mut Effort) -> Ending<Vec<Set<W>>> {
        while effort.remains() {
            if self.depth() >= pace.positions + self.breadth.overrun || self.current.states.is_empty() {
                return Ending::Exhausted { complete: self.complete };
            }
            if self.loads.is_listing() {
                if let Some(found) = self.expand(pace, effort) {
                    return Ending::Reached(found);
                }
            } else if self.cursor < self.current.states.len() {
                self.open(pace, effort);
            } else {
                self.descend(pace, effort);
            }
        }
        Ending::Paused
    }

    /// Takes up the next state, unless a bound or another state rules it out.
    fn open(&mut self, pace: &Pace<W>, effort: &mut Effort) {
        let state = &self.current.states[self.cursor];
        self.cursor += 1;
        let widest_gap = self.gap_to_beat(pace, self.next.threshold() - state.value);
        if widest_gap < 0 {
            return effort.spend(1);
        }
        let stations = pace.positions + self.breadth.overrun - self.depth();
        let survey = match self.surveys[0].get(state.parent as usize) {
            Some(parent) => {
                effort.spend(8 + W);
                let load = state.key - self.trail[self.trail.len() - 2][state.parent as usize].0;
                parent.after(pace, self.direction, &state.key, load, stations)
            }
            None => {
                effort.spend(8 + (pace.line.times.len() - state.key.len()) / 3);
                Survey::of(pace, self.direction, &state.key, stations, &mut self.sizes)
            }
        };
        let Some(mut survey) = survey else { return };
        survey.widest_gap = survey.widest_gap.min(widest_gap);
        if self.current.states.len() > 1
            && !self.breadth.is_hasty
            && self.is_dominated(pace, state, &survey, effort)
        {
            return;
        }
        self.least_work_left = self.least_work_left.min(survey.work_left);
        self.loads.begin(pace, &state.key, state.hash, &survey, effort);
        self.trail.last_mut().into_iter().for_each(|expanded| expanded.push((state.key, state.parent)));
        self.trail_states += 1;
        self.surveys[1].extend(self.breadth.is_hasty.then_some(survey));
        // While states are few, each may take more of the beam and more of the time.
        let room = self.breadth.width / self.current.states.len();
        self.steps_left = self.breadth.steps.saturating_mul(room.clamp(1, 16) as u64);
        if self.breadth.width < usize::MAX {
            self.brood.reset((room * 2 + 3).min(self.breadth.width));
        }
    }

    /// Whether another state has placed the same tasks and one more, or a dominating one instead.
    fn is_dominated(
        &self,
        pace: &Pace<W>,
        state: &State<Set<W>>,
        survey: &Survey<W>,
        effort: &mut Effort,
    ) -> bool {
        let (line, done) = (&*pace.line, &state.key);
        let mut lookups = 0;
        let mut rival = |add: usize, drop: Option<usize>| {
            lookups += 1;
            let hash = state.hash ^ line.keys[add] ^ drop.map_or(0, |task| line.keys[task]);
            self.current.contains(hash, || drop.map_or(*done, |task| done.without(task)).with(add))
        };
        let dominators = &line.dominators[self.direction as usize];
        let dominated = survey.ready.iter().any(|task| rival(task, None))
            || (self.breadth.width == usize::MAX
                && done
                    .iter()
                    .any(|task| (dominators[task] & survey.ready).iter().any(|add| rival(add, Some(task)))));
        effort.spend(lookups / 2);
        dominated
    }

    /// The widest gap that a load of more than this value can have.
    fn gap_to_beat(&self, pace: &Pace<W>, value: f32) -> i64 {
        if value > 0.0 { pace.cycle - (value / self.density) as i64 } else { pace.cycle }
    }

    /// Lists more loads of the open state.
    fn expand(&mut self, pace: &Pace<W>, effort: &mut Effort) -> Option<Vec<Set<W>>> {
        let parent = self.trail.last().map_or(0, Vec::len) as u32 - 1;
        let base = self.current.states[self.cursor - 1].value;
        let is_beam = self.breadth.width < usize::MAX;
        let (finished, spent) = effort.lend(self.steps_left, |effort| {
            while let Some(load) = self.loads.next(pace, &self.breadth.values, effort) {
                if load.done == pace.line.network.everything {
                    return true;
                }
                let state =
                    State { key: load.done, hash: load.hash, value: base + load.value, parent, detail: () };
                effort.spend(if is_beam { 1 } else { 3 });
                if !is_beam {
                    self.next.insert(state);
                } else if self.next.admits(state.value) && self.brood.admits(state.value) {
                    self.brood.insert(state);
                    self.loads.narrow(self.gap_to_beat(pace, self.brood.threshold() - base));
                }
            }
            false
        });
        if finished {
            return Some(self.trace(pace));
        }
        self.steps_left = self.steps_left.saturating_sub(spent);
        if self.steps_left == 0 && self.loads.is_listing() {
            self.loads.abandon();
            self.complete = false;
        }
        if is_beam && !self.loads.is_listing() {
            self.brood.trim();
            self.complete &= self.brood.is_complete();
            self.brood.states.iter().for_each(|&state| _ = self.next.insert(state));
        }
        None
    }

    /// Moves on to the next station.
    fn descend(&mut self, pace: &mut Pace<W>, effort: &mut Effort) {
        // Any plan can be turned into one that this pass keeps without taking work from its first
        // stations, so what they all leave idle is idle in every plan. The other direction can use that.
        let forced = &mut pace.forced_idle[self.direction as usize];
        if self.exact_so_far && self.least_work_left < i64::MAX && !pace.line.is_u {
            let idle = i64::from(self.depth()) * pace.cycle - (pace.line.work - self.least_work_left);
            let known = forced.last().copied().unwrap_or(0);
            forced.resize(forced.len().max(self.trail.len()), known);
            forced[self.trail.len() - 1..].iter_mut().for_each(|forced| *forced = idle.max(*forced));
        }
        effort.spend(4 + self.next.states.len().min(self.breadth.width));
        self.next.trim();
        self.complete &= self.next.is_complete();
        self.exact_so_far = self.complete;
        // Keeping values near zero keeps their precision.
        let best = self.next.states.first().map_or(0.0, |state| state.value);
        self.next.states.iter_mut().for_each(|state| state.value -= best);
        std::mem::swap(&mut self.current, &mut self.next);
        self.next.reset(self.breadth.width);
        self.trail.last_mut().into_iter().for_each(Vec::shrink_to_fit);
        self.trail.push(Vec::new());
        self.surveys.swap(0, 1);
        self.surveys[1].clear();
        (self.cursor, self.least_work_left) = (0, i64::MAX);
    }

    /// The loads, as they were built, of the plan that the open state ends, with all that is left as its last station.
    fn trace(&self, pace: &Pace<W>) -> Vec<Set<W>> {
        let mut loads = Vec::with_capacity(self.trail.len());
        let (mut later, mut index) =
            (pace.line.network.everything, self.trail.last().map_or(0, Vec::len) - 1);
        for expanded in self.trail.iter().rev() {
            let (done, parent) = expanded[index];
            loads.push(later - done);
            (later, index) = (done, parent as usize);
        }
        loads.reverse();
        loads
    }
}

impl<const W: usize> Proof for Sweep<W> {
    fn frontier(&self) -> usize {
        self.current.states.len().max(self.next.states.len())
    }

    fn bytes(&self) -> usize {
        self.trail_states * (W + 1) * 8 + self.current.bytes() + self.next.bytes()
    }
}

//! One pass along the line, station by station. With a limited width it is a beam search; without, it
//! is branch, bound and remember, breadth first (Sewell and Jacobson 2012), and its failure is a proof.

use super::loads::{Loads, Survey};
use super::pace::Pace;
use crate::search::auto::bits::Set;
use crate::search::auto::effort::Effort;
use crate::search::auto::layer::{Layer, State};
use crate::search::auto::network::Direction;
use crate::search::auto::question::Found;

/// How much of the search a pass keeps.
#[derive(Clone)]
pub struct Breadth {
    /// States per station.
    pub width: usize,
    /// Steps spent on listing one state's loads.
    pub steps: u64,
    /// What placing each task is worth.
    pub values: Vec<f32>,
}

impl Breadth {
    pub fn unlimited(tasks: usize) -> Self {
        Self { width: usize::MAX, steps: u64::MAX, values: vec![0.0; tasks] }
    }
}

pub enum Ending {
    Paused,
    Found(Found),
    /// No state is left. If nothing was cut short, no plan exists.
    Exhausted {
        complete: bool,
    },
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
            steps_left: 0,
            least_work_left: i64::MAX,
            complete: true,
            exact_so_far: true,
            breadth,
        }
    }

    /// The stations that every current state has.
    pub fn depth(&self) -> u32 {
        self.trail.len() as u32 - 1
    }

    /// The states at hand, which is what the next station will cost.
    pub fn frontier(&self) -> usize {
        self.current.states.len().max(self.next.states.len())
    }

    pub fn bytes(&self) -> usize {
        self.trail_states * (W + 1) * 8 + self.current.bytes() + self.next.bytes()
    }

    pub fn run(&mut self, pace: &mut Pace<W>, effort: &mut Effort) -> Ending {
        while effort.remains() {
            if self.depth() >= pace.positions || self.current.states.is_empty() {
                return Ending::Exhausted { complete: self.complete };
            }
            if self.loads.is_listing() {
                if let Some(found) = self.expand(pace, effort) {
                    return Ending::Found(found);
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
        effort.spend(8 + (pace.line.times.len() - state.key.len()) / 3);
        let Some(survey) = self.loads.survey(pace, &state.key, pace.positions - self.depth()) else { return };
        if self.current.states.len() > 1 && self.is_dominated(pace, state, &survey, effort) {
            return;
        }
        self.least_work_left = self.least_work_left.min(survey.work_left);
        self.loads.begin(pace, &state.key, state.hash, &survey);
        self.trail.last_mut().into_iter().for_each(|expanded| expanded.push((state.key, state.parent)));
        self.trail_states += 1;
        // While states are few, each may take more of the beam and more of the time.
        let room = self.breadth.width / self.current.states.len();
        self.steps_left = self.breadth.steps.saturating_mul(room.clamp(1, 16) as u64);
        if self.breadth.width < usize::MAX {
            self.brood.reset((room * 2 + 4).min(self.breadth.width));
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

    /// Lists more loads of the open state.
    fn expand(&mut self, pace: &Pace<W>, effort: &mut Effort) -> Option<Found> {
        let parent = self.trail.last().map_or(0, Vec::len) as u32 - 1;
        let base = self.current.states[self.cursor - 1].value;
        let is_beam = self.breadth.width < usize::MAX;
        let (mut finished, mut listed) = (false, 0);
        let ((), spent) = effort.lend(self.steps_left, |effort| {
            self.loads.list(pace, &self.breadth.values, effort, |load| {
                finished = *load.done == pace.line.network.everything;
                listed += 1;
                let value = base + load.value;
                if self.next.admits(value) && (!is_beam || self.brood.admits(value)) {
                    let state = State { key: *load.done, hash: load.hash, value, parent, detail: () };
                    if is_beam { self.brood.insert(state) } else { self.next.insert(state) }
                }
                !finished
            });
        });
        effort.spend(listed * if is_beam { 1 } else { 3 });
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
            self.brood.states.iter().for_each(|&state| self.next.insert(state));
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
        (self.cursor, self.least_work_left) = (0, i64::MAX);
    }

    /// The plan that the open state ends, with all that is left as its last station.
    fn trace(&self, pace: &Pace<W>) -> Found {
        let mut loads = Vec::with_capacity(self.trail.len());
        let (mut later, mut index) =
            (pace.line.network.everything, self.trail.last().map_or(0, Vec::len) - 1);
        for expanded in self.trail.iter().rev() {
            let (done, parent) = expanded[index];
            loads.push(later - done);
            (later, index) = (done, parent as usize);
        }
        loads.reverse();
        pace.line.plan(self.direction, loads)
    }
}

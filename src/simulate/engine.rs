//! One run: the event loop, and the way in which free room travels up the line.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rand_xoshiro::Xoshiro256PlusPlus;

use super::flow_line::FlowLine;
use super::{Change, EvenLaunches, Event, SimulationError};
use crate::model::ModelId;

#[derive(Clone, Copy, Default)]
struct Unit {
    number: u32,
    model: ModelId,
}

struct StopState {
    /// The buffer before the stop.
    queue: VecDeque<Unit>,
    /// What each copy holds, or last held.
    places: Vec<Unit>,
    free: Vec<usize>,
    /// The copies whose workpiece is finished, the earliest first.
    finished: VecDeque<usize>,
}

/// The people or robots of one position.
#[derive(Clone, Default)]
struct Crew {
    working: usize,
    holding: usize,
    /// When `working` or `holding` last changed.
    since: f64,
    /// On a U, the stop whose workpiece waits until the operator is done on the other leg.
    called_to: Option<usize>,
}

pub(super) struct Engine<'a> {
    line: &'a FlowLine,
    horizon: f64,
    buffer: usize,
    random: Xoshiro256PlusPlus,
    now: f64,
    /// When which copy of which stop finishes. Times are not negative, so their bits sort as they do.
    agenda: BinaryHeap<Reverse<(u64, usize, usize)>>,
    stops: Vec<StopState>,
    /// By the index of the position's first station.
    crews: Vec<Crew>,
    launched: u32,
    even_launches: EvenLaunches,
    tasks_done: f64,
    finishes: Vec<f64>,
    most_events: usize,
    pub events: Vec<Event>,
    pub output: u32,
    /// When the first and the last unit left the line.
    departures: Option<[f64; 2]>,
    /// Each station's busy and blocked ticks, over all its copies.
    pub spent: Vec<[f64; 2]>,
}

impl<'a> Engine<'a> {
    pub fn new(
        line: &'a FlowLine,
        horizon: f64,
        buffer: usize,
        random: Xoshiro256PlusPlus,
        most_events: usize,
    ) -> Self {
        let empty = |copies| StopState {
            queue: VecDeque::new(),
            places: vec![Unit::default(); copies],
            free: (0..copies).rev().collect(),
            finished: VecDeque::new(),
        };
        Self {
            line,
            horizon,
            buffer,
            random,
            now: 0.0,
            agenda: BinaryHeap::new(),
            stops: line.stops.iter().map(|stop| empty(stop.copies)).collect(),
            crews: vec![Crew::default(); line.stations],
            launched: 0,
            even_launches: EvenLaunches::new(line.shares.clone()),
            tasks_done: 0.0,
            finishes: Vec::new(),
            most_events,
            events: Vec::new(),
            output: 0,
            departures: None,
            spent: vec![[0.0; 2]; line.stations],
        }
    }

    /// Runs to the horizon, unless that takes more than `most_tasks`.
    pub fn run(&mut self, most_tasks: f64) -> Result<(), SimulationError> {
        self.pull(0);
        while let Some(Reverse((time, stop, copy))) =
            self.agenda.pop().filter(|next| f64::from_bits(next.0.0) <= self.horizon)
        {
            if self.tasks_done > most_tasks {
                return Err(SimulationError::TooLong);
            }
            self.now = f64::from_bits(time);
            self.finish(stop, copy);
        }
        self.now = self.horizon;
        (0..self.stops.len()).for_each(|stop| _ = self.crew(stop));
        Ok(())
    }

    /// The mean ticks from one finished unit to the next; `None` until two have left at different times.
    pub fn interval(&self) -> Option<f64> {
        let [first, last] = self.departures.filter(|[first, last]| first < last)?;
        Some((last - first) / f64::from(self.output - 1))
    }

    /// The crew of a stop, about to change, with its blocked time brought up to date.
    fn crew(&mut self, stop: usize) -> &mut Crew {
        let stop = &self.line.stops[stop];
        let crew = &mut self.crews[stop.stations.start];
        let blocked = crew.holding.min(stop.copies - crew.working) as f64 * (self.now - crew.since);
        self.spent[stop.stations.clone()].iter_mut().for_each(|spent| spent[1] += blocked);
        crew.since = self.now;
        crew
    }

    fn note(&mut self, unit: Unit, stop: usize, change: Change) {
        if self.events.len() < self.most_events {
            let (stop, time) = (&self.line.stops[stop], self.line.scale.units_of(self.now));
            let (position, returning) = (stop.position, stop.returning);
            self.events.push(Event {
                time,
                unit: unit.number,
                model: unit.model,
                position,
                returning,
                change,
            });
        }
    }

    fn launch(&mut self) -> Unit {
        let model = match (self.launched as usize).checked_rem(self.line.sequence.len()) {
            Some(turn) => self.line.sequence[turn],
            None => self.even_launches.next().unwrap_or_default(),
        };
        self.launched += 1;
        Unit { number: self.launched - 1, model }
    }

    /// Takes the workpiece that has been finished longest off a stop.
    fn release(&mut self, stop: usize) -> Option<Unit> {
        let copy = self.stops[stop].finished.pop_front()?;
        self.crew(stop).holding -= 1;
        self.stops[stop].free.push(copy);
        Some(self.stops[stop].places[copy])
    }

    /// Fills a stop and its buffer, and then each earlier stop at which that makes room.
    fn pull(&mut self, last: usize) {
        for stop in (0..=last).rev() {
            let held_before = stop.checked_sub(1).map(|before| self.stops[before].finished.len());
            while let Some(&copy) = self.stops[stop].free.last() {
                let waiting = self.stops[stop].queue.pop_front();
                let Some(unit) =
                    waiting.or_else(|| if stop == 0 { Some(self.launch()) } else { self.release(stop - 1) })
                else {
                    break;
                };
                self.stops[stop].free.pop();
                self.stops[stop].places[copy] = unit;
                self.note(unit, stop, Change::Placed(copy as u8));
                self.begin(stop, copy);
            }
            while stop > 0 && self.stops[stop].queue.len() < self.buffer {
                let Some(unit) = self.release(stop - 1) else { break };
                self.stops[stop].queue.push_back(unit);
                self.note(unit, stop, Change::Queued);
            }
            if held_before.is_none_or(|held| held == self.stops[stop - 1].finished.len()) {
                break;
            }
        }
    }

    fn begin(&mut self, index: usize, copy: usize) {
        let (stop, horizon) = (&self.line.stops[index], self.horizon);
        let crew = self.crew(index);
        if crew.working == stop.copies {
            crew.called_to = Some(index);
            return;
        }
        crew.working += 1;
        let (operation, spent) = (
            &stop.operations[self.stops[index].places[copy].model.index()],
            &mut self.spent[stop.stations.clone()],
        );
        let within = |from: f64, to: f64| to.min(horizon) - from.min(horizon);
        let ends = operation.perform(self.now, &mut self.random, &mut self.finishes, |side, from, to| {
            spent[side][0] += within(from, to)
        });
        let end = ends[0].max(ends[1]);
        // The side that is done first cannot let go of the workpiece.
        spent.iter_mut().zip(ends).for_each(|(spent, own_end)| spent[1] += within(own_end, end));
        self.tasks_done += stop.tasks as f64;
        self.agenda.push(Reverse((end.to_bits(), index, copy)));
    }

    fn finish(&mut self, stop: usize, copy: usize) {
        let unit = self.stops[stop].places[copy];
        self.stops[stop].finished.push_back(copy);
        let crew = self.crew(stop);
        (crew.working, crew.holding) = (crew.working - 1, crew.holding + 1);
        // Serving the other leg first keeps each workpiece's wait within one cycle.
        if let Some(other_leg) = crew.called_to.take() {
            self.begin(other_leg, 0);
        }
        if stop + 1 == self.stops.len() {
            self.release(stop);
            self.output += 1;
            self.departures.get_or_insert([self.now; 2])[1] = self.now;
            self.note(unit, stop, Change::Left);
            self.pull(stop);
        } else {
            self.pull(stop + 1);
            if self.stops[stop].finished.contains(&copy) {
                self.note(unit, stop, Change::Blocked);
            }
        }
    }
}

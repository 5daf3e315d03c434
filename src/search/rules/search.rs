//! A rule as a search: one pass at the given cycle time, or passes at trial cycle times until the line
//! fits its stations.

use std::sync::Arc;

use super::pass::{Pass, Rule};
use crate::model::{Metric, Problem, Time};
use crate::search::encoding::{Decoder, Draw, Genes, TrialCycle, cycle_range};
use crate::search::{Random, Record, Search, SearchError, Start, Step};

/// The choices made in one step; Hoffmann's rule enumerates once a station, and makes fewer.
const CHOICES: [usize; 2] = [2_000, 8];

pub fn start(rule: Rule, start: Start) -> Result<Box<dyn Search>, SearchError> {
    Ok(Box::new(Passes::new(rule, start)))
}

pub struct Passes {
    problem: Arc<Problem>,
    pub pass: Pass,
    trial_cycle: TrialCycle,
    /// The cycle times that are still in question, where the shortest is wanted.
    range: (Time, Time),
    /// The cycle time and the generator at the start of the pass under way.
    current: Option<(Time, Random)>,
    /// The same for the pass that gave the best plan, or the last one while there is none.
    pub best: Option<(Time, Random)>,
}

impl Passes {
    pub fn new(rule: Rule, start: Start) -> Self {
        let problem = Arc::clone(&start.problem);
        let pass = Pass::new(rule, start);
        let (trial_cycle, range) = (TrialCycle::new(&problem, Decoder::Fill), cycle_range(&problem));
        Self { problem, pass, trial_cycle, range, current: None, best: None }
    }

    /// `None` when a rule that draws nothing has tried all that it can.
    fn next_cycle(&mut self, record: &Record) -> Option<Time> {
        /// The cycle times tried when the goal trades them against something else.
        const SWEEP: u64 = 50;
        let (passes, repeats) = (record.iterations(), self.pass.rule == Rule::Comsoal);
        match self.trial_cycle {
            TrialCycle::Fixed(cycle) => (repeats || passes == 0).then_some(cycle),
            TrialCycle::Shared(_) if self.range.0 <= self.range.1 => Some((self.range.0 + self.range.1) / 2),
            TrialCycle::Shared(_) => {
                let best = record.best_value(Metric::CycleTime).map(|best| self.problem.scale().time(best));
                repeats.then(|| best.map_or(self.range.1, |best| best - Time(1)).max(Time(1)))
            }
            TrialCycle::Gene { .. } => {
                let swept = (passes <= SWEEP).then(|| 1.0 - passes as f64 / SWEEP as f64);
                let gene = swept.or_else(|| repeats.then(|| self.pass.random.unit()))?;
                Some(self.trial_cycle.of(&Genes { cycle: Some(gene), ..Genes::default() }))
            }
        }
    }
}

impl Search for Passes {
    fn step(&mut self, record: &mut Record) -> Step {
        if self.current.is_none() {
            let Some(cycle) = self.next_cycle(record) else { return Step::Finished };
            self.current = Some((cycle, self.pass.random.clone()));
            self.pass.start(cycle);
        }
        for _ in 0..CHOICES[usize::from(self.pass.rule == Rule::Hoffmann)] {
            if self.pass.builder.is_complete() {
                break;
            }
            self.pass.advance();
            // A choice that was cut short is not the rule's.
            if self.pass.builder.is_overdue() {
                return Step::Finished;
            }
        }
        let builder = &mut self.pass.builder;
        let Some((cycle, random)) = self.current.take_if(|_| builder.is_complete()) else {
            return Step::Continue;
        };
        let overloaded = (0..self.problem.sides().len()).any(|side| builder.time_left(side) < Time::ZERO);
        builder.finish();
        record.spend(1);
        record.end_iteration();
        if record.offer(builder.plan()) || record.best().is_none() {
            // A trial value above the cycle time reached gives the same choices, and would puzzle a reader.
            let reached = record.best_value(Metric::CycleTime).map(|best| self.problem.scale().time(best));
            let is_trial =
                matches!(self.trial_cycle, TrialCycle::Shared(_)) && !self.problem.features().copies;
            self.best =
                Some((reached.filter(|_| is_trial).map_or(cycle, |reached| cycle.min(reached)), random));
        }
        if self.range.0 <= self.range.1 {
            self.range =
                if overloaded { (cycle + Time(1), self.range.1) } else { (self.range.0, cycle - Time(1)) };
        }
        Step::Continue
    }
}

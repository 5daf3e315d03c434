//! The runs on one problem, as numbers to compare.

use crate::lab::fronts::{Indicators, Reference};
use crate::lab::statistics::{competition_ranks, mean};
use crate::lab::table::places_for;
use crate::lab::{Cell, Results, Trial};

pub struct Sample<'a> {
    pub problem: usize,
    pub name: &'a str,
    pub measure: &'a str,
    pub is_complete: bool,
    /// By entrant.
    pub trials: Vec<Vec<&'a Trial>>,
    /// By entrant, of the runs that found a plan.
    pub values: Vec<Vec<f64>>,
    /// Likewise; empty unless the goal is Pareto.
    pub indicators: Vec<Vec<Indicators>>,
    /// The least of all values.
    best: f64,
    /// The decimal places that all values are shown with.
    places: usize,
}

pub fn least(values: &[f64]) -> Option<f64> {
    values.iter().copied().reduce(f64::min)
}

impl<'a> Sample<'a> {
    /// `None` before the first run has finished.
    pub fn new(results: &'a Results, problem: usize) -> Option<Self> {
        let (design, facts) = (&results.design, results.header.problems.get(problem)?);
        let trials: Vec<Vec<_>> =
            (0..design.entrants.len()).map(|entrant| results.cell(problem, entrant).collect()).collect();
        let finished = Some(trials.iter().map(Vec::len).sum::<usize>()).filter(|&finished| finished > 0)?;
        let mut values: Vec<Vec<_>> =
            trials.iter().map(|own| own.iter().filter_map(|trial| trial.value).collect()).collect();
        let (mut indicators, mut measure) = (Vec::<Vec<_>>::new(), facts.measure());
        if !facts.front_objectives.is_empty() {
            let reference = Reference::new(trials.iter().flatten().flat_map(|trial| &trial.front));
            indicators = trials
                .iter()
                .map(|own| own.iter().filter_map(|trial| reference.judge(&trial.front)).collect())
                .collect();
            let shortfall = |run: &Indicators| (1e11 * (1.0 - run.hypervolume)).round().max(0.0) / 1e9;
            values = indicators.iter().map(|own| own.iter().map(shortfall).collect()).collect();
            measure = "Hypervolume shortfall (%)";
        }
        let (name, is_complete) = (results.problem_name(problem), finished == design.per_problem());
        let best = least(&values.concat()).unwrap_or(0.0);
        let greatest = values.iter().flatten().fold(0.0, |greatest: f64, value| greatest.max(value.abs()));
        let are_whole = values.iter().flatten().all(|value| value.fract() == 0.0);
        let places = places_for(greatest).clamp(1, if are_whole { 2 } else { 9 });
        Some(Self { problem, name, measure, is_complete, trials, values, indicators, best, places })
    }

    /// A value's deviation from the best of all runs, in per cent. It is not defined if that best is 0 and
    /// the value is not.
    pub fn deviation(&self, value: f64) -> Option<f64> {
        match self.indicators.is_empty() {
            _ if value == self.best => Some(0.0),
            true => (self.best > 0.0).then(|| 100.0 * (value - self.best) / self.best),
            false => Some(100.0 * (value - self.best) / (100.0 - self.best)),
        }
    }

    /// Every run's deviation by entrant, if every run has one.
    pub fn deviations(&self) -> Option<Vec<Vec<f64>>> {
        let of = |values: &Vec<f64>| values.iter().map(|&value| self.deviation(value)).collect();
        if self.failures() > 0 { None } else { self.values.iter().map(of).collect() }
    }

    /// The runs without a plan.
    pub fn failures(&self) -> usize {
        self.trials.iter().zip(&self.values).map(|(trials, values)| trials.len() - values.len()).sum()
    }

    pub fn ranks_by_best(&self) -> Vec<usize> {
        competition_ranks(&self.values.iter().map(|own| least(own).unwrap_or(f64::MAX)).collect::<Vec<_>>())
    }

    /// An entrant that fails more often ranks behind, whatever the mean of its other runs.
    pub fn ranks_by_mean(&self) -> Vec<usize> {
        let standing = |(trials, values): (&Vec<_>, &Vec<f64>)| {
            // Added in order, so that the same values from other seeds give the same mean.
            let mut sorted = values.clone();
            sorted.sort_by(f64::total_cmp);
            let excess: Vec<_> = sorted.iter().map(|value| value - self.best).collect();
            let failed =
                if values.is_empty() { 1.0 } else { 1.0 - values.len() as f64 / trials.len() as f64 };
            (failed, mean(&excess).unwrap_or(0.0) as f32)
        };
        competition_ranks(&self.trials.iter().zip(&self.values).map(standing).collect::<Vec<_>>())
    }

    /// A value, with the same decimal places as the problem's other values.
    pub fn cell(&self, value: Option<f64>) -> Cell {
        Cell::fixed(value, self.places)
    }
}

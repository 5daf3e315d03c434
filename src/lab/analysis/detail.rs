//! One problem's runs, ready to be drawn.

use serde::{Deserialize, Serialize};

use super::Analysis;
use super::sample::least;
use crate::lab::fronts::undominated;
use crate::lab::statistics::{mean, quartiles};
use crate::lab::trial::{CHECKPOINTS, share_at};
use crate::lab::{Section, Trial};

/// The most runs of one entrant that are listed and drawn.
const MOST_RUNS: usize = 100;

/// One entrant's runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub label: String,
    /// The number, the seed and the value of each run that found a plan.
    pub runs: Vec<(usize, u64, f64)>,
    pub quartiles: Option<[f64; 5]>,
    /// The per cent of the budget spent, then the best, the mean and the worst run, from when all have a plan.
    pub curve: Vec<[f64; 4]>,
    /// The front of all its runs together.
    pub front: Vec<Vec<f64>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Detail {
    pub problem: usize,
    pub name: String,
    /// What the runs' values are.
    pub measure: String,
    /// What the curves show: the same, or on a Pareto problem the first objective.
    pub curve_measure: String,
    /// The names of the fronts' objectives.
    pub objectives: Vec<String>,
    pub series: Vec<Series>,
}

impl Analysis<'_> {
    /// One problem's rows of the summary.
    pub fn table_of(&self, problem: usize) -> Option<Section> {
        let sample = self.samples.iter().find(|sample| sample.problem == problem)?;
        let mut table = self.summary(std::slice::from_ref(sample));
        table.title = sample.measure.to_owned();
        table.columns.remove(0);
        table.rows.iter_mut().for_each(|row| _ = row.remove(0));
        Some(table)
    }

    /// `None` until one of the problem's runs has finished.
    pub fn detail(&self, problem: usize) -> Option<Detail> {
        let sample = self.samples.iter().find(|sample| sample.problem == problem)?;
        let series = |entrant: usize| {
            let solved: Vec<&Trial> =
                sample.trials[entrant].iter().copied().filter(|trial| trial.value.is_some()).collect();
            let point = |checkpoint| {
                let values: Vec<_> =
                    solved.iter().map(|trial| trial.value_at(checkpoint)).collect::<Option<_>>()?;
                let worst = values.iter().copied().reduce(f64::max)?;
                Some([100.0 * share_at(checkpoint), least(&values)?, mean(&values)?, worst])
            };
            let run =
                |(trial, &value): (&&Trial, &f64)| (trial.run, self.results.design.seed_of(trial.run), value);
            Series {
                label: self.labels[entrant].to_owned(),
                runs: solved.iter().zip(&sample.values[entrant]).take(MOST_RUNS).map(run).collect(),
                quartiles: quartiles(&sample.values[entrant]),
                curve: (0..=CHECKPOINTS).filter_map(point).collect(),
                front: undominated(solved.iter().flat_map(|trial| &trial.front)),
            }
        };
        let facts = &self.results.header.problems[problem];
        Some(Detail {
            problem,
            name: sample.name.to_owned(),
            measure: sample.measure.to_owned(),
            curve_measure: facts.measure().to_owned(),
            objectives: facts.front_objectives.iter().map(|metric| metric.label().to_owned()).collect(),
            series: (0..self.labels.len()).map(series).collect(),
        })
    }
}

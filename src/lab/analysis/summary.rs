//! The tables that describe: means, spreads and the indicators of fronts.

use super::sample::{Sample, least};
use super::{Analysis, list};
use crate::draw::text::count;
use crate::lab::fronts::Indicators;
use crate::lab::statistics::{deviation, mean};
use crate::lab::{Cell, Section};

impl Analysis<'_> {
    pub(super) fn summary(&self, samples: &[Sample]) -> Section {
        let columns =
            ["Problem", "Algorithm", "Plans", "Min", "Mean", "Max", "SD", "RPD (%)", "Seconds", "Rank"];
        let mut section = Section::new("summary", "Every algorithm on every problem", &columns);
        for sample in samples {
            let (by_best, by_mean) = (sample.ranks_by_best(), sample.ranks_by_mean());
            for (entrant, values) in
                sample.values.iter().enumerate().filter(|(at, _)| !sample.trials[*at].is_empty())
            {
                let seconds: Vec<_> = sample.trials[entrant].iter().map(|trial| trial.seconds).collect();
                section.rows.push(vec![
                    Cell::text(sample.name),
                    Cell::text(self.labels[entrant]),
                    Cell::count(values.len()),
                    sample.cell(least(values)).strong_if(by_best[entrant] == 1),
                    sample.cell(mean(values)).strong_if(by_mean[entrant] == 1),
                    sample.cell(values.iter().copied().reduce(f64::max)),
                    sample.cell(deviation(values)),
                    Cell::fixed(mean(values).and_then(|mean| sample.deviation(mean)), 2),
                    Cell::fixed(mean(&seconds), 3),
                    Cell::count(by_mean[entrant]),
                ]);
            }
        }
        section.saying(
            "Over the runs that found a plan. RPD is the mean's distance above the best run on the problem, and the \
             rank is by the mean.",
        )
    }

    /// Each entrant's mean RPD on each complete problem that defines one.
    pub(super) fn mean_deviations(&self) -> Vec<Vec<f64>> {
        let problems: Vec<_> = self.complete().filter_map(Sample::deviations).collect();
        (0..self.labels.len())
            .map(|entrant| problems.iter().filter_map(|problem| mean(&problem[entrant])).collect())
            .collect()
    }

    pub(super) fn means(&self) -> Section {
        let mut section =
            Section::new("means", "Mean results", &[&["Problem", "Measure"], &self.labels[..]].concat());
        for sample in &self.samples {
            let cells = sample.values.iter().zip(sample.ranks_by_mean());
            let cells = cells
                .map(|(values, rank)| sample.cell(mean(values)).strong_if(rank == 1 && !values.is_empty()));
            section
                .rows
                .push([sample.name, sample.measure].map(Cell::text).into_iter().chain(cells).collect());
        }
        let by_problem = self.mean_deviations();
        let overall: Vec<_> = by_problem.iter().filter_map(|own| mean(own)).collect();
        let mut finding = match least(&overall) {
            None if self.complete().next().is_none() => "No problem has all of its runs yet.".to_owned(),
            None => {
                "There is no overall RPD, since on every problem a run has no plan or the best value is 0."
                    .to_owned()
            }
            Some(lowest) => {
                let cells = overall.iter().map(|&own| Cell::fixed(Some(own), 2).strong_if(own == lowest));
                section.rows.push(["All", "RPD (%)"].map(Cell::text).into_iter().chain(cells).collect());
                let leaders: Vec<_> = self
                    .labels
                    .iter()
                    .zip(&overall)
                    .filter(|(_, own)| **own == lowest)
                    .map(|(label, _)| *label)
                    .collect();
                format!(
                    "Over {}, {} {} closest to the best run of each: {lowest:.2}% above it on average (the relative percentage deviation, RPD).",
                    count(by_problem[0].len(), "problem"),
                    list(&leaders),
                    if leaders.len() == 1 { "comes" } else { "come" },
                )
            }
        };
        let failures: usize = self.samples.iter().map(Sample::failures).sum();
        if failures > 0 {
            finding += &format!(
                " {} found no plan. They count against the rank, and their problems are left out of the overall RPD.",
                count(failures, "run")
            );
        }
        section.saying(finding + &self.key_to_labels())
    }

    pub(super) fn fronts(&self) -> Option<Section> {
        /// Each with whether more of it is better; nothing is best in spacing or spread alone.
        type Column = (&'static str, fn(&Indicators) -> f64, Option<bool>);
        const COLUMNS: [Column; 6] = [
            ("NDS", |run| run.undominated, Some(true)),
            ("Error ratio", |run| run.error_ratio, Some(false)),
            ("Generational distance", |run| run.generational_distance, Some(false)),
            ("Spacing", |run| run.spacing, None),
            ("Spread", |run| run.spread, None),
            ("Hypervolume", |run| run.hypervolume, Some(true)),
        ];
        let columns = [&["Problem", "Algorithm"][..], &COLUMNS.map(|column| column.0)].concat();
        let mut section = Section::new("fronts", "Pareto fronts", &columns);
        for sample in &self.samples {
            let means = |runs: &Vec<Indicators>| {
                COLUMNS.map(|column| mean(&runs.iter().map(column.1).collect::<Vec<_>>()))
            };
            let means: Vec<_> = sample.indicators.iter().map(means).collect();
            for (own, label) in means.iter().zip(&self.labels) {
                let is_best = |at: usize, more: bool| {
                    means
                        .iter()
                        .filter_map(|other| other[at].zip(own[at]))
                        .all(|(theirs, mine)| if more { mine >= theirs } else { mine <= theirs })
                };
                let cell = |at: usize| {
                    Cell::fixed(own[at], 3)
                        .strong_if(own[at].and(COLUMNS[at].2).is_some_and(|more| is_best(at, more)))
                };
                section.rows.push(
                    [sample.name, label]
                        .map(Cell::text)
                        .into_iter()
                        .chain((0..COLUMNS.len()).map(cell))
                        .collect(),
                );
            }
        }
        Some(section).filter(|section| !section.rows.is_empty()).map(|section| {
            section.saying(
                "Means over the runs, against the best front of all runs together. NDS counts a run's plans on that \
                 front, and the error ratio is the share off it; the hypervolume is a share of that front's.",
            )
        })
    }
}

//! The tables and tests that go by ranks.

use super::sample::Sample;
use super::{Analysis, Intervals, list, p_is, pairs, verdict};
use crate::draw::text::count;
use crate::lab::statistics::{ALPHA, friedman, holm, mann_whitney, mean, range_quantile};
use crate::lab::{Cell, Section};

/// Later ranks share the last column.
const RANK_COLUMNS: usize = 10;

impl Analysis<'_> {
    pub(super) fn frequencies(&self) -> Section {
        let mut section = Section::new("ranks", "Frequency of ranks", &["Algorithm", "By"]);
        let shown = self.labels.len().min(RANK_COLUMNS);
        let later = |rank| if rank == shown && shown < self.labels.len() { "+" } else { "" };
        section.columns.extend(
            (1..=shown).map(|rank| format!("Rank {rank}{}", later(rank))).chain(["Mean of these".to_owned()]),
        );
        let by_best: Vec<_> = self.complete().map(Sample::ranks_by_best).collect();
        let by_mean: Vec<_> = self.complete().map(Sample::ranks_by_mean).collect();
        let times = |ranks: &[Vec<usize>], entrant: usize, rank| {
            ranks.iter().filter(|row| row[entrant].min(shown) == rank).count()
        };
        for (entrant, label) in self.labels.iter().enumerate() {
            for (by, ranks) in [("best run", &by_best), ("mean", &by_mean)] {
                let own: Vec<_> = ranks.iter().map(|row| row[entrant] as f64).collect();
                let cells = (1..=shown)
                    .map(|rank| Cell::count(times(ranks, entrant, rank)))
                    .chain([Cell::fixed(mean(&own), 2)]);
                section.rows.push([label, by].map(Cell::text).into_iter().chain(cells).collect());
            }
        }
        let wins = |entrant| times(&by_mean, entrant, 1);
        let most = (0..self.labels.len()).map(wins).max().unwrap_or(0);
        let winners: Vec<_> = (0..self.labels.len())
            .filter(|&entrant| wins(entrant) == most)
            .map(|at| self.labels[at])
            .collect();
        section.saying(format!(
            "Most often first by the mean: {}, on {most} of {}. Ties share the better rank.",
            list(&winners),
            count(by_mean.len(), "problem")
        ))
    }

    pub(super) fn friedman(&self) -> (Section, Option<Intervals>) {
        let columns = ["Algorithm", "Mean rank", "p against the first", "Holm's p"];
        let mut section = Section::new("friedman", "Friedman's test with Holm's correction", &columns);
        let ranks = |sample: &Sample| sample.ranks_by_mean().iter().map(|&rank| rank as f64).collect();
        let problems: Vec<Vec<f64>> = self.complete().map(ranks).collect();
        let Some(test) = friedman(&problems) else {
            return (
                section.saying("This test ranks the algorithms across problems, so it needs at least two."),
                None,
            );
        };
        let mut pairs = pairs(&test.mean_ranks);
        pairs.truncate(self.labels.len() - 1);
        let plain: Vec<_> = pairs.iter().map(|&(one, other)| test.between(one, other)).collect();
        let adjusted = holm(&plain);
        let row = |entrant: usize, plain: Option<f64>, adjusted| {
            let rank = Cell::fixed(Some(test.mean_ranks[entrant]), 2);
            vec![
                Cell::text(self.labels[entrant]),
                rank,
                Cell::p_value(plain).strong_if(false),
                Cell::p_value(adjusted),
            ]
        };
        section.rows.push(row(pairs[0].0, None, None));
        section.rows.extend((0..pairs.len()).map(|at| row(pairs[at].1, Some(plain[at]), Some(adjusted[at]))));
        let figures = format!(
            "over {}, with ties sharing their mean rank (χ² = {:.2}, {})",
            count(problems.len(), "problem"),
            test.statistic,
            p_is(test.p)
        );
        let finding = if test.p < ALPHA {
            format!("The ranks differ {figures}. {}", verdict(&self.labels, &pairs, &adjusted))
        } else {
            format!("The ranks differ no more than chance explains {figures}.")
        };
        let margin =
            range_quantile(ALPHA, self.labels.len(), f64::INFINITY) / 2_f64.sqrt() * test.error / 2.0;
        let possible = [1.0, self.labels.len() as f64];
        let names = self.labels.iter().map(|&label| label.to_owned()).collect();
        (
            section.saying(finding),
            Some(Intervals {
                measure: "Mean rank".to_owned(),
                names,
                means: test.mean_ranks,
                margin,
                possible,
            }),
        )
    }

    /// On each problem's mean RPD, as in Aslan's study; with one problem, on its runs.
    pub(super) fn mann_whitney(&self) -> Section {
        let mut section = Section::new(
            "mann-whitney",
            "Mann-Whitney test",
            &["Lower mean", "Higher mean", "U", "p", "Holm's p"],
        );
        let (samples, basis) = match &self.samples[..] {
            [only] => (only.values.clone(), "On the values of the runs"),
            _ => (self.mean_deviations(), "On each problem's mean RPD"),
        };
        let Some(means) = samples.iter().map(|own| mean(own)).collect::<Option<Vec<_>>>() else {
            return section.saying(
                "This test needs results from every algorithm, and one has none that can be compared.",
            );
        };
        let pairs = pairs(&means);
        let tests: Vec<_> =
            pairs.iter().filter_map(|&(one, other)| mann_whitney(&samples[one], &samples[other])).collect();
        let adjusted = holm(&tests.iter().map(|test| test.1).collect::<Vec<_>>());
        // The lower mean can have the higher ranks; the test then speaks for the other one.
        let mut contrary = false;
        for (at, (&(one, other), &(u, p))) in pairs.iter().zip(&tests).enumerate() {
            let names = [one, other].map(|entrant| Cell::text(self.labels[entrant]));
            let numbers = [
                Cell::fixed(Some(u), 1),
                Cell::p_value(Some(p)).strong_if(false),
                Cell::p_value(Some(adjusted[at])),
            ];
            section.rows.push(names.into_iter().chain(numbers).collect());
            contrary |= 2.0 * u > (samples[one].len() * samples[other].len()) as f64 && adjusted[at] < ALPHA;
        }
        if contrary {
            return section.saying(format!(
                "{basis}: ranks and means disagree in a pair, so a few large values decide its means."
            ));
        }
        let few = if samples.iter().all(|own| own.len() < 4) {
            " No difference can show with fewer than four values each."
        } else {
            ""
        };
        section.saying(format!("{basis}: {}{few}", verdict(&self.labels, &pairs, &adjusted)))
    }
}

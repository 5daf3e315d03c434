//! The analyses of variance, with Fisher's and Tukey's comparisons.

use super::sample::Sample;
use super::{Analysis, Intervals, list, p_is, pairs, verdict};
use crate::draw::text::count;
use crate::lab::statistics::{ALPHA, Effect, OneWay, TwoWay, least_significant_difference, mean};
use crate::lab::{Cell, Section};

/// The entrants that one beats by more than the LSD. It counts only after a significant ANOVA.
fn beaten_by(entrant: usize, groups: &[Vec<f64>], anova: &OneWay, unit: f64) -> Vec<usize> {
    let beats = |&other: &usize| {
        let share = (1.0 / groups[entrant].len() as f64 + 1.0 / groups[other].len() as f64) / 2.0;
        mean(&groups[other])
            .zip(mean(&groups[entrant]))
            .is_some_and(|(theirs, mine)| theirs - mine > unit * share.sqrt())
    };
    (0..groups.len()).filter(|_| anova.effect.p < ALPHA).filter(beats).collect()
}

impl Analysis<'_> {
    pub(super) fn one_way(&self) -> Vec<Section> {
        let columns = ["Problem", "MSW", "F", "p", "LSD", "Best mean", "Significantly worse"];
        let mut section = Section::new("anova", "One-way ANOVA with Fisher's LSD", &columns);
        let mut wins = vec![vec![0; self.labels.len()]; self.labels.len()];
        let (mut significant, mut constant) = (0, 0);
        for sample in self.complete() {
            let Some(anova) = OneWay::of(&sample.values) else { continue };
            // The LSD between single runs; that between larger groups follows from it.
            let unit = least_significant_difference(anova.within, anova.within_freedom, [1, 1])
                .unwrap_or(f64::INFINITY);
            for (entrant, wins) in wins.iter_mut().enumerate() {
                beaten_by(entrant, &sample.values, &anova, unit).iter().for_each(|&other| wins[other] += 1);
            }
            let ranks = sample.ranks_by_mean();
            let best = ranks.iter().position(|&rank| rank == 1).unwrap_or(0);
            let tied: Vec<_> =
                (0..ranks.len()).filter(|&at| ranks[at] == 1).map(|at| self.labels[at]).collect();
            let worse: Vec<_> = beaten_by(best, &sample.values, &anova, unit)
                .iter()
                .map(|&other| self.labels[other])
                .collect();
            significant += usize::from(anova.effect.p < ALPHA);
            constant += usize::from(anova.effect.f.is_none());
            section.rows.push(vec![
                Cell::text(sample.name),
                Cell::measured(Some(anova.within)),
                Cell::fixed(anova.effect.f, 2),
                Cell::p_value(anova.effect.f.and(Some(anova.effect.p))),
                Cell::measured(
                    (sample.failures() == 0).then(|| unit / (self.results.design.runs as f64).sqrt()),
                ),
                Cell::text(if tied.len() == ranks.len() { "all".to_owned() } else { list(&tied) }),
                Cell::text(if worse.is_empty() { "none".to_owned() } else { list(&worse) }),
            ]);
        }
        let tested = count(section.rows.len(), "problem");
        if section.rows.is_empty() {
            return vec![
                section.saying("This test needs at least two runs, and a plan from every algorithm."),
            ];
        }
        let mut finding = format!("The algorithms' means differ significantly on {significant} of {tested}.");
        if constant > 0 {
            finding += &format!(
                " On {}, each algorithm gave one value in all its runs, so there is no F, and any gap counts.",
                count(constant, "problem")
            );
        }
        finding +=
            " MSW is the mean square within each algorithm's runs, and LSD the least significant difference.";
        let mut matrix = Section::new(
            "lsd",
            "Significant wins by Fisher's LSD",
            &[&["Winner"], &self.labels[..]].concat(),
        );
        for (entrant, row) in wins.iter().enumerate() {
            let cell = |(other, &own): (usize, &usize)| {
                Cell::fixed((other != entrant).then_some(own as f64), 0).strong_if(own > wins[other][entrant])
            };
            matrix.rows.push(
                [Cell::text(self.labels[entrant])]
                    .into_iter()
                    .chain(row.iter().enumerate().map(cell))
                    .collect(),
            );
        }
        let reading =
            format!("On how many of {tested} the row's algorithm beats the column's by more than the LSD.");
        vec![section.saying(finding), matrix.saying(reading)]
    }

    /// The RPDs by variant, then by the second factor. With several budgets that is the budget, and a value
    /// is one seed's mean over the problems, as in Janardhanan et al.; otherwise it is the problem.
    fn factorial(&self) -> (&'static str, Vec<Vec<Vec<f64>>>) {
        let (design, problems): (_, Vec<_>) =
            (&self.results.design, self.complete().filter_map(Sample::deviations).collect());
        if design.budgets == 1 {
            let by_problem =
                |entrant: usize| problems.iter().map(|problem| problem[entrant].clone()).collect();
            return ("Problem", (0..self.labels.len()).map(by_problem).collect());
        }
        let by_seed = |entrant: usize| {
            (0..design.runs)
                .filter_map(|run| {
                    mean(&problems.iter().map(|problem| problem[entrant][run]).collect::<Vec<_>>())
                })
                .collect()
        };
        let variants = (0..self.labels.len()).step_by(design.budgets);
        ("Budget", variants.map(|first| (first..first + design.budgets).map(by_seed).collect()).collect())
    }

    pub(super) fn two_way(&self) -> (Vec<Section>, Option<Intervals>) {
        let mut section = Section::new(
            "two-factor",
            "Two-factor ANOVA of the RPD",
            &["Source", "Sum of squares", "df", "F", "p"],
        );
        let ((factor, cells), design) = (self.factorial(), &self.results.design);
        let Some(anova) = TwoWay::of(&cells) else {
            let needs =
                "This test needs two algorithms, two runs, and two budgets or two problems that have an RPD.";
            return (vec![section.saying(needs)], None);
        };
        let row = |name: &str, squares, freedom, f: Option<f64>, p| {
            vec![
                Cell::text(name),
                Cell::measured(Some(squares)),
                Cell::fixed(Some(freedom), 0),
                Cell::fixed(f, 2),
                Cell::p_value(f.and(p)),
            ]
        };
        for (name, Effect { squares, freedom, f, p }) in
            ["Algorithm", factor, "Interaction"].into_iter().zip(anova.effects)
        {
            section.rows.push(row(name, squares, freedom, f, Some(p)));
        }
        section.rows.push(row(
            "Within",
            anova.within * anova.within_freedom,
            anova.within_freedom,
            None,
            None,
        ));
        let [algorithm, _, interaction] = anova.effects;
        let proof = |effect: Effect| {
            if effect.f.is_some() { p_is(effect.p) } else { "the runs do not vary".to_owned() }
        };
        let finding = format!(
            "The choice of algorithm {} ({}), and the gaps between them {} on the {} ({}).",
            if algorithm.p < ALPHA { "matters" } else { "makes no significant difference" },
            proof(algorithm),
            if interaction.p < ALPHA { "depend" } else { "do not significantly depend" },
            factor.to_lowercase(),
            proof(interaction),
        );

        let variants = design.entrants.iter().step_by(design.budgets).map(|entrant| entrant.variant.as_str());
        let names = if design.budgets == 1 { self.labels.clone() } else { variants.collect() };
        let (pairs, honest) = (pairs(&anova.means), anova.honest_difference());
        let p_values: Vec<_> = pairs.iter().map(|&(one, other)| anova.tukey(one, other)).collect();
        let mut tukey = Section::new(
            "tukey",
            "Tukey's HSD",
            &["Lower RPD", "Higher RPD", "Difference", "From", "To", "p"],
        );
        for (&(one, other), &p) in pairs.iter().zip(&p_values) {
            let gap = anova.means[other] - anova.means[one];
            let numbers = [gap, gap - honest, gap + honest].map(|value| Cell::fixed(Some(value), 2));
            tukey.rows.push(
                [names[one], names[other]]
                    .map(Cell::text)
                    .into_iter()
                    .chain(numbers)
                    .chain([Cell::p_value(Some(p))])
                    .collect(),
            );
        }
        let reading = format!(
            "Mean RPDs differ significantly from {honest:.2} points. {}",
            verdict(&names, &pairs, &p_values)
        );
        let names = names.into_iter().map(str::to_owned).collect();
        let intervals = Intervals {
            measure: "Mean RPD (%)".to_owned(),
            names,
            means: anova.means,
            margin: honest / 2.0,
            possible: [0.0, f64::MAX],
        };
        (vec![section.saying(finding), tukey.saying(reading)], Some(intervals))
    }
}

//! From finished runs to the tables of a paper, each with a sentence that says what it shows. Less is
//! better in every value; on Pareto problems, a run's value is its shortfall in hypervolume.

mod detail;
mod ranking;
mod sample;
mod summary;
mod variance;

use serde::{Deserialize, Serialize};

pub use detail::{Detail, Series};

use super::{Cell, Results, Section};
use crate::search::registry;
use sample::Sample;

/// With more entrants than this, each is compared with the best only.
const ALL_PAIRS: usize = 8;

/// A mean for each entrant, such that two differ significantly if their intervals do not overlap.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Intervals {
    pub measure: String,
    pub names: Vec<String>,
    pub means: Vec<f64>,
    /// Half the width of each interval.
    pub margin: f64,
    /// The least and the greatest mean that there can be.
    pub possible: [f64; 2],
}

/// What can be said across all problems.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub sections: Vec<Section>,
    /// With Nemenyi's critical difference.
    pub ranks: Option<Intervals>,
    /// With Tukey's honestly significant difference.
    pub deviations: Option<Intervals>,
}

pub struct Analysis<'a> {
    results: &'a Results,
    labels: Vec<&'a str>,
    /// The problems with at least one finished run.
    samples: Vec<Sample<'a>>,
}

impl<'a> Analysis<'a> {
    pub fn new(results: &'a Results) -> Self {
        let labels = results.design.entrants.iter().map(|entrant| entrant.label.as_str()).collect();
        let samples =
            (0..results.design.problems).filter_map(|problem| Sample::new(results, problem)).collect();
        Self { results, labels, samples }
    }

    /// Calls the algorithms by their names, if no parameter or budget has to tell entrants apart.
    pub fn by_name(self) -> Self {
        let name = |id: &&str| registry::find(id).ok().map(|algorithm| algorithm.name);
        let names: Option<Vec<_>> = self.labels.iter().map(name).collect();
        Self { labels: names.unwrap_or(self.labels), ..self }
    }

    /// A sentence that spells out the ids in the labels; empty where those are names.
    fn key_to_labels(&self) -> String {
        let mut entries = Vec::new();
        for (entrant, &label) in self.results.design.entrants.iter().zip(&self.labels) {
            let found = registry::find(&entrant.algorithm).ok().filter(|found| found.name != label);
            let entry = found.map(|found| format!("{}: {}", found.id, found.name));
            entries.extend(entry.filter(|entry| !entries.contains(entry)));
        }
        if entries.is_empty() { String::new() } else { format!(" {}.", entries.join("; ")) }
    }

    /// Tests across problems use only those on which every run has finished.
    fn complete(&self) -> impl Iterator<Item = &Sample<'a>> + Clone {
        self.samples.iter().filter(|sample| sample.is_complete)
    }

    pub fn report(&self) -> Report {
        let mut report = Report { sections: vec![self.means()], ..Report::default() };
        report.sections.extend(self.fronts());
        if self.labels.len() > 1 && self.complete().next().is_some() {
            let (friedman, ranks) = self.friedman();
            let (two_way, deviations) = self.two_way();
            let sections = [self.frequencies(), friedman].into_iter().chain(self.one_way()).chain(two_way);
            report.sections.extend(sections.chain([self.mann_whitney()]));
            (report.ranks, report.deviations) = (ranks, deviations);
        }
        report
    }

    /// The report's tables, after the description of every entrant on every problem.
    pub fn sections(&self) -> Vec<Section> {
        [self.summary(&self.samples)].into_iter().chain(self.report().sections).collect()
    }
}

/// The pairs to compare, the one with the lesser value first.
fn pairs(values: &[f64]) -> Vec<(usize, usize)> {
    let mut order: Vec<_> = (0..values.len()).collect();
    order.sort_by(|&one, &other| values[one].total_cmp(&values[other]));
    let leaders = if values.len() <= ALL_PAIRS { values.len() } else { 1 };
    (0..leaders)
        .flat_map(|at| order[at + 1..].iter().map(|&other| (order[at], other)).collect::<Vec<_>>())
        .collect()
}

/// Such as "a, b and c". A long list is cut short.
fn list(names: &[&str]) -> String {
    let separator = if names.iter().any(|name| name.contains(',')) { "; " } else { ", " };
    match names {
        [] | [_] => names.concat(),
        _ if names.len() > 6 => format!("{} and {} others", names[..4].join(separator), names.len() - 4),
        [others @ .., last] => format!("{} and {last}", others.join(separator)),
    }
}

/// What pairwise tests say of the leader, which is first in the first pair.
fn verdict(names: &[&str], pairs: &[(usize, usize)], p_values: &[f64]) -> String {
    let Some(&(leader, _)) = pairs.first() else { return String::new() };
    let others = |significant: bool| -> Vec<_> {
        let own = pairs.iter().zip(p_values).filter(|((one, _), _)| *one == leader);
        own.filter(|(_, p)| (**p < super::statistics::ALPHA) == significant)
            .map(|((_, other), _)| names[*other])
            .collect()
    };
    match (names[leader], others(true), others(false)) {
        (name, beaten, level) if beaten.is_empty() => {
            format!("{name} cannot be told apart from {}.", list(&level))
        }
        (name, beaten, level) if level.is_empty() => {
            format!("{name} is significantly better than {}.", list(&beaten))
        }
        (name, beaten, level) => {
            format!(
                "{name} is significantly better than {}, and cannot be told apart from {}.",
                list(&beaten),
                list(&level)
            )
        }
    }
}

/// Such as "p = 0.016".
fn p_is(p: f64) -> String {
    let text = Cell::p_value(Some(p)).text;
    text.strip_prefix('<').map_or_else(|| format!("p = {text}"), |limit| format!("p < {limit}"))
}

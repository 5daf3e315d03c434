//! Linear sums and rows, and their text.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::{Add, Mul, Sub};

/// Readers refuse lines of more than 255 characters.
const LINE: usize = 100;

/// A linear expression. A variable whose name starts with a capital is binary; the rest are real and
/// not negative.
#[derive(Clone, Default)]
pub struct Sum {
    terms: Vec<(String, f64)>,
    constant: f64,
}

/// The variable of a name and indices, which are written from 1.
pub fn variable(name: &str, indices: &[usize]) -> Sum {
    let name = indices.iter().fold(name.to_owned(), |name, index| format!("{name}_{}", index + 1));
    Sum { terms: vec![(name, 1.0)], constant: 0.0 }
}

impl From<f64> for Sum {
    fn from(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Self;
    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.terms.extend(other.terms);
        self.constant += other.constant;
        self
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Self;
    fn sub(self, other: T) -> Self {
        self.add(other.into().mul(-1.0))
    }
}

impl Mul<f64> for Sum {
    type Output = Self;
    fn mul(mut self, factor: f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 *= factor);
        self.constant *= factor;
        self
    }
}

impl std::iter::Sum for Sum {
    fn sum<I: Iterator<Item = Self>>(sums: I) -> Self {
        sums.fold(Self::default(), Add::add)
    }
}

#[derive(Default)]
pub struct Programme {
    comments: String,
    rows: String,
    counts: BTreeMap<&'static str, usize>,
    binaries: BTreeSet<String>,
}

impl Programme {
    /// Users' ids go here, so anything that could end the comment is replaced.
    pub fn comment(&mut self, text: &str) {
        let safe = text.chars().map(|c| if c.is_ascii_graphic() || c == ' ' { c } else { '?' });
        _ = writeln!(self.comments, "\\ {}", safe.take(200).collect::<String>());
    }

    pub fn at_most(&mut self, family: &'static str, left: Sum, right: impl Into<Sum>) {
        self.row(family, left - right, "<=");
    }

    pub fn equal(&mut self, family: &'static str, left: Sum, right: impl Into<Sum>) {
        self.row(family, left - right, "=");
    }

    fn row(&mut self, family: &'static str, sum: Sum, relation: &str) {
        let terms = self.text(&sum);
        let count = self.counts.entry(family).or_default();
        *count += 1;
        _ = writeln!(self.rows, " {family}_{count}:{terms} {relation} {}", 0.0 - sum.constant);
    }

    /// A sum's terms, each variable once. The format has no empty sum, so `one` stands in with weight 0.
    fn text(&mut self, sum: &Sum) -> String {
        let mut merged = BTreeMap::<&str, f64>::new();
        sum.terms.iter().for_each(|(name, factor)| *merged.entry(name).or_default() += factor);
        let (mut text, mut line_start) = (String::new(), 0);
        for (name, factor) in merged.into_iter().filter(|&(_, factor)| factor != 0.0) {
            if name.starts_with(|first: char| first.is_ascii_uppercase()) && !self.binaries.contains(name) {
                self.binaries.insert(name.to_owned());
            }
            if text.len() - line_start > LINE {
                text.push_str("\n  ");
                line_start = text.len();
            }
            let (sign, size) = (if factor < 0.0 { '-' } else { '+' }, factor.abs());
            _ = if size == 1.0 {
                write!(text, " {sign} {name}")
            } else {
                write!(text, " {sign} {size} {name}")
            };
        }
        if text.is_empty() { " 0 one".to_owned() } else { text }
    }

    pub fn finish(mut self, objective: &Sum) -> String {
        // Not every reader takes a constant in the objective.
        let objective = self.text(&(objective.clone() + variable("one", &[]) * objective.constant));
        let binaries: Vec<_> = self.binaries.iter().map(String::as_str).collect();
        let binaries: String = binaries.chunks(8).map(|names| format!(" {}\n", names.join(" "))).collect();
        let (comments, rows) = (self.comments, self.rows);
        format!(
            "{comments}Minimize\n objective:{objective}\nSubject To\n unit: one = 1\n{rows}Binaries\n{binaries}End\n"
        )
    }
}

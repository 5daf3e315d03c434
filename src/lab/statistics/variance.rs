//! Analysis of variance.

use statrs::distribution::{ContinuousCDF, FisherSnedecor, StudentsT};

use super::{ALPHA, mean, squares_about};

/// One row of an ANOVA table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Effect {
    pub squares: f64,
    pub freedom: f64,
    /// `None` if the runs of every group are equal.
    pub f: Option<f64>,
    /// Where runs do not vary: 0 if the groups differ, and 1 if they do not.
    pub p: f64,
}

impl Effect {
    fn new(squares: f64, freedom: f64, within: f64, within_freedom: f64) -> Option<Self> {
        let distribution = FisherSnedecor::new(freedom, within_freedom).ok()?;
        let f = (within > 0.0).then(|| squares / freedom / within);
        // The distribution panics where its own arithmetic overflows.
        if !within.is_finite() || f.is_some_and(|f| !(f * freedom).is_finite()) {
            return None;
        }
        Some(Self { squares, freedom, f, p: f.map_or(f64::from(squares < 1e-18), |f| distribution.sf(f)) })
    }
}

/// The mean square within groups, and its degrees of freedom.
fn within<'a>(groups: impl Iterator<Item = &'a Vec<f64>>) -> Option<(f64, f64)> {
    let (mut squares, mut freedom) = (0.0, 0.0);
    for group in groups {
        squares += squares_about(mean(group)?, group);
        freedom += (group.len() - 1) as f64;
    }
    (freedom > 0.0).then(|| (squares / freedom, freedom))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OneWay {
    pub effect: Effect,
    /// The mean square within groups.
    pub within: f64,
    pub within_freedom: f64,
}

impl OneWay {
    /// Takes two groups, none of them empty, and a second value in one.
    pub fn of(groups: &[Vec<f64>]) -> Option<Self> {
        let ((within, within_freedom), grand) = (within(groups.iter())?, mean(&groups.concat())?);
        let between = |group: &Vec<f64>| Some(group.len() as f64 * squares_about(grand, &[mean(group)?]));
        let squares = groups.iter().filter_map(between).sum();
        let effect = Effect::new(squares, groups.len() as f64 - 1.0, within, within_freedom)?;
        Some(Self { effect, within, within_freedom })
    }
}

/// Fisher's LSD between groups of these sizes.
pub fn least_significant_difference(within: f64, freedom: f64, sizes: [usize; 2]) -> Option<f64> {
    let critical = StudentsT::new(0.0, 1.0, freedom).ok()?.inverse_cdf(1.0 - ALPHA / 2.0);
    Some(critical * (within * (1.0 / sizes[0] as f64 + 1.0 / sizes[1] as f64)).sqrt())
}

#[derive(Clone, Debug, PartialEq)]
pub struct TwoWay {
    /// Of the first factor, the second, and their interaction.
    pub effects: [Effect; 3],
    pub within: f64,
    pub within_freedom: f64,
    /// For each level of the first factor.
    pub means: Vec<f64>,
    /// The standard error of each of `means`.
    pub error: f64,
}

impl TwoWay {
    /// Takes the values by first factor, then second. Both need two levels, and every cell equally many
    /// values, at least two.
    pub fn of(cells: &[Vec<Vec<f64>>]) -> Option<Self> {
        let (columns, size) = (cells.first()?.len(), cells.first()?.first()?.len());
        let (within, within_freedom) = within(cells.iter().flatten())?;
        let table: Vec<Vec<f64>> =
            cells.iter().map(|row| row.iter().filter_map(|cell| mean(cell)).collect()).collect();
        let means: Vec<_> = table.iter().filter_map(|row| mean(row)).collect();
        let column = |at: usize| mean(&table.iter().map(|row| row[at]).collect::<Vec<_>>());
        let (column_means, grand): (Vec<_>, _) = ((0..columns).filter_map(column).collect(), mean(&means)?);
        let residue = |(row, own): (&Vec<f64>, &f64)| -> f64 {
            row.iter()
                .zip(&column_means)
                .map(|(cell, other)| squares_about(own - grand, &[cell - other]))
                .sum()
        };
        let (rows, columns, size) = (cells.len() as f64, columns as f64, size as f64);
        let effect = |squares: f64, freedom| Effect::new(size * squares, freedom, within, within_freedom);
        let effects = [
            effect(columns * squares_about(grand, &means), rows - 1.0)?,
            effect(rows * squares_about(grand, &column_means), columns - 1.0)?,
            effect(table.iter().zip(&means).map(residue).sum(), (rows - 1.0) * (columns - 1.0))?,
        ];
        Some(Self { effects, within, within_freedom, means, error: (within / (columns * size)).sqrt() })
    }

    /// Tukey's p-value for two levels of the first factor.
    pub fn tukey(&self, one: usize, other: usize) -> f64 {
        let gap = (self.means[one] - self.means[other]).abs();
        if self.error == 0.0 {
            return f64::from(gap == 0.0);
        }
        super::range_tail(gap / self.error, self.means.len(), self.within_freedom)
    }

    /// Tukey's honestly significant difference.
    pub fn honest_difference(&self) -> f64 {
        self.error * super::range_quantile(ALPHA, self.means.len(), self.within_freedom)
    }
}

//! How good a Pareto front is, against the best front known. The first five are as in Deb (2001).

use super::statistics::mean;

pub type Point = Vec<f64>;

/// Where hypervolumes are measured from, with each objective scaled to 0 to 1.
const CORNER: f64 = 1.1;

fn covers(one: &[f64], other: &[f64]) -> bool {
    one.iter().zip(other).all(|(mine, theirs)| mine <= theirs)
}

/// The points that no other dominates, each once.
pub fn undominated<'a>(points: impl IntoIterator<Item = &'a Point>) -> Vec<Point> {
    let mut front: Vec<Point> = Vec::new();
    for point in points {
        if !front.iter().any(|held| covers(held, point)) {
            front.retain(|held| !covers(point, held));
            front.push(point.clone());
        }
    }
    front
}

/// The least and the greatest value of each objective.
fn extents<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Vec<(f64, f64)> {
    let extent = |at: usize| {
        points.clone().fold((f64::MAX, f64::MIN), |(low, high), p| (low.min(p[at]), high.max(p[at])))
    };
    (0..points.clone().next().map_or(0, Vec::len)).map(extent).collect()
}

/// The volume that the points dominate up to the corner, slice by slice along the last objective (While,
/// Bradstreet and Barone 2012).
fn volume(mut points: Vec<Point>) -> f64 {
    points.sort_by(|one, other| other[other.len() - 1].total_cmp(&one[one.len() - 1]));
    let mut total = 0.0;
    for (index, point) in points.iter().enumerate() {
        let Some((last, rest)) = point.split_last() else { continue };
        let shadow = |other: &Point| rest.iter().zip(other).map(|(mine, theirs)| mine.max(*theirs)).collect();
        let shadows: Vec<Point> = points[index + 1..].iter().map(shadow).collect();
        let hidden =
            if rest.is_empty() { f64::from(!shadows.is_empty()) } else { volume(undominated(&shadows)) };
        total += (CORNER - last) * (rest.iter().map(|value| CORNER - value).product::<f64>() - hidden);
    }
    total
}

/// The best front that all runs on a problem found together.
pub struct Reference {
    front: Vec<Point>,
    extents: Vec<(f64, f64)>,
    volume: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Indicators {
    /// Its points that are on the reference front.
    pub undominated: f64,
    /// The share of its points that are not.
    pub error_ratio: f64,
    /// The mean distance of its points from the nearest of the reference front.
    pub generational_distance: f64,
    /// The standard deviation of its points' city-block distances from their nearest neighbours.
    pub spacing: f64,
    /// The diagonal of the box around it.
    pub spread: f64,
    /// As a share of the reference front's.
    pub hypervolume: f64,
}

impl Reference {
    pub fn new<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Self {
        let mut reference =
            Self { front: undominated(points.clone()), extents: extents(points), volume: 0.0 };
        reference.volume = reference.volume_of(&reference.front);
        reference
    }

    fn volume_of(&self, front: &[Point]) -> f64 {
        let scale = |(value, (low, high)): (&f64, &(f64, f64))| {
            if high > low { (value - low) / (high - low) } else { 0.0 }
        };
        volume(front.iter().map(|point| point.iter().zip(&self.extents).map(scale).collect()).collect())
    }

    /// `None` for an empty front.
    pub fn judge(&self, front: &[Point]) -> Option<Indicators> {
        let gaps = |one: &Point, other: &Point, term: fn(f64) -> f64| {
            one.iter().zip(other).map(|(a, b)| term(a - b)).sum::<f64>()
        };
        let to_reference = |point| {
            self.front.iter().map(|best| gaps(point, best, |gap| gap * gap).sqrt()).fold(f64::MAX, f64::min)
        };
        let distances: Vec<_> = front.iter().map(to_reference).collect();
        let to_neighbour = |point| {
            front
                .iter()
                .filter(|&other| other != point)
                .map(|other| gaps(point, other, f64::abs))
                .reduce(f64::min)
        };
        let neighbours: Vec<_> = front.iter().filter_map(to_neighbour).collect();
        let usual = mean(&neighbours).unwrap_or(0.0);
        let squares: Vec<_> = neighbours.iter().map(|gap| (gap - usual) * (gap - usual)).collect();
        let undominated = distances.iter().filter(|&&distance| distance == 0.0).count() as f64;
        Some(Indicators {
            generational_distance: mean(&distances)?,
            undominated,
            error_ratio: 1.0 - undominated / front.len() as f64,
            spacing: mean(&squares).unwrap_or(0.0).sqrt(),
            spread: extents(front.iter())
                .iter()
                .map(|(low, high)| (high - low) * (high - low))
                .sum::<f64>()
                .sqrt(),
            hypervolume: self.volume_of(front) / self.volume,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::oracle::for_all;

    #[test]
    fn the_volume_is_that_of_the_cells_of_a_grid_that_the_points_dominate() {
        for objectives in 1..=4 {
            for_all(20, vec(vec(0..11_u32, objectives), 1..12), |points| {
                let dominated = |cell: &u32| {
                    points
                        .iter()
                        .any(|point| (0..).zip(point).all(|(axis, &at)| at <= cell / 11_u32.pow(axis) % 11))
                };
                let cells = (0..11_u32.pow(objectives as u32)).filter(dominated).count() as f64;
                let tenths =
                    points.iter().map(|point| point.iter().map(|&at| f64::from(at) / 10.0).collect());
                assert!((volume(tenths.collect()) - cells / 10_f64.powi(objectives as i32)).abs() < 1e-9);
            });
        }
    }

    #[test]
    fn the_indicators_are_those_worked_out_from_their_definitions() {
        let [mine, theirs] =
            [[[0., 4.], [1., 3.], [4., 1.]], [[1., 2.], [4., 0.], [3., 1.]]].map(|f| f.map(Vec::from));
        let reference = Reference::new(mine.iter().chain(&theirs));
        let found = reference.judge(&mine).unwrap();
        let pairs = [
            (found.undominated, 1.0),
            (found.error_ratio, 2.0 / 3.0),
            (found.generational_distance, 2.0 / 3.0),
            // The nearest neighbours are 2, 2 and 5 away.
            (found.spacing, 2_f64.sqrt()),
            (found.spread, 5.0),
            (found.hypervolume, 0.3725 / 0.6475),
        ];
        assert!(pairs.iter().all(|(found, expected)| (found - expected).abs() < 1e-9), "{found:?}");
        assert_eq!(reference.judge(&[]), None);
        assert_eq!(reference.judge(&mine[..1]).unwrap().spacing, 0.0);
    }
}

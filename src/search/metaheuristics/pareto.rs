//! Who dominates whom in a population, and how crowded it is.

use super::Individual;
use crate::evaluate::below;

/// The dominance relation of a population, in buffers that are reused.
#[derive(Default)]
pub struct Dominance {
    /// For each individual, how many dominate it.
    pub dominators: Vec<u32>,
    /// Row by row: whether the row's individual dominates the column's.
    beats: Vec<bool>,
    waiting: Vec<u32>,
}

/// `Less` if `one` dominates, `Greater` if `other` does; the less infeasible one always does.
fn dominance(one: &Individual, other: &Individual) -> std::cmp::Ordering {
    let (one, other) = (&one.score, &other.score);
    if one.penalty != other.penalty {
        return one.penalty.total_cmp(&other.penalty);
    }
    let pairs = one.values().iter().zip(other.values());
    let (wins, losses) = pairs.fold((false, false), |(wins, losses), (&mine, &theirs)| {
        (wins | below(mine, theirs), losses | below(theirs, mine))
    });
    losses.cmp(&wins)
}

impl Dominance {
    pub fn compare_all(&mut self, population: &[Individual]) {
        let count = population.len();
        self.dominators.clear();
        self.dominators.resize(count, 0);
        self.beats.clear();
        self.beats.resize(count * count, false);
        for one in 0..count {
            for other in 0..one {
                let (winner, loser) = match dominance(&population[one], &population[other]) {
                    std::cmp::Ordering::Less => (one, other),
                    std::cmp::Ordering::Greater => (other, one),
                    std::cmp::Ordering::Equal => continue,
                };
                self.beats[winner * count + loser] = true;
                self.dominators[loser] += 1;
            }
        }
    }

    /// Deb's fast non-dominated sort: each individual's front, from 0.
    pub fn fronts(&mut self, fronts: &mut Vec<u32>, queue: &mut Vec<usize>) {
        let count = self.dominators.len();
        self.waiting.clone_from(&self.dominators);
        fronts.clear();
        fronts.resize(count, 0);
        queue.clear();
        queue.extend((0..count).filter(|&index| self.waiting[index] == 0));
        let mut next = 0;
        while let Some(&winner) = queue.get(next) {
            for loser in (0..count).filter(|loser| self.beats[winner * count + loser]) {
                self.waiting[loser] -= 1;
                if self.waiting[loser] == 0 {
                    fronts[loser] = fronts[winner] + 1;
                    queue.push(loser);
                }
            }
            next += 1;
        }
        // Differences within rounding count as ties, so dominance can go round in a circle.
        for index in (0..count).filter(|&index| self.waiting[index] > 0) {
            fronts[index] = count as u32;
            queue.push(index);
        }
    }
}

/// Adds Deb's crowding distance to `distances` for the members of one front, which it reorders.
pub fn crowd(population: &[Individual], front: &mut [usize], distances: &mut [f64]) {
    for objective in 0..population[0].score.values().len() {
        let value = |index: usize| population[index].score.values()[objective];
        sort_indices(front, &|one, other| value(one).total_cmp(&value(other)));
        let (first, last) = (front[0], front[front.len() - 1]);
        let width = value(last) - value(first);
        for trio in front.windows(3).filter(|_| width > 0.0) {
            distances[trio[1]] += (value(trio[2]) - value(trio[0])) / width;
        }
        (distances[first], distances[last]) = (f64::INFINITY, f64::INFINITY);
    }
}

/// A stable sort that is compiled once, whatever the comparison.
pub fn sort_indices(indices: &mut [usize], compare: &dyn Fn(usize, usize) -> std::cmp::Ordering) {
    indices.sort_by(|&one, &other| compare(one, other));
}

//! The linear programme of bin packing over all station patterns (Gilmore and Gomory 1961), solved by
//! column generation for its dual prices.
//!
//! The simplex method works in floating point, but no proof rests on it: its prices are rounded to whole
//! weights, and the most that a station can weigh is then found exactly, by a knapsack.

use super::packing::{FINEST, Weighing};

/// Past this many distinct times, neighbouring ones are rounded down to one.
const MOST_SIZES: usize = 160;
/// Past this cycle, times are rounded down to a coarser grid.
const LONGEST_CYCLE: i64 = 4_000;
const TOLERANCE: f64 = 1e-7;

pub struct Patterns {
    /// Distinct times, longest first, each with its number of tasks.
    sizes: Vec<(usize, usize)>,
    size_of_task: Vec<Option<usize>>,
    cycle: usize,
    /// The inverse of the basis, row by row, with each row's cost and level.
    inverse: Vec<Vec<f64>>,
    costs: Vec<f64>,
    levels: Vec<f64>,
    /// Patterns generated so far, as sizes with repeats.
    pool: Vec<Vec<usize>>,
    pivots: usize,
    best: Option<Weighing>,
}

impl Patterns {
    /// `None` where stations hold so many tasks that the programme would add nothing to the work bound.
    pub fn new(times: &[i64], cycle: i64) -> Option<Self> {
        if times.len() as i64 * cycle > 5 * times.iter().sum::<i64>() {
            return None;
        }
        let grid = (cycle + LONGEST_CYCLE - 1) / LONGEST_CYCLE;
        let cycle = (cycle / grid) as usize;
        let mut rounded: Vec<_> = times.iter().map(|&time| (time / grid) as usize).collect();
        let distinct = |times: &[usize]| times.chunk_by(|one, other| one == other).count();
        for step in 2.. {
            if distinct(&rounded) <= MOST_SIZES {
                break;
            }
            // Counting from just above half the cycle keeps the tasks that cannot pair up apart.
            let round = |time: usize| time.saturating_sub((time + step - (cycle / 2 + 1) % step) % step);
            rounded = times.iter().map(|&time| round((time / grid) as usize)).collect();
        }
        let groups = rounded.chunk_by(|one, other| one == other).filter(|group| group[0] > 0);
        let sizes: Vec<_> = groups.map(|group| (group[0], group.len())).collect();
        let size_of_task = rounded.iter().map(|&time| sizes.iter().position(|size| size.0 == time)).collect();
        let copies = |row: usize| (cycle / sizes[row].0).min(sizes[row].1) as f64;
        let rows = 0..sizes.len();
        let unit = |row: usize| {
            rows.clone().map(|column| if column == row { 1.0 / copies(row) } else { 0.0 }).collect()
        };
        Some(Self {
            inverse: rows.clone().map(unit).collect(),
            costs: vec![1.0; sizes.len()],
            // Slightly uneven demands keep the method from stalling on ties.
            levels: rows
                .clone()
                .map(|row| (sizes[row].1 as f64 + 1e-6 * (1 + row * 7 % 13) as f64) / copies(row))
                .collect(),
            sizes,
            size_of_task,
            cycle,
            pool: Vec::new(),
            pivots: 0,
            best: None,
        })
    }

    /// Does one pivot, and returns the steps that it took and, at the end, the best weighing.
    pub fn improve(&mut self) -> (usize, Option<Weighing>) {
        let rows = self.sizes.len();
        let mut prices = vec![0.0; rows];
        for (row, _) in self.inverse.iter().zip(&self.costs).filter(|(_, cost)| **cost > 0.0) {
            prices.iter_mut().zip(row).for_each(|(price, entry)| *price += entry);
        }
        let mut steps = rows * rows / 30 + self.pool.len() / 4;
        self.pivots += 1;
        // A task can take the place of a longer one, so prices that fall with the time lose nothing.
        let shortfall = |row: usize| prices.get(row + 1).unwrap_or(&0.0) - prices[row];
        let worth = |pattern: &Vec<usize>| pattern.iter().map(|&row| prices[row]).sum::<f64>() - 1.0;
        let exchange =
            (0..rows).map(|row| (shortfall(row), row)).max_by(|one, other| one.0.total_cmp(&other.0));
        let known = self.pool.iter().map(worth).zip(0..).max_by(|one, other| one.0.total_cmp(&other.0));
        let in_time = self.pivots < 40 * rows;
        let (column, cost) = match (exchange, known) {
            (Some((gain, row)), _) if gain > TOLERANCE && in_time => {
                ([(row, -1.0), (row + 1, 1.0)].into_iter().filter(|entry| entry.0 < rows).collect(), 0.0)
            }
            (_, Some((gain, at))) if gain > 1e-3 && in_time => (entries(&self.pool[at]), 1.0),
            _ => {
                let weights: Vec<_> =
                    prices.iter().map(|price| (price.clamp(0.0, 1.0) * f64::from(FINEST)) as i32).collect();
                let (capacity, pattern, cells) = self.heaviest(&weights);
                steps += cells / 50;
                self.note(&weights, capacity);
                if capacity <= FINEST || !in_time {
                    return (steps, Some(self.finish()));
                }
                let column = entries(&pattern);
                self.pool.push(pattern);
                (column, 1.0)
            }
        };
        (steps, if self.pivot(&column, cost) { None } else { Some(self.finish()) })
    }

    fn finish(&mut self) -> Weighing {
        self.best
            .take()
            .unwrap_or_else(|| Weighing { weights: vec![0; self.size_of_task.len()], capacity: 1 })
    }

    fn note(&mut self, weights: &[i32], capacity: i32) {
        let scale = |weight: i32| (i64::from(weight) * i64::from(FINEST) / i64::from(capacity.max(1))) as i32;
        let weights =
            self.size_of_task.iter().map(|size| size.map_or(0, |row| scale(weights[row]))).collect();
        let weighing = Weighing { weights, capacity: FINEST };
        if self.best.as_ref().is_none_or(|best| weighing.stations() > best.stations()) {
            self.best = Some(weighing);
        }
    }

    /// The weight of the heaviest pattern, that pattern, and the cells of the table that found it.
    fn heaviest(&self, weights: &[i32]) -> (i32, Vec<usize>, usize) {
        let width = self.cycle + 1;
        let useful = (0..self.sizes.len()).filter(|&row| weights[row] > 0);
        let items: Vec<_> = useful
            .flat_map(|row| std::iter::repeat_n(row, (self.cycle / self.sizes[row].0).min(self.sizes[row].1)))
            .collect();
        let mut table = vec![0_i32; (items.len() + 1) * width];
        for (index, &row) in items.iter().enumerate() {
            let (without, with) = table[index * width..][..2 * width].split_at_mut(width);
            let (size, weight) = (self.sizes[row].0, weights[row]);
            with[..size].copy_from_slice(&without[..size]);
            for ((cell, left_out), taken) in with[size..].iter_mut().zip(&without[size..]).zip(&*without) {
                *cell = (*left_out).max(taken.wrapping_add(weight));
            }
        }
        let (mut room, mut pattern) = (self.cycle, Vec::new());
        for (index, &row) in items.iter().enumerate().rev() {
            if table[(index + 1) * width + room] != table[index * width + room] {
                pattern.push(row);
                room -= self.sizes[row].0;
            }
        }
        (table[table.len() - 1], pattern, table.len())
    }

    fn pivot(&mut self, column: &[(usize, f64)], cost: f64) -> bool {
        let along = |row: &Vec<f64>| column.iter().map(|&(at, entry)| row[at] * entry).sum::<f64>();
        let direction: Vec<_> = self.inverse.iter().map(along).collect();
        let ratio = |row: usize| self.levels[row] / direction[row];
        let candidates = (0..direction.len()).filter(|&row| direction[row] > TOLERANCE);
        let Some(leaving) = candidates.min_by(|&one, &other| ratio(one).total_cmp(&ratio(other))) else {
            return false;
        };
        let level = ratio(leaving);
        let pivot_row: Vec<_> =
            self.inverse[leaving].iter().map(|entry| entry / direction[leaving]).collect();
        for (row, &factor) in direction.iter().enumerate().filter(|(_, factor)| factor.abs() > 1e-12) {
            self.inverse[row].iter_mut().zip(&pivot_row).for_each(|(entry, pivot)| *entry -= factor * pivot);
            self.levels[row] = (self.levels[row] - factor * level).max(0.0);
        }
        (self.inverse[leaving], self.levels[leaving], self.costs[leaving]) = (pivot_row, level, cost);
        true
    }
}

fn entries(pattern: &[usize]) -> Vec<(usize, f64)> {
    pattern.iter().map(|&row| (row, 1.0)).collect()
}

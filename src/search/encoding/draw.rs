//! Random draws that do not depend on the width of `usize`.

use rand::RngExt;

use crate::search::Random;

pub trait Draw {
    /// From 0 up to 1, 1 excluded.
    fn unit(&mut self) -> f64;

    /// From 0 up to `count`, which is excluded and above 0.
    fn below(&mut self, count: usize) -> usize;

    fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// From `least` to `most`, both included.
    fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    /// A factor from `1 / reach` to `reach`, as likely to halve as to double.
    fn spread(&mut self, reach: f32) -> f32 {
        libm::powf(reach, 2.0 * self.unit() as f32 - 1.0)
    }

    /// Two different indices below `count`, which is at least 2.
    fn pair(&mut self, count: usize) -> (usize, usize) {
        let first = self.below(count);
        (first, (first + 1 + self.below(count - 1)) % count)
    }

    /// An index, each as likely as its weight.
    fn roulette(&mut self, weights: &[f64]) -> usize {
        let mut left = self.unit() * weights.iter().sum::<f64>();
        let reached = |weight: &f64| {
            left -= weight;
            left < 0.0
        };
        weights.iter().position(reached).unwrap_or_else(|| self.below(weights.len()))
    }
}

impl Draw for Random {
    #[inline]
    fn unit(&mut self) -> f64 {
        self.random()
    }

    #[inline]
    fn below(&mut self, count: usize) -> usize {
        self.random_range(0..count as u32) as usize
    }
}

//! The work that a beam's state leaves, as the unused robots would do it. A task will not get the
//! fastest of them, nor an average one, so its price is a power mean of their times, between the two.

use super::line::{Kind, NEVER, SequencedLine, Stock};
use crate::search::stations::network::Direction;
use crate::search::stations::set::Set;

/// Tables by task are padded to a multiple of this, and summed in as many lanes.
const LANES: usize = 8;

pub struct Prices {
    /// Whether the power of the mean is −2 rather than −1.
    squares: bool,
    /// By direction and task, a factor on its price.
    bias: [Vec<f32>; 2],
    /// By kind and task, the time to the power of the mean.
    speeds: Vec<Vec<f32>>,
    /// The robots left, and by task their speeds together and its bias, or 0 once it is placed.
    robots: u32,
    pooled: Vec<f32>,
    pending: Vec<f32>,
    pub by_task: Vec<f32>,
    /// The ticks that a price of 1 stands for.
    pub unit: f32,
}

impl Prices {
    pub fn new<const W: usize>(line: &SequencedLine<W>, squares: bool, bias: [Vec<f32>; 2]) -> Self {
        let tasks = line.network.len().next_multiple_of(LANES);
        let unit = (line.longest_cycle as f32 / line.network.len() as f32).max(1.0);
        let speeds = |kind: &Kind| {
            let speed = |task| match kind.times.get(task) {
                Some(&time) if time < NEVER => (unit / (time as f32 + kind.usual_setup)).min(1e3),
                _ => 0.0,
            };
            (0..tasks).map(|task| speed(task) * if squares { speed(task) } else { 1.0 }).collect()
        };
        let [pooled, pending, by_task] = [(); 3].map(|()| vec![0.0; tasks]);
        Self {
            squares,
            bias,
            speeds: line.kinds.iter().map(speeds).collect(),
            robots: 0,
            pooled,
            pending,
            by_task,
            unit,
        }
    }

    /// Takes stock of the tasks that are `left` and the robots that so many `stations` can have.
    pub fn pool<const W: usize>(
        &mut self,
        line: &SequencedLine<W>,
        direction: Direction,
        left: &Set<W>,
        stock: Stock,
        stations: u32,
    ) {
        self.pooled.fill(0.0);
        self.pending.fill(0.0);
        left.iter().for_each(|task| self.pending[task] = self.bias[direction as usize][task]);
        let counts = line.kinds.iter().map(|kind| kind.left(stock, stations));
        for (speeds, count) in self.speeds.iter().zip(counts.clone()).filter(|(_, count)| *count > 0) {
            self.pooled.iter_mut().zip(speeds).for_each(|(pooled, speed)| *pooled += count as f32 * speed);
        }
        self.robots = counts.sum();
    }

    /// Prices the tasks for the pooled robots less one of a `spent` kind, and returns the total.
    pub fn update(&mut self, spent: Option<usize>) -> f32 {
        let (speeds, share) = (&self.speeds[spent.unwrap_or(0)], f32::from(u8::from(spent.is_some())));
        let robots = (self.robots as f32 - share).max(1.0);
        // A task that no robot left can do gets a high price, but not one that drowns all others.
        let least = if self.squares { 0.0025 } else { 0.05 };
        for (price, (pooled, speed)) in self.by_task.iter_mut().zip(self.pooled.iter().zip(speeds)) {
            let rest = pooled - share * speed;
            *price = robots / if rest > least { rest } else { least };
        }
        if self.squares {
            self.by_task.iter_mut().for_each(|price| *price = price.sqrt());
        }
        let mut sums = [0.0; LANES];
        for (prices, pending) in
            self.by_task.as_chunks_mut::<LANES>().0.iter_mut().zip(self.pending.as_chunks::<LANES>().0)
        {
            *prices = std::array::from_fn(|lane| prices[lane] * pending[lane]);
            sums = std::array::from_fn(|lane| sums[lane] + prices[lane]);
        }
        sums.iter().sum()
    }
}

//! Bounds from bin packing: what the task times alone say, precedence aside. Every list of times here
//! runs from the longest to the shortest.

/// The greatest capacity of a [`Weighing`]. The weight of all tasks together then fits an `i32`.
pub const FINEST: i32 = 1 << 16;

/// Weights for the tasks such that no feasible load weighs more than `capacity`.
#[derive(Clone, Debug, PartialEq)]
pub struct Weighing {
    pub weights: Vec<i32>,
    pub capacity: i32,
}

impl Weighing {
    /// The stations that all tasks need, as a fraction.
    pub fn stations(&self) -> f64 {
        self.weights.iter().map(|&weight| f64::from(weight)).sum::<f64>() / f64::from(self.capacity)
    }

    /// Scales weights of at most `capacity` down to [`FINEST`] if need be, rounding down.
    fn scaled(times: &[i64], capacity: i64, weight: impl Fn(i64) -> i64) -> Self {
        let target = capacity.min(FINEST.into());
        let scale = |weight: i64| if target == capacity { weight } else { weight * target / capacity };
        Self {
            weights: times.iter().map(|&time| scale(weight(time)) as i32).collect(),
            capacity: target as i32,
        }
    }
}

/// The `count` strongest of some dual feasible functions: those of Fekete and Schepers (2001), which
/// include the classic bounds by halves and thirds, and those of Carlier, Clautiaux and Moukrim (2007).
pub fn weighings(times: &[i64], cycle: i64, count: usize) -> Vec<Weighing> {
    let mut all = Vec::new();
    for parts in 1..=8 {
        let weight = |time: i64| {
            let whole = (parts + 1) * time / cycle;
            if (parts + 1) * time % cycle == 0 { whole * parts } else { whole * (parts + 1) }
        };
        all.push(Weighing::scaled(times, parts * (parts + 1), weight));
    }
    let mut sizes: Vec<_> = times.iter().copied().filter(|&time| time > 0 && 2 * time <= cycle).collect();
    sizes.dedup();
    for &size in sizes.iter().step_by(sizes.len() / 24 + 1) {
        let rounded = |time: i64| match time {
            _ if time > cycle - size => cycle,
            _ if time < size => 0,
            _ => time,
        };
        all.push(Weighing::scaled(times, cycle, rounded));
        let counted = |time: i64| match (2 * time).cmp(&cycle) {
            std::cmp::Ordering::Greater => 2 * (cycle / size - (cycle - time) / size),
            std::cmp::Ordering::Equal => cycle / size,
            std::cmp::Ordering::Less => 2 * (time / size),
        };
        if cycle / size <= 64 {
            all.push(Weighing::scaled(times, 2 * (cycle / size), counted));
        }
    }
    let mut ranked: Vec<_> = all.into_iter().map(|weighing| (weighing.stations(), weighing)).collect();
    ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
    ranked.dedup_by(|one, other| one.0 == other.0);
    ranked.into_iter().take(count).map(|(_, weighing)| weighing).collect()
}

/// The idle time that the stations of tasks longer than half the cycle have even if the other tasks
/// could be cut to fill them (Martello and Toth 1990).
pub fn unavoidable_idle(times: &[i64], cycle: i64) -> i64 {
    let (mut idle, mut spare, mut short) = (0, 0, times.len());
    for &long in times.iter().take_while(|&&time| 2 * time > cycle) {
        while short > 0 && times[short - 1] <= cycle - long {
            short -= 1;
            spare += times[short];
        }
        let filled = spare.min(cycle - long);
        spare -= filled;
        idle += cycle - long - filled;
    }
    idle
}

/// The stations that the work and the unavoidable idle time fill; at least one.
pub fn stations(times: &[i64], cycle: i64) -> u32 {
    let filled = times.iter().sum::<i64>() + unavoidable_idle(times, cycle);
    ((filled + cycle - 1) / cycle).max(1) as u32
}

/// The sums of the first 0, 1, 2, … times.
pub fn prefix_sums(times: &[i64]) -> Vec<i64> {
    let sums = times.iter().scan(0, |sum, time| {
        *sum += time;
        Some(*sum)
    });
    std::iter::once(0).chain(sums).collect()
}

/// A bound on the cycle of so many stations, from the [`prefix_sums`]: the mean load, and of the
/// `k × stations + 1` longest tasks some station has `k + 1`.
pub fn shortest_cycle(prefix_sums: &[i64], stations: u32) -> i64 {
    let (tasks, count) = (prefix_sums.len() - 1, i64::from(stations));
    let crowded = (1..=tasks).step_by(stations as usize).zip(1..);
    let crowded = crowded.map(|(longest, together)| prefix_sums[longest] - prefix_sums[longest - together]);
    crowded.fold((prefix_sums[tasks] + count - 1) / count, i64::max)
}

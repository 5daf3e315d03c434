//! What is known about a line with robots or setups whatever the cycle time.

use std::cell::Cell;

use crate::evaluate::Clock;
use crate::model::{TaskId, Time, limits};
use crate::search::bounds::packing;
use crate::search::relax::{Measures, Rates, Restrictions, Sequenced, StationType};
use crate::search::stations::decision::Target;
use crate::search::stations::limits::Scope;
use crate::search::stations::network::{Direction, Network};

/// The time of a task that a robot cannot do: more than any cycle, yet safe to add up.
pub const NEVER: i64 = 2 * limits::TICKS;

/// The robots in use: each kind that is in short supply has a run of bits, filled from the lowest.
pub type Stock = u128;

/// A robot type, or the one kind of station that a line without robots has.
pub struct Kind {
    /// In the heaviest variant.
    pub times: Vec<i64>,
    /// About the setup that a task has in a well-ordered station.
    pub usual_setup: f32,
    /// Its bits in a [`Stock`]; none if there are enough for every station.
    bits: Stock,
}

impl Kind {
    /// The stock with one more of this kind in use, if one is left.
    #[inline]
    pub fn take(&self, stock: Stock) -> Option<Stock> {
        let free = self.bits & !stock;
        (free != 0 || self.bits == 0).then(|| stock | (free & free.wrapping_neg()))
    }

    /// How many are left, counting at most `enough`.
    pub fn left(&self, stock: Stock, enough: u32) -> u32 {
        if self.bits == 0 { enough } else { (self.bits & !stock).count_ones().min(enough) }
    }
}

/// Tasks keep the numbers that the problem gives them.
pub struct SequencedLine<const W: usize> {
    pub network: Network<W>,
    pub kinds: Vec<Kind>,
    pub types: Vec<StationType>,
    heaviest: usize,
    pub has_setups: bool,
    /// Whether a task's setups in the heaviest variant do not tell what it adds to a station: there are other
    /// variants, or skipped tasks.
    pub is_uneven: bool,
    pub restrictions: Restrictions,
    /// By task, its first and last position, and its least time.
    pub windows: Vec<[u32; 2]>,
    pub least: Vec<i64>,
    pub measures: Measures,
    pub rates: Option<Rates>,
    pub most_stations: u32,
    pub longest_cycle: i64,
    /// Of the tasks' least times, the sums of the 0, 1, 2, … longest.
    pub prefix_work: Vec<i64>,
    /// A target at which a plan exists if setups are left out, so that no proof lies above it.
    pub unprovable: Cell<Option<Target>>,
}

impl<const W: usize> SequencedLine<W> {
    pub fn new(relaxation: Sequenced, rates: Option<Rates>) -> Option<Self> {
        let Sequenced { graph, layout, types, heaviest, position_limit, restrictions, measures } = relaxation;
        let tasks = (0..graph.order().len()).map(TaskId::new);
        let most_positions = position_limit.unwrap_or(u32::MAX).min(tasks.len() as u32);
        let (mut kinds, mut bits_used, mut supply) = (Vec::new(), 0, 0);
        let (mut least, mut longest) = (vec![NEVER; tasks.len()], vec![0; tasks.len()]);
        for kind in &types {
            let count = kind.count.filter(|&count| count < most_positions);
            supply += count.unwrap_or(most_positions);
            bits_used = Some(bits_used + count.unwrap_or(0)).filter(|&bits| bits < Stock::BITS)?;
            let bits = count.map_or(0, |count| ((1 << count) - 1) << (bits_used - count));
            let timing = &kind.timings[heaviest];
            let times: Vec<_> = tasks
                .clone()
                .map(|task| if timing.can_do(task) { timing.time(task).0 } else { NEVER })
                .collect();
            let mut setup_sum = 0.0;
            for from in tasks.clone() {
                for (variant, timing) in kind.timings.iter().enumerate() {
                    let setups =
                        tasks.clone().filter(|_| timing.has_setups()).map(|to| timing.setup(from, to).0);
                    let (sum, most) =
                        setups.fold((0, 0), |(sum, most), setup| (sum + setup, setup.max(most)));
                    setup_sum += if variant == heaviest { sum as f64 } else { 0.0 };
                    longest[from.index()] = (timing.time(from).0 + most).max(longest[from.index()]);
                }
                least[from.index()] = times[from.index()].min(least[from.index()]);
            }
            let usual_setup = (0.4 * setup_sum / (tasks.len() * tasks.len()) as f64) as f32;
            kinds.push(Kind { times, usual_setup, bits });
        }
        let mut sorted = least.clone();
        sorted.sort_unstable_by(|one, other| other.cmp(one));
        let mut timings = types.iter().flat_map(|kind| &kind.timings);
        let has_setups = timings.clone().any(|timing| timing.has_setups());
        let skips = timings.any(|timing| tasks.clone().any(|task| timing.skips(task)));
        (supply > 0).then(|| Self {
            network: Network::new(&graph, tasks.collect(), layout),
            has_setups,
            is_uneven: measures.shares.len() > 1 || (has_setups && skips),
            windows: Restrictions::windows(&restrictions.positions, &graph, layout),
            types,
            heaviest,
            restrictions,
            least,
            measures,
            rates,
            kinds,
            most_stations: most_positions.min(supply),
            longest_cycle: longest.iter().sum(),
            prefix_work: packing::prefix_sums(&sorted),
            unprovable: Cell::new(None),
        })
    }

    /// The time that a kind takes for a round of tasks, setups included.
    pub fn load(&self, kind: usize, round: &[u16]) -> i64 {
        let time = |timing| Clock::time_of(timing, round.iter().map(|&task| TaskId(task.into()))).0;
        self.types[kind].timings.iter().map(time).max().unwrap_or(0)
    }

    pub fn scope(&self, target: Target) -> Scope<'_, W> {
        Scope {
            restrictions: &self.restrictions,
            network: &self.network,
            windows: &self.windows,
            cycle: Time(target.cycle),
            stations: target.positions,
        }
    }

    /// Whether a plan may need an empty position, or gain from one.
    pub fn is_numbered(&self) -> bool {
        self.restrictions.is_numbered() || self.rates.as_ref().is_some_and(|rates| rates.moved > 0.0)
    }

    /// The least setup time that a task adds to a round at a place that precedence allows, and that place.
    /// But on a U, the round has nothing that comes after the task in `direction`.
    #[inline]
    pub fn cheapest_place(
        &self,
        kind: usize,
        direction: Direction,
        round: &[u16],
        task: usize,
    ) -> (i64, usize) {
        let binds = |way: Direction| {
            move |other: &u16| self.network.before(way).all[task].contains(usize::from(*other))
        };
        let is_bound = |way: Direction| way == direction || self.network.is_u;
        let first = if is_bound(Direction::Forward) {
            round.iter().rposition(binds(Direction::Forward))
        } else {
            None
        };
        let last = if is_bound(Direction::Backward) {
            round.iter().position(binds(Direction::Backward))
        } else {
            None
        };
        let (first, last) = (first.map_or(0, |at| at + 1), last.unwrap_or(round.len()));
        let Some(&(mut before)) = first.checked_sub(1).map_or(round.last(), |at| round.get(at)) else {
            return (0, 0);
        };
        let timing = &self.types[kind].timings[self.heaviest];
        let setup = |from: u16, to: u16| timing.setup(TaskId(from.into()), TaskId(to.into())).0;
        let mut best = (i64::MAX, first);
        for place in first..last + 1 {
            let after = *round.get(place).unwrap_or(&round[0]);
            let added = setup(before, task as u16) + setup(task as u16, after) - setup(before, after);
            if added < best.0 {
                best = (added, place);
            }
            before = after;
        }
        best
    }
}

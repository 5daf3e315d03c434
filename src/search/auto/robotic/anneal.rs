//! Simulated annealing of a robotic line with a fixed number of stations, until none is over the cycle.

use rand::Rng;

use super::fleet::{Fleet, Post, cheapest_place, setup};
use crate::search::Random;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;

/// Moves at one temperature.
const STRETCH: u64 = 256;
const LAST_TEMPERATURE: f64 = 0.015;
/// What a unit of any station's time costs, beside a unit over the cycle: room made anywhere helps.
const THRIFT: f64 = 0.4;

/// The places in a round that precedence allows a task.
#[inline]
fn places<const W: usize>(fleet: &Fleet<W>, round: &[u16], task: u16) -> std::ops::RangeInclusive<usize> {
    let [before, after] =
        [Direction::Backward, Direction::Forward].map(|way| &fleet.network.after(way).all[usize::from(task)]);
    let first = round.iter().rposition(|&other| before.contains(other.into())).map_or(0, |at| at + 1);
    first
        ..=round[first..]
            .iter()
            .position(|&other| after.contains(other.into()))
            .map_or(round.len(), |at| first + at)
}

/// Adds a task at its cheapest place in a round, and returns the time that this adds.
#[inline]
fn add<const W: usize>(fleet: &Fleet<W>, post: &mut Post, task: u16) -> i64 {
    let (added, place) =
        cheapest_place(fleet.timing(post.kind), &post.tasks, task, places(fleet, &post.tasks, task));
    post.tasks.insert(place, task);
    added + fleet.kinds[post.kind].times[usize::from(task)]
}

/// Takes a task out of a round, and returns the time that this saves.
#[inline]
fn remove<const W: usize>(fleet: &Fleet<W>, post: &mut Post, task: u16) -> i64 {
    let at = post.tasks.iter().position(|&other| other == task).unwrap_or(0);
    post.tasks.remove(at);
    let (timing, round) = (fleet.timing(post.kind), &post.tasks);
    let neighbours = round
        .last()
        .map(|&last| (at.checked_sub(1).map_or(last, |at| round[at]), *round.get(at).unwrap_or(&round[0])));
    let saved = neighbours.map_or(0, |(before, after)| {
        setup(timing, before, task) + setup(timing, task, after) - setup(timing, before, after)
    });
    saved + fleet.kinds[post.kind].times[usize::from(task)]
}

/// A good round for some tasks, each put in at its cheapest place.
pub fn arrange<const W: usize>(fleet: &Fleet<W>, kind: usize, tasks: &[u16]) -> Vec<u16> {
    let mut post = Post { kind, tasks: Vec::with_capacity(tasks.len()) };
    tasks.iter().for_each(|&task| _ = add(fleet, &mut post, task));
    post.tasks
}

pub struct Schedule {
    pub moves: u64,
    /// At the start, in units of the mean task time.
    pub temperature: f64,
}

pub struct Annealing {
    pub posts: Vec<Post>,
    loads: Vec<i64>,
    station_of: Vec<u16>,
    cycle: i64,
    overload: i64,
    temperature: f64,
    cooling: f64,
    moves_left: u64,
    /// The two stations of a move, as they would become.
    drafts: [Post; 2],
    /// The rise in cost that each of 256 equally likely draws allows, at a temperature of 1.
    allowances: Vec<f64>,
}

impl Annealing {
    pub fn new<const W: usize>(fleet: &Fleet<W>, posts: Vec<Post>, cycle: i64, schedule: &Schedule) -> Self {
        let loads: Vec<_> = posts.iter().map(|post| fleet.load(post.kind, &post.tasks)).collect();
        let mut station_of = vec![0; fleet.network.len()];
        (0..).zip(&posts).for_each(|(station, post)| {
            post.tasks.iter().for_each(|&task| station_of[usize::from(task)] = station)
        });
        let unit = cycle as f64 * posts.len() as f64 / station_of.len() as f64;
        Self {
            overload: loads.iter().map(|load| (load - cycle).max(0)).sum(),
            temperature: unit * schedule.temperature,
            cooling: libm::pow(
                LAST_TEMPERATURE / schedule.temperature,
                STRETCH as f64 / schedule.moves as f64,
            ),
            moves_left: schedule.moves,
            drafts: Default::default(),
            allowances: (0..256).map(|draw| -libm::log((f64::from(draw) + 0.5) / 256.0)).collect(),
            posts,
            loads,
            station_of,
            cycle,
        }
    }

    pub fn is_solved(&self) -> bool {
        self.overload == 0
    }

    pub fn is_over(&self) -> bool {
        self.moves_left == 0
    }

    pub fn run<const W: usize>(&mut self, fleet: &Fleet<W>, random: &mut Random, effort: &mut Effort) {
        while effort.remains() && !self.is_over() {
            for _ in 0..STRETCH {
                if self.is_solved() {
                    return;
                }
                effort.spend(self.try_move(fleet, random.next_u64()));
            }
            self.moves_left = self.moves_left.saturating_sub(STRETCH);
            self.temperature *= self.cooling;
        }
    }

    /// The stations that a task can go to while the others stay.
    #[inline]
    fn window<const W: usize>(&self, fleet: &Fleet<W>, task: usize) -> (usize, usize) {
        let stations =
            |way| fleet.network.after(way).direct.of(task).map(|other| usize::from(self.station_of[other]));
        (
            stations(Direction::Backward).max().unwrap_or(0),
            stations(Direction::Forward).min().unwrap_or(self.posts.len() - 1),
        )
    }

    #[inline]
    fn rise(&self, station: usize, load: i64) -> f64 {
        let over = (load - self.cycle).max(0) - (self.loads[station] - self.cycle).max(0);
        over as f64 + THRIFT * (load - self.loads[station]) as f64
    }

    /// Makes one move if it is accepted, and returns the steps that it took. All its random choices
    /// are cut from the one `draw`.
    #[inline]
    fn try_move<const W: usize>(&mut self, fleet: &Fleet<W>, draw: u64) -> usize {
        let pick = |shift: u32, count: usize| ((((draw >> shift) & 0xFFFF) * count as u64) >> 16) as usize;
        let (kind, allowed) = (draw & 0xFF, self.temperature * self.allowances[(draw >> 8) as u8 as usize]);
        let task = pick(16, self.station_of.len());
        let from = usize::from(self.station_of[task]);
        if kind < 4 {
            return self.change_robot(
                fleet,
                from,
                pick(32, fleet.kinds.len()),
                pick(48, self.posts.len()),
                allowed,
            );
        }
        if fleet.has_setups && kind < 40 {
            return self.reorder(fleet, from, task as u16, pick(32, self.posts[from].tasks.len()), allowed);
        }
        let (first, last) = self.window(fleet, task);
        if first == last {
            return 1;
        }
        let to = first + pick(32, last - first);
        let to = to + usize::from(to >= from);
        let theirs = &self.posts[to].tasks;
        let other = (kind >= 120 && !theirs.is_empty()).then(|| usize::from(theirs[pick(48, theirs.len())]));
        let time = |station: usize, task: usize| fleet.kinds[self.posts[station].kind].times[task];
        let gain = |station| other.map_or(0, |other| time(station, other)) - time(station, task);
        let mut loads = [self.loads[from] + gain(from), self.loads[to] - gain(to)];
        // Setups seldom make up for more than a few usual ones.
        let hope = f64::from(3.0 * fleet.kinds[self.posts[from].kind].usual_setup);
        if self.rise(from, loads[0]) + self.rise(to, loads[1]) > allowed + hope {
            return 1;
        }
        if let Some(other) = other {
            self.station_of[task] = to as u16;
            let (first, last) = self.window(fleet, other);
            self.station_of[task] = from as u16;
            if !(first..=last).contains(&from) {
                return 2;
            }
        }
        self.draft([from, to]);
        let [mine, theirs] = &mut self.drafts;
        loads = [self.loads[from] - remove(fleet, mine, task as u16), self.loads[to]];
        if let Some(other) = other {
            loads[1] -= remove(fleet, theirs, other as u16);
            loads[0] += add(fleet, mine, other as u16);
        }
        loads[1] += add(fleet, theirs, task as u16);
        if self.decide(&[from, to], loads, allowed) {
            self.station_of[task] = to as u16;
            other.into_iter().for_each(|other| self.station_of[other] = from as u16);
        }
        3 + self.posts[to].tasks.len() / 2
    }

    /// Takes two tasks out of a round and puts each back at its cheapest place.
    fn reorder<const W: usize>(
        &mut self,
        fleet: &Fleet<W>,
        station: usize,
        task: u16,
        second: usize,
        allowed: f64,
    ) -> usize {
        let other = self.posts[station].tasks[second];
        self.draft([station, station]);
        let (post, mut load) = (&mut self.drafts[0], self.loads[station]);
        let tasks = &[task, other][..1 + usize::from(other != task)];
        tasks.iter().for_each(|&task| load -= remove(fleet, post, task));
        tasks.iter().for_each(|&task| load += add(fleet, post, task));
        self.decide(&[station], [load, 0], allowed);
        3 + self.posts[station].tasks.len() / 2
    }

    /// Gives a station a robot of a kind, in exchange for another station's if none is in stock.
    fn change_robot<const W: usize>(
        &mut self,
        fleet: &Fleet<W>,
        station: usize,
        kind: usize,
        start: usize,
        allowed: f64,
    ) -> usize {
        let stations =
            (start..self.posts.len()).chain(0..start).filter(|&other| self.posts[other].kind == kind);
        let in_stock = (stations.clone().count() as u32) < fleet.kinds[kind].left(0, u32::MAX);
        let holder = stations.take(usize::from(!in_stock)).last();
        let pair = [station, holder.unwrap_or(station)];
        if self.posts[station].kind != kind {
            self.draft(pair);
            (self.drafts[0].kind, self.drafts[1].kind) = (kind, self.posts[station].kind);
            let loads = [0, 1].map(|at| fleet.load(self.drafts[at].kind, &self.drafts[at].tasks));
            self.decide(&pair[..1 + usize::from(holder.is_some())], loads, allowed);
        }
        4 + self.posts.len() / 8 + self.posts[station].tasks.len() / 2
    }

    #[inline]
    fn draft(&mut self, stations: [usize; 2]) {
        for (draft, station) in self.drafts.iter_mut().zip(stations) {
            draft.kind = self.posts[station].kind;
            draft.tasks.clone_from(&self.posts[station].tasks);
        }
    }

    /// Puts the drafts in the place of some stations, if that raises the cost by no more than is allowed.
    #[inline]
    fn decide(&mut self, stations: &[usize], loads: [i64; 2], allowed: f64) -> bool {
        let accepted =
            stations.iter().zip(loads).map(|(&station, load)| self.rise(station, load)).sum::<f64>()
                <= allowed;
        for ((&station, load), draft) in stations.iter().zip(loads).zip(&mut self.drafts).filter(|_| accepted)
        {
            self.overload += (load - self.cycle).max(0) - (self.loads[station] - self.cycle).max(0);
            self.loads[station] = load;
            std::mem::swap(&mut self.posts[station], draft);
        }
        accepted
    }
}

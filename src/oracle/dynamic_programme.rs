//! The exact front of a line of up to eight tasks or so, with any features and goal.
//!
//! Positions are filled one after another, in every way. Of the partial plans that have placed the same
//! tasks, only those whose [`Label`] no other dominates go on. No bound is involved, and the checker passes
//! and measures each whole plan.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::Truth;
use super::instance::{Instance, Set, Station, has, members, subsets};
use super::label::{Label, is_timed, keep};
use super::measures::least_variation;
use crate::model::{Goal, Layout, Metric, Side};

impl Truth {
    pub fn of(line: &Instance) -> Self {
        let mut truth = Self::default();
        truth.note_best_plans(line, &line.goal);
        truth
    }

    /// With the least of every metric that a goal could have, at the price of one search for each.
    pub fn of_every_metric(line: &Instance) -> Self {
        let mut truth = Self::of(line);
        let is_open = |metric: &Metric| metric.is_objective() && !line.goal.minimize.contains(metric);
        for metric in truth.least.keys().copied().filter(is_open).collect::<Vec<_>>() {
            truth.note_best_plans(line, &Goal::in_order(&[metric]));
        }
        truth
    }

    fn note_best_plans(&mut self, line: &Instance, goal: &Goal) {
        let variation = line.mix.map(|_| (Metric::RateVariation, least_variation(&line.demands)));
        for stations in Programme::new(&Instance { goal: goal.clone(), ..line.clone() }).best_plans() {
            let loads = line.loads(&stations);
            assert_eq!(line.broken(&stations, &loads), BTreeSet::new(), "the oracle made {stations:?}");
            let mut metrics = line.measure(&stations, &loads);
            metrics.extend(variation);
            self.note(line, &metrics);
        }
    }
}

/// What partial plans must have in common to be compared.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    placed: Set,
    /// The last position, where its number matters; otherwise 0.
    position: u32,
    /// For each rule of distance with one of its tasks placed, that task's position.
    anchors: Vec<Option<u32>>,
}

/// The stations of one position, which has no number yet.
type Filling = Rc<[Station]>;
/// The positions of a partial plan, with their numbers.
type Partial = Vec<(u32, Filling)>;

struct Programme<'a> {
    line: &'a Instance,
    all: Set,
    ancestors: Vec<Set>,
    /// By set of tasks: all that must come before any of them, and all that must come after.
    before: Vec<Set>,
    after: Vec<Set>,
    has_setups: bool,
    counts_moves: bool,
    /// The last position that a rule or a counted move names.
    last_named: u32,
    /// By the tasks of a position and those of them on the return leg.
    fillings: BTreeMap<(Set, Set), Vec<(Label, Filling)>>,
}

impl<'a> Programme<'a> {
    fn new(line: &'a Instance) -> Self {
        let (all, ancestors) = ((1 << line.tasks.len()) - 1, line.ancestors());
        let before = |set| members(set).fold(0, |before, task| before | ancestors[task]);
        let after = |set| members(all).filter(|&task| ancestors[task] & set != 0).map(|task| 1 << task).sum();
        let counts_moves = line.goal.minimize.contains(&Metric::Moves);
        let named = line.tasks.iter().flat_map(|task| {
            task.positions.iter().copied().chain(task.current.filter(|_| counts_moves).map(|place| place.0))
        });
        Self {
            line,
            all,
            before: (0..=all).map(before).collect(),
            after: (0..=all).map(after).collect(),
            ancestors,
            has_setups: line.robots.iter().any(|robot| !robot.setups.is_empty()),
            counts_moves,
            last_named: named.max().unwrap_or(0),
            fillings: BTreeMap::new(),
        }
    }

    fn best_plans(mut self) -> Vec<Vec<Station>> {
        let line = self.line;
        let start = State { anchors: vec![None; line.distances.len()], ..State::default() };
        let mut states = BTreeMap::from([(start, vec![(Label::default(), Partial::new())])]);
        let mut plans = Vec::new();
        // A set comes after all its subsets, so a state has all its labels by its turn.
        while let Some((state, partials)) = states.pop_first() {
            if state.placed == self.all {
                plans.extend(partials.iter().map(|(_, partial)| numbered(partial)));
                continue;
            }
            for (tasks, returning) in self.next_tasks(self.all & !state.placed) {
                for (label, partial) in &partials {
                    for (position, next) in self.next_positions(&state, label.last_position, tasks) {
                        let held = states.entry(next).or_default();
                        for (own, filling) in self.fillings(tasks, returning) {
                            let step = || (position, Rc::clone(filling));
                            let own = own.at(line, position, || line.moves(&numbered(&[step()])));
                            if let Some(label) = label.join(line, &own) {
                                keep(held, label, line, || partial.iter().cloned().chain([step()]).collect());
                            }
                        }
                    }
                }
            }
        }
        plans
    }

    /// What the next position can take of the tasks that are left, and which of those on the return leg.
    fn next_tasks(&self, left: Set) -> Vec<(Set, Set)> {
        let mut choices = Vec::new();
        for outgoing in subsets(left).filter(|&set| self.before[set as usize] & left & !set == 0) {
            let others = if self.line.layout == Layout::U { left & !outgoing } else { 0 };
            let returning = subsets(others).filter(|&set| self.after[set as usize] & left & !set == 0);
            choices.extend(returning.map(|set| (outgoing | set, set)).filter(|choice| choice.0 != 0));
        }
        if !self.has_setups {
            // The legs matter only through the working orders that they allow.
            choices.sort_unstable();
            choices.dedup_by_key(|choice| choice.0);
        }
        choices
    }

    /// Where these tasks can stand next, and the state that follows. A gap helps only to reach a named
    /// position or to keep a distance.
    fn next_positions(&self, state: &State, previous: u32, tasks: Set) -> Vec<(u32, State)> {
        let (line, placed) = (self.line, state.placed | tasks);
        let gap = line.distances.iter().map(|rule| rule.1).max().unwrap_or(0).max(1);
        let room = line.positions.unwrap_or(u32::MAX) - u32::from(placed != self.all);
        let is_numbered = self.last_named > 0 || !line.distances.is_empty();
        let follow = |position: u32| {
            let allows = |task: usize| {
                line.tasks[task].positions.is_empty() || line.tasks[task].positions.contains(&position)
            };
            members(tasks).all(allows).then_some(())?;
            let mut anchors = state.anchors.clone();
            for (anchor, &([a, b], min, max)) in anchors.iter_mut().zip(&line.distances) {
                if has(tasks, a) || has(tasks, b) {
                    let is_closed = has(placed, a) && has(placed, b);
                    let distance = position - anchor.unwrap_or(position);
                    (!is_closed || (min..=max.unwrap_or(u32::MAX)).contains(&distance)).then_some(())?;
                    *anchor = (!is_closed).then_some(position);
                }
            }
            Some((position, State { placed, position: if is_numbered { position } else { 0 }, anchors }))
        };
        (previous + 1..=room.min(self.last_named.max(previous) + gap)).filter_map(follow).collect()
    }

    /// The undominated ways to do these tasks at one position.
    fn fillings(&mut self, tasks: Set, returning: Set) -> &[(Label, Filling)] {
        if !self.fillings.contains_key(&(tasks, returning)) {
            let mut all = Vec::new();
            for mut stations in self.groupings(tasks, returning) {
                // Moves depend on the sides, and are not yet in the labels.
                let apart = if self.counts_moves { std::mem::take(&mut all) } else { Vec::new() };
                self.equip(&mut stations, 0, &mut all);
                all.extend(apart);
            }
            self.fillings.insert((tasks, returning), all);
        }
        &self.fillings[&(tasks, returning)]
    }

    /// The ways to share these tasks between the stations of a position that break no rule of grouping.
    fn groupings(&self, tasks: Set, returning: Set) -> Vec<Vec<Station>> {
        let line = self.line;
        let bound_to = |side| {
            members(tasks).filter(|&task| line.tasks[task].side == Some(side)).map(|task| 1 << task).sum()
        };
        let [left, right]: [Set; 2] = Side::BOTH.map(bound_to);
        let free = if line.layout == Layout::TwoSided { tasks & !left & !right } else { 0 };
        let is_allowed = |sets: &[Set; 2]| {
            let is_zoned = |&set: &Set| {
                line.together.iter().all(|&group| group & set == 0 || group & set == group)
                    && line.apart.iter().all(|group| (group & set).count_ones() < 2)
            };
            let is_paired = |&[a, b]: &[usize; 2]| {
                has(sets[0], a) == has(sets[1], b) && has(sets[1], a) == has(sets[0], b)
            };
            sets.iter().all(is_zoned) && line.synchronous.iter().all(is_paired)
        };
        let station = |(set, side): (Set, Option<Side>)| {
            (set != 0).then(|| Station {
                side,
                tasks: members(set).collect(),
                returning,
                ..Station::default()
            })
        };
        let splits = subsets(free).map(|chosen| [tasks & !(right | chosen), right | chosen]);
        splits
            .filter(is_allowed)
            .map(|sets| sets.into_iter().zip(line.sides()).filter_map(station).collect())
            .collect()
    }

    /// Tries every robot and number of copies, from this station on.
    fn equip(&self, stations: &mut [Station], index: usize, kept: &mut Vec<(Label, Filling)>) {
        let line = self.line;
        let Some(tasks) = stations.get(index).map(Station::set) else { return self.sequence(stations, kept) };
        for robot in (0..line.robots.len())
            .filter(|&robot| members(tasks).all(|task| line.robots[robot].times[task].is_some()))
        {
            for copies in 1..=line.max_copies {
                (stations[index].robot, stations[index].copies) = (robot, copies);
                if (0..line.schedules())
                    .all(|schedule| self.fits(&stations[index], self.work(&stations[index], schedule)))
                {
                    self.equip(stations, index + 1, kept);
                }
            }
        }
    }

    fn work(&self, station: &Station, schedule: usize) -> i64 {
        station.tasks.iter().map(|&task| self.line.time(station.robot, task, schedule)).sum()
    }

    fn fits(&self, station: &Station, load: i64) -> bool {
        self.line.cycle.is_none_or(|cycle| load <= cycle * self.line.weight() * i64::from(station.copies))
    }

    /// Tries every working order, and every crew with each that takes another time.
    fn sequence(&self, stations: &[Station], kept: &mut Vec<(Label, Filling)>) {
        let (line, mut stations) = (self.line, stations.to_vec());
        let orders: Vec<_> =
            stations.iter().map(|station| self.orders(station, stations.len() > 1)).collect();
        let crews: Vec<_> = stations.iter().map(|station| self.crews(station)).collect();
        let work = |schedule| stations.iter().map(|station| self.work(station, schedule)).collect();
        let least: Vec<Vec<i64>> = (0..line.schedules()).map(work).collect();
        // Only smoothness can gain from a station that takes longer.
        let is_least_best = !line.goal.minimize.contains(&Metric::Smoothness);
        let mut seen = BTreeSet::new();
        for choice in choices(&orders) {
            stations.iter_mut().zip(choice).for_each(|(station, order)| station.tasks.clone_from(order));
            if stations.len() > 1 && !line.can_be_ordered(&stations) {
                continue;
            }
            let loads = line.loads(&stations);
            let fit = |loads: &Vec<i64>| {
                stations.iter().zip(loads).all(|(station, &load)| self.fits(station, load))
            };
            if seen.contains(&loads) || !loads.iter().all(fit) {
                continue;
            }
            for choice in choices(&crews) {
                stations.iter_mut().zip(choice).for_each(|(station, &crew)| station.crew = crew);
                if let Some(label) = Label::of(line, &stations, &loads) {
                    keep(kept, label, line, || stations.as_slice().into());
                }
            }
            if !is_timed(line) || (is_least_best && loads == least) {
                return;
            }
            seen.insert(loads);
        }
    }

    /// The working orders that precedence allows within each leg; just one where they all take the same time.
    fn orders(&self, station: &Station, is_mated: bool) -> Vec<Vec<usize>> {
        let set = station.set();
        if !is_mated && self.line.robots[station.robot].setups.is_empty() {
            return vec![members(set).collect()];
        }
        let mut orders = vec![(Vec::new(), set)];
        for _ in members(set) {
            for (order, left) in std::mem::take(&mut orders) {
                let leg =
                    |task| if has(station.returning, task) { station.returning } else { !station.returning };
                for task in members(left).filter(|&task| self.ancestors[task] & left & leg(task) == 0) {
                    orders.push(([&order[..], &[task]].concat(), left & !(1 << task)));
                }
            }
        }
        orders.into_iter().map(|(order, _)| order).collect()
    }

    /// The crews that cover a station's tasks and can spare nobody.
    fn crews(&self, station: &Station) -> Vec<Set> {
        let able = || station.tasks.iter().map(|&task| self.line.tasks[task].workers);
        let covers = |crew: Set| able().all(|able| able == 0 || able & crew != 0);
        let is_minimal =
            |&crew: &Set| covers(crew) && !members(crew).any(|worker| covers(crew & !(1 << worker)));
        subsets(able().fold(0, |all, able| all | able)).filter(is_minimal).collect()
    }
}

/// Every way to take one item from each of the one or two lists.
fn choices<T>(lists: &[Vec<T>]) -> impl Iterator<Item = [&T; 2]> {
    let second = lists.get(1);
    lists[0].iter().flat_map(move |one| {
        second.map_or(std::slice::from_ref(one), |list| list).iter().map(move |other| [one, other])
    })
}

fn numbered(partial: &[(u32, Filling)]) -> Vec<Station> {
    let stations = partial.iter().flat_map(|(position, filling)| {
        filling.iter().map(|station| Station { position: *position, ..station.clone() })
    });
    stations.collect()
}

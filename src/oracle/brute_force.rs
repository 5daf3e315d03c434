//! Every plan of a tiny line, tried one by one. It prunes nothing, and so vouches for `dynamic_programme`.

use super::instance::{Instance, Station, members};
use super::measures::least_variation;
use super::truth::{Truth, no_worse};
use crate::model::{Layout, Metric};

impl Truth {
    /// Affordable up to five tasks or so.
    pub(super) fn by_brute_force(line: &Instance) -> Self {
        let variation = line.mix.map(|_| (Metric::RateVariation, least_variation(&line.demands)));
        let mut search = Enumeration { line, variation, truth: Self::default() };
        for length in 1..=line.positions.unwrap_or(u32::MAX).min(line.tasks.len() as u32) {
            let place = |position| line.sides().into_iter().map(move |side| (position, side));
            let station = |(position, side)| Station { position, side, copies: 1, ..Station::default() };
            search
                .assign(&mut (1..=length).flat_map(place).map(station).collect::<Vec<_>>(), &mut Vec::new());
        }
        search.truth
    }
}

struct Enumeration<'a> {
    line: &'a Instance,
    variation: Option<(Metric, f64)>,
    truth: Truth,
}

impl Enumeration<'_> {
    /// Puts the next task at every station and on every leg that is not before a predecessor's. `steps`
    /// says how far along the product's path the earlier tasks are.
    fn assign(&mut self, stations: &mut [Station], steps: &mut Vec<u32>) {
        let (line, task) = (self.line, steps.len());
        // Positions are skipped later, when they are numbered, so here each must get a task.
        let is_empty = |position: &&[Station]| position.iter().all(|station| station.tasks.is_empty());
        if stations.chunks(line.sides().len()).filter(is_empty).count() > line.tasks.len() - task {
            return;
        }
        let Some(spec) = line.tasks.get(task) else {
            return self
                .complete(stations.iter().filter(|station| !station.tasks.is_empty()).cloned().collect());
        };
        let earliest = members(spec.predecessors).map(|before| steps[before]).max().unwrap_or(0);
        for index in 0..stations.len() {
            for leg in 0..=u32::from(line.layout == Layout::U) {
                let step = if leg == 1 { 1000 - stations[index].position } else { stations[index].position };
                if step >= earliest {
                    stations[index].tasks.push(task);
                    stations[index].returning ^= leg << task;
                    steps.push(step);
                    self.assign(stations, steps);
                    steps.pop();
                    stations[index].returning ^= leg << task;
                    stations[index].tasks.pop();
                }
            }
        }
    }

    /// Crews and the numbers of the positions touch no time, so each is settled once for a grouping.
    fn complete(&mut self, mut stations: Vec<Station>) {
        let line = self.line;
        if !line.broken_by_grouping(&stations).is_empty() {
            return;
        }
        let staff: Vec<_> = members(line.staff()).collect();
        if !(0..=staff.len()).any(|size| hire(line, &mut stations, &staff, size)) {
            return;
        }
        let mut numberings = Vec::new();
        number(line, &mut stations, 0, &mut numberings);
        for (_, mut stations) in numberings {
            self.equip(&mut stations, 0);
        }
    }

    /// Tries every robot and number of copies, from this station on.
    fn equip(&mut self, stations: &mut [Station], index: usize) {
        let line = self.line;
        let Some(station) = stations.get(index) else {
            let loads = line.loads(stations);
            if line.broken(stations, &loads).is_empty() {
                let mut metrics = line.measure(stations, &loads);
                metrics.extend(self.variation);
                self.truth.note(line, &metrics);
            }
            return;
        };
        let tasks = station.set();
        for robot in 0..line.robots.len() {
            let work = |schedule| members(tasks).map(|task| line.time(robot, task, schedule)).sum::<i64>();
            let most = (0..line.schedules()).map(work).max().unwrap_or(0);
            for copies in 1..=line.max_copies {
                if line.cycle.is_none_or(|cycle| most <= cycle * line.weight() * i64::from(copies)) {
                    (stations[index].robot, stations[index].copies) = (robot, copies);
                    self.permute(stations, index, 0);
                }
            }
        }
    }

    /// Tries every working order of a station, where that can matter.
    fn permute(&mut self, stations: &mut [Station], index: usize, turn: usize) {
        let line = self.line;
        let matters =
            line.layout == Layout::TwoSided || !line.robots[stations[index].robot].setups.is_empty();
        if !matters || turn + 1 >= stations[index].tasks.len() {
            return self.equip(stations, index + 1);
        }
        for other in turn..stations[index].tasks.len() {
            let station = &mut stations[index];
            station.tasks.swap(turn, other);
            let waits = |&later: &usize| line.tasks[station.tasks[turn]].predecessors >> later & 1 == 1;
            if line.layout == Layout::U || !station.tasks[turn..].iter().any(waits) {
                self.permute(stations, index, turn + 1);
            }
            stations[index].tasks.swap(turn, other);
        }
    }
}

/// Places at most `size` of `staff` so that every task is covered, if that can be done.
fn hire(line: &Instance, stations: &mut [Station], staff: &[usize], size: usize) -> bool {
    let Some((&worker, others)) = staff.split_first().filter(|_| size > 0) else {
        return line.is_staffed(stations);
    };
    for index in 0..stations.len() {
        stations[index].crew ^= 1 << worker;
        if hire(line, stations, others, size - 1) {
            return true;
        }
        stations[index].crew ^= 1 << worker;
    }
    hire(line, stations, others, size)
}

/// Tries every way to skip positions from this station on, keeping those that no other beats in both
/// length and moves. A gap helps only to reach a named position or to keep a distance.
fn number(line: &Instance, stations: &mut [Station], index: usize, kept: &mut Vec<([f64; 2], Vec<Station>)>) {
    let Some(own) = stations.get(index).map(|station| station.position) else {
        let cost = [stations[index - 1].position.into(), line.moves(stations) as f64];
        if line.broken_by_numbering(stations).next().is_none() && !kept.iter().any(|k| no_worse(&k.0, &cost))
        {
            kept.retain(|(held, _)| !no_worse(&cost, held));
            kept.push((cost, stations.to_vec()));
        }
        return;
    };
    let end = index + 1 + usize::from(stations.get(index + 1).is_some_and(|next| next.position == own));
    let previous = index.checked_sub(1).map_or(0, |before| stations[before].position);
    let named =
        line.tasks.iter().flat_map(|spec| spec.positions.iter().copied().chain(spec.current.map(|at| at.0)));
    let gap = line.distances.iter().map(|rule| rule.1).max().unwrap_or(0).max(1);
    let last = (named.max().unwrap_or(0).max(previous) + gap).min(line.positions.unwrap_or(u32::MAX));
    for position in previous + 1..=last {
        stations[index..end].iter_mut().for_each(|station| station.position = position);
        number(line, stations, end, kept);
    }
    stations[index..end].iter_mut().for_each(|station| station.position = own);
}

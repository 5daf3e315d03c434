//! Making a working plan of any plan: complete, true to precedence and sides, and otherwise as it was.

use std::sync::Arc;

use super::working::{Spot, WorkingPlan};
use crate::model::{Plan, Side, TaskId, Time};
use crate::search::Random;
use crate::search::order::nearest_order;

/// How many stops are compared for a task that the plan lacks.
const MOST_CHOICES: u32 = 256;

/// The stops of the product's path: the positions, and on a U the same ones again on the way back.
#[derive(Clone, Copy)]
struct Path {
    positions: u32,
    is_u: bool,
}

impl Path {
    fn last(self) -> u32 {
        (if self.is_u { 2 * self.positions } else { self.positions }) - 1
    }

    fn stop(self, spot: Spot) -> u32 {
        if self.is_u && spot.second { self.last() - spot.position } else { spot.position }
    }

    /// `right` is the side, where a line has sides.
    fn spot(self, stop: u32, right: bool) -> Spot {
        match stop < self.positions {
            true => Spot { position: stop, second: right && !self.is_u },
            false => Spot { position: self.last() - stop, second: true },
        }
    }

    /// The stop nearest to `wished` within a range: the same station on its other leg, if that will do.
    fn nearest(self, wished: u32, first: u32, last: u32) -> u32 {
        let options = [wished, if self.is_u { self.last() - wished } else { wished }];
        options.into_iter().find(|stop| (first..=last).contains(stop)).unwrap_or(wished.clamp(first, last))
    }
}

impl WorkingPlan {
    /// Takes over a plan on a line of so many positions. Tasks move only as far as precedence, their sides
    /// and the end of the line demand, and those that the plan lacks go where there is most room.
    pub fn restore(&mut self, plan: &Plan, positions: usize, cycle: Time, random: &mut Random) {
        let (problem, path) =
            (Arc::clone(&self.problem), Path { positions: positions as u32, is_u: self.is_u() });
        self.clear(cycle);
        self.lengthen(positions);
        let (mut wishes, mut turns) = (vec![None; self.spots.len()], vec![usize::MAX; self.spots.len()]);
        for station in &plan.stations {
            let position = station.position.min(path.positions) - 1;
            for (turn, &task) in station.tasks.iter().enumerate() {
                let spot = self.suit(task, Spot { position, second: station.side == Some(Side::Right) });
                (wishes[task.index()], turns[task.index()]) = (Some(spot), turn);
            }
            for task in &station.return_tasks {
                wishes[task.index()] = Some(Spot { position, second: true });
            }
        }
        let spots = self.complete(path, &wishes);
        let mut orders = vec![Vec::new(); positions];
        problem.task_ids().for_each(|task| orders[spots[task.index()].position as usize].push(task));
        self.equip(plan, &spots);
        for (position, mut wish) in orders.into_iter().enumerate() {
            wish.sort_by_key(|task| turns[task.index()]);
            let second = |task: TaskId| spots[task.index()].second;
            let stays = |task: TaskId| wishes[task.index()] == Some(spots[task.index()]);
            let chain = |task| stays(task).then(|| usize::from(second(task) && !path.is_u));
            self.touch(position);
            for task in nearest_order(problem.graph(), &wish, chain, |task| path.is_u && second(task)) {
                self.append(task, spots[task.index()]);
            }
            self.update(random);
            self.commit();
        }
        self.count(2 * spots.len());
    }

    /// Stops that respect precedence for the tasks with a wish. An arc that points upstream is mended by
    /// pushing successors down the line or by pulling predecessors up, whichever moves fewer tasks.
    fn untangle(&self, path: Path, wishes: &[Option<Spot>]) -> Vec<Option<u32>> {
        let graph = self.problem.graph();
        let wished = |task: TaskId| wishes[task.index()].map(|spot| path.stop(spot));
        let (mut pushed, mut pulled) = (vec![0; wishes.len()], vec![0; wishes.len()]);
        for &task in graph.order() {
            let first =
                graph.predecessors(task).iter().map(|before| pushed[before.index()]).max().unwrap_or(0);
            pushed[task.index()] = wished(task).map_or(first, |stop| path.nearest(stop, first, path.last()));
        }
        for &task in graph.order().iter().rev() {
            let last = graph.successors(task).iter().map(|after| pulled[after.index()]).min();
            let last = last.unwrap_or(path.last());
            pulled[task.index()] = wished(task).map_or(last, |stop| path.nearest(stop, 0, last));
        }
        let moved = |stops: &[u32]| {
            let is_moved = |&(wish, &stop): &(&Option<Spot>, &u32)| {
                wish.is_some_and(|wish| wish.position != path.spot(stop, false).position)
            };
            wishes.iter().zip(stops).filter(is_moved).count()
        };
        let stops = if moved(&pulled) < moved(&pushed) { pulled } else { pushed };
        wishes.iter().zip(stops).map(|(wish, stop)| wish.map(|_| stop)).collect()
    }

    /// A spot for every task.
    fn complete(&self, path: Path, wishes: &[Option<Spot>]) -> Vec<Spot> {
        let (problem, graph) = (&*self.problem, self.problem.graph());
        let stops = self.untangle(path, wishes);
        let (mut spots, mut latest) = (vec![Spot::NOWHERE; stops.len()], vec![0; stops.len()]);
        let mut loads = vec![Time::ZERO; self.stations.len()];
        for &task in graph.order().iter().rev() {
            let last = graph.successors(task).iter().map(|after| latest[after.index()]).min();
            latest[task.index()] = stops[task.index()].or(last).unwrap_or(path.last());
            if let Some((stop, wish)) = stops[task.index()].zip(wishes[task.index()]) {
                spots[task.index()] = path.spot(stop, wish.second);
                loads[self.station_at(spots[task.index()])] += problem.nominal_time(task);
            }
        }
        for &task in graph.order().iter().filter(|task| stops[task.index()].is_none()) {
            let first = graph.predecessors(task).iter().map(|before| path.stop(spots[before.index()])).max();
            let (first, time) = (first.unwrap_or(0), problem.nominal_time(task));
            let range = first..=latest[task.index()].min(first + MOST_CHOICES);
            let options = range.flat_map(|stop| (0..self.sides).map(move |side| path.spot(stop, side == 1)));
            // An empty station would be one more, so it comes after those that have the room.
            let rating = |spot: &Spot| {
                let load = loads[self.station_at(*spot)];
                let is_allowed = problem.task(task).allows_position(spot.position + 1);
                let opens = load == Time::ZERO && problem.cycle_limit().is_some();
                (!is_allowed, load + time > self.cycle, opens, load)
            };
            let spot = options.map(|spot| self.suit(task, spot)).min_by_key(rating);
            spots[task.index()] = spot.expect("a task's predecessors are not behind its successors");
            loads[self.station_at(spots[task.index()])] += time;
        }
        spots
    }

    /// Gives the stations that will be in use their robots and crews, as far as those are still to be had.
    /// All are served before the first is updated, which takes whoever is free.
    fn equip(&mut self, plan: &Plan, spots: &[Spot]) {
        let mut is_used = vec![false; self.stations.len()];
        spots.iter().for_each(|&spot| is_used[self.station_at(spot)] = true);
        for station in &plan.stations {
            let spot = Spot { position: station.position - 1, second: station.side == Some(Side::Right) };
            let index = self.station_at(spot);
            if is_used.get(index) != Some(&true) {
                continue;
            }
            if let Some(robot) = station.robot.filter(|&robot| self.is_in_stock(robot)) {
                self.stations[index].robot = Some(robot);
                self.robots_used[robot.index()] += 1;
            }
            for &worker in &station.workers {
                if !std::mem::replace(&mut self.busy_workers[worker.index()], true) {
                    self.stations[index].workers.push(worker);
                }
            }
        }
    }

    /// How many more tasks the move under way leaves at another station than `anchors` has them.
    pub(super) fn drift(&self, anchors: &[Spot]) -> f64 {
        let change = |&(task, was): &(TaskId, Spot)| {
            let home = self.station_at(*anchors.get(task.index())?);
            let is_away = |spot| i32::from(self.station_at(spot) != home);
            Some(is_away(self.spots[task.index()]) - is_away(was))
        };
        self.moved.iter().map_while(change).sum::<i32>().into()
    }
}

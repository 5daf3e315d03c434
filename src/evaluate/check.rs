//! Finding every way in which a plan breaks its problem.

use super::Tally;
use super::violation::Breach;
use crate::model::{Layout, ModelId, Plan, Problem, RobotId, Station, TaskId};

/// Where a plan has a task.
#[derive(Clone, Copy)]
struct Spot {
    station: usize,
    position: u32,
    /// How far along the product's path it is: the position, and on a U's return leg counting back.
    step: u32,
    turn: usize,
}

#[derive(Clone)]
pub(super) struct Checker {
    spots: Vec<Option<Spot>>,
    robots_used: Vec<u32>,
    worker_stations: Vec<Option<usize>>,
}

impl Checker {
    pub fn new(problem: &Problem) -> Self {
        Self {
            spots: vec![None; problem.tasks().len()],
            robots_used: vec![0; problem.robots().len()],
            worker_stations: vec![None; problem.workers().len()],
        }
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        plan: &Plan,
        tallies: &[Tally],
        report: &mut impl FnMut(Breach),
    ) {
        self.locate(problem, plan, report);
        self.precedence(problem, report);
        self.robots_used.fill(0);
        self.worker_stations.fill(None);
        let mut length = 0;
        for (index, (station, tally)) in plan.stations.iter().zip(tallies).enumerate() {
            if let Some(task) = tally.deadlock {
                report(Breach::Deadlock { task, station: index });
            }
            if station.tasks.is_empty() {
                continue;
            }
            length = length.max(station.position);
            if problem.cycle_limit().is_some_and(|limit| tally.time > limit) {
                report(Breach::OverCycle { station: index, time: tally.time });
            }
            check_shape(problem, plan, index, report);
            self.robot(problem, station, index, report);
            self.crew(problem, station, index, report);
        }
        if problem.position_limit().is_some_and(|limit| length > limit) {
            report(Breach::TooLong { positions: length });
        }
        for (index, (robot, &used)) in problem.robots().iter().zip(&self.robots_used).enumerate() {
            if robot.count.is_some_and(|count| used > count) {
                report(Breach::RobotCount { robot: RobotId::new(index), used });
            }
        }
        if problem.features().rules {
            self.rules(problem, report);
        }
        check_launch(problem, plan, report);
    }

    fn locate(&mut self, problem: &Problem, plan: &Plan, report: &mut impl FnMut(Breach)) {
        self.spots.fill(None);
        for (index, station) in plan.stations.iter().enumerate() {
            let position = station.position;
            for (turn, &task) in station.tasks.iter().enumerate() {
                match self.spots[task.index()] {
                    Some(first) => report(Breach::Repeated { task, stations: [first.station, index] }),
                    None => {
                        self.spots[task.index()] =
                            Some(Spot { station: index, position, step: position, turn })
                    }
                }
                if station.side.is_some_and(|side| !problem.task(task).side.allows(side)) {
                    report(Breach::WrongSide { task, station: index });
                }
            }
            for task in &station.return_tasks {
                if let Some(spot) = self.spots[task.index()].as_mut().filter(|spot| spot.station == index) {
                    spot.step = u32::MAX - position;
                }
            }
        }
    }

    fn precedence(&self, problem: &Problem, report: &mut impl FnMut(Breach)) {
        for after in problem.task_ids() {
            let Some(late) = self.spots[after.index()] else {
                report(Breach::Missing { task: after });
                continue;
            };
            for &before in problem.graph().predecessors(after) {
                let Some(early) = self.spots[before.index()] else { continue };
                // Across the two sides of a position, the schedule makes the later task wait.
                let out_of_turn = early.station == late.station && early.turn > late.turn;
                if early.step > late.step || (early.step == late.step && out_of_turn) {
                    report(Breach::Precedence {
                        tasks: [before, after],
                        stations: [early.station, late.station],
                    });
                }
            }
        }
    }

    fn robot(&mut self, problem: &Problem, station: &Station, index: usize, report: &mut impl FnMut(Breach)) {
        match station.robot {
            None if problem.features().robots => report(Breach::NoRobot { station: index }),
            None => {}
            Some(robot) => {
                self.robots_used[robot.index()] += 1;
                let timing = problem.timing(Some(robot), 0);
                for &task in station.tasks.iter().filter(|&&task| !timing.can_do(task)) {
                    report(Breach::RobotUnable { task, station: index, robot });
                }
            }
        }
    }

    fn crew(&mut self, problem: &Problem, station: &Station, index: usize, report: &mut impl FnMut(Breach)) {
        if !problem.features().workers {
            return;
        }
        for &worker in &station.workers {
            if let Some(first) = self.worker_stations[worker.index()].replace(index) {
                report(Breach::WorkerTwice { worker, stations: [first, index] });
            }
        }
        for &task in &station.tasks {
            let able = &problem.task(task).workers;
            if !able.is_empty()
                && !able.iter().any(|worker| self.worker_stations[worker.index()] == Some(index))
            {
                report(Breach::Uncovered { task, station: index });
            }
        }
    }

    fn rules(&self, problem: &Problem, report: &mut impl FnMut(Breach)) {
        let placed = |task: TaskId| Some((task, self.spots[task.index()]?));
        for (task, spot) in problem.task_ids().filter_map(placed) {
            if !problem.task(task).allows_position(spot.position) {
                report(Breach::Position { task, station: spot.station });
            }
        }
        let both = |[one, other]: [TaskId; 2]| Some((placed(one)?.1, placed(other)?.1));
        let rules = problem.rules();
        for group in &rules.together {
            let mut members = group.iter().copied().filter_map(placed);
            let Some((leader, home)) = members.next() else { continue };
            for (task, spot) in members.filter(|(_, spot)| spot.station != home.station) {
                report(Breach::Together { tasks: [leader, task], stations: [home.station, spot.station] });
            }
        }
        for group in &rules.apart {
            for (turn, &one) in group.iter().enumerate() {
                for tasks in group[turn + 1..].iter().map(|&other| [one, other]) {
                    if let Some((spot, _)) = both(tasks).filter(|(one, other)| one.station == other.station) {
                        report(Breach::Apart { tasks, station: spot.station });
                    }
                }
            }
        }
        for &tasks in &rules.synchronous {
            if let Some((one, other)) =
                both(tasks).filter(|(a, b)| a.position != b.position || a.station == b.station)
            {
                report(Breach::Synchronous { tasks, stations: [one.station, other.station] });
            }
        }
        for &rule in &rules.distance {
            if let Some((one, other)) =
                both(rule.tasks).filter(|(a, b)| !rule.allows(a.position.abs_diff(b.position)))
            {
                report(Breach::Distance { rule, stations: [one.station, other.station] });
            }
        }
    }
}

/// Files are refused for most of this when they are read; here it guards against a faulty search.
fn check_shape(problem: &Problem, plan: &Plan, index: usize, report: &mut impl FnMut(Breach)) {
    let station = &plan.stations[index];
    let place = |station: &Station| (station.position, station.side);
    let misplaced = station.position == 0
        || (index > 0 && place(&plan.stations[index - 1]) >= place(station))
        || station.side.is_some() != (problem.layout() == Layout::TwoSided)
        || (problem.layout() != Layout::U && !station.return_tasks.is_empty());
    if misplaced {
        report(Breach::Misplaced { station: index });
    }
    if !(1..=problem.max_copies()).contains(&station.copies) {
        report(Breach::Copies { station: index });
    }
}

fn check_launch(problem: &Problem, plan: &Plan, report: &mut impl FnMut(Breach)) {
    if plan.model_sequence.is_empty() {
        return;
    }
    for (index, model) in problem.models().iter().enumerate() {
        let launched = plan.model_sequence.iter().filter(|launched| launched.index() == index).count();
        if launched != model.demand as usize {
            report(Breach::Launches { model: ModelId::new(index), launched });
        }
    }
}

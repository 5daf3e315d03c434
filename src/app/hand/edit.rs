//! The changes that can be made to a plan by hand. Any of them may break a rule; they only see to what
//! the user did not say: the order in the station, the leg, the robot and the crew.

use crate::evaluate::evaluate;
use crate::model::{Layout, Metric, Plan, Problem, RobotId, Side, Station, TaskId, Time, WorkerId, limits};
use crate::simulate::EvenLaunches;

const LONGEST_SEQUENCE: u64 = 100_000;

/// A position and, on a two-sided line, a side.
pub type Place = (u32, Option<Side>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// To a station, in front of one of its tasks or else last; with no place, off the line.
    Move {
        task: TaskId,
        to: Option<Place>,
        before: Option<TaskId>,
    },
    /// One turn earlier or later in its station.
    Reorder {
        task: TaskId,
        later: bool,
    },
    SwitchLeg(TaskId),
    Robot(Place, RobotId),
    Copies(Place, u32),
    /// Into the crew, or out of it.
    Worker(Place, WorkerId),
    /// Makes an empty position here.
    Insert(u32),
    /// Closes the gap at this empty position.
    Close(u32),
}

pub fn place_of(station: &Station) -> Place {
    (station.position, station.side)
}

fn station_at(plan: &mut Plan, place: Place) -> &mut Station {
    let index = plan.stations.partition_point(|station| place_of(station) < place);
    if plan.stations.get(index).is_none_or(|station| place_of(station) != place) {
        plan.stations.insert(index, Station { side: place.1, ..Station::new(place.0, Vec::new()) });
    }
    &mut plan.stations[index]
}

fn holder(plan: &mut Plan, task: TaskId) -> Option<&mut Station> {
    plan.stations.iter_mut().find(|station| station.tasks.contains(&task))
}

fn toggle<T: PartialEq>(list: &mut Vec<T>, entry: T) {
    match list.iter().position(|own| *own == entry) {
        Some(index) => drop(list.remove(index)),
        None => list.push(entry),
    }
}

pub fn apply(problem: &Problem, plan: &Plan, edit: Edit) -> Plan {
    let mut plan = plan.clone();
    match edit {
        Edit::Move { task, to, before } => relocate(problem, &mut plan, task, to, before),
        Edit::Reorder { task, later } => {
            if let Some(Station { tasks, .. }) = holder(&mut plan, task) {
                let turn = tasks.iter().position(|&own| own == task).unwrap_or(0);
                let other = if later { (turn + 1).min(tasks.len() - 1) } else { turn.saturating_sub(1) };
                tasks.swap(turn, other);
            }
        }
        Edit::SwitchLeg(task) => {
            holder(&mut plan, task).into_iter().for_each(|station| toggle(&mut station.return_tasks, task))
        }
        Edit::Robot(place, robot) => station_at(&mut plan, place).robot = Some(robot),
        Edit::Copies(place, copies) => station_at(&mut plan, place).copies = copies,
        Edit::Worker(place, worker) => toggle(&mut station_at(&mut plan, place).workers, worker),
        Edit::Insert(_) if plan.stations.last().is_some_and(|last| last.position >= limits::POSITIONS) => {}
        Edit::Insert(at) => plan
            .stations
            .iter_mut()
            .filter(|station| station.position >= at)
            .for_each(|station| station.position += 1),
        Edit::Close(at) => plan
            .stations
            .iter_mut()
            .filter(|station| station.position > at)
            .for_each(|station| station.position -= 1),
    }
    plan.stations.retain(|station| !station.tasks.is_empty());
    // The board has no say in the launch sequence, so a plan is not left to break a rule for want of one.
    let is_wanted = problem.goal().minimize.contains(&Metric::RateVariation);
    if is_wanted && plan.model_sequence.is_empty() && problem.total_demand() <= LONGEST_SEQUENCE {
        let demands = problem.models().iter().map(|model| f64::from(model.demand)).collect();
        plan.model_sequence = EvenLaunches::new(demands).take(problem.total_demand() as usize).collect();
    }
    plan
}

fn relocate(problem: &Problem, plan: &mut Plan, task: TaskId, to: Option<Place>, before: Option<TaskId>) {
    let stays = holder(plan, task).is_some_and(|station| Some(place_of(station)) == to);
    for station in plan.stations.iter_mut().filter(|station| station.tasks.contains(&task)) {
        if stays && before == Some(task) {
            return;
        }
        station.tasks.retain(|&own| own != task);
        if !stays {
            station.return_tasks.retain(|&own| own != task);
            let Station { workers, tasks, .. } = station;
            workers.retain(|worker| tasks.iter().any(|&own| problem.task(own).workers.contains(worker)));
        }
    }
    let Some(to) = to else { return };
    let tasks = &mut station_at(plan, to).tasks;
    tasks.insert(tasks.iter().position(|&own| Some(own) == before).unwrap_or(tasks.len()), task);
    // Within its own station, a drop says the very order that the user wants.
    if stays {
        return;
    }
    order_by_precedence(problem, tasks);
    equip(problem, plan, task, to);
    if problem.layout() == Layout::U {
        let faults = |plan: &Plan| evaluate(problem, plan).violations.len();
        let returning = apply(problem, plan, Edit::SwitchLeg(task));
        if faults(&returning) < faults(plan) {
            *plan = returning;
        }
    }
}

/// Keeps the order, except that a task waits for its predecessors in the station.
fn order_by_precedence(problem: &Problem, tasks: &mut [TaskId]) {
    let mut waiting = vec![false; problem.tasks().len()];
    tasks.iter().for_each(|task| waiting[task.index()] = true);
    for turn in 0..tasks.len() {
        let is_ready =
            |&task: &TaskId| problem.graph().predecessors(task).iter().all(|before| !waiting[before.index()]);
        let ready = tasks[turn..].iter().position(is_ready).unwrap_or(0);
        tasks[turn..=turn + ready].rotate_right(1);
        waiting[tasks[turn].index()] = false;
    }
}

/// Gives a new station the fastest robot that is left, and a task that its crew cannot do a free worker.
fn equip(problem: &Problem, plan: &mut Plan, task: TaskId, at: Place) {
    let in_use = || plan.stations.iter().filter(|station| !station.tasks.is_empty());
    let cost = |&robot: &RobotId| -> (bool, bool, Time) {
        let used = in_use().filter(|station| station.robot == Some(robot)).count();
        let timing = problem.timing(Some(robot), 0);
        (
            !timing.can_do(task),
            problem.robot(robot).count.is_some_and(|count| used >= count as usize),
            timing.time(task),
        )
    };
    let (robot, able) = (problem.usable_robots().min_by_key(cost), &problem.task(task).workers);
    let free = able.iter().copied().find(|worker| in_use().all(|station| !station.workers.contains(worker)));
    let station = station_at(plan, at);
    station.robot = station.robot.or(robot);
    if !able.iter().any(|worker| station.workers.contains(worker)) {
        station.workers.extend(free);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::library::examples;

    fn example(id: &str) -> Problem {
        Problem::new(examples::find(id).unwrap().spec()).unwrap()
    }

    fn put(problem: &Problem, plan: &Plan, id: &str, position: u32) -> Plan {
        let task = problem.find_task(id).unwrap();
        apply(problem, plan, Edit::Move { task, to: Some((position, None)), before: None })
    }

    fn fill(problem: &Problem, moves: &[(&str, u32)]) -> Plan {
        moves.iter().fold(Plan::default(), |plan, &(id, position)| put(problem, &plan, id, position))
    }

    #[test]
    fn tasks_dropped_in_any_order_end_up_after_their_predecessors() {
        let problem = example("textbook");
        let plan = fill(&problem, &[("G", 4), ("B", 1), ("F", 1), ("D", 1), ("A", 1), ("E", 3), ("C", 2)]);
        assert_eq!(evaluate(&problem, &plan).violations, []);
        let emptied = put(&problem, &plan, "C", 3);
        assert_eq!(emptied.stations.iter().map(|station| station.position).collect::<Vec<_>>(), [1, 3, 4]);
        assert_eq!(apply(&problem, &apply(&problem, &emptied, Edit::Close(2)), Edit::Insert(2)), emptied);
    }

    #[test]
    fn a_wrong_order_is_allowed_when_it_is_asked_for() {
        let problem = example("textbook");
        let plan = fill(&problem, &[("A", 1), ("B", 1)]);
        let (first, second) = (TaskId(0), TaskId(1));
        for edit in [
            Edit::Reorder { task: first, later: true },
            Edit::Move { task: second, to: Some((1, None)), before: Some(first) },
        ] {
            assert_eq!(apply(&problem, &plan, edit).stations[0].tasks, [second, first]);
        }
    }

    #[test]
    fn on_a_u_a_task_takes_the_leg_on_which_it_breaks_no_arc() {
        let mut spec = examples::find("textbook").unwrap().spec();
        spec.layout = Layout::U;
        let problem = Problem::new(spec).unwrap();
        let plan = fill(&problem, &[("A", 1), ("E", 2), ("G", 1)]);
        assert_eq!(plan.stations[0].return_tasks, [problem.find_task("G").unwrap()]);
    }

    #[test]
    fn a_plan_gets_a_launch_sequence_if_the_goal_needs_one() {
        let mut spec = examples::find("six-tasks-mixed").unwrap().spec();
        spec.goal = Some(crate::model::Goal::in_order(&[Metric::RateVariation]));
        let problem = Problem::new(spec).unwrap();
        let plan = fill(&problem, &["1", "2", "3", "4", "5", "6"].map(|id| (id, 1)));
        assert_eq!(evaluate(&problem, &plan).violations, []);
    }

    #[test]
    fn new_stations_get_a_robot_and_a_crew_that_are_free() {
        let robotic = fill(&example("eleven-tasks-robots"), &[("1", 1), ("2", 2), ("3", 3), ("4", 4)]);
        let robots: std::collections::BTreeSet<_> =
            robotic.stations.iter().filter_map(|station| station.robot).collect();
        assert_eq!(robots.len(), 4);
        let problem = example("seven-tasks-workers");
        let crewed = fill(&problem, &[("1", 2), ("1", 1), ("2", 2)]);
        let faults = evaluate(&problem, &crewed).violations;
        assert!(crewed.stations.iter().all(|station| station.workers.len() == 1));
        assert!(faults.iter().all(|fault| fault.kind != crate::evaluate::ViolationKind::Worker));
    }
}

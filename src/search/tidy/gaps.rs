//! Closing the empty positions of a plan that neither a rule nor the goal needs.

use super::judge::Judge;
use crate::evaluate::Metrics;
use crate::model::{Metric, Plan, Problem, TaskId};
use crate::search::Solution;

/// `None` if there is nothing to close.
pub fn close(judge: &mut Judge, found: &Solution) -> Option<Solution> {
    let used = found.plan.stations.chunk_by(|one, other| one.position == other.position).count();
    if found.plan.stations.last()?.position as usize == used {
        return None;
    }
    let mut plan = found.plan.clone();
    for (position, stations) in
        (1..).zip(plan.stations.chunk_by_mut(|one, other| one.position == other.position))
    {
        stations.iter_mut().for_each(|station| station.position = position);
    }
    judge.approve(plan, found).or_else(|| {
        let (mut plan, mut metrics) = (found.plan.clone(), found.metrics);
        while close_each(judge, &mut plan, &mut metrics) {}
        judge.approve(plan, found)
    })
}

/// Narrows each gap in turn as far as it can, by moving up all that follows. Returns whether any was.
///
/// There may be thousands, so the evaluator sees only the result: a shift changes no station, only the
/// line's length, the moves, and whether the rules about positions hold.
fn close_each(judge: &Judge, plan: &mut Plan, metrics: &mut Metrics) -> bool {
    let (problem, objective) = (&*judge.problem, judge.evaluator.objective());
    let station_of = plan.station_of_each(problem.tasks().len());
    let mut has_changed = false;
    for first in (0..plan.stations.len()).rev() {
        let before = first.checked_sub(1).map_or(0, |before| plan.stations[before].position);
        let width = (plan.stations[first].position - before).saturating_sub(1);
        if width == 0 {
            continue;
        }
        let width = width.min(slack(problem, plan, &station_of, first));
        let behind = || {
            let stations = plan.stations[first..].iter();
            stations.flat_map(|station| station.tasks.iter().map(move |&task| (station, problem.task(task))))
        };
        // By shift, the tasks that are then where the current plan has them.
        let mut at_home = vec![0.0; width as usize + 1];
        for (station, task) in behind().take_while(|_| width > 0 && problem.features().current_plan) {
            let home = task.home.filter(|home| home.1 == station.side);
            let shift = home.and_then(|home| station.position.checked_sub(home.0));
            shift
                .and_then(|shift| at_home.get_mut(shift as usize))
                .into_iter()
                .for_each(|count| *count += 1.0);
        }
        let shifted = |shift: u32| {
            let changes = [
                (Metric::Positions, -f64::from(shift)),
                (Metric::Moves, at_home[0] - at_home[shift as usize]),
            ];
            let mut shifted = *metrics;
            for (metric, change) in changes {
                metrics.get(metric).into_iter().for_each(|value| shifted.set(metric, value + change));
            }
            shifted
        };
        let score = objective.score(metrics, 0.0);
        let is_possible = |&shift: &u32| {
            judge.is_no_worse(&objective.score(&shifted(shift), 0.0), &score)
                && behind().all(|(station, task)| task.allows_position(station.position - shift))
        };
        if let Some(shift) = (1..=width).rev().find(is_possible) {
            (*metrics, has_changed) = (shifted(shift), true);
            plan.stations[first..].iter_mut().for_each(|station| station.position -= shift);
        }
    }
    has_changed
}

/// How far the stations from `first` on can move up before two tasks are nearer than a rule allows.
fn slack(problem: &Problem, plan: &Plan, station_of: &[Option<usize>], first: usize) -> u32 {
    let slacks = problem.rules().distance.iter().filter_map(|rule| {
        let [one, other] = rule.tasks.map(|task: TaskId| station_of[task.index()].unwrap_or(0));
        let distance = plan.stations[one].position.abs_diff(plan.stations[other].position);
        ((one < first) != (other < first)).then(|| distance - rule.min)
    });
    slacks.min().unwrap_or(u32::MAX)
}

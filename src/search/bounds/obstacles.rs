//! Simple reasons why a problem has no plan, in the user's terms and with a remedy. Times and
//! counts come from the relaxation; the problem gives the names, and the rules that contradict each other.

use super::stations;
use crate::model::{Closure, Layout, Problem, Scale, TaskId, TaskSide, Time};
use crate::search::relax::Packing;

/// The first obstacle found, if any. Finding none does not mean that a plan exists.
pub(super) fn find(problem: &Problem, line: &Packing) -> Option<String> {
    let rules = problem.rules();
    // Empty where no rule asks for it, since it takes the square of the tasks.
    let is_needed = !rules.together.is_empty() || !rules.synchronous.is_empty();
    let order = if is_needed { problem.graph().closure() } else { Closure::default() };
    (problem.task_ids().find_map(|task| lone_task(problem, line, task)))
        .or_else(|| rules.inseparable.iter().find_map(|group| together(problem, line, group, &order)))
        .or_else(|| pairs(problem, &order))
        .or_else(|| allowed_positions(problem))
        .or_else(|| room(problem, line))
}

fn names(problem: &Problem, tasks: &[TaskId]) -> String {
    let mut ids: Vec<_> = tasks.iter().take(8).map(|&task| problem.task(task).id.clone()).collect();
    let last = if tasks.len() > ids.len() {
        format!("{} more", tasks.len() - ids.len())
    } else {
        ids.pop().unwrap_or_default()
    };
    if ids.is_empty() { last } else { format!("{} and {last}", ids.join(", ")) }
}

/// A time as text, rounded up, so that it is enough when it is typed in.
fn show_at_least(scale: Scale, time: Time) -> String {
    let shown = scale.show(time);
    match shown.parse::<f64>() {
        Ok(value) if value < scale.units(time) => format!("{:.6}", value + 1e-6),
        _ => shown,
    }
}

/// Completes "… takes" or "… take" if these tasks cannot fit one station.
fn overflow(problem: &Problem, line: &Packing, tasks: &[TaskId]) -> Option<String> {
    let (cycle, copies, scale) = (problem.cycle_limit()?, problem.max_copies(), problem.scale());
    let load =
        |variant: usize| (tasks.iter().map(|&task| line.times[variant][task.index()]).sum::<Time>(), variant);
    let (load, variant) =
        (0..problem.variants()).map(load).max().filter(|&(load, _)| load > cycle * copies)?;
    let model = if problem.variants() > 1 {
        format!(" for model {}", problem.models()[variant].id)
    } else {
        String::new()
    };
    let robot = if problem.features().robots { " on the fastest robot" } else { "" };
    let shared = if copies > 1 { format!(" even when {copies} copies share it") } else { String::new() };
    let (load, cycle, needed) = (scale.show(load), scale.show(cycle), show_at_least(scale, load / copies));
    Some(format!(
        "{load}{model}{robot}, more than the cycle time of {cycle}{shared}. Raise the cycle time to at least {needed}"
    ))
}

fn lone_task(problem: &Problem, line: &Packing, task: TaskId) -> Option<String> {
    let id = &problem.task(task).id;
    if !problem.timing(None, 0).can_do(task) {
        return Some(format!("No available robot can do task {id}. Give one of them a time for it."));
    }
    let features = problem.features();
    let copies = problem.layout() == Layout::Straight && !features.robots && !features.workers;
    let remedy = if copies {
        ", split the task, or allow more parallel copies of a station"
    } else {
        " or split the task"
    };
    overflow(problem, line, &[task]).map(|overflow| format!("Task {id} takes {overflow}{remedy}."))
}

fn together(problem: &Problem, line: &Packing, group: &[TaskId], order: &Closure) -> Option<String> {
    let subject = format!("Tasks {} must stay together", names(problem, group));
    let has_side = |side| group.iter().any(|&task| problem.task(task).side == side);
    if has_side(TaskSide::Left) && has_side(TaskSide::Right) {
        return Some(format!("{subject}, but are done from opposite sides. Change a side or drop the rule."));
    }
    let allowed =
        group.iter().map(|&task| &problem.task(task).positions).find(|positions| !positions.is_empty());
    let suits_all = |&position: &u32| group.iter().all(|&task| problem.task(task).allows_position(position));
    if allowed.is_some_and(|positions| !positions.iter().any(suits_all)) {
        return Some(format!(
            "{subject}, but have no allowed position in common. Allow one or drop the rule."
        ));
    }
    let does_all = |robot| group.iter().all(|&task| problem.timing(Some(robot), 0).can_do(task));
    if problem.features().robots && !problem.usable_robots().any(does_all) {
        return Some(format!(
            "{subject}, but no one robot can do them all. Add the missing times or drop the rule."
        ));
    }
    if let Some(overflow) = overflow(problem, line, group) {
        return Some(format!("{subject}, but take {overflow} or drop the rule."));
    }
    // On a straight line, whatever lies between two of them has to join them.
    let mut station = group.to_vec();
    if problem.layout() == Layout::Straight {
        station.extend(problem.task_ids().filter(|&task| {
            group.iter().any(|&member| order.precedes(member, task))
                && group.iter().any(|&member| order.precedes(task, member))
                && group.binary_search(&task).is_err()
        }));
    }
    let between = &station[group.len()..];
    let subject = if between.is_empty() {
        subject
    } else {
        format!("{subject}, and with them {} in between", names(problem, between))
    };
    if let Some(overflow) = overflow(problem, line, &station) {
        return Some(format!("{subject}, but all these take {overflow} or drop the rule."));
    }
    station.sort_unstable();
    problem.rules().apart.iter().find_map(|apart| {
        let both: Vec<_> = apart.iter().copied().filter(|task| station.binary_search(task).is_ok()).collect();
        (both.len() > 1).then(|| {
            format!("{subject}, but {} must be kept apart. Drop one of the rules.", names(problem, &both))
        })
    })
}

fn pairs(problem: &Problem, order: &Closure) -> Option<String> {
    let mut group_of = vec![None; problem.tasks().len()];
    for (index, group) in problem.rules().inseparable.iter().enumerate() {
        group.iter().for_each(|task| group_of[task.index()] = Some(index));
    }
    let grouped = |pair: &[TaskId; 2]| {
        let [one, other] = pair.map(|task| group_of[task.index()]);
        one.is_some() && one == other
    };
    let synchronous = problem.rules().synchronous.iter().find_map(|pair @ &[one, other]| {
        let side = problem.task(one).side;
        let clash = if side != TaskSide::Either && side == problem.task(other).side {
            "are done from the same side"
        } else if grouped(pair) {
            "must also share a station"
        } else if order.precedes(one, other) || order.precedes(other, one) {
            "one of them has to wait for the other"
        } else {
            return None;
        };
        Some(format!(
            "Tasks {} must start together on opposite sides, but {clash}. Change that or drop the rule.",
            names(problem, pair)
        ))
    });
    synchronous.or_else(|| {
        problem.rules().distance.iter().find_map(|rule| {
            let clash = match problem.position_limit() {
                _ if rule.min > 0 && grouped(&rule.tasks) => {
                    "must also share a station. Drop one of the rules".to_owned()
                }
                Some(limit) if rule.min >= limit => {
                    format!("the line has at most {limit}. Allow {} positions", rule.min + 1)
                }
                _ => return None,
            };
            Some(format!(
                "Tasks {} must be at least {} positions apart, but {clash}.",
                names(problem, &rule.tasks),
                rule.min
            ))
        })
    })
}

/// Follows each task's earliest allowed position down the precedence graph.
fn allowed_positions(problem: &Problem) -> Option<String> {
    let mut earliest: Vec<(u32, TaskId)> = problem.task_ids().map(|task| (1, task)).collect();
    for &task in problem.graph().order() {
        let (id, allowed) = (&problem.task(task).id, &problem.task(task).positions);
        let before = problem.graph().predecessors(task).iter().map(|before| earliest[before.index()]).max();
        // On a U, a later task can come back to an earlier position.
        let (from, cause) = before.filter(|_| problem.layout() != Layout::U).unwrap_or((1, task));
        earliest[task.index()] = match allowed.iter().find(|&&position| position >= from) {
            None if allowed.is_empty() => (from, cause),
            None => {
                let cause = &problem.task(cause).id;
                return Some(format!(
                    "Task {id} comes after task {cause}, which cannot be done before position {from}, but is \
                     allowed only at earlier positions. Change the allowed positions of one of them."
                ));
            }
            Some(&position) => match problem.position_limit() {
                Some(limit) if position > limit => {
                    return Some(format!(
                        "Task {id} cannot be done before position {position}, but the line has at most {limit}. \
                         Allow it an earlier position or raise the number of stations."
                    ));
                }
                _ => (position, task),
            },
        };
    }
    None
}

/// Whether there are enough positions, robots and workers for the work.
fn room(problem: &Problem, line: &Packing) -> Option<String> {
    let all: Vec<_> = problem.task_ids().collect();
    let unit = if problem.layout() == Layout::TwoSided { "positions" } else { "stations" };
    let places = problem.position_limit().map(|limit| limit * problem.sides().len() as u32);
    if let Some(group) =
        problem.rules().apart.iter().find(|group| places.is_some_and(|places| group.len() > places as usize))
    {
        return Some(format!(
            "Tasks {} must all be kept apart, but the line has fewer stations. Allow more.",
            names(problem, group)
        ));
    }
    let (scale, cycle) = (problem.scale(), problem.cycle_limit()?);
    let pace = format!("At a cycle time of {}", scale.show(cycle));
    let needed = stations::positions(line);
    if let Some(limit) = problem.position_limit().filter(|&limit| needed > limit) {
        return Some(format!(
            "{pace}, the work needs at least {needed} {unit}, but the limit is {limit}. Raise one of the two."
        ));
    }
    let needed = stations::stations(line, &all);
    if let Some(stock) = line.robots_in_stock.filter(|&stock| needed > stock) {
        return Some(format!(
            "{pace}, the work needs at least {needed} robots, but there are {stock}. Add some or raise the cycle time."
        ));
    }
    let (needed, staff) = (stations::stations(line, &stations::staffed(line)), problem.workers().len());
    (needed as usize > staff)
        .then(|| format!("{pace}, the work needs at least {needed} workers, but there are {staff}. Add some or raise the cycle time."))
}

//! What is left of a plan on a line that has changed since the plan was made.

use std::collections::{BTreeMap, BTreeSet};

use super::{Layout, Plan, PlanSpec, Problem, RobotId, Side, Station, WorkerId, limits};

/// How many ids a note lists.
const MOST_NAMED: usize = 5;

/// The part of a plan that speaks of a problem. It may lack tasks and break any rule.
pub struct Salvage {
    /// With each task at most once, and no launch sequence.
    pub plan: Plan,
    /// What did not fit, in sentences.
    pub notes: Vec<String>,
}

fn note(what: &str, ids: &BTreeSet<&str>) -> Option<String> {
    let named: Vec<_> = ids.iter().take(MOST_NAMED).map(|id| format!("\"{id:.40}\"")).collect();
    let rest = ids.len() - named.len();
    let rest = if rest > 0 { format!(" and {rest} more") } else { String::new() };
    (!ids.is_empty()).then(|| format!("The start {what}: {}{rest}.", named.join(", ")))
}

impl PlanSpec {
    /// Like [`Self::resolve`], but it leaves out what that refuses.
    pub(crate) fn salvage(&self, problem: &Problem) -> Salvage {
        let robots: BTreeMap<_, _> = problem.robots().iter().map(|robot| &robot.id).zip(0..).collect();
        let workers: BTreeMap<_, _> = problem.workers().iter().zip(0..).collect();
        let [mut unknown_tasks, mut repeated, mut unknown_robots, mut unknown_workers] =
            [const { BTreeSet::new() }; 4];
        let (mut stations, mut is_placed) = (BTreeMap::new(), vec![false; problem.tasks().len()]);
        let (is_u, mut is_reshaped) = (problem.layout() == Layout::U, false);
        for given in &self.stations {
            let position = given.position.clamp(1, limits::POSITIONS);
            let side = (problem.layout() == Layout::TwoSided).then(|| given.side.unwrap_or(Side::Left));
            is_reshaped |= side != given.side || !(is_u || given.return_tasks.is_empty());
            let station = stations
                .entry((position, side))
                .or_insert_with(|| Station { side, ..Station::new(position, Vec::new()) });
            station.copies = given.copies.unwrap_or(1).clamp(1, limits::COPIES);
            let returning: BTreeSet<_> = given.return_tasks.iter().filter(|_| is_u).collect();
            for id in &given.tasks {
                match problem.find_task(id) {
                    None => _ = unknown_tasks.insert(id.as_str()),
                    Some(task) if is_placed[task.index()] => _ = repeated.insert(id.as_str()),
                    Some(task) => {
                        is_placed[task.index()] = true;
                        station.tasks.push(task);
                        station.return_tasks.extend(returning.contains(id).then_some(task));
                    }
                }
            }
            if let Some(id) = &given.robot {
                station.robot = robots.get(id).copied().map(RobotId);
                unknown_robots.extend(station.robot.is_none().then_some(id.as_str()));
            }
            for id in &given.workers {
                match workers.get(id) {
                    Some(&worker) => station.workers.push(WorkerId(worker)),
                    None => _ = unknown_workers.insert(id.as_str()),
                }
            }
        }
        let missing = problem.tasks().iter().zip(is_placed).filter(|(_, is_placed)| !is_placed);
        let notes = [
            is_reshaped.then(|| "The start is for another layout.".to_owned()),
            note("names tasks that the line does not have", &unknown_tasks),
            note("lacks tasks", &missing.map(|(task, _)| task.id.as_str()).collect()),
            note("lists tasks twice", &repeated),
            note("names robots that the line does not have", &unknown_robots),
            note("names workers that the line does not have", &unknown_workers),
        ];
        let stations = stations.into_values().filter(|station| !station.tasks.is_empty()).collect();
        Salvage {
            plan: Plan { stations, model_sequence: Vec::new() },
            notes: notes.into_iter().flatten().collect(),
        }
    }
}

//! Who can do what. A load falls into roles, each of which one worker can do alone, and the roles of all
//! stations are matched to workers by augmenting paths (Berge 1957). The next role can have exactly those
//! workers that such a path could free. This depends on how the earlier loads were cut, so states cannot
//! be merged in a proof.

use super::limit::{Limit, Place, Pruning, Scope};
use crate::model::{Plan, WorkerId};
use crate::search::stations::set::Set;

/// Sets of workers are as wide as those of tasks.
struct Role<const W: usize> {
    /// Its station's index among the loads.
    station: usize,
    able: Set<W>,
    worker: usize,
}

struct Skills<const W: usize> {
    /// The tasks for which a worker may be hard to find.
    tasks: Set<W>,
    /// By task.
    able: Vec<Set<W>>,
    staff: Set<W>,
    /// A station's share of the workers.
    most_roles: usize,
    /// The loads that are staffed. They stay from one state to the next, which mostly begins alike.
    loads: Vec<Set<W>>,
    roles: Vec<Role<W>>,
    idle: Set<W>,
    /// The workers that the open station could get.
    available: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let skills =
        Some(&scope.restrictions.skills).filter(|skills| skills.iter().any(|able| !able.is_empty()))?;
    let able: Vec<Set<W>> = scope
        .network
        .tasks
        .iter()
        .map(|task| skills[task.index()].iter().map(|worker| worker.index()).collect())
        .collect();
    let staff = able.iter().fold(Set::EMPTY, |staff, &able| staff | able);
    let share = staff.len() / scope.stations as usize;
    let tasks = (0..able.len())
        .filter(|&task| !able[task].is_empty() && (able[task] != staff || share != 1))
        .collect();
    Some(Box::new(Skills {
        tasks,
        able,
        staff,
        most_roles: share.max(1),
        loads: Vec::new(),
        roles: Vec::new(),
        idle: staff,
        available: staff,
    }))
}

/// Who can do each role of a load, cut by first fit. `able` is by task, and empty for none of these.
pub fn roles<const W: usize>(able: &[Set<W>], load: Set<W>) -> Vec<Set<W>> {
    let mut roles: Vec<Set<W>> = Vec::new();
    for able in load.iter().map(|task| able[task]) {
        match roles.iter_mut().find(|role| !(**role & able).is_empty()) {
            Some(role) => *role = *role & able,
            None => roles.push(able),
        }
    }
    roles
}

impl<const W: usize> Skills<W> {
    fn cut(&self, load: &Set<W>) -> Vec<Set<W>> {
        roles(&self.able, *load & self.tasks)
    }

    /// Gives a role a worker, moving others along a shortest augmenting path.
    fn hire(&mut self, station: usize, able: Set<W>) -> Option<()> {
        self.roles.push(Role { station, able, worker: usize::MAX });
        // Roles that could give up their worker, each with the place in this list of the role that would get it.
        let (mut reached, mut seen, mut next) = (vec![(self.roles.len() - 1, 0)], Set::<W>::EMPTY, 0);
        while let Some(&(role, _)) = reached.get(next) {
            let wanted = self.roles[role].able - seen;
            if let Some(mut worker) = (wanted & self.idle).first() {
                self.idle.remove(worker);
                while worker != usize::MAX {
                    worker = std::mem::replace(&mut self.roles[reached[next].0].worker, worker);
                    next = reached[next].1;
                }
                return Some(());
            }
            let holders =
                (0..self.roles.len() - 1).filter(|&other| wanted.contains(self.roles[other].worker));
            reached.extend(holders.map(|other| (other, next)));
            (seen, next) = (seen | wanted, next + 1);
        }
        self.roles.pop();
        None
    }

    fn staff_all(&mut self, loads: impl Iterator<Item = Set<W>> + Clone) -> Option<()> {
        let kept = self.loads.iter().zip(loads.clone()).take_while(|(own, load)| *own == load).count();
        self.loads.truncate(kept);
        while let Some(role) = self.roles.pop_if(|role| role.station >= kept) {
            self.idle.insert(role.worker);
        }
        for load in loads.skip(kept) {
            self.cut(&load).into_iter().try_for_each(|able| self.hire(self.loads.len(), able))?;
            self.loads.push(load);
        }
        Some(())
    }
}

impl<const W: usize> Limit<W> for Skills<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: false, maximal_loads: true }
    }

    fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        self.staff_all(place.earlier.iter().map(|&(_, load)| load))?;
        let (mut before, mut available) = (Set::EMPTY, self.idle);
        while available != before && available != self.staff {
            before = available;
            self.roles
                .iter()
                .filter(|role| !(role.able & before).is_empty())
                .for_each(|role| available.insert(role.worker));
        }
        self.available = available;
        Some(Set::EMPTY)
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        let possible = match self.most_roles {
            1 => {
                (*load & self.tasks).iter().fold(self.available, |possible, task| possible & self.able[task])
            }
            most => {
                Some(self.cut(load)).filter(|roles| roles.len() >= most).map_or(self.available, |roles| {
                    self.available & roles.into_iter().fold(Set::EMPTY, |any, role| any | role)
                })
            }
        };
        candidates.iter().filter(|&task| (self.able[task] & possible).is_empty()).collect()
    }

    fn accepts(&self, load: &Set<W>) -> bool {
        self.most_roles == 1 || self.cut(load).iter().all(|role| !(*role & self.available).is_empty())
    }

    fn complete(&mut self, scope: &Scope<W>, plan: &mut Plan) {
        self.tasks = (0..self.able.len()).filter(|&task| !self.able[task].is_empty()).collect();
        self.staff_all(plan.stations.iter().map(|station| scope.set(&station.tasks)));
        self.roles
            .iter()
            .for_each(|role| plan.stations[role.station].workers.push(WorkerId::new(role.worker)));
    }
}

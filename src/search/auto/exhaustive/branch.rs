//! Every way to extend a partial plan: one more task at the open position, or closing that position.

use super::node::{Clock, Decision, Node, Totals};
use super::setting::{Mask, Setting, members};
use crate::model::{Layout, RobotId, Side, TaskId, Time};

impl Node {
    /// Stops early once there are more children than the memory holds.
    pub fn branch(&self, setting: &Setting, children: &mut Vec<Node>) {
        let problem = &*setting.problem;
        for index in members(setting.everything & !self.done) {
            let task = TaskId::new(index);
            let is_ready =
                |task: TaskId| setting.predecessors[task.index()] & !(self.done & !self.returning) == 0;
            // Where it could go out, putting a task on the return leg would only restrict the rest.
            let returning = !is_ready(task);
            let may_return = problem.layout() == Layout::U && setting.followers[index] & self.open[0] == 0;
            if (returning && !may_return) || !setting.holds(children.len()) {
                continue;
            }
            for side in 0..problem.sides().len() {
                match problem.task(task).partner {
                    None => self.with_robots(setting, task, side, |mut child| {
                        if child.admit(setting, task, side, returning) {
                            child.schedule(setting, &[(task, side)]);
                            children.push(child);
                        }
                    }),
                    Some(partner) if side == 0 && is_ready(partner) => {
                        self.with_robots(setting, task, 0, |child| {
                            if !setting.holds(children.len()) {
                                return;
                            }
                            child.with_robots(setting, partner, 1, |mut child| {
                                if child.admit(setting, task, 0, false)
                                    && child.admit(setting, partner, 1, false)
                                {
                                    child.schedule(setting, &[(task, 0), (partner, 1)]);
                                    children.push(child);
                                }
                            });
                        })
                    }
                    Some(_) => {}
                }
            }
        }
        if self.is_open() {
            self.close(setting, children);
        } else if setting.numbered
            && self.position < setting.last_named.max(self.last_used) + setting.widest_gap
        {
            children.push(Self { position: self.position + 1, ..self.clone() });
        }
    }

    /// Calls `then` with a copy of this node for each robot that could do a task on a side.
    fn with_robots(&self, setting: &Setting, task: TaskId, side: usize, mut then: impl FnMut(Node)) {
        let problem = &*setting.problem;
        let can_do = |robot: RobotId| problem.timing(Some(robot), 0).can_do(task);
        if setting.two_sided && !problem.task(task).side.allows(Side::BOTH[side]) {
            return;
        }
        if !problem.features().robots || self.robots[side].is_some() {
            if self.robots[side].is_none_or(can_do) {
                then(self.clone());
            }
            return;
        }
        for robot in problem.usable_robots().filter(|&robot| can_do(robot)) {
            let count = problem.robot(robot).count;
            if count.is_none_or(|count| {
                self.robots_used.iter().filter(|&&used| used == robot).count() < count as usize
            }) {
                let mut child = self.clone();
                child.robots[side] = Some(robot);
                if count.is_some() {
                    child.robots_used.insert(self.robots_used.partition_point(|&used| used < robot), robot);
                }
                child.opened.robot_power += problem.robot(robot).power;
                then(child);
            }
        }
    }

    /// Adds a task to a side of the open position, unless a rule forbids it.
    fn admit(&mut self, setting: &Setting, task: TaskId, side: usize, returning: bool) -> bool {
        let (problem, index) = (&*setting.problem, task.index());
        let details = problem.task(task);
        if !details.allows_position(self.position)
            || setting.apart[index] & self.open[side] != 0
            || setting.together[index] & self.done & !self.open[side] != 0
        {
            return false;
        }
        for (rule, anchor) in problem
            .rules()
            .distance
            .iter()
            .zip(&mut self.anchors)
            .filter(|(rule, _)| rule.tasks.contains(&task))
        {
            if *anchor > 0 && !rule.allows(self.position - *anchor) {
                return false;
            }
            *anchor = if *anchor > 0 { 0 } else { self.position };
        }
        self.done |= 1 << index;
        self.open[side] |= 1 << index;
        self.returning |= Mask::from(returning) << index;
        let robot = self.robots[side];
        for (variant, share) in problem.shares().iter().enumerate() {
            let time = problem.timing(robot, variant).time(task).0 as f64;
            self.opened.work += share * time;
            self.opened.equipment_use += share * time * details.power;
            self.opened.robot_work += robot.map_or(0.0, |robot| problem.robot(robot).power * time);
        }
        self.opened.moves +=
            f64::from(details.home.is_some_and(|home| home != (self.position, problem.sides()[side])));
        self.decide(Decision::Place { task, position: self.position, side, returning, robot });
        true
    }

    /// Starts a task, or a synchronous pair, as early as it can in every variant.
    fn schedule(&mut self, setting: &Setting, tasks: &[(TaskId, usize)]) {
        let problem = &*setting.problem;
        for variant in 0..problem.variants() {
            let timing = |side: usize| problem.timing(self.robots[side], variant);
            let is_skipped = |&(task, side): &(TaskId, usize)| {
                problem.skips_zero_times() && timing(side).time(task) == Time::ZERO
            };
            let row = variant * problem.tasks().len();
            let release =
                |releases: &[i64], task: TaskId| releases.get(row + task.index()).copied().unwrap_or(0);
            let earliest = |&(task, side): &(TaskId, usize)| {
                let clock = self.clocks[2 * variant + side];
                let setup = clock.ends.map_or(0, |[_, last]| timing(side).setup(last, task).0);
                release(&self.releases, task).max(clock.time + setup)
            };
            let start = tasks.iter().filter(|task| !is_skipped(task)).map(earliest).max().unwrap_or(0);
            for placed @ &(task, side) in tasks {
                let mut finish = release(&self.releases, task);
                if !is_skipped(placed) {
                    finish = start + timing(side).time(task).0;
                    let clock = &mut self.clocks[2 * variant + side];
                    let ends = timing(side)
                        .has_setups()
                        .then(|| [clock.ends.map_or(task, |[first, _]| first), task]);
                    *clock = Clock { time: finish, ends };
                }
                for next in problem.graph().successors(task).iter().filter(|_| setting.two_sided) {
                    self.releases[row + next.index()] = self.releases[row + next.index()].max(finish);
                }
            }
        }
    }

    /// Ends the open position, with every number of copies and every crew that could be needed.
    fn close(&self, setting: &Setting, children: &mut Vec<Node>) {
        let problem = &*setting.problem;
        let left_behind =
            |tasks: Mask, needs: &[Mask]| members(tasks).any(|task| needs[task] & !self.done != 0);
        if left_behind(self.open[0] | self.open[1], &setting.together)
            || left_behind(self.returning, &setting.followers)
        {
            return;
        }
        let load = |variant: usize, side: usize| {
            let clock = self.clocks[2 * variant + side];
            clock.time
                + clock.ends.map_or(0, |[first, last]| {
                    problem.timing(self.robots[side], variant).setup(last, first).0
                })
        };
        for copies in 1..=problem.max_copies() {
            let mut child = self.clone();
            let (opened, closed, count) = (self.opened, &mut child.closed, f64::from(copies));
            for side in (0..2).filter(|&side| self.open[side] != 0) {
                let mut longest = 0;
                for (variant, cycle) in child.cycles.iter_mut().enumerate() {
                    let time = load(variant, side) / i64::from(copies);
                    (longest, *cycle) = (time.max(longest), time.max(*cycle));
                }
                closed.stations += count;
                closed.time += count * longest as f64;
                closed.squares += count * longest as f64 * longest as f64;
                for (_, resource) in setting
                    .users
                    .iter()
                    .zip(problem.resources())
                    .filter(|(users, _)| *users & self.open[side] != 0)
                {
                    closed.resources += count;
                    closed.equipment_power += count * resource.power;
                }
            }
            if problem.cycle_limit().is_some_and(|limit| child.cycles.iter().any(|&cycle| cycle > limit.0)) {
                continue;
            }
            closed.work += opened.work;
            closed.equipment_use += opened.equipment_use;
            closed.robot_power += opened.robot_power;
            closed.robot_work += opened.robot_work;
            closed.moves += opened.moves;
            (child.opened, child.open, child.returning, child.robots) =
                (Totals::default(), [0; 2], 0, [None; 2]);
            (child.last_used, child.position) = (self.position, self.position + 1);
            child.clocks.fill(Clock::default());
            child.releases.fill(0);
            self.each_crew(setting, [0; 2], &mut |crews| {
                let mut child = child.clone();
                child.workers_used |= crews[0] | crews[1];
                child.decide(Decision::Close { copies, crews });
                children.push(child);
                setting.holds(children.len())
            });
        }
    }

    /// Completes two crews in every way, each new worker being one who can do a task not yet covered.
    /// It stops as soon as `then` returns false.
    fn each_crew(
        &self,
        setting: &Setting,
        crews: [Mask; 2],
        then: &mut dyn FnMut([Mask; 2]) -> bool,
    ) -> bool {
        let needs =
            (0..2).flat_map(|side| members(self.open[side]).map(move |task| (side, setting.workers[task])));
        let taken = self.workers_used | crews[0] | crews[1];
        let open = needs.filter(|&(side, able)| able != 0 && able & crews[side] == 0);
        let Some((side, able)) = open.min_by_key(|(_, able)| (able & !taken).count_ones()) else {
            return then(crews);
        };
        members(able & !taken).all(|worker| {
            let mut crews = crews;
            crews[side] |= 1 << worker;
            self.each_crew(setting, crews, then)
        })
    }
}

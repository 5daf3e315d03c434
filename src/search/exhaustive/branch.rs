//! Every way to extend a partial plan: one more task at the open position, or closing that position.

use super::node::{Decision, Node, Totals};
use crate::evaluate::Clock;
use crate::model::{Layout, Side, TaskId, Time, Timing};
use crate::search::relax::{Mask, SmallLine, members};

impl Node {
    /// Stops early once there are more children than `room`.
    pub fn branch(&self, line: &SmallLine, room: usize, children: &mut Vec<Node>) {
        for index in members(line.everything & !self.done) {
            let task = TaskId::new(index);
            let is_ready =
                |task: TaskId| line.tasks[task.index()].predecessors & !(self.done & !self.returning) == 0;
            // Where it could go out, putting a task on the return leg would only restrict the rest.
            let returning = !is_ready(task);
            let may_return = line.layout == Layout::U && line.tasks[index].followers & self.open[0] == 0;
            if (returning && !may_return) || children.len() > room {
                continue;
            }
            for side in 0..line.sides.len() {
                match line.tasks[task.index()].partner {
                    None => self.with_types(line, task, side, |mut child| {
                        if child.admit(line, task, side, returning) {
                            child.schedule(line, &[(task, side)]);
                            children.push(child);
                        }
                    }),
                    Some(partner) if side == 0 && is_ready(partner) => {
                        self.with_types(line, task, 0, |child| {
                            if children.len() > room {
                                return;
                            }
                            child.with_types(line, partner, 1, |mut child| {
                                if child.admit(line, task, 0, false) && child.admit(line, partner, 1, false) {
                                    child.schedule(line, &[(task, 0), (partner, 1)]);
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
            self.close(line, room, children);
        } else if line.is_numbered
            && self.position
                < line.last_named.max(self.last_used)
                    + line.distance.iter().map(|rule| rule.min).max().unwrap_or(0)
        {
            children.push(Self { position: self.position + 1, ..self.clone() });
        }
    }

    /// Calls `then` with a copy of this node for each type of station that could do a task on a side.
    fn with_types(&self, line: &SmallLine, task: TaskId, side: usize, mut then: impl FnMut(Node)) {
        if !line.tasks[task.index()].side.allows(Side::BOTH[side]) {
            return;
        }
        for (index, kind) in (0..).zip(&line.types).filter(|(_, kind)| kind.timings[0].can_do(task)) {
            let used = self.types_used.iter().filter(|&&used| used == index).count() as u32;
            if self.types[side] == Some(index) {
                then(self.clone());
            } else if self.types[side].is_none() && kind.count.is_none_or(|count| used < count) {
                let mut child = self.clone();
                child.types[side] = Some(index);
                if kind.count.is_some() {
                    child.types_used.insert(self.types_used.partition_point(|&used| used < index), index);
                }
                child.opened.robot_power += kind.power;
                then(child);
            }
        }
    }

    fn timing<'a>(&self, line: &'a SmallLine, side: usize, variant: usize) -> &'a Timing {
        &line.types[self.types[side].unwrap_or(0) as usize].timings[variant]
    }

    /// Adds a task to a side of the open position, unless a rule forbids it.
    fn admit(&mut self, line: &SmallLine, task: TaskId, side: usize, returning: bool) -> bool {
        let (details, index) = (&line.tasks[task.index()], task.index());
        if !(details.positions.is_empty() || details.positions.contains(&self.position))
            || line.tasks[index].apart & self.open[side] != 0
            || line.tasks[index].together & self.done & !self.open[side] != 0
        {
            return false;
        }
        for (rule, anchor) in
            line.distance.iter().zip(&mut self.anchors).filter(|(rule, _)| rule.tasks.contains(&task))
        {
            if *anchor > 0 && !rule.allows(self.position - *anchor) {
                return false;
            }
            *anchor = if *anchor > 0 { 0 } else { self.position };
        }
        self.done |= 1 << index;
        self.open[side] |= 1 << index;
        self.returning |= Mask::from(returning) << index;
        let kind = &line.types[self.types[side].unwrap_or(0) as usize];
        for (variant, share) in line.measures.shares.iter().enumerate() {
            let time = kind.timings[variant].time(task).0 as f64;
            self.opened.work += share * time;
            self.opened.equipment_use += share * time * details.power;
            self.opened.robot_work += kind.power * time;
        }
        self.opened.moves += f64::from(
            line.measures.homes[index].is_some_and(|home| home != (self.position, line.sides[side])),
        );
        self.decide(Decision::Place { task, position: self.position, side, returning, robot: kind.robot });
        true
    }

    /// Starts a task, or a synchronous pair, as early as it can in every variant.
    fn schedule(&mut self, line: &SmallLine, tasks: &[(TaskId, usize)]) {
        for variant in 0..line.variants() {
            let row = variant * line.tasks.len();
            let release = |node: &Self, task: TaskId| {
                node.releases.get(row + task.index()).copied().unwrap_or_default()
            };
            let earliest = |&(task, side): &(TaskId, usize)| {
                let timing = self.timing(line, side, variant);
                (!timing.skips(task))
                    .then(|| release(self, task).max(self.clocks[2 * variant + side].free_for(timing, task)))
            };
            let start = tasks.iter().filter_map(earliest).max().unwrap_or_default();
            for &(task, side) in tasks {
                let timing = self.timing(line, side, variant);
                let ready = if timing.skips(task) { release(self, task) } else { start };
                let finish = self.clocks[2 * variant + side].advance(timing, task, ready);
                for (next, release) in line.tasks.iter().zip(self.releases.iter_mut().skip(row)) {
                    if next.predecessors >> task.index() & 1 == 1 {
                        *release = finish.max(*release);
                    }
                }
            }
        }
    }

    /// Ends the open position, with every number of copies and every crew that could be needed.
    fn close(&self, line: &SmallLine, room: usize, children: &mut Vec<Node>) {
        if members(self.open[0] | self.open[1]).any(|task| line.tasks[task].together & !self.done != 0)
            || members(self.returning).any(|task| line.tasks[task].followers & !self.done != 0)
        {
            return;
        }
        let load = |variant: usize, side: usize| {
            self.clocks[2 * variant + side].closed(self.timing(line, side, variant)).0
        };
        for copies in 1..=line.max_copies {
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
                for (_, power) in line
                    .users
                    .iter()
                    .zip(&line.measures.powers)
                    .filter(|(users, _)| *users & self.open[side] != 0)
                {
                    closed.resources += count;
                    closed.equipment_power += count * power;
                }
            }
            if line.cycle_limit.is_some_and(|limit| child.cycles.iter().any(|&cycle| cycle > limit.0)) {
                continue;
            }
            closed.work += opened.work;
            closed.equipment_use += opened.equipment_use;
            closed.robot_power += opened.robot_power;
            closed.robot_work += opened.robot_work;
            closed.moves += opened.moves;
            (child.opened, child.open, child.returning, child.types) =
                (Totals::default(), [0; 2], 0, [None; 2]);
            (child.last_used, child.position) = (self.position, self.position + 1);
            child.clocks.fill(Clock::default());
            child.releases.fill(Time::ZERO);
            self.each_crew(line, [0; 2], &mut |crews| {
                let mut child = child.clone();
                child.workers_used |= crews[0] | crews[1];
                child.decide(Decision::Close { copies, crews });
                children.push(child);
                children.len() <= room
            });
        }
    }

    /// Completes two crews in every way, each new worker being one who can do a task not yet covered.
    /// It stops as soon as `then` returns false.
    fn each_crew(&self, line: &SmallLine, crews: [Mask; 2], then: &mut dyn FnMut([Mask; 2]) -> bool) -> bool {
        let needs = (0..2)
            .flat_map(|side| members(self.open[side]).map(move |task| (side, line.tasks[task].workers)));
        let taken = self.workers_used | crews[0] | crews[1];
        let open = needs.filter(|&(side, able)| able != 0 && able & crews[side] == 0);
        let Some((side, able)) = open.min_by_key(|(_, able)| (able & !taken).count_ones()) else {
            return then(crews);
        };
        members(able & !taken).all(|worker| {
            let mut crews = crews;
            crews[side] |= 1 << worker;
            self.each_crew(line, crews, then)
        })
    }
}

//! A plan with its evaluation, and the words that all pictures use for its tasks and stations.

use std::fmt::Write;
use std::rc::Rc;
use std::sync::Arc;

use super::{Ink, Shape, Subject, text};
use crate::evaluate::{Evaluation, Slot, evaluate};
use crate::model::{Metric, Plan, Problem, Station, TaskId, Time, Unit};

/// A plan, feasible or not, ready to be drawn.
pub struct Balance {
    pub problem: Arc<Problem>,
    pub plan: Rc<Plan>,
    pub evaluation: Evaluation,
    stations: Vec<Option<usize>>,
    faulty: Vec<bool>,
}

impl Balance {
    pub fn new(problem: Arc<Problem>, plan: Rc<Plan>) -> Self {
        let evaluation = evaluate(&problem, &plan);
        let stations = plan.station_of_each(problem.tasks().len());
        let mut faulty = vec![false; stations.len()];
        for task in evaluation.violations.iter().flat_map(|violation| &violation.tasks) {
            faulty[task.index()] = stations[task.index()].is_some();
        }
        Self { problem, plan, evaluation, stations, faulty }
    }

    pub fn station_of(&self, task: TaskId) -> Option<usize> {
        self.stations[task.index()]
    }

    /// The label of a task's station.
    pub(super) fn label_of(&self, task: TaskId) -> Option<String> {
        self.station_of(task).map(|station| self.plan.stations[station].label())
    }

    /// Whether its times are means over several models.
    pub(super) fn is_averaged(&self) -> bool {
        self.problem.models().len() > self.problem.variants()
    }

    /// Whether a placed task takes part in a violation.
    pub fn is_faulty(&self, task: TaskId) -> bool {
        self.faulty[task.index()]
    }

    pub fn is_overloaded(&self, station: usize) -> bool {
        self.problem.cycle_limit().is_some_and(|limit| self.evaluation.tallies[station].time > limit)
    }

    /// The longest station time.
    pub fn reached(&self) -> Time {
        self.evaluation.tallies.iter().map(|tally| tally.time).max().unwrap_or_default()
    }

    /// The cycle time that loads are held against: the given one, else the one reached.
    pub fn cycle(&self) -> Time {
        self.problem.cycle_limit().unwrap_or_else(|| self.reached())
    }

    pub fn units(&self, time: Time) -> f64 {
        self.problem.scale().units(time)
    }

    /// A time with its unit.
    pub fn show(&self, time: Time) -> String {
        show_time(&self.problem, self.units(time))
    }

    /// A metric's value with its unit.
    pub fn reading(&self, metric: Metric, value: f64) -> String {
        match metric.unit() {
            Unit::Share => text::percent(value),
            Unit::Time if metric == Metric::Smoothness => with_unit(&self.problem, text::number(value)),
            Unit::Time => show_time(&self.problem, value),
            Unit::Count | Unit::Plain => text::number(value),
        }
    }

    /// An axis title with the time unit.
    pub fn titled(&self, title: &str) -> String {
        unit(&self.problem).map_or_else(|| title.to_owned(), |unit| format!("{title} ({unit})"))
    }

    /// The variant in which a station takes longest.
    pub fn longest_variant(&self, station: usize) -> usize {
        let tally = &self.evaluation.tallies[station];
        tally.times.iter().position(|&time| time == tally.time).unwrap_or(0)
    }

    /// Each station's slots in working order, in one variant or else in the station's longest.
    pub fn slots(&self, variant: Option<usize>) -> Vec<Vec<Slot>> {
        let mut slots = vec![Vec::new(); self.plan.stations.len()];
        let shown: Vec<_> = (0..slots.len())
            .map(|station| variant.unwrap_or_else(|| self.longest_variant(station)))
            .collect();
        for (index, schedule) in self.evaluation.schedules.iter().enumerate() {
            let wanted = |slot: &&Slot| index == shown[slot.station];
            schedule.iter().filter(wanted).for_each(|slot| slots[slot.station].push(*slot));
        }
        // The evaluator reports a station's first task last, once the closing setup is known.
        slots.iter_mut().filter(|slots| !slots.is_empty()).for_each(|slots| slots.rotate_right(1));
        slots
    }

    pub fn labels(&self) -> Vec<String> {
        self.plan.stations.iter().map(Station::label).collect()
    }

    pub fn ids(&self, tasks: &[TaskId]) -> String {
        text::list(tasks.iter().map(|&task| self.problem.task(task).id.as_str()))
    }

    /// The tools and machines that a station holds.
    pub fn equipment(&self, station: &Station) -> String {
        let needed = station.tasks.iter().flat_map(|&task| &self.problem.task(task).resources);
        let mut held: Vec<usize> = needed.map(|resource| resource.index()).collect();
        held.sort_unstable();
        held.dedup();
        text::list(held.iter().map(|&index| self.problem.resources()[index].id.as_str()))
    }

    pub fn crew(&self, station: &Station) -> String {
        text::list(station.workers.iter().map(|worker| self.problem.workers()[worker.index()].as_str()))
    }

    pub fn robot(&self, station: &Station) -> String {
        station.robot.map(|robot| self.problem.robot(robot).id.clone()).unwrap_or_default()
    }

    pub(super) fn about_task(&self, task: TaskId) -> Subject {
        Subject::Task(task, self.station_of(task))
    }

    /// A task's block in its station's colour, outlined if it breaks a rule.
    pub(super) fn block(&self, slot: &Slot, shape: Shape) -> Shape {
        let shape = shape.fill(Ink::Station(slot.station));
        if self.is_faulty(slot.task) { shape.stroke(Ink::Danger, 2.0) } else { shape }
    }

    /// The time of a task where it stands: its robot's, in its longest variant.
    pub fn time_of(&self, task: TaskId) -> Time {
        let robot = self.station_of(task).and_then(|station| self.plan.stations[station].robot);
        let times =
            (0..self.problem.variants()).map(|variant| self.problem.timing(robot, variant).time(task));
        times.max().unwrap_or_default()
    }

    pub fn task_tip(&self, task: TaskId, time: Time) -> String {
        let mut tip = format!("{}\nTime {}", task_title(&self.problem, task), self.show(time));
        if let Some(station) = self.station_of(task).map(|index| &self.plan.stations[index]) {
            let leg = if station.return_tasks.contains(&task) { ", return leg" } else { "" };
            let _ = write!(tip, "\nStation {}{leg}", station.label());
        }
        let before = self.problem.graph().predecessors(task);
        if !before.is_empty() {
            let _ = write!(tip, "\nAfter {}", text::fit_list(&self.ids(before), 1.0, 40.0));
        }
        tip
    }

    pub fn station_tip(&self, index: usize) -> String {
        let (station, time) = (&self.plan.stations[index], self.evaluation.tallies[index].time);
        let mut tip =
            format!("Station {}\nTime {} of {}", station.label(), self.show(time), self.show(self.cycle()));
        let details = [
            ("Copies", if station.copies > 1 { station.copies.to_string() } else { String::new() }),
            ("Tasks", self.ids(&station.tasks)),
            ("Robot", self.robot(station)),
            ("Crew", self.crew(station)),
            ("Resources", self.equipment(station)),
        ];
        for (name, detail) in details.iter().filter(|(_, detail)| !detail.is_empty()) {
            let _ = write!(tip, "\n{name} {}", text::fit_list(detail, 1.0, 80.0));
        }
        tip
    }
}

/// A number of time units, with the unit if the problem names one.
fn show_time(problem: &Problem, units: f64) -> String {
    with_unit(problem, text::decimals(units, if units.abs() < 1.0 { 6 } else { 3 }))
}

fn with_unit(problem: &Problem, number: String) -> String {
    unit(problem).map_or(number.clone(), |unit| format!("{number} {unit}"))
}

/// The time unit, cut short, since it is repeated with every time.
fn unit(problem: &Problem) -> Option<String> {
    Some(problem.spec().time_unit.as_ref()?.chars().take(30).collect())
}

fn task_title(problem: &Problem, task: TaskId) -> String {
    let task = problem.task(task);
    task.name.as_ref().map_or_else(|| format!("Task {}", task.id), |name| format!("{} · {name}", task.id))
}

/// What fits into a task's block: its id and name, its id alone, or nothing.
pub(super) fn block_label(problem: &Problem, task: TaskId, [width, height]: [f64; 2]) -> Option<Shape> {
    let (task, size) = (problem.task(task), if height >= 14.0 && width >= 28.0 { 11.0 } else { 9.0 });
    let label = match &task.name {
        Some(name) if width >= 72.0 => text::fit(&format!("{} {name}", task.id), size, width - 8.0),
        _ if width >= 40.0 => text::fit(&task.id, size, width - 4.0),
        _ => task.id.clone(),
    };
    (height >= 9.5 && text::width(&label, size) <= width - 1.0)
        .then(|| Shape::text([width / 2.0, height / 2.0], &label).centred().size(size).fill(Ink::OnStation))
}

/// The setups of a station as spans of its cycle: one after each task that another follows.
pub(super) fn setups(slots: &[Slot]) -> impl Iterator<Item = (Time, Time)> {
    let following = slots.iter().cycle().skip(1);
    let spans = slots.iter().zip(following).map(|(slot, next)| (slot.finish, slot.finish + next.setup));
    spans.filter(|(start, end)| start < end)
}

/// The spans in which a station is set up for its next task, but waits for the other side.
pub(super) fn waits(slots: &[Slot]) -> impl Iterator<Item = (Time, Time)> {
    let ready = |turn: usize| if turn == 0 { Time::ZERO } else { slots[turn - 1].finish + slots[turn].setup };
    (0..slots.len()).map(move |turn| (ready(turn), slots[turn].start)).filter(|(start, end)| start < end)
}

//! The sheet to hang at a station.

use super::{Report, WIDTH, html};
use crate::draw::balance::{block_label, setups};
use crate::draw::loads::SETUP;
use crate::draw::{Balance, Ink, Item, Scene, Shape, Table, Theme, text};
use crate::evaluate::{Slot, Violation};
use crate::model::{Layout, TaskId, Time};

impl Report<'_> {
    pub(super) fn station(&self, out: &mut String, index: usize, slots: &[Slot], violations: &[&Violation]) {
        let balance = self.balance;
        let (problem, station) = (&balance.problem, &balance.plan.stations[index]);
        let time = balance.evaluation.tallies[index].time;
        let longest = problem.models().get(balance.longest_variant(index)).filter(|_| problem.variants() > 1);
        let by_model = problem.models().iter().zip(self.model_loads(index));
        let by_model: Vec<_> = by_model.map(|(model, load)| format!("{}: {load}", model.id)).collect();
        html::open_sheet(out, &format!("Station {}", station.label()), &self.title);
        html::facts(
            out,
            [
                (if balance.is_averaged() { "Mean load" } else { "Load" }, balance.show(time)),
                ("Cycle time", balance.show(balance.cycle())),
                ("Time to spare", balance.show(balance.cycle() - time)),
                ("Load by model", by_model.join(", ")),
                ("Longest model, shown below", longest.map(|model| model.id.clone()).unwrap_or_default()),
                (
                    "Parallel copies",
                    if station.copies > 1 { station.copies.to_string() } else { String::new() },
                ),
                ("Robot", balance.robot(station)),
                ("Crew", balance.crew(station)),
                ("Resources", balance.equipment(station)),
            ],
        );
        html::warnings(out, violations.iter().copied());
        out.push_str(&strip(balance, index, slots).svg(Theme::Light));
        html::table(out, &self.steps(index, slots));
        out.push_str("</section>");
    }

    /// The tasks in working order. Each model has a column of times, with a dash where it skips the task.
    fn steps(&self, index: usize, slots: &[Slot]) -> Table {
        let balance = self.balance;
        let (problem, station) = (&balance.problem, &balance.plan.stations[index]);
        let timed = self.by_model().unwrap_or(balance);
        let time =
            |task: TaskId, variant: usize| match timed.problem.timing(station.robot, variant).time(task) {
                Time::ZERO if timed.problem.variants() > 1 => "–".to_owned(),
                time => timed.show(time),
            };
        let row = |(turn, &id): (usize, &TaskId)| {
            let (task, slot) = (problem.task(id), slots.iter().find(|slot| slot.task == id));
            let leg = if station.return_tasks.contains(&id) { "Return" } else { "Outgoing" };
            let setup = slot.map(|slot| slot.setup).filter(|&setup| setup > Time::ZERO);
            let equipment =
                task.resources.iter().map(|resource| problem.resources()[resource.index()].id.as_str());
            let mut row =
                vec![(turn + 1).to_string(), task.id.clone(), task.name.clone().unwrap_or_default()];
            row.push(if problem.layout() == Layout::U { leg } else { "" }.to_owned());
            row.push(setup.map(|setup| balance.show(setup)).unwrap_or_default());
            row.push(slot.map(|slot| balance.show(slot.start)).unwrap_or_default());
            row.extend((0..timed.problem.variants()).map(|variant| time(id, variant)));
            row.extend([balance.ids(problem.graph().predecessors(id)), text::list(equipment)]);
            row
        };
        let [start, only_time] =
            if balance.is_averaged() { ["Mean start", "Mean time"] } else { ["Start", "Time"] };
        let models = self.model_columns();
        let times =
            if models.is_empty() { vec![only_time] } else { models.iter().map(String::as_str).collect() };
        let columns =
            [&["Step", "Task", "Name", "Leg", "Setup before", start], &times[..], &["After", "Resources"]];
        Table::new(&columns.concat(), station.tasks.iter().enumerate().map(row).collect())
    }
}

/// A station's cycle from left to right.
fn strip(balance: &Balance, index: usize, slots: &[Slot]) -> Scene {
    let station = &balance.plan.stations[index];
    let whole = balance.cycle().max(balance.evaluation.tallies[index].time) * station.copies;
    let across = |time: Time| WIDTH * time.0 as f64 / whole.0.max(1) as f64;
    let mut scene = Scene::new(WIDTH, 32.0, format!("The cycle of station {}.", station.label()));
    let setups = setups(slots)
        .map(|(start, end)| Shape::rect([across(start), 8.0], [across(end - start), 16.0], 0.0).fill(SETUP));
    scene
        .add([Shape::rect([0.0; 2], [WIDTH, 32.0], 3.0).fill(Ink::Wash)].into_iter().chain(setups).collect());
    for slot in slots {
        let size = [across(slot.finish - slot.start) - 1.0, 32.0];
        let block = balance.block(slot, Shape::rect([0.0; 2], size, 3.0));
        let shapes = [block].into_iter().chain(block_label(&balance.problem, slot.task, size)).collect();
        scene.push(Item::new(("task", slot.task.index()), [across(slot.start), 0.0], shapes));
    }
    scene
}

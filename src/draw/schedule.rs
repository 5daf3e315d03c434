//! The schedule, a Gantt chart: when each task is worked on within a cycle, with setups and waits.

use super::balance::{block_label, setups, waits};
use super::chart::{Axis, Chart, Swatch};
use super::loads::{SETUP, WAIT, marks};
use super::scene::CROWD;
use super::{Balance, Ink, Item, Scene, Shape, Subject, Table, View, text};
use crate::model::{Side, Time};

const LOWEST_ROW: f64 = 15.0;
const AXES: f64 = 70.0;

/// The schedule of one variant: under the mix `each`, of the model with that index.
pub fn schedule(balance: &Balance, variant: usize, view: View) -> Scene {
    let (problem, stations) = (&balance.problem, &balance.plan.stations);
    let (slots, cycle) = (balance.slots(Some(variant)), balance.cycle());
    let model = problem.models().get(variant).filter(|_| problem.variants() > 1);
    let summary = format!(
        "The schedule of {}{} within a cycle of {}.",
        text::count(stations.len(), "station"),
        model.map(|model| format!(" for model {}", model.id)).unwrap_or_default(),
        balance.show(cycle)
    );
    let mut scene =
        Scene::new(view.width, view.height.max(AXES + LOWEST_ROW * stations.len() as f64), summary);
    let available = |index: usize| cycle.max(balance.evaluation.tallies[index].time) * stations[index].copies;
    let end = (0..stations.len()).map(available).max().unwrap_or(cycle);
    let cycle_label = format!("Cycle time {}", balance.show(cycle));
    let mut legend = marks(balance, &slots);
    legend.push((Swatch::Dashes, Ink::Text, &cycle_label));
    let times = Axis::new(&balance.titled("Time in the cycle"), 0.0, 1.01 * balance.units(end));
    let chart = Chart::draw(&mut scene, times, Axis::names("Station", balance.labels()), &legend);
    let height = (0.8 * chart.band()[1]).min(34.0);
    let across = |time: Time| chart.x(balance.units(time));

    let (mut blocks, mut rows) = (Vec::new(), Vec::new());
    for (index, station) in stations.iter().enumerate() {
        // The two sides of a position move closer, to read as a pair.
        let pull = station.side.map_or(0.0, |side| if side == Side::Left { 0.05 } else { -0.05 });
        let top = chart.y(index as f64 + pull) - height / 2.0;
        let span = |(start, end), share: f64| {
            let corner = [across(start), height * (1.0 - share) / 2.0];
            Shape::rect(corner, [across(end) - across(start), share * height], 0.0)
        };
        let mut shapes = vec![span((Time::ZERO, cycle * station.copies), 1.0).fill(Ink::Wash)];
        shapes.extend(setups(&slots[index]).map(|setup| span(setup, 0.5).fill(SETUP)));
        shapes.extend(waits(&slots[index]).map(|wait| span(wait, 0.2).fill(WAIT)));
        let row = Item::new(("station", index), [0.0, top], shapes);
        scene.push(row.about(Subject::Station(index), balance.station_tip(index)));

        for slot in &slots[index] {
            let width = across(slot.finish) - across(slot.start);
            let size = [(width - 1.0).max(0.6 * width), height];
            let mut shapes = vec![balance.block(slot, Shape::rect([0.0; 2], size, 2.0))];
            shapes.extend(block_label(problem, slot.task, size));
            let [setup, start, finish] = [slot.setup, slot.start, slot.finish].map(|time| balance.show(time));
            let mut tip = format!(
                "{}\nFrom {start} to {finish}",
                balance.task_tip(slot.task, slot.finish - slot.start)
            );
            if slot.setup > Time::ZERO {
                tip = format!("{tip}\nSetup {setup}");
            }
            let block = Item::new(("task", slot.task.index()), [across(slot.start), top], shapes);
            blocks.push(block.about(balance.about_task(slot.task), tip).gliding());
            rows.push(vec![station.label(), problem.task(slot.task).id.clone(), setup, start, finish]);
        }
    }
    scene.items.extend(blocks);
    let line = Shape::line([0.0, chart.plot.top], [0.0, chart.plot.bottom]).stroke(Ink::Text, 1.25).dashed();
    scene.push(Item::new(("cycle", 0), [across(cycle), 0.0], vec![line]).gliding());
    scene.table = Table::new(&["Station", "Task", "Setup", "Start", "Finish"], rows);
    scene.thinned(view, CROWD)
}

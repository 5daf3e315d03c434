//! Station loads, the Yamazumi chart: each station's tasks stacked against the cycle time.

use super::balance::{block_label, setups, waits};
use super::chart::{Axis, Chart, Entry, Swatch};
use super::scene::CROWD;
use super::{Balance, Ink, Item, Scene, Shape, Subject, Table, View, text};
use crate::evaluate::Slot;
use crate::model::Time;

/// Below this width a column is one bar, since its tasks could not be told apart.
const NARROWEST_STACK: f64 = 5.0;
/// Below this width only the shortest ids would fit, which looks like a fault.
const NARROWEST_LABEL: f64 = 13.0;

pub(super) const SETUP: Ink = Ink::Series(6);
pub(super) const WAIT: Ink = Ink::Line;

/// The loads of a plan. The time axis reaches `ceiling` at least, so that two plans can share a scale.
pub fn loads(balance: &Balance, ceiling: Time, view: View) -> Scene {
    let (stations, tallies) = (&balance.plan.stations, &balance.evaluation.tallies);
    let (cycle, reached, slots) = (balance.cycle(), balance.reached(), balance.slots(None));
    let summary = format!(
        "The loads of {} against a cycle time of {}. The longest is {}.",
        text::count(stations.len(), "station"),
        balance.show(cycle),
        balance.show(reached)
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    let cycle_label = format!("Cycle time {}", balance.show(cycle));
    let mut legend = marks(balance, &slots);
    legend.push((Swatch::Dashes, Ink::Text, &cycle_label));
    let title = match balance.problem.variants() {
        2.. => "Longest model's load",
        _ if balance.is_averaged() => "Mean load of the models",
        _ => "Load",
    };
    let times = Axis::new(&balance.titled(title), 0.0, 1.04 * balance.units(cycle.max(reached).max(ceiling)));
    let chart = Chart::draw(&mut scene, Axis::names("Station", balance.labels()), times, &legend);
    let pitch = chart.band()[0];
    let width = if pitch < NARROWEST_STACK { pitch } else { (pitch - (0.16 * pitch).max(1.5)).min(132.0) };
    let stacked = pitch >= NARROWEST_STACK && balance.problem.tasks().len() < CROWD / 2;
    let longest_label = text::width(&text::number(balance.units(reached)), 10.0);

    let mut blocks = Vec::new();
    for (index, station) in stations.iter().enumerate() {
        let left = chart.x(index as f64) - width / 2.0;
        let level = |time: Time| chart.y(balance.units(time) / f64::from(station.copies));
        let span = |(start, end), width_share: f64| {
            let corner = [width * (1.0 - width_share) / 2.0, level(end)];
            Shape::rect(corner, [width * width_share, level(start) - level(end) - 1.0], 1.0)
        };
        let (top, limit) = (chart.y(balance.units(tallies[index].time)), chart.y(balance.units(cycle)));
        let column = |top: f64| Shape::rect([0.0, top], [width, chart.plot.bottom - top], 0.0);
        let mut shapes = Vec::new();
        if stacked {
            shapes.push(column(limit).fill(Ink::Wash));
            shapes.extend(setups(&slots[index]).map(|setup| span(setup, 0.7).fill(SETUP)));
            shapes.extend(waits(&slots[index]).map(|wait| span(wait, 0.14).fill(WAIT)));
        } else {
            shapes.push(column(top).fill(Ink::Station(if pitch < NARROWEST_STACK { 0 } else { index })));
        }
        let over = balance.is_overloaded(index);
        if over {
            shapes.push(
                Shape::rect([-1.5, top - 2.5], [width + 3.0, limit - top + 2.5], 2.0).fill(Ink::Danger),
            );
        }
        let copies = if station.copies > 1 { format!(" × {}", station.copies) } else { String::new() };
        let label = text::number(balance.units(tallies[index].time)) + &copies;
        if text::width(&label, 10.0).max(longest_label) + 3.0 <= pitch {
            // A label that the cycle line would strike through goes above it.
            let above = if (0.0..17.0).contains(&(top - limit)) { limit } else { top };
            let label = Shape::text([width / 2.0, above - 8.5], &label).centred().size(10.0);
            shapes.push(if over { label.fill(Ink::Danger).bold() } else { label.fill(Ink::Muted) });
        }
        let column = Item::new(("station", index), [left, 0.0], shapes);
        scene.push(column.about(Subject::Station(index), balance.station_tip(index)));

        for slot in slots[index].iter().filter(|_| stacked) {
            let height = level(slot.start) - level(slot.finish);
            let size = [width, (height - 1.0).max(0.6 * height)];
            let mut shapes = vec![balance.block(slot, Shape::rect([0.0; 2], size, 2.0))];
            shapes
                .extend(block_label(&balance.problem, slot.task, size).filter(|_| width >= NARROWEST_LABEL));
            let tip = balance.task_tip(slot.task, slot.finish - slot.start);
            let block = Item::new(("task", slot.task.index()), [left, level(slot.finish)], shapes);
            blocks.push(block.about(balance.about_task(slot.task), tip).gliding());
        }
    }
    scene.items.extend(blocks);
    let line = Shape::line([chart.plot.left, 0.0], [chart.plot.right, 0.0]).stroke(Ink::Text, 1.25).dashed();
    scene.push(Item::new(("cycle", 0), [0.0, chart.y(balance.units(cycle))], vec![line]).gliding());
    scene.table = table(balance);
    scene.thinned(view, CROWD)
}

/// Legend entries for setups, waits and tasks that break a rule, if the plan has any.
pub(super) fn marks(balance: &Balance, slots: &[Vec<Slot>]) -> Vec<Entry<'static>> {
    let entries = [
        (slots.iter().any(|slots| setups(slots).next().is_some()), (Swatch::Block, SETUP, "Setup")),
        (slots.iter().any(|slots| waits(slots).next().is_some()), (Swatch::Block, WAIT, "Wait")),
        (
            slots.iter().flatten().any(|slot| balance.is_faulty(slot.task)),
            (Swatch::Outline, Ink::Danger, "Breaks a rule"),
        ),
    ];
    entries.into_iter().filter_map(|(present, entry)| present.then_some(entry)).collect()
}

fn table(balance: &Balance) -> Table {
    let cycle = balance.cycle();
    let rows = balance.plan.stations.iter().zip(&balance.evaluation.tallies).map(|(station, tally)| {
        let spare = balance.show(cycle - tally.time);
        vec![station.label(), balance.ids(&station.tasks), balance.show(tally.time), spare]
    });
    Table::new(&["Station", "Tasks", "Load", "Time to spare"], rows.collect())
}

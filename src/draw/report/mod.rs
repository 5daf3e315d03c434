//! The printable report as HTML: an overview, then a sheet to hang at each station. Its styles are in
//! static/styles/report.css.

use std::fmt::Write;

use super::balance::{block_label, setups};
use super::svg::escape;
use super::{
    Balance, GraphLayout, GraphStyle, Ink, Item, Scene, Shape, Table, Theme, View, floor, graph, loads,
    schedule, text,
};
use crate::evaluate::Slot;
use crate::model::{Layout, Metric, TaskId, Time};

/// The printable width of A4 and of Letter paper, in pixels.
const WIDTH: f64 = 680.0;
/// With more tasks, the graph could not be read on paper.
const LARGEST_GRAPH: usize = 160;

/// `verdict` says what is proved about the plan.
pub fn report(balance: &Balance, title: &str, verdict: &str) -> String {
    let (problem, view) = (&balance.problem, |height| View::new(WIDTH, height));
    let mut out = format!(
        "<section class=\"sheet\"><header><h2>{}</h2><p>{}</p></header>",
        escape(title),
        escape(verdict)
    );
    let metrics = balance
        .evaluation
        .metrics
        .iter()
        .filter(|&(metric, _)| metric != Metric::Positions || problem.layout() == Layout::TwoSided);
    facts(&mut out, metrics.map(|(metric, value)| (metric.label(), balance.reading(metric, value))));
    for violation in &balance.evaluation.violations {
        let _ = write!(out, "<p class=\"sheet-warning\">{}</p>", escape(&violation.message));
    }
    let mut pictures = vec![
        ("Station loads", loads(balance, Time::ZERO, view(240.0))),
        ("Floor layout", floor::floor(balance, view(420.0))),
    ];
    if problem.tasks().len() <= LARGEST_GRAPH {
        pictures.push((
            "Precedence graph",
            graph(balance, &GraphLayout::of(problem.graph()), GraphStyle::default(), view(320.0)),
        ));
    }
    if problem.variants() == 1 && (problem.features().setups || problem.layout() == Layout::TwoSided) {
        pictures.push(("Schedule", schedule(balance, 0, view(240.0))));
    }
    for (title, scene) in pictures {
        let _ = write!(out, "<figure><h3>{title}</h3>{}</figure>", scene.svg(Theme::Light));
    }
    out.push_str("</section>");
    for (index, slots) in balance.slots(None).iter().enumerate() {
        sheet(&mut out, balance, title, index, slots);
    }
    out
}

fn facts<'a>(out: &mut String, facts: impl Iterator<Item = (&'a str, String)>) {
    out.push_str("<dl>");
    for (name, value) in facts.filter(|fact| !fact.1.is_empty()) {
        let _ = write!(out, "<div><dt>{name}</dt><dd>{}</dd></div>", escape(&value));
    }
    out.push_str("</dl>");
}

fn sheet(out: &mut String, balance: &Balance, title: &str, index: usize, slots: &[Slot]) {
    let (station, time) = (&balance.plan.stations[index], balance.evaluation.tallies[index].time);
    let _ = write!(
        out,
        "<section class=\"sheet\"><header><h2>Station {}</h2><p>{}</p></header>",
        station.label(),
        escape(title)
    );
    let model = balance
        .problem
        .models()
        .get(balance.longest_variant(index))
        .filter(|_| balance.problem.variants() > 1);
    let details = [
        ("Load", balance.show(time)),
        ("Cycle time", balance.show(balance.cycle())),
        ("Time to spare", balance.show(balance.cycle() - time)),
        ("Longest model, shown below", model.map(|model| model.id.clone()).unwrap_or_default()),
        ("Parallel copies", if station.copies > 1 { station.copies.to_string() } else { String::new() }),
        ("Robot", balance.robot(station)),
        ("Crew", balance.crew(station)),
        ("Equipment", balance.equipment(station)),
    ];
    facts(out, details.into_iter());
    for violation in
        balance.evaluation.violations.iter().filter(|violation| violation.stations.contains(&index))
    {
        let _ = write!(out, "<p class=\"sheet-warning\">{}</p>", escape(&violation.message));
    }
    out.push_str(&strip(balance, index, slots).svg(Theme::Light));
    let table = steps(balance, index, slots);
    let filled = table.filled_columns();
    for (row, tag) in [(&table.columns, "th")].into_iter().chain(table.rows.iter().map(|row| (row, "td"))) {
        out.push_str(if tag == "th" { "<table><thead><tr>" } else { "<tr>" });
        filled.iter().for_each(|&column| _ = write!(out, "<{tag}>{}</{tag}>", escape(&row[column])));
        out.push_str(if tag == "th" { "</tr></thead><tbody>" } else { "</tr>" });
    }
    out.push_str("</tbody></table></section>");
}

/// A station's cycle from left to right.
fn strip(balance: &Balance, index: usize, slots: &[Slot]) -> Scene {
    let station = &balance.plan.stations[index];
    let whole = balance.cycle().max(balance.evaluation.tallies[index].time) * station.copies;
    let across = |time: Time| WIDTH * time.0 as f64 / whole.0.max(1) as f64;
    let mut scene = Scene::new(WIDTH, 32.0, format!("The cycle of station {}.", station.label()));
    let setups = setups(slots).map(|(start, end)| {
        Shape::rect([across(start), 8.0], [across(end - start), 16.0], 0.0).fill(loads::SETUP)
    });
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

/// The tasks in working order. Where models differ, each has a column of times.
fn steps(balance: &Balance, index: usize, slots: &[Slot]) -> Table {
    let (problem, station) = (&balance.problem, &balance.plan.stations[index]);
    let row = |(turn, &id): (usize, &TaskId)| {
        let (task, slot) = (problem.task(id), slots.iter().find(|slot| slot.task == id));
        let leg = if station.return_tasks.contains(&id) { "Return" } else { "Outgoing" };
        let mut row = vec![(turn + 1).to_string(), task.id.clone(), task.name.clone().unwrap_or_default()];
        row.push(if problem.layout() == Layout::U { leg } else { "" }.to_owned());
        row.push(
            slot.filter(|slot| slot.setup > Time::ZERO)
                .map(|slot| balance.show(slot.setup))
                .unwrap_or_default(),
        );
        row.push(slot.map(|slot| balance.show(slot.start)).unwrap_or_default());
        row.extend(
            (0..problem.variants())
                .map(|variant| balance.show(problem.timing(station.robot, variant).time(id))),
        );
        row.push(balance.ids(problem.graph().predecessors(id)));
        row.push(text::list(
            task.resources.iter().map(|resource| problem.resources()[resource.index()].id.as_str()),
        ));
        row
    };
    let times = match problem.models() {
        [_, _, ..] if problem.variants() == 1 => vec!["Mean time"],
        models @ [_, _, ..] => models.iter().map(|model| model.id.as_str()).collect(),
        _ => vec!["Time"],
    };
    let columns = [
        &["Step", "Task", "Name", "Leg", "Setup before", "Start"],
        times.as_slice(),
        &["After", "Equipment"],
    ]
    .concat();
    Table::new(&columns, station.tasks.iter().enumerate().map(row).collect())
}

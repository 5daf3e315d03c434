//! Two plans side by side: their metrics, their loads on one scale, and the moves from one to the other.

use std::rc::Rc;

use yew::prelude::*;

use super::edit::place_of;
use crate::app::Shared;
use crate::app::pictures::{Drawing, Figure, TextTable, use_balance};
use crate::draw::{self, Balance, Ink, Scene, Subject, Table, View, text};
use crate::model::{Layout, Metric, Plan, Problem, Station, TaskId};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub problem: Shared<Problem>,
    pub plans: [Rc<Plan>; 2],
    pub names: [&'static str; 2],
}

type Pair = ([Shared<Balance>; 2], [&'static str; 2]);

fn text_only(summary: String, table: Table) -> Scene {
    let mut scene = Scene::new(0.0, 0.0, summary);
    scene.table = table;
    scene
}

fn metrics(([before, after], [one, other]): &Pair, _: View) -> Scene {
    let telling = |&(metric, _): &(Metric, f64)| {
        metric != Metric::Moves && (metric != Metric::Positions || after.problem.layout() == Layout::TwoSided)
    };
    let row = |(metric, new): (Metric, f64)| {
        let old = before.evaluation.metrics.get(metric)?;
        let sign = if new > old { "+" } else { "" };
        let change = match [old, new].map(|value| after.reading(metric, value)) {
            [old, new] if old == new => String::new(),
            _ => [sign, &after.reading(metric, new - old).replace('%', " points")].concat(),
        };
        Some(vec![metric.label().to_owned(), after.reading(metric, old), after.reading(metric, new), change])
    };
    let mut rows: Vec<_> = after.evaluation.metrics.iter().filter(telling).filter_map(row).collect();
    let [old, new] = [before, after].map(|balance| balance.evaluation.violations.len().to_string());
    rows.push(vec!["Violations".to_owned(), old, new, String::new()]);
    text_only("Metrics".to_owned(), Table::new(&["Metric", one, other, "Change"], rows))
}

/// A task's two stations if they differ. As for the metric `moves`, one without a station does not move.
fn moved<'a>(before: &'a Balance, after: &'a Balance, task: TaskId) -> Option<[&'a Station; 2]> {
    let [from, to] = [before, after].map(|balance| Some(&balance.plan.stations[balance.station_of(task)?]));
    Some([from?, to?]).filter(|[from, to]| place_of(from) != place_of(to))
}

fn moves(([before, after], _): &Pair, _: View) -> Scene {
    let row = |id| {
        let (task, [from, to]) = (after.problem.task(id), moved(before, after, id)?);
        Some(vec![task.id.clone(), task.name.clone().unwrap_or_default(), from.label(), to.label()])
    };
    let rows: Vec<_> = after.problem.task_ids().filter_map(row).collect();
    text_only(
        text::count(rows.len(), "move"),
        Table::new(&["Task", "Name", "From station", "To station"], rows),
    )
}

/// The loads of one of two plans, with the tasks outlined that the other has elsewhere.
fn loads([own, other]: &[Shared<Balance>; 2], view: View) -> Scene {
    let mut scene = draw::loads(own, other.reached(), view);
    for item in &mut scene.items {
        if let (Subject::Task(task, _), Some(block)) = (item.subject, item.shapes.first_mut())
            && moved(own, other, task).is_some()
            && !own.is_faulty(task)
        {
            *block = block.clone().stroke(Ink::Text, 1.5);
        }
    }
    scene
}

#[component]
pub fn Comparison(Props { problem, plans, names }: &Props) -> Html {
    let before = use_balance(&problem.0, Some(&plans[0]));
    let after = use_balance(&problem.0, Some(&plans[1]));
    let pair = ([before.clone(), after.clone()], *names);
    let figure = |plans, title: &'static str| {
        let help = "Station loads, on the same scale in both.";
        html! { <Figure {title} {help} draw={Drawing::of(plans, loads)} height=250 /> }
    };
    html! {
        <div class="comparison">
            <div data-other-plan="">{figure([before.clone(), after.clone()], names[0])}</div>
            <div>{figure([after, before], names[1])}</div>
            <p class="hint">{"Outlined tasks change station. Red marks what breaks a limit or a rule."}</p>
            <TextTable draw={Drawing::of(pair.clone(), metrics)} />
            <TextTable draw={Drawing::of(pair, moves)} />
        </div>
    }
}

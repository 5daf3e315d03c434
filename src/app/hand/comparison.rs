//! Two plans side by side: their metrics, their loads on one scale, and the moves from one to the other.

use std::rc::Rc;

use yew::prelude::*;

use super::edit::place_of;
use crate::app::Shared;
use crate::app::pictures::{Drawing, Figure, TextTable, use_balance};
use crate::draw::{self, Balance, Scene, Table, View, text};
use crate::model::{Layout, Metric, Plan, Problem};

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

/// As the metric `moves` counts them: a task without a station in the first plan does not move.
fn moves(([before, after], _): &Pair, _: View) -> Scene {
    let row = |id| {
        let [from, to] = [before, after].map(|balance| Some(&balance.plan.stations[balance.station_of(id)?]));
        let (task, from, to) = (after.problem.task(id), from?, to?);
        (place_of(from) != place_of(to))
            .then(|| vec![task.id.clone(), task.name.clone().unwrap_or_default(), from.label(), to.label()])
    };
    let rows: Vec<_> = after.problem.task_ids().filter_map(row).collect();
    text_only(
        text::count(rows.len(), "move"),
        Table::new(&["Task", "Name", "From station", "To station"], rows),
    )
}

#[component]
pub fn Comparison(Props { problem, plans, names }: &Props) -> Html {
    let before = use_balance(&problem.0, Some(&plans[0]));
    let after = use_balance(&problem.0, Some(&plans[1]));
    let (ceiling, pair) = (before.reached().max(after.reached()), ([before.clone(), after.clone()], *names));
    let loads = |balance, title: &'static str| {
        let draw = Drawing::of((balance, ceiling), |(balance, ceiling): &(Shared<Balance>, _), view| {
            draw::loads(balance, *ceiling, view)
        });
        html! { <Figure {title} help="Station loads, on the same scale in both." {draw} height=250 /> }
    };
    html! {
        <div class="comparison">
            <div data-other-plan="">{loads(before, names[0])}</div>
            <div>{loads(after, names[1])}</div>
            <TextTable draw={Drawing::of(pair.clone(), metrics)} />
            <TextTable draw={Drawing::of(pair, moves)} />
        </div>
    }
}

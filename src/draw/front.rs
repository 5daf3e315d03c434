//! The Pareto front: one point for each plan that no other beats in every objective.

use super::chart::{Axis, Chart};
use super::{Ink, Item, Point, Scene, Shape, Subject, Table, View, text};
use crate::evaluate::Metrics;
use crate::model::Metric;

/// The front over two of its `objectives`, `shown`, with the plan `chosen` marked.
pub fn front(
    points: &[Metrics],
    objectives: &[Metric],
    shown: [Metric; 2],
    chosen: usize,
    view: View,
) -> Scene {
    if points.is_empty() {
        return Scene::notice(view, "Solve to see the trade-off between the objectives.");
    }
    let value = |point: &Metrics, metric| point.get(metric).unwrap_or(0.0);
    let summary = format!(
        "{} on the front of {}.",
        text::count(points.len(), "plan"),
        text::list(objectives.iter().map(|metric| metric.label())).to_lowercase()
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    let [x, y] = shown.map(|metric| {
        let axis = Axis::around(metric.label(), points.iter().map(|point| value(point, metric)));
        if metric.is_count() { axis.whole() } else { axis }
    });
    let chart = Chart::draw(&mut scene, x, y, &[]);
    let place = |point: &Metrics| shown.map(|metric| value(point, metric));
    if objectives == shown {
        // With two objectives, the staircase bounds all that the front dominates.
        scene.add(vec![Shape::path(chart.steps(points.iter().map(place))).stroke(Ink::Line, 1.25)]);
    }
    // A third objective is written into the points, where it is short enough.
    let others: Vec<_> = objectives.iter().copied().filter(|metric| !shown.contains(metric)).collect();
    let is_short =
        |&metric: &Metric| points.iter().all(|point| text::number(value(point, metric)).len() <= 2);
    let third = others.first().copied().filter(|_| others.len() == 1 && points.len() <= 60).filter(is_short);
    let radius = if third.is_some() { 8.5 } else { 5.0 };

    let (mut rows, mut taken) = (Vec::new(), Vec::<Point>::new());
    for (index, point) in points.iter().enumerate() {
        let ([x, y], is_chosen) = (place(point), index == chosen);
        let mut at = chart.at(x, y);
        if shown[0].is_count() {
            // Between two counts there is room for points that would hide each other to stand side by side.
            let steps = [0.0, 1.0, -1.0, 2.0, -2.0].map(|step| step * (2.0 * radius - 1.0));
            let is_free = |&aside: &f64| {
                let clears = |other: &Point| {
                    (at[0] + aside - other[0]).abs().max((at[1] - other[1]).abs()) > 1.6 * radius
                };
                aside.abs() < 0.4 * chart.band()[0] && taken.iter().rev().take(60).all(clears)
            };
            at[0] += steps.into_iter().find(is_free).unwrap_or(0.0);
            taken.push(at);
        }
        let (fill, ink) = if is_chosen { (Ink::Accent, Ink::Paper) } else { (Ink::Paper, Ink::Text) };
        let mut shapes = vec![
            Shape::circle([0.0; 2], 12.0).fill(Ink::Accent).opacity(if is_chosen { 0.25 } else { 0.0 }),
            Shape::circle([0.0; 2], radius).fill(fill).stroke(Ink::Accent, 1.5),
        ];
        shapes.extend(third.map(|third| {
            Shape::text([0.0; 2], &text::number(value(point, third))).centred().size(10.0).fill(ink)
        }));
        let mut row = vec![(index + 1).to_string()];
        row.extend(objectives.iter().map(|&metric| text::number(value(point, metric))));
        let details =
            objectives.iter().zip(&row[1..]).map(|(metric, value)| format!("\n{} {value}", metric.label()));
        let tip = format!("Plan {}{}", index + 1, details.collect::<String>());
        scene.push(Item::new(("plan", index), at, shapes).about(Subject::Choice(index), tip).gliding());
        rows.push(row);
    }
    if let Some(third) = third {
        let note = format!("In each point: {}", third.label().to_lowercase());
        scene.add(vec![Shape::text([chart.plot.right, 12.0], &note).ending().fill(Ink::Muted)]);
    }
    let columns: Vec<_> =
        ["Plan"].into_iter().chain(objectives.iter().map(|metric| metric.label())).collect();
    scene.table = Table::new(&columns, rows);
    scene
}

//! The Pareto front: one point for each plan that no other beats in every objective.

use super::chart::{Axis, Chart};
use super::{Ink, Item, Scene, Shape, Subject, Table, View, text};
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
    let others: Vec<_> = objectives.iter().filter(|metric| !shown.contains(metric)).collect();

    let mut rows = Vec::new();
    for (index, point) in points.iter().enumerate() {
        let ([x, y], is_chosen) = (place(point), index == chosen);
        let mut shapes = vec![
            Shape::circle([0.0; 2], 12.0).fill(Ink::Accent).opacity(if is_chosen { 0.2 } else { 0.0 }),
            Shape::circle([0.0; 2], 5.0)
                .fill(if is_chosen { Ink::Accent } else { Ink::Paper })
                .stroke(Ink::Accent, 1.75),
        ];
        if let (&[&third], true) = (others.as_slice(), points.len() <= 30) {
            let label = text::number(value(point, third));
            shapes.push(Shape::text([0.0, -13.0], &label).centred().size(10.0).fill(Ink::Muted));
        }
        let mut row = vec![(index + 1).to_string()];
        row.extend(objectives.iter().map(|&metric| text::number(value(point, metric))));
        let details =
            objectives.iter().zip(&row[1..]).map(|(metric, value)| format!("\n{} {value}", metric.label()));
        let tip = format!("Plan {}{}", index + 1, details.collect::<String>());
        scene.push(
            Item::new(("plan", index), chart.at(x, y), shapes).about(Subject::Choice(index), tip).gliding(),
        );
        rows.push(row);
    }
    if let (&[third], true) = (others.as_slice(), points.len() <= 30) {
        let note = format!("Above each point: {}", third.label().to_lowercase());
        scene.add(vec![Shape::text([chart.plot.right, 12.0], &note).ending().fill(Ink::Muted)]);
    }
    let columns: Vec<_> =
        ["Plan"].into_iter().chain(objectives.iter().map(|metric| metric.label())).collect();
    scene.table = Table::new(&columns, rows);
    scene
}

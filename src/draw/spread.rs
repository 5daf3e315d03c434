//! A population at a glance: how far each member is from the best one, and how good it is.

use super::chart::{Axis, Chart};
use super::{Ink, Item, Scene, Shape, Table, View, text};
use crate::model::Metric;

/// Each member is its distance from the best one, from 0 to 1, and its value of `objective`.
pub fn spread(members: &[[f32; 2]], objective: Metric, view: View) -> Scene {
    let members: Vec<_> =
        members.iter().map(|member| member.map(f64::from)).filter(|m| m[1].is_finite()).collect();
    if members.is_empty() {
        return Scene::notice(view, "No population yet.");
    }
    let mean = members.iter().map(|member| member[0]).sum::<f64>() / members.len() as f64;
    let summary = format!(
        "{}, on average {} of the greatest possible distance from the best one.",
        text::count(members.len(), "member"),
        text::percent(mean)
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    let values = Axis::around(objective.label(), members.iter().map(|member| member[1]));
    let values = if objective.is_count() { values.whole() } else { values };
    let chart = Chart::draw(&mut scene, Axis::new("Distance from the best", -0.03, 1.0), values, &[]);
    for (index, &[distance, value]) in members.iter().enumerate() {
        let dot = Shape::circle([0.0; 2], 4.0).fill(Ink::Accent).opacity(0.55);
        scene.push(Item::new(("member", index), chart.at(distance, value), vec![dot]).gliding());
    }
    let rows = members.iter().map(|member| member.map(text::number).to_vec());
    scene.table = Table::new(&["Distance from the best", objective.label()], rows.collect());
    scene
}

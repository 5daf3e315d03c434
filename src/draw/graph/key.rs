//! The key below a graph that is saved or printed, where nobody can point at a task.

use super::frame::{Detail, Frame};
use super::node::tag;
use crate::draw::ink::STATIONS;
use crate::draw::{Balance, Ink, Scene, Shape, text};

const HEIGHT: f64 = 20.0;
const MARGIN: f64 = 14.0;

/// Explains the tags and the times; for boxes too small for those, the colours, unless they repeat.
pub(super) fn add_key(scene: &mut Scene, balance: &Balance, frame: &Frame) {
    let (stations, y) = (&balance.plan.stations, scene.height + 6.0);
    let (mut shapes, mut x) = (Vec::new(), MARGIN);
    let words = |x: &mut f64, words: &str| {
        let shape = Shape::text([*x, y], words).fill(Ink::Muted);
        *x += text::width(words, 11.0) + 10.0;
        shape
    };
    if frame.detail != Detail::Id {
        if let Some(first) = stations.first() {
            x += text::width(&first.label(), 8.5) + 10.0;
            shapes.extend(tag([x - 4.0, y], &first.label()));
            shapes.push(words(&mut x, "Station"));
        }
        if let Some(unit) = &balance.problem.spec().time_unit {
            shapes.push(words(&mut x, &text::fit(&format!("Times in {unit}"), 11.0, 160.0)));
        }
    } else if (1..=STATIONS.len()).contains(&stations.len()) {
        shapes.push(words(&mut x, "Station"));
        for (index, station) in stations.iter().enumerate() {
            shapes.push(Shape::rect([x, y - 5.0], [10.0; 2], 2.0).fill(Ink::Station(index)));
            x += 14.0;
            shapes.push(words(&mut x, &station.label()));
        }
    }
    if !shapes.is_empty() {
        (scene.width, scene.height) = (scene.width.max(x), scene.height + HEIGHT);
        scene.add(shapes);
    }
}

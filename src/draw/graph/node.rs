//! The box of a task.

use super::frame::{Detail, Frame};
use super::{GraphStyle, TaskMark};
use crate::draw::{Balance, Ink, Path, Point, Shape, text};
use crate::model::TaskId;

pub(super) fn node_box(frame: &Frame) -> Shape {
    Shape::rect(
        frame.node.map(|length| -length / 2.0),
        frame.node,
        if frame.detail == Detail::Id { 4.0 } else { 6.0 },
    )
}

pub(super) fn node(balance: &Balance, id: TaskId, frame: &Frame, style: GraphStyle) -> Vec<Shape> {
    let (task, [width, _], shape) = (balance.problem.task(id), frame.node, node_box(frame));
    let (mut shape, ink) =
        match (style.marks.get(id.index()).copied().unwrap_or_default(), balance.station_of(id)) {
            (TaskMark::Chosen, _) => (shape.fill(Ink::Accent), Ink::Paper),
            (TaskMark::Ready, _) => (shape.fill(Ink::Paper).stroke(Ink::Accent, 2.0), Ink::Text),
            (TaskMark::Waiting, _) => (shape.fill(Ink::Paper).stroke(Ink::Line, 1.0).dashed(), Ink::Muted),
            (_, Some(station)) => (shape.fill(Ink::Station(station)), Ink::OnStation),
            (TaskMark::Done, None) => (shape.fill(Ink::Grid), Ink::Muted),
            (TaskMark::Plain, None) => (shape.fill(Ink::Wash).stroke(Ink::Line, 1.0), Ink::Text),
        };
    if balance.is_faulty(id) || style.refused.contains(&id) {
        shape = shape.stroke(Ink::Danger, 2.5);
    }
    let mut shapes = vec![shape];
    if !balance.problem.graph().predecessors(id).is_empty() {
        let (tip, length) = (-width / 2.0, if frame.detail == Detail::Id { 4.0 } else { 6.0 });
        let head = Path::through([[tip, 0.0], [tip - length, -length / 2.0], [tip - length, length / 2.0]]);
        shapes.push(Shape::path(head.closed()).fill(Ink::Line));
    }
    let label =
        |at, words: &str, size, room| Shape::text(at, &text::fit(words, size, room)).size(size).fill(ink);
    let time = || text::number(balance.units(balance.time_of(id)));
    match frame.detail {
        Detail::Id => shapes.push(label([0.0; 2], &task.id, 12.0, width).centred()),
        Detail::Time => {
            shapes.push(label([0.0, -6.5], &task.id, 12.0, width - 4.0).centred().bold());
            shapes.push(label([0.0, 8.0], &time(), 10.5, width - 2.0).centred());
        }
        Detail::Name(lines) => {
            let (edge, top, time) = (width / 2.0 - 6.0, 10.0 - frame.node[1] / 2.0, time());
            shapes.push(
                label([-edge, top], &task.id, 11.0, 2.0 * edge - text::width(&time, 10.5) - 4.0).bold(),
            );
            shapes.push(label([edge, top], &time, 10.5, width).ending());
            let name = task.name.as_deref().unwrap_or("");
            let lines =
                if lines > 1 { text::two_lines(name, 10.5, width - 9.0) } else { vec![name.to_owned()] };
            let lines = lines.iter().zip([top + 13.5, top + 25.5]);
            shapes.extend(lines.map(|(line, y)| label([-edge, y], line, 10.5, width - 9.0)));
        }
    }
    if let Some(station) = balance.label_of(id).filter(|_| frame.detail != Detail::Id) {
        shapes.extend(tag([width / 2.0 + 3.0, -frame.node[1] / 2.0 - 1.0], &station));
    }
    shapes
}

/// A station's label, which ends at a point. Colours repeat, and are lost in grey print.
pub(super) fn tag([right, y]: Point, label: &str) -> [Shape; 2] {
    let width = (text::width(label, 8.5) + 5.0).max(11.0);
    [
        Shape::rect([right - width, y - 5.5], [width, 11.0], 5.5).fill(Ink::Paper).stroke(Ink::Line, 0.75),
        Shape::text([right - width / 2.0, y], label).centred().size(8.5),
    ]
}

//! The arcs between the boxes.

use super::frame::Frame;
use super::{GraphLayout, GraphStyle};
use crate::draw::{Balance, Ink, Item, Path, Point, Scene, Shape, Subject};
use crate::evaluate::ViolationKind;
use crate::model::TaskId;

/// Past this many arcs in sight, those that leave one task are a single item.
const SINGLE_ARCS: usize = 1_200;
/// Past this many arcs in sight, they would be a grey smear, and appear on zooming in.
const DRAWN_ARCS: usize = 12_000;
/// Likewise past this many layers that they cross in all, each of which can add a curve.
const DRAWN_CROSSINGS: usize = 1_000_000;

pub(super) fn draw_arcs(
    scene: &mut Scene,
    balance: &Balance,
    layout: &GraphLayout,
    frame: &Frame,
    in_sight: &dyn Fn(TaskId, TaskId) -> bool,
    GraphStyle { refused, editable, .. }: GraphStyle,
) {
    let graph = balance.problem.graph();
    let arcs: Vec<_> = graph.arcs().enumerate().filter(|&(_, (from, to))| in_sight(from, to)).collect();
    let crossed = || arcs.iter().map(|&(_, (from, to))| layout.crossed(from, to)).sum::<usize>();
    if arcs.len() > DRAWN_ARCS || crossed() > DRAWN_CROSSINGS {
        scene.summary += " There are too many arcs to draw; the table lists them.";
        return;
    }
    let broken =
        balance.evaluation.violations.iter().filter(|violation| violation.kind == ViolationKind::Precedence);
    let mut wrong: Vec<&[TaskId]> =
        broken.map(|violation| violation.tasks.as_slice()).take(SINGLE_ARCS).collect();
    let around: Vec<_> = refused.iter().chain(refused.first()).copied().collect();
    wrong.extend(around.windows(2));
    let (single, mut on_top) = (arcs.len() <= SINGLE_ARCS, Vec::new());
    for group in arcs.chunk_by(|(_, one), (_, other)| !single && one.0 == other.0) {
        let (mut path, (index, (from, to))) = (Path::default(), group[0]);
        group.iter().for_each(|&(arc, (from, to))| trace(&mut path, &layout.route(arc, from, to), frame));
        if single && wrong.contains(&[from, to].as_slice()) {
            on_top.push(Shape::path(path.clone()).stroke(Ink::Danger, 2.0));
        }
        let target =
            (editable && single).then(|| Shape::path(path.clone()).stroke(Ink::Line, 10.0).opacity(0.0));
        let line = Shape::path(path).stroke(Ink::Line, 1.1).opacity(if single { 1.0 } else { 0.6 });
        let item = Item::new(("arc", index), [0.0; 2], [line].into_iter().chain(target).collect());
        let id = |task| &balance.problem.task(task).id;
        scene.push(if single {
            item.about(Subject::Arc(from, to), format!("{} before {}", id(from), id(to)))
        } else {
            item
        });
    }
    scene.push(Item::new(("wrong", 0), [0.0; 2], on_top));
}

/// An arc runs level through each layer and swings between them. At the end of a band it runs out to
/// the margin, and comes back in at the start of the band in which it goes on.
fn trace(path: &mut Path, route: &[(usize, f32)], frame: &Frame) {
    let half = frame.node[0] / 2.0;
    let [x, y] = frame.at(route[0].0, route[0].1);
    let mut pen = [x + half, y];
    path.move_to(pen);
    for (step, pair) in route.windows(2).enumerate() {
        let ([x, y], is_last) = (frame.at(pair[1].0, pair[1].1), step + 2 == route.len());
        if frame.band(pair[0].0) != frame.band(pair[1].0) {
            path.line_to([frame.size[0] - 6.0, pen[1]]);
            pen = [6.0, y];
            path.move_to(pen);
        }

        let end = [if is_last { x - half - 3.0 } else { x - half + 3.0 }, y];
        if (y - pen[1]).abs() > 0.05 {
            let middle = (pen[0] + end[0]) / 2.0;
            path.line_to(pen);
            path.curve_to([middle, pen[1]], [middle, y], end);
        }
        pen = if is_last { end } else { [x + half - 3.0, y] };
    }
    path.line_to(pen);
}

/// The arc that would close a loop, swung over the boxes.
pub(super) fn refused_arc(from: Point, to: Point, frame: &Frame) -> Vec<Shape> {
    let [start, end] = [from, to].map(|[x, y]| [x, y - frame.node[1] / 2.0]);
    let (mut path, top) = (Path::through([start]), (start[1].min(end[1]) - 44.0).max(-4.0));
    path.curve_to([start[0], top], [end[0], top], [end[0], end[1] - 5.0]);
    let head = Path::through([end, [end[0] - 4.0, end[1] - 7.0], [end[0] + 4.0, end[1] - 7.0]]).closed();
    vec![Shape::path(path).stroke(Ink::Danger, 2.0).dashed(), Shape::path(head).fill(Ink::Danger)]
}

//! The precedence graph. Its layout is found in three steps (layers, order, rows), fitted to a frame,
//! and drawn here with each task in its station's colour.

mod frame;
mod layers;
mod layout;
mod order;
#[cfg(test)]
mod tests;

use frame::{Detail, Frame};
pub use layout::GraphLayout;

use super::scene::CROWD;
use super::{Balance, Ink, Item, Path, Point, Scene, Shape, Subject, Table, View, text};
use crate::evaluate::ViolationKind;
use crate::model::TaskId;

/// Past this many arcs in sight, those that leave one task are a single item.
const SINGLE_ARCS: usize = 1_200;
/// Past this many arcs in sight, they would be a grey smear, and appear on zooming in.
const DRAWN_ARCS: usize = 12_000;

/// Where a task stands in a step-by-step assignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TaskMark {
    #[default]
    Plain,
    Waiting,
    Ready,
    Chosen,
    Done,
}

/// What a graph shows beside the plan.
#[derive(Clone, Copy, Default)]
pub struct GraphStyle<'a> {
    /// By task, or empty.
    pub marks: &'a [TaskMark],
    /// The tasks around a refused loop, each before the next and the last before the first.
    pub refused: &'a [TaskId],
    /// Whether arcs can be clicked, and so need to be easy to hit.
    pub editable: bool,
}

/// The graph of a problem. Without a plan, pass a balance of the empty one.
pub fn graph(balance: &Balance, layout: &GraphLayout, style: GraphStyle, view: View) -> Scene {
    let (problem, graph) = (&balance.problem, balance.problem.graph());
    if !layout.suits(graph) {
        return Scene::notice(view, "Laying out the graph…");
    }
    let frame = Frame::choose(problem, layout, view);
    let summary = format!(
        "The precedence graph of {} and {}, from left to right{}.",
        text::count(problem.tasks().len(), "task"),
        text::count(graph.arcs().count(), "arc"),
        if balance.plan.stations.is_empty() { "" } else { ", coloured by station" }
    );
    let mut scene = Scene::new(frame.size[0], frame.size[1], summary);
    let place = |task: TaskId| frame.at(layout.layers[task.index()] as usize, layout.rows[task.index()]);
    let window = view.window.filter(|_| problem.tasks().len() > CROWD / 2);
    let in_sight = |task: TaskId| window.is_none_or(|window| window.contains(place(task)));
    let tasks: Vec<_> = problem.task_ids().filter(|&task| in_sight(task)).collect();
    scene.partial = window.is_some();

    if window.is_some() && tasks.len() > CROWD / 2 {
        for task in tasks {
            let shapes =
                vec![node_box(&frame).fill(balance.station_of(task).map_or(Ink::Line, Ink::Station))];
            scene.push(
                Item::new(("task", task.index()), place(task), shapes)
                    .about(balance.about_task(task), String::new()),
            );
        }
        return scene.thinned(view, 0);
    }
    draw_arcs(&mut scene, balance, layout, &frame, &|from, to| in_sight(from) || in_sight(to), style);
    for (&from, &to) in style.refused.iter().zip(style.refused.iter().cycle().skip(1)) {
        if from.index().max(to.index()) < problem.tasks().len() && !graph.successors(from).contains(&to) {
            scene.push(Item::new(
                ("refused", from.index()),
                [0.0; 2],
                refused_arc(place(from), place(to), &frame),
            ));
        }
    }
    for task in tasks {
        let item = Item::new(("task", task.index()), place(task), node(balance, task, &frame, style));
        scene.push(item.about(balance.about_task(task), balance.task_tip(task, balance.time_of(task))));
    }
    if window.is_none() {
        scene.table = table(balance);
    }
    scene
}

fn draw_arcs(
    scene: &mut Scene,
    balance: &Balance,
    layout: &GraphLayout,
    frame: &Frame,
    in_sight: &dyn Fn(TaskId, TaskId) -> bool,
    GraphStyle { refused, editable, .. }: GraphStyle,
) {
    let graph = balance.problem.graph();
    let arcs: Vec<_> = graph.arcs().enumerate().filter(|&(_, (from, to))| in_sight(from, to)).collect();
    if arcs.len() > DRAWN_ARCS {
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
        // Between tasks there is no box to clear, so the swing can start earlier and be gentler.
        let end = [if is_last { x - half - 3.0 } else { x - 0.6 * half }, y];
        if (y - pen[1]).abs() > 0.05 {
            let middle = (pen[0] + end[0]) / 2.0;
            path.line_to(pen);
            path.curve_to([middle, pen[1]], [middle, y], end);
        }
        pen = if is_last { end } else { [x + 0.6 * half, y] };
    }
    path.line_to(pen);
}

/// The arc that would close a loop, swung over the boxes.
fn refused_arc(from: Point, to: Point, frame: &Frame) -> Vec<Shape> {
    let [start, end] = [from, to].map(|[x, y]| [x, y - frame.node[1] / 2.0]);
    let (mut path, top) = (Path::through([start]), (start[1].min(end[1]) - 44.0).max(-4.0));
    path.curve_to([start[0], top], [end[0], top], [end[0], end[1] - 5.0]);
    let head = Path::through([end, [end[0] - 4.0, end[1] - 7.0], [end[0] + 4.0, end[1] - 7.0]]).closed();
    vec![Shape::path(path).stroke(Ink::Danger, 2.0).dashed(), Shape::path(head).fill(Ink::Danger)]
}

fn node_box(frame: &Frame) -> Shape {
    Shape::rect(
        frame.node.map(|length| -length / 2.0),
        frame.node,
        if frame.detail == Detail::Id { 4.0 } else { 6.0 },
    )
}

fn node(balance: &Balance, id: TaskId, frame: &Frame, style: GraphStyle) -> Vec<Shape> {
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
        Detail::Name => {
            let (edge, time) = (width / 2.0 - 6.0, time());
            shapes.push(
                label([-edge, -13.0], &task.id, 11.0, 2.0 * edge - text::width(&time, 10.5) - 4.0).bold(),
            );
            shapes.push(label([edge, -13.0], &time, 10.5, width).ending());
            let lines = text::two_lines(task.name.as_deref().unwrap_or(""), 10.5, 2.0 * edge + 2.0);
            shapes
                .extend(lines.iter().zip([1.5, 13.5]).map(|(line, y)| label([-edge, y], line, 10.5, width)));
        }
    }
    shapes
}

fn table(balance: &Balance) -> Table {
    let problem = &balance.problem;
    let row = |id: TaskId| {
        let task = problem.task(id);
        let station = balance.station_of(id).map(|station| balance.plan.stations[station].label());
        let (name, before) =
            (task.name.clone().unwrap_or_default(), balance.ids(problem.graph().predecessors(id)));
        vec![task.id.clone(), name, balance.show(balance.time_of(id)), before, station.unwrap_or_default()]
    };
    Table::new(&["Task", "Name", "Time", "Predecessors", "Station"], problem.task_ids().map(row).collect())
}

//! The precedence graph. Its layout is found in three steps (layers, order, rows), fitted to a frame,
//! and drawn here with each task in its station's colour.

mod arcs;
mod frame;
mod key;
mod layers;
mod layout;
mod node;
mod order;
mod style;
#[cfg(test)]
mod tests;

pub use layout::GraphLayout;
pub use style::{GraphStyle, TaskMark};

use super::scene::CROWD;
use super::{Balance, Ink, Item, Scene, Table, View, text};
use crate::model::TaskId;
use arcs::{draw_arcs, refused_arc};
use frame::Frame;
use node::{node, node_box};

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
    if view.window.is_none() {
        key::add_key(&mut scene, balance, &frame);
    }
    scene
}

fn table(balance: &Balance) -> Table {
    let problem = &balance.problem;
    let row = |id: TaskId| {
        let task = problem.task(id);
        let station = balance.label_of(id);
        let (name, before) =
            (task.name.clone().unwrap_or_default(), balance.ids(problem.graph().predecessors(id)));
        vec![task.id.clone(), name, balance.show(balance.time_of(id)), before, station.unwrap_or_default()]
    };
    Table::new(&["Task", "Name", "Time", "Predecessors", "Station"], problem.task_ids().map(row).collect())
}

//! The first step of the layout: a layer for each task, and a waypoint wherever an arc crosses a layer.

use crate::model::{Graph, TaskId};

/// The most waypoints in a layout. Arcs past it are drawn straight across.
const WAYPOINTS: usize = 40_000;
/// The most arcs that steer the layout.
const STEERING_ARCS: usize = 60_000;

/// A graph whose links all join neighbouring layers. Its first nodes are the tasks, the rest waypoints.
pub(super) struct Layered {
    pub tasks: usize,
    pub layer_of: Vec<usize>,
    /// For each node, its neighbours in the layer before and in the layer after.
    pub neighbours: Vec<[Vec<usize>; 2]>,
    /// For each task, the first node of its trunk towards its successors, and of that from its
    /// predecessors, with their lengths. A trunk's nodes follow each other, leading away from the task.
    pub trunks: Vec<[(usize, usize); 2]>,
    /// For each arc in the graph's order, whether it runs along its source's trunk, not its target's.
    pub along_source: Vec<bool>,
}

/// As early as possible without overfilling a layer; then each task moves to the end of its slack at
/// which more arcs pull, which shortens them.
fn assign(graph: &Graph) -> Vec<usize> {
    let tasks = graph.order().len();
    let room = (3 * tasks.isqrt() / 2).max(6);
    let (mut layer_of, mut filled) = (vec![0; tasks], vec![0; tasks + 1]);
    let earliest = |layer_of: &[usize], task| {
        graph.predecessors(task).iter().map(|before: &TaskId| layer_of[before.index()] + 1).max().unwrap_or(0)
    };
    for &task in graph.order() {
        let layer = (earliest(&layer_of, task)..tasks).find(|&layer| filled[layer] < room).unwrap_or(tasks);
        layer_of[task.index()] = layer;
        filled[layer] += 1;
    }
    for &task in graph.order().iter().rev() {
        let (own, after) = (layer_of[task.index()], graph.successors(task));
        let limit = after.iter().map(|after| layer_of[after.index()]).min().unwrap_or(0);
        if after.len() > graph.predecessors(task).len()
            && let Some(layer) = (own + 1..limit).rev().find(|&layer| filled[layer] < room)
        {
            (filled[own], filled[layer]) = (filled[own] - 1, filled[layer] + 1);
            layer_of[task.index()] = layer;
        }
    }
    layer_of
}

impl Layered {
    /// Long arcs that leave one task, or that enter one, share a trunk. That saves most of the room and
    /// of the crossings, and stays unambiguous, since a trunk belongs to a single task.
    pub fn new(graph: &Graph) -> Self {
        let layer_of = assign(graph);
        let tasks = layer_of.len();
        let arcs: Vec<_> = graph.arcs().map(|(from, to)| (from.index(), to.index())).collect();
        let crossed = |&(from, to): &(usize, usize)| layer_of[to] - layer_of[from] - 1;
        let mut long = vec![[0; 2]; tasks];
        for &(from, to) in arcs.iter().filter(|arc| crossed(arc) > 0) {
            long[from][0] += 1;
            long[to][1] += 1;
        }
        let along_source: Vec<_> = arcs.iter().map(|&(from, to)| long[from][0] >= long[to][1]).collect();
        let (mut trunks, mut left) = (vec![[(0, 0); 2]; tasks], WAYPOINTS);
        for (arc, &along_source) in arcs.iter().zip(&along_source) {
            let length = if along_source { &mut trunks[arc.0][0].1 } else { &mut trunks[arc.1][1].1 };
            let more = crossed(arc).saturating_sub(*length);
            if more <= left {
                (*length, left) = (*length + more, left - more);
            }
        }

        let mut layered =
            Self { tasks, layer_of, neighbours: vec![Default::default(); tasks], trunks, along_source };
        for task in 0..tasks {
            layered.grow_trunk(task, 0);
            layered.grow_trunk(task, 1);
        }
        for (index, &(from, to)) in arcs.iter().enumerate().step_by(arcs.len() / STEERING_ARCS + 1) {
            let crossed = layered.layer_of[to] - layered.layer_of[from] - 1;
            let along_source = layered.along_source[index];
            let (first, length) = if along_source { layered.trunks[from][0] } else { layered.trunks[to][1] };
            match crossed {
                0 => layered.link(from, to),
                _ if crossed > length => {}
                _ if along_source => layered.link(first + crossed - 1, to),
                _ => layered.link(from, first + crossed - 1),
            }
        }
        layered
    }

    fn grow_trunk(&mut self, task: usize, end: usize) {
        self.trunks[task][end].0 = self.layer_of.len();
        let mut tip = task;
        for _ in 0..self.trunks[task][end].1 {
            let node = self.layer_of.len();
            self.layer_of.push(if end == 0 { self.layer_of[tip] + 1 } else { self.layer_of[tip] - 1 });
            self.neighbours.push(Default::default());
            if end == 0 {
                self.link(tip, node)
            } else {
                self.link(node, tip)
            }
            tip = node;
        }
    }

    fn link(&mut self, from: usize, to: usize) {
        self.neighbours[from][1].push(to);
        self.neighbours[to][0].push(from);
    }
}

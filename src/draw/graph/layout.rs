//! Where the tasks and the long arcs of a precedence graph go, in layers and rows. It is computed once
//! for a problem, in the worker, and fits any frame.

use serde::{Deserialize, Serialize};

use super::layers::Layered;
use super::order::Order;
use crate::model::{Graph, TaskId};

/// The rows that an arc takes up where it passes between tasks.
const ARC_ROOM: f32 = 0.24;
/// The rows by which an arc may be led astray to keep it level.
const DETOUR: f32 = 3.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GraphLayout {
    /// By task.
    pub(super) layers: Vec<u32>,
    /// The tasks' rows, then the waypoints'. Tasks of one layer are at least one row apart.
    pub(super) rows: Vec<f32>,
    /// For each task, where in `rows` its two trunks start and how long they are.
    trunks: Vec<u32>,
    /// For each arc, whether it runs along its source's trunk.
    along_source: Vec<bool>,
    /// For each layer, its first and its last row in use.
    pub(super) extents: Vec<f32>,
}

impl GraphLayout {
    pub fn of(graph: &Graph) -> Self {
        let layered = Layered::new(graph);
        let layers = Order::untangled(&layered).layers;
        let mut rows = place(&layered, &layers);
        straighten(&layered, &layers, &mut rows);
        let ends = |layer: &Vec<usize>| {
            [layer.first(), layer.last()].map(|node| node.map_or(0.0, |&node| rows[node]))
        };
        let trunks =
            layered.trunks.iter().flatten().flat_map(|&(first, length)| [first as u32, length as u32]);
        Self {
            layers: layered.layer_of[..layered.tasks].iter().map(|&layer| layer as u32).collect(),
            extents: layers.iter().flat_map(ends).collect(),
            trunks: trunks.collect(),
            along_source: layered.along_source,
            rows,
        }
    }

    /// Whether it can be the layout of this graph. While a line is edited, its layout lags behind.
    pub fn suits(&self, graph: &Graph) -> bool {
        self.layers.len() == graph.order().len()
            && self.along_source.len() == graph.arcs().count()
            && graph.arcs().all(|(from, to)| self.layers[from.index()] < self.layers[to.index()])
    }

    pub(super) fn depth(&self) -> usize {
        self.extents.len() / 2
    }

    /// The layers between the ends of an arc.
    pub(super) fn crossed(&self, from: TaskId, to: TaskId) -> usize {
        (self.layers[to.index()] - self.layers[from.index()] - 1) as usize
    }

    /// The layers and rows that the graph's arc with this index passes, both ends included.
    pub(super) fn route(&self, arc: usize, from: TaskId, to: TaskId) -> Vec<(usize, f32)> {
        let [start, end] =
            [from, to].map(|task| (self.layers[task.index()] as usize, self.rows[task.index()]));
        let (crossed, along_source) = (self.crossed(from, to), self.along_source[arc]);
        let trunk = if along_source { 4 * from.index() } else { 4 * to.index() + 2 };
        let (first, length) = (self.trunks[trunk] as usize, self.trunks[trunk + 1] as usize);
        let waypoint = |step| {
            (start.0 + 1 + step, self.rows[first + if along_source { step } else { crossed - 1 - step }])
        };
        let waypoints = (0..if crossed <= length { crossed } else { 0 }).map(waypoint);
        [start].into_iter().chain(waypoints).chain([end]).collect()
    }
}

/// The last step of the layout. Layer after layer moves as near to its neighbours as its order and
/// spacing allow. Links weigh more the straighter they already are, so that they end up quite straight.
fn place(graph: &Layered, layers: &[Vec<usize>]) -> Vec<f32> {
    let room = |node: usize| room(graph, node);
    let (mut rows, mut offsets) = (vec![0.0; graph.layer_of.len()], vec![0.0; graph.layer_of.len()]);
    for layer in layers {
        let mut taken = 0.0;
        for &node in layer {
            offsets[node] = taken + room(node) / 2.0;
            taken += room(node);
        }
        layer.iter().for_each(|&node| rows[node] = offsets[node] - taken / 2.0);
    }
    // The height of the fullest layer and a little more is all that the graph may take.
    let reach = 1.15 * rows.iter().fold(0.5_f32, |reach, row| reach.max(*row));
    let rounds = (2_000_000 / rows.len().max(1)).clamp(8, 120);
    for round in 0..rounds {
        for step in 0..layers.len() {
            let layer = &layers[if round % 2 == 0 { step } else { layers.len() - 1 - step }];
            // Pooling adjacent violators: runs of nodes that touch move as one, to their weighted mean.
            let mut pools: Vec<(f32, f32, usize)> = Vec::new();
            for &node in layer {
                let mut pool = (0.001 * -offsets[node], 0.001, 1);
                for &other in graph.neighbours[node].iter().flatten() {
                    let stiffness = if node >= graph.tasks && other >= graph.tasks { 4.0 } else { 1.0 };
                    let slant =
                        if 3 * round < rounds { 1.0 } else { (rows[other] - rows[node]).abs() + 0.02 };
                    pool.0 += stiffness / slant * (rows[other] - offsets[node]);
                    pool.1 += stiffness / slant;
                }
                while let Some(above) = pools.pop_if(|above| above.0 / above.1 > pool.0 / pool.1) {
                    pool = (pool.0 + above.0, pool.1 + above.1, pool.2 + above.2);
                }
                pools.push(pool);
            }
            let [first, last] =
                [layer.first(), layer.last()].map(|node| node.map_or(0.0, |&node| offsets[node]));
            let shifts =
                pools.iter().flat_map(|&(sum, weight, nodes)| std::iter::repeat_n(sum / weight, nodes));
            for (&node, shift) in layer.iter().zip(shifts) {
                rows[node] = offsets[node] + shift.max(-reach - first).min(reach - last);
            }
        }
    }
    rows
}

fn room(graph: &Layered, node: usize) -> f32 {
    if node < graph.tasks { 1.0 } else { ARC_ROOM }
}

/// Levels each trunk over stretches as long as its neighbours allow, so that it turns a few times and
/// does not ripple from layer to layer. The outermost go first, to make way for those within.
fn straighten(graph: &Layered, layers: &[Vec<usize>], rows: &mut [f32]) {
    let mut beside = vec![[None; 2]; rows.len()];
    for pair in layers.iter().flat_map(|layer| layer.windows(2)) {
        (beside[pair[0]][1], beside[pair[1]][0]) = (Some(pair[1]), Some(pair[0]));
    }
    let outward = |&(first, length): &(usize, usize)| {
        (u64::from(!rows[first + length / 2].abs().to_bits()), first, length)
    };
    let mut trunks: Vec<_> = graph.trunks.iter().flatten().filter(|trunk| trunk.1 > 1).map(outward).collect();
    trunks.sort_unstable();
    for &(_, first, length) in trunks.iter().cycle().take(2 * trunks.len()) {
        let mut start = first;
        while start < first + length {
            let (mut top, mut bottom, mut end) = (f32::MIN, f32::MAX, start);
            while end < first + length {
                let clear = |other: usize| (room(graph, other) + ARC_ROOM) / 2.0 - 1e-3;
                let above = beside[end][0].map_or(top, |other| top.max(rows[other] + clear(other)));
                let below = beside[end][1].map_or(bottom, |other| bottom.min(rows[other] - clear(other)));
                if end > start && (above > below || (rows[end] - rows[start]).abs() > DETOUR) {
                    break;
                }
                (top, bottom, end) = (above, below, end + 1);
            }
            let level = rows[(start + end) / 2].max(top).min(bottom);
            rows[start..end].fill(level);
            start = end;
        }
    }
}

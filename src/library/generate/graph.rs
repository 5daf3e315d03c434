//! A random precedence graph of a given order strength.
//!
//! Each task draws one arc from an earlier task and one to a later task. The shorter the arcs, the more
//! pairs of tasks they order, so bisection on their reach finds the strength.

use rand::RngExt;

use super::stream::Random;
use crate::model::{Graph, TaskId};

const TOLERANCE: f64 = 0.003;

/// For one arc: its length as a share of the reach, and the tightness at which it appears.
type Draw = (f64, f64);

/// Each task's predecessors, without redundant arcs, and the order strength reached.
pub(super) fn draw(tasks: usize, target: f64, random: &mut Random) -> (Vec<Vec<usize>>, f64) {
    let mut best = (Vec::new(), f64::INFINITY);
    // One arc changes a small graph's strength by a lot, so those get more attempts.
    for _ in 0..(4000 / tasks).clamp(2, 40) {
        let draws: Vec<[Draw; 2]> =
            (0..tasks).map(|_| [(); 2].map(|()| (random.random(), random.random()))).collect();
        let (mut loose, mut tight) = (0.0, 2.0);
        for _ in 0..16 {
            let tightness = if target == 0.0 || target == 1.0 { 2.0 * target } else { (loose + tight) / 2.0 };
            let Ok(graph) = Graph::new(arcs(&draws, tightness)) else { break };
            let strength = graph.order_strength();
            if (strength - target).abs() < (best.1 - target).abs() {
                best = (reduced(&graph), strength);
            }
            if (strength - target).abs() <= TOLERANCE {
                return best;
            }
            *(if strength < target { &mut loose } else { &mut tight }) = tightness;
        }
    }
    best
}

/// From 0 to 1, `tightness` lets more arcs appear; from 1 to 2, it shortens them until they are a chain.
fn arcs(draws: &[[Draw; 2]], tightness: f64) -> Vec<Vec<TaskId>> {
    let reach = libm::pow(draws.len() as f64, (2.0 - tightness).min(1.0));
    let length = |(share, threshold): Draw| (threshold < tightness).then_some(1 + (share * reach) as usize);
    let mut predecessors = vec![Vec::new(); draws.len()];
    for (task, &[back, forward]) in draws.iter().enumerate() {
        predecessors[task].extend(length(back).and_then(|length| task.checked_sub(length)).map(TaskId::new));
        if let Some(later) = length(forward).and_then(|length| predecessors.get_mut(task + length)) {
            later.push(TaskId::new(task));
        }
    }
    predecessors
}

fn reduced(graph: &Graph) -> Vec<Vec<usize>> {
    let followers = graph.followers();
    let follows = |early: TaskId, late: TaskId| {
        followers[early.index()][late.index() / 64] >> (late.index() % 64) & 1 == 1
    };
    let direct = |task| {
        let all = graph.predecessors(TaskId::new(task));
        all.iter()
            .filter(|&&one| !all.iter().any(|&other| follows(one, other)))
            .map(|one| one.index())
            .collect()
    };
    (0..followers.len()).map(direct).collect()
}

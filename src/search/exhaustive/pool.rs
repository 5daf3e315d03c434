//! Partial plans of one turn, without those that another makes needless.

use hashbrown::HashTable;

use super::node::Node;
use crate::model::{Layout, Metric, Time};
use crate::search::relax::{SmallLine, members};

/// Partial plans that have the same completions, each with its label.
struct Class {
    hash: u64,
    key: Vec<u64>,
    nodes: Vec<(Vec<f64>, Node)>,
}

#[derive(Default)]
pub struct Pool {
    classes: Vec<Class>,
    index: HashTable<usize>,
    nodes: usize,
}

impl Pool {
    pub fn len(&self) -> usize {
        self.nodes
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.classes.into_iter().flat_map(|class| class.nodes).map(|(_, node)| node).collect()
    }

    /// Keeps a node unless one of its class is no worse in anything. Returns the steps that it took.
    pub fn insert(&mut self, node: Node, line: &SmallLine, least_cycle: i64) -> usize {
        let (words, label) = describe(&node, line, least_cycle);
        let hash = words
            .iter()
            .fold(0_u64, |hash, &word| (hash.rotate_left(23) ^ word).wrapping_mul(0xE220_A839_7B1D_CDAF));
        let hash = hash ^ hash >> 32;
        let classes = &mut self.classes;
        let at = self.index.find(hash, |&at| classes[at].key == words).copied().unwrap_or_else(|| {
            self.index.insert_unique(hash, classes.len(), |&at| classes[at].hash);
            classes.push(Class { hash, key: words, nodes: Vec::with_capacity(1) });
            classes.len() - 1
        });
        let rivals = &mut classes[at].nodes;
        let covers = |one: &[f64], other: &[f64]| one.iter().zip(other).all(|(one, other)| one <= other);
        let before = rivals.len();
        if !rivals.iter().any(|(theirs, _)| covers(theirs, &label)) {
            rivals.retain(|(theirs, _)| !covers(&label, theirs));
            rivals.push((label, node));
            self.nodes = self.nodes + rivals.len() - before;
        }
        15 + before / 2
    }
}

/// What decides a node's completions, and its label: quantities of which less never makes any of those
/// completions worse in any objective.
fn describe(node: &Node, line: &SmallLine, least_cycle: i64) -> (Vec<u64>, Vec<f64>) {
    let (mut words, mut label) = (Vec::with_capacity(16), Vec::with_capacity(16));
    let wants = |metric| line.measures.goal.minimize.contains(&metric);
    // Whether it matters which tasks a station has, beyond their times.
    let minds_company =
        line.has_zoning || line.layout == Layout::U || wants(Metric::Resources) || wants(Metric::IdleEnergy);
    words.extend([node.done, node.returning, node.workers_used]);
    words.extend(node.open.map(|tasks| if minds_company { tasks } else { u64::from(tasks != 0) }));
    words.extend(node.types.map(|kind| kind.map_or(u64::MAX, u64::from)));
    words.extend(node.clocks.iter().filter(|_| line.has_setups).map(|clock| {
        clock.ends.map_or(u64::MAX, |[first, last]| u64::from(first.0) << 32 | u64::from(last.0))
    }));
    words.extend(node.anchors.iter().map(|&anchor| u64::from(anchor)));
    if line.is_numbered {
        words.push(node.position.into());
    }

    // An earlier clock is no worse, except for smoothness, which may gain from a longer station.
    let mut timed = |Time(time)| {
        if wants(Metric::Smoothness) { words.push(time as u64) } else { label.push(time as f64) }
    };
    for (variant, clocks) in node.clocks.chunks(2).enumerate() {
        clocks.iter().for_each(|clock| timed(clock.time));
        if line.layout == Layout::TwoSided {
            let waiting = members(line.everything & !node.done)
                .filter(|&task| line.tasks[task].predecessors & node.done != 0);
            waiting.for_each(|task| {
                timed(
                    node.releases[variant * line.tasks.len() + task].max(clocks[0].time.min(clocks[1].time)),
                )
            });
        }
    }
    words.extend(node.types_used.iter().map(|&kind| u64::from(kind)));

    let (closed, opened) = (&node.closed, &node.opened);
    let cycle = node.cycles.iter().copied().fold(least_cycle, i64::max) as f64;
    let own_cycles = node.cycles.iter().map(|&cycle| cycle as f64);
    if line.position_limit.is_some() {
        label.push(node.position.into());
    }
    for metric in &line.measures.goal.minimize {
        match metric {
            Metric::Stations => label.push(closed.stations),
            Metric::Positions => label.push(node.position.into()),
            Metric::CycleTime | Metric::ShiftTime => label.push(cycle),
            Metric::CycleTimeSum => label.extend(own_cycles.clone()),
            Metric::Capacity => label.extend([closed.stations, cycle]),
            Metric::IdleTime => {
                let work = if line.has_robots { closed.work + opened.work } else { 0.0 };
                label.extend([closed.stations, if line.cycle_limit.is_some() { 0.0 } else { cycle }, -work]);
            }
            Metric::Smoothness => {
                // The squares as a polynomial in how far the final cycle lies above the least one.
                let least = least_cycle as f64;
                let slope = closed.stations * least - closed.time;
                label.extend([cycle, closed.stations, slope, (slope - closed.time) * least + closed.squares]);
            }
            Metric::Resources => label.push(closed.resources),
            Metric::IdleEnergy => {
                let used = if line.has_robots { closed.equipment_use + opened.equipment_use } else { 0.0 };
                label.extend([cycle, closed.equipment_power, -used]);
            }
            Metric::Energy => {
                label.extend(own_cycles.clone());
                label
                    .extend([closed.robot_power + opened.robot_power, closed.robot_work + opened.robot_work]);
            }
            Metric::Moves => label.push(closed.moves + opened.moves),
            // The workers used are part of the key, and the rest do not depend on the balance.
            Metric::Workers | Metric::RateVariation => {}
            Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => {}
        }
    }
    (words, label)
}

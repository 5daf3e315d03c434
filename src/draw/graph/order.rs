//! The second step of the layout: an order within each layer with few crossings, by barycentre sweeps
//! and exchanges of neighbours (Sugiyama, Tagawa and Toda 1981; Gansner et al. 1993).

use super::layers::Layered;

/// Node and link visits to spend, so that small graphs get many sweeps and huge ones a few.
const EFFORT: usize = 500_000;

pub(super) struct Order<'a> {
    graph: &'a Layered,
    pub layers: Vec<Vec<usize>>,
    rank: Vec<usize>,
}

impl<'a> Order<'a> {
    /// Depth first from one end, which draws a tree without any crossing.
    pub fn depth_first(graph: &'a Layered, side: usize) -> Self {
        let nodes = graph.layer_of.len();
        let mut layers = vec![Vec::new(); graph.layer_of.iter().max().map_or(0, |last| last + 1)];
        let mut rank = vec![usize::MAX; nodes];
        let mut stack: Vec<_> =
            (0..nodes).rev().filter(|&node| graph.neighbours[node][1 - side].is_empty()).collect();
        while let Some(node) = stack.pop() {
            if rank[node] == usize::MAX {
                rank[node] = layers[graph.layer_of[node]].len();
                layers[graph.layer_of[node]].push(node);
                stack.extend(graph.neighbours[node][side].iter().rev());
            }
        }
        Self { graph, layers, rank }
    }

    /// The best order that sweeps from two starts come upon.
    pub fn untangled(graph: &'a Layered) -> Self {
        let size: usize = graph.neighbours.iter().map(|[before, _]| 1 + before.len()).sum();
        let mut best = Self::depth_first(graph, 1);
        let mut fewest = best.crossings();
        for start in [1, 0] {
            let mut order = Self::depth_first(graph, start);
            for sweep in 0..(EFFORT / size.max(1) / 2).clamp(2, 24) {
                if fewest == 0 {
                    return best;
                }
                order.sweep((sweep + start) % 2);
                order.exchange(sweep % 4 >= 2);
                let crossings = order.crossings();
                if crossings < fewest {
                    (fewest, best.layers, best.rank) = (crossings, order.layers.clone(), order.rank.clone());
                }
            }
        }
        best
    }

    /// Sorts layer after layer by the mean rank of the neighbours on one side. A node without any stays.
    fn sweep(&mut self, side: usize) {
        let count = self.layers.len();
        for step in 1..count {
            let layer = &mut self.layers[if side == 0 { step } else { count - 1 - step }];
            let (mut places, mut keyed) = (Vec::new(), Vec::new());
            for (place, &node) in layer.iter().enumerate() {
                let neighbours = &self.graph.neighbours[node][side];
                let sum: u64 = neighbours.iter().map(|&neighbour| self.rank[neighbour] as u64).sum();
                if let Some(mean) = (64 * sum).checked_div(neighbours.len() as u64) {
                    places.push(place);
                    keyed.push((mean, place, node));
                }
            }
            keyed.sort_unstable();
            for (place, (.., node)) in places.into_iter().zip(keyed) {
                (layer[place], self.rank[node]) = (node, place);
            }
        }
    }

    /// Exchanges neighbours in a layer where that saves crossings, or with `on_ties` costs none.
    fn exchange(&mut self, on_ties: bool) {
        for _ in 0..4 {
            for layer in 0..self.layers.len() {
                for place in 1..self.layers[layer].len() {
                    let (upper, lower) = (self.layers[layer][place - 1], self.layers[layer][place]);
                    let (kept, exchanged) = self.pair_crossings(upper, lower);
                    if exchanged < kept || (on_ties && kept > 0 && exchanged == kept) {
                        self.layers[layer].swap(place - 1, place);
                        self.rank.swap(upper, lower);
                    }
                }
            }
        }
    }

    fn pair_crossings(&self, upper: usize, lower: usize) -> (usize, usize) {
        let (mut kept, mut exchanged) = (0, 0);
        for (ours, theirs) in self.graph.neighbours[upper].iter().zip(&self.graph.neighbours[lower]) {
            for &one in ours {
                for &other in theirs {
                    kept += usize::from(self.rank[one] > self.rank[other]);
                    exchanged += usize::from(self.rank[one] < self.rank[other]);
                }
            }
        }
        (kept, exchanged)
    }

    /// Counts with a Fenwick tree over the lower ends of the links seen so far (Barth et al. 2004).
    pub fn crossings(&self) -> u64 {
        let mut crossings = 0;
        for pair in self.layers.windows(2) {
            let mut tree = vec![0_u64; pair[1].len() + 1];
            let from_bottom = |&node: &usize| pair[1].len() - self.rank[node];
            for &node in &pair[0] {
                let ends = self.graph.neighbours[node][1].iter().map(from_bottom);
                for mut index in ends.clone().map(|end| end - 1) {
                    while index > 0 {
                        crossings += tree[index];
                        index &= index - 1;
                    }
                }
                for mut index in ends {
                    while index < tree.len() {
                        tree[index] += 1;
                        index += index & index.wrapping_neg();
                    }
                }
            }
        }
        crossings
    }
}

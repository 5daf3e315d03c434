use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::layers::Layered;
use super::order::Order;
use super::*;
use crate::model::Graph;

fn random_graph(tasks: u32, arcs: u32, reach: u32, seed: u64) -> Graph {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut before = |task: u32| {
        let count = if task == 0 { 0 } else { random.random_range(0..=arcs) };
        (0..count).map(|_| TaskId(random.random_range(task.saturating_sub(reach)..task))).collect()
    };
    Graph::new((0..tasks).map(&mut before).collect()).unwrap()
}

#[test]
fn arcs_lead_forwards_layer_by_layer_and_pass_through_no_task() {
    for seed in 0..40 {
        let graph = random_graph(1 + 3 * seed as u32, 3, 25, seed);
        let layout = GraphLayout::of(&graph);
        assert!(layout.suits(&graph));
        let in_layer = |layer: usize| {
            let tasks = layout.layers.iter().zip(&layout.rows);
            tasks.filter(move |(own, _)| **own as usize == layer).map(|(_, &row)| row)
        };
        for layer in 0..layout.depth() {
            let mut rows: Vec<_> = in_layer(layer).collect();
            rows.sort_by(f32::total_cmp);
            assert!(rows.windows(2).all(|pair| pair[1] - pair[0] > 0.99), "seed {seed}: {rows:?}");
        }
        for (arc, (from, to)) in graph.arcs().enumerate() {
            let route = layout.route(arc, from, to);
            assert!(route.windows(2).all(|pair| pair[1].0 == pair[0].0 + 1));
            for &(layer, row) in &route[1..route.len() - 1] {
                assert!(in_layer(layer).all(|task| (task - row).abs() > 0.6), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_crossing_count_agrees_with_counting_every_pair() {
    let layered = Layered::new(&random_graph(60, 3, 20, 1));
    let order = Order::depth_first(&layered, 1);
    let mut expected = 0;
    for pair in order.layers.windows(2) {
        let rank = |node: &usize| pair[1].iter().position(|other| other == node).unwrap();
        let links = |(place, &node): (usize, &usize)| {
            layered.neighbours[node][1].iter().map(move |to| (place, rank(to)))
        };
        let links: Vec<_> = pair[0].iter().enumerate().flat_map(links).collect();
        expected += links.iter().flat_map(|a| links.iter().filter(|b| a.0 < b.0 && a.1 > b.1)).count() as u64;
    }
    assert!(expected > 0);
    assert_eq!(order.crossings(), expected);
}

#[test]
fn untangling_halves_the_crossings_of_a_depth_first_order() {
    let layered = Layered::new(&random_graph(300, 3, 30, 2));
    assert!(2 * Order::untangled(&layered).crossings() < Order::depth_first(&layered, 1).crossings());
}

#[test]
fn tasks_without_arcs_form_a_block_and_not_one_column() {
    assert_eq!(GraphLayout::of(&random_graph(400, 0, 1, 1)).depth(), 14);
}

#[test]
fn the_layout_of_the_largest_graph_has_a_bounded_size() {
    let graph = random_graph(10_000, 4, 3_000, 3);
    let layout = GraphLayout::of(&graph);
    assert!(layout.suits(&graph) && layout.rows.len() <= 50_000);
}

#[test]
fn a_layout_does_not_suit_an_edited_graph() {
    let chain = |lists: [&[u32]; 3]| {
        Graph::new(lists.map(|list| list.iter().copied().map(TaskId).collect()).to_vec()).unwrap()
    };
    let layout = GraphLayout::of(&chain([&[], &[0], &[1]]));
    assert!(!layout.suits(&chain([&[1], &[2], &[]])));
    assert!(!layout.suits(&chain([&[], &[0], &[0, 1]])));
}

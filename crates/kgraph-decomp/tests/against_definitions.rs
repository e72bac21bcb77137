//! Decompositions against their definitions.

use kgraph_core::{Direction, Graph, Stream};
use kgraph_decomp::{
    Components, Peeling, in_core_numbers, onion_layers, out_core_numbers, strength_cores,
};
use kgraph_testkit::{all_graphs, naive, random_graph, undirected};

fn small_and_random_graphs() -> impl Iterator<Item = Graph> {
    let mut stream = Stream::new(1, 0);
    let random = (0..300).map(move |round| {
        let direction = if round % 2 == 0 { Direction::Undirected } else { Direction::Directed };
        random_graph(1 + round % 50, stream.unit().powi(3), direction, &mut stream)
    });
    (0..=5).flat_map(|nodes| all_graphs(nodes, Direction::Undirected)).chain(random)
}

#[test]
fn core_numbers_match_and_the_order_certifies_them() {
    for graph in small_and_random_graphs() {
        let Peeling { cores, order, .. } = Peeling::of(&graph);
        assert_eq!(cores, naive::core_numbers(&graph));
        assert!(order.is_sorted_by_key(|&node| cores[node as usize]));
        let mut removed = vec![false; graph.node_count()];
        for node in order {
            removed[node as usize] = true;
            let later = graph.adjacency().neighbors(node).iter().filter(|&&v| !removed[v as usize]);
            assert!(later.count() as u32 <= cores[node as usize]);
        }
        assert!(removed.iter().all(|&gone| gone));
    }
}

#[test]
fn components_match() {
    for graph in small_and_random_graphs() {
        let components = Components::of(&graph);
        assert_eq!(components.labels(), naive::component_labels(&graph));
        for (label, &size) in (0..).zip(components.sizes()) {
            assert_eq!(components.labels().iter().filter(|&&l| l == label).count(), size as usize);
        }
    }
}

#[test]
fn the_first_largest_component_wins_a_tie() {
    assert_eq!(Components::of(&undirected(5, &[(1, 4), (2, 3)])).largest(), Some(1));
    assert_eq!(Components::of(&undirected(0, &[])).largest(), None);
}

/// The nodes that are left once all with less than `least` have gone, where each of the `gifts` gives
/// an amount from one node to another.
fn core_by_definition(node_count: usize, gifts: &[(u32, u32, u32)], least: u32) -> Vec<bool> {
    let mut is_left = vec![true; node_count];
    loop {
        let mut sums = vec![0; node_count];
        for &(_, to, amount) in gifts.iter().filter(|gift| is_left[gift.0 as usize]) {
            sums[to as usize] += amount;
        }
        let Some(weak) = (0..node_count).find(|&node| is_left[node] && sums[node] < least) else {
            return is_left;
        };
        is_left[weak] = false;
    }
}

fn cores_by_definition(node_count: usize, gifts: &[(u32, u32, u32)]) -> Vec<u32> {
    let mut cores = vec![0; node_count];
    for least in 1.. {
        let is_left = core_by_definition(node_count, gifts, least);
        if !is_left.contains(&true) {
            break;
        }
        for node in (0..node_count).filter(|&node| is_left[node]) {
            cores[node] = least;
        }
    }
    cores
}

#[test]
fn directed_cores_match() {
    for graph in small_and_random_graphs() {
        let forward = Vec::from_iter(graph.edges().iter().map(|&(u, v)| (u, v, 1)));
        let backward = Vec::from_iter(graph.edges().iter().map(|&(u, v)| (v, u, 1)));
        let expected = match graph.direction() {
            Direction::Directed => {
                [forward, backward].map(|gifts| cores_by_definition(graph.node_count(), &gifts))
            }
            Direction::Undirected => [(); 2].map(|()| naive::core_numbers(&graph)),
        };
        assert_eq!([in_core_numbers(&graph), out_core_numbers(&graph)], expected);
    }
}

#[test]
fn strength_cores_match_in_any_unit() {
    let mut stream = Stream::new(2, 0);
    for graph in small_and_random_graphs().filter(|graph| graph.node_count() < 30) {
        let counts = Vec::from_iter(graph.edges().iter().map(|_| 1 + stream.below(6)));
        let both_ways = |(&(u, v), &count): (&(u32, u32), &u32)| [(u, v, count), (v, u, count)];
        let gifts = Vec::from_iter(graph.edges().iter().zip(&counts).flat_map(both_ways));
        let expected = cores_by_definition(graph.node_count(), &gifts);
        for unit in [1.0, 0.1, 1e-200, 1e200] {
            let weights = counts.iter().map(|&count| f64::from(count) * unit).collect();
            let found = strength_cores(&graph.clone().with_edge_weights(weights).unwrap()).unwrap();
            for (found, &expected) in found.into_iter().zip(&expected) {
                assert!(
                    (found / unit - f64::from(expected)).abs() < 1e-9,
                    "{found} for {expected}"
                );
            }
        }
    }
    let signed = undirected(2, &[(0, 1)]).with_edge_weights(vec![-1.0]).unwrap();
    assert_eq!(strength_cores(&signed), None);
}

#[test]
fn onion_layers_match() {
    for graph in small_and_random_graphs() {
        let mut layers = vec![0; graph.node_count()];
        let mut level = 0;
        for layer in 1.. {
            let left = Vec::from_iter(graph.nodes().filter(|&node| layers[node as usize] == 0));
            let degree = |node| {
                graph.adjacency().neighbors(node).iter().filter(|v| left.contains(v)).count()
            };
            let Some(least) = left.iter().map(|&node| degree(node)).min() else { break };
            level = least.max(level);
            for &node in left.iter().filter(|&&node| degree(node) <= level) {
                layers[node as usize] = layer;
            }
        }
        assert_eq!(onion_layers(&graph), layers);
    }
}

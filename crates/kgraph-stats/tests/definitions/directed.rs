use std::collections::BTreeMap;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph};
use kgraph_stats::centrality::betweenness;
use kgraph_stats::{directed_motif_ids, directed_motifs};
use kgraph_testkit::{directed, naive};

use crate::{assert_close, random_graphs};

fn counted(graph: &Graph) -> BTreeMap<u16, u128> {
    let counts = directed_motifs(graph, &Cancel::new()).unwrap();
    directed_motif_ids().iter().copied().zip(counts).filter(|&(_, count)| count > 0).collect()
}

/// The least adjacency matrix of each connected set of four nodes, over its 24 orders.
fn listed(graph: &Graph) -> BTreeMap<u16, u128> {
    let (count, mut ids) = (graph.node_count() as u32, BTreeMap::<u32, u16>::new());
    for digits in 0..count.pow(4) {
        let nodes = [0, 1, 2, 3].map(|place| digits / count.pow(place) % count);
        let set = nodes.iter().fold(0u32, |set, node| set | 1 << node);
        if set.count_ones() == 4 {
            let has_arc = |bit: &usize| graph.has_edge(nodes[bit / 4], nodes[bit % 4]);
            let matrix: u16 = (0..16).filter(has_arc).map(|bit| 1 << bit).sum();
            ids.entry(set).and_modify(|id| *id = matrix.min(*id)).or_insert(matrix);
        }
    }
    let mut counts = BTreeMap::new();
    for id in ids.into_values() {
        let arcs =
            Vec::from_iter((0..16).filter(|bit| id >> bit & 1 == 1).map(|bit| (bit / 4, bit % 4)));
        if naive::component_labels(&directed(4, &arcs)).iter().all(|&label| label == 0) {
            *counts.entry(id).or_default() += 1;
        }
    }
    counts
}

#[test]
fn directed_motifs_are_those_of_a_listing() {
    let mut seen = BTreeMap::new();
    for graph in random_graphs(11, Directed).chain(random_graphs(7, Undirected)) {
        let expected = listed(&graph);
        assert_eq!(counted(&graph), expected, "{graph:?}");
        seen.extend(expected);
    }
    assert_eq!(seen.len(), 199);
}

#[test]
fn named_motifs_have_their_published_ids() {
    for (id, arcs) in [
        (14, &[(0, 1), (0, 2), (0, 3)][..]),
        (204, &[(0, 2), (0, 3), (1, 2), (1, 3)]),
        (328, &[(0, 1), (1, 2), (2, 3)]),
        (904, &[(0, 1), (0, 2), (1, 3), (2, 3)]),
        (2184, &[(1, 0), (2, 0), (3, 0)]),
        (4740, &[(0, 1), (1, 2), (2, 3), (3, 0)]),
    ] {
        assert_eq!(counted(&directed(4, arcs)), BTreeMap::from([(id, 1)]));
    }
}

/// For each two nodes, the length and the number of the shortest walks.
fn shortest_walks(graph: &Graph) -> Vec<Vec<Option<(usize, f64)>>> {
    let from = |source: u32| {
        let mut walks = Vec::from_iter(graph.nodes().map(|node| f64::from(node == source)));
        let mut shortest = vec![None; graph.node_count()];
        for length in 0..graph.node_count() {
            for (known, &count) in shortest.iter_mut().zip(&walks) {
                *known = known.or((count > 0.0).then_some((length, count)));
            }
            let arriving = |v| {
                graph.nodes().filter(|&u| graph.has_edge(u, v)).map(|u| walks[u as usize]).sum()
            };
            walks = graph.nodes().map(arriving).collect();
        }
        shortest
    };
    graph.nodes().map(from).collect()
}

#[test]
fn betweenness_is_the_share_of_shortest_paths() {
    for graph in random_graphs(12, Directed).chain(random_graphs(12, Undirected)) {
        let walks = shortest_walks(&graph);
        let count = graph.node_count();
        for (node, score) in betweenness(&graph, &Cancel::new()).unwrap().into_iter().enumerate() {
            let share = |pair: usize| {
                let s = pair / count;
                let t = pair % count;
                let (whole, first, second) = (walks[s][t]?, walks[s][node]?, walks[node][t]?);
                let is_between = s != node && t != node && first.0 + second.0 == whole.0;
                is_between.then(|| first.1 * second.1 / whole.1)
            };
            let sum: f64 = (0..count * count).filter_map(share).sum();
            assert_close(Some(score), Some(if graph.is_directed() { sum } else { sum / 2.0 }));
        }
    }
}

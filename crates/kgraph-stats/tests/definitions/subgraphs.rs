use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Edge, Graph, Stream};
use kgraph_stats::{Motifs, TRIAD_NAMES, triad_census};
use kgraph_testkit::{directed, naive, random_graph, undirected};

use crate::{assert_close, random_graphs};

/// Every sequence of `len` different nodes.
fn arrangements(graph: &Graph, len: usize) -> Vec<Vec<u32>> {
    (0..len).fold(vec![vec![]], |prefixes, _| {
        let longer = prefixes.iter().flat_map(|prefix| {
            graph
                .nodes()
                .filter(|v| !prefix.contains(v))
                .map(|v| [prefix.as_slice(), &[v]].concat())
        });
        longer.collect()
    })
}

/// The copies of `pattern`, as maps into `graph` divided by maps into itself.
fn copies(graph: &Graph, pattern: &Graph, induced: bool) -> u128 {
    let pairs = arrangements(pattern, 2);
    let maps = |graph: &Graph| {
        let fits = |nodes: &&Vec<u32>| {
            pairs.iter().all(|pair| {
                let present = graph.has_edge(nodes[pair[0] as usize], nodes[pair[1] as usize]);
                if pattern.has_edge(pair[0], pair[1]) { present } else { !(induced && present) }
            })
        };
        arrangements(graph, pattern.node_count()).iter().filter(fits).count() as u128
    };
    maps(graph) / maps(pattern)
}

#[test]
fn triangles_and_clustering_match() {
    for graph in random_graphs(40, Undirected).chain(random_graphs(15, Directed)) {
        let triangles = naive::triangles(&graph);
        assert_eq!(kgraph_stats::triangles(&graph), triangles);
        let at_nodes = kgraph_stats::triangle_degrees(&graph);
        let local = kgraph_stats::local_clustering(&graph);
        let view = graph.to_undirected();
        let mut triples = 0;
        for node in graph.nodes() {
            let around = view.induced(|other| view.has_edge(node, other));
            let pairs = arrangements(&around, 2).len() / 2;
            assert_eq!(at_nodes[node as usize], around.edge_count() as u64);
            assert_close(
                local[node as usize],
                (pairs > 0).then(|| around.edge_count() as f64 / pairs as f64),
            );
            triples += pairs as u64;
        }
        assert_eq!(kgraph_stats::triples(&graph), triples);
        let closed = (triples > 0).then(|| 3.0 * triangles as f64 / triples as f64);
        assert_close(kgraph_stats::transitivity(&graph), closed);
    }
}

#[test]
fn motifs_match() {
    let patterns: [&[Edge]; 6] = [
        &[(0, 1), (0, 2), (0, 3)],
        &[(0, 1), (1, 2), (2, 3)],
        &[(0, 1), (1, 2), (0, 2), (2, 3)],
        &[(0, 1), (1, 2), (2, 3), (0, 3)],
        &[(0, 1), (1, 2), (2, 3), (0, 3), (0, 2)],
        &[(0, 1), (1, 2), (2, 3), (0, 3), (0, 2), (1, 3)],
    ];
    for graph in random_graphs(10, Undirected) {
        let motifs = Motifs::of(&graph);
        for (found, induced) in [(motifs, false), (motifs.induced(), true)] {
            assert_eq!(found.triangle, naive::triangles(&graph).into());
            let expected = patterns.map(|edges| copies(&graph, &undirected(4, edges), induced));
            assert_eq!(found.counts()[1..], expected, "{graph:?}");
        }
    }
}

#[test]
fn cliques_are_right_across_words_and_stars_beyond_64_bits() {
    let graph = random_graph(170, 0.8, Undirected, &mut Stream::new(1, 0));
    let lower_triangles =
        |top| naive::triangles(&graph.induced(|v| v < top && graph.has_edge(v, top)));
    assert_eq!(Motifs::of(&graph).clique4, graph.nodes().map(lower_triangles).sum::<u64>().into());

    let leaves = 5_000_000u128;
    let star =
        undirected(leaves as usize + 1, &(1..=leaves as u32).map(|v| (0, v)).collect::<Vec<_>>());
    let stars = leaves * (leaves - 1) * (leaves - 2) / 6;
    assert!(stars > u64::MAX.into());
    assert_eq!(Motifs::of(&star).star4, stars);
}

#[test]
fn the_triad_census_matches() {
    let ab = (0, 1);
    let ba = (1, 0);
    let ac = (0, 2);
    let ca = (2, 0);
    let bc = (1, 2);
    let cb = (2, 1);
    let patterns: [&[Edge]; 16] = [
        &[],
        &[ab],
        &[ab, ba],
        &[ba, bc],
        &[ab, cb],
        &[ab, bc],
        &[ab, ba, cb],
        &[ab, ba, bc],
        &[ab, cb, ac],
        &[ba, cb, ac],
        &[ab, ba, bc, cb],
        &[ba, bc, ac, ca],
        &[ab, cb, ac, ca],
        &[ab, bc, ac, ca],
        &[ab, bc, cb, ac, ca],
        &[ab, ba, bc, cb, ac, ca],
    ];
    for graph in random_graphs(9, Directed).chain(random_graphs(6, Undirected)) {
        assert_eq!(
            triad_census(&graph),
            patterns.map(|arcs| copies(&graph, &directed(3, arcs), true))
        );
    }
    assert_eq!((TRIAD_NAMES[0], triad_census(&directed(3000, &[ab]))[0]), ("003", 4_495_498_002));
}

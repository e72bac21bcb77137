//! Graph storage against standard collections.

use std::collections::BTreeSet;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Graph, GraphError, Stream};

#[test]
fn construction_agrees_with_a_sorted_set() {
    let mut stream = Stream::new(1, 0);
    for (nodes, listed) in [(1, 3), (2, 2000), (9, 30), (70, 5000), (5000, 3000), (1 << 21, 4000)] {
        for direction in [Undirected, Directed] {
            let mut edges: Vec<_> =
                (0..listed).map(|_| (stream.below(nodes), stream.below(nodes))).collect();
            if listed % 2000 == 0 {
                edges[..listed / 2].sort_unstable();
            }
            let loops = edges.iter().filter(|(u, v)| u == v).count();
            let expected: BTreeSet<_> = (edges.iter().filter(|(u, v)| u != v))
                .map(|&(u, v)| if direction == Directed { (u, v) } else { (u.min(v), u.max(v)) })
                .collect();
            let (graph, dropped) = Graph::simplified(nodes as usize, direction, edges).unwrap();
            assert!(graph.edges().iter().eq(&expected));
            assert_eq!(dropped.self_loops, loops);
            assert_eq!(dropped.duplicates, listed - loops - expected.len());

            let both: BTreeSet<_> = expected.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).collect();
            let neighbors = |u| graph.adjacency().neighbors(u).iter().map(move |&v| (u, v));
            assert!(graph.nodes().flat_map(neighbors).eq(both));
        }
    }
}

#[test]
fn errors_carry_their_witness() {
    let build = |edges| Graph::new(3, Undirected, edges).unwrap_err();
    assert_eq!(build(vec![(0, 3)]), GraphError::NoSuchNode { node: 3, node_count: 3 });
    assert_eq!(build(vec![(0, 1), (2, 2)]), GraphError::SelfLoop(2));
    assert_eq!(build(vec![(2, 1), (1, 2)]), GraphError::RepeatedEdge((1, 2)));
    assert_eq!(Graph::new(usize::MAX, Directed, vec![]), Err(GraphError::TooManyNodes(usize::MAX)));
}

#[test]
fn directed_degrees_and_views() {
    let graph = Graph::new(4, Directed, vec![(0, 1), (1, 0), (3, 1)]).unwrap();
    assert_eq!(graph.out_degrees(), [1, 1, 0, 1]);
    assert_eq!(graph.in_degrees(), [1, 2, 0, 0]);
    assert_eq!(graph.degrees(), [2, 3, 0, 1]);
    assert_eq!(graph.isolated_nodes(), [2]);
    assert!(graph.has_edge(3, 1) && !graph.has_edge(1, 3));
    assert_eq!(graph.to_undirected().edges(), [(0, 1), (1, 3)]);
    assert_eq!(graph.induced(|node| node != 0), Graph::new(3, Directed, vec![(2, 0)]).unwrap());
}

#[test]
fn edge_weights_follow_their_edges() {
    use kgraph_core::Direction::{Directed, Undirected};
    let arcs = vec![((2, 0), 1.5), ((1, 2), -2.0), ((0, 2), 4.0), ((1, 1), 9.0), ((2, 0), 0.25)];
    let (graph, dropped) = Graph::weighted_simplified(3, Directed, arcs.clone()).unwrap();
    assert_eq!((dropped.self_loops, dropped.duplicates), (1, 1));
    assert_eq!(graph.edge_weights().unwrap(), [4.0, -2.0, 1.75]);
    assert_eq!(graph.in_strengths(), [1.75, 0.0, 2.0]);
    let merged = Graph::weighted(3, Undirected, vec![((0, 2), 5.75), ((2, 1), -2.0)]).unwrap();
    assert_eq!(*graph.to_undirected(), merged);
    assert_eq!(graph.induced(|node| node != 1).edge_weights().unwrap(), [4.0, 1.75]);
    assert_ne!(graph, graph.clone().without_edge_weights());

    assert!(Graph::weighted(3, Directed, arcs).is_err());
    assert!(merged.clone().with_edge_weights(vec![1.0]).is_err());
    assert!(merged.with_edge_weights(vec![1.0, f64::NAN]).is_err());
}

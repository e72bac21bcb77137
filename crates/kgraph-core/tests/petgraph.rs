//! petgraph's algorithms give the same answers on a graph as on petgraph's own copy of it.

#![cfg(feature = "petgraph")]

use std::collections::{BTreeMap, BTreeSet};

use kgraph_core::petgraph::data::Element;
use kgraph_core::petgraph::graph::NodeIndex;
use kgraph_core::petgraph::visit::{EdgeRef, IntoEdgesDirected, Reversed};
use kgraph_core::petgraph::{self, EdgeType, algo};
use kgraph_core::{Direction, Graph, Stream};

const NODES: u32 = 9;

fn random_graph(direction: Direction, stream: &mut Stream) -> Graph {
    let edge_count = stream.below(20);
    let mut edge = || ((stream.below(NODES), stream.below(NODES)), f64::from(1 + stream.below(9)));
    let edges = (0..edge_count).map(|_| edge()).collect();
    Graph::weighted_simplified(NODES as usize, direction, edges).unwrap().0
}

fn total_weight(tree: impl Iterator<Item = Element<(), f64>>) -> f64 {
    let weight = |element| if let Element::Edge { weight, .. } = element { weight } else { 0.0 };
    tree.map(weight).sum()
}

fn compare<Ty: EdgeType>(ours: &Graph) {
    let mut theirs = petgraph::Graph::<(), f64, Ty>::default();
    for _ in ours.nodes() {
        theirs.add_node(());
    }
    theirs.extend_with_edges(ours.weighted_edges().map(|((u, v), weight)| (u, v, weight)));
    let id = |node: NodeIndex| node.index() as u32;

    assert_eq!(algo::connected_components(ours), algo::connected_components(&theirs));
    assert_eq!(algo::is_cyclic_undirected(ours), algo::is_cyclic_undirected(&theirs));
    assert_eq!(algo::kosaraju_scc(ours).len(), algo::kosaraju_scc(&theirs).len());
    assert_eq!(algo::toposort(ours, None).is_ok(), algo::toposort(&theirs, None).is_ok());
    assert_eq!(
        total_weight(algo::min_spanning_tree(ours)),
        total_weight(algo::min_spanning_tree(&theirs))
    );

    let found = algo::dijkstra(Reversed(ours), 0, None, |edge| *edge.weight());
    let expected = algo::dijkstra(Reversed(&theirs), 0.into(), None, |edge| *edge.weight());
    let expected = expected.into_iter().map(|(node, distance)| (id(node), distance));
    assert_eq!(BTreeMap::from_iter(found), BTreeMap::from_iter(expected));

    let typed = ours.typed::<Ty>().unwrap();
    assert!(algo::is_isomorphic(&typed, &theirs));
    let found = algo::floyd_warshall(&typed, |edge| *edge.weight()).unwrap();
    let expected = algo::floyd_warshall(&theirs, |edge| *edge.weight()).unwrap();
    let expected = expected.into_iter().map(|((u, v), distance)| ((id(u), id(v)), distance));
    assert_eq!(BTreeMap::from_iter(found), BTreeMap::from_iter(expected));

    for way in [petgraph::Outgoing, petgraph::Incoming] {
        // The last of these nodes does not exist.
        for node in 0..=NODES {
            let found = ours.edges_directed(node, way);
            let found = found.map(|edge| (edge.source(), edge.target(), edge.id()));
            let expected = theirs.edges_directed(node.into(), way);
            let expected =
                expected.map(|edge| (id(edge.source()), id(edge.target()), edge.id().index()));
            assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(expected));
        }
    }
}

#[test]
fn algorithms_agree_with_those_on_a_copy() {
    let mut stream = Stream::new(1, 0);
    for _ in 0..200 {
        compare::<petgraph::Undirected>(&random_graph(Direction::Undirected, &mut stream));
        compare::<petgraph::Directed>(&random_graph(Direction::Directed, &mut stream));
    }
}

#[test]
fn a_graph_has_only_the_type_of_its_direction() {
    let arcs = random_graph(Direction::Directed, &mut Stream::new(1, 0));
    assert!(arcs.typed::<petgraph::Undirected>().is_none());
}

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_testkit::naive;

use crate::random_graphs;

#[test]
fn triangles_match() {
    for graph in random_graphs(60, Undirected).chain(random_graphs(20, Directed)) {
        assert_eq!(kgraph_stats::triangles(&graph), naive::triangles(&graph));
    }
}

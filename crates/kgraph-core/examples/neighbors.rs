//! Builds a graph from a messy list of pairs, and takes a seeded random walk on it.

use kgraph_core::{Direction, Graph, GraphError, Stream};

fn main() -> Result<(), GraphError> {
    let pairs = vec![(0, 1), (1, 0), (1, 2), (2, 2), (2, 0), (2, 3)];
    let (graph, dropped) = Graph::simplified(4, Direction::Undirected, pairs)?;
    assert_eq!((graph.edge_count(), dropped.self_loops, dropped.duplicates), (4, 1, 1));

    let mut stream = Stream::new(1, 0);
    let mut node = 0;
    for _ in 0..5 {
        let neighbors = graph.adjacency().neighbors(node);
        println!("node {node} has the neighbours {neighbors:?}");
        node = neighbors[stream.below(neighbors.len() as u32) as usize];
    }
    Ok(())
}

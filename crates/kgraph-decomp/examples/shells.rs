//! Prints the core number and the stable colour of each node of a triangle with a tail.

use kgraph_decomp::{
    Direction, Fingerprint, Graph, GraphError, Neighbors, Refinement, core_numbers,
};

fn main() -> Result<(), GraphError> {
    let graph = Graph::new(5, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)])?;
    let mut refinement = Refinement::new(&graph, Neighbors::Both);
    while refinement.step() {}
    let cores = core_numbers(&graph);
    let colors = refinement.colors();
    assert_eq!(colors[0], colors[1]);
    for node in 0..graph.node_count() {
        println!("node {node}: core number {}, colour {}", cores[node], colors[node]);
    }
    println!("{:?}", Fingerprint::of(&graph));
    Ok(())
}

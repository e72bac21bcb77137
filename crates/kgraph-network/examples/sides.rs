//! Builds a two-mode network, and prints each node with its side and its degree.

use kgraph_network::{Direction, Graph, Network, Nodes, SIDES_ATTRIBUTE};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let nodes = Nodes::of_table(2, 3)?;
    let graph = Graph::new(nodes.len(), Direction::Undirected, vec![(0, 2), (0, 3), (1, 3)])?;
    let Network { graph, nodes } = Network { graph, nodes }.induced(|node| node != 4);
    let sides = nodes.attribute(SIDES_ATTRIBUTE).ok_or("a table has sides")?;
    for (node, side) in sides.iter() {
        let degree = graph.edges().iter().filter(|&&(u, v)| u == node || v == node).count();
        println!("{} is on side {side} and has degree {degree}", nodes.name(node));
    }
    Ok(())
}

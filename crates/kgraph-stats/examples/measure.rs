//! Measures two triangles that an edge joins.

use kgraph_stats::communities::{Modularity, louvain};
use kgraph_stats::{Cancel, Direction, Graph, Motifs, Stream};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let edges = vec![(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)];
    let graph = Graph::new(6, Direction::Undirected, edges)?;
    println!("{:?}", Motifs::of(&graph));
    println!("assortativity: {:?}", kgraph_stats::degree_assortativity(&graph));

    let best = louvain(&Modularity::standard(&graph)?, &mut Stream::new(1, 0), &Cancel::new())?;
    assert_eq!(best.count, 2);
    println!("communities {:?} with modularity {:.3}", best.labels, best.modularity);
    Ok(())
}

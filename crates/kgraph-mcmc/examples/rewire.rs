//! Rewires a ring with one chord, keeping its degrees and keeping it in one piece.

use kgraph_mcmc::decomp::Components;
use kgraph_mcmc::{Direction, Graph, keeping_connected};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut edges: Vec<_> = (0..8).map(|node| (node, (node + 1) % 8)).collect();
    edges.push((0, 4));
    let observed = Graph::new(8, Direction::Undirected, edges)?;

    let sampler = keeping_connected(&observed)?;
    let seed = 1;
    for sample in sampler.samples(seed).take(3) {
        assert_eq!(sample.degrees(), observed.degrees());
        assert_eq!(Components::of(&sample).count(), 1);
        println!("{:?}", sample.edges());
    }
    Ok(())
}

//! Rewires a ring with one chord, keeping its degrees and keeping it in one piece.

use kgraph_mcmc::decomp::Components;
use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream, keeping_connected};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut edges: Vec<_> = (0..8).map(|node| (node, (node + 1) % 8)).collect();
    edges.push((0, 4));
    let observed = Graph::new(8, Direction::Undirected, edges)?;

    let (length, cancel) = (RunLength::Default, Cancel::new());
    let sampler = keeping_connected(&observed)?.at_hub(length, &mut Stream::new(0, 0), &cancel)?;
    for index in 0..3 {
        let sample = sampler.sample(length, &mut Stream::new(1, index), &cancel)?;
        assert_eq!((sample.degrees(), Components::of(&sample).count()), (observed.degrees(), 1));
        println!("{:?}", sample.edges());
    }
    Ok(())
}

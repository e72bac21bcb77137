//! Counts the graphs on eight nodes of degree 3, and draws three of them exactly uniformly.

use kgraph_realize::{Cancel, Stream, StubSampler, count_undirected};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (degrees, cancel) = ([3; 8], Cancel::new());
    println!("{} graphs have these degrees", count_undirected(&degrees, &cancel)?);
    let sampler = StubSampler::undirected(&degrees)?;
    for index in 0..3 {
        let graph = sampler.sample(&mut Stream::new(1, index), &cancel)?;
        assert_eq!(graph.degrees(), degrees);
        println!("{:?}", graph.edges());
    }
    Ok(())
}

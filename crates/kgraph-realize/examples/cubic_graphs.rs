//! Counts the graphs on eight nodes of degree 3, and draws three of them exactly uniformly.

use kgraph_realize::{Cancel, DirectSampler, StubSampler, count_undirected};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let degrees = [3; 8];
    println!("{} graphs have these degrees", count_undirected(&degrees, &Cancel::new())?);
    let seed = 1;
    for drawn in StubSampler::undirected(&degrees)?.try_samples(seed).take(3) {
        let graph = drawn?;
        assert_eq!(graph.degrees(), degrees);
        println!("{:?}", graph.edges());
    }
    Ok(())
}

//! Graphs with given degrees, by edge switching.

mod block;
mod forced;
mod kernel;
mod walk;

use kgraph_core::Graph;

use crate::Sampler;
use crate::part::Part;
use block::BlockBuilder;
use walk::Switching;

/// Samples simple graphs with the degrees of `graph`: in and out, if it is directed. Uniform in the
/// limit.
///
/// The chain exchanges the ends of two edges, and in a directed graph also reverses triangles.
/// Edges that the degrees force are set aside, and a dense graph is switched in its complement.
/// A proposal takes constant time. The default length makes ten accepted switches per edge, at the
/// rate of a short trial run that depends on the graph alone.
///
/// ```
/// use kgraph_core::{Cancel, Direction, Graph, Stream};
/// use kgraph_mcmc::RunLength;
///
/// let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let sampler = kgraph_mcmc::keeping_degrees(&path);
/// let graph = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(graph.degrees(), path.degrees());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_degrees(graph: &Graph) -> Sampler {
    let mut builder = BlockBuilder::new(graph.node_count());
    let block = builder.block(graph.direction(), graph.edges());
    let parts = block.map(|block| Box::new(Switching::new(block)) as Box<dyn Part>);
    Sampler::new(graph.node_count(), graph.direction(), builder.finish(), Vec::from_iter(parts))
}

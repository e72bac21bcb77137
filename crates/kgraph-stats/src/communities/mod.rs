//! Modularity against any expectation that depends on classes of nodes, and partitions that
//! maximise it. A partition gives each node a label.
//!
//! ```
//! use kgraph_core::{Cancel, Direction, Graph, Stream};
//! use kgraph_stats::communities::{Modularity, louvain};
//!
//! let edges = vec![(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)];
//! let graph = Graph::new(6, Direction::Undirected, edges)?;
//! let best = louvain(&Modularity::standard(&graph)?, &mut Stream::new(1, 0), &Cancel::new())?;
//! assert_eq!(best.labels, [0, 0, 0, 1, 1, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod census;
mod eigenvectors;
mod information;
mod louvain;
mod modularity;
mod spectral;

use std::collections::HashMap;

pub use information::normalized_reduced_mutual_information;
pub use louvain::{louvain, repeated_louvain};
pub use modularity::{ClassMixing, Modularity};
pub use spectral::{SPECTRAL_NODE_LIMIT, likely_counts, spectral_search};

/// Why communities cannot be measured or searched for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CommunityError {
    /// Modularity divides by the number of edges.
    #[error("modularity is undefined for a graph without edges")]
    NoEdges,
    /// Only the standard modularity has a form for negative weights.
    #[error("this modularity is undefined for negative edge weights")]
    Signed,
    /// A list has the wrong length for the graph.
    #[error("{given} entries were given for {nodes} nodes")]
    NodeCount {
        /// The length of the list.
        given: usize,
        /// How many nodes the graph has.
        nodes: usize,
    },
    /// More nodes than [`SPECTRAL_NODE_LIMIT`].
    #[error(
        "the spectral search compares all pairs of nodes, so it takes at most \
         {SPECTRAL_NODE_LIMIT} nodes and this graph has {0}; use the Louvain method"
    )]
    TooLarge(usize),
    /// The work was cancelled.
    #[error(transparent)]
    Cancelled(#[from] kgraph_core::Cancelled),
}

/// A partition with its modularity.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Partition {
    /// Each node's community, numbered in the order of the communities' first nodes.
    pub labels: Vec<u32>,
    /// How many communities there are.
    pub count: usize,
    /// The modularity that was maximised.
    pub modularity: f64,
    /// False if it rests on eigenvectors that had not converged. Its modularity is right all the
    /// same, but the search may have missed a better partition.
    pub converged: bool,
}

/// Labels renumbered from 0 in the order of first appearance, and how many there are.
fn renumbered(labels: &[u32]) -> (Vec<u32>, usize) {
    // A search uses only small labels, which need no hashing.
    let mut of_small = vec![None; 2 * labels.len()];
    let mut of_large = HashMap::new();
    let mut count = 0;
    let number = |&label: &u32| {
        let known = match of_small.get_mut(label as usize) {
            Some(known) => known,
            None => of_large.entry(label).or_insert(None),
        };
        *known.get_or_insert_with(|| {
            count += 1;
            count - 1
        })
    };
    (labels.iter().map(number).collect(), count as usize)
}

fn require_nodes(given: usize, nodes: usize) -> Result<(), CommunityError> {
    if given == nodes { Ok(()) } else { Err(CommunityError::NodeCount { given, nodes }) }
}

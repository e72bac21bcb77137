use kgraph_core::{Direction, Graph, NodeId, memory};

use crate::SequenceError;
use crate::levels::count_at_least;
use crate::output::{edge_limit, finish, node_limit, sum};

/// A tail of large degrees, completed to a sequence that exactly one graph realizes (Toroczkai's
/// H-sequences).
///
/// The `s` nodes of the tail form a clique and keep their order. The nodes after them, in
/// descending order of degree, are joined only to the clique. No graph with this tail has fewer
/// edges.
///
/// ```
/// let sequence = kgraph_realize::HSequence::new(&[5, 3, 4])?;
/// assert_eq!(sequence.degrees(), [5, 3, 4, 3, 2, 1]);
/// assert_eq!(sequence.graph().degrees(), sequence.degrees());
/// # Ok::<(), kgraph_realize::SequenceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HSequence {
    /// For each node of the tail, its number of edges that leave the clique.
    rays: Vec<u32>,
    node_count: usize,
    edge_count: usize,
}

impl HSequence {
    /// Accepts `s` degrees of at least `s − 1`, in any order. O(s), however large they are.
    ///
    /// # Errors
    /// If a degree is too low for the clique, and above the limits of a [`Graph`].
    pub fn new(tail: &[u32]) -> Result<Self, SequenceError> {
        let length = node_limit(tail.len() as u64)?;
        let within = length.saturating_sub(1) as u32;
        if let Some((node, &degree)) = (0..).zip(tail).find(|&(_, &degree)| degree < within) {
            return Err(SequenceError::TailTooLow { node, degree, length });
        }
        let node_count = node_limit(tail.iter().max().map_or(0, |&top| u64::from(top) + 1))?;
        let edge_count = edge_limit(sum(tail) - length as u64 * u64::from(within) / 2)?;
        let rays = tail.iter().map(|degree| degree - within).collect();
        Ok(Self { rays, node_count, edge_count })
    }

    /// The length of the full sequence: one more than the largest degree.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of edges of its graph.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The full sequence. O(n).
    pub fn degrees(&self) -> Vec<u32> {
        let tail = self.rays.iter().map(|rays| rays + (self.rays.len() as u32 - 1));
        tail.chain(count_at_least(&self.rays).into_iter().skip(1)).take(self.node_count).collect()
    }

    /// Its one graph. O(m).
    pub fn graph(&self) -> Graph {
        let length = self.rays.len() as NodeId;
        let mut edges = memory::with_capacity(self.edge_count);
        for (node, rays) in (0..).zip(&self.rays) {
            edges.extend((node + 1..length + rays).map(|other| (node, other)));
        }
        finish(self.node_count, Direction::Undirected, edges)
    }
}

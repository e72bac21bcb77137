//! One graph type for all of kgraph: a sorted list of edges between 32-bit node ids.
//!
//! A [`Graph`] is always simple and costs 8 bytes per edge. Two graphs with the same edges are
//! equal however they were built, so a seeded result never depends on the order of the input's
//! edges. Neighbour lists are built on first use.
//!
//! ```
//! use kgraph_core::{Direction, Graph};
//!
//! let path = Graph::new(3, Direction::Undirected, vec![(2, 1), (0, 1)])?;
//! assert_eq!(path.edges(), [(0, 1), (1, 2)]);
//! assert_eq!(path.adjacency().neighbors(1), [0, 2]);
//! # Ok::<(), kgraph_core::GraphError>(())
//! ```
//!
//! The crate also holds what every sampler shares: random [`Stream`]s, a [`Cancel`] flag and the
//! [`edge_set`] behind edge switching.

mod adjacency;
mod cancel;
pub mod edge_set;
mod graph;
pub mod memory;
mod sort;
mod stream;

pub use adjacency::Adjacency;
pub use cancel::{Cancel, Cancelled};
pub use graph::{Direction, Dropped, Edge, Graph, GraphError, NodeId};
pub use stream::Stream;

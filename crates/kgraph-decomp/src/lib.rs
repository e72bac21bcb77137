//! The structure that null models preserve, computed without randomness in linear time.
//!
//! Directed graphs are taken with their direction ignored.
//!
//! ```
//! use kgraph_core::{Direction, Graph};
//! use kgraph_decomp::{Components, core_numbers};
//!
//! // A triangle with a tail, and an isolated node.
//! let graph = Graph::new(5, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
//! assert_eq!(core_numbers(&graph), [2, 2, 2, 1, 0]);
//! assert_eq!(Components::of(&graph).sizes(), [4, 1]);
//! # Ok::<(), kgraph_core::GraphError>(())
//! ```

mod components;
mod cores;
mod fingerprint;
mod union_find;

pub use components::Components;
pub use cores::{Peeling, core_numbers};
pub use fingerprint::{Fingerprint, FingerprintError, FingerprintSpec, shell_edge_bounds};
pub use union_find::UnionFind;

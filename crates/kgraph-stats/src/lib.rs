//! Numbers measured on one graph, by counting formulas rather than enumeration where one exists.
//!
//! Direction is ignored unless a function says otherwise.
//!
//! ```
//! use kgraph_core::{Direction, Graph};
//!
//! let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
//! assert_eq!(kgraph_stats::triangles(&paw), 1);
//! # Ok::<(), kgraph_core::GraphError>(())
//! ```

mod oriented;
mod triangles;

pub use triangles::triangles;

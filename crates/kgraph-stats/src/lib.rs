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
//!
//! A number that a graph does not define, such as the transitivity of a graph with no two adjacent
//! edges, is `None`.

pub mod centrality;
pub mod communities;
mod degrees;
mod distances;
mod lanczos;
mod mixing;
mod motifs;
mod oriented;
mod percolation;
mod triads;
mod triangles;

pub use degrees::{ShellSize, degree_counts, rich_club, shell_sizes, triples};
pub use distances::Distances;
pub use mixing::{
    category_assortativity, degree_assortativity, jaccard_distance, joint_degree_counts,
    numeric_assortativity,
};
pub use motifs::Motifs;
pub use percolation::bond_percolation;
pub use triads::{TRIAD_NAMES, triad_census};
pub use triangles::{local_clustering, transitivity, triangle_degrees, triangles};

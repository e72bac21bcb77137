#![doc = include_str!("../README.md")]

mod betweenness;
mod cell_correlation;
pub mod centrality;
pub mod communities;
mod degrees;
mod dijkstra;
mod directed_motifs;
mod distances;
mod lanczos;
mod long_lanczos;
mod mixing;
mod motifs;
mod oriented;
mod percolation;
pub mod sets;
mod shared_partners;
mod specialization;
mod triads;
mod triangle_count;
mod triangles;
pub mod two_mode;
pub mod weighted;

pub use cell_correlation::CellCorrelation;
pub use degrees::{
    ShellSize, degree_counts, mean_neighbor_degrees, rich_club, shell_sizes, triples,
};
pub use directed_motifs::{directed_motif_ids, directed_motifs};
pub use distances::Distances;
pub use mixing::{
    category_assortativity, category_mixing, correlation, degree_assortativity, jaccard_distance,
    joint_degree_counts, numeric_assortativity,
};
pub use motifs::Motifs;
pub use percolation::bond_percolation;
pub use shared_partners::shared_partners;
pub use triads::{TRIAD_NAMES, triad_census};
pub use triangles::{local_clustering, transitivity, triangle_degrees, triangles};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, GraphError, NodeId, Stream};

//! What kgraph's tests compare with: state spaces enumerated from definitions, slow and obvious
//! algorithms, and goodness-of-fit tests. Nothing here shares code with the samplers.

pub mod constrained;
mod fit;
mod graphs;
pub mod naive;
pub mod slow;
pub mod weighted;

pub use fit::{FALSE_ALARM, Moments, Z_LIMIT, chi_square_p, same_distribution_p, uniformity_p};
pub use graphs::{
    all_graphs, digraphs_by_mutual_degrees, digraphs_with_degrees, directed, graphs_with_degrees,
    mutual_degrees, power_law_graph, random_graph, undirected,
};

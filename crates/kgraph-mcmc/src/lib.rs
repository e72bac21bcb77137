#![doc = include_str!("../README.md")]

mod arc_counts;
mod chain;
mod connected;
mod constrained;
mod cores;
mod drift;
mod error;
mod exchange;
mod leap;
mod links;
mod part;
mod quick;
mod reciprocal;
mod redraw;
mod run_length;
mod sampler;
mod strengths;
mod subsets;
mod swaps;
mod switching;
mod tree;

pub use arc_counts::keeping_arc_counts;
pub use chain::Chain;
pub use connected::{connected_by_heuristic, keeping_connected};
pub use constrained::{Change, Constraint, Constraints, WeightDealer};
#[allow(deprecated)]
pub use cores::keeping_cores;
pub use cores::{
    cores_from_observed, keeping_cores_and_degrees, keeping_cores_by_paper, keeping_fingerprint,
    with_core_numbers,
};
pub use error::ChainError;
pub use links::keeping_totals_and_links;
pub use reciprocal::keeping_mutual_degrees;
pub use redraw::{Side, redrawing_neighbors};
pub use run_length::RunLength;
pub use sampler::Sampler;
pub use strengths::{keeping_strengths, strength_bins};
pub use switching::{BlockMethod, keeping_blocks, keeping_degrees, keeping_joint_degrees};
pub use tree::{Tree, TreeShape};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{
    Cancel, Cancelled, Direction, Edge, Graph, GraphError, NodeId, Places, Stream,
};
pub use kgraph_decomp as decomp;
pub use kgraph_realize::SequenceError;
pub use rayon;

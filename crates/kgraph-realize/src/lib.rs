#![doc = include_str!("../README.md")]

mod cores;
mod count;
mod count_tables;
mod cycle_shift;
mod degrees;
mod direct;
mod directed;
mod enumerate;
mod error;
mod fingerprint;
mod forest;
mod gnm;
mod h_sequence;
mod levels;
mod margins;
mod output;
mod randic;
mod random;
mod stubs;
mod tree;
mod weighted;

pub use cores::{check_cores, core_edge_bounds, realize_cores};
pub use count::{count_connected, count_directed, count_undirected};
pub use count_tables::CountTableSampler;
pub use cycle_shift::{Cycle, shift_along_cycle};
pub use degrees::{
    check_connected, check_degrees, check_star_constrained, realize_connected, realize_degrees,
    realize_star_constrained,
};
pub use direct::DirectSampler;
pub use directed::{check_directed, realize_directed};
pub use enumerate::Realizations;
pub use error::{CountError, RefinementError, SequenceError, StubError};
pub use fingerprint::FingerprintSampler;
pub use forest::ForestSampler;
pub use gnm::GnmSampler;
pub use h_sequence::HSequence;
pub use margins::{Margins, check_margins};
pub use num_bigint::BigUint;
pub use randic::{RandicMaximum, RandicSearch, randic_index};
pub use stubs::StubSampler;
pub use tree::TreeSampler;
pub use weighted::{WeightedGraph, WeightedSampler};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, GraphError, NodeId, Stream};
pub use kgraph_decomp as decomp;
pub use kgraph_decomp::{Fingerprint, FingerprintError, FingerprintSpec};

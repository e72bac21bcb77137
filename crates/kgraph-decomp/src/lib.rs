#![doc = include_str!("../README.md")]

mod colors;
mod components;
mod cores;
mod fingerprint;
mod strength_cores;
mod union_find;

pub use colors::{Neighbors, Quotient, Refinement};
pub use components::Components;
pub use cores::{Peeling, core_numbers, in_core_numbers, onion_layers, out_core_numbers};
pub use fingerprint::{Fingerprint, FingerprintError, FingerprintSpec, shell_edge_bounds};
pub use strength_cores::strength_cores;
pub use union_find::UnionFind;

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{Direction, Edge, Graph, GraphError, NodeId};

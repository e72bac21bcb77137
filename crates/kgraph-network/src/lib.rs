#![doc = include_str!("../README.md")]

mod attribute;
mod network;
mod nodes;
mod shuffle;
#[cfg(feature = "serde")]
mod with_serde;

// Shared with kgraph's other crates, and free to change in any release.
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod phrases;
#[doc(hidden)]
pub mod strings;

pub use attribute::{Attribute, SET_ATTRIBUTE, SIDES_ATTRIBUTE, TO_ATTRIBUTE};
pub use network::Network;
pub use nodes::{Nodes, NodesError};
pub use shuffle::Shuffle;

// What the signatures above use, so that this crate can be the only dependency.
#[doc(hidden)]
pub use attribute::ValueType;
pub use kgraph_core;
pub use kgraph_core::rand;
pub use kgraph_core::{Direction, Edge, Graph, GraphError, NodeId, Places};

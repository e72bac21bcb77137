#![doc = include_str!("../README.md")]

mod adjacency;
mod cancel;
#[doc(hidden)]
pub mod edge_set;
mod graph;
mod ids;
#[doc(hidden)]
pub mod memory;
mod places;
mod remark;
mod sort;
mod stream;
#[cfg(feature = "petgraph")]
mod with_petgraph;
#[cfg(feature = "serde")]
mod with_serde;
pub mod wording;

pub use adjacency::Adjacency;
pub use cancel::{Cancel, Cancelled};
pub use graph::{Direction, Dropped, Graph, GraphError};
pub use ids::{Edge, NodeId};
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use places::{Places, PlacesError};
pub use rand;
pub use remark::{Remark, Severity};
pub use stream::Stream;
#[cfg(feature = "petgraph")]
pub use with_petgraph::TypedGraph;

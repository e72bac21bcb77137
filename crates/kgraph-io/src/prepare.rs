//! The steps between a network and its analysis: building its graph, thinning it, and adding data
//! about its nodes.
//!
//! Each returns what it dropped or assumed as [`Remark`](crate::Remark)s.

pub use crate::node_set::{mark_node_set, mark_nodes};
pub use crate::node_table::{join_node_table, join_node_table_path};
pub use crate::pairs::from_pairs;
pub use crate::thinning::thin;

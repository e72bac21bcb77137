#![doc = include_str!("../README.md")]

mod account;
mod atomic;
pub mod binary;
mod builder;
mod container;
mod conventions;
mod direction;
mod error;
pub mod examples;
mod foreign;
mod format;
mod frame;
mod grouping;
#[cfg(feature = "gzip")]
mod gzip;
mod layers;
pub mod limits;
mod loaded;
mod node_set;
mod node_table;
mod options;
mod pair_data;
mod pairs;
pub mod prepare;
mod read;
mod sequence;
#[cfg(feature = "serde")]
mod serde_by_name;
mod source;
mod tabular;
mod text_notes;
mod thinning;
mod words;
mod write;
#[cfg(feature = "xml")]
mod xml;

pub use account::Account;
pub use atomic::AtomicFile;
pub use direction::PairOrder;
pub use error::{ErrorKind, ReadError};
pub use format::{InputFormat, OutputFormat, UnknownName};
pub use frame::{Frame, FrameColumn};
pub use loaded::Loaded;
pub use options::{DecimalMark, Delimiter, NodeTableOptions, ReadOptions};
pub use read::{ForeignGraph, Matrix, Object, OpenFile, read, read_frame, read_object, read_path};
pub use sequence::{Sequence, read_sequence, read_sequence_path};
pub use text_notes::{
    from_weighted_pairs, join_node_table, join_node_table_path, mark_node_set, thin,
};
#[cfg(feature = "json")]
pub use write::write_json_line;
pub use write::{write_edge_list_sample, write_graph};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{
    Direction, Dropped, Edge, Graph, GraphError, NodeId, Places, Remark, Severity,
};
pub use kgraph_network::{
    self, Attribute, Network, Nodes, NodesError, SET_ATTRIBUTE, SIDES_ATTRIBUTE, Shuffle,
    TO_ATTRIBUTE,
};
pub use kgraph_table as table;

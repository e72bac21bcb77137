//! Files are read as they are, and every guess is reported.
//!
//! A reader detects the compression, encoding, format, delimiter and header. What it assumes or
//! ignores comes back in [`Loaded::notes`]. Where two readings are equally likely it stops, with a
//! [`ReadError`] that names the line and the option that settles it.
//!
//! ```
//! use kgraph_io::{OutputFormat, ReadOptions, read, write_graph};
//!
//! let sheet = "Friendships\r\n\r\nFrom;To;Weight\r\nZoë;Ann Lee;0,5\r\nZoë;Bo;2\r\n";
//! let loaded = read(sheet.as_bytes(), "friends.csv", &ReadOptions::default())?;
//! assert!(loaded.notes[1].contains("weights"));
//!
//! let mut list = Vec::new();
//! write_graph(&mut list, OutputFormat::Csv, &loaded.network.graph, &loaded.network.nodes)?;
//! assert_eq!(String::from_utf8(list)?, "source,target\nZoë,\"Ann Lee\"\nZoë,Bo\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atomic;
mod attribute;
pub mod binary;
mod error;
pub mod examples;
mod format;
pub mod limits;
mod node_table;
mod nodes;
mod number;
mod options;
mod read;
mod sequence;
mod strings;
mod write;

pub use atomic::AtomicFile;
pub use attribute::Attribute;
pub use error::{ErrorKind, ReadError};
pub use format::{InputFormat, OutputFormat, UnknownName};
pub use node_table::{join_node_table, join_node_table_path};
pub use nodes::{Network, Nodes, NodesError};
pub use options::{Delimiter, NodeTableOptions, ReadOptions};
pub use read::{Loaded, read, read_path};
pub use sequence::{Sequence, read_sequence, read_sequence_path};
pub use write::{write_edge_list_sample, write_graph, write_json_line};

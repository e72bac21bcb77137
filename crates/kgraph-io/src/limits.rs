//! The sizes past which input is refused. All lie far above any real file.

/// Bytes in one line. JSON and XML are exempt, since programs write them without line ends.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// Bytes in one text file after decompression.
pub const MAX_TEXT_BYTES: u64 = 64 << 30;

/// How far a declared node count may exceed the file's size in bytes.
///
/// This keeps memory proportional to the input, and leaves room for isolated nodes.
pub const MAX_UNLISTED_NODES: usize = 10_000_000;

/// Levels of nesting in GML, XML and JSON.
pub const MAX_NESTING: usize = 128;

/// How many times its own size an XML file's default values may fill, copied to every node.
pub const MAX_DEFAULT_GROWTH: usize = 1000;

//! The sizes past which input is refused. All lie far above any real file.

use crate::ErrorKind;
use crate::error::{ParseError, Parsed};

/// Bytes in one line. JSON and XML are exempt, since programs write them without line ends.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// Bytes in one text file after decompression.
pub const MAX_TEXT_BYTES: u64 = 64 << 30;

/// Bytes that bzip2, xz, zstd, a zip archive, a workbook or a MATLAB file may unpack to.
#[cfg(feature = "archives")]
pub(crate) const MAX_UNPACKED_BYTES: u64 = 2 << 30;

/// Cells in a sheet of a workbook, from its corner to its last value.
#[cfg(feature = "workbooks")]
pub(crate) const MAX_SHEET_CELLS: u64 = 100_000_000;

/// How far a declared node count may exceed the file's size in bytes.
///
/// This keeps memory proportional to the input, and leaves room for isolated nodes.
pub const MAX_UNLISTED_NODES: usize = 10_000_000;

/// Levels of nesting in GML, DOT, XML and JSON.
pub const MAX_NESTING: usize = 128;

/// How many times its own size an XML file's default values may fill, copied to every node.
pub const MAX_DEFAULT_GROWTH: usize = 1000;

/// Refuses work for which the system has no memory, since a failed allocation ends the process.
pub(crate) fn require_memory(bytes: u64) -> Parsed<()> {
    if kgraph_core::memory::can_hold(bytes) { Ok(()) } else { Err(out_of_memory(bytes)) }
}

pub(crate) fn out_of_memory(bytes: u64) -> ParseError {
    let message = format!(
        "the file is too big for memory: reading it needs {} MiB more than it has taken so far; \
         use a machine with more, or a part of the network",
        bytes >> 20
    );
    ParseError::new(ErrorKind::Limit, message)
}

/// The complaint of every format that nests.
pub(crate) fn too_deep() -> ParseError {
    let message =
        format!("the nesting is deeper than the limit of {MAX_NESTING} levels; flatten it");
    ParseError::new(ErrorKind::Limit, message)
}

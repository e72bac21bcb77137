//! Refusing at once what a few numbers ask for but the machine could not do.

use kgraph_core::memory::can_hold;

use crate::Error;

/// About 16 GB of memory.
const LARGEST_REQUEST: u64 = 400_000_000;
/// What building a graph and writing it take at their peak.
const BYTES_PER_NODE: u64 = 48;
const BYTES_PER_EDGE: u64 = 24;
const BYTES_PER_CELL: u64 = 32;
/// A thread's stack, and as much again for its work.
const BYTES_PER_THREAD: u64 = 4 << 20;

/// Refuses a graph that a few numbers ask for but that would not fit in memory.
#[doc(hidden)]
pub fn require_modest_size(nodes: u64, edges: u64) -> Result<(), Error> {
    if nodes.saturating_add(edges) > LARGEST_REQUEST {
        return Err(Error::TooLarge { nodes, edges, limit: LARGEST_REQUEST });
    }
    require_memory(nodes * BYTES_PER_NODE + edges * BYTES_PER_EDGE, || {
        format!("a graph of {nodes} nodes and {edges} edges")
    })
}

/// [`require_modest_size`] for a graph with these degrees, or with these out-degrees.
#[doc(hidden)]
pub fn require_modest_degrees(degrees: &[u32], directed: bool) -> Result<(), Error> {
    let ends: u64 = degrees.iter().copied().map(u64::from).sum();
    require_modest_size(degrees.len() as u64, if directed { ends } else { ends / 2 })
}

/// Refuses a pool of more threads than there is memory to start.
#[doc(hidden)]
pub fn require_room_for_threads(threads: usize) -> Result<(), Error> {
    let bytes = (threads as u64).saturating_mul(BYTES_PER_THREAD);
    require_memory(bytes, || format!("‹threads = {threads}›"))
}

/// Refuses a statistic that would hold more cells of a table, on all threads, than there is memory for.
pub(crate) fn require_room_for_cells(name: &str, rows: usize, columns: usize) -> Result<(), Error> {
    let cells = (rows as u64).saturating_mul(columns as u64);
    let bytes = cells.saturating_mul(BYTES_PER_CELL * rayon::current_num_threads() as u64);
    require_memory(bytes, || format!("{name} of a table of {rows} × {columns}"))
}

fn require_memory(bytes: u64, purpose: impl FnOnce() -> String) -> Result<(), Error> {
    if can_hold(bytes) { Ok(()) } else { Err(Error::OutOfMemory { purpose: purpose(), bytes }) }
}

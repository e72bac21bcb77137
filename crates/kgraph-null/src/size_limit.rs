use crate::Error;

/// About 16 GB of memory.
const LARGEST_REQUEST: u64 = 400_000_000;

/// Refuses a graph that a few numbers ask for but that would not fit in memory.
pub fn require_modest_size(nodes: u64, edges: u64) -> Result<(), Error> {
    if nodes.saturating_add(edges) <= LARGEST_REQUEST {
        return Ok(());
    }
    Err(Error::TooLarge { nodes, edges, limit: LARGEST_REQUEST })
}

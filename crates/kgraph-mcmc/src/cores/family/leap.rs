//! Several moves at once, kept only if the core numbers have survived them all.
//!
//! Single moves do not connect every space. Two triangles with a common node, beside a lone edge,
//! have the cores and degrees of a 5-cycle with two leaves, and no switch leads from the one kind
//! to the other. Moves that ignore the core numbers do connect it, so leaps of any length do.

use kgraph_core::{Edge, Stream};

use super::chain::Space;
use crate::cores::table::Table;

/// A part with this many slots tries one leap a sweep. A leap costs about as much as a sweep, and
/// larger parts have other ways round, so the rate falls with the square of the size.
const SMALL_PART: f64 = 32.0;
const FEWEST_PER_SWEEP: f64 = 1.0 / 256.0;
const MOST_PER_SWEEP: f64 = 6.0;
/// After its first two proposals, a leap goes on with this chance each time.
const GO_ON: f64 = 0.8;

/// The mean number of leaps in a sweep.
pub(super) fn rate(slot_count: usize) -> f64 {
    (SMALL_PART / slot_count as f64).powi(2).clamp(FEWEST_PER_SWEEP, MOST_PER_SWEEP)
}

/// Makes the leaps of one sweep.
pub(super) fn leap(space: &impl Space, table: &mut Table, stream: &mut Stream) {
    let layout = space.layout();
    let count = (space.leaps_per_sweep() + stream.unit()) as u32;
    for _ in 0..count {
        let mut edges: Vec<Edge> = layout.edges(&table.slots).collect();
        let mut proposals = 0;
        while proposals < 2 || stream.unit() < GO_ON {
            space.move_unchecked(&mut edges, stream);
            proposals += 1;
        }
        if let Some(slots) = layout.slots(edges) {
            table.slots.copy_from_slice(&slots);
            table.recount();
        }
    }
}

/// Whether undirected `edges` join two nodes. A leap takes linear time anyway.
pub(super) fn joins(edges: &[Edge], u: u32, v: u32) -> bool {
    edges.iter().any(|&edge| edge == (u, v) || edge == (v, u))
}

/// A random edge's index and its ends, either one first.
pub(super) fn random_edge(edges: &[Edge], stream: &mut Stream) -> (usize, Edge) {
    let end = stream.below(2 * edges.len() as u32) as usize;
    let (u, v) = edges[end / 2];
    (end / 2, if end.is_multiple_of(2) { (u, v) } else { (v, u) })
}

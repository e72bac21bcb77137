//! Leaps that are kept if the core numbers have survived them.
//!
//! Two triangles with a common node, beside a lone edge, have the cores and degrees of a 5-cycle
//! with two leaves, and no switch leads from the one kind to the other.

use kgraph_core::{Edge, Stream};

use super::chain::Space;
use crate::cores::table::Table;
use crate::leap;

/// Makes the leaps of one sweep.
pub(super) fn leap(space: &impl Space, table: &mut Table, stream: &mut Stream) {
    let layout = space.layout();
    for _ in 0..leap::count(space.leaps_per_sweep(), stream) {
        let mut edges: Vec<Edge> = layout.edges(&table.slots).collect();
        for _ in 0..leap::length(stream) {
            space.move_unchecked(&mut edges, stream);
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

//! Shortest paths by edge length, from one source (Dijkstra 1959).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kgraph_core::NodeId;

/// A node's neighbours, each with the length of the edge.
pub(crate) type List = Vec<(NodeId, f64)>;

/// Fills in `distances`, which start out infinite, and calls `visit` on the nodes, the nearest first.
/// A node for which `leads_on` is false gets its distance, and no visit.
pub(crate) fn search(
    lists: &[List],
    source: NodeId,
    distances: &mut [f64],
    leads_on: impl Fn(NodeId) -> bool,
    mut visit: impl FnMut(NodeId),
) {
    distances[source as usize] = 0.0;
    // Numbers that are not negative have the order of their bits.
    let mut queue = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        let distance = f64::from_bits(bits);
        // The node was queued again by a shorter path, and has had its visit.
        if distance > distances[node as usize] {
            continue;
        }
        visit(node);
        for &(next, length) in &lists[node as usize] {
            let onward = distance + length;
            if onward < distances[next as usize] {
                distances[next as usize] = onward;
                if leads_on(next) {
                    queue.push(Reverse((onward.to_bits(), next)));
                }
            }
        }
    }
}

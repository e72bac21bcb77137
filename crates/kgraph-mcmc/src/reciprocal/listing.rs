//! All graphs of a tiny space.
//!
//! In a tiny, dense graph the two kinds of tie block each other, and blind leaps need thousands of
//! sweeps to get round that. With a list, a leap can go straight to any graph.

use kgraph_core::{Graph, NodeId};
use kgraph_realize::Realizations;

const MOST_ARCS: usize = 16;
const MOST_NODES: usize = 8;
/// Six nodes have fewer graphs than this with any given degrees.
const MOST_TRIED: usize = 10_000;

/// With a list, the chance of a leap in each sweep, and the sweeps after which under one run in
/// 100,000 has made none.
pub(super) const LEAPS_PER_SWEEP: f64 = 0.25;
pub(super) const SWEEPS: u32 = 42;

/// Every graph with the mutual degrees of `graph`, or none if they are not quickly found.
pub(super) fn all_like(graph: &Graph, may_join: impl Fn(NodeId, NodeId) -> bool) -> Vec<Graph> {
    // With the degrees out and in, the numbers of neighbours give those of mutual pairs.
    let neighbors = graph.to_undirected().degrees();
    let nodes = neighbors.iter().filter(|&&count| count > 0).count();
    if graph.edge_count() > MOST_ARCS && nodes > MOST_NODES {
        return Vec::new();
    }
    let Ok(mut all) = Realizations::directed(&graph.out_degrees(), &graph.in_degrees()) else {
        return Vec::new();
    };
    let belongs = |other: &Graph| {
        other.to_undirected().degrees() == neighbors
            && other.edges().iter().all(|&(u, v)| may_join(u, v))
    };
    let found = all.by_ref().take(MOST_TRIED).filter(belongs).collect();
    if all.next().is_none() { found } else { Vec::new() }
}

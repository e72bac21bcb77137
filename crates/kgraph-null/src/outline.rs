//! A few numbers that show what a model changes beside what was asked about.

use kgraph_core::Graph;
use kgraph_decomp::Components;
use serde::{Deserialize, Serialize};

/// The first samples of a run are outlined. Their means need only be rough.
pub(crate) const OUTLINED_SAMPLES: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outline {
    pub(crate) mutual_pairs: u64,
    pub(crate) components: u64,
    /// Those that have edges.
    pub(crate) pieces: u64,
    /// The share of the pairs of nodes that a path joins.
    pub(crate) joined_share: f64,
    /// See [`changed_share`].
    pub(crate) changed_share: f64,
}

impl Outline {
    pub(crate) fn of(graph: &Graph, network: &Graph) -> Self {
        let components = Components::of(graph);
        let pairs = |nodes: usize| nodes as f64 * (nodes as f64 - 1.0);
        let pieces = components.sizes().iter().filter(|&&size| size > 1);
        let joined: f64 = pieces.clone().map(|&size| pairs(size as usize)).sum();
        Self {
            mutual_pairs: (graph.edge_count() - graph.to_undirected().edge_count()) as u64,
            components: components.count() as u64,
            pieces: pieces.count() as u64,
            joined_share: joined / pairs(graph.node_count()).max(1.0),
            changed_share: changed_share(graph, network),
        }
    }
}

/// The share of the edges that are not in both graphs, or not with the same weight.
pub(crate) fn changed_share(sample: &Graph, network: &Graph) -> f64 {
    let has_weights = sample.edge_weights().is_some() && network.edge_weights().is_some();
    let mut of_network = network.weighted_edges().peekable();
    let mut common = 0;
    for (edge, weight) in sample.weighted_edges() {
        while of_network.next_if(|&(other, _)| other < edge).is_some() {}
        if let Some((_, observed)) = of_network.next_if(|&(other, _)| other == edge) {
            common += usize::from(!has_weights || observed == weight);
        }
    }
    let edges = sample.edge_count().max(network.edge_count());
    (edges - common) as f64 / edges.max(1) as f64
}

/// NaN without outlines.
pub(crate) fn mean_of(outlines: &[Outline], number: impl Fn(&Outline) -> f64) -> f64 {
    outlines.iter().map(number).sum::<f64>() / outlines.len() as f64
}

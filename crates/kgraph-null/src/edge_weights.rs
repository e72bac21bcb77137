//! The kinds of edge weights that a model or statistic may need.

use kgraph_core::Graph;
use kgraph_io::Network;
use kgraph_stats::weighted::EdgeLength;

use crate::{Error, Need};

pub(crate) fn require_edge_weights(graph: &Graph, needed_by: &str) -> Result<(), Error> {
    match graph.edge_weights() {
        Some(_) => Ok(()),
        None => Err(Error::needs(needed_by, Need::EdgeWeights)),
    }
}

pub(crate) fn require_unsigned(graph: &Graph, needed_by: &str) -> Result<(), Error> {
    if graph.is_signed() {
        return Err(Error::needs(needed_by, Need::PositiveWeights));
    }
    Ok(())
}

/// Whether the edges have weights, and all are whole numbers above 0.
pub(crate) fn has_counts(graph: &Graph) -> bool {
    let is_count = |&weight: &f64| weight >= 1.0 && weight.fract() == 0.0;
    graph.edge_weights().is_some_and(|weights| weights.iter().all(is_count))
}

/// The same edges, each as strong as it is short.
pub(crate) fn with_inverse_weights(graph: &Graph) -> Graph {
    let Some(lengths) = graph.edge_weights() else { return graph.clone() };
    let strengths = lengths.iter().map(|length| length.recip().min(f64::MAX)).collect();
    graph.clone().with_edge_weights(strengths).unwrap_or_else(|_| graph.clone())
}

/// The network with strengths of ties as its weights, if it has lengths.
pub(crate) fn lengths_as_ties(network: &Network) -> Option<Network> {
    network.nodes.weights_are_lengths().then(|| {
        let mut nodes = network.nodes.clone();
        nodes.set_weights_are_lengths(false);
        Network { graph: with_inverse_weights(&network.graph), nodes }
    })
}

/// How long the network's edges are, unless a statistic says otherwise.
pub(crate) fn usual_length(network: &Network) -> EdgeLength {
    if network.nodes.weights_are_lengths() { EdgeLength::Weight } else { EdgeLength::Inverse }
}

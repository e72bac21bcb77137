//! The kinds of edge weights that a model or statistic may need.

use kgraph_core::Graph;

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

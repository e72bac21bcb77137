//! The kinds of edge weights that a model or statistic may need.

use kgraph_core::Graph;

use crate::Error;

pub(crate) fn require_edge_weights(graph: &Graph, needed_by: &str) -> Result<(), Error> {
    match graph.edge_weights() {
        Some(_) => Ok(()),
        None => Err(Error::Unsuitable(format!(
            "{needed_by} needs edge weights, and the network has none; read it with ‹edge-weights›"
        ))),
    }
}

pub(crate) fn require_unsigned(graph: &Graph, needed_by: &str) -> Result<(), Error> {
    if graph.is_signed() {
        return Err(Error::Unsuitable(format!(
            "{needed_by} needs positive edge weights; ‹threshold = 0› leaves out the negative ones"
        )));
    }
    Ok(())
}

/// Whether the edges have weights, and all are whole numbers above 0.
pub(crate) fn has_counts(graph: &Graph) -> bool {
    let is_count = |&weight: &f64| weight >= 1.0 && weight.fract() == 0.0;
    graph.edge_weights().is_some_and(|weights| weights.iter().all(is_count))
}

//! Which models and statistics need edge weights, and of what kind.

use kgraph_core::Graph;

use crate::statistic::info_of;
use crate::{Error, ModelSpec, survey};

/// Whether any of these models or statistics needs edge weights, so that a front end can read them
/// unasked. Unknown names need none.
///
/// ```
/// use kgraph_null::needs_edge_weights;
///
/// assert!(needs_edge_weights(&["config"], &["weighted-path-length:log"]));
/// assert!(!needs_edge_weights(&["config"], &["pagerank"]));
/// ```
pub fn needs_edge_weights(models: &[impl AsRef<str>], statistics: &[impl AsRef<str>]) -> bool {
    let of_model = |name: &str| ModelSpec::new(name).info().is_ok_and(|i| i.needs_edge_weights);
    let of_statistic = |name: &str| {
        info_of(name).is_ok_and(|info| info.needs_edge_weights) || survey::needs_edge_weights(name)
    };
    models.iter().any(|name| of_model(name.as_ref()))
        || statistics.iter().any(|name| of_statistic(name.as_ref()))
}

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

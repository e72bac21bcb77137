//! Directed tables of counts. An arc of weight `w` is `w` units, each with a tail and a head.

mod cells;
mod units;

use std::sync::Arc;

use kgraph_core::{Direction, Graph, NodeId};

use crate::part::Part;
use crate::{ChainError, Sampler};
use cells::Cells;
use units::Units;

/// Limits on what a state holds: each unit, or else each cell.
const MOST_UNITS: u64 = 1 << 25;
const MOST_CELLS: u64 = 1 << 25;
/// Larger sums of weights would be rounded.
const MOST_UNITS_IN_CELLS: u64 = (1 << 53) - 1;
/// Redrawing a cell costs about as much as moving this many units.
const UNITS_PER_CELL: u64 = 8;

/// Samples directed graphs whose edge weights are counts, with each node's sums out and in as in
/// `graph`. In the limit, each matching of the units that makes no loop is equally likely, which
/// favours even tables. A sweep is one proposal for each unit, or where the counts are large, one
/// trade of all its units for each node.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let graph = Graph::weighted(4, Direction::Directed, vec![((0, 1), 5.0), ((2, 3), 3.0)])?;
/// let sampler = kgraph_mcmc::keeping_arc_counts(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(sample.in_strengths(), graph.in_strengths());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_arc_counts(graph: &Graph) -> Result<Sampler, ChainError> {
    if !graph.is_directed() {
        return Err(ChainError::Undirected);
    }
    let weights = graph.edge_weights().ok_or(ChainError::NoEdgeWeights)?;
    let are_counts = weights.iter().all(|&weight| weight >= 1.0 && weight.fract() == 0.0);
    let total: f64 = weights.iter().sum();
    // The choice of chain rests on the sums alone, which all graphs of the space share.
    let cell_count = Cells::count_in(graph);
    let most_units = if cell_count <= MOST_CELLS { MOST_UNITS_IN_CELLS } else { MOST_UNITS };
    if !are_counts || total > most_units as f64 {
        return Err(ChainError::NotCounts(most_units));
    }
    // Where one node is an end of every arc, all others must send to it and receive from it.
    let is_center = |node: NodeId| graph.edges().iter().all(|&(u, v)| u == node || v == node);
    if graph.edges().first().is_none_or(|&(u, v)| is_center(u) || is_center(v)) {
        return Ok(Sampler::around(graph.clone(), Vec::new()));
    }
    let part: Arc<dyn Part> = if total > (UNITS_PER_CELL * cell_count).min(MOST_UNITS) as f64 {
        Arc::new(Cells::of(graph))
    } else {
        Arc::new(Units::of(graph))
    };
    let none = Graph::weighted(graph.node_count(), Direction::Directed, Vec::new())?;
    Ok(Sampler::around(none, vec![part]))
}

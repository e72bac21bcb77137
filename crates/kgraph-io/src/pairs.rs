//! Edges that are in memory already, under the rules for those of a file.

use kgraph_core::{Direction, Dropped, Edge, Graph, GraphError, Remark};

use crate::direction::{PairOrder, Pairs};
use crate::error::Parsed;
use crate::{Nodes, ReadError};

/// A graph from pairs of nodes, with what was dropped and remarks for the user.
///
/// Loops, repeats, weights of 0 and pairs that are listed both ways are treated as in a file.
/// `weights` has a finite number for each pair. `wanted` overrides the direction.
///
/// ```
/// use kgraph_io::{Nodes, PairOrder, prepare::from_pairs};
///
/// let nodes = Nodes::numbered(3);
/// let pairs = vec![(0, 1), (1, 0), (1, 2), (1, 2)];
/// let (graph, ..) = from_pairs(&nodes, pairs.clone(), None, PairOrder::Cells, None)?;
/// assert!(graph.is_directed());
///
/// let weights = Some(vec![2.0, 2.0, 1.0, 4.0]);
/// let (graph, ..) = from_pairs(&nodes, pairs, weights, PairOrder::Unstated, None)?;
/// assert_eq!(graph.edge_weights(), Some(&[2.0, 5.0][..]));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn from_pairs(
    nodes: &Nodes,
    pairs: Vec<Edge>,
    weights: Option<Vec<f64>>,
    order: PairOrder,
    wanted: Option<Direction>,
) -> Result<(Graph, Dropped, Vec<Remark>), ReadError> {
    let mut notes = Vec::new();
    let (graph, dropped) = check(nodes, &pairs, weights.as_deref())
        .and_then(|()| Pairs::new(pairs, weights, order).into_graph(nodes, wanted, &mut notes))
        .map_err(|error| error.in_file("the network"))?;
    Ok((graph, dropped, notes))
}

/// Refuses what building the graph would pass over: it drops pairs of weight 0 unseen.
fn check(nodes: &Nodes, pairs: &[Edge], weights: Option<&[f64]>) -> Parsed<()> {
    let Some(weights) = weights else { return Ok(()) };
    if weights.len() != pairs.len() {
        return Err(GraphError::WeightCount { weights: weights.len(), edges: pairs.len() }.into());
    }
    let weightless = pairs.iter().zip(weights).filter(|&(_, &weight)| weight == 0.0);
    Graph::simplified(
        nodes.len(),
        Direction::Directed,
        weightless.map(|(&pair, _)| pair).collect(),
    )?;
    Ok(())
}

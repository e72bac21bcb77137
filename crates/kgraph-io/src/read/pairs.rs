//! Edges with weights that are in memory already, under the rules for those of a file.

use kgraph_core::{Direction, Dropped, Edge, Graph};

use crate::direction::Listing;
use crate::weighted_direction::Settlement;
use crate::{Nodes, ReadError};

/// What the order of a pair's two nodes means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairOrder {
    /// Nothing says, so the pairs are undirected unless their weights contradict that.
    Unstated,
    /// The pairs are arcs, or edges.
    Stated(Direction),
    /// They are the row and the column of a matrix, which is directed unless it is symmetric.
    Cells,
}

/// A graph from pairs with finite weights, with the loops that were dropped and notes for the user.
///
/// Repeats, zeros and pairs that are listed both ways are treated as in a file. `wanted` overrides
/// the direction.
///
/// ```
/// use kgraph_io::{Nodes, PairOrder, from_weighted_pairs};
///
/// let pairs = vec![((0, 1), 2.0), ((1, 0), 2.0), ((1, 2), 1.0), ((1, 2), 4.0)];
/// let (graph, ..) = from_weighted_pairs(&Nodes::numbered(3), pairs, PairOrder::Unstated, None)?;
/// assert_eq!(graph.edge_weights(), Some(&[2.0, 5.0][..]));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn from_weighted_pairs(
    nodes: &Nodes,
    pairs: Vec<(Edge, f64)>,
    order: PairOrder,
    wanted: Option<Direction>,
) -> Result<(Graph, Dropped, Vec<String>), ReadError> {
    let listing = match order {
        PairOrder::Unstated => Listing::Unstated,
        PairOrder::Stated(direction) => Listing::Stated(direction),
        PairOrder::Cells => Listing::Cells,
    };
    let mut notes = Vec::new();
    let settled =
        Settlement::new(&nodes.names, wanted, &mut notes).settle(pairs, Vec::new(), listing);
    let (graph, dropped) = settled.map_err(|fault| fault.in_file("the network"))?;
    Ok((graph, dropped, crate::error::messages(&notes)))
}

//! Graphs that keep their degrees, their set of edge weights and, to within a ratio, their strengths.
//!
//! Each weight stays with its number in a sorted list, and a state says which two nodes it joins.
//! A sweep makes moves between edges of similar weight (`switch`), trades between nodes of similar
//! strength (`trade`), and now and then a leap (`walk`).

mod bins;
mod space;
mod switch;
#[cfg(test)]
mod tests;
mod trade;
mod trial;
mod walk;

use std::sync::Arc;

use kgraph_core::{Direction, Edge, Graph, NodeId};

use crate::error::require_color_per_node;
use crate::part::Part;
use crate::{ChainError, Sampler};
pub(crate) use bins::Room;
use space::Space;
pub(crate) use space::nearby;
use walk::Started;

/// Samples simple graphs with the degrees and the set of edge weights of `graph`, in which each
/// node's strength stays in its bin. Uniform in the limit.
///
/// A bin ends `ratio` times as high as it begins. The mean strength lies in the middle of one, so
/// the unit of the weights makes no difference.
///
/// A directed graph keeps out- and in-strengths, and a signed one its positive and negative degrees
/// and strengths apart. An infinite `ratio` leaves the strengths free. With `sides`, which are 0 or
/// not for each node, every edge stays between them and the arcs of each way keep their own weights.
///
/// The default length comes from a trial run, which costs as much as a sample.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![((0, 1), 10.0), ((2, 3), 10.2), ((1, 2), 1.0), ((3, 4), 5.0)];
/// let graph = Graph::weighted(5, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_strengths(&graph, 1.1, None)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// for (new, old) in sample.strengths().into_iter().zip(graph.strengths()) {
///     assert!(new < 1.1 * old && old < 1.1 * new);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_strengths(
    graph: &Graph,
    ratio: f64,
    sides: Option<&[u32]>,
) -> Result<Sampler, ChainError> {
    let (direction, groups) = independent_groups(graph, ratio, sides)?;
    let mut fixed = Vec::new();
    let mut parts = Vec::<Arc<dyn Part>>::new();
    for edges in groups {
        if edges.len() < 2 {
            fixed.extend(edges);
        } else {
            let (space, ends) = Space::new(graph.node_count(), direction, edges, ratio);
            parts.push(Arc::new(Started::new(space, ends)));
        }
    }
    Ok(Sampler::around(Graph::weighted(graph.node_count(), graph.direction(), fixed)?, parts))
}

/// For each node, a list of numbers that two nodes share exactly if [`keeping_strengths`] puts
/// their strengths in the same bins.
#[doc(hidden)]
pub fn strength_bins(
    graph: &Graph,
    ratio: f64,
    sides: Option<&[u32]>,
) -> Result<Vec<Vec<u64>>, ChainError> {
    let of_node = |accounts: &Accounts| {
        accounts.as_flattened().iter().map(|[low, _]| low.to_bits()).collect()
    };
    Ok(Bins::new(graph, ratio, sides)?.0.iter().map(of_node).collect())
}

/// The bounds of one node's strengths: out and in, and within each positive and negative.
type Accounts = [[[f64; 2]; 2]; 2];

/// The bins of [`keeping_strengths`], node by node.
pub(crate) struct Bins(Vec<Accounts>);

impl Bins {
    pub(crate) fn new(
        graph: &Graph,
        ratio: f64,
        sides: Option<&[u32]>,
    ) -> Result<Self, ChainError> {
        let (direction, groups) = independent_groups(graph, ratio, sides)?;
        let mut bins = vec![[[[f64::NEG_INFINITY, f64::INFINITY]; 2]; 2]; graph.node_count()];
        for edges in groups.into_iter().filter(|edges| !edges.is_empty()) {
            let (space, ends) = Space::new(graph.node_count(), direction, edges, ratio);
            for (edge, nodes) in ends.into_iter().enumerate() {
                for (end, node) in nodes.into_iter().enumerate() {
                    let way = if graph.is_directed() { end } else { 0 };
                    let sign = space.sign(edge);
                    bins[node as usize][way][sign] = space.bounds[space.account(node, end, sign)];
                }
            }
        }
        Ok(Self(bins))
    }

    pub(crate) fn of(&self, node: NodeId, is_head: bool, sign: usize) -> [f64; 2] {
        self.0[node as usize][usize::from(is_head)][sign]
    }

    pub(crate) fn least_strength(&self, node: NodeId) -> f64 {
        self.0[node as usize].as_flattened().iter().map(|[low, _]| low.max(0.0)).sum()
    }
}

type WeightedEdges = Vec<(Edge, f64)>;

/// The groups of edges that exchange ends and weights among themselves.
fn independent_groups(
    graph: &Graph,
    ratio: f64,
    sides: Option<&[u32]>,
) -> Result<(Direction, Vec<WeightedEdges>), ChainError> {
    if ratio.is_nan() || ratio <= 1.0 {
        return Err(ChainError::Ratio(ratio));
    }
    if graph.edge_weights().is_none_or(|weights| weights.contains(&0.0)) {
        return Err(ChainError::NoEdgeWeights);
    }
    Ok(match sides {
        None => (graph.direction(), vec![graph.weighted_edges().collect()]),
        Some(sides) => (Direction::Directed, crossings(graph, sides)?),
    })
}

/// The arcs that leave each side. Undirected edges all count as leaving the first.
fn crossings(graph: &Graph, sides: &[u32]) -> Result<Vec<WeightedEdges>, ChainError> {
    require_color_per_node(graph, sides)?;
    let mut ways = vec![Vec::new(), Vec::new()];
    for ((u, v), weight) in graph.weighted_edges() {
        match (sides[u as usize] == 0, sides[v as usize] == 0) {
            (true, false) => ways[0].push(((u, v), weight)),
            (false, true) if graph.is_directed() => ways[1].push(((u, v), weight)),
            (false, true) => ways[0].push(((v, u), weight)),
            _ => return Err(ChainError::EdgeWithinSide((u, v))),
        }
    }
    Ok(ways)
}

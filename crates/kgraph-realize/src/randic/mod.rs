mod anneal;

use kgraph_core::{Cancel, Cancelled, Direction, Graph, NodeId, Stream};
use kgraph_decomp::Components;

use crate::degrees::checked_edge_count;
use crate::directed::Stubs;
use crate::levels::Levels;
use crate::output::finish;
use crate::{Realizations, SequenceError, check_connected, realize_degrees};

/// By default, enumeration may list graphs with about this many edges in all.
const EDGE_BUDGET: usize = 5_000_000;
/// Beyond this many edges, even finding that there is no second graph can be slow.
const MAX_ENUMERATED_EDGES: usize = 2_000;

/// The sum over the edges of `(degree(u) · degree(v))^alpha`, with direction ignored. Randić (1975)
/// used `alpha` = −1/2. O(n + m).
///
/// ```
/// let star = kgraph_realize::realize_degrees(&[4, 1, 1, 1, 1])?;
/// assert_eq!(kgraph_realize::randic_index(&star, -0.5), 2.0);
/// # Ok::<(), kgraph_realize::SequenceError>(())
/// ```
pub fn randic_index(graph: &Graph, alpha: f64) -> f64 {
    let graph = graph.to_undirected();
    index_of(&graph, &powers(&graph.degrees(), alpha))
}

fn powers(degrees: &[u32], alpha: f64) -> Vec<f64> {
    degrees.iter().map(|&degree| f64::from(degree).powf(alpha)).collect()
}

fn index_of(graph: &Graph, powers: &[f64]) -> f64 {
    graph.edges().iter().fold(0.0, |sum, &(u, v)| sum + powers[u as usize] * powers[v as usize])
}

/// A search for the graph with given degrees whose [`randic_index`] is largest.
///
/// It is **exact** when enumeration, which skips most relabellings, ends within its budget.
/// Otherwise it is a **heuristic**: simulated annealing over edge switches.
///
/// ```
/// use kgraph_core::{Cancel, Stream};
///
/// // Of the two methylpentanes, 3-methylpentane has the larger index.
/// let search = kgraph_realize::RandicSearch::connected(&[3, 2, 2, 1, 1, 1], -0.5)?;
/// let best = search.run(&mut Stream::new(7, 0), &Cancel::new())?;
/// assert!(best.is_exact && (best.index - 2.808).abs() < 1e-3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RandicSearch {
    /// The search numbers the nodes with edges by descending degree, which puts twins side by
    /// side.
    degrees: Vec<u32>,
    powers: Vec<f64>,
    order: Vec<NodeId>,
    /// A connected realization, if only those count.
    connected: Option<Graph>,
    max_graphs: u64,
}

/// The best graph that a [`RandicSearch`] found.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RandicMaximum {
    /// The graph.
    pub graph: Graph,
    /// Its Randić index.
    pub index: f64,
    /// Whether enumeration has shown that no graph is better.
    pub is_exact: bool,
}

impl RandicSearch {
    /// A search among all graphs with these degrees.
    ///
    /// # Errors
    /// Where [`check_degrees`](crate::check_degrees) fails, or `alpha` puts the index out of range.
    pub fn new(degrees: &[u32], alpha: f64) -> Result<Self, SequenceError> {
        let edge_count = checked_edge_count(degrees)?;
        let levels = Levels::new(degrees);
        let order = levels.order(degrees);
        let degrees = levels.sorted[..levels.at_least[1] as usize].to_vec();
        let powers = powers(&degrees, alpha);
        let in_range = |power: &f64| (power * power * 2.0 * edge_count as f64).is_normal();
        if !alpha.is_finite() || !powers.iter().all(in_range) {
            return Err(SequenceError::BadExponent { alpha });
        }
        let is_small = edge_count <= MAX_ENUMERATED_EDGES;
        let max_graphs = if is_small { (EDGE_BUDGET / edge_count.max(1)) as u64 } else { 0 };
        Ok(Self { degrees, powers, order, connected: None, max_graphs })
    }

    /// A search among the connected graphs with these degrees.
    ///
    /// # Errors
    /// Where [`check_connected`] fails, or `alpha` puts the index out of range.
    pub fn connected(degrees: &[u32], alpha: f64) -> Result<Self, SequenceError> {
        check_connected(degrees)?;
        let search = Self::new(degrees, alpha)?;
        Ok(Self { connected: Some(realize_degrees(&search.degrees)?), ..search })
    }

    /// Sets how many graphs to enumerate before turning to the heuristic. The default is 5·10⁶/m
    /// up to 2000 edges, and none beyond.
    #[must_use]
    pub fn with_max_graphs(self, max_graphs: u64) -> Self {
        Self { max_graphs, ..self }
    }

    /// Runs the search. An exact result does not depend on the stream.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn run(&self, stream: &mut Stream, cancel: &Cancel) -> Result<RandicMaximum, Cancelled> {
        let stubs = Stubs::undirected(&self.degrees);
        let mut graphs = Realizations::new(Direction::Undirected, stubs).skipping_twins();
        let mut best = self.connected.clone().map(|graph| (index_of(&graph, &self.powers), graph));
        let mut seen = 0;
        // The first graph joins large degrees to each other, which makes it a good start.
        while let Some(graph) = graphs.try_next(cancel)? {
            let index = index_of(&graph, &self.powers);
            if best.as_ref().is_none_or(|(record, _)| index > *record)
                && (self.connected.is_none() || Components::of(&graph).count() <= 1)
            {
                best = Some((index, graph));
            }
            seen += 1;
            if seen > self.max_graphs {
                break;
            }
        }
        let is_exact = seen <= self.max_graphs;
        let (_, mut graph) = best.expect("the degrees are realizable");
        if !is_exact {
            graph =
                anneal::improve(&graph, &self.powers, self.connected.is_some(), stream, cancel)?;
        }
        let index = index_of(&graph, &self.powers);
        let named = |node: NodeId| self.order[node as usize];
        let edges = graph.edges().iter().map(|&(u, v)| (named(u), named(v))).collect();
        let graph = finish(self.order.len(), Direction::Undirected, edges);
        Ok(RandicMaximum { graph, index, is_exact })
    }
}

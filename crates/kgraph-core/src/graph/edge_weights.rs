//! The optional weight of each edge.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Direction, Dropped, Edge, Graph, GraphError, NodeId, check_limits};

impl Graph {
    /// Builds a graph with edge weights from edges in any order, refusing loops and repeats.
    ///
    /// # Errors
    /// Where [`new`](Self::new) fails, and at a weight that is not finite.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let graph = Graph::weighted(3, Direction::Undirected, vec![((2, 1), 0.5), ((0, 1), 4.0)])?;
    /// assert_eq!(graph.edges(), [(0, 1), (1, 2)]);
    /// assert_eq!(graph.edge_weights(), Some(&[4.0, 0.5][..]));
    /// assert_eq!(graph.strengths(), [4.0, 4.5, 0.5]);
    /// # Ok::<(), kgraph_core::GraphError>(())
    /// ```
    pub fn weighted(
        node_count: usize,
        direction: Direction,
        mut edges: Vec<(Edge, f64)>,
    ) -> Result<Self, GraphError> {
        check_limits(node_count, edges.iter().map(|&(edge, _)| edge))?;
        sort(&mut edges, direction);
        let (edges, weights) = edges.into_iter().unzip();
        Self::new(node_count, direction, edges)?.with_edge_weights(weights)
    }

    /// Like [`weighted`](Self::weighted), but loops are dropped and the weights of repeats add up.
    /// Both are counted.
    ///
    /// # Errors
    /// Where [`simplified`](Self::simplified) fails, and at a weight that is not finite.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let listed = vec![((0, 1), 2.0), ((1, 0), 0.5)];
    /// let (graph, dropped) = Graph::weighted_simplified(2, Direction::Undirected, listed)?;
    /// assert_eq!(graph.edge_weights(), Some(&[2.5][..]));
    /// assert_eq!(dropped.duplicates, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weighted_simplified(
        node_count: usize,
        direction: Direction,
        mut edges: Vec<(Edge, f64)>,
    ) -> Result<(Self, Dropped), GraphError> {
        check_limits(node_count, edges.iter().map(|&(edge, _)| edge))?;
        let listed = edges.len();
        edges.retain(|&((u, v), _)| u != v);
        let self_loops = listed - edges.len();
        sort(&mut edges, direction);
        merge_repeats(&mut edges, |one, other| one + other);
        let dropped = Dropped { self_loops, duplicates: listed - self_loops - edges.len() };
        let (edges, weights) = edges.into_iter().unzip();
        Ok((Self::from_sorted(node_count, direction, edges).with_edge_weights(weights)?, dropped))
    }

    /// The same edges with a finite weight for each, in the order of [`edges`](Self::edges).
    ///
    /// # Errors
    /// If there are more or fewer weights than edges, or one is not finite.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// let weighted = path.with_edge_weights(vec![2.0, 5.0])?;
    /// assert_eq!(weighted.weighted_edges().last(), Some(((1, 2), 5.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_edge_weights(self, weights: Vec<f64>) -> Result<Self, GraphError> {
        if weights.len() != self.edges().len() {
            let weights = weights.len();
            let edges = self.edges().len();
            return Err(GraphError::WeightCount { weights, edges });
        }
        match weights.iter().position(|weight| !weight.is_finite()) {
            Some(index) => Err(GraphError::InvalidWeight(self.edges()[index])),
            None => Ok(Self { edge_weights: Some(Arc::new(weights)), ..self }),
        }
    }

    /// The same edges, with no weights.
    #[must_use]
    pub fn without_edge_weights(self) -> Self {
        Self { edge_weights: None, ..self }
    }

    /// The weight of each of the [`edges`](Self::edges), if the graph has weights.
    pub fn edge_weights(&self) -> Option<&[f64]> {
        self.edge_weights.as_deref().map(Vec::as_slice)
    }

    /// Each edge with its weight, which is 1 in a graph without any.
    pub fn weighted_edges(&self) -> impl ExactSizeIterator<Item = (Edge, f64)> + Clone {
        let weights = self.edge_weights();
        let weight = move |index: usize| weights.map_or(1.0, |weights| weights[index]);
        self.edges().iter().enumerate().map(move |(index, &edge)| (edge, weight(index)))
    }

    /// Whether some edge has a negative weight.
    pub fn is_signed(&self) -> bool {
        self.edge_weights().into_iter().flatten().any(|&weight| weight < 0.0)
    }

    /// Each node's sum of edge weights; in a directed graph, of the arcs in and out together.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::weighted(3, Direction::Undirected, vec![((0, 1), 2.0), ((1, 2), 5.0)])?;
    /// assert_eq!(path.strengths(), [2.0, 7.0, 5.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn strengths(&self) -> Vec<f64> {
        self.sum_at_ends(|(u, v)| [u, v])
    }

    /// The sum of the weights of each node's outgoing arcs; in an undirected graph, its strength.
    pub fn out_strengths(&self) -> Vec<f64> {
        if self.is_directed() { self.sum_at_ends(|(u, _)| [u]) } else { self.strengths() }
    }

    /// The sum of the weights of each node's incoming arcs; in an undirected graph, its strength.
    pub fn in_strengths(&self) -> Vec<f64> {
        if self.is_directed() { self.sum_at_ends(|(_, v)| [v]) } else { self.strengths() }
    }

    fn sum_at_ends<const N: usize>(&self, ends: impl Fn(Edge) -> [NodeId; N]) -> Vec<f64> {
        let mut sums = vec![0.0; self.node_count];
        for (edge, weight) in self.weighted_edges() {
            for node in ends(edge) {
                sums[node as usize] += weight;
            }
        }
        sums
    }

    /// Like [`to_undirected`](Self::to_undirected), but two opposite arcs give the lesser of their
    /// weights, as suits lengths.
    pub fn to_undirected_by_least_weight(&self) -> Cow<'_, Self> {
        if !self.is_directed() || self.edge_weights.is_none() {
            return self.to_undirected();
        }
        let mut edges: Vec<_> = self.weighted_edges().collect();
        sort(&mut edges, Direction::Undirected);
        merge_repeats(&mut edges, f64::min);
        Cow::Owned(self.undirected_with(edges))
    }

    fn undirected_with(&self, sorted: Vec<(Edge, f64)>) -> Self {
        let (edges, weights) = sorted.into_iter().unzip();
        let graph = Self::from_sorted(self.node_count, Direction::Undirected, edges);
        Self { edge_weights: Some(Arc::new(weights)), ..graph }
    }

    pub(super) fn with_opposite_weights_added(&self) -> Self {
        let mut edges: Vec<_> = self.weighted_edges().collect();
        sort(&mut edges, Direction::Undirected);
        merge_repeats(&mut edges, |one, other| (one + other).clamp(f64::MIN, f64::MAX));
        self.undirected_with(edges)
    }
}

/// Repeats go by weight, so that their sum does not depend on the order of the input.
fn sort(edges: &mut [(Edge, f64)], direction: Direction) {
    if direction == Direction::Undirected {
        for (edge, _) in edges.iter_mut() {
            *edge = (edge.0.min(edge.1), edge.0.max(edge.1));
        }
    }
    let key =
        |&((u, v), weight): &(Edge, f64)| (u64::from(u) << 32 | u64::from(v), weight.to_bits());
    edges.sort_unstable_by_key(key);
}

fn merge_repeats(sorted: &mut Vec<(Edge, f64)>, merge: impl Fn(f64, f64) -> f64) {
    sorted.dedup_by(|repeat, first| {
        let is_repeat = repeat.0 == first.0;
        if is_repeat {
            first.1 = merge(first.1, repeat.1);
        }
        is_repeat
    });
}

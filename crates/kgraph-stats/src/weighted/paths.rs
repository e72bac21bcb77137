use std::cmp::Reverse;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

use super::search::{LANES, Search};

/// How long an edge is, given its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum EdgeLength {
    /// `1 / w`, for positive weights.
    Inverse,
    /// `−ln w`, for weights above 0 and up to 1.
    NegativeLog,
    /// `w` itself, as for a road. Of two opposite arcs, the shorter counts where direction is ignored.
    Weight,
}

impl EdgeLength {
    /// `None` if an edge of this weight has no such length.
    pub(crate) fn of(self, weight: f64) -> Option<f64> {
        let length = match self {
            Self::Inverse => 1.0 / weight,
            Self::NegativeLog => 0.0 - libm::log(weight),
            Self::Weight => weight,
        };
        (0.0..f64::INFINITY).contains(&length).then_some(length)
    }
}

/// Shortest paths by edge weight, from a set of sources to the other nodes that they reach.
///
/// ```
/// use kgraph_stats::weighted::{EdgeLength, Paths};
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let edges = vec![((0, 1), 1.0), ((1, 2), 1.0), ((0, 2), 0.25)];
/// let triangle = Graph::weighted(3, Direction::Undirected, edges)?;
/// let paths = Paths::from_sources(&triangle, EdgeLength::Inverse, &[0], &Cancel::new())?;
/// assert_eq!(paths.and_then(|paths| paths.mean_length()), Some(1.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Paths {
    pairs: u64,
    joined_pairs: u64,
    length_sum: f64,
    inverse_sum: f64,
}

impl Paths {
    /// One search from each source, sixteen at a time. `None` if some edge has no such length. Ids that
    /// are not nodes are skipped.
    ///
    /// An edge that is longer than a path between its ends is dropped once a search has shown that.
    /// In real networks, most are.
    pub fn from_sources(
        graph: &Graph,
        length: EdgeLength,
        sources: &[NodeId],
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        let edges = match length {
            EdgeLength::Weight => graph.to_undirected_by_least_weight(),
            _ => graph.to_undirected(),
        };
        let Some(mut search) = Search::new(&edges, length) else { return Ok(None) };
        let mut sources: Vec<NodeId> =
            sources.iter().copied().filter(|source| graph.nodes().contains(source)).collect();
        sources.sort_by_key(|&source| Reverse(search.degree(source)));
        let mut paths = Self::default();
        for together in sources.chunks(LANES) {
            search.run(together, cancel)?;
            let (joined_pairs, length_sum, inverse_sum) = search.sums(together);
            paths.pairs += together.len() as u64 * (graph.node_count() as u64 - 1);
            paths.joined_pairs += joined_pairs;
            paths.length_sum += length_sum;
            paths.inverse_sum += inverse_sum;
            search.drop_detours(together);
        }
        Ok(Some(paths))
    }

    /// The mean distance from a source to another node that it reaches.
    pub fn mean_length(&self) -> Option<f64> {
        (self.joined_pairs > 0).then(|| self.length_sum / self.joined_pairs as f64)
    }

    /// The mean of one over the distance from a source to another node, which is 0 for one out of
    /// reach (Latora and Marchiori 2001).
    pub fn efficiency(&self) -> Option<f64> {
        Some(self.inverse_sum / self.pairs as f64).filter(|mean| mean.is_finite())
    }
}

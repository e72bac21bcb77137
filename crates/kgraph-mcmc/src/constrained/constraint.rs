//! What a caller implements to add a constraint.

use kgraph_core::{Edge, NodeId};

use super::space::Space;
use super::state::{State, Tie};

/// Something more for samples to keep. Add it with [`Constraints::and`](crate::Constraints::and).
///
/// Say it by classes where you can, which is faster. This one keeps the number of edges between
/// nodes whose ages differ by under five years:
///
/// ```
/// use kgraph_mcmc::{Cancel, Constraint, Constraints, Direction, Edge, Graph, RunLength, Stream};
///
/// struct Peers([u32; 6]);
///
/// impl Constraint for Peers {
///     fn class(&self, (u, v): Edge) -> u64 {
///         u64::from(self.0[u as usize].abs_diff(self.0[v as usize]) < 5)
///     }
/// }
///
/// let graph = Graph::new(6, Direction::Undirected, vec![(0, 1), (2, 3), (1, 4), (3, 5)])?;
/// let ages = [20, 22, 24, 26, 40, 50];
/// let sampler = Constraints::new().and(Peers(ages)).keeping_degrees(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(sample.edges().iter().map(|&edge| Peers(ages).class(edge)).sum::<u64>(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Constraint: Send + Sync {
    /// The class of a pair of nodes. Each class keeps its number of edges. An undirected pair has
    /// its smaller node first.
    ///
    /// For p-values to hold, this must not depend on the observed edges.
    fn class(&self, _pair: Edge) -> u64 {
        0
    }

    /// Whether the graph after a change is acceptable, given that it was before. The answer must
    /// depend on that graph alone, or samples will not be uniform.
    fn allows(&self, _change: &Change<'_>) -> bool {
        true
    }
}

/// A move that keeps every class, as [`Constraint::allows`] is asked about it.
pub struct Change<'a> {
    space: &'a Space,
    state: &'a State,
    removed: Vec<Edge>,
    added: Vec<Edge>,
}

impl<'a> Change<'a> {
    /// `state` has the ties `after` in place of those `before`.
    pub(super) fn new(space: &'a Space, state: &'a State, before: &[Tie], after: &[Tie]) -> Self {
        let [before, after] = [before, after].map(|ties| {
            let mut edges = Vec::from_iter(ties.iter().flat_map(|&tie| space.edges_of(tie)));
            edges.sort_unstable();
            edges
        });
        let only_in = |edges: &[Edge], others: &[Edge]| {
            edges.iter().copied().filter(|edge| others.binary_search(edge).is_err()).collect()
        };
        Self { space, state, removed: only_in(&before, &after), added: only_in(&after, &before) }
    }

    /// The edges that have gone.
    pub fn removed(&self) -> &[Edge] {
        &self.removed
    }

    /// The edges that have come.
    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The nodes that `node` is now joined to, or in a directed graph has an arc to, in any order.
    pub fn neighbors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let Self { space, state, .. } = *self;
        let number = space.numbers.get(node as usize).copied();
        let rows = number.into_iter().flat_map(move |number| {
            space.kinds.leading_out().map(move |kind| space.row(kind, number))
        });
        rows.flatten().map(move |end| space.labels[state.far[end] as usize])
    }
}

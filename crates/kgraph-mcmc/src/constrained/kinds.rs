//! The kinds of edge end. Each node keeps its number of each kind.

use std::ops::Range;

use kgraph_core::Graph;

/// Which way a tie leads from one of its ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Out,
    In,
    /// An undirected edge, or a mutual pair.
    Both,
}

/// Kinds are numbered, way by way and within each sign by sign.
#[derive(Clone, Copy)]
pub(super) struct Kinds {
    ways: &'static [Way],
    pub(super) sign_count: usize,
}

const WITH_MUTUAL_PAIRS: &[Way] = &[Way::Out, Way::In, Way::Both];

impl Kinds {
    pub(super) fn plain(graph: &Graph) -> Self {
        let ways: &[Way] = if graph.is_directed() { &[Way::Out, Way::In] } else { &[Way::Both] };
        Self { ways, sign_count: 1 }
    }

    pub(super) fn by_sign(graph: &Graph) -> Self {
        Self { sign_count: 1 + usize::from(graph.is_signed()), ..Self::plain(graph) }
    }

    pub(super) fn with_mutual_pairs() -> Self {
        Self { ways: WITH_MUTUAL_PAIRS, sign_count: 1 }
    }

    #[inline(always)]
    pub(super) fn has_mutual_pairs(self) -> bool {
        self.ways.len() == WITH_MUTUAL_PAIRS.len()
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        self.ways.len() * self.sign_count
    }

    #[inline(always)]
    pub(super) fn way(self, kind: usize) -> Way {
        self.ways[kind >> (self.sign_count - 1)]
    }

    /// 0 for positive, and 1 for negative.
    #[inline(always)]
    pub(super) fn sign(self, kind: usize) -> usize {
        kind & (self.sign_count - 1)
    }

    /// The kind of a tie's other end.
    #[inline(always)]
    pub(super) fn opposite(self, kind: usize) -> usize {
        match self.way(kind) {
            Way::Out => kind + self.sign_count,
            Way::In => kind - self.sign_count,
            Way::Both => kind,
        }
    }

    /// The kinds of which a node has at most one tie to each other node. They are a *layer*.
    #[inline(always)]
    pub(super) fn layer(self, kind: usize) -> Range<usize> {
        if self.has_mutual_pairs() {
            return 0..self.count();
        }
        let first = kind - self.sign(kind);
        first..first + self.sign_count
    }

    /// Those by which ties are listed: all but the heads of single arcs.
    pub(super) fn leading_out(self) -> impl Iterator<Item = usize> {
        (0..self.count()).filter(move |&kind| self.way(kind) != Way::In)
    }

    /// The kind at the first node of an edge, or `None` for the second arc of a mutual pair.
    pub(super) fn of_edge(self, graph: &Graph, (u, v): (u32, u32), weight: f64) -> Option<usize> {
        if self.has_mutual_pairs() && graph.has_edge(v, u) {
            return (u < v).then_some(self.count() - 1);
        }
        Some(self.sign(usize::from(weight < 0.0)))
    }
}

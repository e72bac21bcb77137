//! The one place that decides whether a graph is directed, from what its source says and what the
//! user asks.
//!
//! [`Rule::of`] makes the decision. The two submodules carry it out, and differ in what becomes of
//! a pair that is listed twice: without weights it is dropped, and with weights it adds up.

mod unweighted;
mod weighted;

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph, Remark};
use kgraph_network::phrases::{counted, shown};
use kgraph_table::headings::imply_direction;

use crate::Nodes;
use crate::error::Parsed;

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
    /// A comment says "directed", as SNAP's do even for undirected graphs listed both ways.
    #[doc(hidden)]
    ClaimedArcs,
    /// Neighbour lists: undirected, and an edge seen from both ends is no repeat.
    #[doc(hidden)]
    Neighbors,
    /// Neighbour lists in a format that is undirected by definition.
    #[doc(hidden)]
    StatedNeighbors,
}

/// The pairs of nodes as their source lists them.
pub(crate) struct Pairs {
    /// The pairs whose order means what `order` says.
    pub(crate) links: Vec<Edge>,
    /// Edges that are undirected whatever `order` says.
    pub(crate) two_way: Vec<Edge>,
    /// The weights of `links`, and those of `two_way`.
    pub(crate) weights: Option<[Vec<f64>; 2]>,
    pub(crate) order: PairOrder,
}

impl Pairs {
    /// Pairs that are all of one kind.
    pub(crate) fn new(links: Vec<Edge>, weights: Option<Vec<f64>>, order: PairOrder) -> Self {
        let weights = weights.map(|weights| [weights, Vec::new()]);
        Self { links, two_way: Vec::new(), weights, order }
    }

    /// Lists the two nodes of each undirected edge in one order, so that the weights of parallel
    /// edges add up, and none is taken for an edge that is seen from its other end.
    pub(crate) fn forget_order_of_edges(&mut self) {
        if self.weights.is_none() {
            return;
        }
        let are_edges = self.order == PairOrder::Stated(Undirected);
        let undirected_links = self.links.iter_mut().filter(|_| are_edges);
        for edge in undirected_links.chain(&mut self.two_way) {
            *edge = (edge.0.min(edge.1), edge.0.max(edge.1));
        }
    }

    /// Builds the graph. `wanted` is the user's word, which overrides the source's.
    pub(crate) fn into_graph(
        mut self,
        nodes: &Nodes,
        wanted: Option<Direction>,
        notes: &mut Vec<Remark>,
    ) -> Parsed<(Graph, Dropped)> {
        if self.links.is_empty() && !self.two_way.is_empty() {
            let weights = self.weights.map(|[_, of_two_way]| of_two_way);
            self = Self::new(self.two_way, weights, PairOrder::Stated(Undirected));
        }
        let rule = Rule::of(&self, wanted);
        match self.weights.take() {
            None => unweighted::build(self, rule, nodes.len(), notes),
            Some(weights) => weighted::build(self, weights, rule, nodes, notes),
        }
    }
}

/// How pairs become a graph.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Arcs,
    Edges,
    /// Edges for want of any word on it, so signs of direction are reported.
    AssumedEdges,
    /// Each edge becomes two arcs.
    EdgesAsArcs,
    ArcsUnlessSymmetric,
    /// Arcs and edges together, in a graph of this direction.
    Mixed(Direction),
}

impl Rule {
    fn of(pairs: &Pairs, wanted: Option<Direction>) -> Self {
        if !pairs.two_way.is_empty() {
            return Self::Mixed(wanted.unwrap_or(Directed));
        }
        match (pairs.order, wanted) {
            (PairOrder::Stated(Undirected), Some(Directed)) => Self::EdgesAsArcs,
            (_, Some(Directed)) | (PairOrder::Stated(Directed), None) => Self::Arcs,
            (_, Some(Undirected)) | (PairOrder::Stated(Undirected), None) => Self::Edges,
            (PairOrder::ClaimedArcs | PairOrder::Cells, None) => Self::ArcsUnlessSymmetric,
            (PairOrder::StatedNeighbors, None) if pairs.weights.is_some() => Self::Edges,
            (PairOrder::Unstated | PairOrder::Neighbors | PairOrder::StatedNeighbors, None) => {
                Self::AssumedEdges
            }
        }
    }
}

fn note_on_edges_as_arcs() -> Remark {
    let note = "the file is undirected, so ‹direction = directed› made two arcs of each edge";
    Remark::note("edges-made-arcs", note)
}

fn note_on_mixture(edges: &Graph) -> Remark {
    let count = counted(edges.edge_count(), "undirected edge");
    let note = format!("the file mixes arcs with {count}, each read as two arcs");
    Remark::note("mixed-directions", note)
}

/// Some pairs listed both ways and others not is the mark of a directed graph.
fn note_on_mutual(mutual: usize, graph: &Graph) -> Option<Remark> {
    let all = graph.edge_count();
    (mutual > 0 && mutual < all).then(|| {
        let note = format!(
            "read as undirected, though the file lists {mutual} of its {all} pairs both ways and \
             the rest one way; ‹direction = directed› keeps them as arcs"
        );
        Remark::note("assumed-undirected", note)
    })
}

/// Headings such as `sender` and `receiver` are the mark of a directed graph too.
pub(crate) fn note_on_headings([source, target]: &[String; 2]) -> Option<Remark> {
    imply_direction(source, target).then(|| {
        let (source, target) = (shown(source), shown(target));
        let note = format!(
            "read as undirected, though the headings {source} and {target} suggest a direction; \
             ‹direction = directed› reads arcs"
        );
        Remark::note("assumed-undirected", note)
    })
}

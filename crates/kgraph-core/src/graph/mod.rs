mod edge_weights;
mod neighbors;

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::sort::sort_edges;
use crate::{Adjacency, Edge, NodeId};

/// Whether edges have a direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Direction {
    /// `(u, v)` and `(v, u)` are the same edge.
    Undirected,
    /// `(u, v)` and `(v, u)` are two arcs.
    Directed,
}

/// Why a list of edges is not a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// More than [`Graph::MAX_NODES`] nodes.
    #[error("{0} nodes are more than the limit of {max}", max = Graph::MAX_NODES)]
    TooManyNodes(usize),
    /// More than [`Graph::MAX_EDGES`] edges.
    #[error("{0} edges are more than the limit of {max}", max = Graph::MAX_EDGES)]
    TooManyEdges(usize),
    /// An id that is not below the node count.
    #[error("node {node} does not exist in a graph of {node_count} nodes")]
    NoSuchNode {
        /// The id at fault.
        node: NodeId,
        /// How many nodes the graph has.
        node_count: usize,
    },
    /// An edge from a node to itself.
    #[error("node {0} has an edge to itself")]
    SelfLoop(NodeId),
    /// An edge that is listed twice.
    #[error("the edge {0:?} is listed twice")]
    RepeatedEdge(Edge),
    /// An edge whose weight is infinite or not a number.
    #[error("the weight of the edge {0:?} is not a finite number")]
    InvalidWeight(Edge),
    /// A list of weights that does not fit the edges.
    #[error("{weights} weights were given for {edges} edges")]
    WeightCount {
        /// The length of the list.
        weights: usize,
        /// How many edges the graph has.
        edges: usize,
    },
}

/// What [`Graph::simplified`] left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Dropped {
    /// Edges from a node to itself, each listing counted.
    pub self_loops: usize,
    /// Listings of an edge after its first.
    pub duplicates: usize,
}

impl Dropped {
    /// A sentence for the user, unless nothing was dropped.
    pub fn note(self) -> Option<String> {
        let counted = [(self.self_loops, "self-loop"), (self.duplicates, "repeated edge")];
        let phrase = |(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let phrases: Vec<String> =
            counted.into_iter().filter(|&(count, _)| count > 0).map(phrase).collect();
        (!phrases.is_empty()).then(|| format!("dropped {}", phrases.join(" and ")))
    }

    /// The same sentence, with the code `dropped-edges`.
    pub fn remark(self) -> Option<crate::Remark> {
        self.note().map(|message| crate::Remark::note("dropped-edges", message))
    }
}

/// A simple graph, undirected or directed, on the nodes `0..node_count`.
///
/// It may have [edge weights](Self::edge_weights). Two graphs are equal only if those are too.
/// A graph never changes, so its clones share its memory.
#[derive(Clone, Debug)]
pub struct Graph {
    node_count: usize,
    direction: Direction,
    structure: Arc<Structure>,
    edge_weights: Option<Arc<Vec<f64>>>,
}

#[derive(Debug)]
struct Structure {
    edges: Vec<Edge>,
    adjacency: OnceLock<Adjacency>,
}

impl Graph {
    /// The most nodes a graph can have. The ids above it are free for use as markers.
    pub const MAX_NODES: usize = i32::MAX as usize;
    /// The most edges a graph can have, so that edge ends can be counted in 32 bits.
    pub const MAX_EDGES: usize = i32::MAX as usize;

    /// Builds a graph from edges in any order, refusing loops and repeats. Linear time.
    ///
    /// # Errors
    /// At a loop, a repeated edge or an id from `node_count` on, and above the limits of size.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Direction, Graph, GraphError};
    ///
    /// let graph = Graph::new(3, Direction::Undirected, vec![(2, 1), (0, 1)])?;
    /// assert_eq!(graph.edges(), [(0, 1), (1, 2)]);
    /// assert_eq!(Graph::new(3, Direction::Undirected, vec![(1, 1)]), Err(GraphError::SelfLoop(1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        node_count: usize,
        direction: Direction,
        mut edges: Vec<Edge>,
    ) -> Result<Self, GraphError> {
        normalize(node_count, direction, &mut edges)?;
        require_simple(&edges)?;
        Ok(Self::from_sorted(node_count, direction, edges))
    }

    /// Builds a graph from edges in any order, dropping and counting loops and repeats.
    ///
    /// # Errors
    /// At an id from `node_count` on, and above the limits of size.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let edges = vec![(0, 1), (1, 0), (1, 1)];
    /// let (graph, dropped) = Graph::simplified(2, Direction::Undirected, edges)?;
    /// assert_eq!((graph.edge_count(), dropped.self_loops, dropped.duplicates), (1, 1, 1));
    /// # Ok::<(), kgraph_core::GraphError>(())
    /// ```
    pub fn simplified(
        node_count: usize,
        direction: Direction,
        mut edges: Vec<Edge>,
    ) -> Result<(Self, Dropped), GraphError> {
        normalize(node_count, direction, &mut edges)?;
        let listed = edges.len();
        edges.retain(|(u, v)| u != v);
        let self_loops = listed - edges.len();
        edges.dedup();
        edges.shrink_to_fit();
        let dropped = Dropped { self_loops, duplicates: listed - self_loops - edges.len() };
        Ok((Self::from_sorted(node_count, direction, edges), dropped))
    }

    fn from_sorted(node_count: usize, direction: Direction, edges: Vec<Edge>) -> Self {
        let structure = Arc::new(Structure { edges, adjacency: OnceLock::new() });
        Self { node_count, direction, structure, edge_weights: None }
    }

    /// The number of nodes, isolated ones included.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of edges, or of arcs.
    pub fn edge_count(&self) -> usize {
        self.edges().len()
    }

    /// All node ids.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// assert_eq!((path.nodes(), path.node_count(), path.edge_count()), (0..3, 3, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nodes(&self) -> std::ops::Range<NodeId> {
        0..self.node_count as NodeId
    }

    /// The edges in ascending order. An undirected edge has its smaller node first.
    #[inline]
    pub fn edges(&self) -> &[Edge] {
        &self.structure.edges
    }

    /// Takes the graph apart into its [`edges`](Self::edges).
    pub fn into_edges(self) -> Vec<Edge> {
        match Arc::try_unwrap(self.structure) {
            Ok(own) => own.edges,
            Err(shared) => shared.edges.clone(),
        }
    }

    /// Whether the edges have a direction.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// Shorthand for a [`direction`](Self::direction) of [`Direction::Directed`].
    pub fn is_directed(&self) -> bool {
        self.direction == Direction::Directed
    }

    /// Whether the edge, or the arc from `u` to `v`, exists. O(log m).
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert!(arcs.has_edge(0, 1));
    /// assert!(!arcs.has_edge(1, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn has_edge(&self, u: NodeId, v: NodeId) -> bool {
        self.position_of(u, v).is_some()
    }

    pub(crate) fn position_of(&self, u: NodeId, v: NodeId) -> Option<usize> {
        let edge = if self.is_directed() { (u, v) } else { (u.min(v), u.max(v)) };
        self.edges().binary_search(&edge).ok()
    }

    /// Each node's number of edges; in a directed graph, arcs in and out together.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// assert_eq!(path.degrees(), [1, 2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn degrees(&self) -> Vec<u32> {
        self.count_ends(|(u, v)| [u, v])
    }

    /// Each node's number of outgoing arcs; in an undirected graph, its degree.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert_eq!(arcs.out_degrees(), [2, 0, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn out_degrees(&self) -> Vec<u32> {
        if self.is_directed() { self.count_ends(|(u, _)| [u]) } else { self.degrees() }
    }

    /// Each node's number of incoming arcs; in an undirected graph, its degree.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert_eq!(arcs.in_degrees(), [1, 1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_degrees(&self) -> Vec<u32> {
        if self.is_directed() { self.count_ends(|(_, v)| [v]) } else { self.degrees() }
    }

    fn count_ends<const N: usize>(&self, ends: impl Fn(Edge) -> [NodeId; N]) -> Vec<u32> {
        let mut counts = vec![0; self.node_count];
        for &edge in self.edges() {
            for node in ends(edge) {
                counts[node as usize] += 1;
            }
        }
        counts
    }

    /// The nodes without any edge, in ascending order.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let graph = Graph::new(4, Direction::Undirected, vec![(0, 2)])?;
    /// assert_eq!(graph.isolated_nodes(), [1, 3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn isolated_nodes(&self) -> Vec<NodeId> {
        self.nodes().zip(self.degrees()).filter(|&(_, d)| d == 0).map(|(node, _)| node).collect()
    }

    /// Neighbour lists that ignore direction, built on first use and then kept.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// assert_eq!(path.adjacency().neighbors(1), [0, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn adjacency(&self) -> &Adjacency {
        self.structure.adjacency.get_or_init(|| {
            let view = self.to_undirected();
            Adjacency::build(&view.degrees(), view.edges(), |(u, v)| [(u, v), (v, u)])
        })
    }

    /// The graph with direction ignored: two opposite arcs become one edge, with the sum of their
    /// weights if they have any.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert_eq!(arcs.to_undirected().edges(), [(0, 1), (0, 2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_undirected(&self) -> Cow<'_, Self> {
        if !self.is_directed() {
            return Cow::Borrowed(self);
        }
        if self.edge_weights.is_some() {
            return Cow::Owned(self.with_opposite_weights_added());
        }
        let mut edges: Vec<Edge> =
            self.edges().iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
        sort_edges(&mut edges, self.node_count);
        edges.dedup();
        Cow::Owned(Self::from_sorted(self.node_count, Direction::Undirected, edges))
    }

    /// The subgraph on the nodes that `keep` accepts, renumbered in their present order.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// assert_eq!(path.induced(|node| node > 0).edges(), [(0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn induced(&self, mut keep: impl FnMut(NodeId) -> bool) -> Self {
        let mut kept = 0;
        let mut renumber = |node| {
            keep(node).then(|| {
                kept += 1;
                kept - 1
            })
        };
        let new_ids: Vec<Option<NodeId>> = self.nodes().map(&mut renumber).collect();
        let renumbered = |(u, v): Edge| new_ids[u as usize].zip(new_ids[v as usize]);
        let edges = self.edges().iter().copied().filter_map(renumbered).collect();
        let edge_weights = self.edge_weights.as_ref().map(|_| {
            let kept = self.weighted_edges().filter(|&(edge, _)| renumbered(edge).is_some());
            Arc::new(kept.map(|(_, weight)| weight).collect())
        });
        Self { edge_weights, ..Self::from_sorted(kept as usize, self.direction, edges) }
    }

    /// The same edges and weights among `node_count` nodes, with `new_ids[i]` in place of node `i`.
    /// Ids that would make a loop or a repeated edge are an error.
    ///
    /// ```
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let arc = Graph::new(2, Direction::Directed, vec![(0, 1)])?;
    /// assert_eq!(arc.renumbered(3, &[2, 0])?.edges(), [(2, 0)]);
    /// # Ok::<(), kgraph_core::GraphError>(())
    /// ```
    pub fn renumbered(&self, node_count: usize, new_ids: &[NodeId]) -> Result<Self, GraphError> {
        if new_ids.len() < self.node_count {
            let node = self.node_count as NodeId - 1;
            return Err(GraphError::NoSuchNode { node, node_count: new_ids.len() });
        }
        let moved = |(u, v): Edge| (new_ids[u as usize], new_ids[v as usize]);
        if self.edge_weights.is_none() {
            let edges = self.edges().iter().copied().map(moved).collect();
            return Self::new(node_count, self.direction, edges);
        }
        let edges = self.weighted_edges().map(|(edge, weight)| (moved(edge), weight)).collect();
        Self::weighted(node_count, self.direction, edges)
    }

    fn identity(&self) -> (usize, Direction, &[Edge]) {
        (self.node_count, self.direction, self.edges())
    }
}

fn normalize(
    node_count: usize,
    direction: Direction,
    edges: &mut Vec<Edge>,
) -> Result<(), GraphError> {
    check_limits(node_count, edges.iter().copied())?;
    if direction == Direction::Undirected {
        for edge in edges.iter_mut() {
            *edge = (edge.0.min(edge.1), edge.0.max(edge.1));
        }
    }
    sort_edges(edges, node_count);
    Ok(())
}

/// `edges` must be sorted.
fn require_simple(edges: &[Edge]) -> Result<(), GraphError> {
    let mut loops = edges.iter().map(|(u, v)| u == v);
    let next = edges.get(1..).unwrap_or_default();
    let mut repeats = edges.iter().zip(next).map(|(a, b)| (a.0 == b.0) & (a.1 == b.1));
    // Every sample passes here, and counting is faster than a search that may stop early.
    let faults = loops.clone().chain(repeats.clone()).map(u32::from).sum::<u32>();
    if faults == 0 {
        return Ok(());
    }
    match loops.position(|is_loop| is_loop) {
        Some(index) => Err(GraphError::SelfLoop(edges[index].0)),
        None => Err(GraphError::RepeatedEdge(edges[repeats.position(|is| is).unwrap_or(0)])),
    }
}

fn check_limits(
    node_count: usize,
    edges: impl ExactSizeIterator<Item = Edge>,
) -> Result<(), GraphError> {
    if node_count > Graph::MAX_NODES {
        return Err(GraphError::TooManyNodes(node_count));
    }
    if edges.len() > Graph::MAX_EDGES {
        return Err(GraphError::TooManyEdges(edges.len()));
    }
    let largest = edges.map(|(u, v)| u.max(v)).max();
    match largest.filter(|&node| node as usize >= node_count) {
        Some(node) => Err(GraphError::NoSuchNode { node, node_count }),
        None => Ok(()),
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        let shares_edges = Arc::ptr_eq(&self.structure, &other.structure);
        let shares_weights = match (&self.edge_weights, &other.edge_weights) {
            (Some(own), Some(others)) => Arc::ptr_eq(own, others),
            _ => false,
        };
        (shares_edges || self.identity() == other.identity())
            && (shares_weights || self.edge_weights == other.edge_weights)
    }
}

// Weights are finite, so each equals itself.
impl Eq for Graph {}

impl Hash for Graph {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
        for weight in self.edge_weights().into_iter().flatten() {
            // Adding zero turns -0 into 0, which is equal to it.
            (weight + 0.0).to_bits().hash(state);
        }
    }
}

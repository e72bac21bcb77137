//! Conversion to and from the graphs of petgraph.

mod visit;

use petgraph::EdgeType;
use petgraph::graph::NodeIndex;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, NodeCompactIndexable};

pub use visit::TypedGraph;

use crate::{Direction, Dropped, Graph, GraphError, NodeId};

impl Graph {
    /// The simple graph of any petgraph graph whose nodes have no gaps in their indices. Nodes keep
    /// their indices. Weights are left behind, and loops and repeats are dropped and counted.
    ///
    /// # Errors
    /// Only above the limits of size.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::{Graph, petgraph};
    ///
    /// let theirs = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (2, 1), (1, 0)]);
    /// let (ours, dropped) = Graph::from_petgraph(&theirs)?;
    /// assert_eq!((ours.edges(), dropped.duplicates), (&[(0, 1), (1, 2)][..], 1));
    /// assert_eq!(ours.to_petgraph::<petgraph::Undirected>().edge_count(), 2);
    /// assert_eq!(ours.to_petgraph::<petgraph::Directed>().edge_count(), 4);
    /// # Ok::<(), kgraph_core::GraphError>(())
    /// ```
    pub fn from_petgraph<G>(graph: G) -> Result<(Self, Dropped), GraphError>
    where
        G: IntoEdgeReferences + NodeCompactIndexable + GraphProp,
    {
        let direction =
            if graph.is_directed() { Direction::Directed } else { Direction::Undirected };
        // An index too large for an id comes with a node count that is refused.
        let id = |node| graph.to_index(node) as NodeId;
        let edges = graph.edge_references().map(|edge| (id(edge.source()), id(edge.target())));
        Self::simplified(graph.node_count(), direction, edges.collect())
    }

    /// The same graph in petgraph, with the same indices. If the directions differ, an edge becomes
    /// two arcs, or the arcs between two nodes become one edge.
    pub fn to_petgraph<Ty: EdgeType>(&self) -> petgraph::Graph<(), (), Ty> {
        let mut converted = petgraph::Graph::with_capacity(self.node_count(), self.edge_count());
        for _ in self.nodes() {
            converted.add_node(());
        }
        let source =
            if Ty::is_directed() { std::borrow::Cow::Borrowed(self) } else { self.to_undirected() };
        for &(u, v) in source.edges() {
            let (u, v) = (NodeIndex::from(u), NodeIndex::from(v));
            converted.add_edge(u, v, ());
            if Ty::is_directed() && !self.is_directed() {
                converted.add_edge(v, u, ());
            }
        }
        converted
    }
}

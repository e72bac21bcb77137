//! petgraph's visit traits, through which its algorithms run on a [`Graph`] as it is.
//!
//! An edge's id is its position in [`Graph::edges`], and its weight is 1 in a graph without any.

#![allow(unreachable_pub, reason = "the iterators are reached through the traits alone")]

use std::marker::PhantomData;
use std::ops::{Deref, Range};
use std::slice;

use fixedbitset::FixedBitSet;
use petgraph::Direction::{Incoming, Outgoing};
use petgraph::{EdgeType, visit};

use crate::{Graph, NodeId};

/// A graph whose direction is part of its type. See [`Graph::typed`].
#[derive(Clone, Debug)]
pub struct TypedGraph<Ty> {
    graph: Graph,
    direction: PhantomData<Ty>,
}

impl Graph {
    /// The same graph, in the same memory, for the few algorithms of petgraph that take the direction
    /// from the type. `None` if `Ty` is not this graph's direction.
    ///
    /// All others run on the graph itself:
    ///
    /// ```
    /// use kgraph_core::petgraph::{Undirected, algo, visit::EdgeRef};
    /// use kgraph_core::{Direction, Graph};
    ///
    /// let path = Graph::weighted(3, Direction::Undirected, vec![((0, 1), 2.0), ((1, 2), 0.5)])?;
    /// assert_eq!(algo::dijkstra(&path, 2, None, |edge| *edge.weight())[&0], 2.5);
    ///
    /// let typed = path.typed::<Undirected>().unwrap();
    /// assert!(algo::is_isomorphic(&typed, &typed));
    /// # Ok::<(), kgraph_core::GraphError>(())
    /// ```
    pub fn typed<Ty: EdgeType>(&self) -> Option<TypedGraph<Ty>> {
        let fits = Ty::is_directed() == self.is_directed();
        fits.then(|| TypedGraph { graph: self.clone(), direction: PhantomData })
    }

    fn edge_at(&self, position: usize) -> EdgeReference {
        let (source, target) = self.edges()[position];
        let weight = self.edge_weights().map_or(1.0, |weights| weights[position]);
        EdgeReference { source, target, position, weight }
    }
}

impl<Ty> Deref for TypedGraph<Ty> {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

// `Graph` must not have this trait. petgraph reads a reference's direction from `EdgeType` alone, so
// it would give wrong answers for the graphs of the other direction.
impl<Ty: EdgeType> visit::GraphProp for TypedGraph<Ty> {
    type EdgeType = Ty;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgeReference {
    source: NodeId,
    target: NodeId,
    position: usize,
    weight: f64,
}

impl visit::EdgeRef for EdgeReference {
    type NodeId = NodeId;
    type EdgeId = usize;
    type Weight = f64;

    fn source(&self) -> NodeId {
        self.source
    }

    fn target(&self) -> NodeId {
        self.target
    }

    fn weight(&self) -> &f64 {
        &self.weight
    }

    fn id(&self) -> usize {
        self.position
    }
}

#[derive(Clone, Debug)]
pub struct AllEdges<'a> {
    graph: &'a Graph,
    positions: Range<usize>,
}

impl Iterator for AllEdges<'_> {
    type Item = EdgeReference;

    fn next(&mut self) -> Option<EdgeReference> {
        self.positions.next().map(|position| self.graph.edge_at(position))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

/// The edges that leave a node, or that enter it. An undirected edge does both.
#[derive(Clone, Debug)]
pub struct EdgesAt<'a> {
    graph: &'a Graph,
    node: NodeId,
    way: petgraph::Direction,
    /// These ignore direction, so some may be joined only the other way.
    neighbors: slice::Iter<'a, NodeId>,
}

impl<'a> EdgesAt<'a> {
    fn new(graph: &'a Graph, node: NodeId, way: petgraph::Direction) -> Self {
        // As in petgraph's own graphs, a node that does not exist has no edges.
        let exists = graph.nodes().contains(&node);
        let neighbors = if exists { graph.adjacency().neighbors(node) } else { &[] };
        Self { graph, node, way, neighbors: neighbors.iter() }
    }
}

impl Iterator for EdgesAt<'_> {
    type Item = EdgeReference;

    fn next(&mut self) -> Option<EdgeReference> {
        self.neighbors.find_map(|&neighbor| {
            let (source, target) = match self.way {
                Outgoing => (self.node, neighbor),
                Incoming => (neighbor, self.node),
            };
            let position = self.graph.position_of(source, target)?;
            Some(EdgeReference { source, target, ..self.graph.edge_at(position) })
        })
    }
}

#[derive(Clone, Debug)]
pub struct Neighbors<'a>(EdgesAt<'a>);

impl Iterator for Neighbors<'_> {
    type Item = NodeId;

    fn next(&mut self) -> Option<NodeId> {
        let edges = &mut self.0;
        if !edges.graph.is_directed() {
            return edges.neighbors.next().copied();
        }
        let edge = edges.next()?;
        Some(if edges.way == Outgoing { edge.target } else { edge.source })
    }
}

/// The traits that both kinds of graph have. `$Ty` is the parameter of the one that takes one.
macro_rules! implement_visits {
    ($graph:ty $(, $Ty:ident)?) => {
        impl<$($Ty)?> visit::GraphBase for $graph {
            type NodeId = NodeId;
            type EdgeId = usize;
        }

        impl<$($Ty)?> visit::Data for $graph {
            type NodeWeight = ();
            type EdgeWeight = f64;
        }

        impl<$($Ty)?> visit::NodeCount for $graph {
            fn node_count(&self) -> usize {
                Graph::node_count(self)
            }
        }

        impl<$($Ty)?> visit::EdgeCount for $graph {
            fn edge_count(&self) -> usize {
                Graph::edge_count(self)
            }
        }

        impl<$($Ty)?> visit::NodeIndexable for $graph {
            fn node_bound(&self) -> usize {
                Graph::node_count(self)
            }

            fn to_index(&self, node: NodeId) -> usize {
                node as usize
            }

            fn from_index(&self, index: usize) -> NodeId {
                index as NodeId
            }
        }

        impl<$($Ty)?> visit::NodeCompactIndexable for $graph {}

        impl<$($Ty)?> visit::EdgeIndexable for $graph {
            fn edge_bound(&self) -> usize {
                Graph::edge_count(self)
            }

            fn to_index(&self, position: usize) -> usize {
                position
            }

            fn from_index(&self, index: usize) -> usize {
                index
            }
        }

        impl<$($Ty)?> visit::Visitable for $graph {
            type Map = FixedBitSet;

            fn visit_map(&self) -> FixedBitSet {
                FixedBitSet::with_capacity(Graph::node_count(self))
            }

            fn reset_map(&self, visited: &mut FixedBitSet) {
                visited.clear();
                visited.grow(Graph::node_count(self));
            }
        }

        impl<$($Ty)?> visit::GetAdjacencyMatrix for $graph {
            type AdjMatrix = ();

            fn adjacency_matrix(&self) {}

            fn is_adjacent(&self, _: &(), source: NodeId, target: NodeId) -> bool {
                self.has_edge(source, target)
            }
        }

        impl<$($Ty)?> visit::IntoNodeIdentifiers for &$graph {
            type NodeIdentifiers = Range<NodeId>;

            fn node_identifiers(self) -> Range<NodeId> {
                self.nodes()
            }
        }

        impl<$($Ty)?> visit::IntoNodeReferences for &$graph {
            type NodeRef = (NodeId, ());
            type NodeReferences = std::iter::Zip<Range<NodeId>, std::iter::Repeat<()>>;

            fn node_references(self) -> Self::NodeReferences {
                self.nodes().zip(std::iter::repeat(()))
            }
        }

        impl<'a, $($Ty)?> visit::IntoEdgeReferences for &'a $graph {
            type EdgeRef = EdgeReference;
            type EdgeReferences = AllEdges<'a>;

            fn edge_references(self) -> AllEdges<'a> {
                AllEdges { graph: self, positions: 0..Graph::edge_count(self) }
            }
        }

        impl<'a, $($Ty)?> visit::IntoNeighbors for &'a $graph {
            type Neighbors = Neighbors<'a>;

            fn neighbors(self, node: NodeId) -> Neighbors<'a> {
                Neighbors(EdgesAt::new(self, node, Outgoing))
            }
        }

        impl<'a, $($Ty)?> visit::IntoNeighborsDirected for &'a $graph {
            type NeighborsDirected = Neighbors<'a>;

            fn neighbors_directed(self, node: NodeId, way: petgraph::Direction) -> Neighbors<'a> {
                Neighbors(EdgesAt::new(self, node, way))
            }
        }

        impl<'a, $($Ty)?> visit::IntoEdges for &'a $graph {
            type Edges = EdgesAt<'a>;

            fn edges(self, node: NodeId) -> EdgesAt<'a> {
                EdgesAt::new(self, node, Outgoing)
            }
        }

        impl<'a, $($Ty)?> visit::IntoEdgesDirected for &'a $graph {
            type EdgesDirected = EdgesAt<'a>;

            fn edges_directed(self, node: NodeId, way: petgraph::Direction) -> EdgesAt<'a> {
                EdgesAt::new(self, node, way)
            }
        }
    };
}

implement_visits!(Graph);
implement_visits!(TypedGraph<Ty>, Ty);

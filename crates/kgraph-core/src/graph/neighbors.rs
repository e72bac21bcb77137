//! The neighbour lists of a graph, by direction.

use std::borrow::Cow;

use crate::{Adjacency, Graph};

impl Adjacency {
    /// The heads of each node's arcs; in an undirected graph, its neighbours.
    pub fn successors(graph: &Graph) -> Cow<'_, Self> {
        if !graph.is_directed() {
            return Cow::Borrowed(graph.adjacency());
        }
        Cow::Owned(Self::build(&graph.out_degrees(), graph.edges(), |arc| [arc]))
    }

    /// The tails of the arcs into each node; in an undirected graph, its neighbours.
    pub fn predecessors(graph: &Graph) -> Cow<'_, Self> {
        if !graph.is_directed() {
            return Cow::Borrowed(graph.adjacency());
        }
        Cow::Owned(Self::build(&graph.in_degrees(), graph.edges(), |(u, v)| [(v, u)]))
    }
}

//! The neighbour lists of a graph, by direction.

use std::borrow::Cow;

use crate::{Adjacency, Graph};

impl Adjacency {
    /// The heads of each node's arcs; in an undirected graph, its neighbours.
    ///
    /// ```
    /// use kgraph_core::{Adjacency, Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert_eq!(Adjacency::successors(&arcs).neighbors(0), [1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn successors(graph: &Graph) -> Cow<'_, Self> {
        if !graph.is_directed() {
            return Cow::Borrowed(graph.adjacency());
        }
        Cow::Owned(Self::build(&graph.out_degrees(), graph.edges(), |arc| [arc]))
    }

    /// The tails of the arcs into each node; in an undirected graph, its neighbours.
    ///
    /// ```
    /// use kgraph_core::{Adjacency, Direction, Graph};
    ///
    /// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
    /// assert_eq!(Adjacency::predecessors(&arcs).neighbors(0), [2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn predecessors(graph: &Graph) -> Cow<'_, Self> {
        if !graph.is_directed() {
            return Cow::Borrowed(graph.adjacency());
        }
        Cow::Owned(Self::build(&graph.in_degrees(), graph.edges(), |(u, v)| [(v, u)]))
    }
}

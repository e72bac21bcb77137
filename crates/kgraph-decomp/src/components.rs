use kgraph_core::Graph;

use crate::UnionFind;

/// The connected components of a graph (weak ones, if it is directed), numbered in the order of
/// their smallest nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Components {
    labels: Vec<u32>,
    sizes: Vec<u32>,
}

impl Components {
    /// Finds the components by union-find.
    ///
    /// ```
    /// use kgraph_decomp::{Components, Direction, Graph};
    ///
    /// let graph = Graph::new(4, Direction::Undirected, vec![(1, 2), (2, 3)])?;
    /// let components = Components::of(&graph);
    /// assert_eq!(components.count(), 2);
    /// assert_eq!(components.labels(), [0, 1, 1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(graph: &Graph) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut sets = UnionFind::new(graph.node_count());
        for &(u, v) in graph.edges() {
            sets.union(u, v);
        }
        let mut labels = vec![UNSEEN; graph.node_count()];
        let mut sizes = Vec::with_capacity(sets.set_count());
        for node in graph.nodes() {
            let root = sets.find(node);
            if labels[root as usize] == UNSEEN {
                labels[root as usize] = sizes.len() as u32;
                sizes.push(sets.size_of(root));
            }
            labels[node as usize] = labels[root as usize];
        }
        Self { labels, sizes }
    }

    /// The number of components. An isolated node is one.
    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    /// Each node's component.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// Each component's number of nodes.
    pub fn sizes(&self) -> &[u32] {
        &self.sizes
    }

    /// The component with the most nodes, and the first of them in a tie.
    ///
    /// ```
    /// use kgraph_decomp::{Components, Direction, Graph};
    ///
    /// let graph = Graph::new(4, Direction::Undirected, vec![(1, 2), (2, 3)])?;
    /// let components = Components::of(&graph);
    /// assert_eq!(components.sizes(), [1, 3]);
    /// assert_eq!(components.largest(), Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn largest(&self) -> Option<u32> {
        (0..self.sizes.len() as u32).rev().max_by_key(|&label| self.sizes[label as usize])
    }
}

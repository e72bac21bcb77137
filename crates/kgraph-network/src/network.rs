use kgraph_core::{Graph, NodeId};

use crate::{Attribute, Nodes};

/// A graph with the names and attributes of its nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    /// The structure.
    pub graph: Graph,
    /// One entry for each node of `graph`.
    pub nodes: Nodes,
}

impl Network {
    /// The part on the nodes that `keep` accepts, with all that is known about them.
    ///
    /// ```
    /// use kgraph_network::{Direction, Graph, Network, Nodes};
    ///
    /// let graph = Graph::new(3, Direction::Directed, vec![(0, 1), (1, 2)])?;
    /// let part = Network { graph, nodes: Nodes::numbered(3) }.induced(|node| node > 0);
    /// assert_eq!((part.graph.edges(), part.nodes.name(0)), (&[(0, 1)][..], "1"));
    /// # Ok::<(), kgraph_network::GraphError>(())
    /// ```
    pub fn induced(&self, mut keep: impl FnMut(NodeId) -> bool) -> Self {
        let kept: Vec<NodeId> = self.graph.nodes().filter(|&node| keep(node)).collect();
        let mut new_ids = vec![None; self.graph.node_count()];
        for (new, &old) in (0..).zip(&kept) {
            new_ids[old as usize] = Some(new);
        }
        let new_id = |old: NodeId| *new_ids.get(old as usize)?;
        let attributes = self.nodes.attributes.iter().map(|(name, column)| {
            let entries = column.iter().filter_map(|(old, value)| Some((new_id(old)?, value)));
            (name.clone(), Attribute::from_entries(entries).declared_as(column.declared_type()))
        });
        let names = kept.iter().map(|&old| self.nodes.name(old)).collect();
        let pairs = self.nodes.fixed_pairs.iter().filter_map(|&(u, v)| new_id(u).zip(new_id(v)));
        let nodes = Nodes {
            names,
            attributes: attributes.collect(),
            places: self.nodes.places().map(|places| places.induced(&kept)),
            fixed_pairs: Vec::from_iter(pairs).into(),
            second: self.nodes.second().map(|graph| graph.induced(|old| new_id(old).is_some())),
            weights_are_lengths: self.nodes.weights_are_lengths,
        };
        Self { graph: self.graph.induced(|old| new_id(old).is_some()), nodes }
    }
}

//! Labels that have moved to other nodes.

use kgraph_core::{Graph, NodeId};

use crate::{Attribute, Nodes, TO_ATTRIBUTE};

/// Where each node's labels have gone: its attributes, its place, and its ties in a second network.
/// Names stay with the nodes.
///
/// ```
/// use kgraph_network::Shuffle;
///
/// let shuffle = Shuffle::new(vec![1, 2, 0]).unwrap();
/// assert_eq!(shuffle.moved(&['a', 'b', 'c']), ['c', 'a', 'b']);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shuffle {
    destinations: Vec<NodeId>,
    of_to_set: Option<Box<Self>>,
}

impl Shuffle {
    /// The labels of node `i` go to `destinations[i]`. `None` unless each node gets one node's.
    pub fn new(destinations: Vec<NodeId>) -> Option<Self> {
        let mut is_taken = vec![false; destinations.len()];
        for &node in &destinations {
            if std::mem::replace(is_taken.get_mut(node as usize)?, true) {
                return None;
            }
        }
        Some(Self { destinations, of_to_set: None })
    }

    /// The same, with another shuffle for the set that distances are measured to. `None` if that is
    /// of another number of nodes.
    pub fn with_to_set(self, own: Self) -> Option<Self> {
        let fits = own.destinations.len() == self.destinations.len();
        let of_to_set = Some(Box::new(Self { of_to_set: None, ..own }));
        fits.then_some(Self { of_to_set, ..self })
    }

    /// For each node, the one that has got its labels.
    pub fn destinations(&self) -> &[NodeId] {
        &self.destinations
    }

    /// For each node, the one whose labels it has got.
    pub fn origins(&self) -> Vec<NodeId> {
        self.moved(&Vec::from_iter(0..self.destinations.len() as NodeId))
    }

    /// How the attribute [`TO_ATTRIBUTE`] has moved, if it was shuffled by itself.
    pub fn of_to_set(&self) -> Option<&Self> {
        self.of_to_set.as_deref()
    }

    /// A value for each node, after the move.
    ///
    /// # Panics
    /// If there are fewer values than nodes.
    pub fn moved<T: Copy>(&self, values: &[T]) -> Vec<T> {
        let mut moved = values.to_vec();
        for (&destination, &value) in self.destinations.iter().zip(values) {
            moved[destination as usize] = value;
        }
        moved
    }

    /// The nodes under their old names, with the labels that they have got.
    ///
    /// # Panics
    /// If it is a shuffle of another number of nodes.
    pub fn applied_to(&self, nodes: &Nodes) -> Nodes {
        assert_eq!(nodes.len(), self.destinations.len(), "a shuffle of other nodes");
        let moved = |(name, column): (&str, &Attribute)| {
            let shuffle = self.of_to_set().filter(|_| name == TO_ATTRIBUTE).unwrap_or(self);
            let entries =
                column.iter().map(|(node, value)| (shuffle.destinations[node as usize], value));
            let column = Attribute::from_entries(entries).declared_as(column.declared_type());
            (name.to_owned(), column.sorted())
        };
        Nodes {
            names: nodes.names.clone(),
            attributes: nodes.attributes().map(moved).collect(),
            places: nodes.places().map(|places| places.induced(&self.origins())),
            fixed_pairs: nodes.fixed_pairs.clone(),
            second: nodes.second().map(|second| renumbered(second, &self.destinations)),
            weights_are_lengths: nodes.weights_are_lengths,
        }
    }

    /// The same shuffle, seen from the labels: a copy of `graph` in which node `i` stands where its
    /// labels have gone. This shows it to whatever knows the labels only by their nodes.
    ///
    /// # Panics
    /// If it is a shuffle of another number of nodes.
    pub fn relabelled(&self, graph: &Graph) -> Graph {
        assert_eq!(graph.node_count(), self.destinations.len(), "a shuffle of other nodes");
        renumbered(graph, &self.origins())
    }
}

fn renumbered(graph: &Graph, new_ids: &[NodeId]) -> Graph {
    let renumbered = graph.renumbered(new_ids.len(), new_ids);
    renumbered.expect("a permutation makes no loops or repeats")
}

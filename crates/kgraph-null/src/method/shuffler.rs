//! Dealing the nodes' labels out afresh, within classes of nodes.

use kgraph_core::{Graph, NodeId, Stream};
use kgraph_io::Shuffle;

pub(crate) struct Shuffler {
    /// That of every sample.
    pub(crate) graph: Graph,
    /// The nodes, class by class.
    by_class: Vec<NodeId>,
    /// The size of each class, in that order.
    sizes: Vec<usize>,
    /// For each node, the size of its class.
    size_at: Vec<u32>,
}

impl Shuffler {
    /// `classes` has a number for each node.
    pub(crate) fn new(graph: Graph, classes: &[u32]) -> Self {
        let class_of = |node: &NodeId| classes[*node as usize];
        let mut by_class = Vec::from_iter(graph.nodes());
        by_class.sort_by_key(class_of);
        let mut sizes = Vec::new();
        let mut size_at = vec![0; classes.len()];
        for members in by_class.chunk_by(|a, b| class_of(a) == class_of(b)) {
            sizes.push(members.len());
            for &node in members {
                size_at[node as usize] = members.len() as u32;
            }
        }
        Self { graph, by_class, sizes, size_at }
    }

    /// Every order within a class is equally likely. The set that distances go to gets a second,
    /// independent one if `has_to_set`.
    pub(crate) fn draw(&self, stream: &mut Stream, has_to_set: bool) -> Shuffle {
        let shuffle = self.permutation(stream);
        if !has_to_set {
            return shuffle;
        }
        shuffle.with_to_set(self.permutation(stream)).expect("the same nodes")
    }

    fn permutation(&self, stream: &mut Stream) -> Shuffle {
        let mut dealt = self.by_class.clone();
        let mut start = 0;
        for &size in &self.sizes {
            stream.shuffle(&mut dealt[start..start + size]);
            start += size;
        }
        let mut destinations = vec![0; dealt.len()];
        for (&node, destination) in self.by_class.iter().zip(dealt) {
            destinations[node as usize] = destination;
        }
        Shuffle::new(destinations).expect("each class has kept its nodes")
    }

    /// The share of the labels of these nodes that a shuffle moves, on average. NaN for no nodes.
    pub(crate) fn moving_share(&self, nodes: impl ExactSizeIterator<Item = NodeId>) -> f64 {
        let count = nodes.len() as f64;
        let staying: f64 = nodes.map(|node| 1.0 / f64::from(self.size_at[node as usize])).sum();
        1.0 - staying / count
    }

    /// Whether most of the labels of these nodes stay where they are.
    pub(crate) fn hardly_moves(&self, nodes: impl ExactSizeIterator<Item = NodeId>) -> bool {
        self.moving_share(nodes) < 0.5
    }
}

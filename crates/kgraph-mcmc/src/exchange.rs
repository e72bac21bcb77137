use std::cmp::Reverse;
use std::ops::Range;

use kgraph_core::{Edge, Graph, NodeId, Stream};

/// The nodes of a part, in classes that the model cannot tell apart.
///
/// Shuffling the labels within each class keeps the uniform distribution, and makes all labellings
/// of one shape equally likely at any run length.
#[derive(Clone)]
pub(crate) struct Exchangeable {
    /// The id in the whole graph of each of the part's nodes.
    labels: Vec<NodeId>,
    classes: Vec<Range<usize>>,
}

impl Exchangeable {
    /// The classes are the runs of equal keys.
    pub(crate) fn from_sorted(labels: Vec<NodeId>, keys: &[impl PartialEq]) -> Self {
        let mut classes = Vec::new();
        let mut first = 0;
        for class in keys.chunk_by(|a, b| a == b) {
            if class.len() > 1 {
                classes.push(first..first + class.len());
            }
            first += class.len();
        }
        Self { labels, classes }
    }

    /// The classes of equal degree, and the graph renumbered by descending degree.
    pub(crate) fn by_degree(graph: &Graph) -> (Self, Graph) {
        Self::by_class_and_degree(graph, &graph.degrees())
    }

    /// The same where nodes must also agree in `classes`, which then descend first.
    pub(crate) fn by_class_and_degree(graph: &Graph, classes: &[u32]) -> (Self, Graph) {
        let degrees = graph.degrees();
        let key = |&node: &NodeId| Reverse((classes[node as usize], degrees[node as usize]));
        let mut labels: Vec<NodeId> = graph.nodes().collect();
        labels.sort_by_key(key);
        let mut numbers = vec![0; labels.len()];
        for (number, &node) in (0..).zip(&labels) {
            numbers[node as usize] = number;
        }
        let edges = graph.edges().iter().map(|&(u, v)| (numbers[u as usize], numbers[v as usize]));
        let renumbered = Graph::new(labels.len(), graph.direction(), edges.collect())
            .expect("renumbering keeps a graph simple");
        let keys = Vec::from_iter(labels.iter().map(key));
        (Self::from_sorted(labels, &keys), renumbered)
    }

    /// An edge of the part in the ids of the whole graph.
    pub(crate) fn in_whole_graph(&self, (u, v): Edge) -> Edge {
        (self.labels[u as usize], self.labels[v as usize])
    }

    /// The edges with each class shuffled, still in the part's own ids.
    pub(crate) fn exchanged(&self, edges: &[Edge], stream: &mut Stream) -> Vec<Edge> {
        let ids = self.shuffled((0..self.labels.len() as NodeId).collect(), stream);
        edges.iter().map(|&(u, v)| (ids[u as usize], ids[v as usize])).collect()
    }

    /// Maps edges of the part to edges of the whole graph, with each class shuffled.
    pub(crate) fn relabeling(&self, stream: &mut Stream) -> impl Fn(Edge) -> Edge + use<> {
        let labels = self.shuffled(self.labels.clone(), stream);
        move |(u, v)| (labels[u as usize], labels[v as usize])
    }

    fn shuffled(&self, mut ids: Vec<NodeId>, stream: &mut Stream) -> Vec<NodeId> {
        for class in &self.classes {
            stream.shuffle(&mut ids[class.clone()]);
        }
        ids
    }
}

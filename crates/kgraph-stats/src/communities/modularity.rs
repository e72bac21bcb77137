use std::borrow::Cow;

use kgraph_core::Graph;

use super::{CommunityError, Partition, renumbered, require_nodes};

/// The mean number of edges between classes of nodes, over a set of graphs.
///
/// With degrees as classes this is the matrix `e(k, k')` of Ring, Young and Hébert-Dufresne (2020).
/// It takes memory for every pair of classes.
#[derive(Clone, Debug)]
pub struct ClassMixing {
    classes: Vec<u32>,
    class_count: usize,
    /// Weighted sums of edge ends, so an edge within a class counts twice.
    ends: Vec<f64>,
    weight: f64,
}

impl ClassMixing {
    /// No graph yet, for nodes with these labels.
    pub fn new(labels: &[u32]) -> Self {
        let (classes, class_count) = renumbered(labels);
        Self { classes, class_count, ends: vec![0.0; class_count * class_count], weight: 0.0 }
    }

    /// Adds a graph to the weighted mean.
    pub fn add(&mut self, graph: &Graph, weight: f64) -> Result<(), CommunityError> {
        require_nodes(self.classes.len(), graph.node_count())?;
        for &(u, v) in graph.to_undirected().edges() {
            let (a, b) = (self.classes[u as usize] as usize, self.classes[v as usize] as usize);
            self.ends[a * self.class_count + b] += weight;
            self.ends[b * self.class_count + a] += weight;
        }
        self.weight += weight;
        Ok(())
    }

    /// Multiplies the weights of the graphs so far, which keeps very large weights in range.
    pub fn rescale(&mut self, factor: f64) {
        for sum in self.ends.iter_mut().chain([&mut self.weight]) {
            *sum *= factor;
        }
    }
}

/// The modularity of a graph's partitions: the share of its edges within communities, less the
/// share expected there.
#[derive(Clone, Debug)]
pub struct Modularity<'a> {
    pub(super) graph: Cow<'a, Graph>,
    pub(super) classes: Vec<u32>,
    class_count: usize,
    /// The expected number of edges between two nodes, by their classes.
    expected: Vec<f64>,
    /// Whether a node is expected to be joined to itself too, as in the standard formula.
    expects_loops: bool,
}

/// How many nodes of each class a set has, by ascending class.
pub(super) type Census = Vec<(u32, u32)>;

impl<'a> Modularity<'a> {
    /// The modularity of Newman and Girvan (2004), which expects `k k' / 2m` edges.
    pub fn standard(graph: &'a Graph) -> Result<Self, CommunityError> {
        let graph = with_edges(graph)?;
        let degrees = graph.degrees();
        let (classes, class_count) = renumbered(&degrees);
        let mut of_class = vec![0.0; class_count];
        for (&class, d) in classes.iter().zip(degrees) {
            of_class[class as usize] = d.into();
        }
        let ends = 2.0 * graph.edge_count() as f64;
        let expected = of_class.iter().flat_map(|a| of_class.iter().map(move |b| a * b / ends));
        Ok(Self { expected: expected.collect(), graph, classes, class_count, expects_loops: true })
    }

    /// The modularity that spreads the edges of `mixing` evenly over the pairs of different nodes
    /// (Ring, Young and Hébert-Dufresne 2020, Equation 6).
    pub fn against(graph: &'a Graph, mixing: ClassMixing) -> Result<Self, CommunityError> {
        let ClassMixing { classes, class_count, ends: mut expected, weight } = mixing;
        require_nodes(classes.len(), graph.node_count())?;
        let mut sizes = vec![0.0; class_count];
        for &class in &classes {
            sizes[class as usize] += 1.0;
        }
        for (index, entry) in expected.iter_mut().enumerate().filter(|(_, entry)| **entry > 0.0) {
            let (a, b) = (index / class_count, index % class_count);
            *entry /= weight * sizes[a] * (sizes[b] - f64::from(a == b));
        }
        Ok(Self { graph: with_edges(graph)?, classes, class_count, expected, expects_loops: false })
    }

    /// The partition with these labels, and its modularity.
    pub fn of(&self, labels: &[u32]) -> Result<Partition, CommunityError> {
        require_nodes(labels.len(), self.classes.len())?;
        Ok(self.partition(labels))
    }

    pub(super) fn partition(&self, labels: &[u32]) -> Partition {
        let (labels, count) = renumbered(labels);
        let inside = |&&(u, v): &&(u32, u32)| labels[u as usize] == labels[v as usize];
        let observed = self.graph.edges().iter().filter(inside).count() as f64;
        let censuses = self.censuses(&labels, count);
        let ordered_pairs: f64 = censuses.iter().map(|set| self.expected_between(set, set)).sum();
        let excluded: f64 = self.classes.iter().map(|&class| self.excluded_loop(class)).sum();
        let modularity =
            (observed - (ordered_pairs - excluded) / 2.0) / self.graph.edge_count() as f64;
        Partition { labels, count, modularity, converged: true }
    }

    pub(super) fn censuses(&self, labels: &[u32], count: usize) -> Vec<Census> {
        let mut members: Vec<(u32, u32)> =
            labels.iter().copied().zip(self.classes.iter().copied()).collect();
        members.sort_unstable();
        let mut censuses = vec![Census::new(); count];
        for run in members.chunk_by(|a, b| a == b) {
            censuses[run[0].0 as usize].push((run[0].1, run.len() as u32));
        }
        censuses
    }

    fn row(&self, class: u32) -> &[f64] {
        &self.expected[class as usize * self.class_count..][..self.class_count]
    }

    fn excluded_loop(&self, class: u32) -> f64 {
        if self.expects_loops { 0.0 } else { self.row(class)[class as usize] }
    }

    pub(super) fn expected_between(&self, first: &Census, second: &Census) -> f64 {
        let to_second = |row: &[f64]| -> f64 {
            second.iter().map(|&(class, nodes)| row[class as usize] * f64::from(nodes)).sum()
        };
        first.iter().map(|&(class, nodes)| f64::from(nodes) * to_second(self.row(class))).sum()
    }

    /// Multiplies by the adjacency matrix less its expectation, without forming either.
    pub(super) fn multiply(&self, from: &[f64], to: &mut [f64]) {
        let mut sums = vec![0.0; self.class_count];
        for (&class, value) in self.classes.iter().zip(from) {
            sums[class as usize] += value;
        }
        let expected_sum = |class| self.row(class).iter().zip(&sums).map(|(p, sum)| p * sum).sum();
        let expected: Vec<f64> = (0..self.class_count as u32).map(expected_sum).collect();
        for ((to, &class), value) in to.iter_mut().zip(&self.classes).zip(from) {
            *to = self.excluded_loop(class) * value - expected[class as usize];
        }
        for &(u, v) in self.graph.edges() {
            to[u as usize] += from[v as usize];
            to[v as usize] += from[u as usize];
        }
    }
}

fn with_edges(graph: &Graph) -> Result<Cow<'_, Graph>, CommunityError> {
    if graph.edge_count() == 0 { Err(CommunityError::NoEdges) } else { Ok(graph.to_undirected()) }
}

use std::borrow::Cow;

use kgraph_core::{Edge, Graph, NodeId};

use super::census::Census;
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
    /// Any weights have a mean size of 1.
    pub(super) graph: Cow<'a, Graph>,
    /// Nodes, each with a class that it belongs to and by how much.
    members: Vec<(NodeId, u32, f64)>,
    pub(super) class_count: usize,
    /// The expected number of edges between one unit of each two classes.
    expected: Vec<f64>,
    /// Whether a node is expected to be joined to itself too, as in the standard formula.
    expects_loops: bool,
}

impl<'a> Modularity<'a> {
    /// The modularity of Newman and Girvan (2004), which expects `k k' / 2m` edges.
    ///
    /// With edge weights, strengths take the place of degrees (Newman 2004). Negative weights have
    /// an expectation of their own, and count against (Gómez, Jensen and Arenas 2009).
    ///
    /// # Errors
    /// If the graph has no edge.
    ///
    /// # Example
    /// ```
    /// use kgraph_stats::communities::Modularity;
    /// use kgraph_stats::{Direction, Graph};
    ///
    /// let two_edges = Graph::new(4, Direction::Undirected, vec![(0, 1), (2, 3)])?;
    /// assert_eq!(Modularity::standard(&two_edges)?.of(&[0, 0, 1, 1])?.modularity, 0.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn standard(graph: &'a Graph) -> Result<Self, CommunityError> {
        let graph = with_unit_weights(with_edges(graph)?)?;
        let mut strengths = vec![[0.0; 2]; graph.node_count()];
        let mut totals = [0.0; 2];
        for ((u, v), weight) in graph.weighted_edges() {
            let sign = usize::from(weight < 0.0);
            strengths[u as usize][sign] += weight.abs();
            strengths[v as usize][sign] += weight.abs();
            totals[sign] += 2.0 * weight;
        }
        let [positive, negative] = totals.map(|total| if total == 0.0 { 0.0 } else { 1.0 / total });
        Ok(Self::of_two_classes(graph, &strengths, vec![positive, 0.0, 0.0, negative]))
    }

    /// The modularity of Leicht and Newman (2008), which expects `k_out k_in / m` arcs. An undirected
    /// graph gets the [`standard`](Self::standard) one. Any weights must be positive.
    ///
    /// # Errors
    /// If the graph has no edge, or a negative weight.
    pub fn directed(graph: &'a Graph) -> Result<Self, CommunityError> {
        if graph.is_directed() { Self::of_arcs(graph, |arc| arc) } else { Self::standard(graph) }
    }

    /// The modularity of Barber (2007), which expects `k k' / m` edges between a row and a column,
    /// and none within a side. Every edge must have one end that `is_row`, and a positive weight.
    ///
    /// # Errors
    /// If the graph has no edge, or a negative weight.
    ///
    /// # Example
    /// ```
    /// use kgraph_stats::{Direction, Graph, communities::Modularity};
    ///
    /// let two_pairs = Graph::new(4, Direction::Undirected, vec![(0, 2), (1, 3)])?;
    /// let modularity = Modularity::two_mode(&two_pairs, |node| node < 2)?;
    /// assert_eq!(modularity.of(&[0, 1, 0, 1])?.modularity, 0.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn two_mode(
        graph: &'a Graph,
        is_row: impl Fn(NodeId) -> bool,
    ) -> Result<Self, CommunityError> {
        // It is the directed modularity of arcs from the rows to the columns.
        Self::of_arcs(graph, |(u, v)| if is_row(u) { (u, v) } else { (v, u) })
    }

    fn of_arcs(graph: &Graph, as_arc: impl Fn(Edge) -> Edge) -> Result<Self, CommunityError> {
        if graph.is_signed() {
            return Err(CommunityError::Signed);
        }
        // With a weight of 1 on each arc, a mutual pair becomes an edge of weight 2.
        let weights: Vec<f64> = graph.weighted_edges().map(|edge| edge.1).collect();
        let total: f64 = weights.iter().sum();
        let weighted = graph.clone().with_edge_weights(weights);
        let weighted = weighted.map_err(|_| CommunityError::NoEdges)?;
        let edges = with_unit_weights(with_edges(&weighted)?)?.into_owned();
        let scaled_total = edges.edge_count() as f64;
        let mut strengths = vec![[0.0; 2]; graph.node_count()];
        for (edge, weight) in graph.weighted_edges() {
            let (tail, head) = as_arc(edge);
            strengths[tail as usize][0] += weight / total * scaled_total;
            strengths[head as usize][1] += weight / total * scaled_total;
        }
        let expected = vec![0.0, 1.0 / scaled_total, 1.0 / scaled_total, 0.0];
        Ok(Self::of_two_classes(Cow::Owned(edges), &strengths, expected))
    }

    /// Each node has an amount of both classes.
    fn of_two_classes(graph: Cow<'a, Graph>, amounts: &[[f64; 2]], expected: Vec<f64>) -> Self {
        let mut members = Vec::new();
        for (node, &[first, second]) in graph.nodes().zip(amounts) {
            let both = [(node, 0, first), (node, 1, second)];
            members.extend(both.into_iter().filter(|member| member.2 > 0.0));
        }
        Self { graph, members, class_count: 2, expected, expects_loops: true }
    }

    /// The modularity that spreads the edges of `mixing` evenly over the pairs of different nodes
    /// (Ring, Young and Hébert-Dufresne 2020, Equation 6). It ignores edge weights.
    pub fn against(graph: &'a Graph, mixing: ClassMixing) -> Result<Self, CommunityError> {
        let ClassMixing { classes, class_count, ends: mut expected, weight } = mixing;
        require_nodes(classes.len(), graph.node_count())?;
        let mut sizes = vec![0.0; class_count];
        for &class in &classes {
            sizes[class as usize] += 1.0;
        }
        for (index, entry) in expected.iter_mut().enumerate().filter(|(_, entry)| **entry > 0.0) {
            let a = index / class_count;
            let b = index % class_count;
            *entry /= weight * sizes[a] * (sizes[b] - f64::from(a == b));
        }
        let mut graph = with_edges(graph)?;
        if graph.edge_weights().is_some() {
            graph = Cow::Owned(graph.into_owned().without_edge_weights());
        }
        let members = (0..).zip(classes).map(|(node, class)| (node, class, 1.0)).collect();
        Ok(Self { graph, members, class_count, expected, expects_loops: false })
    }

    /// The partition with these labels, and its modularity.
    ///
    /// # Errors
    /// Unless there is one label for each node.
    pub fn of(&self, labels: &[u32]) -> Result<Partition, CommunityError> {
        require_nodes(labels.len(), self.graph.node_count())?;
        Ok(self.partition(labels))
    }

    pub(super) fn partition(&self, labels: &[u32]) -> Partition {
        let (labels, count) = renumbered(labels);
        let inside = |&((u, v), _): &(Edge, f64)| labels[u as usize] == labels[v as usize];
        let observed: f64 = self.graph.weighted_edges().filter(inside).map(|edge| edge.1).sum();
        let censuses = self.censuses(&labels, count);
        let ordered_pairs: f64 = censuses.iter().map(|set| self.expected_between(set, set)).sum();
        let excluded: f64 = self.members.iter().map(|member| self.excluded_loop(member.1)).sum();
        let modularity =
            (observed - (ordered_pairs - excluded) / 2.0) / self.graph.edge_count() as f64;
        Partition { labels, count, modularity, converged: true }
    }

    pub(super) fn censuses(&self, labels: &[u32], count: usize) -> Vec<Census> {
        let mut censuses = vec![Census::empty(self.class_count); count];
        for &(node, class, amount) in &self.members {
            censuses[labels[node as usize] as usize].add(class, amount);
        }
        censuses
    }

    fn row(&self, class: u32) -> &[f64] {
        &self.expected[class as usize * self.class_count..][..self.class_count]
    }

    fn excluded_loop(&self, class: u32) -> f64 {
        if self.expects_loops { 0.0 } else { self.row(class)[class as usize] }
    }

    #[inline]
    pub(super) fn expected_between(&self, first: &Census, second: &Census) -> f64 {
        let to_second = |row: &[f64]| second.sum(|class, amount| row[class as usize] * amount);
        first.sum(|class, amount| amount * to_second(self.row(class)))
    }

    /// Multiplies by the adjacency matrix less its expectation, without forming either.
    pub(super) fn multiply(&self, from: &[f64], to: &mut [f64]) {
        let mut sums = vec![0.0; self.class_count];
        for &(node, class, amount) in &self.members {
            sums[class as usize] += amount * from[node as usize];
        }
        let expected_sum = |class| self.row(class).iter().zip(&sums).map(|(p, sum)| p * sum).sum();
        let expected: Vec<f64> = (0..self.class_count as u32).map(expected_sum).collect();
        to.fill(0.0);
        for &(node, class, amount) in &self.members {
            let own = self.excluded_loop(class) * from[node as usize];
            to[node as usize] += own - amount * expected[class as usize];
        }
        for ((u, v), weight) in self.graph.weighted_edges() {
            to[u as usize] += weight * from[v as usize];
            to[v as usize] += weight * from[u as usize];
        }
    }
}

fn with_unit_weights(graph: Cow<'_, Graph>) -> Result<Cow<'_, Graph>, CommunityError> {
    let Some(weights) = graph.edge_weights() else { return Ok(graph) };
    let mean: f64 = weights.iter().map(|weight| weight.abs() / weights.len() as f64).sum();
    let scaled = weights.iter().map(|weight| weight / mean).collect();
    // That fails only if all weights are 0.
    graph
        .into_owned()
        .with_edge_weights(scaled)
        .map(Cow::Owned)
        .map_err(|_| CommunityError::NoEdges)
}

fn with_edges(graph: &Graph) -> Result<Cow<'_, Graph>, CommunityError> {
    if graph.edge_count() == 0 { Err(CommunityError::NoEdges) } else { Ok(graph.to_undirected()) }
}

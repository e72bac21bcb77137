//! Statistics that need only degrees or core numbers.

use kgraph_core::Graph;

/// `count` choose 2, for a count that fits in 32 bits.
pub(crate) fn pairs(count: u64) -> u64 {
    count * count.saturating_sub(1) / 2
}

fn histogram(values: impl Iterator<Item = u32>, len: usize) -> Vec<u64> {
    let mut counts = vec![0; len];
    for value in values {
        counts[value as usize] += 1;
    }
    counts
}

fn histogram_of(values: &[u32]) -> Vec<u64> {
    histogram(values.iter().copied(), values.iter().max().map_or(0, |&top| top as usize + 1))
}

/// For each value, the edges whose lower end has it.
fn edges_by_lower_end(graph: &Graph, values: &[u32], len: usize) -> Vec<u64> {
    histogram(graph.edges().iter().map(|&(u, v)| values[u as usize].min(values[v as usize])), len)
}

/// Entry `d` is the number of nodes with `d` neighbours.
///
/// ```
/// use kgraph_stats::{Direction, Graph, degree_counts};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// assert_eq!(degree_counts(&star), [0, 3, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn degree_counts(graph: &Graph) -> Vec<u64> {
    histogram_of(&graph.to_undirected().degrees())
}

/// For each node with neighbours, the mean of their numbers of neighbours.
///
/// ```
/// use kgraph_stats::{Direction, Graph, mean_neighbor_degrees};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// assert_eq!(mean_neighbor_degrees(&path), [Some(2.0), Some(1.0), Some(2.0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn mean_neighbor_degrees(graph: &Graph) -> Vec<Option<f64>> {
    let adjacency = graph.adjacency();
    let mean = |node| {
        let neighbors = adjacency.neighbors(node);
        let sum: u64 = neighbors.iter().map(|&other| u64::from(adjacency.degree(other))).sum();
        (!neighbors.is_empty()).then(|| sum as f64 / neighbors.len() as f64)
    };
    graph.nodes().map(mean).collect()
}

/// The number of paths of two edges, closed or not.
///
/// ```
/// use kgraph_stats::{Direction, Graph, triples};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// assert_eq!(triples(&star), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn triples(graph: &Graph) -> u64 {
    graph.to_undirected().degrees().into_iter().map(|degree| pairs(degree.into())).sum()
}

/// Entry `k` is the density of edges among the nodes of degree above `k` (Colizza et al. 2006), for
/// as long as there are two such nodes.
///
/// ```
/// use kgraph_stats::{Direction, Graph, rich_club};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(rich_club(&paw)[1], 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rich_club(graph: &Graph) -> Vec<f64> {
    let graph = graph.to_undirected();
    let degrees = graph.degrees();
    let node_counts = histogram_of(&degrees);
    let edge_counts = edges_by_lower_end(&graph, &degrees, node_counts.len());
    let mut nodes = graph.node_count() as u64;
    let mut edges = graph.edge_count() as u64;
    let densities = node_counts.into_iter().zip(edge_counts).map_while(|leaving| {
        (nodes, edges) = (nodes - leaving.0, edges - leaving.1);
        (nodes > 1).then(|| edges as f64 / pairs(nodes) as f64)
    });
    densities.collect()
}

/// The nodes of one core number, and the edges whose lower end is one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ShellSize {
    /// How many nodes.
    pub nodes: u64,
    /// How many edges.
    pub edges: u64,
}

/// Entry `k` is the size of shell `k`. The `k`-core is the sum of the shells from `k` up.
///
/// ```
/// use kgraph_stats::{Direction, Graph, shell_sizes};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(shell_sizes(&paw)[2].nodes, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shell_sizes(graph: &Graph) -> Vec<ShellSize> {
    let graph = graph.to_undirected();
    let cores = kgraph_decomp::core_numbers(&graph);
    let nodes = histogram_of(&cores);
    let edges = edges_by_lower_end(&graph, &cores, nodes.len());
    nodes.into_iter().zip(edges).map(|(nodes, edges)| ShellSize { nodes, edges }).collect()
}

use kgraph_core::Graph;

use crate::degrees::{pairs, triples};
use crate::oriented::Oriented;

/// The number of triangles. O(m√m) at worst, and near-linear on sparse networks.
///
/// ```
/// use kgraph_stats::{Direction, Graph, triangles};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(triangles(&paw), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn triangles(graph: &Graph) -> u64 {
    crate::triangle_count::count(&graph.to_undirected())
}

/// The number of triangles at each node.
///
/// ```
/// use kgraph_stats::{Direction, Graph, triangle_degrees};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(triangle_degrees(&paw), [1, 1, 1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn triangle_degrees(graph: &Graph) -> Vec<u64> {
    let oriented = Oriented::of(graph);
    let mut counts = vec![0; oriented.ranks.len()];
    oriented.for_each_triangle(|u, edge, thirds| {
        counts[u as usize] += thirds.len() as u64;
        counts[oriented.heads[edge] as usize] += thirds.len() as u64;
        for &[to_w, _] in thirds {
            counts[oriented.heads[to_w as usize] as usize] += 1;
        }
    });
    oriented.ranks.iter().map(|&rank| counts[rank as usize]).collect()
}

/// The share of [`triples`] that are closed. `None` if there are none.
///
/// ```
/// use kgraph_stats::{Direction, Graph, transitivity};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(transitivity(&paw), Some(0.6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn transitivity(graph: &Graph) -> Option<f64> {
    let triples = triples(graph);
    (triples > 0).then(|| 3.0 * triangles(graph) as f64 / triples as f64)
}

/// For each node with two or more neighbours, the share of their pairs that are joined (Watts and
/// Strogatz 1998).
///
/// ```
/// use kgraph_stats::{Direction, Graph, local_clustering};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(local_clustering(&paw), [Some(1.0), Some(1.0), Some(1.0 / 3.0), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn local_clustering(graph: &Graph) -> Vec<Option<f64>> {
    let graph = graph.to_undirected();
    let share = |(degree, closed): (u32, u64)| {
        (degree > 1).then(|| closed as f64 / pairs(degree.into()) as f64)
    };
    graph.degrees().into_iter().zip(triangle_degrees(&graph)).map(share).collect()
}

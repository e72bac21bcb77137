//! Statistics of edge weights. A graph without any has the weight 1 on each edge.
//!
//! Direction is ignored: two opposite arcs are one edge, with the sum of their weights.

mod clustering;
mod paths;
mod search;

pub use clustering::{balance, barrat_clustering, onnela_clustering};
use kgraph_core::Graph;
pub use paths::{EdgeLength, Paths};

/// Entry `k` is the weight among the nodes of degree above `k`, over the sum of equally many of the
/// heaviest weights (Opsahl et al. 2008), for as long as those nodes have an edge.
///
/// ```
/// use kgraph_stats::{Direction, Graph};
///
/// let edges = vec![((0, 1), 4.0), ((1, 2), 1.0), ((2, 3), 2.0)];
/// let path = Graph::weighted(4, Direction::Undirected, edges)?;
/// assert_eq!(kgraph_stats::weighted::rich_club(&path), [1.0, 0.25]);
/// # Ok::<(), kgraph_stats::GraphError>(())
/// ```
pub fn rich_club(graph: &Graph) -> Vec<f64> {
    let graph = graph.to_undirected();
    let degrees = graph.degrees();
    let mut by_lower_degree: Vec<Vec<f64>> = Vec::new();
    for ((u, v), weight) in graph.weighted_edges() {
        let lower = degrees[u as usize].min(degrees[v as usize]) as usize;
        by_lower_degree.resize(by_lower_degree.len().max(lower), Vec::new());
        by_lower_degree[lower - 1].push(weight);
    }
    let mut ascending = by_lower_degree.concat();
    ascending.sort_unstable_by(f64::total_cmp);
    let mut heaviest = ascending.into_iter().rev();
    let mut inside = 0.0;
    let mut most = 0.0;
    let mut shares = Vec::new();
    for weights in by_lower_degree.iter().rev() {
        inside += weights.iter().sum::<f64>();
        most += heaviest.by_ref().take(weights.len()).sum::<f64>();
        shares.push(inside / most);
    }
    shares.reverse();
    // With all edges inside, the two sums differ by rounding alone.
    let with_all = 1 + by_lower_degree.iter().take_while(|weights| weights.is_empty()).count();
    for share in shares.iter_mut().take(with_all) {
        *share = 1.0;
    }
    shares
}

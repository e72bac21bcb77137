use kgraph_core::Graph;

use crate::oriented::Oriented;

/// For each node, the sum over its triangles of `score`. That takes the `value` of the weights of
/// the node's two edges, and then of the third.
fn sum_over_triangles(
    graph: &Graph,
    value: impl Fn(f64) -> f64,
    score: impl Fn(f64, f64, f64) -> f64,
) -> Vec<f64> {
    let oriented = Oriented::of(graph);
    let mut values = vec![0.0; graph.edge_count()];
    for ((u, v), weight) in graph.weighted_edges() {
        let (u, v) = (oriented.ranks[u as usize], oriented.ranks[v as usize]);
        values[oriented.edge_between(u, v)] = value(weight);
    }
    let mut sums = vec![0.0; graph.node_count()];
    oriented.for_each_triangle(|u, edge, thirds| {
        let uv = values[edge];
        let mut at_u = 0.0;
        let mut at_v = 0.0;
        for &[from_u, from_v] in thirds {
            let uw = values[from_u as usize];
            let vw = values[from_v as usize];
            at_u += score(uv, uw, vw);
            at_v += score(uv, vw, uw);
            sums[oriented.heads[from_u as usize] as usize] += score(uw, vw, uv);
        }
        sums[u as usize] += at_u;
        sums[oriented.heads[edge] as usize] += at_v;
    });
    oriented.ranks.iter().map(|&rank| sums[rank as usize]).collect()
}

/// For each node with two or more neighbours, the mean over their pairs of the geometric mean of
/// the triangle's weights, relative to the largest weight (Onnela et al. 2005).
///
/// A triangle with one or three negative weights counts against (Costantini and Perugini 2014).
///
/// ```
/// use kgraph_stats::weighted::onnela_clustering;
/// use kgraph_stats::{Direction, Graph};
///
/// let edges = vec![((0, 1), 8.0), ((0, 2), 8.0), ((1, 2), 1.0)];
/// let triangle = Graph::weighted(3, Direction::Undirected, edges)?;
/// assert!((onnela_clustering(&triangle)[0].unwrap() - 0.5).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn onnela_clustering(graph: &Graph) -> Vec<Option<f64>> {
    let graph = graph.to_undirected();
    let largest = graph.weighted_edges().fold(0.0, |most: f64, (_, weight)| most.max(weight.abs()));
    let sums =
        sum_over_triangles(&graph, |weight| libm::cbrt(weight / largest), |a, b, c| a * b * c);
    let mean = |(degree, sum): (u32, f64)| {
        (degree > 1).then(|| 2.0 * sum / (f64::from(degree) * f64::from(degree - 1)))
    };
    graph.degrees().into_iter().zip(sums).map(mean).collect()
}

/// For each node with two or more neighbours, the share of their pairs that are joined, with each
/// pair counting by the node's weights to it (Barrat et al. 2004). Weights must be positive.
///
/// ```
/// use kgraph_stats::weighted::barrat_clustering;
/// use kgraph_stats::{Direction, Graph};
///
/// let edges = vec![((0, 1), 8.0), ((0, 2), 8.0), ((1, 2), 1.0)];
/// let triangle = Graph::weighted(3, Direction::Undirected, edges)?;
/// assert_eq!(barrat_clustering(&triangle), [Some(1.0); 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn barrat_clustering(graph: &Graph) -> Vec<Option<f64>> {
    let graph = graph.to_undirected();
    let sums = sum_over_triangles(&graph, |weight| weight, |first, second, _| first + second);
    let share = |((degree, strength), sum): ((u32, f64), f64)| {
        (degree > 1).then(|| sum / (strength * f64::from(degree - 1)))
    };
    graph.degrees().into_iter().zip(graph.strengths()).zip(sums).map(share).collect()
}

/// The share of the triangles that are balanced: that have no negative edge, or two (Cartwright and
/// Harary 1956). `None` without triangles.
///
/// ```
/// use kgraph_stats::{Direction, Graph, weighted::balance};
///
/// let enemy_of_my_enemy = vec![((0, 1), -1.0), ((1, 2), -2.0), ((0, 2), 1.0)];
/// assert_eq!(balance(&Graph::weighted(3, Direction::Undirected, enemy_of_my_enemy)?), Some(1.0));
/// # Ok::<(), kgraph_stats::GraphError>(())
/// ```
pub fn balance(graph: &Graph) -> Option<f64> {
    let graph = graph.to_undirected();
    // Opposite arcs can cancel, and a triangle with such an edge has no sign.
    let sign = |weight: f64| if weight == 0.0 { 0.0 } else { weight.signum() };
    let count = |wanted: f64| -> f64 {
        sum_over_triangles(&graph, sign, |a, b, c| f64::from(a * b * c == wanted)).iter().sum()
    };
    let balanced = count(1.0);
    let all = balanced + count(-1.0);
    (all > 0.0).then(|| balanced / all)
}

//! Who is joined to whom (Newman 2003). These functions respect direction.

use std::collections::BTreeMap;

use kgraph_core::{Edge, Graph, NodeId};

/// The values at the two ends of each edge that has both. An undirected edge counts both ways.
fn end_values<T: Copy>(
    graph: &Graph,
    at_tail: impl Fn(NodeId) -> Option<T> + Clone,
    at_head: impl Fn(NodeId) -> Option<T> + Clone,
) -> impl Iterator<Item = (T, T)> + Clone {
    let reversed = if graph.is_directed() { &[] } else { graph.edges() };
    let arcs = graph.edges().iter().copied().chain(reversed.iter().map(|&(u, v)| (v, u)));
    arcs.filter_map(move |(u, v)| at_tail(u).zip(at_head(v)))
}

/// Pearson's correlation. `None` if either coordinate is constant.
///
/// ```
/// for unit in [1e-200, 1.0, 1e200] {
///     let points = [(1.0, 0.0), (2.0, 2.0), (3.0, 1.0)].map(|(x, y)| (x, y * unit));
///     assert!((kgraph_stats::correlation(points.into_iter()).unwrap() - 0.5).abs() < 1e-9);
/// }
/// ```
pub fn correlation(points: impl Iterator<Item = (f64, f64)> + Clone) -> Option<f64> {
    let [xx, yy, xy] = centered_sums(points.clone())?;
    if (xx * yy).is_normal() {
        return Some(xy / f64::sqrt(xx * yy));
    }
    // The squares of very large or small numbers are out of range, so take them in other units.
    let x_unit = points.clone().map(|(x, _)| x.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let y_unit = points.clone().map(|(_, y)| y.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let [xx, yy, xy] = centered_sums(points.map(|(x, y)| (x / x_unit, y / y_unit)))?;
    (xx > 0.0 && yy > 0.0).then(|| xy / f64::sqrt(xx * yy))
}

/// The sums of `x²`, `y²` and `xy` about the means.
fn centered_sums(points: impl Iterator<Item = (f64, f64)> + Clone) -> Option<[f64; 3]> {
    // Measuring from the first point makes a constant exactly 0, whatever the rounding.
    let origin = points.clone().next()?;
    let points = points.map(|(x, y)| (x - origin.0, y - origin.1));
    let (count, x_sum, y_sum) =
        points.clone().fold((0.0, 0.0, 0.0), |s, (x, y)| (s.0 + 1.0, s.1 + x, s.2 + y));
    let centered = points.map(|(x, y)| (x - x_sum / count, y - y_sum / count));
    Some(centered.fold([0.0; 3], |[xx, yy, xy], (x, y)| [xx + x * x, yy + y * y, xy + x * y]))
}

/// The correlation of the degrees at the ends of an edge. For an arc, those are the out-degree of
/// its tail and the in-degree of its head.
///
/// ```
/// use kgraph_stats::{Direction, Graph, degree_assortativity};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// assert!((degree_assortativity(&star).unwrap() + 1.0).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn degree_assortativity(graph: &Graph) -> Option<f64> {
    let out = graph.out_degrees();
    let into = if graph.is_directed() { &graph.in_degrees() } else { &out };
    // Sums of integers do not depend on the order of the edges, so equal mixing gives equal bits.
    let product = |&(u, v): &Edge| u64::from(out[u as usize]) * u64::from(into[v as usize]);
    let products: i128 = graph.edges().iter().map(product).map(i128::from).sum();
    let xy = if graph.is_directed() { products } else { 2 * products };
    // A node of degree `d` is at `d` ends, so the other sums need no look at the edges.
    let powers = |degrees: &[u32]| {
        let mut sums = [0i128; 3];
        for degree in degrees.iter().copied().map(u64::from) {
            sums[0] += i128::from(degree);
            sums[1] += i128::from(degree * degree);
            sums[2] += i128::from(degree * degree) * i128::from(degree);
        }
        sums
    };
    let [count, x, xx] = powers(&out);
    let [_, y, yy] = powers(into);
    let spread = ((count * xx - x * x) as f64 * (count * yy - y * y) as f64).sqrt();
    (spread > 0.0).then(|| (count * xy - x * y) as f64 / spread)
}

/// The correlation of a number at the ends of an edge. Edges with a missing value are left out.
///
/// ```
/// use kgraph_stats::{Direction, Graph, numeric_assortativity};
///
/// let two_edges = Graph::new(4, Direction::Undirected, vec![(0, 1), (2, 3)])?;
/// let ages = [20.0, 20.0, 60.0, 60.0].map(Some);
/// assert!(numeric_assortativity(&two_edges, &ages).unwrap() > 0.999);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn numeric_assortativity(graph: &Graph, values: &[Option<f64>]) -> Option<f64> {
    let value = |node: NodeId| *values.get(node as usize)?;
    correlation(end_values(graph, value, value))
}

/// How far the share of edges within a category exceeds chance, on a scale up to 1. Edges with a
/// missing category are left out.
///
/// ```
/// use kgraph_stats::{Direction, Graph, category_assortativity};
///
/// let two_edges = Graph::new(4, Direction::Undirected, vec![(0, 1), (2, 3)])?;
/// assert_eq!(category_assortativity(&two_edges, &[0, 0, 1, 1].map(Some)), Some(1.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn category_assortativity(graph: &Graph, categories: &[Option<u32>]) -> Option<f64> {
    let mut known: Vec<u32> = categories.iter().flatten().copied().collect();
    known.sort_unstable();
    known.dedup();
    let indices: Vec<_> =
        categories.iter().map(|&category| known.binary_search(&category?).ok()).collect();
    let index = |node: NodeId| *indices.get(node as usize)?;
    let mut ends = vec![[0i128; 2]; known.len()];
    let mut arcs = 0i128;
    let mut within = 0i128;
    for (tail, head) in end_values(graph, index, index) {
        ends[tail][0] += 1;
        ends[head][1] += 1;
        arcs += 1;
        within += i128::from(tail == head);
    }
    let by_chance: i128 = ends.iter().map(|[tails, heads]| tails * heads).sum();
    (by_chance < arcs * arcs)
        .then(|| (within * arcs - by_chance) as f64 / (arcs * arcs - by_chance) as f64)
}

/// The number of edges between each two of `count` categories, row by row. An arc counts from its
/// tail's category to its head's, and an undirected edge from the lower to the higher. Edges with a
/// missing category, or one from `count` on, are left out.
///
/// ```
/// use kgraph_core::{Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// let categories = [Some(1), Some(0), Some(0)];
/// assert_eq!(kgraph_stats::category_mixing(&path, &categories, 2), [1, 1, 0, 0]);
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
pub fn category_mixing(graph: &Graph, categories: &[Option<u32>], count: usize) -> Vec<u64> {
    let category = |node: NodeId| {
        let category = (*categories.get(node as usize)?)? as usize;
        (category < count).then_some(category)
    };
    let mut edges = vec![0; count * count];
    for &(u, v) in graph.edges() {
        let Some((from, to)) = category(u).zip(category(v)) else { continue };
        let (row, column) =
            if graph.is_directed() { (from, to) } else { (from.min(to), from.max(to)) };
        edges[row * count + column] += 1;
    }
    edges
}

/// The number of edges between each two degrees, the lower first, with direction ignored.
///
/// ```
/// use kgraph_stats::{Direction, Graph, joint_degree_counts};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// assert_eq!(joint_degree_counts(&star)[&(1, 3)], 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn joint_degree_counts(graph: &Graph) -> BTreeMap<(u32, u32), u64> {
    let graph = graph.to_undirected();
    let degrees = graph.degrees();
    let ends = graph.edges().iter().map(|&(u, v)| (degrees[u as usize], degrees[v as usize]));
    let mut pairs: Vec<_> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    pairs.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).collect()
}

/// One less the Jaccard similarity of two edge sets: 0 if they are equal and 1 if they share
/// nothing.
///
/// ```
/// use kgraph_stats::{Direction, Graph, jaccard_distance};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// let one_edge = Graph::new(3, Direction::Undirected, vec![(0, 1)])?;
/// assert_eq!(jaccard_distance(&path, &one_edge), 0.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn jaccard_distance(first: &Graph, second: &Graph) -> f64 {
    let key = |(u, v): Edge| u64::from(u) << 32 | u64::from(v);
    let mut left = 0;
    let mut right = 0;
    let mut shared = 0;
    // Which list is behind is hard to predict, so the merge counts in place of branching.
    while let (Some(&a), Some(&b)) = (first.edges().get(left), second.edges().get(right)) {
        shared += usize::from(key(a) == key(b));
        left += usize::from(key(a) <= key(b));
        right += usize::from(key(b) <= key(a));
    }
    let union = first.edge_count() + second.edge_count() - shared;
    (union - shared) as f64 / union.max(1) as f64
}

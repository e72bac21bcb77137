use kgraph_core::{Graph, Stream};
use kgraph_decomp::UnionFind;

/// For each probability of keeping an edge, the expected share of the nodes in the largest
/// component, estimated from `runs` random orders of the edges (Newman and Ziff 2000).
///
/// Each run adds the edges one by one, in near-linear time, and serves all probabilities at once.
///
/// ```
/// use kgraph_stats::{Direction, Graph, Stream, bond_percolation};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// let shares = bond_percolation(&star, &[0.0, 1.0], 10, &mut Stream::new(1, 0));
/// assert_eq!(shares, [0.25, 1.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bond_percolation(graph: &Graph, kept: &[f64], runs: u32, stream: &mut Stream) -> Vec<f64> {
    let mut edges = graph.to_undirected().edges().to_vec();
    let mut totals = vec![0u64; edges.len() + 1];
    let runs = runs.max(1);
    for _ in 0..runs {
        stream.shuffle(&mut edges);
        let mut sets = UnionFind::new(graph.node_count());
        let mut largest = u32::from(graph.node_count() > 0);
        totals[0] += u64::from(largest);
        for (&(u, v), total) in edges.iter().zip(&mut totals[1..]) {
            if sets.union(u, v) {
                largest = largest.max(sets.size_of(u));
            }
            *total += u64::from(largest);
        }
    }
    let scale = f64::from(runs) * graph.node_count().max(1) as f64;
    kept.iter().map(|&probability| binomial_mean(&totals, probability) / scale).collect()
}

/// The mean of `values[k]` for a binomial `k`, summed outwards from the mode.
fn binomial_mean(values: &[u64], probability: f64) -> f64 {
    const NEGLIGIBLE: f64 = 1e-18;
    let trials = values.len() - 1;
    let probability = probability.clamp(0.0, 1.0);
    let odds = probability / (1.0 - probability);
    let rise = |k: usize| odds * (trials - k) as f64 / (k + 1) as f64;
    let mode = (((trials + 1) as f64 * probability) as usize).min(trials);
    let above = (mode..trials).scan(1.0, |weight, k| {
        *weight *= rise(k);
        (*weight > NEGLIGIBLE).then_some((*weight, values[k + 1]))
    });
    let below = (0..mode).rev().scan(1.0, |weight, k| {
        *weight /= rise(k);
        (*weight > NEGLIGIBLE).then_some((*weight, values[k]))
    });
    let terms = above.chain(below).chain([(1.0, values[mode])]);
    let (weights, sum) =
        terms.fold((0.0, 0.0), |s, (weight, v)| (s.0 + weight, s.1 + weight * v as f64));
    sum / weights
}

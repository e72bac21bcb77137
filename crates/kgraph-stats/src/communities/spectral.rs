use kgraph_core::{Cancel, Stream};
use kgraph_decomp::UnionFind;
use kodama::Method;

use super::eigenvectors::{Eigenvectors, leading_eigenvectors};
use super::{CommunityError, Modularity, Partition, louvain};

/// Agglomerative clustering keeps 8 bytes for each pair of nodes: 1.6 GB at this limit.
pub const SPECTRAL_NODE_LIMIT: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
enum Affinity {
    Euclidean,
    Cosine,
}

const CANDIDATES: [(Affinity, Method); 7] = [
    (Affinity::Euclidean, Method::Ward),
    (Affinity::Euclidean, Method::Average),
    (Affinity::Euclidean, Method::Complete),
    (Affinity::Euclidean, Method::Single),
    (Affinity::Cosine, Method::Average),
    (Affinity::Cosine, Method::Complete),
    (Affinity::Cosine, Method::Single),
];

/// The best partition found for each number of communities `K` in `counts`, by ascending `K`, as in
/// Ring, Young and Hébert-Dufresne (2020). Heuristic, and quadratic in the nodes for each `K`.
///
/// The nodes are embedded by the `K` leading eigenvectors of the modularity matrix, and clustered
/// under each affinity and linkage. Numbers outside `1..=n` are skipped. See
/// [`Partition::converged`] for whether the eigenvectors were found.
///
/// # Errors
/// Above [`SPECTRAL_NODE_LIMIT`] nodes, or if `cancel` is raised.
pub fn spectral_search(
    modularity: &Modularity<'_>,
    counts: &[usize],
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Vec<Partition>, CommunityError> {
    let nodes = modularity.graph.node_count();
    if nodes > SPECTRAL_NODE_LIMIT {
        return Err(CommunityError::TooLarge(nodes));
    }
    let mut counts: Vec<usize> =
        counts.iter().copied().filter(|k| (1..=nodes).contains(k)).collect();
    counts.sort_unstable();
    counts.dedup();
    let Some(&most) = counts.last() else { return Ok(Vec::new()) };
    let multiply = |from: &[f64], to: &mut [f64]| modularity.multiply(from, to);
    let Eigenvectors { vectors, converged } =
        leading_eigenvectors(nodes, most, multiply, stream, cancel)?;
    let mut coordinates = vectors.as_slice().chunks(nodes);

    let mut embedding = Embedding::new(nodes);
    let mut best = Vec::new();
    for count in counts {
        for coordinate in coordinates.by_ref().take(count - embedding.dimension) {
            cancel.check()?;
            embedding.extend(coordinate);
        }
        let mut found = Vec::new();
        for (affinity, linkage) in CANDIDATES {
            cancel.check()?;
            found.push(modularity.partition(&embedding.cluster(affinity, linkage, count)));
        }
        if let Some(top) = found.into_iter().max_by(|a, b| a.modularity.total_cmp(&b.modularity)) {
            best.push(Partition { converged: count <= converged, ..top });
        }
    }
    Ok(best)
}

/// Numbers of communities for [`spectral_search`] where none are given: 13 in equal ratios, from
/// half to twice the number that [`louvain`] finds.
///
/// ```
/// use kgraph_stats::communities::{Modularity, likely_counts};
/// use kgraph_stats::{Cancel, Direction, Graph, Stream};
///
/// let pairs = Graph::new(8, Direction::Undirected, vec![(0, 1), (2, 3), (4, 5), (6, 7)])?;
/// let modularity = Modularity::standard(&pairs)?;
/// let counts = likely_counts(&modularity, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(counts, [2, 3, 4, 5, 6, 7, 8]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn likely_counts(
    modularity: &Modularity<'_>,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Vec<usize>, CommunityError> {
    const STEPS_TO_DOUBLE: i32 = 6;
    let center = louvain(modularity, stream, cancel)?.count as f64;
    let mut counts = Vec::new();
    for step in -STEPS_TO_DOUBLE..=STEPS_TO_DOUBLE {
        let factor = 2f64.powf(f64::from(step) / f64::from(STEPS_TO_DOUBLE));
        counts.push((center * factor).round() as usize);
    }
    counts.dedup();
    Ok(counts)
}

/// The inner products of the embedded nodes, which grow one coordinate at a time.
struct Embedding {
    dimension: usize,
    squared_norms: Vec<f32>,
    /// The upper triangle, row by row.
    products: Vec<f32>,
}

impl Embedding {
    fn new(nodes: usize) -> Self {
        let products = vec![0.0; nodes * (nodes - 1) / 2];
        Self { dimension: 0, squared_norms: vec![0.0; nodes], products }
    }

    fn extend(&mut self, coordinate: &[f64]) {
        let values: Vec<f32> = coordinate.iter().map(|&value| value as f32).collect();
        let mut start = 0;
        for (node, x) in values.iter().enumerate() {
            self.squared_norms[node] += x * x;
            let later = &values[node + 1..];
            for (product, y) in self.products[start..].iter_mut().zip(later) {
                *product += x * y;
            }
            start += later.len();
        }
        self.dimension += 1;
    }

    fn cluster(&self, affinity: Affinity, linkage: Method, count: usize) -> Vec<u32> {
        let nodes = self.squared_norms.len();
        let mut distances = Vec::with_capacity(self.products.len());
        for (node, &xx) in self.squared_norms.iter().enumerate() {
            let row = self.products[distances.len()..].iter().zip(&self.squared_norms[node + 1..]);
            distances.extend(row.map(|(&xy, &yy)| match affinity {
                Affinity::Euclidean => (xx + yy - 2.0 * xy).max(0.0).sqrt(),
                Affinity::Cosine => {
                    (1.0 - xy / (xx * yy).sqrt().max(f32::MIN_POSITIVE)).clamp(0.0, 2.0)
                }
            }));
        }
        // Step `i` of the dendrogram makes cluster `nodes + i`.
        let mut sets = UnionFind::new(2 * nodes);
        let dendrogram = kodama::linkage(&mut distances, nodes, linkage);
        for (made, step) in (nodes as u32..).zip(&dendrogram.steps()[..nodes - count]) {
            sets.union(made, step.cluster1 as u32);
            sets.union(made, step.cluster2 as u32);
        }
        (0..nodes as u32).map(|node| sets.find(node)).collect()
    }
}

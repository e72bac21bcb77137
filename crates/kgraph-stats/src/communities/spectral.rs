use kgraph_core::{Cancel, Stream};
use kgraph_decomp::UnionFind;
use kodama::Method;

use super::eigenvectors::leading_eigenvectors;
use super::{CommunityError, Modularity, Partition};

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
/// under each affinity and linkage. Numbers outside `1..=n` are skipped.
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
    let vectors = leading_eigenvectors(nodes, most, multiply, stream, cancel)?;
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
        best.extend(found.into_iter().max_by(|a, b| a.modularity.total_cmp(&b.modularity)));
    }
    Ok(best)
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
            self.products[start..].iter_mut().zip(later).for_each(|(product, y)| *product += x * y);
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

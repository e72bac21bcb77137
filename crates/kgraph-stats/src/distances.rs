use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

const WORDS: usize = 4;

/// One bit for each of the searches that run together.
#[derive(Clone, Copy, Default, PartialEq)]
struct Searches([u64; WORDS]);

impl Searches {
    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| combine(self.0[word], other.0[word])))
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn count(self) -> u64 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum()
    }
}

/// Shortest paths from a set of sources to the nodes that they reach.
///
/// ```
/// use kgraph_core::{Cancel, Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// let distances = kgraph_stats::Distances::from_sources(&path, &[0, 1, 2], &Cancel::new())?;
/// assert_eq!(distances.pairs_at(), [3, 4, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Distances {
    pairs_at: Vec<u64>,
    eccentricity_sum: u64,
}

impl Distances {
    /// Runs 256 breadth-first searches at a time, one per bit (Then et al. 2014). With all nodes as
    /// sources the results are exact; with a random subset they are estimates. Ids that are not
    /// nodes are skipped.
    pub fn from_sources(
        graph: &Graph,
        sources: &[NodeId],
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let adjacency = graph.adjacency();
        let mut result = Self { pairs_at: vec![0], eccentricity_sum: 0 };
        let mut seen = vec![Searches::default(); graph.node_count()];
        let mut arriving = seen.clone();
        let mut touched = vec![0; graph.node_count() + 1];
        let mut frontier: Vec<(NodeId, Searches)> = Vec::new();
        for batch in sources.chunks(64 * WORDS) {
            seen.fill(Searches::default());
            for (bit, &source) in
                batch.iter().enumerate().filter(|(_, s)| graph.nodes().contains(s))
            {
                seen[source as usize].0[bit / 64] |= 1 << (bit % 64);
                frontier.push((source, seen[source as usize]));
                result.pairs_at[0] += 1;
            }
            for distance in 1.. {
                cancel.check()?;
                let mut count = 0;
                for (node, searches) in frontier.drain(..) {
                    for &neighbor in adjacency.neighbors(node) {
                        let entry = &mut arriving[neighbor as usize];
                        touched[count] = neighbor;
                        count += usize::from(entry.is_empty());
                        *entry = entry.zip(searches, |a, b| a | b);
                    }
                }
                let (mut pairs, mut alive) = (0, Searches::default());
                for &node in &touched[..count] {
                    let known = &mut seen[node as usize];
                    let fresh =
                        std::mem::take(&mut arriving[node as usize]).zip(*known, |a, b| a & !b);
                    if !fresh.is_empty() {
                        *known = known.zip(fresh, |a, b| a | b);
                        alive = alive.zip(fresh, |a, b| a | b);
                        pairs += fresh.count();
                        frontier.push((node, fresh));
                    }
                }
                if pairs == 0 {
                    break;
                }
                result.pairs_at.resize(result.pairs_at.len().max(distance + 1), 0);
                result.pairs_at[distance] += pairs;
                result.eccentricity_sum += alive.count();
            }
        }
        Ok(result)
    }

    /// Entry `d` counts the pairs of a source and a node at distance `d` from it.
    pub fn pairs_at(&self) -> &[u64] {
        &self.pairs_at
    }

    /// The mean distance from a source to another node that it reaches.
    pub fn mean_path_length(&self) -> Option<f64> {
        let pairs: u64 = self.pairs_at[1..].iter().sum();
        let total: u128 = (0..).zip(&self.pairs_at).map(|(d, &pairs)| d * u128::from(pairs)).sum();
        (pairs > 0).then(|| total as f64 / pairs as f64)
    }

    /// The mean of one over the distance from a source to another of the graph's `node_count` nodes,
    /// which is 0 for one out of reach (Latora and Marchiori 2001).
    pub fn efficiency(&self, node_count: usize) -> Option<f64> {
        let by_distance = (1u32..).zip(&self.pairs_at[1..]);
        let sum: f64 = by_distance.map(|(d, &pairs)| pairs as f64 / f64::from(d)).sum();
        let pairs = self.pairs_at[0] as f64 * node_count.saturating_sub(1) as f64;
        (pairs > 0.0).then(|| 0.0 + sum / pairs)
    }

    /// The mean distance from a source to the farthest node that it reaches.
    pub fn mean_eccentricity(&self) -> Option<f64> {
        (self.pairs_at[0] > 0).then(|| self.eccentricity_sum as f64 / self.pairs_at[0] as f64)
    }
}

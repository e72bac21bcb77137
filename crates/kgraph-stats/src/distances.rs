use kgraph_core::{Cancel, Cancelled, Graph, NodeId};
use multiversion::multiversion;

const WORDS: usize = 4;
/// Once one node in this many has news, a plain pass over all edges is quicker than their lists.
const CROWDED: usize = 6;

/// One bit for each of the searches that run together.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(32))]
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

/// The searches that run together, as far as they have come.
struct Wave {
    /// For each node, those that have reached it.
    seen: Vec<Searches>,
    /// Empty between two steps.
    arriving: Vec<Searches>,
    /// Its first `front_length` nodes were reached by some search in the last step.
    front: Vec<NodeId>,
    front_length: usize,
    touched: Vec<NodeId>,
}

impl Wave {
    fn new(node_count: usize) -> Self {
        let seen = vec![Searches::default(); node_count];
        // The spare entries let the loops write first and decide afterwards, without a branch.
        let list = vec![0; node_count + 64 * WORDS];
        Self { arriving: seen.clone(), seen, front: list.clone(), front_length: 0, touched: list }
    }

    /// Returns how many of the sources are nodes.
    fn start(&mut self, sources: &[NodeId]) -> u64 {
        self.seen.fill(Searches::default());
        self.front_length = 0;
        for (bit, &source) in sources.iter().enumerate() {
            if let Some(searches) = self.seen.get_mut(source as usize) {
                searches.0[bit / 64] |= 1 << (bit % 64);
                self.front[self.front_length] = source;
                self.front_length += 1;
            }
        }
        self.front_length as u64
    }
}

/// Takes every search one edge further. Returns the new pairs of a source and a node, and how many
/// searches found any.
#[multiversion(targets("x86_64+avx512vl+avx512vpopcntdq+popcnt", "x86_64+avx2+popcnt"))]
fn advance(wave: &mut Wave, graph: &Graph) -> (u64, u64) {
    let Wave { seen, arriving, front, front_length, touched } = wave;
    let mut touched_count = 0;
    if *front_length * CROWDED > seen.len() {
        for &(u, v) in graph.edges() {
            let (u, v) = (u as usize, v as usize);
            arriving[u] = arriving[u].zip(seen[v], |a, b| a | b);
            arriving[v] = arriving[v].zip(seen[u], |a, b| a | b);
        }
        for (place, node) in touched.iter_mut().zip(graph.nodes()) {
            *place = node;
        }
        touched_count = seen.len();
    } else {
        let adjacency = graph.adjacency();
        for &node in &front[..*front_length] {
            let searches = seen[node as usize];
            for &neighbor in adjacency.neighbors(node) {
                let entry = &mut arriving[neighbor as usize];
                touched[touched_count] = neighbor;
                touched_count += usize::from(entry.is_empty());
                *entry = entry.zip(searches, |a, b| a | b);
            }
        }
    }
    let mut pairs = Searches::default();
    let mut alive = Searches::default();
    let mut length = 0;
    for &node in &touched[..touched_count] {
        let known = &mut seen[node as usize];
        let fresh = std::mem::take(&mut arriving[node as usize]).zip(*known, |a, b| a & !b);
        *known = known.zip(fresh, |a, b| a | b);
        alive = alive.zip(fresh, |a, b| a | b);
        pairs = pairs.zip(fresh, |count, bits| count + u64::from(bits.count_ones()));
        front[length] = node;
        length += usize::from(!fresh.is_empty());
    }
    *front_length = length;
    (pairs.0.iter().sum(), alive.count())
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
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn from_sources(
        graph: &Graph,
        sources: &[NodeId],
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut result = Self { pairs_at: vec![0], eccentricity_sum: 0 };
        let mut wave = Wave::new(graph.node_count());
        for batch in sources.chunks(64 * WORDS) {
            result.pairs_at[0] += wave.start(batch);
            for distance in 1.. {
                cancel.check()?;
                let (pairs, searches_alive) = advance(&mut wave, graph);
                if pairs == 0 {
                    break;
                }
                result.pairs_at.resize(result.pairs_at.len().max(distance + 1), 0);
                result.pairs_at[distance] += pairs;
                result.eccentricity_sum += searches_alive;
            }
        }
        Ok(result)
    }

    /// Entry `d` counts the pairs of a source and a node at distance `d` from it.
    pub fn pairs_at(&self) -> &[u64] {
        &self.pairs_at
    }

    /// The mean distance from a source to another node that it reaches.
    ///
    /// ```
    /// use kgraph_stats::{Cancel, Direction, Distances, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// let from_the_end = Distances::from_sources(&path, &[0], &Cancel::new())?;
    /// assert_eq!(from_the_end.mean_path_length(), Some(1.5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn mean_path_length(&self) -> Option<f64> {
        let pairs: u64 = self.pairs_at[1..].iter().sum();
        let total: u128 = (0..).zip(&self.pairs_at).map(|(d, &pairs)| d * u128::from(pairs)).sum();
        (pairs > 0).then(|| total as f64 / pairs as f64)
    }

    /// The mean of one over the distance from a source to another of the graph's `node_count` nodes,
    /// which is 0 for one out of reach (Latora and Marchiori 2001).
    ///
    /// ```
    /// use kgraph_stats::{Cancel, Direction, Distances, Graph};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// let from_the_end = Distances::from_sources(&path, &[0], &Cancel::new())?;
    /// assert_eq!(from_the_end.efficiency(3), Some(0.75));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

/// How long an edge is, given its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum EdgeLength {
    /// `1 / w`, for positive weights.
    Inverse,
    /// `−ln w`, for weights above 0 and up to 1.
    NegativeLog,
}

/// Shortest paths by edge weight, from a set of sources to the other nodes that they reach.
///
/// ```
/// use kgraph_stats::weighted::{EdgeLength, Paths};
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let edges = vec![((0, 1), 1.0), ((1, 2), 1.0), ((0, 2), 0.25)];
/// let triangle = Graph::weighted(3, Direction::Undirected, edges)?;
/// let paths = Paths::from_sources(&triangle, EdgeLength::Inverse, &[0], &Cancel::new())?;
/// assert_eq!(paths.and_then(|paths| paths.mean_length()), Some(1.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Paths {
    pairs: u64,
    joined_pairs: u64,
    length_sum: f64,
    inverse_sum: f64,
}

impl Paths {
    /// One search from each source (Dijkstra 1959). `None` if some edge has no such length. Ids that
    /// are not nodes are skipped.
    ///
    /// An edge that is longer than a path between its ends is dropped once a search has shown that.
    /// In real networks, most are.
    pub fn from_sources(
        graph: &Graph,
        length: EdgeLength,
        sources: &[NodeId],
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        let Some(mut search) = Search::new(&graph.to_undirected(), length) else { return Ok(None) };
        let mut sources: Vec<NodeId> =
            sources.iter().copied().filter(|source| graph.nodes().contains(source)).collect();
        sources.sort_by_key(|&source| Reverse(search.lists[source as usize].len()));
        let mut paths = Self::default();
        for source in sources {
            cancel.check()?;
            search.run(source);
            paths.pairs += graph.node_count() as u64 - 1;
            let others = (0..).zip(&search.distances).filter(|&(node, _)| node != source);
            for (_, &distance) in others.filter(|(_, distance)| distance.is_finite()) {
                paths.joined_pairs += 1;
                paths.length_sum += distance;
                paths.inverse_sum += 1.0 / distance;
            }
            search.drop_detours(source);
        }
        Ok(Some(paths))
    }

    /// The mean distance from a source to another node that it reaches.
    pub fn mean_length(&self) -> Option<f64> {
        (self.joined_pairs > 0).then(|| self.length_sum / self.joined_pairs as f64)
    }

    /// The mean of one over the distance from a source to another node, which is 0 for one out of
    /// reach (Latora and Marchiori 2001).
    pub fn efficiency(&self) -> Option<f64> {
        Some(self.inverse_sum / self.pairs as f64).filter(|mean| mean.is_finite())
    }
}

struct Search {
    /// Each node's neighbours, with the length of the edge.
    lists: Vec<Vec<(NodeId, f64)>>,
    distances: Vec<f64>,
    /// Numbers that are not negative have the order of their bits.
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl Search {
    fn new(graph: &Graph, length: EdgeLength) -> Option<Self> {
        let with_room = |degree: u32| Vec::with_capacity(degree as usize);
        let mut lists: Vec<_> = graph.degrees().into_iter().map(with_room).collect();
        for ((u, v), weight) in graph.weighted_edges() {
            let length = match length {
                EdgeLength::Inverse => 1.0 / weight,
                EdgeLength::NegativeLog => 0.0 - libm::log(weight),
            };
            if !(0.0..f64::INFINITY).contains(&length) {
                return None;
            }
            lists[u as usize].push((v, length));
            lists[v as usize].push((u, length));
        }
        Some(Self { distances: vec![0.0; lists.len()], lists, queue: BinaryHeap::new() })
    }

    fn run(&mut self, source: NodeId) {
        self.distances.fill(f64::INFINITY);
        self.distances[source as usize] = 0.0;
        self.queue.push(Reverse((0, source)));
        while let Some(Reverse((bits, node))) = self.queue.pop() {
            let distance = f64::from_bits(bits);
            if distance > self.distances[node as usize] {
                continue;
            }
            for &(neighbor, length) in &self.lists[node as usize] {
                let onward = distance + length;
                if onward < self.distances[neighbor as usize] {
                    self.distances[neighbor as usize] = onward;
                    // A leaf leads nowhere.
                    if self.lists[neighbor as usize].len() > 1 {
                        self.queue.push(Reverse((onward.to_bits(), neighbor)));
                    }
                }
            }
        }
    }

    /// Removes the edges of the last source that no shortest path uses.
    fn drop_detours(&mut self, source: NodeId) {
        let mut list = std::mem::take(&mut self.lists[source as usize]);
        list.retain(|&(neighbor, length)| {
            let is_detour = self.distances[neighbor as usize] < length;
            if is_detour {
                self.lists[neighbor as usize].retain(|&(other, _)| other != source);
            }
            !is_detour
        });
        self.lists[source as usize] = list;
    }
}

use kgraph_core::{Adjacency, Cancel, Cancelled, Graph, NodeId};

use crate::dijkstra::{self, List};
use crate::weighted::EdgeLength;

const UNSEEN: u32 = u32::MAX;
/// Two lengths this close, relative to their size, differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// For each node, the sum over the pairs of other nodes of the share of their shortest paths that
/// pass through it (Brandes 2001). O(nm).
///
/// It follows direction and ignores edge weights. In an undirected graph a pair counts once.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::betweenness;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// assert_eq!(betweenness(&path, &Cancel::new())?, [0.0, 1.0, 0.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn betweenness(graph: &Graph, cancel: &Cancel) -> Result<Vec<f64>, Cancelled> {
    let successors = Adjacency::successors(graph);
    let mut depths = vec![UNSEEN; graph.node_count()];
    sum_over_sources(graph, cancel, |source, found| {
        depths[source as usize] = 0;
        found.order.push(source);
        let mut done = 0;
        while let Some(&node) = found.order.get(done) {
            let onward = depths[node as usize] + 1;
            for &next in successors.neighbors(node) {
                if depths[next as usize] == UNSEEN {
                    depths[next as usize] = onward;
                    found.order.push(next);
                }
                if depths[next as usize] == onward {
                    found.add_step(node, next);
                }
            }
            done += 1;
        }
        for &node in &found.order {
            depths[node as usize] = UNSEEN;
        }
    })
}

/// [`betweenness`] where each edge has a `length` by its weight. O(nm log n).
///
/// `None` if some edge has no such length, or one of 0.
///
/// ```
/// use kgraph_stats::centrality::weighted_betweenness;
/// use kgraph_stats::weighted::EdgeLength;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let roads = vec![((0, 1), 1.0), ((1, 2), 1.0), ((0, 2), 5.0)];
/// let triangle = Graph::weighted(3, Direction::Undirected, roads)?;
/// let scores = weighted_betweenness(&triangle, EdgeLength::Weight, &Cancel::new())?;
/// assert_eq!(scores, Some(vec![0.0, 1.0, 0.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn weighted_betweenness(
    graph: &Graph,
    length: EdgeLength,
    cancel: &Cancel,
) -> Result<Option<Vec<f64>>, Cancelled> {
    let mut lists: Vec<List> = vec![Vec::new(); graph.node_count()];
    for ((u, v), weight) in graph.weighted_edges() {
        let Some(length) = length.of(weight).filter(|&length| length > 0.0) else {
            return Ok(None);
        };
        lists[u as usize].push((v, length));
        if !graph.is_directed() {
            lists[v as usize].push((u, length));
        }
    }
    let mut distances = vec![f64::INFINITY; graph.node_count()];
    let scores = sum_over_sources(graph, cancel, |source, found| {
        dijkstra::search(&lists, source, &mut distances, |_| true, |node| found.order.push(node));
        for position in 0..found.order.len() {
            let node = found.order[position];
            // With its distance gone, no step leads back to this node, however short the edge.
            let distance = std::mem::replace(&mut distances[node as usize], f64::INFINITY);
            for &(next, length) in &lists[node as usize] {
                let shortest = distances[next as usize];
                if shortest.is_finite() && distance + length - shortest <= ROUNDING * shortest {
                    found.add_step(node, next);
                }
            }
        }
    })?;
    Ok(Some(scores))
}

/// All shortest paths from one source.
struct ShortestPaths {
    /// The nodes in reach, the nearest first.
    order: Vec<NodeId>,
    /// The edges of the paths, in the order of the nodes that they leave.
    steps: Vec<(usize, usize)>,
    /// How many paths end at each node.
    counts: Vec<f64>,
}

impl ShortestPaths {
    fn add_step(&mut self, node: NodeId, next: NodeId) {
        self.counts[next as usize] += self.counts[node as usize];
        self.steps.push((node as usize, next as usize));
    }
}

fn sum_over_sources(
    graph: &Graph,
    cancel: &Cancel,
    mut find: impl FnMut(NodeId, &mut ShortestPaths),
) -> Result<Vec<f64>, Cancelled> {
    let zeros = vec![0.0; graph.node_count()];
    let mut found = ShortestPaths { order: Vec::new(), steps: Vec::new(), counts: zeros.clone() };
    let mut shares = zeros.clone();
    let mut scores = zeros;
    let listings = if graph.is_directed() { 1.0 } else { 2.0 };
    for source in graph.nodes() {
        cancel.check()?;
        found.counts[source as usize] = 1.0;
        find(source, &mut found);
        for (node, next) in found.steps.drain(..).rev() {
            shares[node] += found.counts[node] / found.counts[next] * (1.0 + shares[next]);
        }
        shares[source as usize] = 0.0;
        for node in found.order.drain(..).map(|node| node as usize) {
            scores[node] += shares[node] / listings;
            found.counts[node] = 0.0;
            shares[node] = 0.0;
        }
    }
    Ok(scores)
}

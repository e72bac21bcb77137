use std::collections::VecDeque;

use kgraph_core::{Cancel, Cancelled, Edge, Stream};

use super::census::Census;
use super::{Modularity, Partition, renumbered};

/// A move must gain this many edges, so that rounding cannot make it go back and forth.
const LEAST_GAIN: f64 = 1e-9;
/// Two communities may be better as three, or with another border.
const RANDOM_PARTS: u32 = 3;

/// A partition of high modularity, by the Louvain method (Blondel et al. 2008). Heuristic.
///
/// Nodes move to the neighbouring community that gains most, then whole communities do. The search
/// starts over from single nodes within the result until nothing gains.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::communities::{Modularity, louvain};
/// use kgraph_stats::{Cancel, Direction, Graph, Stream};
///
/// let two_edges = Graph::new(4, Direction::Undirected, vec![(0, 1), (2, 3)])?;
/// let found = louvain(&Modularity::standard(&two_edges)?, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(found.count, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn louvain(
    modularity: &Modularity<'_>,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Partition, Cancelled> {
    let nodes: Vec<u32> = modularity.graph.nodes().collect();
    let single_nodes = Groups::new(modularity, &nodes, nodes.len());
    climb(modularity, &single_nodes, &nodes, stream, cancel)
}

/// The best of this many `rounds` of [`louvain`], for when the value itself will be quoted.
///
/// Each round after the first breaks up two communities of the best partition so far, and goes on
/// from there. That finds better partitions than as many fresh starts do.
pub fn repeated_louvain(
    modularity: &Modularity<'_>,
    rounds: u32,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Partition, Cancelled> {
    let nodes: Vec<u32> = modularity.graph.nodes().collect();
    let single_nodes = Groups::new(modularity, &nodes, nodes.len());
    let mut best = climb(modularity, &single_nodes, &nodes, stream, cancel)?;
    for round in 1..rounds {
        let parts = if round % 2 == 0 { None } else { Some(RANDOM_PARTS) };
        let start = broken_up(&best.labels, modularity.graph.edges(), parts, stream);
        let found = climb(modularity, &single_nodes, &start, stream, cancel)?;
        if found.modularity > best.modularity {
            best = found;
        }
    }
    Ok(best)
}

/// The labels with two neighbouring communities broken up: at random into this many `parts`, or else
/// into single nodes.
fn broken_up(labels: &[u32], edges: &[Edge], parts: Option<u32>, stream: &mut Stream) -> Vec<u32> {
    let ends = edges.iter().map(|&(u, v)| [labels[u as usize], labels[v as usize]]);
    let neighbors: Vec<[u32; 2]> = ends.filter(|[one, other]| one != other).collect();
    let broken = match neighbors.len() {
        0 => [labels[edges[0].0 as usize]; 2],
        count => neighbors[stream.below(count as u32) as usize],
    };
    let first_unused = labels.len() as u32;
    let mut start = labels.to_vec();
    for (node, label) in (0..).zip(&mut start).filter(|(_, label)| broken.contains(label)) {
        *label = first_unused + parts.map_or(node, |parts| stream.below(parts));
    }
    start
}

fn climb(
    modularity: &Modularity<'_>,
    single_nodes: &Groups,
    start: &[u32],
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Partition, Cancelled> {
    let mut best = modularity.partition(start);
    loop {
        let mut labels = best.labels.clone();
        single_nodes.improve(modularity, &mut labels, stream, cancel)?;
        loop {
            let (groups, count) = renumbered(&labels);
            let mut merged: Vec<u32> = (0..count as u32).collect();
            let moved = Groups::new(modularity, &groups, count).improve(
                modularity,
                &mut merged,
                stream,
                cancel,
            )?;
            labels = groups.iter().map(|&group| merged[group as usize]).collect();
            if !moved {
                break;
            }
        }
        let found = modularity.partition(&labels);
        let gain = found.modularity - best.modularity;
        best = found;
        if gain < 1e-6 {
            return Ok(best);
        }
    }
}

/// Sets of nodes that move as one.
struct Groups {
    censuses: Vec<Census>,
    /// For each group, the other groups that it is joined to and by what weight.
    links: Vec<Vec<(u32, f64)>>,
}

impl Groups {
    fn new(modularity: &Modularity<'_>, labels: &[u32], count: usize) -> Self {
        let pair = |((u, v), weight): (Edge, f64)| {
            let (a, b) = (labels[u as usize], labels[v as usize]);
            (a != b).then_some(((a.min(b), a.max(b)), weight))
        };
        let mut pairs: Vec<_> = modularity.graph.weighted_edges().filter_map(pair).collect();
        pairs.sort_by_key(|&(pair, _)| pair);
        let mut links = vec![Vec::new(); count];
        for run in pairs.chunk_by(|a, b| a.0 == b.0) {
            let (a, b) = run[0].0;
            let weight = run.iter().map(|&(_, weight)| weight).sum();
            links[a as usize].push((b, weight));
            links[b as usize].push((a, weight));
        }
        Self { censuses: modularity.censuses(labels, count), links }
    }

    /// Moves groups between communities for as long as that gains, and says whether any moved.
    fn improve(
        &self,
        modularity: &Modularity<'_>,
        labels: &mut [u32],
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<bool, Cancelled> {
        let mut communities = vec![Census::empty(modularity.class_count); labels.len()];
        for (&label, census) in labels.iter().zip(&self.censuses) {
            communities[label as usize].adjust(census, 1.0);
        }
        let mut order: Vec<usize> = (0..labels.len()).collect();
        stream.shuffle(&mut order);
        let mut queue = VecDeque::from(order);
        let mut queued = vec![true; labels.len()];
        let mut edges_to = vec![0.0; labels.len()];
        let mut candidates = Vec::new();
        let mut moved = false;
        while let Some(group) = queue.pop_front() {
            cancel.check()?;
            queued[group] = false;
            let census = &self.censuses[group];
            let own = labels[group] as usize;
            for &(other, edges) in &self.links[group] {
                let label = labels[other as usize] as usize;
                candidates.extend((edges_to[label] == 0.0).then_some(label));
                edges_to[label] += edges;
            }
            communities[own].adjust(census, -1.0);
            let gain = |label: usize, edges: f64| {
                edges - modularity.expected_between(census, &communities[label])
            };
            let mut best = (own, gain(own, edges_to[own]) + LEAST_GAIN);
            for label in candidates.drain(..) {
                let edges = std::mem::take(&mut edges_to[label]);
                // With many classes an expectation is costly, and never negative.
                if edges > best.1 || modularity.class_count <= 2 {
                    let candidate = (label, gain(label, edges));
                    best = if candidate.1 > best.1 { candidate } else { best };
                }
            }
            communities[best.0].adjust(census, 1.0);
            if best.0 != own {
                (labels[group], moved) = (best.0 as u32, true);
                for other in self.links[group].iter().map(|&(other, _)| other as usize) {
                    if labels[other] != labels[group]
                        && !std::mem::replace(&mut queued[other], true)
                    {
                        queue.push_back(other);
                    }
                }
            }
        }
        Ok(moved)
    }
}

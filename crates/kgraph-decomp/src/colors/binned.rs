//! Refinement by binned counts, which cannot be subtracted as exact ones can.

use std::borrow::Cow;
use std::ops::Range;

use kgraph_core::{Adjacency, Graph, NodeId};

use super::{Neighbors, Refinement};

/// 0 for no neighbours, and then one bin between each two powers of the ratio.
pub(super) fn bin(count: u64, ln_ratio: f64) -> u64 {
    // The nudge keeps an exact power of the ratio in its own bin despite rounding.
    if count == 0 { 0 } else { (((count as f64).ln() / ln_ratio + 1e-9) as u64).saturating_add(1) }
}

pub(super) fn ways_back(graph: &Graph, neighbors: Neighbors) -> Vec<Cow<'_, Adjacency>> {
    let forward = || Adjacency::successors(graph);
    let backward = || Adjacency::predecessors(graph);
    match neighbors {
        Neighbors::CoCited => Vec::new(),
        Neighbors::Both if graph.is_directed() => vec![backward(), forward()],
        Neighbors::Out => vec![forward()],
        _ => vec![backward()],
    }
}

impl Refinement<'_> {
    /// Splits by the counts in `largest`, once the other `pieces` of its class are announced.
    ///
    /// A node with no neighbour in those pieces has all its old count in `largest`, and so the bin
    /// that its whole colour has. Only the others need counting, and on a long path they are few.
    pub(super) fn announce_remainder(
        &mut self,
        largest: Range<usize>,
        pieces: &[Range<usize>],
        ln_ratio: f64,
    ) {
        if self.ways_back.is_empty() {
            return self.announce(largest);
        }
        for route in 0..self.ways_back.len() {
            let reached = self.reached_from(pieces, route);
            let back = &self.ways_back[route];
            let work: usize = reached.iter().map(|&node| back.neighbors(node).len()).sum();
            if work > 2 * largest.len() {
                return self.announce(largest);
            }
            let mut bins = std::mem::take(&mut self.counts);
            for &node in &reached {
                let senders = back.neighbors(node).iter();
                let count = senders.filter(|&&sender| self.partition.is_in_run(sender, &largest));
                bins[node as usize] = bin(count.count() as u64, ln_ratio);
            }
            self.split(&reached, |node| bins[node as usize]);
            for node in reached {
                bins[node as usize] = 0;
            }
            self.counts = bins;
        }
    }

    /// The nodes that hear from these runs along a route, and whose colour could still split.
    fn reached_from(&self, runs: &[Range<usize>], route: usize) -> Vec<NodeId> {
        let senders = runs.iter().flat_map(|run| &self.partition.nodes[run.clone()]);
        let hearers = senders.flat_map(|&sender| self.routes[route][0].neighbors(sender));
        let mut reached: Vec<NodeId> =
            hearers.copied().filter(|&node| !self.partition.is_alone(node)).collect();
        reached.sort_unstable();
        reached.dedup();
        reached
    }
}

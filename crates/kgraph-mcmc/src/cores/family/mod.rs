//! Models that keep more than the core numbers.
//!
//! Their chains start from a given graph. A sweep draws a random peel (`table`), turns it into a
//! count of neighbours that each node must keep (`support`), and makes moves that keep those.

mod chain;
mod degrees;
mod fingerprint;
mod leap;
mod ranking;
#[cfg(test)]
mod tests;
mod trial;

use std::ops::Range;
use std::sync::Arc;

use kgraph_core::{Direction, Edge, Graph, NodeId};
use kgraph_decomp::core_numbers;
use kgraph_realize::Realizations;

use crate::error::require_undirected;
use crate::part::Part;
use crate::switching::has_one_realization;
use crate::{ChainError, Sampler};
use chain::Started;
use degrees::CoresAndDegrees;
use fingerprint::FingerprintShell;
use ranking::Ranking;

/// Samples simple graphs in which every node has the core number and the degree that it has in
/// `graph`. Uniform in the limit.
///
/// The chain switches edges along a random peel, which tells in constant time whether the core
/// numbers survive. The default length comes from a trial run, which costs as much as a sample.
///
/// ```
/// use kgraph_mcmc::decomp::core_numbers;
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_cores_and_degrees(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(core_numbers(&sample), core_numbers(&graph));
/// assert_eq!(sample.degrees(), graph.degrees());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_cores_and_degrees(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    let node_count = graph.node_count();
    if is_plainly_alone(graph) {
        let fixed = graph.edges().to_vec();
        return Ok(Sampler::new(node_count, Direction::Undirected, fixed, Vec::new()));
    }
    let ranking = Ranking::of(graph)?;
    let ranks = ranking.ranks(graph);
    let edges = graph.edges().iter().map(|&(u, v)| (ranks[u as usize], ranks[v as usize]));
    let part = Arc::new(Started::new(CoresAndDegrees::new(ranking), edges));
    Ok(Sampler::new(node_count, Direction::Undirected, Vec::new(), vec![part]))
}

/// Whether no other graph has these cores and degrees, as far as a quick look can tell.
fn is_plainly_alone(graph: &Graph) -> bool {
    const MOST_EDGES: usize = 12;
    const MOST_TRIED: usize = 1000;
    let degrees = graph.degrees();
    if has_one_realization(&degrees) {
        return true;
    }
    if graph.edge_count() > MOST_EDGES {
        return false;
    }
    let Ok(mut all) = Realizations::undirected(&degrees) else { return false };
    let cores = core_numbers(graph);
    let is_rival = |other: Graph| other != *graph && core_numbers(&other) == cores;
    !all.by_ref().take(MOST_TRIED).any(is_rival) && all.next().is_none()
}

/// Samples simple graphs in which every node has the core number that it has in `graph`, with as
/// many edges as `graph` has between each two shells and within each. Uniform in the limit.
///
/// That is the core fingerprint of Baur et al. (2007). Shells are independent, and each gets its
/// default length from a trial run. A proposal takes time linear in the shell's core number.
///
/// ```
/// use kgraph_mcmc::decomp::Fingerprint;
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_fingerprint(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(Fingerprint::of(&sample), Fingerprint::of(&graph));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_fingerprint(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    let ranking = Ranking::of(graph)?;
    let ranks = ranking.ranks(graph);
    let mut shell_at = Vec::with_capacity(ranking.nodes.len());
    for (shell, (_, members)) in ranking.shells.iter().enumerate() {
        shell_at.resize(members.end as usize, shell as u32);
    }
    let nodes: Arc<[NodeId]> = ranking.nodes.into();
    let mut fixed = Vec::new();
    let mut parts: Vec<Arc<dyn Part>> = Vec::new();
    for (shell, (_, members)) in ranking.shells.iter().enumerate() {
        // The shell's edges by their ranks, and how many reach it and each shell above it.
        let shells = &ranking.shells[shell..];
        let height = |rank: u32| shell_at[rank as usize] - shell as u32;
        let mut edges = Vec::new();
        let mut counts = vec![0; shells.len()];
        for rank in members.clone() {
            let neighbors = graph.adjacency().neighbors(nodes[rank as usize]);
            for other in neighbors.iter().map(|&v| ranks[v as usize]).filter(|&v| v > rank) {
                edges.push((rank, other));
                counts[height(other) as usize] += 1;
            }
        }
        if is_forced(shells, &counts) {
            fixed.extend(edges.iter().map(|&(u, v)| (nodes[u as usize], nodes[v as usize])));
            continue;
        }
        let in_layout = |(rank, other): Edge| match height(other) {
            0 => (rank - members.start, other - members.start),
            height => (rank - members.start, members.len() as u32 + height - 1),
        };
        let space = FingerprintShell::new(shells, nodes.clone(), edges.len());
        parts.push(Arc::new(Started::new(space, edges.into_iter().map(in_layout))));
    }
    Ok(Sampler::new(graph.node_count(), Direction::Undirected, fixed, parts))
}

/// Whether the first of `shells` has all possible edges or none, within itself and to each other.
fn is_forced(shells: &[(u32, Range<u32>)], counts: &[u64]) -> bool {
    let sizes = shells.iter().map(|(_, members)| members.len() as u64);
    let size = shells[0].1.len() as u64;
    let pairs = std::iter::once(size * (size - 1) / 2).chain(sizes.skip(1).map(|n| size * n));
    counts.iter().zip(pairs).all(|(&count, pairs)| count == 0 || count == pairs)
}

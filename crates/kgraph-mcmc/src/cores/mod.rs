//! Graphs with given core numbers.
//!
//! Give each edge to the shell of its lower end. A graph has the wanted core numbers exactly when,
//! in every shell `k` and counting that shell's edges alone, all degrees are at least `k` and
//! removing nodes of degree at most `k` again and again removes the whole shell. No condition
//! reads another shell's edges, so each shell is sampled by itself.
//!
//! A shell is *saturated* if it has as many edges as its core number allows. Its *upper* nodes are
//! those with a higher core number.

mod family;
mod heads;
mod layout;
mod paper;
mod paper_state;
mod parking;
mod picks;
mod rows;
mod run_length;
mod shape;
mod shell;
mod support;
mod table;
mod walk;

use std::cmp::Reverse;
use std::sync::Arc;

use kgraph_core::{Direction, Graph, GraphError, NodeId};
use kgraph_decomp::Peeling;

use crate::error::require_undirected;
use crate::part::Part;
use crate::{ChainError, Sampler};
pub use family::{keeping_cores_and_degrees, keeping_fingerprint};
pub use paper::keeping_cores_by_paper;
use shape::Shape;
use shell::Shell;

/// Samples simple graphs in which node `v` has core number `cores[v]`. Uniform in the limit.
///
/// The model is that of Van Koevering, Benson and Kleinberg (2021). Each shell starts from a random
/// shell with as many edges as possible, which is close to typical, and then makes local moves
/// along a random peel. A sweep takes time linear in the sum of the core numbers.
///
/// ```
/// use kgraph_mcmc::{Cancel, RunLength, Stream};
///
/// let sampler = kgraph_mcmc::with_core_numbers(&[2, 2, 2, 1])?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// // A triangle, with the last node joined to one of its corners.
/// assert_eq!(sample.edge_count(), 4);
/// assert!(kgraph_mcmc::with_core_numbers(&[2, 2]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn with_core_numbers(cores: &[u32]) -> Result<Sampler, ChainError> {
    kgraph_realize::check_cores(cores)?;
    let mut ranking: Vec<NodeId> = (0..cores.len() as NodeId).collect();
    ranking.sort_by_key(|&node| Reverse(cores[node as usize]));
    build(cores, ranking, Shell::from_saturated)
}

/// The same model as [`with_core_numbers`], with every chain starting from `graph` itself.
///
/// A real network is far from typical, so this needs much longer runs than the default. It serves
/// to check that two very different starts reach the same distribution.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::cores_from_observed(&graph)?;
/// let sample = sampler.sample(RunLength::Scaled(10.0), &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(kgraph_mcmc::decomp::core_numbers(&sample), [2, 2, 2, 1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cores_from_observed(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    let Peeling { cores, order: mut ranking, .. } = Peeling::of(graph);
    ranking.reverse();
    let mut ranks = vec![0; ranking.len()];
    for (rank, &node) in (0..).zip(&ranking) {
        ranks[node as usize] = rank;
    }
    build(&cores, ranking, |shape, ranking| Shell::from_graph(shape, ranking, graph, &ranks))
}

/// The former name of [`cores_from_observed`].
#[deprecated(
    since = "0.2.0",
    note = "for samples of the core model use `with_core_numbers`; this one starts from the \
            observed graph, needs much longer runs, and is now `cores_from_observed`"
)]
pub fn keeping_cores(graph: &Graph) -> Result<Sampler, ChainError> {
    cores_from_observed(graph)
}

/// Chains number their slots in 31 bits, and a sample of the core model may fill them all.
fn require_countable_slots(cores: &[u32]) -> Result<(), ChainError> {
    let slots = cores.iter().fold(0usize, |sum, &core| sum.saturating_add(core as usize));
    if slots > Graph::MAX_EDGES { Err(GraphError::TooManyEdges(slots).into()) } else { Ok(()) }
}

/// `ranking` lists the nodes by descending core number.
fn build(
    cores: &[u32],
    ranking: Vec<NodeId>,
    shell: impl Fn(Shape, Arc<[NodeId]>) -> Shell,
) -> Result<Sampler, ChainError> {
    require_countable_slots(cores)?;
    let ranking: Arc<[NodeId]> = ranking.into();
    let mut fixed = Vec::new();
    let mut parts: Vec<Arc<dyn Part>> = Vec::new();
    let mut upper = 0;
    for members in ranking.chunk_by(|&u, &v| cores[u as usize] == cores[v as usize]) {
        let shape = Shape { nodes: members.len() as u32, core: cores[members[0] as usize], upper };
        // A top shell with the fewest nodes it can have is a clique, which cannot move.
        if upper == 0 && shape.nodes == shape.core + 1 {
            for (index, &u) in members.iter().enumerate() {
                fixed.extend(members[..index].iter().map(|&v| (u, v)));
            }
        } else if shape.core > 0 {
            parts.push(Arc::new(shell(shape, ranking.clone())));
        }
        upper += shape.nodes;
    }
    Ok(Sampler::new(cores.len(), Direction::Undirected, fixed, parts))
}

#[cfg(test)]
mod calibration;
#[cfg(test)]
mod tests;

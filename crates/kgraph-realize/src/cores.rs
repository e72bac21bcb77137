//! The test, the construction and the edge bounds for a sequence of core numbers.

use std::ops::RangeInclusive;

use kgraph_core::{Direction, Graph, NodeId, memory};
use kgraph_decomp::shell_edge_bounds;

use crate::SequenceError;
use crate::levels::count_at_least;
use crate::output::{edge_limit, finish, node_limit, sum};

/// Tests whether a graph has these core numbers: the largest, c, must occur more than c times
/// (Van Koevering et al. 2021, section 2.1). O(n).
///
/// # Errors
/// If no graph has them.
///
/// # Example
/// ```
/// assert!(kgraph_realize::check_cores(&[2, 1, 2, 2]).is_ok());
/// assert!(kgraph_realize::check_cores(&[2, 1, 2, 1]).is_err());
/// ```
pub fn check_cores(cores: &[u32]) -> Result<(), SequenceError> {
    node_limit(cores.len() as u64)?;
    let Some(&core) = cores.iter().max() else { return Ok(()) };
    let count = cores.iter().filter(|&&other| other == core).count();
    if count <= core as usize {
        return Err(SequenceError::SmallTopCore { core, count });
    }
    Ok(())
}

/// The fewest and the most edges of a graph with these core numbers (Baur et al. 2007, Lemma 3,
/// summed over the shells). O(n).
///
/// # Errors
/// Where [`check_cores`] fails.
///
/// # Example
/// ```
/// use kgraph_realize::core_edge_bounds;
///
/// // Four nodes of core number 2 are a ring, with or without a chord.
/// assert_eq!(core_edge_bounds(&[2; 4])?, 4..=5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn core_edge_bounds(cores: &[u32]) -> Result<RangeInclusive<u64>, SequenceError> {
    check_cores(cores)?;
    let mut least = 0;
    let mut most = 0;
    for (core, counts) in (0..).zip(count_at_least(cores).windows(2)) {
        let bounds = shell_edge_bounds(core, counts[0] - counts[1], counts[1] == 0);
        least += bounds.start();
        most += bounds.end();
    }
    Ok(least..=most)
}

/// One graph with these core numbers (Van Koevering et al. 2021, section 2.1). O(n + m).
///
/// The top core c is a c-uniform graph: c-regular, but for one node of degree c + 1 where parity
/// demands it. Each other node is joined to as many nodes of the top core as its core number.
///
/// # Errors
/// Where [`check_cores`] fails, and above the limits of a [`Graph`].
///
/// # Example
/// ```
/// use kgraph_realize::realize_cores;
///
/// let graph = realize_cores(&[2, 2, 2, 1, 0])?;
/// assert_eq!(kgraph_realize::decomp::core_numbers(&graph), [2, 2, 2, 1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn realize_cores(cores: &[u32]) -> Result<Graph, SequenceError> {
    check_cores(cores)?;
    let top = cores.iter().copied().max().unwrap_or(0);
    let (ring, others): (Vec<NodeId>, Vec<NodeId>) =
        (0..cores.len() as NodeId).partition(|&node| cores[node as usize] == top);
    let size = ring.len();
    let mut edges =
        memory::with_capacity(edge_limit(sum(cores) - u64::from(top) * size as u64 / 2)?);
    for reach in 1..=top as usize / 2 {
        edges.extend((0..size).map(|i| (ring[i], ring[(i + reach) % size])));
    }
    if top % 2 == 1 {
        edges.extend((0..size.div_ceil(2)).map(|i| (ring[i], ring[i + size / 2])));
    }
    let mut anchors = ring.iter().cycle();
    for node in others {
        let count = cores[node as usize] as usize;
        edges.extend(anchors.by_ref().take(count).map(|&anchor| (node, anchor)));
    }
    Ok(finish(cores.len(), Direction::Undirected, edges))
}

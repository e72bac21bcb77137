use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kgraph_core::{Graph, NodeId};

/// The heaviest weight is about this many units. A sum over all edges then still fits 128 bits.
const UNITS: f64 = (1u128 << 90) as f64;

/// Each node's strength core: the largest `s` such that the node lies in a subgraph where the weights
/// at every node add up to at least `s` (Eidsaa and Almaas 2013). O(m log n).
///
/// Direction is ignored, and without weights these are the core numbers. `None` if a weight is
/// negative, since a node could then gain by losing a neighbour.
///
/// ```
/// use kgraph_decomp::{Direction, Graph, strength_cores};
///
/// let path = Graph::weighted(3, Direction::Undirected, vec![((0, 1), 5.0), ((1, 2), 0.5)])?;
/// assert_eq!(strength_cores(&path), Some(vec![5.0, 5.0, 0.5]));
/// # Ok::<(), kgraph_decomp::GraphError>(())
/// ```
pub fn strength_cores(graph: &Graph) -> Option<Vec<f64>> {
    if graph.is_signed() {
        return None;
    }
    let graph = graph.to_undirected();
    // Sums of whole units are exact, so no rounding can split a shell.
    let heaviest = graph.weighted_edges().map(|edge| edge.1).fold(f64::MIN_POSITIVE, f64::max);
    let scale = power_of_two_below(heaviest);
    let mut lists: Vec<Vec<(NodeId, f64)>> = vec![Vec::new(); graph.node_count()];
    for ((u, v), weight) in graph.weighted_edges() {
        let units = weight / scale * UNITS;
        lists[u as usize].push((v, units));
        lists[v as usize].push((u, units));
    }
    let sum = |list: &Vec<(NodeId, f64)>| list.iter().map(|&(_, units)| units as u128).sum();
    let mut strengths: Vec<u128> = lists.iter().map(sum).collect();

    let mut weakest: BinaryHeap<_> = strengths.iter().copied().zip(0..).map(Reverse).collect();
    let mut cores: Vec<Option<f64>> = vec![None; graph.node_count()];
    let mut level = 0;
    while let Some(Reverse((strength, node))) = weakest.pop() {
        if cores[node].is_some() {
            continue;
        }
        level = strength.max(level);
        cores[node] = Some(level as f64 / UNITS * scale);
        for &(neighbor, units) in &lists[node] {
            let neighbor = neighbor as usize;
            if cores[neighbor].is_none() {
                strengths[neighbor] -= units as u128;
                weakest.push(Reverse((strengths[neighbor], neighbor)));
            }
        }
    }
    cores.into_iter().collect()
}

/// Dividing by a power of two loses no digit.
fn power_of_two_below(number: f64) -> f64 {
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits(number.to_bits() & exponent_bits)
}

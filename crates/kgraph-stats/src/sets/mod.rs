//! Whether the nodes of a set lie together, and how close two sets lie.
//!
//! Each function takes many sets, since they share the work. A set lists each of its nodes once. The
//! value of an empty set is `None`, and so is that of one with an id that is no node.
//!
//! ```
//! use kgraph_core::{Cancel, Direction, Graph};
//! use kgraph_stats::sets;
//!
//! let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
//! assert_eq!(sets::largest_components(&path, &[vec![0, 1, 3]]), [Some(2)]);
//! let near = sets::proximities(&path, &[vec![0, 1]], &[vec![3, 4], vec![0]], &Cancel::new())?;
//! assert_eq!(near, [Some(2.5), Some(0.5)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod between;
mod within;

use between::Reach;
use kgraph_core::{Cancel, Cancelled, Graph, NodeId};
use kgraph_decomp::UnionFind;

/// Marks a node that is in no set.
const OUTSIDE: u32 = u32::MAX;

/// The set, or an empty one if it has an id that is no node.
fn checked<'a>(graph: &Graph, set: &'a [NodeId]) -> &'a [NodeId] {
    if set.iter().all(|&node| (node as usize) < graph.node_count()) { set } else { &[] }
}

fn all_checked<'a>(graph: &Graph, sets: &'a [Vec<NodeId>]) -> Vec<&'a [NodeId]> {
    sets.iter().map(|set| checked(graph, set)).collect()
}

/// `measure` gets each set's size, and its inner edges by the positions of their nodes in the set.
fn of_inner_edges(
    graph: &Graph,
    sets: &[Vec<NodeId>],
    measure: impl Fn(usize, &[(u32, u32)]) -> u64,
) -> Vec<Option<u64>> {
    let mut positions = vec![OUTSIDE; graph.node_count()];
    let mut inner = Vec::new();
    let of_set = |set: &[NodeId]| {
        for (position, &node) in (0..).zip(set) {
            positions[node as usize] = position;
        }
        inner.clear();
        // Only the members' own edges are looked at, since a set is mostly a tiny part of its graph.
        for (position, &node) in (0..).zip(set) {
            let start = graph.edges().partition_point(|&(first, _)| first < node);
            let own = graph.edges()[start..].iter().take_while(|&&(first, _)| first == node);
            let ends = own.map(|&(_, second)| (position, positions[second as usize]));
            inner.extend(ends.filter(|&(_, other)| other != OUTSIDE));
        }
        for &node in set {
            positions[node as usize] = OUTSIDE;
        }
        (!set.is_empty()).then(|| measure(set.len(), &inner))
    };
    all_checked(graph, sets).into_iter().map(of_set).collect()
}

/// For each set, the number of edges or arcs between its nodes.
///
/// ```
/// use kgraph_stats::sets::edges_within;
/// use kgraph_stats::{Direction, Graph};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(edges_within(&paw, &[vec![0, 1, 3]]), [Some(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn edges_within(graph: &Graph, sets: &[Vec<NodeId>]) -> Vec<Option<u64>> {
    of_inner_edges(graph, sets, |_, edges| edges.len() as u64)
}

/// For each set, the number of nodes in the largest component that it induces. Direction is ignored.
///
/// ```
/// use kgraph_stats::sets::largest_components;
/// use kgraph_stats::{Direction, Graph};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(largest_components(&paw, &[vec![0, 1, 3]]), [Some(2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn largest_components(graph: &Graph, sets: &[Vec<NodeId>]) -> Vec<Option<u64>> {
    of_inner_edges(graph, sets, |size, edges| {
        let mut pieces = UnionFind::new(size);
        for &(u, v) in edges {
            pieces.union(u, v);
        }
        (0..size as u32).map(|member| pieces.size_of(member)).max().map_or(0, u64::from)
    })
}

/// For each set of `from` and then each of `to`, the mean distance from a node of the first to the
/// nearest of the second (Guney et al. 2016).
///
/// Direction and weights are ignored. A node that no path joins to the second set is left out. One
/// search serves all of `from`, and 128 sets of `to`.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::sets::proximities;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// assert_eq!(proximities(&path, &[vec![0, 1]], &[vec![2]], &Cancel::new())?, [Some(1.5)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn proximities(
    graph: &Graph,
    from: &[Vec<NodeId>],
    to: &[Vec<NodeId>],
    cancel: &Cancel,
) -> Result<Vec<Option<f64>>, Cancelled> {
    let (from, to) = (all_checked(graph, from), all_checked(graph, to));
    let mean = |reach: Reach| (reach.nodes > 0).then(|| reach.steps as f64 / reach.nodes as f64);
    Ok(between::nearest(graph, &from, &to, cancel)?.into_iter().map(mean).collect())
}

/// In the same order, `d(A, B) − (d(A, A) + d(B, B)) / 2` (Menche et al. 2015).
///
/// `d(A, B)` is the mean over the nodes of both sets of the distance to the nearest of the other set.
/// `d(A, A)` is the mean distance to the nearest other node of `A`, and 0 for a set of one node. Nodes
/// that reach none are left out.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::sets::separations;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// assert_eq!(separations(&path, &[vec![0]], &[vec![2]], &Cancel::new())?, [Some(2.0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn separations(
    graph: &Graph,
    from: &[Vec<NodeId>],
    to: &[Vec<NodeId>],
    cancel: &Cancel,
) -> Result<Vec<Option<f64>>, Cancelled> {
    let (from, to) = (all_checked(graph, from), all_checked(graph, to));
    let there = between::nearest(graph, &from, &to, cancel)?;
    let back = between::nearest(graph, &to, &from, cancel)?;
    let inside_from = within::nearest(graph, &from, cancel)?;
    let inside_to = within::nearest(graph, &to, cancel)?;
    let mut values = Vec::with_capacity(there.len());
    for (first, &inside_first) in inside_from.iter().enumerate() {
        for (second, &inside_second) in inside_to.iter().enumerate() {
            let across = there[first * to.len() + second].and(back[second * from.len() + first]);
            values.push(separation(across, inside_first, inside_second));
        }
    }
    Ok(values)
}

/// As one fraction, so that equal separations are equal numbers, also near 0.
fn separation(across: Reach, first: Reach, second: Reach) -> Option<f64> {
    let fraction = |reach: Reach| (i128::from(reach.steps), i128::from(reach.nodes));
    let (across, across_count) = fraction(across);
    let (first, first_count) = fraction(first);
    let (second, second_count) = fraction(second);
    let inside = first * second_count + second * first_count;
    let inside_count = 2 * first_count * second_count;
    let denominator = across_count * inside_count;
    (denominator > 0)
        .then(|| (across * inside_count - inside * across_count) as f64 / denominator as f64)
}

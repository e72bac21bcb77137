//! Tests and constructions for the degrees of an undirected graph.

use kgraph_core::{Direction, Graph, NodeId, memory};

use crate::SequenceError;
use crate::levels::Levels;
use crate::output::{edge_limit, finish, node_limit, sum};

/// Tests whether a simple graph has these degrees (Erdős and Gallai 1960). O(n).
///
/// # Errors
/// If no graph has them. The error names the condition that fails.
///
/// # Example
/// ```
/// use kgraph_realize::{SequenceError, check_degrees};
///
/// assert_eq!(check_degrees(&[4, 3, 2, 2, 1]), Ok(()));
/// let failure = SequenceError::ErdosGallai { k: 2, sum: 6, limit: 4 };
/// assert_eq!(check_degrees(&[3, 3, 1, 1]), Err(failure));
/// ```
pub fn check_degrees(degrees: &[u32]) -> Result<(), SequenceError> {
    graphical_levels(degrees).map(drop)
}

fn graphical_levels(degrees: &[u32]) -> Result<Levels, SequenceError> {
    let nodes = node_limit(degrees.len() as u64)?;
    if let Some((node, &degree)) = (0..).zip(degrees).find(|&(_, &d)| d as usize >= nodes) {
        return Err(SequenceError::DegreeTooLarge { node, degree, others: nodes - 1 });
    }
    let total = sum(degrees);
    if total % 2 == 1 {
        return Err(SequenceError::OddSum { sum: total });
    }
    let levels = Levels::new(degrees);
    if let Some((k, slack)) = levels.slacks().find(|&(_, slack)| slack < 0) {
        let k = k as usize;
        let sum = sum(&levels.sorted[..k]);
        return Err(SequenceError::ErdosGallai { k, sum, limit: sum - slack.unsigned_abs() });
    }
    Ok(levels)
}

/// The number of edges, for degrees that are graphical and within the limits.
pub(crate) fn checked_edge_count(degrees: &[u32]) -> Result<usize, SequenceError> {
    check_degrees(degrees)?;
    edge_limit(sum(degrees) / 2)
}

/// Tests whether a connected simple graph has these degrees: they must be graphical and, from two
/// nodes on, hold no 0 and give at least n − 1 edges. O(n).
///
/// # Errors
/// If no connected graph has them.
///
/// # Example
/// ```
/// use kgraph_realize::check_connected;
///
/// assert!(check_connected(&[1, 2, 2, 1]).is_ok());
/// assert!(check_connected(&[1, 1, 1, 1]).is_err());
/// ```
pub fn check_connected(degrees: &[u32]) -> Result<(), SequenceError> {
    check_degrees(degrees)?;
    let nodes = degrees.len();
    let edges = sum(degrees) / 2;
    match degrees.iter().position(|&degree| degree == 0) {
        Some(node) if nodes > 1 => Err(SequenceError::IsolatedNode { node: node as NodeId }),
        _ if edges + 1 < nodes as u64 => Err(SequenceError::TooFewEdges { nodes, edges }),
        _ => Ok(()),
    }
}

/// Tests whether a simple graph has these degrees and no edge from `center` to any `forbidden`
/// node (Kim et al. 2009). O(n).
///
/// # Errors
/// If there is no such graph, or one of the nodes does not exist.
///
/// # Example
/// ```
/// use kgraph_realize::check_star_constrained;
///
/// // The two middle nodes of a path cannot avoid each other.
/// assert!(check_star_constrained(&[1, 2, 2, 1], 1, &[0]).is_ok());
/// assert!(check_star_constrained(&[1, 2, 2, 1], 1, &[2]).is_err());
/// ```
pub fn check_star_constrained(
    degrees: &[u32],
    center: NodeId,
    forbidden: &[NodeId],
) -> Result<(), SequenceError> {
    leftmost_star(degrees, center, forbidden).map(drop)
}

/// One graph with these degrees and no edge from `center` to any `forbidden` node (Kim et al.
/// 2009). O(n + m).
///
/// # Errors
/// Where [`check_star_constrained`] fails, and above the limits of a [`Graph`].
///
/// # Example
/// ```
/// let graph = kgraph_realize::realize_star_constrained(&[1, 2, 2, 1], 1, &[0])?;
/// assert_eq!(graph.edges(), [(0, 2), (1, 2), (1, 3)]);
/// # Ok::<(), kgraph_realize::SequenceError>(())
/// ```
pub fn realize_star_constrained(
    degrees: &[u32],
    center: NodeId,
    forbidden: &[NodeId],
) -> Result<Graph, SequenceError> {
    let (neighbors, rest) = leftmost_star(degrees, center, forbidden)?;
    edge_limit(sum(degrees) / 2)?;
    let mut edges = realize_degrees(&rest)?.into_edges();
    edges.extend(neighbors.into_iter().map(|node| (center, node)));
    Ok(finish(degrees.len(), Direction::Undirected, edges))
}

/// The allowed nodes of largest degree, and the degrees that are left once `center` is joined to
/// them. If any graph meets the constraint, one with these neighbours does.
fn leftmost_star(
    degrees: &[u32],
    center: NodeId,
    forbidden: &[NodeId],
) -> Result<(Vec<NodeId>, Vec<u32>), SequenceError> {
    let nodes = degrees.len();
    let mut open = vec![true; nodes];
    for &node in forbidden.iter().chain([&center]) {
        *open.get_mut(node as usize).ok_or(SequenceError::NoSuchNode { node, nodes })? = false;
    }
    let mut allowed = graphical_levels(degrees)?.order(degrees);
    allowed.retain(|&node| open[node as usize] && degrees[node as usize] > 0);
    let mut rest = degrees.to_vec();
    let degree = std::mem::take(&mut rest[center as usize]);
    let Some(leftmost) = allowed.get(..degree as usize) else {
        return Err(SequenceError::TooFewAllowed { center, degree, allowed: allowed.len() });
    };
    for &node in leftmost {
        rest[node as usize] -= 1;
    }
    check_degrees(&rest)
        .map_err(|cause| SequenceError::StarConstraint { center, cause: Box::new(cause) })?;
    Ok((leftmost.to_vec(), rest))
}

/// One graph with these degrees (Havel 1955, Hakimi 1962). O(n + m).
///
/// Each step joins a node of smallest remaining degree to those of largest.
///
/// # Errors
/// Where [`check_degrees`] fails, and above the limits of a [`Graph`].
///
/// # Example
/// ```
/// use kgraph_realize::realize_degrees;
///
/// assert_eq!(realize_degrees(&[2, 1, 1])?.edges(), [(0, 1), (0, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn realize_degrees(degrees: &[u32]) -> Result<Graph, SequenceError> {
    let mut levels = graphical_levels(degrees)?;
    let mut edges = memory::with_capacity(edge_limit(sum(degrees) / 2)?);
    let order = levels.order(degrees);
    while let Some(last) = (levels.at_least[1] as usize).checked_sub(1) {
        let stubs = levels.sorted[last];
        for degree in (1..=stubs).rev() {
            levels.lower(degree);
        }
        // Ties are taken from the end of their bucket, so no node ever changes its position.
        for rank in (0..stubs as usize).rev() {
            edges.push((order[last], order[levels.lower(levels.sorted[rank])]));
        }
    }
    Ok(finish(degrees.len(), Direction::Undirected, edges))
}

/// One connected graph with these degrees. O(n + m).
///
/// It is the graph of [`realize_degrees`]: until the last edge, removing a node of smallest degree
/// leaves degrees that pass [`check_connected`], and the node hangs on their graph.
///
/// # Errors
/// Where [`check_connected`] fails, and above the limits of a [`Graph`].
///
/// # Example
/// ```
/// use kgraph_realize::realize_connected;
///
/// // One ring, where two triangles would have the same degrees.
/// let graph = realize_connected(&[2; 6])?;
/// assert_eq!(kgraph_realize::decomp::Components::of(&graph).count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn realize_connected(degrees: &[u32]) -> Result<Graph, SequenceError> {
    check_connected(degrees)?;
    realize_degrees(degrees)
}

//! The test and the construction for the degrees of a directed graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kgraph_core::{Direction, Graph, NodeId, memory};

use crate::levels::count_at_least;
use crate::output::{edge_limit, finish, node_limit, sum};
use crate::{SequenceError, check_degrees};

/// The edges that a node still lacks. In descending order, a node is at least as safe a target
/// for an edge as any after it (Kleitman and Wang 1973).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stubs {
    /// In-degree, or the degree in an undirected graph.
    pub(crate) inward: u32,
    /// Out-degree, or 0 in an undirected graph.
    pub(crate) outward: u32,
}

impl Stubs {
    pub(crate) const NONE: Self = Self { inward: 0, outward: 0 };

    pub(crate) fn undirected(degrees: &[u32]) -> Vec<Self> {
        degrees.iter().map(|&inward| Self { inward, outward: 0 }).collect()
    }

    pub(crate) fn directed(out_degrees: &[u32], in_degrees: &[u32]) -> Vec<Self> {
        let pairs = out_degrees.iter().zip(in_degrees);
        pairs.map(|(&outward, &inward)| Self { inward, outward }).collect()
    }

    /// After the node has received an edge.
    pub(crate) fn lowered(self) -> Self {
        Self { inward: self.inward - 1, ..self }
    }

    /// How many edges the node sends as a hub, and what it lacks afterwards.
    pub(crate) fn sent(self, direction: Direction) -> (u32, Self) {
        match direction {
            Direction::Undirected => (self.inward, Self::NONE),
            Direction::Directed => (self.outward, Self { outward: 0, ..self }),
        }
    }

    pub(crate) fn are_realizable(all: impl Iterator<Item = Self>, direction: Direction) -> bool {
        let (outward, inward): (Vec<u32>, Vec<u32>) = all.map(|s| (s.outward, s.inward)).unzip();
        match direction {
            Direction::Undirected => check_degrees(&inward).is_ok(),
            Direction::Directed => check_directed(&outward, &inward).is_ok(),
        }
    }
}

/// Right side minus left side of the Fulkerson–Ryser inequalities `k = 1, 2, …`, up to the largest
/// out-degree, after which none can fail. `senders[k]` counts the out-degrees of at least `k`.
pub(crate) fn slacks(
    descending: impl Iterator<Item = Stubs>,
    senders: &[u32],
) -> impl Iterator<Item = (usize, i64)> {
    // A node among the first k with k arcs to send has only k - 1 targets there.
    let mut capped = 0;
    let mut capped_until = vec![0; senders.len()];
    let mut room = 0;
    (1..senders.len()).take_while(|&k| senders[k] > 0).zip(descending).map(move |(k, stubs)| {
        capped -= capped_until[k - 1];
        if stubs.outward as usize >= k {
            capped += 1;
            capped_until[stubs.outward as usize] += 1;
        }
        room += i64::from(senders[k]) - i64::from(stubs.inward);
        (k, room - capped)
    })
}

/// Tests whether a simple directed graph has these degrees (Fulkerson–Ryser). Two opposite arcs
/// are allowed. O(n log n).
///
/// # Errors
/// If the two lists differ in length, or no graph has them.
///
/// # Example
/// ```
/// use kgraph_realize::check_directed;
///
/// assert!(check_directed(&[1, 1, 1, 0], &[0, 0, 0, 3]).is_ok());
/// assert!(check_directed(&[0, 3, 0], &[1, 1, 1]).is_err());
/// ```
pub fn check_directed(out_degrees: &[u32], in_degrees: &[u32]) -> Result<(), SequenceError> {
    let out_count = out_degrees.len();
    let in_count = in_degrees.len();
    if out_count != in_count {
        return Err(SequenceError::UnequalLengths { out_count, in_count });
    }
    let nodes = node_limit(out_count as u64)?;
    let mut stubs = Stubs::directed(out_degrees, in_degrees);
    if let Some(node) = stubs.iter().position(|s| s.inward.max(s.outward) as usize >= nodes) {
        let Stubs { inward: in_degree, outward: out_degree } = stubs[node];
        let node = node as NodeId;
        let others = nodes - 1;
        return Err(SequenceError::ArcsTooMany { node, out_degree, in_degree, others });
    }
    let out_sum = sum(out_degrees);
    let in_sum = sum(in_degrees);
    if out_sum != in_sum {
        return Err(SequenceError::UnequalSums { out_sum, in_sum });
    }
    stubs.sort_unstable_by_key(|&stubs| Reverse(stubs));
    let senders = count_at_least(out_degrees);
    if let Some((k, slack)) = slacks(stubs.iter().copied(), &senders).find(|&(_, s)| s < 0) {
        let sum = stubs[..k].iter().map(|stubs| u64::from(stubs.inward)).sum();
        return Err(SequenceError::FulkersonRyser { k, sum, limit: sum - slack.unsigned_abs() });
    }
    Ok(())
}

/// The number of arcs, for degrees that are realizable and within the limits.
pub(crate) fn checked_arc_count(
    out_degrees: &[u32],
    in_degrees: &[u32],
) -> Result<usize, SequenceError> {
    check_directed(out_degrees, in_degrees)?;
    edge_limit(sum(out_degrees))
}

/// One directed graph with these degrees (Kleitman and Wang 1973). O((n + m) log n).
///
/// # Errors
/// Where [`check_directed`] fails, and above the limits of a [`Graph`].
///
/// # Example
/// ```
/// use kgraph_realize::realize_directed;
///
/// assert_eq!(realize_directed(&[2, 0, 0], &[0, 1, 1])?.edges(), [(0, 1), (0, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn realize_directed(out_degrees: &[u32], in_degrees: &[u32]) -> Result<Graph, SequenceError> {
    let mut arcs = memory::with_capacity(checked_arc_count(out_degrees, in_degrees)?);
    let mut stubs = Stubs::directed(out_degrees, in_degrees);
    let mut targets: BinaryHeap<(Stubs, NodeId)> = stubs.iter().copied().zip(0..).collect();
    for hub in (0..stubs.len() as NodeId).filter(|&hub| out_degrees[hub as usize] > 0) {
        // This leaves the hub's entry in the heap out of date, so that it is skipped.
        let count = std::mem::take(&mut stubs[hub as usize].outward);
        let start = arcs.len();
        let best = std::iter::from_fn(|| targets.pop())
            .filter(|&(entry, node)| entry == stubs[node as usize]);
        arcs.extend(best.take(count as usize).map(|(_, node)| (hub, node)));
        for &(_, node) in &arcs[start..] {
            stubs[node as usize].inward -= 1;
        }
        let changed = arcs[start..].iter().map(|&(_, node)| node).chain([hub]);
        let entries = changed.map(|node| (stubs[node as usize], node));
        for entry in entries.filter(|(stubs, _)| stubs.inward > 0) {
            targets.push(entry);
        }
    }
    Ok(finish(stubs.len(), Direction::Directed, arcs))
}

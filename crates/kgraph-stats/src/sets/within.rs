//! The distance from each node of a set to the nearest other one.
//!
//! All members grow a region at once. The shortest way from a member to another leaves its region by
//! some edge, so the search ends once every region has touched another.

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

use super::OUTSIDE;
use super::between::Reach;

/// Whose region a node lies in, by that member's position, and how far from it.
#[derive(Clone, Copy)]
struct Claim {
    member: u32,
    distance: u32,
}

const UNCLAIMED: Claim = Claim { member: OUTSIDE, distance: 0 };
const NOT_FOUND: u32 = u32::MAX;

pub(super) fn nearest(
    graph: &Graph,
    sets: &[&[NodeId]],
    cancel: &Cancel,
) -> Result<Vec<Reach>, Cancelled> {
    let mut claims = vec![UNCLAIMED; graph.node_count()];
    let of_set = |set: &&[NodeId]| {
        cancel.check()?;
        if set.len() == 1 {
            return Ok(Reach { nodes: 1, steps: 0 });
        }
        let found = distances(graph, set, &mut claims).into_iter().filter(|&one| one != NOT_FOUND);
        Ok(found.fold(Reach::default(), |sum, one| sum.and(Reach { nodes: 1, steps: one.into() })))
    };
    sets.iter().map(of_set).collect()
}

/// `claims` must hold none, and is left so.
fn distances(graph: &Graph, set: &[NodeId], claims: &mut [Claim]) -> Vec<u32> {
    let adjacency = graph.adjacency();
    for (member, &node) in (0..).zip(set) {
        claims[node as usize] = Claim { member, distance: 0 };
    }
    let mut nearest = vec![NOT_FOUND; set.len()];
    let mut claimed = set.to_vec();
    let mut done = 0;
    // A way that is found in one round is never longer than one of a later round.
    while done < claimed.len() && nearest.contains(&NOT_FOUND) {
        let round = done..claimed.len();
        done = claimed.len();
        for position in round {
            let node = claimed[position];
            let own = claims[node as usize];
            for &neighbor in adjacency.neighbors(node) {
                let other = claims[neighbor as usize];
                if other.member == OUTSIDE {
                    claims[neighbor as usize] = Claim { distance: own.distance + 1, ..own };
                    claimed.push(neighbor);
                } else if other.member != own.member {
                    let length = own.distance + 1 + other.distance;
                    for member in [own.member, other.member] {
                        nearest[member as usize] = nearest[member as usize].min(length);
                    }
                }
            }
        }
    }
    for node in claimed {
        claims[node as usize] = UNCLAIMED;
    }
    nearest
}

//! A first graph with the fingerprint, by a construction that cannot get stuck.

use kgraph_core::{Cancel, Cancelled, NodeId, Stream};

use super::FingerprintSampler;
use super::wiring::Wiring;
use crate::random::{shuffle, subset};

const ROOT: NodeId = NodeId::MAX;

pub(super) fn build(
    sampler: &FingerprintSampler,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Wiring, Cancelled> {
    let mut wiring = Wiring::new(&sampler.cores, sampler.fingerprint.edge_count() as usize);
    let mut trees = Trees(vec![ROOT; sampler.cores.len()]);
    // For each node, the ends at which it holds its own edges.
    let mut held = vec![Vec::new(); sampler.cores.len()];
    for (plan, members) in sampler.plans.iter().zip(&sampler.members).skip(1) {
        let mut members = members.clone();
        shuffle(&mut members, stream, cancel)?;
        let start = wiring.ends.len();
        for (label, block) in (0..).zip(&plan.blocks) {
            for position in block.clone() {
                let node = members[position];
                let later = &members[block.start..position];
                wiring.nodes[node as usize].block = label;
                let first = wiring.ends.len();
                join(&mut wiring, node, later, plan.inside[position], stream, cancel)?;
                if plan.has_components && !later.is_empty() {
                    trees.0[node as usize] = wiring.ends[first + 1];
                }
            }
        }
        for bundle in &plan.upward {
            let node = members[bundle.position as usize];
            let upper = bundle.shell as usize;
            join(&mut wiring, node, &sampler.members[upper], bundle.edges, stream, cancel)?;
        }
        for end in start..wiring.ends.len() {
            cancel.check()?;
            let (node, other) = wiring.edge(end);
            let state = wiring.node(node);
            if state.own > state.core && wiring.node(other).core >= state.core {
                held[node as usize].push(end as u32);
            }
        }
        for block in &plan.blocks {
            even_out(&mut wiring, &members[block.clone()], &mut held, &mut trees, stream, cancel)?;
        }
    }
    Ok(wiring)
}

/// Joins a node to a uniform subset of `count` targets, none of which is its neighbour yet.
fn join(
    wiring: &mut Wiring,
    node: NodeId,
    targets: &[NodeId],
    count: u32,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    subset(count.into(), targets.len() as u64, stream, cancel, |index| {
        wiring.add((node, targets[index as usize]))
    })
}

/// Establishes (a) in a block whose mean own degree is at least k.
///
/// While a node has fewer than k own edges, a donor has more than k, and so at least two
/// neighbours that the node lacks. At most one is the donor's step toward the node in a spanning
/// tree, so the edge to the other can be handed over. The node then has at most k own edges: it
/// can be peeled first and the others in their old order, so (b) still holds. Each move lowers the
/// total shortfall by 1.
fn even_out(
    wiring: &mut Wiring,
    block: &[NodeId],
    held: &mut [Vec<u32>],
    trees: &mut Trees,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    let surplus =
        |wiring: &Wiring, id| i64::from(wiring.node(id).own) - i64::from(wiring.node(id).core);
    let mut donors: Vec<NodeId> =
        block.iter().copied().filter(|&node| surplus(wiring, node) > 0).collect();
    for &node in block {
        while surplus(wiring, node) < 0 {
            cancel.check()?;
            let slot = stream.below(donors.len() as u32) as usize;
            let donor = donors[slot];
            let ends = &mut held[donor as usize];
            let offset = stream.below(ends.len() as u32) as usize;
            let index = (offset..ends.len()).chain(0..offset).find(|&index| {
                let other = wiring.ends[ends[index] as usize ^ 1];
                wiring.is_free((node, other)) && trees.try_hand_over(donor, node, other)
            });
            let end = ends.swap_remove(index.expect("a donor has an edge to spare"));
            wiring.move_end(end as usize, node);
            if surplus(wiring, donor) == 0 {
                donors.swap_remove(slot);
            }
        }
    }
    Ok(())
}

/// Each node's parent in a spanning tree of its component, in the shells that have components.
struct Trees(Vec<NodeId>);

impl Trees {
    /// Replaces the edge from `donor` to `other` by one from `node`, unless that cuts the tree.
    fn try_hand_over(&mut self, donor: NodeId, node: NodeId, other: NodeId) -> bool {
        let parents = &mut self.0;
        if parents[donor as usize] != other && parents[other as usize] != donor {
            return true;
        }
        // With `node` as the root, only the edge to the donor's parent is needed.
        let mut child = ROOT;
        let mut current = node;
        while current != ROOT {
            (child, current) = (current, std::mem::replace(&mut parents[current as usize], child));
        }
        let is_child = parents[other as usize] == donor;
        if is_child {
            parents[other as usize] = node;
        }
        is_child
    }
}

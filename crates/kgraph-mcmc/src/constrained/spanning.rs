//! Telling quickly whether a move has left the graph in one piece.
//!
//! A spanning tree is kept beside the graph. Most moves remove none of its edges. A node that does lose
//! its parent searches for one of lower rank, which cannot be among its own descendants. The answer
//! is exact, so the shape of the tree has no effect on the chain.

use kgraph_core::NodeId;

use super::space::Space;
use super::state::{State, Tie};

const NONE: NodeId = NodeId::MAX;

#[derive(Clone, Copy)]
struct Link {
    parent: NodeId,
    /// At least that of the parent. Only the root has 0.
    rank: u32,
}

#[derive(Default)]
pub(super) struct Spanning {
    links: Vec<Link>,
    /// During a search, the node that each was reached from.
    reached_from: Vec<NodeId>,
    queue: Vec<NodeId>,
    orphans: Vec<NodeId>,
    /// The links before this move.
    replaced: Vec<(NodeId, Link)>,
}

impl Spanning {
    /// Grows a new tree, and says whether it reaches every node. Repairs make ranks equal, which
    /// slows the searches, so this is done once in a sweep.
    pub(super) fn regrow(&mut self, space: &Space, state: &State) -> bool {
        self.links.clear();
        self.links.resize(space.node_count(), Link { parent: NONE, rank: 0 });
        self.reached_from.resize(space.node_count(), NONE);
        self.links[0].parent = 0;
        self.queue.clear();
        self.queue.push(0);
        let mut next = 0;
        while let Some(&node) = self.queue.get(next) {
            for far in space.ends_of(node).map(|end| state.far[end]) {
                if self.links[far as usize].parent == NONE {
                    self.links[far as usize] = Link { parent: node, rank: self.queue.len() as u32 };
                    self.queue.push(far);
                }
            }
            next += 1;
        }
        self.queue.len() == space.node_count()
    }

    /// Whether `state`, which has lost the ties `removed`, is connected. If not, the tree stays that
    /// of the state before.
    pub(super) fn survives(&mut self, space: &Space, state: &State, removed: &[Tie]) -> bool {
        self.replaced.clear();
        self.orphans.clear();
        for &Tie { nodes: [u, v], .. } in removed {
            for (child, parent) in [(u, v), (v, u)] {
                let link = self.links[child as usize];
                if link.parent == parent {
                    self.relink(child, Link { parent: NONE, ..link });
                    self.orphans.push(child);
                }
            }
        }
        // In this order, every node of lower rank than an orphan is already linked to the root.
        self.orphans.sort_unstable_by_key(|&node| self.links[node as usize].rank);
        for position in 0..self.orphans.len() {
            let orphan = self.orphans[position];
            if self.links[orphan as usize].parent == NONE && !self.adopt(space, state, orphan) {
                for &(node, link) in self.replaced.iter().rev() {
                    self.links[node as usize] = link;
                }
                return false;
            }
        }
        true
    }

    fn relink(&mut self, node: NodeId, link: Link) {
        let old = std::mem::replace(&mut self.links[node as usize], link);
        self.replaced.push((node, old));
    }

    /// Links the orphan along a path to a node of lower rank, if there is one.
    fn adopt(&mut self, space: &Space, state: &State, orphan: NodeId) -> bool {
        let rank = self.links[orphan as usize].rank;
        let found = self.search(space, state, orphan);
        if let Some((mut node, mut parent)) = found {
            // Walking back along the path, each node takes the one after it as its parent.
            while parent != orphan {
                self.relink(node, Link { parent, rank });
                (node, parent) = (self.reached_from[node as usize], node);
            }
        }
        for &node in &self.queue {
            self.reached_from[node as usize] = NONE;
        }
        found.is_some()
    }

    /// The nearest edge that leads to a lower rank than the orphan's.
    fn search(&mut self, space: &Space, state: &State, orphan: NodeId) -> Option<(NodeId, NodeId)> {
        let rank = self.links[orphan as usize].rank;
        self.queue.clear();
        self.queue.push(orphan);
        self.reached_from[orphan as usize] = orphan;
        let mut next = 0;
        while let Some(&node) = self.queue.get(next) {
            for far in space.ends_of(node).map(|end| state.far[end]) {
                if self.links[far as usize].rank < rank {
                    return Some((node, far));
                }
                if self.reached_from[far as usize] == NONE {
                    self.reached_from[far as usize] = node;
                    self.queue.push(far);
                }
            }
            next += 1;
        }
        None
    }
}

//! Grafts: switches between a tree edge and a core edge, which change what belongs to the core.
//!
//! The tree edge from `child` to `parent` and the core edge `c`–`d` become `child`–`d` and
//! `parent`–`c`. The path from `parent` up to the core joins it, and if `d` is left with one core
//! edge, the path that starts there leaves it. The reverse is a switch of the same kind.

use std::ops::Range;

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{NodeId, Stream};

use super::split::{Split, sorted};
use crate::part::{Moves, Time};

/// Which nodes get a turn in a pass.
///
/// A graft takes time in proportion to the paths that it moves. If nearly all nodes have degree 2
/// those are long and few, so a few turns of such nodes move them all. The same holds for all
/// nodes if the graph is large and has very few cycles.
#[derive(Clone)]
pub(super) struct Turns {
    /// The nodes of degree 2.
    on_paths: Range<NodeId>,
    /// Each of them has a turn once in this many passes, at random.
    rarity: u32,
    /// Of the turns that are left, one in this many is taken.
    thinning: u32,
}

/// So many grafts for each thread of the core move every thread several times in a pass.
const GRAFTS_PER_THREAD: f64 = 8.0;

impl Turns {
    /// `degrees` must descend.
    pub(super) fn new(degrees: &[u32]) -> Self {
        let first = degrees.partition_point(|&degree| degree > 2);
        let end = degrees.partition_point(|&degree| degree >= 2);
        let others = degrees.len() - (end - first);
        let rarity = (end - first) / (2 * others).max(1);
        let turns = (others + (end - first) / rarity.max(1)) as f64;

        let excess = degrees.iter().map(|&degree| f64::from(degree) - 2.0);
        let cycles = excess.clone().sum::<f64>() / 2.0 + 1.0;
        let threads = 3.0 * cycles.max(1.0);
        // About this share of the edges is in the core, and only a turn that meets one can graft.
        let in_core = (threads / excess.map(|x| x * x).sum::<f64>().max(threads)).sqrt();
        let thinning = (turns * in_core / (GRAFTS_PER_THREAD * threads)) as u32;
        Self { on_paths: first as NodeId..end as NodeId, rarity: rarity as u32, thinning }
    }

    #[inline(always)]
    fn skips(&self, node: NodeId, stream: &mut Stream) -> bool {
        let is_rare = self.rarity > 1 && self.on_paths.contains(&node);
        is_rare && stream.below(self.rarity) > 0
            || self.thinning > 1 && stream.below(self.thinning) > 0
    }
}

/// One pass: in its turn, a node outside the core offers its edge to a random edge end.
pub(super) struct Grafts<'a> {
    pub(super) split: &'a mut Split,
    /// For a node in the core, the XOR of the numbers of its core edges. For any other, the number
    /// of the edge to its parent. So a node that is left with one core edge needs no update.
    pub(super) links: &'a mut [u32],
    pub(super) turns: &'a Turns,
    pub(super) time: Time,
    pub(super) stream: &'a mut Stream,
}

impl Grafts<'_> {
    #[inline(always)]
    fn in_core(&self, node: NodeId) -> bool {
        self.split.core_degrees[node as usize] > 0
    }

    #[inline(always)]
    fn across(&self, edge: u32, node: NodeId) -> NodeId {
        let [u, v] = self.split.edges[edge as usize];
        u ^ v ^ node
    }

    #[inline(always)]
    fn parent(&self, node: NodeId) -> NodeId {
        self.across(self.links[node as usize], node)
    }

    /// Whether the core edge lies on a cycle that is a whole component, other than the one that
    /// `from` hangs from. Switching would turn that cycle into a tree, which has no reverse here.
    #[inline(always)]
    fn opens_lone_cycle(&self, mut edge: u32, start: NodeId, mut from: NodeId) -> bool {
        while !self.in_core(from) {
            from = self.parent(from);
        }
        let mut node = start;
        while self.split.core_degrees[node as usize] == 2 && node != from {
            edge ^= self.links[node as usize];
            node = self.across(edge, node);
            if node == start {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn graft(
        &mut self,
        pairs: &mut impl Pairs,
        child: NodeId,
        edge: u32,
        [c, d]: [NodeId; 2],
    ) -> bool {
        let parent = self.parent(child);
        // The set holds core edges alone. Outside the core, `parent` can be joined to the core node
        // `c` only as its child.
        let joined = if self.in_core(parent) {
            parent == c || pairs.contains(sorted(parent, c))
        } else {
            self.parent(parent) == c
        };
        if joined || self.opens_lone_cycle(edge, d, parent) {
            return false;
        }
        self.split.edges[self.links[child as usize] as usize] = [child, d];
        self.split.edges[edge as usize] = [c, parent];
        pairs.remove(sorted(c, d));
        pairs.insert(sorted(c, parent));

        // The path from `parent` up to the core joins it.
        let mut node = parent;
        let mut below = edge;
        while !self.in_core(node) {
            let above = self.links[node as usize];
            let next = self.parent(node);
            pairs.insert(sorted(node, next));
            self.split.core_degrees[node as usize] = 2;
            self.links[node as usize] ^= below;
            (node, below) = (next, above);
        }
        self.split.core_degrees[node as usize] += 1;
        self.links[node as usize] ^= below;

        // From `d` on, each node that is left with one core edge leaves the core.
        let mut node = d;
        let mut lost = edge;
        loop {
            self.links[node as usize] ^= lost;
            self.split.core_degrees[node as usize] -= 1;
            if self.split.core_degrees[node as usize] > 1 {
                return true;
            }
            let next = self.parent(node);
            self.split.core_degrees[node as usize] = 0;
            pairs.remove(sorted(node, next));
            (node, lost) = (next, self.links[node as usize]);
        }
    }

    fn link_nodes(&mut self) {
        self.links.fill(0);
        let (core, trees) = self.split.edges.split_at(self.split.core_edges);
        for (edge, &[u, v]) in (0..).zip(core) {
            self.links[u as usize] ^= edge;
            self.links[v as usize] ^= edge;
        }
        for (edge, &[child, _]) in (core.len() as u32..).zip(trees) {
            self.links[child as usize] = edge;
        }
    }

    /// Puts the core edges first again, and the tree edges after them as `[child, parent]`.
    fn regroup_edges(&mut self) {
        const TAKEN: [NodeId; 2] = [NodeId::MAX; 2];
        // Each candidate is written, and counted only if it qualifies, which spares a branch.
        let mut outside = vec![0; self.links.len() + 1];
        let mut count = 0;
        for node in 0..self.links.len() as NodeId {
            outside[count] = node;
            count += usize::from(!self.in_core(node));
        }
        let trees: Vec<_> =
            outside[..count].iter().map(|&node| [node, self.parent(node)]).collect();
        let edges = &mut self.split.edges;
        for &[child, _] in &trees {
            edges[self.links[child as usize] as usize] = TAKEN;
        }
        let mut core_edges = 0;
        for index in 0..edges.len() {
            let edge = edges[index];
            edges[core_edges] = edge;
            core_edges += usize::from(edge != TAKEN);
        }
        edges[core_edges..].copy_from_slice(&trees);
        self.split.core_edges = core_edges;
    }
}

impl Kernel for Grafts<'_> {
    type Output = Moves;

    #[inline(always)]
    fn run(mut self, pairs: &mut impl Pairs) -> Moves {
        self.link_nodes();
        let mut moves = Moves::default();
        for child in self.time.order(self.links.len()) {
            let child = child as NodeId;
            if self.turns.skips(child, self.stream) {
                continue;
            }
            // Drawing among all edges, not only the core's, makes the reverse move just as likely,
            // although the core changes in size.
            let end = self.stream.below(2 * self.split.edges.len() as u32) as usize;
            let ends = self.split.edges.as_flattened();
            let c = ends[end ^ 1];
            let d = ends[end];
            // Each of these is hard to predict, so one branch is cheaper than three.
            if !self.in_core(child) & self.in_core(c) & self.in_core(d) {
                moves.proposed += 1;
                moves.accepted += u64::from(self.graft(pairs, child, end as u32 / 2, [c, d]));
            }
        }
        self.regroup_edges();
        moves
    }
}

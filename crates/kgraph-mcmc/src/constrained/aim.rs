//! Which nodes are offered to which. That never depends on the edges, so a move is as likely as its
//! reverse.

use std::cmp::Reverse;
use std::ops::Range;

use kgraph_core::{Graph, NodeId, Places};

use super::balls::Balls;
use crate::quick::Quick;
use crate::strengths::nearby;

/// How many of its nearest nodes each node knows.
const NEAREST: usize = 12;

/// The chain numbers the nodes group by group, and within a group so that similar nodes are close.
pub(super) struct Aim {
    /// For each node, those of its group. Nodes without edges are in none.
    groups: Vec<Range<NodeId>>,
    /// For each node with edges, the nearest of its group. It is empty without places.
    nearest: Vec<[NodeId; NEAREST]>,
}

impl Aim {
    /// Also gives the graph's id for each of the chain's nodes. Without places, nodes are similar
    /// if their `size` is.
    pub(super) fn new(
        graph: &Graph,
        groups: &[u32],
        places: Option<&Places>,
        size: impl Fn(NodeId) -> u64,
    ) -> (Self, Vec<NodeId>) {
        let degrees = graph.degrees();
        let (mut joined, isolated): (Vec<NodeId>, Vec<NodeId>) =
            graph.nodes().partition(|&node| degrees[node as usize] > 0);
        let group_of = |node: NodeId| groups[node as usize];
        joined.sort_by_cached_key(|&node| {
            (group_of(node), Reverse((size(node), degrees[node as usize])))
        });
        let sets = Vec::from_iter(
            joined.chunk_by(|&u, &v| group_of(u) == group_of(v)).map(<[NodeId]>::to_vec),
        );
        let mut aim = Self { groups: Vec::new(), nearest: Vec::new() };
        for set in &sets {
            let start = aim.groups.len() as NodeId;
            aim.groups.extend(set.iter().map(|_| start..start + set.len() as NodeId));
        }
        if let Some(places) = places {
            let set_count = sets.len();
            let balls = Balls::new(places, sets);
            aim.nearest = nearest_nodes(&balls, set_count, graph.node_count());
            joined = balls.nodes;
        }
        joined.extend(isolated);
        (aim, joined)
    }

    /// The nodes with edges come first, and are this many.
    pub(super) fn joined_count(&self) -> usize {
        self.groups.len()
    }

    #[inline(always)]
    pub(super) fn group_of(&self, node: NodeId) -> Range<NodeId> {
        self.groups[node as usize].clone()
    }

    pub(super) fn has_places(&self) -> bool {
        !self.nearest.is_empty()
    }

    /// Another node of the same group, and more often than not a near or similar one.
    #[inline(always)]
    pub(super) fn partner(&self, node: NodeId, quick: &mut Quick) -> Option<NodeId> {
        let group = self.group_of(node);
        // The top bit is a coin, and the low ones choose the partner.
        let bits = quick.bits();
        let partner = if bits >> 63 == 0 {
            let place = (node - group.start) as usize;
            group.start + nearby(place, group.len(), bits)? as NodeId
        } else if self.has_places() {
            self.nearest[node as usize][quick.below_by(bits as u32, NEAREST as u32) as usize]
        } else {
            group.start + quick.below_by(bits as u32, group.len() as u32)
        };
        (partner != node).then_some(partner)
    }
}

/// In the chain's numbers, which are the positions in `balls`.
fn nearest_nodes(balls: &Balls<'_>, set_count: usize, node_count: usize) -> Vec<[NodeId; NEAREST]> {
    let mut numbers = vec![0; node_count];
    for (number, &node) in (0..).zip(&balls.nodes) {
        numbers[node as usize] = number;
    }
    let mut nearest = Vec::with_capacity(balls.nodes.len());
    let mut found = Vec::new();
    for set in 0..set_count {
        for number in balls.balls[set].span.clone() {
            found.clear();
            balls.find_nearest((balls.nodes[number as usize], set), NEAREST, &mut found);
            // A small group's nodes are repeated, and a node that is alone has itself.
            let mut others = found.iter().map(|&(_, node)| numbers[node as usize]).cycle();
            nearest.push(std::array::from_fn(|_| others.next().unwrap_or(number)));
        }
    }
    nearest
}

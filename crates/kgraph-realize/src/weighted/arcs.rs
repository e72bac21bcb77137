//! The allowed targets of a directed hub, from one pass over the Fulkerson–Ryser slacks.

use std::cmp::Reverse;

use kgraph_core::{Edge, NodeId};

use super::{Hub, Missing};
use crate::directed::{Stubs, slacks};
use crate::levels::count_at_least;

/// Nodes in descending order of their stubs.
#[derive(Clone, Debug)]
struct Ranking(Vec<(Stubs, NodeId)>);

impl Ranking {
    /// Moves a node to where its new stubs belong, and returns that position.
    fn change(&mut self, node: NodeId, old: Stubs, new: Stubs) -> usize {
        let from = self.0.partition_point(|&entry| entry > (old, node));
        let mut to = self.0.partition_point(|&entry| entry > (new, node));
        if to > from {
            to -= 1;
            self.0.copy_within(from + 1..=to, from);
        } else {
            self.0.copy_within(to..from, to + 1);
        }
        self.0[to] = (new, node);
        to
    }
}

#[derive(Clone, Debug)]
pub(super) struct MissingArcs {
    stubs: Vec<Stubs>,
    /// The hubs to come, largest out-degree last.
    hubs: Vec<NodeId>,
    /// How many nodes have at least each out-degree, ending in a 0.
    senders: Vec<u32>,
    /// The stubs as the hub's turn began.
    ranked: Ranking,
    /// The stubs that remain if the hub goes on with its leftmost targets.
    reduced: Ranking,
    /// A lower bound on every slack of `reduced`.
    margin: i64,
}

impl MissingArcs {
    pub(super) fn new(out_degrees: &[u32], in_degrees: &[u32]) -> Self {
        let stubs = Stubs::directed(out_degrees, in_degrees);
        let mut entries: Vec<(Stubs, NodeId)> = stubs.iter().copied().zip(0..).collect();
        entries.sort_unstable_by_key(|&entry| Reverse(entry));
        let mut hubs: Vec<NodeId> =
            (0..stubs.len() as NodeId).filter(|&node| out_degrees[node as usize] > 0).collect();
        hubs.sort_by_key(|&node| out_degrees[node as usize]);
        let senders = count_at_least(out_degrees);
        let ranked = Ranking(entries);
        Self { stubs, hubs, senders, reduced: ranked.clone(), ranked, margin: 0 }
    }
}

impl Missing for MissingArcs {
    fn open(&mut self) -> Option<Hub> {
        let node = self.hubs.pop()?;
        let old = self.stubs[node as usize];
        let stubs = old.outward as usize;
        let new = Stubs { outward: 0, ..old };
        self.stubs[node as usize] = new;
        self.senders.truncate(stubs + 2);
        for count in &mut self.senders[1..=stubs] {
            *count -= 1;
        }
        let position = self.ranked.change(node, old, new);
        self.reduced.change(node, old, new);
        for &(old, target) in self.ranked.0.iter().filter(|entry| entry.1 != node).take(stubs) {
            self.reduced.change(target, old, old.lowered());
        }
        self.margin = 0;
        Some(Hub { node, position, stubs })
    }

    /// Inequality k bounds the sum of the k largest *loads*: in-degree, plus 1 for an out-degree of
    /// at least k. Where it is tight, an exchange breaks it exactly if some such k nodes hold the
    /// replaced target and not the picked one.
    fn allowed_end(&mut self, last: usize) -> usize {
        let mut least = Stubs { inward: 1, outward: 0 };
        if self.margin < 1 {
            self.margin = i64::MAX;
            let reduced = &self.reduced.0;
            let replaced = self.ranked.0[last].0.lowered();
            for (k, slack) in slacks(reduced.iter().map(|entry| entry.0), &self.senders) {
                self.margin = self.margin.min(slack);
                let load = |stubs: Stubs| stubs.inward + u32::from(stubs.outward as usize >= k);
                if slack == 0 && load(replaced) >= load(reduced[k - 1].0) {
                    least = least.max(Stubs { inward: load(reduced[k].0), outward: k as u32 });
                }
            }
        }
        self.ranked.0.partition_point(|entry| entry.0 >= least).max(last + 1)
    }

    fn exchange(&mut self, last: usize, pick: usize) {
        let (stubs, node) = self.ranked.0[last];
        self.reduced.change(node, stubs.lowered(), stubs);
        let (stubs, node) = self.ranked.0[pick];
        self.reduced.change(node, stubs, stubs.lowered());
        self.margin -= 1;
    }

    fn node_at(&self, position: usize) -> NodeId {
        self.ranked.0[position].1
    }

    fn close(&mut self, arcs: &[Edge]) {
        for &(_, node) in arcs {
            let stubs = &mut self.stubs[node as usize];
            self.ranked.change(node, *stubs, stubs.lowered());
            *stubs = stubs.lowered();
        }
    }
}

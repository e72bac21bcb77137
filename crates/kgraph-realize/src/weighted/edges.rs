//! The allowed targets of an undirected hub, from one pass over the Erdős–Gallai slacks.

use kgraph_core::{Edge, NodeId};

use super::{Hub, Missing};
use crate::levels::Levels;

#[derive(Clone, Debug)]
pub(super) struct MissingEdges {
    /// The degrees as the hub's turn began.
    ranked: Levels,
    order: Vec<NodeId>,
    positions: Vec<u32>,
    /// The degrees that remain if the hub goes on with its leftmost targets.
    reduced: Levels,
    /// A lower bound on every slack of `reduced`.
    margin: i64,
}

impl MissingEdges {
    pub(super) fn new(degrees: &[u32]) -> Self {
        let ranked = Levels::new(degrees);
        let order = ranked.order(degrees);
        let mut positions = vec![0; order.len()];
        for (position, &node) in (0..).zip(&order) {
            positions[node as usize] = position;
        }
        Self { reduced: ranked.clone(), ranked, order, positions, margin: 0 }
    }

    #[inline]
    fn lower(&mut self, node: NodeId, degree: u32) {
        let from = self.positions[node as usize];
        let to = self.ranked.lower(degree);
        let other = self.order[to];
        (self.order[from as usize], self.order[to]) = (other, node);
        (self.positions[other as usize], self.positions[node as usize]) = (from, to as u32);
    }

    /// The largest degree that cannot replace a leftmost target of degree `replaced`.
    ///
    /// The exchange moves one unit of `reduced` from a degree b up to the entry at rank `raised`.
    /// It touches inequality k only if b ranks after k. Then it adds 1 on the left if
    /// `raised` ≤ k, and takes 1 from the right if b ≤ k, unless the raised entry gives that back.
    fn failing_degree(&mut self, replaced: u32) -> u32 {
        let sorted = &self.reduced.sorted;
        let raised = self.reduced.at_least[replaced as usize] + 1;
        let failing_at = |k: u32, slack: i64| match (raised <= k, slack) {
            (true, 0) => sorted[k as usize],
            (true, 1) => sorted[k as usize].min(k),
            (false, 0) if k < replaced => sorted[k as usize].min(k),
            _ => 0,
        };
        let mut failing = 0;
        let mut margin = i64::MAX;
        let mut end = (0, 0);
        for (k, slack) in self.reduced.slacks() {
            margin = margin.min(slack);
            if slack < 2 {
                failing = failing.max(failing_at(k, slack));
            }
            end = (k, slack);
        }
        self.margin = margin;
        // The raised entry can bring one more inequality into play.
        let (k, slack) = end;
        failing.max(failing_at(k + 1, slack + 2 * i64::from(k - sorted[k as usize])))
    }
}

impl Missing for MissingEdges {
    fn open(&mut self) -> Option<Hub> {
        let node = *self.order.first()?;
        let stubs = self.ranked.sorted[0];
        for degree in (1..=stubs).rev() {
            self.lower(node, degree);
            self.reduced.lower(degree);
        }
        for &degree in &self.ranked.sorted[..stubs as usize] {
            self.reduced.lower(degree);
        }
        self.margin = 0;
        let position = self.positions[node as usize] as usize;
        (stubs > 0).then_some(Hub { node, position, stubs: stubs as usize })
    }

    #[inline]
    fn allowed_end(&mut self, last: usize) -> usize {
        let replaced = self.ranked.sorted[last];
        let is_free = self.margin >= 2 || replaced == 1;
        let failing = if is_free { 0 } else { self.failing_degree(replaced) };
        self.ranked.at_least[failing as usize + 1] as usize
    }

    #[inline]
    fn exchange(&mut self, last: usize, pick: usize) {
        let replaced = self.ranked.sorted[last];
        let picked = self.ranked.sorted[pick];
        if picked < replaced {
            self.reduced.raise(replaced - 1);
            self.reduced.lower(picked);
            self.margin -= 2;
        }
    }

    #[inline]
    fn node_at(&self, position: usize) -> NodeId {
        self.order[position]
    }

    fn close(&mut self, edges: &[Edge]) {
        for &(_, node) in edges {
            self.lower(node, self.ranked.sorted[self.positions[node as usize] as usize]);
        }
    }
}

//! Random moves that keep the fingerprint and the components.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};
use kgraph_decomp::UnionFind;

use super::FingerprintSampler;
use super::wiring::Wiring;
use crate::random::{choose, shuffle};

/// After this many draws of nodes that are neighbours already, an edge keeps the end it has.
const ATTACHMENT_TRIES: usize = 32;

pub(super) struct Rewiring<'a> {
    sampler: &'a FingerprintSampler,
    wiring: Wiring,
    /// The ends that lie in each shell. Moves never change this.
    ends_in: Vec<Vec<u32>>,
    /// The edges inside shells that have components.
    binding: Vec<u32>,
    /// The edges of a forest that spans those components, which stay put during a sweep.
    is_pinned: Vec<bool>,
    stream: &'a mut Stream,
    cancel: &'a Cancel,
}

impl<'a> Rewiring<'a> {
    pub(super) fn new(
        sampler: &'a FingerprintSampler,
        wiring: Wiring,
        stream: &'a mut Stream,
        cancel: &'a Cancel,
    ) -> Self {
        let mut ends_in = vec![Vec::new(); sampler.members.len()];
        for (end, &node) in (0..).zip(&wiring.ends) {
            ends_in[sampler.cores[node as usize] as usize].push(end);
        }
        let binds = |edge: Edge| {
            wiring.is_inside(edge)
                && sampler.plans[wiring.node(edge.0).core as usize].has_components
        };
        let binding =
            (0..).zip(wiring.edges()).filter(|&(_, e)| binds(e)).map(|(i, _)| i).collect();
        let is_pinned = vec![false; wiring.ends.len() / 2];
        Self { sampler, wiring, ends_in, binding, is_pinned, stream, cancel }
    }

    pub(super) fn into_edges(self) -> Vec<Edge> {
        self.wiring.edges().collect()
    }

    fn shell_of(&self, node: NodeId) -> usize {
        self.wiring.node(node).core as usize
    }

    fn any_peer(&mut self, node: NodeId) -> NodeId {
        choose(&self.sampler.members[self.shell_of(node)], self.stream)
    }

    fn any_peer_end(&mut self, node: NodeId) -> usize {
        choose(&self.ends_in[self.shell_of(node)], self.stream) as usize
    }

    /// One proposal per edge. With `targets`, no move takes the degrees further from them.
    pub(super) fn sweep(&mut self, targets: Option<&[u32]>) -> Result<(), Cancelled> {
        self.wiring.repeel(self.stream, self.cancel)?;
        self.pin_forest()?;
        for _ in 0..self.is_pinned.len() {
            self.cancel.check()?;
            let end = self.stream.below(self.wiring.ends.len() as u32) as usize;
            if self.is_pinned[end / 2] {
                continue;
            }
            let (node, other) = self.wiring.edge(end);
            match (self.stream.below(3), targets) {
                (0, _) => {
                    let second = self.any_peer_end(node);
                    let (peer, facing) = self.wiring.edge(second);
                    if !self.is_pinned[second / 2] {
                        self.wiring.try_replace([(end, (peer, other)), (second, (node, facing))]);
                    }
                }
                (1, None) => {
                    let edge = (self.any_peer(node), self.any_peer(other));
                    self.wiring.try_replace([(end, edge)]);
                }
                (kind, _) => {
                    // Drawing the peer by degree as well lets hubs grow in few sweeps.
                    let peer = if kind == 1 {
                        let second = self.any_peer_end(node);
                        self.wiring.ends[second]
                    } else {
                        self.any_peer(node)
                    };
                    if targets.is_none_or(|targets| self.is_no_worse(node, peer, targets)) {
                        self.wiring.try_replace([(end, (peer, other))]);
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether moving an end keeps `Σ (degree − target)² / (target + 1)` from rising.
    fn is_no_worse(&self, from: NodeId, to: NodeId, targets: &[u32]) -> bool {
        let rise = |node: NodeId, step: f64| {
            let target = f64::from(targets[node as usize]);
            (2.0 * step * (f64::from(self.wiring.node(node).degree) - target) + 1.0)
                / (target + 1.0)
        };
        rise(from, -1.0) + rise(to, 1.0) <= 0.0
    }

    /// Deals ascending degrees to the nodes in the order of their present degrees.
    pub(super) fn matched_by_rank(&self, ascending: &[u32]) -> Vec<u32> {
        let keys = self.wiring.nodes.iter().map(|node| (node.degree, node.core, node.rank));
        let mut order: Vec<_> = keys.zip(0u32..).collect();
        order.sort_unstable();
        let mut targets = vec![0; order.len()];
        for (&(_, node), &degree) in order.iter().zip(ascending) {
            targets[node as usize] = degree;
        }
        targets
    }

    fn pin_forest(&mut self) -> Result<(), Cancelled> {
        if self.binding.is_empty() {
            return Ok(());
        }
        shuffle(&mut self.binding, self.stream, self.cancel)?;
        let mut sets = UnionFind::new(self.wiring.nodes.len());
        for &edge in &self.binding {
            self.cancel.check()?;
            let (u, v) = self.wiring.edge(2 * edge as usize);
            self.is_pinned[edge as usize] = sets.union(u, v);
        }
        Ok(())
    }

    /// Redraws the higher end of every edge between shells, which neither (a) nor (b) looks at.
    pub(super) fn attach_preferentially(&mut self) -> Result<(), Cancelled> {
        for shell in 0..self.ends_in.len() {
            // The urn holds each node once for each edge that it has so far.
            let mut urn = Vec::new();
            let mut from_below = Vec::new();
            for &end in &self.ends_in[shell] {
                self.cancel.check()?;
                let (node, other) = self.wiring.edge(end as usize);
                match self.shell_of(other) {
                    lower if lower < shell => from_below.push((lower, end as usize)),
                    _ => urn.push(node),
                }
            }
            shuffle(&mut from_below, self.stream, self.cancel)?;
            from_below.sort_by_key(|&(lower, _)| std::cmp::Reverse(lower));
            for (_, end) in from_below {
                self.cancel.check()?;
                let (old, other) = self.wiring.edge(end);
                let mut draws = (0..ATTACHMENT_TRIES).map(|_| choose(&urn, self.stream));
                let found = draws.find(|&node| node == old || self.wiring.is_free((node, other)));
                let new = found.unwrap_or(old);
                self.wiring.move_end(end, new);
                urn.push(new);
            }
        }
        Ok(())
    }
}

//! A graph under construction, with the counts that conditions (a) and (b) speak of.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    pub(super) core: u32,
    /// Edges inside a shell stay inside one of its blocks.
    pub(super) block: u32,
    pub(super) degree: u32,
    /// Edges to the same or a higher shell.
    pub(super) own: u32,
    /// Place in the peel order.
    pub(super) rank: u32,
    /// Edges to a higher shell or a later rank. It means nothing before the first `repeel`.
    later: u32,
}

pub(super) struct Wiring {
    pub(super) nodes: Vec<Node>,
    /// Edge `e` has the ends `2e` and `2e + 1`, so end `i` faces `i ^ 1`.
    pub(super) ends: Vec<NodeId>,
    present: FxHashSet<Edge>,
}

fn key((u, v): Edge) -> Edge {
    (u.min(v), u.max(v))
}

impl Wiring {
    pub(super) fn new(cores: &[u32], edge_count: usize) -> Self {
        let nodes = cores.iter().map(|&core| Node { core, ..Node::default() }).collect();
        let mut present = FxHashSet::default();
        present.reserve(edge_count);
        Self { nodes, ends: Vec::with_capacity(2 * edge_count), present }
    }

    pub(super) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    /// The edge of an end, from that end.
    pub(super) fn edge(&self, end: usize) -> Edge {
        (self.ends[end], self.ends[end ^ 1])
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.ends.chunks_exact(2).map(|ends| (ends[0], ends[1]))
    }

    pub(super) fn is_inside(&self, (u, v): Edge) -> bool {
        self.node(u).core == self.node(v).core
    }

    pub(super) fn is_free(&self, (u, v): Edge) -> bool {
        u != v && !self.present.contains(&key((u, v)))
    }

    /// Adds an edge unless it is there already, and says which.
    pub(super) fn add(&mut self, (u, v): Edge) -> bool {
        let is_new = self.present.insert(key((u, v)));
        if is_new {
            self.ends.extend([u, v]);
            self.count((u, v), 1);
        }
        is_new
    }

    #[inline]
    fn count(&mut self, (u, v): Edge, change: i32) {
        for (this, other) in [(u, v), (v, u)] {
            let Node { core, rank, .. } = *self.node(other);
            let node = &mut self.nodes[this as usize];
            let is_later = (core, rank) > (node.core, node.rank);
            node.degree = node.degree.wrapping_add_signed(change);
            node.own = node.own.wrapping_add_signed(change * i32::from(core >= node.core));
            node.later = node.later.wrapping_add_signed(change * i32::from(is_later));
        }
    }

    fn recount(&mut self, old: Edge, new: Edge) {
        self.count(old, -1);
        self.count(new, 1);
    }

    fn store(&mut self, end: usize, new: Edge) {
        self.present.remove(&key(self.edge(end)));
        self.present.insert(key(new));
        (self.ends[end], self.ends[end ^ 1]) = new;
    }

    /// Moves an end to a node of the same shell that is free to take it, with no further check.
    pub(super) fn move_end(&mut self, end: usize, to: NodeId) {
        let old = self.edge(end);
        let new = (to, self.ends[end ^ 1]);
        self.recount(old, new);
        self.store(end, new);
    }

    /// Replaces the edges of the given ends by distinct new ones between the same shells, if the
    /// graph stays simple and (a) and (b) hold with the present peel order.
    #[inline]
    pub(super) fn try_replace<const N: usize>(&mut self, changes: [(usize, Edge); N]) {
        let is_barred = |(u, v): Edge| {
            u == v || self.is_inside((u, v)) && self.node(u).block != self.node(v).block
        };
        if changes.iter().any(|&(_, new)| is_barred(new)) {
            return;
        }
        let pairs = changes.map(|(end, new)| (self.edge(end), new));
        for &(old, new) in &pairs {
            self.recount(old, new);
        }
        let holds = |id| {
            let node = self.node(id);
            (node.later <= node.core) & (node.core <= node.own)
        };
        // The counts come first: they refuse most moves, and the edge set is slower to reach.
        if pairs.iter().all(|&((a, b), (c, d))| holds(a) & holds(b) & holds(c) & holds(d))
            && changes.iter().all(|&(_, new)| self.is_free(new))
        {
            for &(end, new) in &changes {
                self.store(end, new);
            }
        } else {
            for &(old, new) in &pairs {
                self.recount(new, old);
            }
        }
    }

    /// Draws a new peel order, each time removing a uniform one of the nodes that can go.
    pub(super) fn repeel(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<(), Cancelled> {
        const NONE: u32 = u32::MAX;
        // Each node's neighbours inside its shell, in room enough for all its own edges.
        let mut lists = Vec::with_capacity(self.nodes.len());
        let mut total = 0;
        for node in &self.nodes {
            lists.push(total..total);
            total += node.own;
        }
        let mut neighbors = vec![0; total as usize];
        for (u, v) in self.edges().filter(|&edge| self.is_inside(edge)) {
            cancel.check()?;
            for (node, neighbor) in [(u, v), (v, u)] {
                let list = &mut lists[node as usize];
                neighbors[list.end as usize] = neighbor;
                list.end += 1;
            }
        }
        let mut ready = Vec::new();
        for (id, node) in self.nodes.iter_mut().enumerate() {
            (node.later, node.rank) = (node.own, NONE);
            ready.extend((node.own <= node.core).then_some(id));
        }
        for rank in 0..self.nodes.len() as u32 {
            cancel.check()?;
            let id = ready.swap_remove(stream.below(ready.len() as u32) as usize);
            self.nodes[id].rank = rank;
            for entry in lists[id].clone() {
                let id = neighbors[entry as usize] as usize;
                let neighbor = &mut self.nodes[id];
                if neighbor.rank == NONE {
                    neighbor.later -= 1;
                    ready.extend((neighbor.later == neighbor.core).then_some(id));
                }
            }
        }
        Ok(())
    }
}

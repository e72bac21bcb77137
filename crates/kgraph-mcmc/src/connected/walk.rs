//! The chain on a 2-core with its trees.
//!
//! Each kind of pass keeps the uniform distribution on the graphs in which every component has a
//! cycle. It is repeated until the graph is connected again, and a chain watched only on a subset
//! of its states is uniform on that subset. So nothing is undone, and nothing adapts to the run.

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Edge, Graph, Stream};
use kgraph_decomp::UnionFind;

use super::forest;
use super::graft::Grafts;
use crate::exchange::Exchangeable;
use crate::part::{Moves, Walk};
use crate::switching::kernel::{AnyEnds, Ends, Sweeps};

/// A graph's edges, with those of the 2-core first and then the others as `[child, parent]`.
#[derive(Clone)]
pub(super) struct Split {
    pub(super) edges: Vec<Ends>,
    pub(super) core_edges: usize,
    /// Each node's degree within the core, and 0 outside it.
    pub(super) core_degrees: Vec<u32>,
}

impl Split {
    pub(super) fn of(graph: &Graph) -> Self {
        let mut core_degrees = graph.degrees();
        // The XOR of a node's remaining neighbours is its parent once only one is left.
        let mut neighbors = vec![0; graph.node_count()];
        for &(u, v) in graph.edges() {
            neighbors[u as usize] ^= v;
            neighbors[v as usize] ^= u;
        }
        let mut tree_edges = Vec::new();
        for mut node in graph.nodes() {
            while core_degrees[node as usize] == 1 {
                let parent = neighbors[node as usize];
                tree_edges.push([node, parent]);
                core_degrees[node as usize] = 0;
                core_degrees[parent as usize] -= 1;
                neighbors[parent as usize] ^= node;
                node = parent;
            }
        }
        let in_core = |edge: &Ends| edge.iter().all(|&node| core_degrees[node as usize] > 0);
        let mut edges: Vec<Ends> =
            graph.edges().iter().map(|&(u, v)| [u, v]).filter(in_core).collect();
        let core_edges = edges.len();
        edges.extend(tree_edges);
        Self { edges, core_edges, core_degrees }
    }

    pub(super) fn is_cycle(&self) -> bool {
        self.core_degrees.iter().all(|&degree| degree == 2)
    }

    /// Each node outside the core hangs from it by one edge, so the core decides.
    fn is_connected(&self) -> bool {
        let mut sets = UnionFind::new(self.core_degrees.len());
        let wanted = self.edges.len() - self.core_edges + 1;
        self.edges[..self.core_edges].iter().any(|&[u, v]| {
            sets.union(u, v);
            sets.set_count() == wanted
        })
    }
}

type Pass<'a> = fn(&mut ConnectedWalk<'a>, &mut Stream, &Cancel) -> Result<Moves, Cancelled>;

pub(super) struct ConnectedWalk<'a> {
    nodes: &'a Exchangeable,
    split: Split,
    /// The edges of the core.
    set: EdgeSet,
    /// One zero for each node.
    scratch: Vec<u32>,
    links: Vec<u32>,
    passes_per_check: usize,
}

impl<'a> ConnectedWalk<'a> {
    pub(super) fn new(nodes: &'a Exchangeable, split: Split) -> Self {
        let count = split.core_degrees.len();
        let set = EdgeSet::with_room(count, &split.edges[..split.core_edges], split.edges.len());
        // With few cycles the core is small and often falls apart, and is cheaper to retry alone.
        let passes_per_check = if 20 * (split.edges.len() - count) < count { 1 } else { 2 };
        Self { nodes, split, set, scratch: vec![0; count], links: vec![0; count], passes_per_check }
    }

    fn switch_core(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<Moves, Cancelled> {
        // The kernel needs every arrangement of the edges to be as likely as any other.
        let edges = &mut self.split.edges[..self.split.core_edges];
        for last in 0..edges.len() {
            let drawn = stream.below(2 * last as u32 + 2) as usize;
            let [u, v] = edges[last];
            edges[last] = edges[drawn / 2];
            edges[drawn / 2] =
                std::hint::select_unpredictable(drawn.is_multiple_of(2), [u, v], [v, u]);
        }
        self.set.run(Sweeps { rule: AnyEnds, edges, sweeps: 0..1, stream, cancel })
    }

    fn move_trees(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<Moves, Cancelled> {
        cancel.check()?;
        let Split { edges, core_edges, core_degrees } = &mut self.split;
        if *core_edges == edges.len() {
            return Ok(Moves::default());
        }
        let is_root = |node| core_degrees[node as usize] > 0;
        forest::redraw(&mut edges[*core_edges..], is_root, &mut self.scratch, stream);
        Ok(self.set.run(Grafts { split: &mut self.split, links: &mut self.links, stream }))
    }

    /// Repeats `passes` until the graph is connected after them.
    fn until_connected(
        &mut self,
        passes: &[Pass<'a>],
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        loop {
            for pass in passes {
                moves += pass(self, stream, cancel)?;
            }
            if self.split.is_connected() {
                return Ok(moves);
            }
        }
    }
}

impl Walk for ConnectedWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let passes: [Pass<'_>; 2] = [Self::switch_core, Self::move_trees];
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            for group in passes.chunks(self.passes_per_check) {
                moves += self.until_connected(group, stream, cancel)?;
            }
        }
        Ok(moves)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        let state = self.split.edges.iter().copied().map(Edge::from);
        edges.extend(state.map(self.nodes.relabeling(stream)));
    }
}

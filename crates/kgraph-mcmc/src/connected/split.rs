//! A graph as its 2-core and the trees that hang from it.

use kgraph_core::{Edge, NodeId};
use kgraph_decomp::UnionFind;

use crate::switching::kernel::Ends;

/// An edge as the set of core edges holds it.
pub(super) fn sorted(u: NodeId, v: NodeId) -> Edge {
    (u.min(v), u.max(v))
}

/// A graph's edges, with those of the 2-core first and then the others as `[child, parent]`.
#[derive(Clone)]
pub(super) struct Split {
    pub(super) edges: Vec<Ends>,
    pub(super) core_edges: usize,
    /// Each node's degree within the core, and 0 outside it.
    pub(super) core_degrees: Vec<u32>,
}

impl Split {
    pub(super) fn of(node_count: usize, all_edges: &[Edge]) -> Self {
        let mut core_degrees = vec![0; node_count];
        // The XOR of a node's remaining neighbours is its parent once only one is left.
        let mut neighbors = vec![0; node_count];
        for &(u, v) in all_edges {
            for (node, neighbor) in [(u, v), (v, u)] {
                core_degrees[node as usize] += 1;
                neighbors[node as usize] ^= neighbor;
            }
        }
        let mut tree_edges = Vec::new();
        for mut node in 0..node_count as NodeId {
            while core_degrees[node as usize] == 1 {
                let parent = neighbors[node as usize];
                tree_edges.push([node, parent]);
                core_degrees[node as usize] = 0;
                core_degrees[parent as usize] -= 1;
                neighbors[parent as usize] ^= node;
                node = parent;
            }
        }
        let mut edges = Vec::with_capacity(all_edges.len());
        for &(u, v) in all_edges {
            if core_degrees[u as usize] > 0 && core_degrees[v as usize] > 0 {
                edges.push([u, v]);
            }
        }
        let core_edges = edges.len();
        edges.extend(tree_edges);
        Self { edges, core_edges, core_degrees }
    }

    pub(super) fn core(&self) -> &[Ends] {
        &self.edges[..self.core_edges]
    }

    pub(super) fn all_edges(&self) -> impl Iterator<Item = Edge> {
        self.edges.iter().copied().map(Edge::from)
    }

    pub(super) fn is_cycle(&self) -> bool {
        self.core_degrees.iter().all(|&degree| degree == 2)
    }

    /// Each node outside the core hangs from it by one edge, so the core decides.
    pub(super) fn is_connected(&self) -> bool {
        let mut sets = UnionFind::new(self.core_degrees.len());
        let outside_core = self.edges.len() - self.core_edges;
        for &[u, v] in self.core() {
            sets.union(u, v);
            if sets.set_count() == outside_core + 1 {
                return true;
            }
        }
        false
    }
}

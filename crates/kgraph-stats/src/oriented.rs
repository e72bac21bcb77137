//! The layout behind subgraph counts: every edge points from its end of lower degree to the other
//! (Chiba and Nishizeki 1985). No node then has more than √(2m) outgoing edges.

use std::ops::Range;

use kgraph_core::{Graph, NodeId, memory};

/// Nodes are renumbered by ascending degree, and lists are sorted.
pub(crate) struct Oriented {
    pub(crate) offsets: Vec<u32>,
    pub(crate) heads: Vec<NodeId>,
    /// The degree of each renumbered node.
    pub(crate) degrees: Vec<u32>,
    /// The new number of each node of the graph.
    pub(crate) ranks: Vec<NodeId>,
}

impl Oriented {
    pub(crate) fn of(graph: &Graph) -> Self {
        let graph = graph.to_undirected();
        let (ranks, degrees) = ranks_by_degree(&graph);
        let orient = |&(u, v): &(NodeId, NodeId)| {
            let (u, v) = (ranks[u as usize], ranks[v as usize]);
            (u.min(v), u.max(v))
        };
        let mut edges = memory::with_capacity(graph.edge_count());
        edges.extend(graph.edges().iter().map(orient));
        let sorted = Graph::new(ranks.len(), graph.direction(), edges).expect("a renumbered graph");
        let mut offsets = memory::filled(ranks.len() + 1, 0);
        for &(tail, _) in sorted.edges() {
            offsets[tail as usize] += 1;
        }
        counts_to_starts(&mut offsets);
        let mut heads = memory::with_capacity(graph.edge_count());
        heads.extend(sorted.edges().iter().map(|&(_, head)| head));
        Self { offsets, heads, degrees, ranks }
    }

    pub(crate) fn nodes(&self) -> Range<NodeId> {
        0..self.degrees.len() as NodeId
    }

    /// The positions in `heads` of a node's outgoing edges, which also number the edges.
    #[inline]
    pub(crate) fn edges_from(&self, node: NodeId) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn heads_of(&self, node: NodeId) -> &[NodeId] {
        &self.heads[self.edges_from(node)]
    }

    /// The number of the edge between two renumbered nodes, which must exist.
    pub(crate) fn edge_between(&self, u: NodeId, v: NodeId) -> usize {
        let (tail, head) = (u.min(v), u.max(v));
        self.edges_from(tail).start + self.heads_of(tail).partition_point(|&other| other < head)
    }

    /// The edges by their heads: list `v` is `tails[starts[v]..starts[v + 1]]`, in ascending order.
    pub(crate) fn transposed(&self) -> (Vec<u32>, Vec<NodeId>) {
        let mut starts = memory::with_capacity(self.offsets.len());
        starts.push(0);
        starts.extend(
            self.nodes().map(|v| self.degrees[v as usize] - self.edges_from(v).len() as u32),
        );
        counts_to_starts(&mut starts[1..]);
        let mut tails = memory::filled(self.heads.len(), 0);
        for u in self.nodes() {
            for &v in self.heads_of(u) {
                tails[starts[v as usize + 1] as usize] = u;
                starts[v as usize + 1] += 1;
            }
        }
        (starts, tails)
    }

    /// Finds each triangle once. For an edge `u → v`, `visit` gets `u`, the edge's number and, for
    /// each third node `w`, the numbers of `u → w` and `v → w`. Calls come in the order of the
    /// edges.
    #[inline]
    pub(crate) fn for_each_triangle(&self, mut visit: impl FnMut(NodeId, usize, &[[u32; 2]])) {
        const UNMARKED: u32 = u32::MAX;
        let mut edge_to = memory::filled(self.degrees.len(), UNMARKED);
        let longest = self.nodes().map(|node| self.edges_from(node).len()).max().unwrap_or(0);
        let mut found = vec![[0; 2]; longest + 1];
        for u in self.nodes() {
            let Some((_, middles)) = self.heads_of(u).split_last() else { continue };
            for edge in self.edges_from(u) {
                edge_to[self.heads[edge] as usize] = edge as u32;
            }
            for (edge, &v) in self.edges_from(u).zip(middles) {
                self.prefetch_after(edge);
                let mut count = 0;
                for (onward, &w) in self.edges_from(v).zip(self.heads_of(v)) {
                    found[count] = [edge_to[w as usize], onward as u32];
                    count += usize::from(edge_to[w as usize] != UNMARKED);
                }
                if count > 0 {
                    visit(u, edge, &found[..count]);
                }
            }
            for &v in self.heads_of(u) {
                edge_to[v as usize] = UNMARKED;
            }
        }
    }

    /// Requests the lists that a loop over the edges will follow shortly after edge `edge`.
    #[inline]
    pub(crate) fn prefetch_after(&self, edge: usize) {
        if let Some(&[near, .., far]) = self.heads.get(edge + 8..edge + 17) {
            memory::prefetch(&self.offsets, far as usize);
            memory::prefetch(&self.heads, self.offsets[near as usize] as usize);
        }
    }
}

/// Each node's rank by ascending degree, and the degree at each rank.
pub(crate) fn ranks_by_degree(graph: &Graph) -> (Vec<NodeId>, Vec<u32>) {
    let mut ranks = graph.degrees();
    let mut next_rank = vec![0; ranks.iter().max().map_or(0, |&top| top as usize + 1)];
    for &degree in &ranks {
        next_rank[degree as usize] += 1;
    }
    counts_to_starts(&mut next_rank);
    let mut degrees = vec![0; ranks.len()];
    for entry in &mut ranks {
        let rank = &mut next_rank[*entry as usize];
        degrees[*rank as usize] = std::mem::replace(entry, *rank);
        *rank += 1;
    }
    (ranks, degrees)
}

pub(crate) fn counts_to_starts(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += std::mem::replace(count, total);
    }
}

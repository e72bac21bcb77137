use crate::{Edge, NodeId};

/// Sorted neighbour lists in one array: 4 bytes per node and 4 per entry.
#[derive(Clone, Debug)]
pub struct Adjacency {
    offsets: Vec<u32>,
    targets: Vec<NodeId>,
}

impl Adjacency {
    /// `entries` gives the `(list, neighbour)` pairs of an edge. Sorted edges give sorted lists.
    pub(crate) fn build<const N: usize>(
        lengths: &[u32],
        edges: &[Edge],
        entries: impl Fn(Edge) -> [Edge; N],
    ) -> Self {
        // Entry `v + 1` starts as the beginning of list `v` and advances to its end.
        let mut offsets = Vec::with_capacity(lengths.len() + 1);
        offsets.push(0);
        let mut total = 0;
        for &length in lengths {
            offsets.push(total);
            total += length;
        }
        let mut targets = crate::memory::filled(total as usize, 0);
        for &edge in edges {
            for (node, neighbor) in entries(edge) {
                let cursor = &mut offsets[node as usize + 1];
                targets[*cursor as usize] = neighbor;
                *cursor += 1;
            }
        }
        Self { offsets, targets }
    }

    /// The neighbours of `node` in ascending order.
    ///
    /// # Panics
    /// If the graph has no such node.
    #[inline]
    pub fn neighbors(&self, node: NodeId) -> &[NodeId] {
        let node = node as usize;
        &self.targets[self.offsets[node] as usize..self.offsets[node + 1] as usize]
    }

    /// The length of [`neighbors`](Self::neighbors).
    #[inline]
    pub fn degree(&self, node: NodeId) -> u32 {
        self.offsets[node as usize + 1] - self.offsets[node as usize]
    }
}

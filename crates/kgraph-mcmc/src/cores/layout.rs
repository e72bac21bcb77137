//! Where the edges of some shells are kept.
//!
//! A node of shell `k` has a row of `k` slots, for its edges to nodes that leave a peel after it.
//! A slot holds the number of such a node, or a *mark* that stands for a node outside the layout,
//! or nothing.

use std::ops::Range;

use kgraph_core::{Direction, Edge, Graph, memory};

/// The rows of one shell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows {
    pub(super) core: u32,
    /// The shell's nodes are `first..end`.
    pub(super) first: u32,
    pub(super) end: u32,
    first_slot: usize,
}

impl Rows {
    pub(super) fn nodes(self) -> Range<u32> {
        self.first..self.end
    }

    /// The slots of one of the shell's nodes.
    #[inline(always)]
    pub(super) fn of(self, node: u32) -> Range<usize> {
        let core = self.core as usize;
        let start = self.first_slot + (node - self.first) as usize * core;
        start..start + core
    }

    /// Visits each edge within the shell, as the node that holds it and the later one.
    #[inline(always)]
    pub(super) fn for_each_inner_edge(self, slots: &[u32], mut visit: impl FnMut(u32, u32)) {
        // Which slots are inner is hard to predict, so they are first gathered without a branch.
        const BATCH: usize = 64;
        let mut inner = [(0, 0); BATCH];
        let own = &slots[self.first_slot..][..self.nodes().len() * self.core as usize];
        let mut node = self.first;
        let mut left_in_row = self.core;
        for batch in own.chunks(BATCH) {
            let mut count = 0;
            for &slot in batch {
                inner[count % BATCH] = (node, slot);
                count += usize::from(slot < self.end);
                let ends_row = left_in_row == 1;
                node += u32::from(ends_row);
                left_in_row = std::hint::select_unpredictable(ends_row, self.core, left_in_row - 1);
            }
            for &(holder, held) in &inner[..count] {
                visit(holder, held);
            }
        }
    }
}

/// Shells by ascending core number, with their nodes numbered in that order.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) shells: Vec<Rows>,
    pub(super) node_count: u32,
    pub(super) slot_count: usize,
    /// The marks are the numbers from `node_count` up to this one.
    pub(super) empty_slot: u32,
}

impl Layout {
    /// `shells` gives each one's core number, which must be positive, and its number of nodes.
    pub(super) fn new(shells: impl IntoIterator<Item = (u32, u32)>, marks: u32) -> Self {
        let mut rows = Vec::new();
        let mut first = 0;
        let mut first_slot = 0;
        for (core, size) in shells {
            rows.push(Rows { core, first, end: first + size, first_slot });
            first += size;
            first_slot += size as usize * core as usize;
        }
        Self { shells: rows, node_count: first, slot_count: first_slot, empty_slot: first + marks }
    }

    /// Every node with the rows of its shell.
    pub(super) fn nodes(&self) -> impl Iterator<Item = (u32, Rows)> {
        self.shells.iter().flat_map(|&rows| rows.nodes().map(move |node| (node, rows)))
    }

    /// The edges in `slots`, each from its row's node to a node or a mark.
    pub(super) fn edges(&self, slots: &[u32]) -> impl Iterator<Item = Edge> {
        self.nodes().flat_map(move |(node, rows)| {
            let filled = slots[rows.of(node)].iter().filter(|&&slot| slot != self.empty_slot);
            filled.map(move |&slot| (node, slot))
        })
    }

    /// Slots that hold `edges`, or `None` if those would give some node another core number.
    pub(super) fn slots(&self, edges: impl IntoIterator<Item = Edge>) -> Option<Vec<u32>> {
        let rows_of = |node: u32| self.shells[self.shells.partition_point(|rows| rows.end <= node)];
        let mut slots = memory::filled(self.slot_count, self.empty_slot);
        // Each row fills from its end, so this is also where its next edge goes.
        let mut room: Vec<u32> = self.nodes().map(|(_, rows)| rows.core).collect();
        let mut put = |node: u32, other: u32, room: &mut [u32]| {
            room[node as usize] = room[node as usize].checked_sub(1)?;
            slots[rows_of(node).of(node).start + room[node as usize] as usize] = other;
            Some(())
        };
        let mut inner = Vec::new();
        for (u, v) in edges {
            let (lower, higher) = (u.min(v), u.max(v));
            if higher < rows_of(lower).end {
                inner.push((lower, higher));
            } else {
                put(lower, higher, &mut room)?;
            }
        }

        // A peel decides which end holds an edge within a shell. A node can leave once its row has
        // room for all the edges that it has left.
        let inner = Graph::new(room.len(), Direction::Undirected, inner).ok()?;
        let mut excess = inner.degrees();
        for (excess, &room) in excess.iter_mut().zip(&room) {
            *excess = excess.checked_sub(room)?;
        }
        let mut removable: Vec<u32> = inner.nodes().filter(|&v| excess[v as usize] == 0).collect();
        let mut has_left = vec![false; excess.len()];
        while let Some(node) = removable.pop() {
            has_left[node as usize] = true;
            for &neighbor in inner.adjacency().neighbors(node) {
                if has_left[neighbor as usize] {
                    continue;
                }
                put(node, neighbor, &mut room)?;
                if excess[neighbor as usize] == 1 {
                    removable.push(neighbor);
                }
                excess[neighbor as usize] = excess[neighbor as usize].saturating_sub(1);
            }
        }
        has_left.iter().all(|&has_left| has_left).then_some(slots)
    }
}

/// All that a shell's distribution depends on.
///
/// A state is a table of `core` slots for each node. Nodes are numbered by their position in a
/// peel, and a slot holds a later position, [`upper_slot`](Self::upper_slot) or
/// [`empty_slot`](Self::empty_slot).
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) nodes: u32,
    pub(super) core: u32,
    /// How many nodes have a higher core number.
    pub(super) upper: u32,
}

impl Shape {
    /// Stands for some upper node. Which one is decided when the edges are written.
    pub(super) fn upper_slot(self) -> u32 {
        self.nodes
    }

    pub(super) fn empty_slot(self) -> u32 {
        self.nodes + 1
    }

    pub(super) fn slot_count(self) -> usize {
        self.nodes as usize * self.core as usize
    }

    /// The nodes that a saturated shell is built on: the upper ones, or else a clique of its own.
    pub(super) fn base(self) -> u32 {
        if self.upper == 0 { self.core } else { self.upper }
    }

    /// The content of a slot that holds the node at `rank` in the order of last removed first.
    pub(super) fn slot_at_rank(self, rank: u32) -> u32 {
        if rank < self.upper { self.upper_slot() } else { self.upper + self.nodes - 1 - rank }
    }
}

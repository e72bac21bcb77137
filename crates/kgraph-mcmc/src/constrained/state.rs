//! One graph of the space, as a matching of the ends. The order within a row means nothing, and no
//! move looks at it.

use kgraph_core::{NodeId, memory};

use super::kinds::{Kinds, Way};
use super::space::Space;

#[derive(Clone, Copy)]
pub(super) struct Tie {
    /// That of its end at the first node, which is never the head of an arc.
    pub(super) kind: u8,
    pub(super) nodes: [NodeId; 2],
    /// Which of the space's weights it has, or 0.
    pub(super) rank: u32,
}

impl Tie {
    /// The kind and the node of each end.
    pub(super) fn ends(self, kinds: Kinds) -> [(usize, NodeId); 2] {
        let kind = usize::from(self.kind);
        [(kind, self.nodes[0]), (kinds.opposite(kind), self.nodes[1])]
    }
}

/// As much of a state as it takes to rebuild it.
#[derive(Clone)]
pub(super) struct Matching {
    twins: Vec<u32>,
    ends_by_rank: Vec<u32>,
}

pub(super) struct State {
    /// For each end, the other end of its tie,
    pub(super) twins: Vec<u32>,
    /// the node there,
    pub(super) far: Vec<NodeId>,
    /// and the rank of its weight, if weights move.
    pub(super) ranks: Vec<u32>,
    /// For each weight, either end of the tie that has it.
    pub(super) ends_by_rank: Vec<u32>,
}

impl State {
    pub(super) fn of(space: &Space, ties: &[Tie]) -> Self {
        let mut filled = vec![0; space.row_count()];
        let mut twins = memory::filled(space.end_count(), 0);
        let mut ends_by_rank = vec![0; if space.weights.is_some() { ties.len() } else { 0 }];
        for tie in ties {
            let [first, second] = tie.ends(space.kinds).map(|(kind, node)| {
                let filled = &mut filled[space.row_number(kind, node)];
                *filled += 1;
                space.row(kind, node).start as u32 + *filled - 1
            });
            (twins[first as usize], twins[second as usize]) = (second, first);
            if let Some(end) = ends_by_rank.get_mut(tie.rank as usize) {
                *end = first;
            }
        }
        Self::rebuilt(space, Matching { twins, ends_by_rank })
    }

    pub(super) fn rebuilt(space: &Space, Matching { twins, ends_by_rank }: Matching) -> Self {
        let mut far = memory::filled(twins.len(), 0);
        for node in 0..space.node_count() as NodeId {
            for end in space.ends_of(node) {
                far[twins[end] as usize] = node;
            }
        }
        let ranks = vec![0; 2 * ends_by_rank.len()];
        let mut state = Self { twins, far, ranks, ends_by_rank };
        for rank in 0..state.ends_by_rank.len() {
            state.give_rank(state.ends_by_rank[rank] as usize, rank);
        }
        state
    }

    pub(super) fn into_matching(self) -> Matching {
        Matching { twins: self.twins, ends_by_rank: self.ends_by_rank }
    }

    #[inline(always)]
    pub(super) fn twin(&self, end: usize) -> usize {
        self.twins[end] as usize
    }

    #[inline(always)]
    pub(super) fn node_at(&self, end: usize) -> NodeId {
        self.far[self.twin(end)]
    }

    pub(super) fn give_rank(&mut self, end: usize, rank: usize) {
        let twin = self.twin(end);
        (self.ranks[end], self.ranks[twin]) = (rank as u32, rank as u32);
        self.ends_by_rank[rank] = end as u32;
    }

    /// Two ends of one kind exchange their ties, each with its weight. Doing it again undoes it.
    #[inline(always)]
    pub(super) fn exchange(&mut self, [first, second]: [u32; 2]) {
        let (first, second) = (first as usize, second as usize);
        let first_twin = self.twin(first);
        let second_twin = self.twin(second);
        // These are the two ends of one tie.
        if first_twin == second {
            return;
        }
        // The second swap makes the far ends point back at their new twins.
        for list in [&mut self.far, &mut self.twins] {
            list.swap(first, second);
            list.swap(first_twin, second_twin);
        }
        if !self.ranks.is_empty() {
            self.ranks.swap(first, second);
            self.ends_by_rank[self.ranks[first] as usize] = first as u32;
            self.ends_by_rank[self.ranks[second] as usize] = second as u32;
        }
    }

    /// How many ties of the layer of `kind` lead from `node` to `far`. The shorter rows are searched.
    #[inline(always)]
    pub(super) fn ties_between(
        &self,
        space: &Space,
        kind: usize,
        node: NodeId,
        far: NodeId,
    ) -> u32 {
        let mut count = 0;
        for kind in space.kinds.layer(kind) {
            let own = space.row(kind, node);
            let other = space.row(space.kinds.opposite(kind), far);
            let (row, wanted) = if own.len() <= other.len() { (own, far) } else { (other, node) };
            // With no early exit, the loop can use vector instructions.
            count += self.far[row].iter().map(|&found| u32::from(found == wanted)).sum::<u32>();
        }
        count
    }

    /// The tie of an end, for just one of its two ends.
    #[inline(always)]
    pub(super) fn tie_from(&self, space: &Space, end: usize) -> Option<Tie> {
        let kind = space.kind_of(end);
        let is_first = match space.kinds.way(kind) {
            Way::Out => true,
            Way::In => false,
            Way::Both => end < self.twin(end),
        };
        let rank = self.ranks.get(end).copied().unwrap_or(0);
        is_first.then(|| Tie { kind: kind as u8, nodes: [self.node_at(end), self.far[end]], rank })
    }

    pub(super) fn each_tie(&self, space: &Space) -> impl Iterator<Item = Tie> {
        (0..self.far.len()).filter_map(|end| self.tie_from(space, end))
    }

    pub(super) fn ties(&self, space: &Space) -> Vec<Tie> {
        self.each_tie(space).collect()
    }
}

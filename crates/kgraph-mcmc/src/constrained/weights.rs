//! Edge weights that move with their ties, and the bins that keep the strengths.

use kgraph_core::{NodeId, Stream};

use super::classes::Keys;
use super::kinds::Way;
use super::space::Space;
use super::state::{State, Tie};
use crate::strengths::{Bins, Room};

/// The weights are ranked class by class, and within each by size. None ever leaves its class.
pub(super) struct Weights {
    /// By rank, without the sign.
    pub(super) sizes: Vec<f64>,
    /// By rank, a number that ties of one kind and class share.
    pub(super) classes: Vec<u32>,
    /// For each row, the bounds of its strength.
    pub(super) bounds: Vec<[f64; 2]>,
}

impl Weights {
    /// Gives each tie its rank. `sizes` are in the order of the ties.
    pub(super) fn new(space: &Space, ties: &mut [Tie], sizes: &[f64], bins: &Bins) -> Self {
        let mut keys = Keys::default();
        keys.sort(ties.iter(), |&tie, key| space.push_key(tie, key));
        // The numbers of a table of classes depend on no edge, and so neither does this order.
        let mut weights = Self { sizes: Vec::new(), classes: Vec::new(), bounds: Vec::new() };
        for (class, run) in (0..).zip(keys.runs()) {
            let mut run = run.to_vec();
            run.sort_by_key(|&position| sizes[position as usize].to_bits());
            for position in run {
                ties[position as usize].rank = weights.sizes.len() as u32;
                weights.sizes.push(sizes[position as usize]);
                weights.classes.push(class);
            }
        }
        for kind in 0..space.kinds.count() {
            let is_head = space.kinds.way(kind) == Way::In;
            let sign = space.kinds.sign(kind);
            weights.bounds.extend(space.labels.iter().map(|&node| bins.of(node, is_head, sign)));
        }
        weights
    }

    #[inline(always)]
    pub(super) fn size_at(&self, state: &State, end: usize) -> f64 {
        self.sizes[state.ranks[end] as usize]
    }

    /// A room that does not allow a gain of 0 has left its bin.
    pub(super) fn room(&self, space: &Space, state: &State, kind: usize, node: NodeId) -> Room {
        let strength: f64 = space.row(kind, node).map(|end| self.size_at(state, end)).sum();
        Room::between(self.bounds[space.row_number(kind, node)], strength)
    }

    /// For each row.
    pub(super) fn rooms(&self, space: &Space, state: &State) -> Vec<Room> {
        let mut rooms = Vec::with_capacity(space.row_count());
        for kind in 0..space.kinds.count() {
            let nodes = 0..space.node_count() as NodeId;
            rooms.extend(nodes.map(|node| self.room(space, state, kind, node)));
        }
        rooms
    }

    /// The order among equal weights is no part of the graph. At the start it follows the nodes, and
    /// since moves pair nearby ranks, a hub would otherwise know the observed graph.
    pub(super) fn shuffle_equals(&self, state: &mut State, stream: &mut Stream) {
        let key = |rank: usize| (self.classes[rank], self.sizes[rank]);
        let mut start = 0;
        for end in 1..=self.sizes.len() {
            if end == self.sizes.len() || key(end) != key(start) {
                stream.shuffle(&mut state.ends_by_rank[start..end]);
                start = end;
            }
        }
        for rank in 0..self.sizes.len() {
            state.give_rank(state.ends_by_rank[rank] as usize, rank);
        }
    }
}

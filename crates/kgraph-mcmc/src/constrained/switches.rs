//! Moves between two ties. Unlike trades, they give every tie of a hub its turn.

use std::ops::Range;

use kgraph_core::NodeId;

use super::walk::ConstrainedWalk;
use crate::part::Moves;
use crate::quick::Quick;
use crate::strengths::nearby;

#[inline(always)]
pub(super) fn any_of(ends: Range<usize>, quick: &mut Quick) -> Option<usize> {
    (!ends.is_empty()).then(|| ends.start + quick.below(ends.len() as u32) as usize)
}

impl ConstrainedWalk<'_> {
    /// One proposal for every other end of a row, which is about one for each tie in a pass.
    #[inline(always)]
    pub(super) fn switch_row(&mut self, kind: usize, node: NodeId, quick: &mut Quick) -> Moves {
        let space = self.space;
        let mut moves = Moves::default();
        let row = space.row(kind, node);
        for _ in 0..row.len().div_ceil(2) {
            let offered = if space.aim.has_places() {
                space.aim.partner(node, quick).map_or(0..0, |partner| space.row(kind, partner))
            } else {
                space.rows(kind, space.aim.group_of(node))
            };
            moves.proposed += 1;
            if let Some((own, other)) = any_of(row.clone(), quick).zip(any_of(offered, quick)) {
                moves.accepted += u64::from(self.switch(kind, [own, other]));
            }
        }
        moves
    }

    /// Two nodes of one group, the *traders*, exchange the ties that they have at these `ends`.
    #[inline(always)]
    fn switch(&mut self, kind: usize, ends: [usize; 2]) -> bool {
        let space = self.space;
        let state = &self.state;
        let traders = ends.map(|end| state.node_at(end));
        let [first, second] = traders;
        let [first_far, second_far] = ends.map(|end| state.far[end]);
        let makes_loop = first == second_far || second == first_far;
        if first == second || makes_loop || space.within(first_far) != space.within(second_far) {
            return false;
        }

        let rows = traders.map(|node| space.row_number(kind, node));
        // What the first trader gains and the second loses, if weights move.
        let gain = space
            .weights
            .as_ref()
            .map(|weights| weights.size_at(state, ends[1]) - weights.size_at(state, ends[0]));
        let stays_in_bins =
            |gain: f64| self.rooms[rows[0]].allows(gain) && self.rooms[rows[1]].allows(-gain);
        let keeps_classes = || {
            space.may_pass(kind, traders, first_far) && space.may_pass(kind, traders, second_far)
        };
        if !gain.is_none_or(stays_in_bins) || !keeps_classes() {
            return false;
        }
        let is_free = |node, far| state.ties_between(space, kind, node, far) == 0;
        let is_possible = if first_far == second_far {
            // The same pairs stay joined, so only weights can move.
            gain.is_some()
        } else {
            is_free(second, first_far) && is_free(first, second_far)
        };
        if !is_possible {
            return false;
        }

        self.exchanges.clear();
        self.exchanges.push(ends.map(|end| end as u32));
        let is_made = self.make_unless_vetoed();
        if let Some(gain) = gain.filter(|_| is_made) {
            self.rooms[rows[0]].take(gain);
            self.rooms[rows[1]].take(-gain);
        }
        is_made
    }

    /// Offers a tie one of its class that weighs about the same, for a switch or for its weight.
    pub(super) fn move_weight(&mut self, rank: usize, quick: &mut Quick) {
        let space = self.space;
        let state = &self.state;
        let bits = quick.bits();
        let Some(weights) = &space.weights else { return };
        let Some(other_rank) = nearby(rank, weights.sizes.len(), bits) else { return };
        if weights.classes[rank] != weights.classes[other_rank] {
            return;
        }
        let either_end = |rank: usize, coin: u64| {
            let end = state.ends_by_rank[rank] as usize;
            if coin & 1 == 0 { end } else { state.twin(end) }
        };
        // `nearby` has used only the low bits, so the high ones are fresh coins.
        let own = either_end(rank, bits >> 60);
        let mut other = either_end(other_rank, bits >> 61);
        // The two ties are of one class, so one of the other's ends is of this kind and group.
        let pool = |end: usize| (space.kind_of(end), space.aim.group_of(state.node_at(end)));
        if pool(own) != pool(other) {
            other = state.twin(other);
        }
        if bits >> 63 == 0 {
            self.switch(space.kind_of(own), [own, other]);
        } else {
            self.exchange_weights([own, other], weights.sizes[other_rank] - weights.sizes[rank]);
        }
    }

    /// This needs no free pairs, so it serves dense graphs. The first tie gains `gain`.
    fn exchange_weights(&mut self, [own, other]: [usize; 2], gain: f64) {
        let space = self.space;
        let state = &mut self.state;
        let ends = [own, state.twin(own), other, state.twin(other)];
        let rows = ends.map(|end| space.row_number(space.kind_of(end), state.node_at(end)));
        let changes = rows.into_iter().zip([gain, gain, -gain, -gain]);
        // Ties with a common node are left to the switches.
        let are_apart = !rows[..2].iter().any(|row| rows[2..].contains(row));
        if are_apart && changes.clone().all(|(row, gain)| self.rooms[row].allows(gain)) {
            for (row, gain) in changes {
                self.rooms[row].take(gain);
            }
            let [own_rank, other_rank] = [own, other].map(|end| state.ranks[end] as usize);
            state.give_rank(own, other_rank);
            state.give_rank(other, own_rank);
        }
    }
}

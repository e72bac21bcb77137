//! Moves between two edges that weigh about the same.

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, Stream};

use super::bins::Room;
use super::space::{Ends, Space, nearby};
use crate::part::Time;

const EDGES_BETWEEN_CHECKS: usize = 1 << 12;

/// One proposal for each edge. It gives the number that were accepted.
pub(super) struct Switches<'a> {
    pub(super) space: &'a Space,
    pub(super) ends: &'a mut Ends,
    pub(super) rooms: &'a mut [Room],
    pub(super) time: Time,
    pub(super) stream: &'a mut Stream,
    pub(super) cancel: &'a Cancel,
}

impl Kernel for Switches<'_> {
    type Output = Result<u64, Cancelled>;

    #[inline(always)]
    fn run(mut self, pairs: &mut impl Pairs) -> Self::Output {
        let mut accepted = 0;
        for edge in self.time.order(self.ends.len()) {
            if edge.is_multiple_of(EDGES_BETWEEN_CHECKS) {
                self.cancel.check()?;
            }
            // One draw decides all: its low bits the partner, and its top four the ends and the move.
            let bits = self.stream.bits();
            let same_sign = self.space.edges_like(edge);
            let Some(place) = nearby(edge - same_sign.start, same_sign.len(), bits) else {
                continue;
            };
            let partner = same_sign.start + place;
            let end = (bits >> 60 & 1) as usize;
            // Arcs exchange tail for tail, or head for head.
            let partner_end = if self.space.is_directed { end } else { (bits >> 61 & 1) as usize };
            let has_moved = if bits >> 62 == 0 {
                self.exchange_weights(edge, partner)
            } else {
                self.switch([edge, partner], [end, partner_end], pairs)
            };
            accepted += u64::from(has_moved);
        }
        Ok(accepted)
    }
}

impl Switches<'_> {
    /// Two edges exchange one end each, and keep their weights. So the two nodes that change places
    /// get each other's weight, and the two that stay keep theirs.
    #[inline(always)]
    fn switch(
        &mut self,
        [edge, partner]: [usize; 2],
        [end, partner_end]: [usize; 2],
        pairs: &mut impl Pairs,
    ) -> bool {
        let space = self.space;
        let old_edge = self.ends[edge];
        let old_partner = self.ends[partner];
        let leaving = old_edge[end];
        let staying = old_edge[1 - end];
        let arriving = old_partner[partner_end];
        let partner_staying = old_partner[1 - partner_end];

        let sign = space.sign(edge);
        let gain = space.sizes[partner] - space.sizes[edge];
        let gainer = space.account(leaving, end, sign);
        let loser = space.account(arriving, partner_end, sign);
        // These are hard to predict, so `&` joins them into one branch where `&&` would make five.
        let stays_in_bins = self.rooms[gainer].allows(gain) & self.rooms[loser].allows(-gain);
        let makes_no_loop = (arriving != staying) & (leaving != partner_staying);
        if !(stays_in_bins & (leaving != arriving) & makes_no_loop) {
            return false;
        }

        let new_edge = if end == 0 { [arriving, staying] } else { [staying, arriving] };
        let new_partner =
            if partner_end == 0 { [leaving, partner_staying] } else { [partner_staying, leaving] };
        // If the two edges share the node that stays, the same pairs stay joined.
        if staying != partner_staying {
            if pairs.contains(space.pair(new_edge)) | pairs.contains(space.pair(new_partner)) {
                return false;
            }
            pairs.remove(space.pair(old_edge));
            pairs.remove(space.pair(old_partner));
            pairs.insert(space.pair(new_edge));
            pairs.insert(space.pair(new_partner));
        }
        self.ends[edge] = new_edge;
        self.ends[partner] = new_partner;
        self.rooms[gainer].take(gain);
        self.rooms[loser].take(-gain);
        true
    }

    /// Two edges exchange their weights. This needs no free pairs, so it serves dense graphs.
    #[inline(always)]
    fn exchange_weights(&mut self, edge: usize, partner: usize) -> bool {
        let space = self.space;
        let sign = space.sign(edge);
        let gain = space.sizes[partner] - space.sizes[edge];
        let accounts_of =
            |edge: usize| [0, 1].map(|end| space.account(self.ends[edge][end], end, sign));
        let gainers = accounts_of(edge);
        let losers = accounts_of(partner);

        // Edges with a common node are left to the switches.
        let is_no_loser = |account: usize| (account != losers[0]) & (account != losers[1]);
        let are_apart = is_no_loser(gainers[0]) & is_no_loser(gainers[1]);
        let both_allow = |[first, second]: [usize; 2], gain: f64| {
            self.rooms[first].allows(gain) & self.rooms[second].allows(gain)
        };
        if !(are_apart & both_allow(gainers, gain) & both_allow(losers, -gain)) {
            return false;
        }
        for account in gainers {
            self.rooms[account].take(gain);
        }
        for account in losers {
            self.rooms[account].take(-gain);
        }
        // A weight stays with its place in the list, so it is the nodes that move.
        self.ends.swap(edge, partner);
        true
    }
}

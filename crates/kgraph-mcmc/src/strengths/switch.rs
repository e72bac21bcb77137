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
            let (like, bits) = (self.space.edges_like(edge), self.stream.bits());
            let Some(place) = nearby(edge - like.start, like.len(), bits) else { continue };
            let partner = like.start + place;
            let [end, partner_end] = [bits >> 60 & 1, bits >> 61 & 1].map(|bit| bit as usize);
            let has_moved = match bits >> 62 {
                0 => self.exchange_weights(edge, partner),
                _ if self.space.is_directed => self.switch([edge, partner], [end, end], pairs),
                _ => self.switch([edge, partner], [end, partner_end], pairs),
            };
            accepted += u64::from(has_moved);
        }
        Ok(accepted)
    }
}

impl Switches<'_> {
    /// Two edges exchange one end each, and keep their weights. Two strengths change.
    #[inline(always)]
    fn switch(&mut self, [i, j]: [usize; 2], [s, t]: [usize; 2], pairs: &mut impl Pairs) -> bool {
        let space = self.space;
        let (old_i, old_j) = (self.ends[i], self.ends[j]);
        let ([a, x], [b, y]) = ([old_i[s], old_i[1 - s]], [old_j[t], old_j[1 - t]]);
        let (gain, sign) = (space.sizes[j] - space.sizes[i], space.sign(i));
        let (of_a, of_b) = (space.account(a, s, sign), space.account(b, t, sign));
        let fits = self.rooms[of_a].allows(gain) & self.rooms[of_b].allows(-gain);
        if !(fits & (a != b) & (b != x) & (a != y)) {
            return false;
        }
        let (new_i, new_j) =
            (if s == 0 { [b, x] } else { [x, b] }, if t == 0 { [a, y] } else { [y, a] });
        // With a common node, the same pairs stay joined.
        if x != y {
            if pairs.contains(space.pair(new_i)) | pairs.contains(space.pair(new_j)) {
                return false;
            }
            pairs.remove(space.pair(old_i));
            pairs.remove(space.pair(old_j));
            pairs.insert(space.pair(new_i));
            pairs.insert(space.pair(new_j));
        }
        (self.ends[i], self.ends[j]) = (new_i, new_j);
        self.rooms[of_a].take(gain);
        self.rooms[of_b].take(-gain);
        true
    }

    /// Two edges exchange their weights. This needs no free pairs, so it serves dense graphs.
    #[inline(always)]
    fn exchange_weights(&mut self, i: usize, j: usize) -> bool {
        let space = self.space;
        let (gain, sign) = (space.sizes[j] - space.sizes[i], space.sign(i));
        let accounts =
            |edge: usize| [0, 1].map(|end| space.account(self.ends[edge][end], end, sign));
        let ([a, x], [b, y]) = (accounts(i), accounts(j));
        let fits = |account: usize, gain: f64| self.rooms[account].allows(gain);
        // Edges with a common node are left to the switches.
        let are_apart = (a != b) & (a != y) & (x != b) & (x != y);
        if !(are_apart & fits(a, gain) & fits(x, gain) & fits(b, -gain) & fits(y, -gain)) {
            return false;
        }
        for (account, gain) in [(a, gain), (x, gain), (b, -gain), (y, -gain)] {
            self.rooms[account].take(gain);
        }
        self.ends.swap(i, j);
        true
    }
}

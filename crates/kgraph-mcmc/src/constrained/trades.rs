//! Trades between two nodes of one group.
//!
//! Every tie that could pass from the one to the other without leaving its class is on offer. The
//! offers of the two are matched at random into swaps, and a random subset of those is made. A switch
//! needs luck twice to find two such ties, where a trade finds them all.

use kgraph_core::NodeId;

use super::space::Space;
use super::state::State;
use super::walk::ConstrainedWalk;
use crate::quick::Quick;
use crate::swaps::{Bargain, Swap, match_up};

const NONE: u32 = u32::MAX;
/// Stands for the kind of a tie that is not there, and is above all others.
const NO_KIND: usize = 7;

/// A third node, to which the two traders have unlike ties, or only one of them has any.
#[derive(Clone, Copy)]
struct Offer {
    /// Two offers can be swapped if this is equal: the two kinds, and any group to stay within.
    terms: u64,
    /// The end that each trader has, or `NONE`.
    ends: [u32; 2],
}

pub(super) struct Market {
    /// For each node, the first trader's end that leads to it.
    end_to: Vec<u32>,
    /// By the trader whose kind is the lower.
    offers: [Vec<Offer>; 2],
    pub(super) swaps: Vec<Swap>,
    bargain: Bargain,
}

impl Market {
    pub(super) fn new(space: &Space) -> Self {
        Self {
            end_to: vec![NONE; space.node_count()],
            offers: Default::default(),
            swaps: Vec::new(),
            bargain: Bargain::default(),
        }
    }

    /// Fills `swaps` with those of the layer of `kind`. `may_pass` is asked about the kind and the far
    /// node of each tie. The swaps have the same distribution from every state that they lead to.
    #[inline(always)]
    pub(super) fn list_swaps(
        &mut self,
        (space, state): (&Space, &State),
        (kind, traders): (usize, [NodeId; 2]),
        may_pass: impl Fn(usize, NodeId) -> bool,
        quick: &mut Quick,
    ) {
        self.swaps.clear();
        self.list_offers((space, state), (kind, traders), may_pass);
        let Self { offers, swaps, .. } = self;
        match_equals(
            offers,
            |offer| offer.terms,
            quick,
            |own, other| {
                let further = (other.ends[0] != NONE).then_some([other.ends[0], own.ends[1]]);
                swaps.push(Swap { slots: [own.ends[0], other.ends[1]], further, gains: [0.0; 2] });
            },
        );
    }

    /// Ties of one kind to a common neighbour are swaps at once, since only their weights can move.
    #[inline(always)]
    fn list_offers(
        &mut self,
        (space, state): (&Space, &State),
        (kind, traders): (usize, [NodeId; 2]),
        may_pass: impl Fn(usize, NodeId) -> bool,
    ) {
        let layer = space.kinds.layer(kind);
        let [first, second] = traders;
        let Self { end_to, offers, swaps, .. } = self;
        let mut offer = |far: NodeId, ends: [u32; 2], [own, other]: [usize; 2]| {
            let may_pass = |kind| kind == NO_KIND || may_pass(kind, far);
            if own == other {
                if space.weights.is_some() && may_pass(own) {
                    swaps.push(Swap { slots: ends, further: None, gains: [0.0; 2] });
                }
            } else if may_pass(own) && may_pass(other) {
                // One number stands for the two kinds, in either order, and the far node's group.
                let kinds = own.min(other) * (NO_KIND + 1) + own.max(other);
                let terms = (kinds as u64) << 32 | u64::from(space.within(far));
                offers[usize::from(own > other)].push(Offer { terms, ends });
            }
        };
        // Note the first trader's neighbours, strike off the second's, and then offer what is left.
        for kind in layer.clone() {
            for end in space.row(kind, first) {
                end_to[state.far[end] as usize] = end as u32;
            }
        }
        for kind in layer.clone() {
            for end in space.row(kind, second).filter(|&end| state.far[end] != first) {
                let own = std::mem::replace(&mut end_to[state.far[end] as usize], NONE);
                let own_kind = if own == NONE { NO_KIND } else { space.kind_of(own as usize) };
                offer(state.far[end], [own, end as u32], [own_kind, kind]);
            }
        }
        for kind in layer {
            for far in space.row(kind, first).map(|end| state.far[end]) {
                let own = std::mem::replace(&mut end_to[far as usize], NONE);
                if own != NONE && far != second {
                    offer(far, [own, NONE], [kind, NO_KIND]);
                }
            }
        }
    }
}

/// Pairs the items of two lists uniformly among those with equal keys, and empties both.
#[inline(always)]
pub(super) fn match_equals<T: Copy>(
    [own, other]: &mut [Vec<T>; 2],
    key: impl Fn(&T) -> u64,
    quick: &mut Quick,
    mut pair: impl FnMut(T, T),
) {
    for list in [&mut *own, &mut *other] {
        if !list.is_sorted_by_key(&key) {
            list.sort_by_key(&key);
        }
    }
    let mut start = 0;
    for equals in own.chunk_by_mut(|a, b| key(a) == key(b)) {
        let wanted = key(&equals[0]);
        start += other[start..].iter().take_while(|item| key(item) < wanted).count();
        let count = other[start..].iter().take_while(|item| key(item) == wanted).count();
        match_up([equals, &mut other[start..start + count]], quick, &mut pair);
    }
    own.clear();
    other.clear();
}

impl ConstrainedWalk<'_> {
    /// One trade of a whole layer, in the turn of its first kind.
    #[inline(always)]
    pub(super) fn trade(&mut self, kind: usize, node: NodeId, quick: &mut Quick) {
        let Self { space, state, market, exchanges, rooms, .. } = self;
        if space.kinds.layer(kind).start != kind {
            return;
        }
        let Some(partner) = space.aim.partner(node, quick) else { return };
        let traders = [node, partner];
        let may_pass = |kind, far| space.may_pass(kind, traders, far);
        market.list_swaps((space, state), (kind, traders), may_pass, quick);
        exchanges.clear();
        let Some(weights) = &space.weights else {
            // With no strengths to keep, a coin decides each swap.
            for swap in market.swaps.iter().filter(|_| quick.bits() >> 63 == 0) {
                exchanges.extend(swap.all_slots());
            }
            if !exchanges.is_empty() {
                self.make_unless_vetoed();
            }
            return;
        };

        for swap in &mut market.swaps {
            for [own, other] in swap.all_slots().map(|ends| ends.map(|end| end as usize)) {
                let gain = weights.size_at(state, other) - weights.size_at(state, own);
                swap.gains[space.kinds.sign(space.kind_of(own))] = gain;
            }
        }
        let signs = space.kinds.sign_count;
        let rows =
            [0, signs - 1].map(|sign| traders.map(|node| space.row_number(kind + sign, node)));
        let mut left = rows.map(|rows| rows.map(|row| rooms[row]));
        let make = |swap: &Swap| exchanges.extend(swap.all_slots());
        market.bargain.choose(&mut market.swaps, &mut left[..signs], quick, make);
        if !exchanges.is_empty() && self.make_unless_vetoed() {
            for (&row, &room) in rows[..signs].as_flattened().iter().zip(left.as_flattened()) {
                self.rooms[row] = room;
            }
        }
    }
}

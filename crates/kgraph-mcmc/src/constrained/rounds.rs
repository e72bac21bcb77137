//! Swaps in different places that make up for each other.
//!
//! A very short edge often has no other pair of its class nearby, so no switch can move it. But one
//! swap may turn it into a longer edge while another, far away, does the opposite. A *round* has many
//! pairs of nodes list their swaps, whatever those do to the classes, and then matches the swaps whose
//! changes cancel. Among so many, most find a match.

use kgraph_core::{Cancel, Cancelled, NodeId};

use super::space::Space;
use super::state::State;
use super::trades::match_equals;
use super::walk::ConstrainedWalk;
use crate::quick::Quick;
use crate::swaps::{Slots, Swap};

/// The chance that a node asks another to trade. About half of all nodes then do.
const ASKING: f64 = 0.5;

/// The exchanges of a swap.
type Exchanges = [Option<Slots>; 2];

#[derive(Default)]
pub(super) struct Round {
    traders: Vec<[NodeId; 2]>,
    is_trader: Vec<bool>,
    /// The swaps that change some class, with the size of their change, by its sign.
    changes: [Vec<(u64, Exchanges)>; 2],
    /// One swap that changes no class, or two that cancel.
    moves: Vec<[Exchanges; 2]>,
}

impl Round {
    fn pair_up(&mut self, space: &Space, quick: &mut Quick) {
        self.traders.clear();
        self.is_trader.clear();
        self.is_trader.resize(space.node_count(), false);
        for node in 0..space.aim.joined_count() as NodeId {
            if self.is_trader[node as usize] || quick.unit() >= ASKING {
                continue;
            }
            let is_free = |&partner: &NodeId| !self.is_trader[partner as usize];
            if let Some(partner) = space.aim.partner(node, quick).filter(is_free) {
                self.traders.push([node, partner]);
                self.is_trader[node as usize] = true;
                self.is_trader[partner as usize] = true;
            }
        }
    }
}

/// The sum of the marks of the classes that a swap fills, less those that it empties.
#[inline(always)]
fn change_of(swap: &Swap, [first, second]: [NodeId; 2], space: &Space, state: &State) -> i64 {
    let mut change = 0u64;
    for [own, other] in swap.all_slots().map(|ends| ends.map(|end| end as usize)) {
        let kind = space.kind_of(own);
        for (end, from, to) in [(own, first, second), (other, second, first)] {
            let [emptied, filled] = [from, to].map(|node| space.mark(kind, node, state.far[end]));
            change = change.wrapping_add(filled).wrapping_sub(emptied);
        }
    }
    change as i64
}

impl ConstrainedWalk<'_> {
    /// One round of a whole layer, in the turn of its first kind.
    pub(super) fn round(
        &mut self,
        kind: usize,
        quick: &mut Quick,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        let Self { space, state, market, round, .. } = self;
        if space.kinds.layer(kind).start != kind {
            return Ok(());
        }
        round.pair_up(space, quick);
        let Round { traders, is_trader, changes, moves } = round;
        for &traders in traders.iter() {
            cancel.check()?;
            // Without the ties between traders, no two swaps have a pair of nodes in common.
            let may_pass = |_, far: NodeId| !is_trader[far as usize];
            market.list_swaps((space, state), (kind, traders), may_pass, quick);
            for swap in &market.swaps {
                let exchanges = [Some(swap.slots), swap.further];
                match change_of(swap, traders, space, state) {
                    0 => moves.push([exchanges, [None; 2]]),
                    change => {
                        changes[usize::from(change < 0)].push((change.unsigned_abs(), exchanges))
                    }
                }
            }
        }
        // Two changes of one size and opposite signs leave every class as it was.
        match_equals(changes, |change| change.0, quick, |one, other| moves.push([one.1, other.1]));

        // A veto depends on the moves before it, so their order must be as likely as its reverse.
        if space.has_vetoes() {
            quick.shuffle(moves);
        }
        while let Some(swaps) = self.round.moves.pop() {
            cancel.check()?;
            self.exchanges.clear();
            self.exchanges.extend(swaps.as_flattened().iter().flatten());
            self.make_unless_vetoed();
        }
        Ok(())
    }
}

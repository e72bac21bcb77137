//! Trades between two rows, which can change several weights by far more than a bin allows one.
//!
//! The ends of the two rows are matched into *swaps* that keep the degrees and a simple graph, and a
//! [`Bargain`] chooses among those.

use kgraph_core::{Cancel, Cancelled, NodeId, Stream};

use super::bins::Room;
use super::space::{Ends, Space, nearby};
use crate::quick::Quick;
use crate::swaps::{Bargain, Slots, Swap, match_up};

const NONE: u32 = u32::MAX;

/// The memory of the trades.
#[derive(Default)]
pub(super) struct Market {
    /// The rows one after the other. An end is twice its edge's number, plus 0 or 1.
    slots: Vec<u32>,
    /// For each node, the slot of the first row that joins it.
    slot_to: Vec<u32>,
    /// By sign and row, the slots whose neighbour the other row lacks.
    lone: [[Vec<u32>; 2]; 2],
    /// By the first row's sign, the slots of common neighbours to which the signs differ.
    opposed: [Vec<Slots>; 2],
    swaps: Vec<Swap>,
    bargain: Bargain,
}

impl Market {
    /// Makes about as many trades as there are rows. The slow changes all wait for these.
    pub(super) fn run(
        &mut self,
        space: &Space,
        (ends, rooms): (&mut Ends, &mut [Room]),
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        self.fill(space, ends);
        let quick = &mut Quick::from(stream);
        for ranking in &space.rankings {
            for _ in 0..ranking.len() {
                cancel.check()?;
                let place = quick.below(ranking.len() as u32) as usize;
                let Some(other) = nearby(place, ranking.len(), quick.bits()) else { continue };
                let rows = [place, other].map(|place| ranking[place] as usize);
                self.match_ends(space, ends, rows, quick);
                self.trade(space, (ends, rooms), rows, quick);
            }
        }
        Ok(())
    }

    fn fill(&mut self, space: &Space, ends: &Ends) {
        self.slots.resize(2 * ends.len(), 0);
        self.slot_to.resize(space.node_count, NONE);
        let mut next = space.row_starts.clone();
        for (end, &node) in ends.as_flattened().iter().enumerate() {
            let slot = &mut next[space.row(node, end % 2)];
            self.slots[*slot as usize] = end as u32;
            *slot += 1;
        }
    }

    /// Lists the swaps. Their distribution is the same from every state that they lead to.
    fn match_ends(&mut self, space: &Space, ends: &Ends, rows: [usize; 2], quick: &mut Quick) {
        let Self { slots, slot_to, lone, opposed, swaps, .. } = self;
        // The two ends of an edge differ in the lowest bit of their number.
        let neighbor = |slot: usize| ends.as_flattened()[slots[slot] as usize ^ 1];
        let edge = |slot: u32| slots[slot as usize] as usize / 2;
        let swap = |pair: Slots, further: Option<Slots>| {
            let mut gains = [0.0; 2];
            for [own, other] in [pair].into_iter().chain(further) {
                gains[space.sign(edge(own))] = space.sizes[edge(other)] - space.sizes[edge(own)];
            }
            Swap { slots: pair, further, gains }
        };
        let [first, second] = rows.map(|row| space.node_of(row));
        swaps.clear();
        for slot in space.slots(rows[0]) {
            slot_to[neighbor(slot) as usize] = slot as u32;
        }
        // An edge between the two nodes themselves stays where it is.
        for slot in space.slots(rows[1]).filter(|&slot| neighbor(slot) != first) {
            let own = std::mem::replace(&mut slot_to[neighbor(slot) as usize], NONE);
            let slot = slot as u32;
            let sign = space.sign(edge(slot));
            if own == NONE {
                lone[sign][1].push(slot);
            } else if space.sign(edge(own)) == sign {
                swaps.push(swap([own, slot], None));
            } else {
                opposed[1 - sign].push([own, slot]);
            }
        }
        // What the second row has not struck off, only the first has.
        for slot in space.slots(rows[0]) {
            let own = std::mem::replace(&mut slot_to[neighbor(slot) as usize], NONE);
            if own != NONE && neighbor(slot) != second {
                lone[space.sign(edge(own))][0].push(own);
            }
        }
        for lists in lone {
            match_and_empty(lists, quick, |own, other| swaps.push(swap([own, other], None)));
        }
        // One such neighbour alone would change the degrees by sign, so two move in opposite ways.
        match_and_empty(opposed, quick, |[own, other], [next_own, next_other]| {
            swaps.push(swap([own, next_other], Some([next_own, other])));
        });
    }

    fn trade(
        &mut self,
        space: &Space,
        (ends, rooms): (&mut Ends, &mut [Room]),
        rows: [usize; 2],
        quick: &mut Quick,
    ) {
        let Self { slots, swaps, bargain, .. } = self;
        let nodes = rows.map(|row| space.node_of(row));
        let signs = space.sign_count;
        // Without negative weights the second entry repeats the first, and is not used.
        let accounts = [0, signs - 1].map(|sign| rows.map(|row| row * signs + sign));
        let mut left = accounts.map(|accounts| accounts.map(|account| rooms[account]));
        bargain.choose(swaps, &mut left[..signs], quick, |swap| make(swap, nodes, slots, ends));
        for (&account, &room) in accounts[..signs].as_flattened().iter().zip(left.as_flattened()) {
            rooms[account] = room;
        }
    }
}

fn match_and_empty<T: Copy>(
    [own, other]: &mut [Vec<T>; 2],
    quick: &mut Quick,
    pair: impl FnMut(T, T),
) {
    match_up([own, other], quick, pair);
    own.clear();
    other.clear();
}

fn make(swap: &Swap, [first, second]: [NodeId; 2], slots: &mut [u32], ends: &mut Ends) {
    for [own, other] in swap.all_slots() {
        slots.swap(own as usize, other as usize);
        ends.as_flattened_mut()[slots[own as usize] as usize] = first;
        ends.as_flattened_mut()[slots[other as usize] as usize] = second;
    }
}

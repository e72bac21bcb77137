//! Trades between two rows, which can change several weights by far more than a bin allows one.
//!
//! The ends of the two rows are matched into *swaps* that keep the degrees and a simple graph.
//! Swaps of similar size then form blocks, and each block gets a uniform one of its subsets that
//! keep both rows in their bins. A node can thus give a heavy and a light edge for two middling ones.
//! Some trades bundle all their swaps into one block, so that a node can give one heavy edge for many.

use kgraph_core::{Cancel, Cancelled, NodeId, Stream};
use multiversion::multiversion;

use super::bins::Room;
use super::space::{Ends, Space, nearby};
use crate::quick::Quick;

/// So that the subsets of a block are the bits of one word.
const BLOCK: usize = 6;
/// One trade in this many is of bundles.
const BUNDLING_ODDS: u32 = 3;
const NONE: u32 = u32::MAX;

/// A slot of the first row and one of the second, which hold ends of one sign.
type Slots = [u32; 2];

#[derive(Clone, Copy)]
struct Swap {
    slots: Slots,
    /// Two common neighbours with opposite signs swap together, or signed degrees would change.
    further: Option<Slots>,
    /// What the first row gains of each sign.
    gains: [f64; 2],
}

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
    order: Vec<u64>,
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
        for slot in space.slots(rows[1]).filter(|&slot| neighbor(slot) != first) {
            let own = std::mem::replace(&mut slot_to[neighbor(slot) as usize], NONE);
            let (slot, sign) = (slot as u32, space.sign(edge(slot as u32)));
            if own == NONE {
                lone[sign][1].push(slot);
            } else if space.sign(edge(own)) == sign {
                swaps.push(swap([own, slot], None));
            } else {
                opposed[1 - sign].push([own, slot]);
            }
        }
        for slot in space.slots(rows[0]) {
            let own = std::mem::replace(&mut slot_to[neighbor(slot) as usize], NONE);
            if own != NONE && neighbor(slot) != second {
                lone[space.sign(edge(own))][0].push(own);
            }
        }
        for lists in lone {
            match_up(lists, quick, |own, other| swaps.push(swap([own, other], None)));
        }
        match_up(opposed, quick, |[own, other], [next_own, next_other]| {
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
        let Self { slots, swaps, order, .. } = self;
        // Ties must not be broken by the state, and the blocks come in either order for reversibility.
        quick.shuffle(swaps);
        let size =
            |swap: &Swap| ((swap.gains[0].abs() + swap.gains[1].abs()).to_bits() >> 32) << 32;
        order.clear();
        order.extend(swaps.iter().zip(0..).map(|(swap, index)| size(swap) | index));
        order.sort_unstable();
        let (heavy_first, offset) = (quick.below(2) == 0, quick.below(BLOCK as u32) as usize);
        let is_bundled = quick.below(BUNDLING_ODDS) == 0;
        let bundle = if is_bundled { order.len().div_ceil(BLOCK).max(1) } else { 1 };
        let first_block = if is_bundled { order.len() } else { BLOCK - offset };
        let (rest, heaviest) = order.split_at(order.len().saturating_sub(first_block));
        let mut blocks = [heaviest].into_iter().chain(rest.rchunks(BLOCK));
        let nodes = rows.map(|row| space.node_of(row));
        let accounts = |sign: usize| rows.map(|row| row * space.sign_count + sign);
        while let Some(block) = if heavy_first { blocks.next() } else { blocks.next_back() } {
            let swap = |key: u64| &swaps[key as u32 as usize];
            let bundles = block.rchunks(bundle);
            let mut allowed = u64::MAX >> (64 - (1 << bundles.len()));
            for sign in 0..space.sign_count {
                let gain = |keys: &[u64]| keys.iter().map(|&key| swap(key).gains[sign]).sum();
                let rooms = accounts(sign).map(|account| rooms[account]);
                allowed &= subsets_within(bundles.clone().map(gain), rooms);
            }
            // Rounding must never rule out the empty subset.
            let subset = random_bit(allowed | 1, quick);
            let chosen = bundles.enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            for &key in chosen.flat_map(|(_, keys)| keys) {
                make(swap(key), nodes, slots, ends);
                for sign in 0..space.sign_count {
                    let [own, other] = accounts(sign);
                    rooms[own].take(swap(key).gains[sign]);
                    rooms[other].take(-swap(key).gains[sign]);
                }
            }
        }
    }
}

/// Pairs the items of two lists uniformly, as far as the shorter goes, and empties both.
fn match_up<T: Copy>(lists: &mut [Vec<T>; 2], quick: &mut Quick, mut pair: impl FnMut(T, T)) {
    let longer = usize::from(lists[1].len() > lists[0].len());
    for index in 0..lists[1 - longer].len() {
        let left = lists[longer].len() - index;
        lists[longer].swap(index, index + quick.below(left as u32) as usize);
        pair(lists[0][index], lists[1][index]);
    }
    lists[0].clear();
    lists[1].clear();
}

/// A bit for each subset of `gains` that the first row can take and the second can give.
#[inline(always)]
fn subsets_within(gains: impl Iterator<Item = f64>, [own, other]: [Room; 2]) -> u64 {
    let least = own.least.max((-other.beyond).next_up());
    let beyond = own.beyond.min((-other.least).next_up());
    let both = Room { least, beyond };
    let mut all = [0.0; BLOCK];
    let (mut losses, mut wins) = (0.0, 0.0);
    for (place, gain) in all.iter_mut().zip(gains) {
        *place = gain;
        losses += gain.min(0.0);
        wins += gain.max(0.0);
    }
    if both.allows(losses) && both.allows(wins) { u64::MAX } else { allowed_sums(all, both) }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn allowed_sums(gains: [f64; BLOCK], room: Room) -> u64 {
    let subset_sums = |a: f64, b: f64, c: f64| [0.0, a, b, a + b, c, a + c, b + c, a + b + c];
    let of_low_bits = subset_sums(gains[0], gains[1], gains[2]);
    let of_high_bits = subset_sums(gains[3], gains[4], gains[5]);
    let mut allowed = [0u64; 8];
    for (high_bits, high) in of_high_bits.into_iter().enumerate() {
        for (allowed, low) in allowed.iter_mut().zip(of_low_bits) {
            *allowed |= u64::from(room.allows(high + low)) << (8 * high_bits);
        }
    }
    allowed.into_iter().enumerate().fold(0, |all, (low_bits, allowed)| all | allowed << low_bits)
}

/// The position of a uniform one of the set bits.
fn random_bit(mut bits: u64, quick: &mut Quick) -> u32 {
    let rank = quick.below(bits.count_ones());
    if bits & bits.wrapping_add(1) == 0 {
        return rank;
    }
    for _ in 0..rank {
        bits &= bits - 1;
    }
    bits.trailing_zeros()
}

fn make(swap: &Swap, [first, second]: [NodeId; 2], slots: &mut [u32], ends: &mut Ends) {
    for [own, other] in [swap.slots].into_iter().chain(swap.further) {
        slots.swap(own as usize, other as usize);
        ends.as_flattened_mut()[slots[own as usize] as usize] = first;
        ends.as_flattened_mut()[slots[other as usize] as usize] = second;
    }
}

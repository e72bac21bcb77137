//! Trades between two rows, which can change several weights by far more than a bin allows one.
//!
//! The ends of the two rows are matched into *swaps* that keep the degrees and a simple graph.
//! Swaps of similar size then form blocks, and each block gets a uniform one of its subsets that
//! keep both rows in their bins. A node can thus give a heavy and a light edge for two middling ones.

use kgraph_core::{Cancel, Cancelled, NodeId, Stream};

use super::bins::Room;
use super::space::{Ends, Space, nearby};

/// So that the subsets of a block are the bits of one word.
const BLOCK: usize = 6;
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
    /// Makes about one trade for every four rows.
    pub(super) fn run(
        &mut self,
        space: &Space,
        (ends, rooms): (&mut Ends, &mut [Room]),
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        self.fill(space, ends);
        for ranking in &space.rankings {
            for _ in 0..ranking.len().div_ceil(4) {
                cancel.check()?;
                let place = stream.below(ranking.len() as u32) as usize;
                let Some(other) = nearby(place, ranking.len(), stream.bits()) else { continue };
                let rows = [place, other].map(|place| ranking[place] as usize);
                self.match_ends(space, ends, rows, stream);
                self.trade(space, (ends, rooms), rows, stream);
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
    fn match_ends(&mut self, space: &Space, ends: &Ends, rows: [usize; 2], stream: &mut Stream) {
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
            match_up(lists, stream, |own, other| swaps.push(swap([own, other], None)));
        }
        match_up(opposed, stream, |[own, other], [next_own, next_other]| {
            swaps.push(swap([own, next_other], Some([next_own, other])));
        });
    }

    fn trade(
        &mut self,
        space: &Space,
        (ends, rooms): (&mut Ends, &mut [Room]),
        rows: [usize; 2],
        stream: &mut Stream,
    ) {
        let Self { slots, swaps, order, .. } = self;
        // Ties must not be broken by the state, and the blocks come in either order for reversibility.
        stream.shuffle(swaps);
        let size =
            |swap: &Swap| ((swap.gains[0].abs() + swap.gains[1].abs()).to_bits() >> 32) << 32;
        order.clear();
        order.extend(swaps.iter().zip(0..).map(|(swap, index)| size(swap) | index));
        order.sort_unstable();
        let (heavy_first, offset) = (stream.below(2) == 0, stream.below(BLOCK as u32) as usize);
        let (rest, heaviest) = order.split_at(order.len().saturating_sub(BLOCK - offset));
        let mut blocks = [heaviest].into_iter().chain(rest.rchunks(BLOCK));
        let nodes = rows.map(|row| space.node_of(row));
        let accounts = |sign: usize| rows.map(|row| row * space.sign_count + sign);
        while let Some(block) = if heavy_first { blocks.next() } else { blocks.next_back() } {
            let swap = |key: u64| &swaps[key as u32 as usize];
            let mut allowed = u64::MAX >> (64 - (1 << block.len()));
            for sign in 0..space.sign_count {
                let gains = block.iter().map(|&key| swap(key).gains[sign]);
                allowed &= subsets_within(gains, accounts(sign).map(|account| rooms[account]));
            }
            // Rounding must never rule out the empty subset.
            let subset = random_bit(allowed | 1, stream);
            for (_, &key) in block.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1) {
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
fn match_up<T: Copy>(lists: &mut [Vec<T>; 2], stream: &mut Stream, mut pair: impl FnMut(T, T)) {
    let longer = usize::from(lists[1].len() > lists[0].len());
    for index in 0..lists[1 - longer].len() {
        let left = lists[longer].len() - index;
        lists[longer].swap(index, index + stream.below(left as u32) as usize);
        pair(lists[0][index], lists[1][index]);
    }
    lists[0].clear();
    lists[1].clear();
}

/// A bit for each subset of `gains` that the first row can take and the second can give.
#[inline(always)]
fn subsets_within(gains: impl Iterator<Item = f64> + Clone, [own, other]: [Room; 2]) -> u64 {
    let is_allowed = |gain: f64| own.allows(gain) & other.allows(-gain);
    let (losses, wins) = gains.clone().fold((0.0, 0.0), |(losses, wins), gain: f64| {
        (losses + gain.min(0.0), wins + gain.max(0.0))
    });
    if is_allowed(losses) && is_allowed(wins) {
        return u64::MAX;
    }
    let mut sums = [0.0; 1 << BLOCK];
    for (bit, gain) in gains.enumerate() {
        let (without, with) = sums.split_at_mut(1 << bit);
        for (with, without) in with.iter_mut().zip(without) {
            *with = *without + gain;
        }
    }
    sums.iter().enumerate().fold(0, |bits, (bit, &sum)| bits | u64::from(is_allowed(sum)) << bit)
}

/// The position of a uniform one of the set bits.
fn random_bit(mut bits: u64, stream: &mut Stream) -> u32 {
    let rank = stream.below(bits.count_ones());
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

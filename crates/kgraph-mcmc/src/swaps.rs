//! The swaps of a trade between two nodes, and choosing among them so that strengths stay in their bins.
//!
//! Swaps of similar size form blocks, and each block gets a uniform one of its subsets that keep both
//! nodes in their bins. A node can thus give a heavy and a light edge for two middling ones. Some trades
//! bundle all their swaps into one block, so that a node can give one heavy edge for many.

use multiversion::multiversion;

use crate::quick::Quick;
use crate::strengths::Room;

/// So that the subsets of a block are the bits of one word.
const BLOCK: usize = 6;
/// One trade in this many is of bundles.
const BUNDLING_ODDS: u32 = 3;

/// An edge end of the first node and one of the second, which are of one sign.
pub(crate) type Slots = [u32; 2];

#[derive(Clone, Copy)]
pub(crate) struct Swap {
    pub(crate) slots: Slots,
    /// Two common neighbours with opposite signs swap together, or signed degrees would change.
    pub(crate) further: Option<Slots>,
    /// What the first node gains of each sign.
    pub(crate) gains: [f64; 2],
}

impl Swap {
    #[inline(always)]
    pub(crate) fn all_slots(&self) -> impl Iterator<Item = Slots> + use<> {
        [self.slots].into_iter().chain(self.further)
    }
}

/// Pairs the items of two lists uniformly, as far as the shorter goes.
#[inline(always)]
pub(crate) fn match_up<T: Copy>(
    lists: [&mut [T]; 2],
    quick: &mut Quick,
    mut pair: impl FnMut(T, T),
) {
    let longer = usize::from(lists[1].len() > lists[0].len());
    for index in 0..lists[1 - longer].len() {
        let left = lists[longer].len() - index;
        lists[longer].swap(index, index + quick.below(left as u32) as usize);
        pair(lists[0][index], lists[1][index]);
    }
}

/// The memory of the choice.
#[derive(Default)]
pub(crate) struct Bargain {
    order: Vec<u64>,
}

impl Bargain {
    /// Hands the chosen swaps to `make`. `rooms` has those of the two nodes for each sign, and
    /// takes the gains.
    #[inline(always)]
    pub(crate) fn choose(
        &mut self,
        swaps: &mut [Swap],
        rooms: &mut [[Room; 2]],
        quick: &mut Quick,
        mut make: impl FnMut(&Swap),
    ) {
        let order = &mut self.order;
        // Ties must not be broken by the state, and the blocks come in either order for reversibility.
        quick.shuffle(swaps);
        // A key has the swap's size in its high half and its position in the low one.
        let size =
            |swap: &Swap| ((swap.gains[0].abs() + swap.gains[1].abs()).to_bits() >> 32) << 32;
        order.clear();
        order.extend(swaps.iter().zip(0..).map(|(swap, position)| size(swap) | position));
        order.sort_unstable();
        let swap_of = |key: u64| &swaps[key as u32 as usize];

        let is_heavy_first = quick.below(2) == 0;
        // The offset moves the borders between blocks, so that any two neighbours can share one.
        let offset = quick.below(BLOCK as u32) as usize;
        let is_bundled = quick.below(BUNDLING_ODDS) == 0;
        let bundle_size = if is_bundled { order.len().div_ceil(BLOCK).max(1) } else { 1 };
        let heaviest_count = if is_bundled { order.len() } else { BLOCK - offset };
        let (rest, heaviest) = order.split_at(order.len().saturating_sub(heaviest_count));
        let mut blocks = [heaviest].into_iter().chain(rest.rchunks(BLOCK));

        while let Some(block) = if is_heavy_first { blocks.next() } else { blocks.next_back() } {
            let bundles = block.rchunks(bundle_size);
            // Bit `s` stands for the subset that has bundle `b` if bit `b` of `s` is set.
            let subset_count = 1 << bundles.len();
            let mut allowed = u64::MAX >> (64 - subset_count);
            for (sign, &rooms) in rooms.iter().enumerate() {
                let gain = |keys: &[u64]| keys.iter().map(|&key| swap_of(key).gains[sign]).sum();
                allowed &= subsets_within(bundles.clone().map(gain), rooms);
            }
            // Rounding must never rule out the empty subset.
            let subset = random_bit(allowed | 1, quick);
            let chosen = bundles.enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            for &key in chosen.flat_map(|(_, keys)| keys) {
                let swap = swap_of(key);
                make(swap);
                for ([own, other], gain) in rooms.iter_mut().zip(swap.gains) {
                    own.take(gain);
                    other.take(-gain);
                }
            }
        }
    }
}

/// A bit for each subset of `gains` that the first row can take and the second can give.
#[inline(always)]
fn subsets_within(gains: impl Iterator<Item = f64>, [own, other]: [Room; 2]) -> u64 {
    let least = own.least.max((-other.beyond).next_up());
    let beyond = own.beyond.min((-other.least).next_up());
    let both = Room { least, beyond };
    let mut all = [0.0; BLOCK];
    let mut losses = 0.0;
    let mut wins = 0.0;
    for (place, gain) in all.iter_mut().zip(gains) {
        *place = gain;
        losses += gain.min(0.0);
        wins += gain.max(0.0);
    }
    // If the two extreme subsets fit, all do.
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
    let are_the_lowest = bits & bits.wrapping_add(1) == 0;
    if are_the_lowest {
        return rank;
    }
    // Each step clears the lowest set bit.
    for _ in 0..rank {
        bits &= bits - 1;
    }
    bits.trailing_zeros()
}

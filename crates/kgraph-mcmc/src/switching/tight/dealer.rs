//! Dealing out the bits in which two rows differ, a word at a time.
//!
//! Each bit of the pool first goes to the one row with about the right chance. Random bits are then
//! added or taken away until the number is right. No step tells one bit from another, so all sets of
//! that size are equally likely.

use kgraph_core::Stream;
use multiversion::multiversion;

use crate::quick::Quick;

const WORD: usize = usize::BITS as usize;
/// The first chance has this many binary digits, each of which costs a random bit.
const DIGITS: u32 = 4;

pub(super) struct Dealer {
    /// The bits that may change hands.
    pool: Vec<usize>,
    /// Those that the first row gets, and in the end those that do change hands.
    hand: Vec<usize>,
    /// The bits that can correct the size of the hand, and how many of them come before each word.
    candidates: Vec<usize>,
    counts_before: Vec<u32>,
}

impl Dealer {
    pub(super) fn new(words: usize) -> Self {
        let row = vec![0; words];
        Self {
            pool: row.clone(),
            hand: row.clone(),
            candidates: row,
            counts_before: vec![0; words],
        }
    }

    /// The bits that pass from either row to the other, or `None` if one has nothing to give.
    /// The two bits `own` stay.
    pub(super) fn deal(
        &mut self,
        rows: [&[usize]; 2],
        own: [usize; 2],
        stream: &mut Stream,
    ) -> Option<&[usize]> {
        deal(self, rows, own, stream).then_some(&self.hand)
    }
}

#[multiversion(targets(
    "x86_64+avx512vl+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn deal(dealer: &mut Dealer, rows: [&[usize]; 2], own: [usize; 2], stream: &mut Stream) -> bool {
    let (Dealer { pool, hand, candidates, counts_before }, [first, second]) = (dealer, rows);
    for ((pool, a), b) in pool.iter_mut().zip(first).zip(second) {
        *pool = a ^ b;
    }
    for bit in own {
        pool[bit / WORD] &= !(1 << (bit % WORD));
    }
    let size = common(pool, pool);
    let share = common(pool, first);
    if share == 0 || share == size {
        return false;
    }

    let mut quick = Quick::from(stream);
    let chance = ((u64::from(share) << DIGITS) + u64::from(size / 2)) / u64::from(size);
    let digits: [usize; DIGITS as usize] = std::array::from_fn(|place| {
        if chance.min((1 << DIGITS) - 1) >> place & 1 == 1 { usize::MAX } else { 0 }
    });
    for (hand, &pool) in hand.iter_mut().zip(&*pool) {
        let mut drawn = 0;
        // From the last digit to the first, a 1 halves the chance of a miss, and a 0 that of a hit.
        for digit in digits {
            let coin = quick.bits() as usize;
            drawn = (drawn & coin) | (digit & (drawn | coin));
        }
        *hand = drawn & pool;
    }

    let dealt = common(hand, hand);
    let flip = if dealt > share { 0 } else { usize::MAX };
    let mut candidate_count = 0;
    for word in 0..pool.len() {
        candidates[word] = (hand[word] ^ flip) & pool[word];
        counts_before[word] = candidate_count;
        candidate_count += candidates[word].count_ones();
    }
    let mut corrections = dealt.abs_diff(share);
    while corrections > 0 {
        let rank = quick.below(candidate_count);
        let words_up_to: u32 = counts_before.iter().map(|&before| u32::from(before <= rank)).sum();
        let word = words_up_to as usize - 1;
        // It is 0 if that candidate has been drawn before.
        let bit = bit_of_rank(candidates[word], rank - counts_before[word]) & (hand[word] ^ flip);
        hand[word] ^= bit;
        corrections -= u32::from(bit != 0);
    }
    for ((hand, pool), had) in hand.iter_mut().zip(&*pool).zip(first) {
        *hand ^= had & pool;
    }
    true
}

#[inline(always)]
fn common(first: &[usize], second: &[usize]) -> u32 {
    first.iter().zip(second).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u32
}

/// The set bit that has `rank` lower ones, found by halving.
#[inline(always)]
fn bit_of_rank(bits: usize, rank: u32) -> usize {
    let mut place = 0;
    for level in (0..WORD.ilog2()).rev() {
        let further = place + (1 << level);
        let is_at_or_past = (bits & ((1 << further) - 1)).count_ones() <= rank;
        place = std::hint::select_unpredictable(is_at_or_past, further, place);
    }
    1 << place
}

#[test]
fn every_hand_of_the_right_size_is_equally_likely() {
    let places = [0, 5, 31, 63, 64, 130, 131, 191];
    let row = |places: &[usize]| {
        let mut row = [0; 192 / WORD];
        for place in places {
            row[place / WORD] |= 1 << (place % WORD);
        }
        row
    };
    let mut dealer = Dealer::new(192 / WORD);
    let mut stream = Stream::new(1, 0);
    for (share, hands) in [(1, 8), (3, 56), (6, 28)] {
        // Bit 7 is common to both, and bit 9 is the second row's own.
        let first = row(&[&places[..share], &[7, 9]].concat());
        let second = row(&[&places[share..], &[7]].concat());
        let mut seen = std::collections::BTreeMap::new();
        for _ in 0..50_000 {
            let changes = dealer.deal([&first, &second], [8, 9], &mut stream).unwrap();
            assert_eq!(common(changes, &first), common(changes, &second));
            *seen.entry(changes.to_vec()).or_insert(0) += 1;
        }
        let counts = Vec::from_iter(seen.into_values());
        assert_eq!(counts.len(), hands);
        assert!(
            kgraph_testkit::chi_square_p(&counts, &vec![1.0; hands]) > kgraph_testkit::FALSE_ALARM
        );
    }
}

//! Dealing out the bits in which two rows differ, a word at a time.
//!
//! Each bit of the pool first goes to the one row with about the right chance. Random bits are then
//! added or taken away until the number is right. No step tells one bit from another, so all sets of
//! that size are equally likely.

use kgraph_core::Stream;
use multiversion::multiversion;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

const WORD: usize = usize::BITS as usize;
/// The first chance has this many binary digits, each of which costs a random bit.
const DIGITS: u32 = 4;

pub(super) struct Dealer {
    /// The bits that may change hands.
    pool: Vec<usize>,
    /// Those that the first row gets, and in the end those that do change hands.
    hand: Vec<usize>,
    /// For each word, how many bits can correct the size of the hand.
    counts: Vec<u32>,
}

impl Dealer {
    pub(super) fn new(words: usize) -> Self {
        Self { pool: vec![0; words], hand: vec![0; words], counts: vec![0; words] }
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

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn deal(dealer: &mut Dealer, rows: [&[usize]; 2], own: [usize; 2], stream: &mut Stream) -> bool {
    let (Dealer { pool, hand, counts }, [first, second]) = (dealer, rows);
    for ((pool, a), b) in pool.iter_mut().zip(first).zip(second) {
        *pool = a ^ b;
    }
    for bit in own {
        pool[bit / WORD] &= !(1 << (bit % WORD));
    }
    let (size, share) = (common(pool, pool), common(pool, first));
    if share == 0 || share == size {
        return false;
    }

    // The stream itself would take longer to give so many bits than all the rest does.
    let mut bits = Xoshiro256PlusPlus::seed_from_u64(stream.bits());
    let chance = ((u64::from(share) << DIGITS) + u64::from(size / 2)) / u64::from(size);
    let digits: [usize; DIGITS as usize] = std::array::from_fn(|place| {
        if chance.min((1 << DIGITS) - 1) >> place & 1 == 1 { usize::MAX } else { 0 }
    });
    for (hand, &pool) in hand.iter_mut().zip(&*pool) {
        let mut drawn = 0;
        // From the last digit to the first, a 1 halves the chance of a miss, and a 0 that of a hit.
        for digit in digits {
            let coin = bits.next_u64() as usize;
            drawn = (drawn & coin) | (digit & (drawn | coin));
        }
        *hand = drawn & pool;
    }

    let dealt = common(hand, hand);
    let (flip, mut left) = if dealt > share { (0, dealt) } else { (usize::MAX, size - dealt) };
    for ((count, hand), pool) in counts.iter_mut().zip(&*hand).zip(&*pool) {
        *count = ((hand ^ flip) & pool).count_ones();
    }
    for _ in 0..dealt.abs_diff(share) {
        let (word, rank) = find(counts, stream.below(left));
        let mut candidates = (hand[word] ^ flip) & pool[word];
        for _ in 0..rank {
            candidates &= candidates - 1;
        }
        hand[word] ^= candidates & candidates.wrapping_neg();
        counts[word] -= 1;
        left -= 1;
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

/// The word that holds the bit of this rank, and its rank there.
#[inline(always)]
fn find(counts: &[u32], mut rank: u32) -> (usize, u32) {
    let mut word = 0;
    while rank >= counts[word] {
        rank -= counts[word];
        word += 1;
    }
    (word, rank)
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
    let (mut dealer, mut stream) = (Dealer::new(192 / WORD), Stream::new(1, 0));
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

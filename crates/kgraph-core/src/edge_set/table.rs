//! An open-addressing table in which every operation touches one cache line.
//!
//! A pair is hashed by a bijection. The high bits of the hash choose a bucket and its low 31 bits
//! are stored there as a tag. There are enough buckets for bucket and tag together to determine
//! the hash, so membership is exact. The few pairs that find their bucket full go to a side set.

use std::collections::BTreeSet;

use super::Pairs;
use super::probe::Probe;
use crate::sort::id_bits;
use crate::{Edge, memory};

pub(super) const LANES: usize = 16;
/// The last lane counts the bucket's pairs in the side set. It never looks like a tag.
const SPILLED: usize = LANES - 1;
const TAG_LANES: u32 = (1 << SPILLED) - 1;
const FREE: u32 = 0;
const TAG_FLAG: u32 = 1 << 31;
/// At this mean load about one bucket in 2000 overflows.
const PAIRS_PER_BUCKET: usize = 6;
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
const CACHED_BUCKETS: usize = 4096;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(super) struct Bucket(pub(super) [u32; LANES]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    bucket: u32,
    tag: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    buckets: Vec<Bucket>,
    spilled: BTreeSet<Place>,
    id_bits: u32,
}

impl Table {
    fn bucket_count(node_count: usize, pair_count: usize) -> u64 {
        let for_exact_tags = 1 << (2 * id_bits(node_count)).saturating_sub(31);
        (pair_count.div_ceil(PAIRS_PER_BUCKET) as u64).max(for_exact_tags)
    }

    pub(super) fn bytes(node_count: usize, pair_count: usize) -> u64 {
        Self::bucket_count(node_count, pair_count) * size_of::<Bucket>() as u64
    }

    pub(super) fn new(node_count: usize, pair_count: usize) -> Self {
        let count = Self::bucket_count(node_count, pair_count) as usize;
        Self {
            buckets: memory::filled(count, Bucket([FREE; LANES])),
            spilled: BTreeSet::new(),
            id_bits: id_bits(node_count),
        }
    }

    #[inline(always)]
    pub(super) fn probed_by<P: Probe>(&mut self, probe: P) -> Probed<'_, P> {
        let unused_bits = 64 - 2 * self.id_bits;
        let multiplier = (GOLDEN_RATIO >> unused_bits | 1) << unused_bits;
        Probed {
            buckets: &mut self.buckets,
            spilled: &mut self.spilled,
            id_bits: self.id_bits,
            multiplier,
            probe,
        }
    }
}

/// A table together with a way of searching its buckets.
pub(super) struct Probed<'a, P> {
    buckets: &'a mut [Bucket],
    spilled: &'a mut BTreeSet<Place>,
    id_bits: u32,
    /// An odd number, shifted so that products fill the top of the word.
    multiplier: u64,
    probe: P,
}

impl<P: Probe> Pairs for Probed<'_, P> {
    type Place = Place;

    /// The low bits of a product by an odd number determine those of the key and the other way
    /// round, so the key's own low bits serve as the tag.
    #[inline(always)]
    fn place(&self, (u, v): Edge) -> Place {
        let key = u64::from(u) << self.id_bits | u64::from(v);
        let hash = key.wrapping_mul(self.multiplier) >> 32;
        let bucket = (hash * u64::from(self.buckets.len() as u32)) >> 32;
        Place { bucket: bucket as u32, tag: key as u32 | TAG_FLAG }
    }

    #[inline(always)]
    fn wants_prefetch(&self) -> bool {
        self.buckets.len() > CACHED_BUCKETS
    }

    #[inline(always)]
    fn prefetch(&self, place: Place) {
        memory::prefetch(self.buckets, place.bucket as usize);
    }

    #[inline(always)]
    fn holds(&self, place: Place) -> bool {
        let bucket = &self.buckets[place.bucket as usize];
        (self.probe.matches(bucket, place.tag) != 0)
            | (bucket.0[SPILLED] != 0 && is_spilled(self.spilled, place))
    }

    #[inline(always)]
    fn insert_if(&mut self, go: bool, place: Place) {
        let bucket = &mut self.buckets[place.bucket as usize];
        match self.probe.matches(bucket, FREE) & TAG_LANES {
            0 => spill(go, self.spilled, bucket, place),
            free => self.probe.write_if(go, bucket, free, place.tag),
        }
    }

    #[inline(always)]
    fn remove_if(&mut self, go: bool, place: Place) {
        let bucket = &mut self.buckets[place.bucket as usize];
        match self.probe.matches(bucket, place.tag) {
            0 => unspill(go, self.spilled, bucket, place),
            found => self.probe.write_if(go, bucket, found, FREE),
        }
    }
}

#[cold]
#[inline(never)]
fn is_spilled(spilled: &BTreeSet<Place>, place: Place) -> bool {
    spilled.contains(&place)
}

#[cold]
#[inline(never)]
fn spill(go: bool, spilled: &mut BTreeSet<Place>, bucket: &mut Bucket, place: Place) {
    bucket.0[SPILLED] += u32::from(go && spilled.insert(place));
}

#[cold]
#[inline(never)]
fn unspill(go: bool, spilled: &mut BTreeSet<Place>, bucket: &mut Bucket, place: Place) {
    bucket.0[SPILLED] -= u32::from(go && spilled.remove(&place));
}

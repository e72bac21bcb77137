//! Random numbers for inner loops, in which the stream itself would take a tenth of the time.

use kgraph_core::Stream;
use rand_distr::{Distribution, Exp1};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// A small generator that a stream has seeded, for one sweep or less.
pub(crate) struct Quick(Xoshiro256PlusPlus);

impl Quick {
    pub(crate) fn from(stream: &mut Stream) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(stream.bits()))
    }

    #[inline(always)]
    pub(crate) fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// An exactly uniform integer in `0..bound` (Lemire 2019), or 0 when `bound` is 0.
    #[inline(always)]
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        let bits = (self.bits() >> 32) as u32;
        self.below_by(bits, bound)
    }

    /// The same from `bits` that were drawn earlier. Now and then it needs more.
    #[inline(always)]
    pub(crate) fn below_by(&mut self, mut bits: u32, bound: u32) -> u32 {
        loop {
            let product = u64::from(bits) * u64::from(bound);
            let low = product as u32;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 32) as u32;
            }
            bits = (self.bits() >> 32) as u32;
        }
    }

    #[inline(always)]
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }

    /// In `[0, 1)`.
    #[inline(always)]
    pub(crate) fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Of mean 1.
    #[inline(always)]
    pub(crate) fn exponential(&mut self) -> f64 {
        Exp1.sample(&mut self.0)
    }
}

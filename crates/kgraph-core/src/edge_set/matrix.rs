use fixedbitset::{Block, FixedBitSet};

use super::Pairs;
use crate::{Edge, memory};

const BLOCK_BITS: usize = Block::BITS as usize;

/// One bit for each ordered pair of nodes.
#[derive(Clone, Debug)]
pub(super) struct BitMatrix {
    node_count: usize,
    bits: FixedBitSet,
}

impl BitMatrix {
    pub(super) fn bytes(node_count: usize) -> u64 {
        (node_count as u64).saturating_pow(2).div_ceil(64) * 8
    }

    pub(super) fn new(node_count: usize) -> Self {
        let mut bits = FixedBitSet::with_capacity(node_count * node_count);
        memory::advise_huge_pages(bits.as_mut_slice());
        Self { node_count, bits }
    }

    /// `FixedBitSet::toggle` would need a branch on `go`, which the processor cannot predict.
    #[inline(always)]
    fn toggle_if(&mut self, go: bool, bit: usize) {
        self.bits.as_mut_slice()[bit / BLOCK_BITS] ^= Block::from(go) << (bit % BLOCK_BITS);
    }
}

impl Pairs for BitMatrix {
    /// The number of a bit.
    type Place = usize;

    #[inline(always)]
    fn place(&self, (u, v): Edge) -> usize {
        u as usize * self.node_count + v as usize
    }

    #[inline(always)]
    fn wants_prefetch(&self) -> bool {
        size_of_val(self.bits.as_slice()) as u64 > super::SMALL_MATRIX_BYTES
    }

    #[inline(always)]
    fn prefetch(&self, bit: usize) {
        memory::prefetch(self.bits.as_slice(), bit / BLOCK_BITS);
    }

    #[inline(always)]
    fn holds(&self, bit: usize) -> bool {
        self.bits.contains(bit)
    }

    #[inline(always)]
    fn insert_if(&mut self, go: bool, bit: usize) {
        self.toggle_if(go, bit);
    }

    #[inline(always)]
    fn remove_if(&mut self, go: bool, bit: usize) {
        self.toggle_if(go, bit);
    }
}

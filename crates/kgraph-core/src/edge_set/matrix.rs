use super::Pairs;
use crate::{Edge, memory};

/// One bit for each ordered pair of nodes.
#[derive(Clone, Debug)]
pub(super) struct BitMatrix {
    node_count: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub(super) fn bytes(node_count: usize) -> u64 {
        (node_count as u64).saturating_pow(2).div_ceil(64) * 8
    }

    pub(super) fn new(node_count: usize) -> Self {
        Self { node_count, words: memory::filled(Self::bytes(node_count) as usize / 8, 0) }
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
        size_of_val(self.words.as_slice()) as u64 > super::SMALL_MATRIX_BYTES
    }

    #[inline(always)]
    fn prefetch(&self, bit: usize) {
        memory::prefetch(&self.words, bit / 64);
    }

    #[inline(always)]
    fn holds(&self, bit: usize) -> bool {
        self.words[bit / 64] >> (bit % 64) & 1 != 0
    }

    #[inline(always)]
    fn insert_if(&mut self, go: bool, bit: usize) {
        self.words[bit / 64] ^= u64::from(go) << (bit % 64);
    }

    #[inline(always)]
    fn remove_if(&mut self, go: bool, bit: usize) {
        self.words[bit / 64] ^= u64::from(go) << (bit % 64);
    }
}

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

    #[inline(always)]
    fn locate(&self, (u, v): Edge) -> (usize, u64) {
        let bit = u as usize * self.node_count + v as usize;
        (bit / 64, 1 << (bit % 64))
    }
}

impl Pairs for BitMatrix {
    #[inline(always)]
    fn wants_prefetch(&self) -> bool {
        size_of_val(self.words.as_slice()) as u64 > super::SMALL_MATRIX_BYTES
    }

    #[inline(always)]
    fn prefetch(&self, pair: Edge) {
        memory::prefetch(&self.words, self.locate(pair).0);
    }

    #[inline(always)]
    fn contains(&self, pair: Edge) -> bool {
        let (word, bit) = self.locate(pair);
        self.words[word] & bit != 0
    }

    #[inline(always)]
    fn insert(&mut self, pair: Edge) {
        let (word, bit) = self.locate(pair);
        self.words[word] |= bit;
    }

    #[inline(always)]
    fn remove(&mut self, pair: Edge) {
        let (word, bit) = self.locate(pair);
        self.words[word] &= !bit;
    }
}

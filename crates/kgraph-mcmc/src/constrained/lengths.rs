//! Bins of length. They come from the places alone: bins that followed the observed edges would
//! tell the observed graph from its samples.

use kgraph_core::{Edge, Graph, NodeId, Places};

use super::Constraint;
use super::balls::Balls;
use crate::ChainError;

/// A distance that equals a bound but for rounding, as in a grid, falls in the bin that ends there.
const MARGIN: f64 = 1e-9;

/// The bits of a positive number rise with it. Without the last of them, they cut each doubling
/// into 128 *slices*, most of which lie within one bin.
const BITS_WITHIN_SLICE: u32 = 45;
const SLICES: u64 = 24 * 128;
const UNSURE: u16 = u16::MAX;

pub(super) struct Lengths {
    pub(super) places: Places,
    longest: f64,
    /// One over the logarithm of the ratio.
    bins_per_log: f64,
    /// From the slice of the longest distance downward. It spares most logarithms.
    bins_of_slices: Vec<u16>,
}

impl Lengths {
    pub(super) fn new(places: Places, ratio: f64) -> Result<Self, ChainError> {
        if !(ratio > 1.0 && ratio.is_finite()) {
            return Err(ChainError::LengthRatio(ratio));
        }
        let longest = match places.listed_distances() {
            Some(distances) => distances.iter().copied().fold(0.0, f64::max),
            None => Balls::new(&places, vec![(0..places.len() as NodeId).collect()]).longest(),
        };
        let bins_per_log = 1.0 / libm::log(ratio);
        let mut lengths = Self { places, longest, bins_per_log, bins_of_slices: Vec::new() };
        let top = slice_of(longest);
        let bin_of_slice = |slice: u64| {
            let start = |slice: u64| f64::from_bits(slice << BITS_WITHIN_SLICE);
            let [low, high] =
                [slice, slice + 1].map(|slice| lengths.bin_by_logarithm(start(slice)));
            u16::try_from(low).ok().filter(|_| low == high).unwrap_or(UNSURE)
        };
        lengths.bins_of_slices =
            (top.saturating_sub(SLICES)..=top).rev().map(bin_of_slice).collect();
        Ok(lengths)
    }

    pub(super) fn require_to_fit(
        &self,
        graph: &Graph,
        sides: Option<&[u32]>,
    ) -> Result<(), ChainError> {
        let places = self.places.len();
        let nodes = graph.node_count();
        if places != nodes {
            return Err(ChainError::PlaceCount { places, nodes });
        }
        // A table of two sides will do if no edge can ever lie within one of them.
        let Some(&(tail, head)) = graph.edges().first() else { return Ok(()) };
        let may_join = |u: NodeId, v: NodeId| {
            u != v && sides.is_none_or(|sides| sides[u as usize] != sides[v as usize])
        };
        let mut pairs = graph.nodes().flat_map(|node| [(tail, node), (head, node)]);
        if pairs.any(|(u, v)| may_join(u, v) && !self.places.knows(u, v)) {
            return Err(ChainError::UnknownDistances);
        }
        Ok(())
    }

    /// Bins are numbered from the longest. Equal places have the last of all.
    #[inline]
    pub(super) fn bin_at(&self, distance: f64) -> u64 {
        let from_top = slice_of(self.longest).wrapping_sub(slice_of(distance));
        match self.bins_of_slices.get(from_top as usize) {
            Some(&bin) if bin != UNSURE => bin.into(),
            _ => self.bin_by_logarithm(distance),
        }
    }

    fn bin_by_logarithm(&self, distance: f64) -> u64 {
        if distance <= 0.0 {
            return u64::MAX;
        }
        (libm::log(self.longest / distance) * self.bins_per_log + MARGIN) as u64
    }

    pub(super) fn end_of(&self, bin: u64) -> f64 {
        self.longest * libm::exp(-(bin as f64) / self.bins_per_log)
    }
}

#[inline(always)]
fn slice_of(distance: f64) -> u64 {
    distance.to_bits() >> BITS_WITHIN_SLICE
}

impl Constraint for Lengths {
    fn class(&self, (u, v): Edge) -> u64 {
        self.bin_at(self.places.distance(u, v))
    }
}

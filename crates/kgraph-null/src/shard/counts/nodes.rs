//! What is counted for each node.

use serde::{Deserialize, Serialize};

use super::Null;
use crate::rounding::differ_by_rounding;
use crate::statistic::Number;

/// Deviations are summed in units of the largest observed value over about this. Means are right to
/// 12 digits of that value, and for samples up to 8 million times as large.
const UNITS: f64 = (1u64 << 40) as f64;
/// Scores this far below the largest are what an iteration leaves of 0.
const NOISE: f64 = 1e-13;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NodeCounts {
    observed: Vec<Number>,
    counts: Vec<Count>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Count {
    defined: u32,
    above: u32,
    below: u32,
    /// The sum of the deviations from the observed value, and that of their squares with its carry.
    sum: i128,
    squares: u128,
    carry: u32,
}

impl Count {
    fn add(&mut self, other: Self) {
        let (squares, has_overflown) = self.squares.overflowing_add(other.squares);
        self.defined += other.defined;
        self.above += other.above;
        self.below += other.below;
        self.sum = self.sum.wrapping_add(other.sum);
        self.squares = squares;
        self.carry = self.carry.wrapping_add(other.carry).wrapping_add(has_overflown.into());
    }
}

impl NodeCounts {
    pub(crate) fn new(observed: &[f64]) -> Self {
        let counts = vec![Count::default(); observed.len()];
        Self { observed: observed.iter().map(|&value| Some(value).into()).collect(), counts }
    }

    pub(crate) fn len(&self) -> u64 {
        self.observed.len() as u64
    }

    /// The power of two at or below the largest observed value, so that whole numbers stay exact.
    fn scale(&self) -> f64 {
        const EXPONENT: u64 = 0x7ff << 52;
        let largest = self.observed.iter().map(|value| value.0.abs()).fold(0.0, f64::max);
        if largest < 1e-280 { 1.0 } else { f64::from_bits(largest.to_bits() & EXPONENT) }
    }

    pub(crate) fn add(&mut self, values: &[f64]) {
        let scale = self.scale();
        for ((count, observed), &value) in self.counts.iter_mut().zip(&self.observed).zip(values) {
            let (observed, size) = (observed.0, value.abs().max(observed.0.abs()));
            if !value.is_finite() || observed.is_nan() {
                continue;
            }
            let is_tie = differ_by_rounding(value, observed) || size < NOISE * scale.min(1.0);
            let deviation = if is_tie { 0.0 } else { value - observed };
            let units = i128::from((deviation / scale * UNITS).round() as i64);
            let (above, below) = (u32::from(deviation > 0.0), u32::from(deviation < 0.0));
            count.add(Count {
                defined: 1,
                above,
                below,
                sum: units,
                squares: units.unsigned_abs().pow(2),
                carry: 0,
            });
        }
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.observed == other.observed
    }

    pub(crate) fn is_sound(&self, nodes: usize, samples: u64) -> bool {
        let fits = |count: &Count| {
            u64::from(count.above) + u64::from(count.below) <= count.defined.into()
                && u64::from(count.defined) <= samples
        };
        self.observed.len() == nodes && self.counts.len() == nodes && self.counts.iter().all(fits)
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        for (count, more) in self.counts.iter_mut().zip(other.counts) {
            count.add(more);
        }
    }

    pub(crate) fn nulls(&self) -> impl Iterator<Item = Null> {
        let unit = self.scale() / UNITS;
        self.observed.iter().zip(&self.counts).map(move |(observed, count)| {
            let squares = count.squares as f64 + f64::from(count.carry) * 2f64.powi(128);
            Null {
                observed: observed.0,
                samples: count.defined,
                above: count.above,
                below: count.below,
                deviations: count.sum as f64 * unit,
                squared_deviations: squares * unit * unit,
            }
        })
    }
}

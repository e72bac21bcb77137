//! Leaps: several unchecked moves at once, kept only if they end in the space again.
//!
//! Single moves do not connect every space. Unchecked ones do, so leaps of any length do too.

use kgraph_core::Stream;

/// A part of this size tries one leap a sweep. A leap costs about as much as a sweep, and larger
/// parts have other ways round, so the rate falls with the square of the size.
const SMALL_PART: f64 = 32.0;
const FEWEST_PER_SWEEP: f64 = 1.0 / 256.0;
const MOST_PER_SWEEP: f64 = 6.0;
/// After its first two proposals, a leap goes on with this chance each time.
const GO_ON: f64 = 0.8;

/// The mean number of leaps in a sweep.
pub(crate) fn rate(size: usize) -> f64 {
    (SMALL_PART / size as f64).powi(2).clamp(FEWEST_PER_SWEEP, MOST_PER_SWEEP)
}

/// The number of leaps in one sweep.
pub(crate) fn count(rate: f64, stream: &mut Stream) -> u32 {
    (rate + stream.unit()) as u32
}

/// The number of proposals in one leap.
pub(crate) fn length(stream: &mut Stream) -> u32 {
    let mut proposals = 2;
    while stream.unit() < GO_ON {
        proposals += 1;
    }
    proposals
}

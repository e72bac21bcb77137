//! Keeping the limits of floating-point numbers out of verdicts.

/// Real numbers closer than this, relative to their size, differ by rounding alone.
const ROUNDING: f64 = 1e-11;

/// Whether two values are the same but for rounding. Counts are exact.
pub(crate) fn differ_by_rounding(a: f64, b: f64) -> bool {
    let are_counts = || a.fract() == 0.0 && b.fract() == 0.0;
    (a - b).abs() <= ROUNDING * a.abs().max(b.abs()) && !are_counts()
}

/// Replaces the values that differ from `observed` by rounding alone, so that they count as ties.
pub(crate) fn snap_to(observed: f64, values: &mut [f64]) {
    for value in values {
        if differ_by_rounding(*value, observed) {
            *value = observed;
        }
    }
}

/// A power of two near the largest of the values. Dividing by it rounds nothing, and keeps their
/// squares from overflowing or vanishing.
pub(crate) fn unit_of(values: impl Iterator<Item = f64>) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    let largest = values.map(f64::abs).fold(0.0, f64::max);
    if largest < f64::MIN_POSITIVE { 1.0 } else { f64::from_bits(largest.to_bits() & EXPONENT) }
}

//! Which values count as ties.

/// Real numbers closer than this, relative to their size, differ by rounding alone.
const ROUNDING: f64 = 1e-11;

/// Whether two values are the same but for rounding. Counts are exact.
pub(crate) fn differ_by_rounding(a: f64, b: f64) -> bool {
    let are_counts = a.fract() == 0.0 && b.fract() == 0.0;
    !are_counts && (a - b).abs() <= ROUNDING * a.abs().max(b.abs())
}

/// Replaces the values that differ from `observed` by rounding alone, so that they count as ties.
pub(crate) fn snap_to(observed: f64, values: &mut [f64]) {
    for value in values {
        if differ_by_rounding(*value, observed) {
            *value = observed;
        }
    }
}

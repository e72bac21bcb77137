//! The range between two powers of a ratio that a strength must stay in.

/// Every bound lies this share below its power. A strength that is a power but for rounding, as 1
/// is in a normalised matrix, then falls in one bin in whatever order its weights are added.
const MARGIN: f64 = 1e-9;

/// The bounds around a positive strength. The lower one is included.
pub(super) fn around(strength: f64, ratio: f64) -> [f64; 2] {
    if ratio == f64::INFINITY || strength == 0.0 {
        return [f64::NEG_INFINITY, f64::INFINITY];
    }
    let bound = |exponent: f64| libm::pow(ratio, exponent) * (1.0 - MARGIN);
    let mut exponent = (libm::log(strength) / libm::log(ratio)).floor();
    // The logarithms are rounded, and know nothing of the margin.
    if strength >= bound(exponent + 1.0) {
        exponent += 1.0;
    } else if strength < bound(exponent) {
        exponent -= 1.0;
    }
    [bound(exponent).min(strength), bound(exponent + 1.0).max(strength.next_up())]
}

/// The changes that a strength can take without leaving its bin.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) least: f64,
    pub(super) beyond: f64,
}

impl Room {
    #[inline(always)]
    pub(super) fn allows(self, gain: f64) -> bool {
        (self.least <= gain) & (gain < self.beyond)
    }

    #[inline(always)]
    pub(super) fn take(&mut self, gain: f64) {
        self.least -= gain;
        self.beyond -= gain;
    }
}

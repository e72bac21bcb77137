//! The range that a strength must stay in.
//!
//! Each bin ends `ratio` times as high as it begins, and the mean strength lies in the middle of
//! one. So the bins follow the unit of the weights. With a bound at the mean, strengths that are
//! all equal could not change at all, since none can rise unless another falls.

/// Every bound is lowered by this share. A strength that equals a bound but for rounding then falls
/// in one bin in whatever order its weights are added.
const MARGIN: f64 = 1e-9;

/// The bounds around a positive strength. The lower one is included.
pub(super) fn around(strength: f64, mean: f64, ratio: f64) -> [f64; 2] {
    if ratio == f64::INFINITY || strength == 0.0 {
        return [f64::NEG_INFINITY, f64::INFINITY];
    }
    let bound = |bin: f64| mean * libm::pow(ratio, bin - 0.5) * (1.0 - MARGIN);
    let mut bin = ((libm::log(strength) - libm::log(mean)) / libm::log(ratio)).round();
    // The logarithms are rounded, and know nothing of the margin.
    if strength >= bound(bin + 1.0) {
        bin += 1.0;
    } else if strength < bound(bin) {
        bin -= 1.0;
    }
    [bound(bin).min(strength), bound(bin + 1.0).max(strength.next_up())]
}

/// The changes that a strength can take without leaving its bin.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) least: f64,
    pub(crate) beyond: f64,
}

impl Room {
    #[inline(always)]
    pub(crate) fn between([low, high]: [f64; 2], strength: f64) -> Self {
        Self { least: low - strength, beyond: high - strength }
    }

    #[inline(always)]
    pub(crate) fn allows(self, gain: f64) -> bool {
        (self.least <= gain) & (gain < self.beyond)
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, gain: f64) {
        self.least -= gain;
        self.beyond -= gain;
    }
}

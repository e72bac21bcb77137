//! The null distribution of one node or pair, as far as its verdict needs it.

use std::cmp::Reverse;

/// Where some values lie beside an observed one.
#[derive(Clone, Copy)]
pub(crate) struct Tails {
    pub(crate) all: u64,
    pub(crate) above: u64,
    pub(crate) below: u64,
}

impl Tails {
    pub(crate) fn and(self, more: Self) -> Self {
        Self {
            all: self.all.saturating_add(more.all),
            above: self.above.saturating_add(more.above),
            below: self.below.saturating_add(more.below),
        }
    }
}

/// The values of a whole class, beside one that was observed in it.
///
/// The p-value is the share of a tail among those of the samples and the network together. That
/// treats all graphs and all members of the class alike, which is what keeps it valid.
#[derive(Clone, Copy)]
pub(crate) struct Null {
    pub(crate) observed: f64,
    /// The defined values in the samples.
    pub(crate) samples: Tails,
    /// Those that count only in ranks: the network's, with the observed one, and the extra leaves'.
    pub(crate) peers: Tails,
    /// The sums of the samples' differences from the observed value, and of their squares.
    pub(crate) deviations: f64,
    pub(crate) squared_deviations: f64,
}

/// Lower is more surprising.
pub(crate) type Rank = (u64, Reverse<u64>);

impl Null {
    pub(crate) fn is_defined(&self) -> bool {
        self.samples.all > 0 && self.observed.is_finite()
    }

    /// Whether the values differ at all. That treats the network like any sample, so leaving out
    /// the others keeps the correction valid.
    pub(crate) fn varies(&self) -> bool {
        let differ = |tails: Tails| tails.above > 0 || tails.below > 0;
        self.is_defined() && (differ(self.samples) || differ(self.peers))
    }

    /// The share of all values that are not `opposite`.
    fn tail(&self, opposite: fn(Tails) -> u64) -> f64 {
        let inside = |tails: Tails| tails.all.saturating_sub(opposite(tails)) as f64;
        (inside(self.samples) + inside(self.peers))
            / (self.samples.all as f64 + self.peers.all as f64)
    }

    pub(crate) fn p_upper(&self) -> f64 {
        self.tail(|tails| tails.below)
    }

    pub(crate) fn p_lower(&self) -> f64 {
        self.tail(|tails| tails.above)
    }

    pub(crate) fn p(&self) -> f64 {
        (2.0 * self.p_upper().min(self.p_lower())).min(1.0)
    }

    pub(crate) fn is_beyond_all_samples(&self) -> bool {
        self.samples.above.max(self.samples.below) == self.samples.all
    }

    /// The mean less the observed value.
    pub(crate) fn shift(&self) -> f64 {
        self.deviations / self.samples.all as f64
    }

    pub(crate) fn sd(&self) -> f64 {
        let squares = self.squared_deviations - self.deviations * self.shift();
        // What is left of equal values is rounding.
        let squares = if squares > 1e-14 * self.squared_deviations { squares } else { 0.0 };
        (squares / (self.samples.all as f64 - 1.0)).sqrt()
    }

    pub(crate) fn z(&self) -> f64 {
        (0.0 - self.shift()) / self.sd()
    }

    /// By p-value and then by the size of z. Numbers that are not negative have the order of their
    /// bits.
    pub(crate) fn rank(&self) -> Rank {
        let p = if self.varies() { self.p() } else { 2.0 + f64::from(!self.is_defined()) };
        (p.to_bits(), Reverse(self.z().abs().max(0.0).to_bits()))
    }
}

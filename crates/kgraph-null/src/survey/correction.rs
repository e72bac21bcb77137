//! Verdicts at a false discovery rate (Benjamini and Hochberg 1995).

use std::collections::BTreeMap;

use crate::Verdict;
use crate::findings::samples_for_tests;
use crate::shard::counts::{Counted, Null};

/// A corrected p-value this close to the level equals it but for rounding.
const ROUNDING: f64 = 1e-12;

pub(super) struct Correction {
    /// The corrected value of each p-value that occurs, by its bits.
    adjusted: BTreeMap<u64, f64>,
    pub(super) tested: u64,
    alpha: f64,
}

impl Correction {
    pub(super) fn of(counted: &Counted, samples: u64, alpha: f64) -> Self {
        let mut counts = BTreeMap::new();
        counted.for_each_null(samples, |null, members| {
            if null.varies() {
                *counts.entry(null.p().to_bits()).or_insert(0u64) += members;
            }
        });
        let tested: u64 = counts.values().sum();
        let mut adjusted = BTreeMap::new();
        let mut at_most = tested;
        let mut least = 1.0f64;
        for (bits, count) in counts.into_iter().rev() {
            least = least.min(f64::from_bits(bits) * tested as f64 / at_most as f64);
            adjusted.insert(bits, least);
            at_most -= count;
        }
        Self { adjusted, tested, alpha }
    }

    pub(super) fn adjusted(&self, null: &Null) -> f64 {
        if null.varies() { self.adjusted[&null.p().to_bits()] } else { 1.0 }
    }

    pub(super) fn verdict(&self, null: &Null) -> Verdict {
        if !null.is_defined() {
            return Verdict::Undefined;
        }
        if !null.varies() {
            return Verdict::Constant;
        }
        if self.adjusted(null) <= self.alpha * (1.0 + ROUNDING) {
            return if null.p_upper() < null.p_lower() { Verdict::Higher } else { Verdict::Lower };
        }
        if null.is_beyond_all_samples() { Verdict::Inconclusive } else { Verdict::Typical }
    }
}

/// What the verdicts of a survey add up to.
pub(super) struct Totals {
    pub(super) all: u64,
    defined: u64,
    pub(super) higher: u64,
    pub(super) lower: u64,
    pub(super) inconclusive: u64,
    /// The fewest values that one sample gives of a null that varies, and of an inconclusive one.
    pub(super) least_pooled: f64,
    least_pooled_inconclusive: f64,
}

impl Totals {
    pub(super) const NONE: Self = Self {
        all: 0,
        defined: 0,
        higher: 0,
        lower: 0,
        inconclusive: 0,
        least_pooled: f64::INFINITY,
        least_pooled_inconclusive: f64::INFINITY,
    };

    pub(super) fn add(&mut self, verdict: Verdict, members: u64, pooled: f64) {
        self.all += members;
        if verdict != Verdict::Undefined {
            self.defined += members;
        }
        if verdict.is_tested() {
            self.least_pooled = self.least_pooled.min(pooled);
        }
        match verdict {
            Verdict::Higher => self.higher += members,
            Verdict::Lower => self.lower += members,
            Verdict::Inconclusive => {
                self.inconclusive += members;
                self.least_pooled_inconclusive = self.least_pooled_inconclusive.min(pooled);
            }
            _ => {}
        }
    }

    /// With this many samples, whatever still lies beyond all of them passes the correction.
    ///
    /// Both a large class and many other discoveries help it pass. This allows for losing half of
    /// those, and for what is constant so far to start varying.
    pub(super) fn enough_samples(&self, alpha: f64) -> u64 {
        let discoveries = (self.higher + self.lower) as f64 / 2.0;
        let pooled = self.least_pooled_inconclusive;
        let help = pooled.max(discoveries * pooled.min(1.0));
        samples_for_tests(self.defined as f64 / help, alpha)
    }
}

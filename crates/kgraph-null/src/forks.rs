//! What it means for the results that samples share forks.

use serde::{Deserialize, Serialize};

/// How a model's samples were drawn as the leaves of a [tree](kgraph_mcmc::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Forks {
    /// How many samples share a fork, and with it the long run from the hub.
    pub leaves: u32,
    /// The longest run that a part of the graph gets from a fork to a sample.
    pub twig_sweeps: u32,
    /// The graphs that count in p-values beside the samples: those that fill the last fork, and
    /// those that share a fork with the network.
    pub extra_leaves: u64,
}

impl Forks {
    pub(crate) fn new(leaves: u32, twig_sweeps: u32, samples: u64) -> Self {
        let size = u64::from(leaves);
        let unfilled = (size - samples % size) % size;
        Self { leaves, twig_sweeps, extra_leaves: unfilled + size - 1 }
    }

    pub(crate) fn is_sound(self, samples: u64) -> bool {
        self.leaves > 0 && self == Self::new(self.leaves, self.twig_sweeps, samples)
    }

    /// How many times the variance of the mean of `values` is that of independent ones, and at least
    /// 1. They are in the order of the samples, with NaN for undefined.
    ///
    /// Forks are independent given the hub, so the spread of their sums tells that variance.
    pub(crate) fn variance_factor(self, values: &[f64]) -> f64 {
        let defined =
            |values: &[f64]| Vec::from_iter(values.iter().copied().filter(|v| v.is_finite()));
        let all = defined(values);
        let unit = crate::rounding::unit_of(all.iter().copied());
        let count = all.len() as f64;
        let mean = all.iter().map(|value| value / unit).sum::<f64>() / count;
        let mut fork_count = 0.0;
        let mut squares_of_leaves = 0.0;
        let mut squares_of_forks = 0.0;
        for fork in values.chunks(self.leaves as usize).map(defined).filter(|fork| !fork.is_empty())
        {
            let deviations = fork.iter().map(|value| value / unit - mean);
            fork_count += 1.0;
            squares_of_leaves +=
                deviations.clone().map(|deviation| deviation * deviation).sum::<f64>();
            squares_of_forks += deviations.sum::<f64>().powi(2);
        }
        if fork_count < 2.0 {
            // One fork says nothing of the slow changes, so its leaves count as one.
            return count.max(1.0);
        }
        let observed = squares_of_forks * fork_count / (fork_count - 1.0);
        let if_independent = squares_of_leaves * count / (count - 1.0);
        // `max` also drops the NaN of values that are all equal.
        (observed / if_independent).max(1.0).min(self.leaves.into())
    }
}

#[cfg(test)]
mod tests {
    use kgraph_core::Stream;

    use super::*;

    #[test]
    fn the_factor_is_that_of_the_correlation_within_forks() {
        let forks = Forks::new(10, 1, 0);
        let mut stream = Stream::new(1, 0);
        for correlation in [0.0f64, 0.2, 0.5, 1.0] {
            let mut values = Vec::new();
            for _ in 0..20_000 {
                let shared = correlation.sqrt() * stream.unit();
                values.extend((0..10).map(|_| shared + (1.0 - correlation).sqrt() * stream.unit()));
            }
            // The standard error is 1%.
            let ratio = forks.variance_factor(&values) / (1.0 + 9.0 * correlation);
            assert!((ratio - 1.0).abs() < 0.05, "{correlation}: {ratio}");
        }
        assert_eq!(forks.variance_factor(&[3.0; 40]), 1.0);
    }
}

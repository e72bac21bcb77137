//! The cheap check that every test makes: do its samples look like the states of much longer runs?

use serde::Serialize;

use super::{PROBES, ranks};
use crate::shard::ModelRun;
use crate::statistic::Number;

/// For each probe, a chain that has mixed passes this about once in 7000 tests.
const Z_LIMIT: f64 = 3.8;

/// The further probes of a chain that moves edge weights.
const WEIGHT_PROBES: [&str; 2] = ["weighted-clustering", "the weight between hubs"];

/// The comparison of a test's samples with the states of runs several times as long, by a
/// rank-sum test on each of [`PROBES`], and on two of the edge weights if the chain moves them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct MixingCheck {
    /// Whether no probe differs by more than chance allows.
    pub passed: bool,
    /// The probe that differs most.
    pub statistic: String,
    /// Its rank-sum score.
    pub z: f64,
    /// The size of a score that fails the check.
    pub limit: f64,
    /// The drift, in null standard deviations, that fails the check every other time. It is about
    /// 0.6 with 200 samples and 0.3 with 1000, and more where the leaves of a fork are alike.
    pub resolution: f64,
}

impl MixingCheck {
    pub(crate) fn of(run: &ModelRun) -> Option<Self> {
        let probed: Vec<&Vec<Number>> =
            run.rows.iter().map(|row| &row.probes).filter(|probes| !probes.is_empty()).collect();
        if run.longer_runs.is_empty() || probed.is_empty() {
            return None;
        }
        let score = |probe: usize| {
            let lists = run.longer_runs.iter().chain(probed.iter().copied());
            let values: Vec<f64> =
                lists.map(|list| list.get(probe).map_or(f64::NAN, |number| number.0)).collect();
            let ranks = ranks(&values);
            let (_, of_samples) = ranks.split_at(run.longer_runs.len());
            // The states of a long run are at most as alike as the leaves of a fork.
            let factor = run.about.forks.map_or(1.0, |forks| forks.variance_factor(of_samples));
            (rank_sum_score(&ranks, run.longer_runs.len()) / factor.sqrt(), factor)
        };
        let names = PROBES.iter().chain(&WEIGHT_PROBES).take(probed[0].len());
        let mut name = PROBES[0];
        let mut z = 0.0f64;
        let mut largest_factor = 1.0f64;
        for (probe, probe_name) in names.enumerate() {
            let (own_z, factor) = score(probe);
            largest_factor = largest_factor.max(factor);
            if own_z.abs() >= z.abs() {
                (name, z) = (probe_name, own_z);
            }
        }
        let variance = 1.0 / run.longer_runs.len() as f64 + 1.0 / probed.len() as f64;
        let noise = (largest_factor * variance).sqrt();
        // On normal values, ranks need π/3 times the data that means do.
        let resolution = Z_LIMIT * noise * std::f64::consts::FRAC_PI_3.sqrt();
        let statistic = name.to_owned();
        Some(Self { passed: z.abs() < Z_LIMIT, statistic, z, limit: Z_LIMIT, resolution })
    }
}

/// How many standard deviations the first `count` of these ranks lie above chance.
fn rank_sum_score(ranks: &[f64], count: usize) -> f64 {
    let first = count as f64;
    let all = ranks.len() as f64;
    let centered: Vec<f64> = ranks.iter().map(|rank| rank - (all + 1.0) / 2.0).collect();
    // Taking the spread from the ranks themselves allows for ties.
    let squares: f64 = centered.iter().map(|rank| rank * rank).sum();
    if squares == 0.0 {
        return 0.0;
    }
    let variance = squares * first * (all - first) / (all * (all - 1.0));
    centered[..count].iter().sum::<f64>() / variance.sqrt()
}

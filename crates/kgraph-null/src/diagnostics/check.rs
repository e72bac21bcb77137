//! The cheap check that every test makes: do its samples look like the states of much longer runs?

use std::ops::Range;

use kgraph_core::{Cancel, Graph, NodeId};
use kgraph_io::Network;
use kgraph_mcmc::{RunLength, Sampler};
use rayon::prelude::*;
use serde::Serialize;

use super::starts::constructed_sampler;
use super::{PROBES, ranks};
use crate::method::Weights;
use crate::shard::ModelRun;
use crate::statistic::{Measured, Number};
use crate::statistics::weighted_clustering;
use crate::{Battery, Error, Guarantee, Model, streams};

/// The first samples of a test are compared with at most as many states.
pub(crate) const MOST_COMPARED: u64 = 512;
/// Beside the 200 samples that a large graph gets, this many states show half a standard deviation.
const ENOUGH_STATES: u64 = 128;
const STATES_PER_RUN: u64 = 16;
/// The length between two states, as a share of a sample's run.
const STRIDE: f64 = 0.4;
/// A long run gives its first state after this many strides, which is longer than a sample's run.
const FIRST_STRIDE: u64 = 4;
/// With fewer samples no ranking could reach the limit.
const LEAST_SAMPLES: u64 = 20;
/// For each probe, a chain that has mixed passes this about once in 7000 tests.
const Z_LIMIT: f64 = 3.8;

/// The further probes of a chain that moves edge weights.
const WEIGHT_PROBES: [&str; 2] = ["weighted-clustering", "the weight between hubs"];

/// The comparison of a test's samples with the states of runs about eight times as long, by a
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
    /// 0.44 with 200 samples and 0.3 with 1000.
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
            rank_sum_score(&values, run.longer_runs.len())
        };
        let scores = PROBES
            .iter()
            .chain(&WEIGHT_PROBES)
            .take(probed[0].len())
            .enumerate()
            .map(|(probe, name)| (name, score(probe)));
        let (name, z) = scores.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        let noise = (1.0 / run.longer_runs.len() as f64 + 1.0 / probed.len() as f64).sqrt();
        // On normal values, ranks need π/3 times the data that means do.
        let resolution = Z_LIMIT * noise * std::f64::consts::FRAC_PI_3.sqrt();
        let statistic = (*name).to_owned();
        Some(Self { passed: z.abs() < Z_LIMIT, statistic, z, limit: Z_LIMIT, resolution })
    }
}

/// How many standard deviations the ranks of the first `count` values lie above chance.
fn rank_sum_score(values: &[f64], count: usize) -> f64 {
    let (first, all) = (count as f64, values.len() as f64);
    let centered: Vec<f64> = ranks(values).iter().map(|rank| rank - (all + 1.0) / 2.0).collect();
    // Taking the spread from the ranks themselves allows for ties.
    let squares: f64 = centered.iter().map(|rank| rank * rank).sum();
    if squares == 0.0 {
        return 0.0;
    }
    let variance = squares * first * (all - first) / (all * (all - 1.0));
    centered[..count].iter().sum::<f64>() / variance.sqrt()
}

pub(crate) struct MixingProbe(Battery);

impl MixingProbe {
    pub(crate) fn new(network: &Network, cancel: &Cancel) -> Result<Self, Error> {
        Battery::new(network, &PROBES, cancel).map(Self)
    }

    pub(crate) fn applies(model: &Model, planned: u64) -> bool {
        planned >= LEAST_SAMPLES && model.guarantee() == Guarantee::UniformInTheLimit
    }

    pub(crate) fn of(&self, model: &Model, measured: &Measured<'_>) -> Result<Vec<Number>, Error> {
        let mut probes = self.0.numbers(measured)?.concat();
        if matches!(model.setup.weights, Weights::Own) && measured.graph.edge_weights().is_some() {
            probes.push(weighted_clustering(measured)?.into());
            probes.push(Some(weight_between_hubs(measured.graph)).into());
        }
        Ok(probes)
    }

    /// The probes of the long runs that belong to the samples `indices`, out of `planned`. Each run
    /// belongs to one sample, so shards share the work without overlap.
    pub(crate) fn of_longer_runs(
        &self,
        model: &Model,
        observed: &Graph,
        seed: u64,
        (planned, indices): (u64, &Range<u64>),
        cancel: &Cancel,
    ) -> Result<Vec<Vec<Number>>, Error> {
        let Some(own) = model.sampler() else { return Ok(Vec::new()) };
        let count = wanted_states(model, own, planned).div_ceil(STATES_PER_RUN);
        let mut runs: Vec<u64> = (0..count).collect();
        runs.retain(|run| indices.contains(&(planned / count * run)));
        if runs.is_empty() {
            return Ok(Vec::new());
        }
        // A chain that is stuck near the observed graph agrees with itself at any length. So the
        // long runs start far from it, where such a graph can be built.
        let far = constructed_sampler(model, observed)?;
        let mut stride = stride(model.length, own);
        if far.is_some() {
            // A trial from that odd graph would give another default.
            stride = RunLength::Sweeps(own.sweeps(stride));
        }
        let sampler = far.as_ref().unwrap_or(own);
        let states_of = |run: u64| {
            let mut chain = sampler.chain(streams::of_long_run(seed, run), cancel)?;
            let mut states = Vec::new();
            for strides in 1..FIRST_STRIDE + STATES_PER_RUN {
                chain.advance(stride, cancel)?;
                if strides >= FIRST_STRIDE {
                    states.push(self.of(model, &Measured::new(&chain.graph(), cancel))?);
                }
            }
            Ok(states)
        };
        let states: Result<Vec<_>, Error> =
            runs.into_par_iter().with_max_len(1).map(states_of).collect();
        Ok(states?.concat())
    }
}

fn weight_between_hubs(graph: &Graph) -> f64 {
    let degrees = graph.degrees();
    let root = |node: NodeId| f64::from(degrees[node as usize]).sqrt();
    graph.weighted_edges().map(|((u, v), weight)| weight * root(u) * root(v)).sum()
}

/// At the default length the check must stay a small part of the cost. A shorter run is in doubt.
fn wanted_states(model: &Model, sampler: &Sampler, planned: u64) -> u64 {
    let wanted = if sampler.sweeps(model.length) < sampler.sweeps(RunLength::Default) {
        planned.saturating_mul(2)
    } else {
        (planned - planned / 5).min(ENOUGH_STATES).max(planned / 4)
    };
    wanted.min(MOST_COMPARED)
}

/// The length between two states. It leaves them nearly independent if the default is enough.
fn stride(length: RunLength, sampler: &Sampler) -> RunLength {
    let default = sampler.sweeps(RunLength::Default);
    match length {
        RunLength::Sweeps(long) if long > default => {
            RunLength::Scaled(STRIDE * f64::from(long) / f64::from(default))
        }
        // Someone who asks for very short runs does not want to wait for long ones.
        RunLength::Sweeps(short) if short < default / 10 => RunLength::Sweeps(4 * short),
        _ => RunLength::Scaled(STRIDE),
    }
}

//! The cheap check that every test makes: do a few longer runs look like its samples?

use std::ops::Range;

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Network;
use kgraph_mcmc::RunLength;
use rayon::prelude::*;
use serde::Serialize;

use super::{PROBES, ranks};
use crate::measurements::ModelRun;
use crate::statistic::Reading;
use crate::{Battery, Error, Model, Sample};

/// How many longer runs are made where they would be a noticeable cost. Elsewhere there is one for
/// each probed sample.
const FEW_LONGER_RUNS: u64 = 8;
/// The nodes plus edges up to which they are not.
const SMALL_GRAPH: usize = 20_000;
/// The first samples of a test are compared with the longer runs.
const PROBED_SAMPLES: u64 = 64;
/// With fewer samples no ranking could reach the limit.
const LEAST_SAMPLES: u64 = 20;
/// For each probe, a chain that has mixed passes this less than once in 10,000 tests.
const Z_LIMIT: f64 = 3.95;

/// The comparison of a test's samples with a few longer runs, by a rank-sum test on each of
/// [`PROBES`]. It catches a drift of about one null standard deviation, or of two for a large graph
/// at its default length or more.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
}

impl MixingCheck {
    pub(crate) fn of(run: &ModelRun) -> Option<Self> {
        if run.longer_runs.is_empty() {
            return None;
        }
        let score = |probe: usize| {
            let lists = run.longer_runs.iter().chain(run.rows.iter().map(|row| &row.probes));
            let values: Vec<f64> = lists.filter_map(|list| Some(list.get(probe)?.0)).collect();
            let (long, all) = (run.longer_runs.len() as f64, values.len() as f64);
            let rank_sum: f64 = ranks(&values).iter().take(run.longer_runs.len()).sum();
            // Ties only lower the true variance, so ignoring them errs toward passing.
            (rank_sum - long * (all + 1.0) / 2.0)
                / (long * (all - long) * (all + 1.0) / 12.0).sqrt()
        };
        let scores = PROBES.iter().enumerate().map(|(probe, name)| (name, score(probe)));
        let (name, z) = scores.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        Some(Self { passed: z.abs() < Z_LIMIT, statistic: (*name).to_owned(), z, limit: Z_LIMIT })
    }
}

pub(crate) struct MixingProbe(Battery);

impl MixingProbe {
    pub(crate) fn new(network: &Network, cancel: &Cancel) -> Result<Self, Error> {
        Battery::new(network, &PROBES, cancel).map(Self)
    }

    pub(crate) fn applies(model: &Model, planned: u64) -> bool {
        planned >= LEAST_SAMPLES && model.guarantee() == crate::Guarantee::UniformInTheLimit
    }

    fn of_graph(&self, graph: &Graph, cancel: &Cancel) -> Result<Vec<Reading>, Error> {
        Ok(self.0.readings(graph, cancel)?.concat())
    }

    pub(crate) fn of_sample(
        &self,
        sample: &Sample,
        cancel: &Cancel,
    ) -> Result<Vec<Reading>, Error> {
        if sample.index < PROBED_SAMPLES {
            self.of_graph(&sample.graph, cancel)
        } else {
            Ok(Vec::new())
        }
    }

    /// Longer run `i` belongs to whoever draws sample `i`, so shards share the work without
    /// overlap.
    pub(crate) fn of_longer_runs(
        &self,
        model: &Model,
        seed: u64,
        indices: &Range<u64>,
        cancel: &Cancel,
    ) -> Result<Vec<Vec<Reading>>, Error> {
        let Some(sampler) = model.sampler() else { return Ok(Vec::new()) };
        let default = sampler.sweeps(RunLength::Default);
        let length = match model.length {
            RunLength::Sweeps(short) if short < default => {
                RunLength::Sweeps(short.saturating_mul(8).min(default.saturating_mul(2)))
            }
            RunLength::Sweeps(long) => RunLength::Sweeps(long.saturating_mul(2)),
            _ => RunLength::Scaled(2.0),
        };
        let run = |index: u64| {
            self.of_graph(&sampler.sample(length, &mut Stream::new(seed, !index), cancel)?, cancel)
        };
        let is_cheap = model.size <= SMALL_GRAPH || model.sweeps() < Some(default);
        let count = if is_cheap { PROBED_SAMPLES } else { FEW_LONGER_RUNS };
        (indices.start..indices.end.min(count)).into_par_iter().map(run).collect()
    }
}

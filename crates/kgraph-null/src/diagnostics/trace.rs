//! Long chains from different starts.

use kgraph_io::Network;
use kgraph_mcmc::RunLength;
use rayon::prelude::*;
use serde::Serialize;

use super::convergence::{effective_sample_size, mean, r_hat, variance};
use super::starts::constructed_sampler;
use crate::battery::SidesInUse;
use crate::method::{Engine, FarStart, least_credible_sweeps};
use crate::{Battery, Control, Error, Guarantee, Model, streams};

/// How many chains [`diagnose`] runs: half from the model's own start, and half from another.
pub const TRACED_CHAINS: usize = 4;
/// A trace has about this many points in one run length.
const POINTS_PER_RUN: u32 = 10;
const R_HAT_LIMIT: f64 = 1.05;

/// The evidence on one model's run length.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The name of the model, with any options that were written as part of it.
    pub model: String,
    /// The name of the method.
    pub method: String,
    /// The seed of the chains.
    pub seed: u64,
    /// The sweeps that a sample gets at the present settings.
    pub sweeps: u32,
    /// The sweeps between two points of a trace.
    pub stride: u32,
    /// Where each chain started.
    pub starts: Vec<String>,
    /// The share of the proposals that were accepted.
    pub acceptance: Option<f64>,
    /// Whether some statistic moved, and all that did have an R-hat of at most 1.05.
    pub converged: bool,
    /// The sweeps that the slowest statistic needs, and at least a quarter of the default, if
    /// the chains converged.
    pub recommended_sweeps: Option<u32>,
    /// One entry for each number.
    pub traces: Vec<Trace>,
}

/// One number along every chain. The summaries are of the second half of each.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trace {
    /// The key of the number.
    pub statistic: String,
    /// See [`r_hat`]. `None` if the number never changed.
    pub r_hat: Option<f64>,
    /// See [`effective_sample_size`].
    pub effective_samples: Option<f64>,
    /// The sweeps after which the model's own start is within one sd of the long-run mean, plus
    /// three autocorrelation times.
    pub needed_sweeps: Option<u32>,
    /// For each chain, the value at its start and after each stride. NaN is undefined.
    pub chains: Vec<Vec<f64>>,
}

/// Traces `statistics` for `points` strides along [`TRACED_CHAINS`] chains of `model`, which must
/// have been made for `network`.
///
/// ```
/// use kgraph_null::diagnostics::diagnose;
/// use kgraph_null::{Control, Model, ModelSpec};
///
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let model = Model::new(&karate, &ModelSpec::new("config"))?;
/// let diagnosis = diagnose(&karate, &model, &["triangles"], 1, 400, &Control::default())?;
/// assert!(diagnosis.converged);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn diagnose(
    network: &Network,
    model: &Model,
    statistics: &[impl AsRef<str>],
    seed: u64,
    points: u32,
    control: &Control,
) -> Result<Diagnosis, Error> {
    let cancel = control.cancel();
    let (Engine::Chain { sampler, restart, far_start }, Guarantee::UniformInTheLimit) =
        (&model.setup.engine, model.guarantee())
    else {
        return Err(Error::NoChain {
            model: model.name.clone(),
            method: model.method.clone(),
            guarantee: model.guarantee().to_string(),
        });
    };
    if points < 20 {
        return Err(Error::invalid_option("points", "at least 20", points));
    }
    let (start_names, far_sampler) = match (constructed_sampler(model, &network.graph)?, far_start)
    {
        (Some(constructed), _) => (["observed", "constructed"], constructed),
        (None, FarStart::Observed) => (["saturated", "observed"], restart(&network.graph)?),
        (None, _) => {
            let stream = &mut streams::of_long_run(seed, 0);
            let far_graph = sampler.sample(RunLength::Scaled(10.0), stream, cancel)?;
            (["observed", "sampled"], restart(&far_graph)?)
        }
    };
    let samplers = [sampler, &far_sampler];
    let sides = SidesInUse::by(std::slice::from_ref(model));
    let battery = Battery::with_sides(network, statistics, sides, cancel)?;
    if let Some(series) = battery.layouts.iter().find(|layout| layout.is_series()) {
        return Err(Error::wrong_scope(
            "a trace",
            &format!("single numbers, and {} is a curve or table", series.name),
        ));
    }
    let sweeps = sampler.sweeps(model.length);
    let stride = (sweeps / POINTS_PER_RUN).max(1);

    let run = |index: usize| {
        let mut chain = samplers[2 * index / TRACED_CHAINS]
            .chain(streams::of_sample(seed, index as u64), cancel)?;
        let mut dealer = streams::of_traced_weights(seed, index as u64);
        let mut measure =
            |graph| battery.values(&model.setup.weights.put_on(graph, &mut dealer), cancel);
        let mut states = vec![measure(chain.graph())?];
        for _ in 0..points {
            chain.advance(RunLength::Sweeps(stride), cancel)?;
            states.push(measure(chain.graph())?);
            control.step();
        }
        Ok((states, chain.acceptance()))
    };
    let runs = (0..TRACED_CHAINS).into_par_iter().map(run).collect::<Result<Vec<_>, Error>>()?;
    let mut traces = Vec::new();
    let first_state = &runs[0].0[0];
    for (index, (key, _)) in first_state.iter().enumerate() {
        let mut chains = Vec::new();
        for (states, _) in &runs {
            let values = states.iter().map(|state| state[index].1.to_f64().unwrap_or(f64::NAN));
            chains.push(values.collect());
        }
        traces.push(Trace::new(key, chains, stride));
    }
    let worst = traces.iter().filter_map(|trace| trace.r_hat).reduce(f64::max);
    let converged = worst.is_some_and(|r_hat| r_hat <= R_HAT_LIMIT);
    let rates: Vec<f64> = runs.iter().filter_map(|(_, acceptance)| *acceptance).collect();
    Ok(Diagnosis {
        model: model.label().into(),
        method: model.method.clone(),
        seed,
        sweeps,
        stride,
        starts: (0..TRACED_CHAINS)
            .map(|index| start_names[2 * index / TRACED_CHAINS].into())
            .collect(),
        acceptance: (!rates.is_empty()).then(|| mean(&rates)),
        converged,
        recommended_sweeps: traces
            .iter()
            .filter_map(|trace| trace.needed_sweeps)
            .chain([least_credible_sweeps(sampler)])
            .max()
            .filter(|_| converged),
        traces,
    })
}

impl Trace {
    fn new(key: &str, mut chains: Vec<Vec<f64>>, stride: u32) -> Self {
        let reference = chains[0][chains[0].len() - 1];
        for chain in &mut chains {
            crate::rounding::snap_to(reference, chain);
        }
        let late: Vec<Vec<f64>> =
            chains.iter().map(|chain| chain[chain.len() / 2..].to_vec()).collect();
        let effective_samples = effective_sample_size(&late);
        let needed_sweeps = effective_samples.map(|effective| {
            let pooled = late.concat();
            let autocorrelation_time = (pooled.len() as f64 / effective).max(1.0);
            let points = settling_points(&chains, &pooled) as f64 + 3.0 * autocorrelation_time;
            (f64::from(stride) * points).ceil() as u32
        });
        Self {
            statistic: key.to_owned(),
            r_hat: r_hat(&late),
            effective_samples,
            needed_sweeps,
            chains,
        }
    }
}

/// How many points the chains from the model's own start take to come within a standard deviation
/// of the `late` values' mean.
fn settling_points(chains: &[Vec<f64>], late: &[f64]) -> usize {
    let center = mean(late);
    let sd = variance(late).sqrt();
    let is_far = |&point: &usize| {
        let values: Vec<f64> =
            chains[..TRACED_CHAINS / 2].iter().map(|chain| chain[point]).collect();
        (mean(&values) - center).abs() > sd
    };
    (0..chains[0].len()).take_while(is_far).count()
}

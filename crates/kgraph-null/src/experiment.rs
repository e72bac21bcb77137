use std::io::Read;
use std::ops::Range;

use kgraph_core::Graph;
use kgraph_io::Network;
use kgraph_io::binary::EnsembleReader;
use rayon::prelude::*;

use crate::diagnostics::check::MixingProbe;
use crate::measurements::{About, FORMAT, ModelRun, Row};
use crate::statistic::Reading;
use crate::{Battery, Control, Error, Measurements, Model, ModelSpec, Sample};

/// Models and statistics that are ready to be run on one network.
pub struct Experiment {
    graph: Graph,
    digest: String,
    models: Vec<Model>,
    battery: Battery,
    observed: Vec<Vec<Reading>>,
    probe: Option<MixingProbe>,
}

impl Experiment {
    /// Checks every model and statistic against the network, and measures the network itself.
    pub fn new(
        network: &Network,
        models: &[ModelSpec],
        statistics: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Self, Error> {
        let models: Vec<Model> =
            models.iter().map(|spec| Model::new(network, spec)).collect::<Result<_, _>>()?;
        for (index, model) in models.iter().enumerate() {
            if models[..index].iter().any(|earlier| earlier.spec() == model.spec()) {
                return Err(Error::Setting(format!(
                    "the model {} is listed twice",
                    model.info.name
                )));
            }
        }
        let battery = Battery::new(network, statistics, control.cancel())?;
        Ok(Self {
            observed: battery.readings(&network.graph, control.cancel())?,
            probe: Some(MixingProbe::new(network, control.cancel())?),
            graph: network.graph.clone(),
            digest: digest(network),
            models,
            battery,
        })
    }

    /// Leaves out the check that the chains ran long enough, which costs a large graph about 16
    /// samples for each model.
    #[must_use]
    pub fn without_mixing_check(self) -> Self {
        Self { probe: None, ..self }
    }

    /// The models, in the order given.
    pub fn models(&self) -> &[Model] {
        &self.models
    }

    /// Draws and measures the samples `indices` of each model, out of a run of `planned`.
    pub fn measure(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
    ) -> Result<Measurements, Error> {
        self.measure_and_visit(seed, planned, indices, control, |_, _| {})
    }

    /// Like [`measure`](Self::measure), but also hands each sample to `visit`, with the position of
    /// its model. That happens on the worker threads, in any order.
    pub fn measure_and_visit(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
        visit: impl Fn(usize, Sample) + Sync,
    ) -> Result<Measurements, Error> {
        if indices.start > indices.end || indices.end > planned {
            return Err(Error::Setting(format!("the samples {indices:?} are not among {planned}")));
        }
        let run = |(position, model): (usize, &Model)| {
            let probe = self.probe.as_ref().filter(|_| MixingProbe::applies(model, planned));
            let row = |sample: Sample| {
                let probes =
                    probe.map(|probe| probe.of_sample(&sample, control.cancel())).transpose()?;
                let values = self.battery.readings(&sample.graph, control.cancel())?;
                let row = Row {
                    log_weight: sample.log_weight,
                    values,
                    probes: probes.unwrap_or_default(),
                };
                visit(position, sample);
                Ok::<_, Error>(row)
            };
            let rows = model.map(seed, indices.clone(), control, row)?;
            let longer_runs =
                probe.map(|probe| probe.of_longer_runs(model, seed, &indices, control.cancel()));
            Ok(ModelRun {
                about: self.about(model),
                rows,
                longer_runs: longer_runs.transpose()?.unwrap_or_default(),
            })
        };
        let runs = self.models.iter().enumerate().map(run).collect::<Result<_, Error>>()?;
        Ok(self.measurements(seed, planned, indices, runs))
    }

    /// Measures a stored ensemble in place of drawing one. `network` is the stored one, to which
    /// the caller may have added attributes.
    pub fn measure_stored<R: Read>(
        network: &Network,
        mut stored: EnsembleReader<R>,
        statistics: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Measurements, Error> {
        if network.graph != stored.network().graph {
            let cause = "the stored samples are of another graph, so no option may change this one";
            return Err(Error::Stored(cause.into()));
        }
        let (seed, spec) = (stored.run().seed, ModelSpec::from(stored.run()));
        let experiment = Self::new(network, &[spec], statistics, control)?;
        let mut rows = Vec::new();
        loop {
            let batch =
                stored.by_ref().take(rayon::current_num_threads()).collect::<Result<Vec<_>, _>>();
            let batch = batch.map_err(|error| Error::Stored(error.to_string()))?;
            if batch.is_empty() {
                break;
            }
            let measured = batch.into_par_iter().map(|sample| {
                let values = experiment.battery.readings(&sample.graph, control.cancel())?;
                control.step();
                Ok(Row { log_weight: sample.log_weight, values, probes: Vec::new() })
            });
            rows.extend(measured.collect::<Result<Vec<_>, Error>>()?);
        }
        let (count, about) = (rows.len() as u64, experiment.about(&experiment.models[0]));
        let runs = vec![ModelRun { about, rows, longer_runs: Vec::new() }];
        Ok(experiment.measurements(seed, count, 0..count, runs))
    }

    fn about(&self, model: &Model) -> About {
        About {
            model: model.info.name.into(),
            method: model.method.name.into(),
            guarantee: model.guarantee(),
            keeps: model.setup.keeps.clone().unwrap_or_else(|| model.info.keeps.into()),
            options: model.options.clone(),
            kept: model.setup.kept.clone(),
            sweeps: model.sweeps(),
            movable_share: model.movable_share(),
            bounds: self.battery.bounds(model, &self.graph).into_iter().collect(),
            notes: model.notes().to_vec(),
            warnings: model.warnings().to_vec(),
        }
    }

    fn measurements(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        runs: Vec<ModelRun>,
    ) -> Measurements {
        Measurements {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            network: self.digest.clone(),
            seed,
            planned,
            indices,
            layouts: self.battery.layouts.clone(),
            observed: self.observed.clone(),
            notes: self.battery.notes(),
            runs,
        }
    }
}

/// FNV-1a over all that a result can depend on. It guards against mix-ups, not against forgery.
fn digest(network: &Network) -> String {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut feed = |word: u32| hash = (hash ^ u64::from(word)).wrapping_mul(0x0100_0000_01b3);
    feed(network.graph.is_directed().into());
    network.graph.edges().iter().flat_map(|&(u, v)| [u, v]).for_each(&mut feed);
    let mut feed_text = |tag: u32, text: &str| {
        [tag].into_iter().chain(text.chars().map(u32::from)).for_each(&mut feed)
    };
    network.nodes.names().for_each(|name| feed_text(u32::MAX, name));
    for name in network.nodes.attribute_names() {
        feed_text(u32::MAX, name);
        network
            .nodes
            .attribute(name)
            .into_iter()
            .flat_map(|column| column.iter())
            .for_each(|(node, text)| feed_text(!node, text));
    }
    format!("{hash:016x}")
}

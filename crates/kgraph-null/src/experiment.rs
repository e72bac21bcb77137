use std::ops::Range;

use kgraph_core::Graph;
use kgraph_io::Network;

use crate::diagnostics::check::MixingProbe;
use crate::measurements::{About, FORMAT, ModelRun, Row};
use crate::model::Kept;
use crate::statistic::{Reading, Subject};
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
            observed: battery.readings(&Subject::new(&network.graph, control.cancel()))?,
            probe: Some(MixingProbe::new(network, control.cancel())?),
            graph: network.graph.clone(),
            digest: digest(network),
            models,
            battery,
        })
    }

    /// Leaves out the check that the chains ran long enough, which takes up to a third of a
    /// default run.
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
                let probe = probe.filter(|_| MixingProbe::wants_sample(sample.index));
                let row = self.row(model, &sample.graph, sample.log_weight, probe, control)?;
                visit(position, sample);
                Ok::<_, Error>(row)
            };
            let longer_runs = || match probe {
                Some(probe) => {
                    let share = (planned, &indices);
                    probe.of_longer_runs(model, &self.graph, seed, share, control.cancel())
                }
                None => Ok(Vec::new()),
            };
            // The long runs are few, so the samples fill the threads that they leave idle.
            let (longer_runs, rows) =
                rayon::join(longer_runs, || model.map(seed, indices.clone(), control, row));
            Ok(ModelRun { about: self.about(model), rows: rows?, longer_runs: longer_runs? })
        };
        let runs = self.models.iter().enumerate().map(run).collect::<Result<_, Error>>()?;
        Ok(self.measurements(seed, planned, indices, runs))
    }

    /// The numbers of one sample.
    pub(crate) fn row(
        &self,
        model: &Model,
        graph: &Graph,
        log_weight: Option<f64>,
        probe: Option<&MixingProbe>,
        control: &Control,
    ) -> Result<Row, Error> {
        // The probes share what the statistics have counted.
        let subject = Subject::new(graph, control.cancel());
        let values = self.battery.readings(&subject)?;
        let probes = probe.map_or(Ok(Vec::new()), |probe| probe.of(&subject))?;
        let edges_vary = !model.setup.kept.contains(&Kept::EdgeCount);
        let edges = edges_vary.then_some(graph.edge_count() as u64);
        Ok(Row { log_weight, edges, values, probes })
    }

    pub(crate) fn about(&self, model: &Model) -> About {
        About {
            model: model.info.name.into(),
            method: model.method.name.into(),
            guarantee: model.guarantee(),
            keeps: model.setup.keeps.clone().unwrap_or_else(|| model.info.keeps.into()),
            options: model.options.clone(),
            kept: model.setup.kept.clone(),
            sweeps: model.sweeps(),
            hub: model.uses_hub(),
            movable_share: model.movable_share(),
            bounds: self.battery.bounds(model, &self.graph).into_iter().collect(),
            notes: model.notes().to_vec(),
            warnings: model.warnings().to_vec(),
        }
    }

    pub(crate) fn measurements(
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
            edges: Some(self.graph.edge_count() as u64),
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

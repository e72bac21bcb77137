use std::ops::Range;

use kgraph_core::Graph;
use kgraph_io::Network;

use crate::diagnostics::check::MixingProbe;
use crate::shard::{ModelRecord, ModelRun, Row};
use crate::statistic::{Axis, Beyond, Measured, Shape, Statistic};
use crate::{
    Battery, Control, Error, Invariant, Measurements, Model, ModelSpec, Remark, Sample, Value,
};

/// Models and statistics that are ready to be run on one network.
pub struct Experiment {
    graph: Graph,
    /// What all its shards begin with.
    heading: Measurements,
    models: Vec<Model>,
    statistics: Battery,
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
        let models = models.iter().map(|spec| Model::new(network, spec));
        Self::of_models(network, models.collect::<Result<_, _>>()?, statistics, control)
    }

    /// Like [`new`](Self::new), from models that were made for `network`. They may be
    /// [your own](Model::custom).
    pub fn of_models(
        network: &Network,
        models: Vec<Model>,
        statistics: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Self, Error> {
        for (index, model) in models.iter().enumerate() {
            if models[..index].iter().any(|earlier| earlier.spec() == model.spec()) {
                return Err(Error::name_taken("model", model.label()));
            }
        }
        let sides = models.iter().find_map(|model| model.sides.as_ref());
        let battery = Battery::with_sides(network, statistics, sides, control.cancel())?;
        let mut heading = Measurements::of(network);
        heading.observed = battery.numbers(&Measured::new(&network.graph, control.cancel()))?;
        heading.remarks = battery.remarks();
        Ok(Self {
            probe: Some(MixingProbe::new(network, control.cancel())?),
            graph: network.graph.clone(),
            heading,
            models,
            statistics: battery,
        })
    }

    /// Adds a statistic of your own. It runs on the worker threads, and is judged together with the
    /// others. `None`, or a number that is not finite, means undefined.
    ///
    /// ```
    /// use kgraph_null::{Control, Experiment, Graph, ModelSpec, Verdict};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let control = Control::default();
    /// let leaders = |graph: &Graph| f64::from(graph.degrees()[0] + graph.degrees()[33]);
    /// let experiment = Experiment::new(&karate, &[ModelSpec::new("gnm")], &["edges"], &control)?
    ///     .with_statistic("leaders", leaders)?;
    /// let findings = experiment.measure(1, 100, 0..100, &control)?.assess(0.05)?;
    /// assert_eq!(findings.results[1].verdict, Verdict::Higher);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_statistic<T: Into<Option<f64>>>(
        self,
        name: &str,
        measure: impl Fn(&Graph) -> T + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let number = move |measured: &Measured<'_>| Ok(vec![Value::real(measure(measured.graph))]);
        self.with_prepared(name, Statistic::new(Shape::Callers, number))
    }

    /// Adds a curve of your own, which is judged as a whole. Its points lie at 0, 1, 2, … along
    /// `axis`, and a graph does not define those past the end of its list.
    pub fn with_curve(
        self,
        name: &str,
        axis: &str,
        measure: impl Fn(&Graph) -> Vec<f64> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let points = move |measured: &Measured<'_>| {
            Ok(measure(measured.graph).into_iter().map(Value::real).collect())
        };
        let steps = Axis::Integers { first: 0, thinned: false };
        self.with_prepared(name, Statistic::curve(steps, axis, Beyond::Undefined, points))
    }

    fn with_prepared(mut self, name: &str, statistic: Statistic) -> Result<Self, Error> {
        self.heading.observed.push(self.statistics.add(name, statistic, &self.graph)?);
        Ok(self)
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
        let mut part = self.part(seed, planned, indices.clone())?;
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
        part.runs = self.models.iter().enumerate().map(run).collect::<Result<_, Error>>()?;
        Ok(part)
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
        let measured = Measured::new(graph, control.cancel());
        let values = self.statistics.numbers(&measured)?;
        let probes = probe.map_or(Ok(Vec::new()), |probe| probe.of(model, &measured))?;
        let edges_vary = !model.kept().keeps(&Invariant::EdgeCount);
        let edges = edges_vary.then_some(graph.edge_count() as u64);
        Ok(Row { log_weight, edges, values, probes })
    }

    pub(crate) fn about(&self, model: &Model) -> ModelRecord {
        let mut about = ModelRecord::of(model);
        about.bounds.extend(self.statistics.bounds(model, &self.graph));
        about.remarks.extend(self.doubt_about(model));
        about
    }

    /// The model's warning about statistics that it changes slowly, if one of them is measured.
    fn doubt_about(&self, model: &Model) -> Option<Remark> {
        let slow = model.setup.slow_statistics.as_ref()?;
        let mut names =
            self.statistics.layouts.iter().filter_map(|layout| layout.name.split(':').next());
        names
            .any(|name| slow.names.contains(&name))
            .then(|| Remark::warning("slow-statistics", slow.warning))
    }

    /// A shard that lacks only the models' runs.
    pub(crate) fn part(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
    ) -> Result<Measurements, Error> {
        let mut part = self.heading.part(seed, planned, indices)?;
        part.layouts.clone_from(&self.statistics.layouts);
        Ok(part)
    }
}

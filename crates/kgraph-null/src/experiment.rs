use std::ops::Range;
use std::time::Duration;

use kgraph_core::Graph;
use kgraph_io::Network;
use kgraph_mcmc::TreeShape;
use rayon::prelude::*;

use crate::battery::SidesInUse;
use crate::cost::{self, Cost};
use crate::draws::{Draws, Forking};
use crate::findings::{USUAL_LEVEL, samples_for_tests};
use crate::recorder::Recorder;
use crate::shard::{ModelRecord, ModelRun, Row};
use crate::statistic::{Axis, Beyond, Measured, Shape, Statistic, StatisticLayout};
use crate::{Battery, Control, Error, Measurements, Model, ModelSpec, Remark, Sample, Value};

/// Models and statistics that are ready to be run on one network.
pub struct Experiment {
    /// What all its shards begin with.
    heading: Measurements,
    models: Vec<Model>,
    statistics: Battery,
    recorder: Recorder,
}

impl Experiment {
    /// Checks every model and statistic against the network, and measures the network itself.
    pub fn new(
        network: &Network,
        models: &[ModelSpec],
        statistics: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Self, Error> {
        let models =
            models.iter().map(|spec| Model::unless_cancelled(network, spec, control.cancel()));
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
        let sides = SidesInUse::by(&models);
        let battery = Battery::with_sides(network, statistics, sides, control.cancel())?;
        let mut heading = Measurements::of(network);
        heading.observed = battery.numbers(&Measured::new(&network.graph, control.cancel()))?;
        heading.remarks = battery.remarks();
        Ok(Self {
            recorder: Recorder::new(network, battery.cost, control.cancel())?,
            heading,
            models,
            statistics: battery,
        })
    }

    /// Adds a statistic of your own. It runs on the worker threads, and is judged together with the
    /// others. `None`, or a number that is not finite, means undefined.
    ///
    /// It sees a shuffle of the labels as a [graph whose nodes have moved](Sample::relabelled_graph),
    /// so it can hold the labels of the observed nodes.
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
        let number = move |measured: &Measured<'_>| {
            Ok(vec![Value::real(measure(&measured.relabelled_graph()))])
        };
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
            Ok(measure(&measured.relabelled_graph()).into_iter().map(Value::real).collect())
        };
        let steps = Axis::Integers { first: 0, thinned: false };
        self.with_prepared(name, Statistic::curve(steps, axis, Beyond::Undefined, points))
    }

    fn with_prepared(mut self, name: &str, statistic: Statistic) -> Result<Self, Error> {
        self.heading.observed.push(self.statistics.add(name, statistic, &self.recorder.network)?);
        Ok(self)
    }

    /// Leaves out the check that the chains ran long enough, which takes about a fifth of a
    /// default run.
    #[must_use]
    pub fn without_mixing_check(mut self) -> Self {
        self.recorder.skip_mixing_check();
        self
    }

    /// Draws the samples of slow chains as the leaves of a [tree](kgraph_mcmc::Tree), which is
    /// several times as fast. P-values stay exact. A model whose `sweeps` were given is left alone.
    ///
    /// Such samples are not those of [`Model::sample`], and they depend on how many are planned.
    /// Some [extra leaves](crate::Forks::extra_leaves) follow the last, with the next indices.
    #[must_use]
    pub fn with_forks(mut self) -> Self {
        self.recorder.forking = Forking::WhereFaster;
        self
    }

    /// Like [`with_forks`](Self::with_forks), with one shape for every model that uses a hub.
    #[must_use]
    pub fn with_forks_of(mut self, shape: TreeShape) -> Self {
        self.recorder.forking = Forking::Always(shape);
        self
    }

    /// The models, in the order given.
    pub fn models(&self) -> &[Model] {
        &self.models
    }

    /// The number of samples to draw if the user names none. It is `usual`, or more if the
    /// correction for many tests needs that and they take only seconds. It is fewer, but at least
    /// 200, if the statistics would take minutes.
    pub fn default_samples(&self, usual: u64) -> u64 {
        const FOR_MORE_SAMPLES: Cost = 12.0 * cost::SECOND;
        const FOR_STATISTICS: Cost = 120.0 * cost::SECOND;
        const LEAST: u64 = 200;
        const ROUND: u64 = 100;
        let affordable = |budget: Cost, each: Cost| (budget / each.max(1.0)) as u64 / ROUND * ROUND;

        let singles = self.statistics.layouts.iter().filter(|layout| !layout.is_series());
        let tests: usize = singles.map(StatisticLayout::single_count).sum();
        let wanted = samples_for_tests(tests as f64, USUAL_LEVEL).next_multiple_of(ROUND);
        let measuring =
            self.models.iter().map(|model| self.recorder.measuring(model)).sum::<Cost>();
        let drawing: Cost =
            self.models.iter().map(|model| Draws::separate(model, 0).graph_cost()).sum();
        let more = wanted.min(affordable(FOR_MORE_SAMPLES, drawing + measuring));
        let fewer = affordable(FOR_STATISTICS, measuring).max(LEAST);
        usual.min(fewer).max(more)
    }

    /// About how long one thread takes to [`measure`](Self::measure) these samples, without your
    /// own statistics. It is worked out from the sizes, and may be off by a factor of three.
    #[doc(hidden)]
    pub fn expected_time(&self, planned: u64, indices: Range<u64>) -> Duration {
        let costs = self.models.iter().map(|model| self.recorder.cost(model, planned, &indices));
        cost::as_duration(costs.sum())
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
    #[doc(hidden)]
    pub fn measure_and_visit(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
        visit: impl Fn(usize, Sample) + Sync,
    ) -> Result<Measurements, Error> {
        let mut part = self.part(seed, planned, indices.clone())?;
        let run_of = |(position, model): (usize, &Model)| {
            let draws = self.recorder.draws(model, seed, planned);
            let drawn = draws.with_extra_leaves(indices.clone());
            let measure = |measured: &Measured<'_>, _| {
                self.statistics.numbers_beside(measured, &self.heading.observed)
            };
            let visit = |sample| visit(position, sample);
            let run = self.recorder.run(&draws, (&part, drawn), control, measure, visit)?;
            Ok(ModelRun { about: ModelRecord { forks: draws.forks(), ..self.about(model) }, ..run })
        };
        // While one model runs to its hub, the other threads draw from the other models.
        let runs = self.models.par_iter().enumerate().with_max_len(1).map(run_of);
        part.runs = runs.collect::<Result<_, Error>>()?;
        Ok(part)
    }

    /// The numbers of a sample that was drawn elsewhere.
    pub(crate) fn row(
        &self,
        model: &Model,
        sample: &Sample,
        control: &Control,
    ) -> Result<Row, Error> {
        let measured = Measured::of_sample(sample, control.cancel());
        let values = self.statistics.numbers_beside(&measured, &self.heading.observed)?;
        Ok(self.recorder.row(model, sample, values))
    }

    pub(crate) fn about(&self, model: &Model) -> ModelRecord {
        let mut about = ModelRecord::of(model);
        about.bounds.extend(self.statistics.bounds(model, &self.recorder.network));
        about.remarks.extend(self.doubt_about(model));
        about.remarks.extend(self.statistics.warning_on_members(model));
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

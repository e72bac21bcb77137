//! Resolving every default of a test, once.

use std::sync::Arc;

use kgraph_io::prepare::NamedSet;
use kgraph_null::survey::{NODE_STATISTICS, Survey};
use kgraph_null::{
    Control, Experiment, Measurements, Model, ModelSpec, Preset, Scope, seed_for_network,
    side_attribute,
};

use super::{NodeSets, Test};
use crate::error::require;
use crate::job::{Job, SETTING_UP};
use crate::{Error, Host, Input, Observed, Verdicts};

/// The usual question of a node or a pair is whether degrees account for it.
const MODEL_FOR_EACH: &str = "config";

/// A test that is ready to run, here or in parts elsewhere.
///
/// ```
/// let input = kgraph::Input::path("example:florentine");
/// let mut remarks = Vec::new();
/// let plan = kgraph::Test::default().plan(&input, &mut remarks)?;
/// assert_eq!(plan.samples(), 1000);
///
/// // Another process would get the request and the input, and return its part.
/// let elsewhere = plan.request().plan(&input, &mut Vec::new())?;
/// let late = elsewhere.measure(500..1000, &mut Vec::new())?;
/// let early = plan.measure(0..500, &mut remarks)?;
/// let verdicts = plan.assess(vec![late, early], &mut remarks)?;
/// assert_eq!(verdicts.text(), plan.run(&mut remarks)?.text());
/// # Ok::<(), kgraph::Error>(())
/// ```
pub struct Plan {
    pub(super) request: Test,
    pub(super) observed: Observed,
    pub(super) source: SampleSource,
    pub(super) seed: u64,
    samples: u64,
}

#[derive(Clone)]
pub(super) enum SampleSource {
    /// The samples that came with the network.
    Stored,
    Network(Arc<Experiment>),
    Each(Arc<Survey>),
}

impl SampleSource {
    pub(super) fn models(&self) -> &[Model] {
        match self {
            Self::Stored => &[],
            Self::Network(experiment) => experiment.models(),
            Self::Each(survey) => std::slice::from_ref(survey.model()),
        }
    }
}

impl Test {
    /// Reads the input, chooses all that was left unset, and checks it against the network.
    pub fn plan(&self, input: &Input, host: &mut dyn Host) -> Result<Plan, Error> {
        self.require_consistent()?;
        let mut observed = input.load_for(&self.sampling.models, &self.statistics, host)?;
        let mut job = Job::new(host, self.sampling.threads)?;
        let mut request = Self { sampling: self.sampling.of(&observed), ..self.clone() };
        let uses_stored = self.scope == Scope::Network && self.sampling.models.is_empty();
        let stored_run = observed.run.clone().filter(|_| uses_stored);
        if let Some(key) = request.network_key.take() {
            let own_seed = |seed| seed_for_network(seed, &observed.network, &key);
            request.sampling.seed =
                self.sampling.seed.filter(|_| stored_run.is_none()).map(own_seed);
        }
        for own in request.own_statistics.iter_mut().filter(|own| own.observed.is_none()) {
            let values = job.host.measure(&own.name, &observed.network.graph);
            own.observed = Some(values.map_err(Error::Host)?);
        }

        if let Some(run) = stored_run {
            let sampling = &request.sampling;
            require(
                sampling.says_nothing_of_models() && sampling.samples.or(sampling.seed).is_none(),
                "conflicting-settings",
                "the stored ensemble has its own model, seed and number of samples; name a ‹model› \
                 to draw new ones",
            )?;
            let preset = request.preset(&observed);
            request.default_to(observed.default_statistics(preset.statistics));
            let source = SampleSource::Stored;
            return Ok(Plan {
                request,
                observed,
                source,
                seed: run.seed,
                samples: run.sample_count,
            });
        }
        if observed.run.is_some() {
            let note = match self.scope {
                Scope::Network => {
                    "new samples are drawn, since ‹model› is given; leave it out to use the stored ones"
                }
                _ => "new samples are drawn; the stored ones are not used",
            };
            job.note("stored-samples-unused", note);
        }

        let mut remarks = Vec::new();
        let mut find = |sets: &mut Option<NodeSets>, called| {
            sets.as_mut().map(|sets| sets.find(called, &mut observed, &mut remarks)).transpose()
        };
        let sets = find(&mut request.sets, "the sets")?;
        let to = find(&mut request.to, "the second sets")?;
        job.tell(&remarks);

        let shared = observed.clone();
        job.begin(SETTING_UP);
        let (mut request, source, usual_samples) = job.work(move |control| {
            let (source, samples) = match request.scope {
                Scope::Network => request.set_up_experiment(&shared, control)?,
                Scope::Sets => {
                    let sets = sets.unwrap_or_default();
                    request.set_up_sets(&shared, (&sets, to.as_deref()), control)?
                }
                _ => request.set_up_survey(&shared, control)?,
            };
            Ok((request, source, samples))
        })?;
        job.tell_of_models(source.models());
        job.tell(&observed.notes_on_unused(source.models()));
        let samples = *request.sampling.samples.get_or_insert(usual_samples);
        let seed = job.seed(request.sampling.seed);
        request.sampling.seed = Some(seed);
        Ok(Plan { request, observed, source, seed, samples })
    }

    pub(crate) fn require_consistent(&self) -> Result<(), Error> {
        self.assessment.require_suits(self.scope)?;
        require(
            self.sampling.samples != Some(0),
            "invalid-option",
            "‹samples› must be at least 1",
        )?;
        let is_of_pairs = self.scope == Scope::Pairs;
        require(self.side.is_none() || is_of_pairs, "wrong-scope", "‹side› is only for pairs")?;
        if self.scope == Scope::Sets {
            require(self.sets.is_some(), "needs-setting", "say which ‹sets› to test")?;
            let message = "sets are tested by the built-in statistics alone";
            require(self.own_statistics.is_empty(), "wrong-scope", message)?;
        } else {
            let has_sets = self.sets.is_some() || self.to.is_some();
            require(!has_sets, "wrong-scope", "‹sets› and ‹to› are only for a test of sets")?;
        }
        let count = self.statistics.len() + self.own_statistics.len();
        let (is_sound, message) = match self.scope {
            Scope::Nodes => (count <= 1, "nodes are tested by one statistic at a time"),
            Scope::Sets => (count <= 1, "sets are tested by one statistic at a time"),
            Scope::Pairs => (count == 0, "pairs are always tested by their shared partners"),
            _ => (true, ""),
        };
        require(is_sound, "wrong-scope", message)
    }

    pub(crate) fn preset(&self, observed: &Observed) -> Preset {
        let preset = if self.thorough { Preset::for_report_with } else { Preset::for_test_with };
        preset(&observed.network, &self.sampling.options)
    }

    pub(crate) fn default_to(&mut self, statistics: Vec<String>) {
        if self.statistics.is_empty() && self.own_statistics.is_empty() {
            self.statistics = statistics;
        }
    }

    /// Fills in the models and statistics. Also returns the usual number of samples.
    fn set_up_experiment(
        &mut self,
        observed: &Observed,
        control: &Control,
    ) -> Result<(SampleSource, u64), Error> {
        let preset = self.preset(observed);
        self.default_to(observed.default_statistics(preset.statistics.clone()));
        // The sides are labels too, but no shuffle moves them.
        let sides = side_attribute(&observed.network).filter(|_| observed.is_two_mode());
        let mut movable = self.statistics.clone();
        movable.retain(|name| name.rsplit_once(':').is_none_or(|(_, last)| Some(last) != sides));
        let preset = preset.suiting(&movable, &self.sampling.options);
        self.sampling = self.sampling.clone().or_models(&preset.models);
        let specs: Vec<ModelSpec> = self.sampling.specs()?;
        let mut experiment =
            Experiment::new(&observed.network, &specs, &self.statistics, control)?.with_forks();
        if self.skip_mixing_check {
            experiment = experiment.without_mixing_check();
        }
        // Nothing says what the host's own statistics cost.
        let may_grow = self.own_statistics.is_empty();
        let usual = preset.samples_for(experiment.models());
        let samples = if may_grow { experiment.default_samples(usual) } else { usual };
        Ok((SampleSource::Network(Arc::new(experiment)), samples))
    }

    fn set_up_survey(
        &mut self,
        observed: &Observed,
        control: &Control,
    ) -> Result<(SampleSource, u64), Error> {
        let network = &observed.network;
        let for_pairs = observed.model_for_given_pairs(&self.sampling.options);
        let usual = for_pairs.unwrap_or_else(|| MODEL_FOR_EACH.into());
        self.sampling = self.sampling.clone().or_models(&[usual]);
        let model =
            Model::unless_cancelled(network, &self.sampling.only_spec()?, control.cancel())?;
        let survey = if self.scope == Scope::Pairs {
            Survey::of_pairs(network, model, self.side, control)?
        } else if let Some(own) = self.own_statistics.first() {
            Survey::of_values(network, model, &own.name, &with_nan(own.observed.iter().flatten()))?
        } else {
            self.default_to(vec![NODE_STATISTICS[0].into()]);
            Survey::of_nodes(network, model, &self.statistics[0], control)?
        };
        Ok(self.source_of(survey))
    }

    fn set_up_sets(
        &mut self,
        observed: &Observed,
        (sets, to): (&[NamedSet], Option<&[NamedSet]>),
        control: &Control,
    ) -> Result<(SampleSource, u64), Error> {
        let network = &observed.network;
        let usual = Preset::model_for_sets(&self.sampling.options);
        self.sampling = self.sampling.clone().or_models(&[usual]);
        self.default_to(vec![if to.is_some() { "proximity" } else { "set-component" }.into()]);
        let model =
            Model::unless_cancelled(network, &self.sampling.only_spec()?, control.cancel())?;
        Ok(self.source_of(Survey::of_sets(network, model, &self.statistics[0], sets, to, control)?))
    }

    /// Also returns the usual number of samples.
    fn source_of(&self, survey: Survey) -> (SampleSource, u64) {
        let mut survey = survey.with_forks();
        if self.skip_mixing_check {
            survey = survey.without_mixing_check();
        }
        let samples = survey.default_samples();
        (SampleSource::Each(Arc::new(survey)), samples)
    }
}

/// Values with NaN for undefined.
pub(super) fn with_nan<'a>(values: impl IntoIterator<Item = &'a Option<f64>>) -> Vec<f64> {
    values.into_iter().map(|value| value.unwrap_or(f64::NAN)).collect()
}

impl Plan {
    /// The request with every default filled in. On the same input it gives the same results anywhere.
    pub fn request(&self) -> &Test {
        &self.request
    }

    /// The network that is tested.
    pub fn observed(&self) -> &Observed {
        &self.observed
    }

    /// How many samples each model has.
    pub fn samples(&self) -> u64 {
        self.samples
    }

    /// Whether the samples came with the network, and so are not drawn.
    pub(crate) fn uses_stored_samples(&self) -> bool {
        matches!(self.source, SampleSource::Stored)
    }

    /// Measures all the samples, and judges them.
    pub fn run(&self, host: &mut dyn Host) -> Result<Verdicts, Error> {
        self.assess(vec![self.measure(0..self.samples, host)?], host)
    }

    /// Joins what [`measure`](Self::measure) gave for all the samples, in any order, and judges it.
    pub fn assess(&self, parts: Vec<Measurements>, host: &mut dyn Host) -> Result<Verdicts, Error> {
        let named = (1..).zip(parts).map(|(number, part)| (format!("part {number}"), part));
        let assessment = &self.request.assessment;
        let mut verdicts = assessment.judge(named.collect(), self.source.models(), host)?;
        verdicts.models = self.source.models().to_vec();
        Ok(verdicts.about(self.observed.clone(), self.uses_stored_samples()))
    }
}

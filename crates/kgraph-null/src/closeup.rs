//! What a report shows beside the verdicts.

use kgraph_core::Graph;
use kgraph_io::Network;
use rayon::prelude::*;

use crate::draws::{Draws, Forking};
use crate::error::require_count;
use crate::survey::{Ranking, Survey};
use crate::{Control, Error, Findings, MODELS, Model, ModelSpec, ModelSummary, Side};

const LISTED: usize = 10;
/// A side with more nodes has too many pairs for a quick look.
const MOST_PAIRED: usize = 1000;
/// The survey draws at most this many samples for each of the test's.
const SURVEY_FACTOR: u64 = 5;

/// A network with one sample of each model, and its most surprising nodes or pairs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Closeup<'a> {
    /// The observed network.
    pub network: &'a Network,
    /// For each node of a two-mode network, whether it is a row.
    pub is_row: Option<Vec<bool>>,
    /// The label of each built-in model, with its first sample. In a shuffle of the labels, the nodes
    /// have moved with them.
    pub samples: Vec<(String, Graph)>,
    /// The pairs of a two-mode network, or the nodes of any other by their clustering.
    pub ranking: Option<Ranking>,
}

impl<'a> Closeup<'a> {
    /// Draws from the models of `findings` again, with their seed.
    ///
    /// ```
    /// use kgraph_null::{Closeup, Control, Experiment, ModelSpec};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let control = Control::default();
    /// let experiment = Experiment::new(&karate, &[ModelSpec::new("config")], &["edges"], &control)?;
    /// let findings = experiment.measure(1, 20, 0..20, &control)?.assess(0.05)?;
    /// let closeup = Closeup::of(&karate, &findings, &control)?;
    /// assert_eq!(closeup.samples[0].1.degrees(), karate.graph.degrees());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(network: &'a Network, findings: &Findings, control: &Control) -> Result<Self, Error> {
        let mut models = Vec::new();
        for spec in findings.models.iter().filter_map(spec_of) {
            models.push(Model::unless_cancelled(network, &spec, control.cancel())?);
        }
        let built_in = findings.models.iter().filter(|summary| spec_of(summary).is_some());
        Self::drawn(network, findings, built_in.zip(&models).collect(), control)
    }

    /// The same, from the `models` that gave the findings. That spares their trials and their runs
    /// to the hub.
    #[doc(hidden)]
    pub fn of_models(
        network: &'a Network,
        findings: &Findings,
        models: &[Model],
        control: &Control,
    ) -> Result<Self, Error> {
        require_count("the findings", findings.models.len(), models.len(), "models")?;
        Self::drawn(network, findings, findings.models.iter().zip(models).collect(), control)
    }

    fn drawn(
        network: &'a Network,
        findings: &Findings,
        models: Vec<(&ModelSummary, &Model)>,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut closeup = Self::of_stored(network, findings, None);
        if let Some((_, model)) = models.last() {
            closeup.is_row = model.network_sides.as_ref().map(|sides| is_row(&sides.colors()));
        }
        let first_sample = |&(summary, model): &(&ModelSummary, &Model)| {
            let draws = Draws::new(model, findings.seed, summary.samples.max(1), forking(summary));
            let first = draws
                .map(0..1, &control.unreported(), |sample| Ok(Some(sample.relabelled_graph())));
            first.map(|mut graphs| (summary.label.clone(), graphs.remove(0)))
        };
        let ranking = || {
            // The usual question of a node is whether its degree accounts for it.
            let unweighted = models
                .iter()
                .filter(|(_, model)| !model.is_weighted() && !model.kept().moves_labels());
            let chosen = unweighted.min_by_key(|(_, model)| model.name != "config");
            let Some(&(summary, model)) = chosen else { return Ok(None) };
            let Some(survey) = closeup.survey(model.clone(), control)? else { return Ok(None) };
            // The test has checked this model's runs already.
            let survey = survey.with_forks().without_mixing_check();
            let count = survey.default_samples().min(SURVEY_FACTOR * summary.samples);
            let tally = survey.tally(findings.seed, count, 0..count, control)?;
            tally.assess(findings.alpha, LISTED).map(Some)
        };
        let samples = || models.par_iter().map(first_sample).collect::<Result<_, Error>>();
        let (samples, ranking) = rayon::join(samples, ranking);
        closeup.samples = samples?;
        closeup.ranking = ranking?.filter(|found| found.tested > 0);
        Ok(closeup)
    }

    /// For findings on stored samples, with the `first` of those. Nothing is drawn, so nothing is
    /// ranked.
    #[doc(hidden)]
    pub fn of_stored(network: &'a Network, findings: &Findings, first: Option<Graph>) -> Self {
        let labels = findings.models.iter().map(|model| model.label.clone());
        let samples = labels.zip(first).collect();
        let is_row = crate::sides::Sides::marked(network).map(|(_, sides)| is_row(&sides.colors()));
        Self { network, is_row, samples, ranking: None }
    }

    fn survey(&self, model: Model, control: &Control) -> Result<Option<Survey>, Error> {
        let Some(is_row) = &self.is_row else {
            let has_weights = self.network.graph.edge_weights().is_some();
            let statistic = if has_weights { "weighted-clustering" } else { "clustering" };
            return Survey::of_nodes(self.network, model, statistic, control).map(Some);
        };
        let rows = is_row.iter().filter(|&&is_row| is_row).count();
        let sides = [(Side::Rows, rows), (Side::Columns, is_row.len() - rows)];
        let small = sides.into_iter().find(|&(_, size)| size <= MOST_PAIRED);
        small
            .map(|(side, _)| Survey::of_pairs(self.network, model, Some(side), control))
            .transpose()
    }
}

fn forking(summary: &ModelSummary) -> Forking {
    if summary.forks.is_some() { Forking::WhereFaster } else { Forking::Never }
}

fn is_row(sides: &[u32]) -> Vec<bool> {
    sides.iter().map(|&side| side == 0).collect()
}

/// `None` for a model of the caller's own.
fn spec_of(summary: &ModelSummary) -> Option<ModelSpec> {
    MODELS.iter().find(|info| info.name == summary.model)?.method(&summary.method).ok()?;
    // A label that sets options is a whole name, which the ranking should show too.
    let is_whole_name = ModelSpec::new(&summary.label).name == summary.model;
    let mut spec = ModelSpec::new(if is_whole_name { &summary.label } else { &summary.model });
    spec.method = Some(summary.method.clone());
    spec.options.clone_from(&summary.options);
    Some(spec)
}

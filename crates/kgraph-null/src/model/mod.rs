//! The one interface of all null models.

mod classes;
mod custom;
mod dealing;
mod name;
mod remarks;
mod spec;
mod starts;

use std::sync::Arc;

use kgraph_core::Cancel;
use kgraph_io::{Network, TO_ATTRIBUTE};
use kgraph_mcmc::{RunLength, Sampler};

use crate::edge_weights::require_edge_weights;
use crate::method::{Engine, FarStart, Request, Settings, Setup, Shuffler};
use crate::sides::Sides;
use crate::{Error, Guarantee, Invariant, Kept, Options, Remark, Sample, Severity, streams};
pub(crate) use remarks::little_change;
pub use spec::ModelSpec;
use starts::Starts;

/// A null model that is ready to draw graphs like one network.
///
/// ```
/// use kgraph_null::{Model, ModelSpec};
///
/// let karate = kgraph_io::examples::load("karate")?.network;
/// let model = Model::new(&karate, &ModelSpec::new("nest").with("depth", 2))?;
/// let sample = model.sample(1, 0, &kgraph_core::Cancel::new())?;
/// assert_eq!(sample.graph.degrees(), karate.graph.degrees());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) method: String,
    /// What the method promises in general.
    promise: Guarantee,
    /// The name as it was written, if that sets options.
    pub(crate) whole_name: Option<String>,
    kept: Kept,
    /// What else this network leaves the samples no room to change.
    pub(crate) forced: Option<Invariant>,
    /// The messages of the setup's remarks.
    notes: Vec<String>,
    warnings: Vec<String>,
    pub(crate) options: Options,
    pub(crate) length: RunLength,
    pub(crate) setup: Setup,
    /// Nodes and edges of the observed graph, as a measure of a sample's memory. A shuffle of the
    /// labels shares the edges, so only the nodes count.
    pub(crate) size: usize,
    node_count: usize,
    /// The sides that samples keep, if any.
    pub(crate) sides: Option<Sides>,
    /// The network's sides, even if samples do not keep them.
    pub(crate) network_sides: Option<Sides>,
    /// Present if samples start from a hub. Clones of the model share it.
    pub(crate) starts: Option<Arc<Starts>>,
    /// Whether there is a set that distances go to, which a shuffle of the labels draws by itself.
    pub(crate) has_to_set: bool,
}

/// What a registry entry, or the caller, says about a model and its method.
struct Description<'a> {
    name: &'a str,
    method: &'a str,
    promise: Guarantee,
    whole_name: Option<String>,
    kept: Kept,
    keeps_sides: bool,
    options: Options,
}

impl Model {
    /// Checks the settings against the network and prepares the sampler.
    pub fn new(network: &Network, spec: &ModelSpec) -> Result<Self, Error> {
        Self::unless_cancelled(network, spec, &Cancel::new())
    }

    /// [`new`](Self::new) for a large network, on which a chain's trial run takes a while.
    pub fn unless_cancelled(
        network: &Network,
        spec: &ModelSpec,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        cancel.check()?;
        let info = spec.info()?;
        spec.require_distinct_keys()?;
        let asked = spec.method.as_deref().map(|name| info.method(name)).transpose()?;
        if let Some(option) = spec.options.keys().find(|option| !info.takes(option)) {
            return Err(spec::misplaced_in(&[info], option));
        }
        if network.graph.is_directed() && !info.directed {
            return Err(Error::NeedsUndirected { model: info.name.into() });
        }
        if info.needs_edge_weights {
            require_edge_weights(&network.graph, &format!("the {} model", info.name))?;
        }
        let settings = Settings::parse(&spec.options)?;
        let sides = Sides::to_keep(network, &settings.sides)?;
        let request =
            Request { network, settings: &settings, options: &spec.options, sides: sides.as_ref() };
        let substitute =
            info.substitute.map_or(Ok(None), |substitute| substitute(&request, asked))?;
        let method = substitute.or(asked).unwrap_or(&info.methods[0]);
        let mut setup = (method.build)(&request)?;
        if let Engine::Chain { sampler, .. } = &setup.engine {
            sampler.run_trials(cancel)?;
        }
        setup.remarks.extend(spec.notes_on_unused());
        if let Some(asked) = asked.filter(|asked| asked.name != method.name) {
            let note = format!(
                "these options need the method {}, so {} is not used",
                method.name, asked.name
            );
            setup.remarks.push(Remark::note("unused-method", note));
        }
        let description = Description {
            name: info.name,
            method: method.name,
            promise: method.guarantee,
            whole_name: spec.name_with_keys(),
            kept: info.kept(),
            keeps_sides: info.keeps_sides,
            options: spec.options.clone(),
        };
        Ok(Self::assemble(description, setup, &request))
    }

    fn assemble(description: Description<'_>, mut setup: Setup, request: &Request<'_>) -> Self {
        let graph = &request.network.graph;
        let shares_edges = matches!(setup.engine, Engine::Labels(_));
        let mut model = Self {
            name: description.name.into(),
            method: description.method.into(),
            promise: description.promise,
            whole_name: description.whole_name,
            kept: setup.kept.take().unwrap_or(description.kept),
            forced: None,
            notes: Vec::new(),
            warnings: Vec::new(),
            options: description.options,
            length: request.settings.length,
            setup,
            size: graph.node_count() + if shares_edges { 0 } else { graph.edge_count() },
            node_count: graph.node_count(),
            sides: request.sides.filter(|_| description.keeps_sides).cloned(),
            network_sides: request.sides.cloned(),
            starts: None,
            has_to_set: request.network.nodes.attribute(TO_ATTRIBUTE).is_some(),
        };
        if request.settings.through_hub && model.depends_on_observed_edges() {
            model.starts = Some(Arc::default());
        }
        model.add_remarks(request);
        model.notes = Remark::messages(model.remarks(), Severity::Note);
        model.warnings = Remark::messages(model.remarks(), Severity::Warning);
        model
    }

    fn depends_on_observed_edges(&self) -> bool {
        match self.setup.engine {
            // Diagnostics take the observed graph as the far start of a chain that starts
            // elsewhere.
            Engine::Chain { far_start: FarStart::Observed, .. } => false,
            Engine::Direct(_) | Engine::Labels(_) => false,
            Engine::Chain { .. } => self.guarantee() == Guarantee::UniformInTheLimit,
        }
    }

    /// Whether samples start from a hub, so that a network of the model gets valid p-values at any
    /// run length (Besag and Clifford 1989). The option `hub`, set to `false`, starts them from the
    /// observed graph.
    #[doc(hidden)]
    pub fn uses_hub(&self) -> bool {
        self.starts.is_some()
    }

    /// The model's sampler at the hub of `seed`, if it uses one.
    pub(crate) fn at_hub(&self, seed: u64, cancel: &Cancel) -> Result<Option<Arc<Sampler>>, Error> {
        let Some((starts, sampler)) = self.starts.as_ref().zip(self.sampler()) else {
            return Ok(None);
        };
        let find = || sampler.at_hub(self.length, &mut streams::of_hub(seed), cancel);
        Ok(Some(starts.hub.get(seed, find)?))
    }

    /// Sample `index` of `seed`, drawn on the calling thread.
    ///
    /// The first call with a new seed also finds its hub, which costs as much as a sample.
    pub fn sample(&self, seed: u64, index: u64, cancel: &Cancel) -> Result<Sample, Error> {
        self.draw(seed, index, false, cancel)
    }

    pub(crate) fn draw(
        &self,
        seed: u64,
        index: u64,
        in_parallel: bool,
        cancel: &Cancel,
    ) -> Result<Sample, Error> {
        cancel.check()?;
        let stream = &mut streams::of_sample(seed, index);
        let hub = self.at_hub(seed, cancel)?;
        let (graph, log_weight) = match &self.setup.engine {
            Engine::Direct(draw) => draw(stream, cancel)?,
            Engine::Labels(shuffler) => {
                let shuffle = shuffler.draw(stream, self.has_to_set);
                return Ok(Sample::of_labels(index, shuffler.graph.clone(), shuffle));
            }
            Engine::Chain { sampler, .. } => {
                let sampler = hub.as_deref().unwrap_or(sampler);
                let run = if in_parallel { Sampler::sample_in_parallel } else { Sampler::sample };
                (run(sampler, self.length, stream, cancel)?, None)
            }
        };
        Ok(Sample::new(index, self.setup.weights.put_on(graph, stream), log_weight))
    }

    /// The model, method and options that were settled on.
    pub fn spec(&self) -> ModelSpec {
        ModelSpec::of(self.name.clone(), Some(self.method.clone()), self.options.clone())
    }

    /// What an ensemble of `samples` of its graphs stores about them.
    pub fn run(&self, seed: u64, samples: u64) -> kgraph_io::binary::Run {
        let mut run = kgraph_io::binary::Run::new(self.label(), &self.method, seed, samples);
        run.settings.clone_from(&self.options);
        run.shuffles_labels = self.kept.moves_labels();
        run
    }

    /// What the method promises for this network. Some chains are exact on simple inputs.
    pub fn guarantee(&self) -> Guarantee {
        let needs_no_chain =
            self.sampler().is_some_and(|sampler| sampler.sweeps(RunLength::Default) == 0);
        match self.promise {
            Guarantee::UniformInTheLimit if needs_no_chain => Guarantee::Exact,
            general => general,
        }
    }

    /// Whether samples come with weights, without which they are biased.
    pub fn is_weighted(&self) -> bool {
        self.promise == Guarantee::Weighted
    }

    /// The longest run that a part of the graph gets, if the method is a chain.
    pub fn sweeps(&self) -> Option<u32> {
        self.sampler().map(|sampler| sampler.sweeps(self.length)).filter(|&sweeps| sweeps > 0)
    }

    /// The share of the edges that the model does not force, where the method knows it.
    pub fn movable_share(&self) -> Option<f64> {
        self.sampler().map(Sampler::movable_share)
    }

    /// What its samples keep, with this network's sides and edge weights.
    pub fn kept(&self) -> &Kept {
        &self.kept
    }

    /// What results call it: its name, with any options that were written as part of that.
    pub fn label(&self) -> &str {
        self.whole_name.as_deref().unwrap_or(&self.name)
    }

    /// Its notes and warnings, with their codes.
    pub fn remarks(&self) -> &[Remark] {
        &self.setup.remarks
    }

    /// What the user should know about how the model was set up.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Why the samples may not mean what the user expects.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Its chain, if the method has one. Weights that the model deals are not on its states.
    pub fn sampler(&self) -> Option<&Sampler> {
        match &self.setup.engine {
            Engine::Chain { sampler, .. } => Some(sampler),
            Engine::Direct(_) | Engine::Labels(_) => None,
        }
    }

    pub(crate) fn shuffler(&self) -> Option<&Shuffler> {
        match &self.setup.engine {
            Engine::Labels(shuffler) => Some(shuffler),
            _ => None,
        }
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Model").field(&self.spec()).finish()
    }
}

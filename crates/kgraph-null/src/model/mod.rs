//! The one interface of all null models.

mod hub;
mod info;
mod remarks;
mod setup;
pub(crate) mod spec;

use std::sync::Arc;

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Network;
use kgraph_mcmc::{RunLength, Sampler};

use crate::Error;
use crate::sides::Sides;
use hub::HubCache;
pub(crate) use info::Kept;
pub use info::{Guarantee, MethodInfo, ModelInfo, OptionInfo, OptionKind};
pub(crate) use remarks::least_credible_sweeps;
pub(crate) use setup::{Drawn, Engine, FarStart, Request, Setup};
pub use spec::{ModelSpec, Options};

/// One random graph on the nodes of the observed network.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Its number in the ensemble.
    pub index: u64,
    /// The graph.
    pub graph: Graph,
    /// The natural logarithm of its weight, if the method is a weighted one.
    pub log_weight: Option<f64>,
}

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
pub struct Model {
    pub(crate) info: &'static ModelInfo,
    pub(crate) method: &'static MethodInfo,
    pub(crate) options: Options,
    pub(crate) length: RunLength,
    pub(crate) setup: Setup,
    /// Nodes and edges of the observed graph, as a measure of a sample's memory.
    pub(crate) size: usize,
    /// The sides that samples keep, if any.
    pub(crate) sides: Option<Sides>,
    /// Present if samples start from a hub.
    hub: Option<HubCache>,
}

impl Model {
    /// Checks the settings against the network and prepares the sampler.
    pub fn new(network: &Network, spec: &ModelSpec) -> Result<Self, Error> {
        let info = spec.info()?;
        let method_named = |name: &str| {
            let names = info.methods.iter().map(|method| method.name);
            let unknown = || Error::unknown(&format!("{} method", info.name), name, names);
            info.methods.iter().find(|method| method.name == name).ok_or_else(unknown)
        };
        let asked = spec.method.as_deref().map(method_named).transpose()?;
        if let Some(option) = spec.options.keys().find(|option| !info.takes(option)) {
            return Err(spec::misplaced(option));
        }
        let graph = &network.graph;
        if graph.is_directed() && !info.directed {
            return Err(Error::Unsuitable(format!(
                "the {} model needs an undirected graph, and this one is directed; add \
                 --undirected to ignore direction, or use --model config",
                info.name
            )));
        }
        let sides = Sides::to_keep(network, &spec.options)?;
        let request = Request {
            network,
            method: asked.map(|method| method.name),
            options: &spec.options,
            length: run_length(&spec.options)?,
            through_hub: spec::optional_flag(&spec.options, spec::HUB)?.unwrap_or(true),
            sides: sides.as_ref(),
        };
        let mut setup = (info.build)(&request)?;
        setup.notes.extend(spec.notes_on_unused());
        let chosen = setup.method.map(method_named).transpose()?;
        let mut model = Self {
            info,
            method: chosen.or(asked).unwrap_or(&info.methods[0]),
            options: spec.options.clone(),
            length: request.length,
            setup,
            size: graph.node_count() + graph.edge_count(),
            sides: None,
            hub: None,
        };
        if request.through_hub && model.depends_on_observed_edges() {
            model.hub = Some(HubCache::default());
        }
        model.add_remarks(&request)?;
        model.sides = sides.filter(|_| info.keeps_sides);
        Ok(model)
    }

    fn depends_on_observed_edges(&self) -> bool {
        let starts_elsewhere =
            matches!(self.setup.engine, Engine::Chain { far_start: FarStart::Observed, .. });
        self.guarantee() == Guarantee::UniformInTheLimit && !starts_elsewhere
    }

    /// Whether samples start from a hub, so that p-values hold at any run length (Besag and
    /// Clifford 1989). The option `hub`, set to `false`, starts them from the observed graph.
    pub fn uses_hub(&self) -> bool {
        self.hub.is_some()
    }

    /// The model's sampler at the hub of `seed`, if it uses one.
    pub(crate) fn at_hub(&self, seed: u64, cancel: &Cancel) -> Result<Option<Arc<Sampler>>, Error> {
        let Some((cache, sampler)) = self.hub.as_ref().zip(self.sampler()) else { return Ok(None) };
        Ok(Some(cache.get(sampler, self.length, seed, cancel)?))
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
        let stream = &mut Stream::new(seed, index);
        let hub = self.at_hub(seed, cancel)?;
        let (graph, log_weight) = match &self.setup.engine {
            Engine::Direct(draw) => draw(stream, cancel)?,
            Engine::Chain { sampler, .. } => {
                let sampler = hub.as_deref().unwrap_or(sampler);
                let run = if in_parallel { Sampler::sample_in_parallel } else { Sampler::sample };
                (run(sampler, self.length, stream, cancel)?, None)
            }
        };
        Ok(Sample { index, graph, log_weight })
    }

    /// The model, method and options that were settled on.
    pub fn spec(&self) -> ModelSpec {
        let (name, method) = (self.info.name.into(), Some(self.method.name.into()));
        ModelSpec::of(name, method, self.options.clone())
    }

    /// What the method promises for this network. Some chains are exact on simple inputs.
    pub fn guarantee(&self) -> Guarantee {
        let needs_no_chain =
            self.sampler().is_some_and(|sampler| sampler.sweeps(RunLength::Default) == 0);
        match self.method.guarantee {
            Guarantee::UniformInTheLimit if needs_no_chain => Guarantee::Exact,
            general => general,
        }
    }

    /// Whether samples come with weights, without which they are biased.
    pub fn is_weighted(&self) -> bool {
        self.method.guarantee == Guarantee::Weighted
    }

    /// The longest run that a part of the graph gets, if the method is a chain.
    pub fn sweeps(&self) -> Option<u32> {
        self.sampler().map(|sampler| sampler.sweeps(self.length)).filter(|&sweeps| sweeps > 0)
    }

    /// The share of the edges that the model does not force, where the method knows it.
    pub fn movable_share(&self) -> Option<f64> {
        self.sampler().map(Sampler::movable_share)
    }

    /// What the user should know about how the model was set up.
    pub fn notes(&self) -> &[String] {
        &self.setup.notes
    }

    /// Why the samples may not mean what the user expects.
    pub fn warnings(&self) -> &[String] {
        &self.setup.warnings
    }

    pub(crate) fn sampler(&self) -> Option<&Sampler> {
        match &self.setup.engine {
            Engine::Chain { sampler, .. } => Some(sampler),
            Engine::Direct(_) => None,
        }
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Model").field(&self.spec()).finish()
    }
}

fn run_length(options: &Options) -> Result<RunLength, Error> {
    let sweeps = spec::parsed(options, spec::SWEEPS, "a whole number of at least 1", |&n| n > 0)?;
    Ok(sweeps.map_or(RunLength::Default, RunLength::Sweeps))
}

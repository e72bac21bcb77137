//! Models of the caller's own.

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Network;
use kgraph_mcmc::{ChainError, Sampler};

use super::Description;
use crate::method::{FarStart, Request, Settings, Setup};
use crate::sides::Sides;
use crate::{Error, Guarantee, Invariant, Kept, MODELS, Model, Options, streams};

const METHOD: &str = "custom";

impl Model {
    /// A model with a sampler of your own, which then has the threads, shards and verdicts of any
    /// other through [`Experiment::of_models`](crate::Experiment::of_models).
    ///
    /// `keeps` completes "graphs with the same". `draw` must return a graph on the network's nodes,
    /// and take all its randomness from the stream, so that a seed gives the same results again.
    /// Any edge weights of its samples are its own to give. Its samples count equally, so `guarantee` cannot be [`Guarantee::Weighted`].
    ///
    /// ```
    /// use kgraph_null::{Cancel, Graph, Guarantee, Model};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let observed = karate.graph.clone();
    /// let model = Model::custom(&karate, "relabel", "shape", Guarantee::Exact, move |stream, _| {
    ///     let mut ids: Vec<u32> = observed.nodes().collect();
    ///     stream.shuffle(&mut ids);
    ///     let edges = observed.edges().iter().map(|&(u, v)| (ids[u as usize], ids[v as usize]));
    ///     Ok(Graph::new(ids.len(), observed.direction(), edges.collect())?)
    /// })?;
    /// assert_eq!(model.sample(1, 0, &Cancel::new())?.graph.edge_count(), 78);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn custom(
        network: &Network,
        name: &str,
        keeps: &str,
        guarantee: Guarantee,
        draw: impl Fn(&mut Stream, &Cancel) -> Result<Graph, Error> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        if guarantee == Guarantee::Weighted {
            return Err(Error::invalid_option("guarantee", "one without weights", guarantee));
        }
        let kind = (network.graph.node_count(), network.graph.direction());
        let wrong_kind =
            format!("a sample of {name:?} has other nodes or another direction than the network");
        let setup = Setup::drawing(false, move |stream, cancel| {
            let graph = draw(stream, cancel)?;
            if (graph.node_count(), graph.direction()) != kind {
                return Err(Error::Unsuitable(wrong_kind.clone()));
            }
            Ok((graph, None))
        });
        Self::of_own_setup(network, name, keeps, guarantee, setup)
    }

    /// A model from any chain of [`mcmc`](crate::mcmc), such as blocks of your own choice. It also
    /// gets the hub, the mixing check and diagnostics. `build` sets the chain up for a graph.
    ///
    /// ```
    /// use kgraph_null::mcmc::{BlockMethod, keeping_blocks};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let cores = kgraph_null::mcmc::decomp::core_numbers(&karate.graph);
    /// let build = move |graph: &_| keeping_blocks(graph, &cores, &cores, BlockMethod::Switch);
    /// let model = kgraph_null::Model::custom_chain(&karate, "shells", "shell degrees", build)?;
    /// assert!(model.uses_hub());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn custom_chain(
        network: &Network,
        name: &str,
        keeps: &str,
        build: impl Fn(&Graph) -> Result<Sampler, ChainError> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let setup = Setup::chain(&network.graph, FarStart::Sampled, build)?;
        Self::of_own_setup(network, name, keeps, Guarantee::UniformInTheLimit, setup)
    }

    fn of_own_setup(
        network: &Network,
        name: &str,
        keeps: &str,
        promise: Guarantee,
        setup: Setup,
    ) -> Result<Self, Error> {
        // A report would cite the built-in model's paper for it.
        if MODELS.iter().any(|info| info.name == name) {
            return Err(Error::name_taken("model", name));
        }
        let options = Options::new();
        let settings = Settings::parse(&options)?;
        let sides = Sides::to_keep(network, &settings.sides)?;
        let keeps_sides = match &sides {
            Some(sides) => seems_to_keep(sides, &setup)?,
            None => false,
        };
        let description = Description {
            name,
            method: METHOD,
            promise,
            whole_name: None,
            kept: Kept::of([Invariant::Other(keeps.to_owned().into())]),
            keeps_sides,
            options: Options::new(),
        };
        let request =
            Request { network, settings: &settings, options: &options, sides: sides.as_ref() };
        Ok(Self::assemble(description, setup.with_own_weights(), &request))
    }
}

/// Nothing declares whether such a model keeps the sides, so a few samples have to show it.
fn seems_to_keep(sides: &Sides, setup: &Setup) -> Result<bool, Error> {
    const TRIALS: u64 = 8;
    for trial in 0..TRIALS {
        let graph = setup.draw_plainly(&mut streams::of_trial(trial), &Cancel::new())?;
        if sides.stray_edge(&graph).is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

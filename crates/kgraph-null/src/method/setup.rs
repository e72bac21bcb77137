//! What a model's file is given for one network, and what it hands back.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Graph, Remark, Stream};
use kgraph_io::Network;
use kgraph_mcmc::{ChainError, RunLength, Sampler, WeightDealer};

use super::settings::Settings;
use super::shuffler::Shuffler;
use super::weights::Weights;
use crate::sides::Sides;
use crate::{Error, Invariant, Kept, Need, Options};

/// A model as it was asked for.
pub(crate) struct Request<'a> {
    pub(crate) network: &'a Network,
    pub(crate) settings: &'a Settings,
    /// All that were given, for the model to parse its own from.
    pub(crate) options: &'a Options,
    /// Present if the network is to be treated as two-mode.
    pub(crate) sides: Option<&'a Sides>,
}

impl Request<'_> {
    /// The sides, which `needed_by` cannot do without.
    pub(crate) fn two_sides(&self, needed_by: &str) -> Result<&Sides, Error> {
        self.sides.ok_or_else(|| Error::needs(needed_by, Need::TwoMode))
    }
}

/// A graph and the logarithm of its weight, if it has one.
pub(crate) type Drawn = (Graph, Option<f64>);
type Draw = dyn Fn(&mut Stream, &Cancel) -> Result<Drawn, Error> + Send + Sync;
type Rebuild = dyn Fn(&Graph) -> Result<Sampler, ChainError> + Send + Sync;

type NodeKeys = dyn Fn(&Graph) -> Result<Vec<Vec<u64>>, Error> + Send + Sync;

type GroupKeys = dyn Fn(&Graph) -> Vec<Vec<u32>> + Send + Sync;

/// What draws the samples.
#[derive(Clone)]
pub(crate) enum Engine {
    Chain {
        sampler: Sampler,
        /// The same chain, started from another graph of the model.
        restart: Arc<Rebuild>,
        far_start: FarStart,
    },
    Direct(Arc<Draw>),
    /// The graph stays, and its labels move.
    Labels(Arc<Shuffler>),
}

/// Where diagnostics start the chains that they compare with the model's own.
#[derive(Clone, Copy)]
pub(crate) enum FarStart {
    /// For a model whose own chains start elsewhere.
    Observed,
    /// The most assortative or disassortative graph that a greedy construction gives.
    Constructed,
    /// The end of a long run, where no construction is known.
    Sampled,
}

/// Statistics for which a chain's default run may be too short.
#[derive(Clone)]
pub(crate) struct SlowStatistics {
    pub(crate) names: &'static [&'static str],
    pub(crate) warning: &'static str,
}

/// A method, prepared for one network.
#[derive(Clone)]
pub(crate) struct Setup {
    pub(crate) engine: Engine,
    /// What the model keeps, where the options or the network make that differ from its entry.
    pub(crate) kept: Option<Kept>,
    /// What is kept of each node's tree or strengths, which only the model's own file knows.
    pub(crate) node_keys: Option<Arc<NodeKeys>>,
    /// The same for the groups that it keeps.
    pub(crate) group_keys: Option<Arc<GroupKeys>>,
    pub(crate) weights: Weights,
    /// Present if any weights that are dealt must stay in their class.
    pub(crate) dealer: Option<Arc<WeightDealer>>,
    /// Whether the model holds no graph but the observed one.
    pub(crate) frozen: bool,
    /// Whether `sweeps` has an effect.
    pub(crate) sweeps_apply: bool,
    pub(crate) remarks: Vec<Remark>,
    pub(crate) slow_statistics: Option<SlowStatistics>,
    /// The rounds of the PageRank iteration on which all samples agree.
    pub(crate) pagerank_rounds: Option<u32>,
}

impl Setup {
    fn new(engine: Engine, frozen: bool) -> Self {
        Self {
            sweeps_apply: matches!(engine, Engine::Chain { .. }),
            engine,
            kept: None,
            node_keys: None,
            group_keys: None,
            weights: Weights::Absent,
            dealer: None,
            frozen,
            remarks: Vec::new(),
            slow_statistics: None,
            pagerank_rounds: None,
        }
    }

    pub(crate) fn keeping(self, invariants: impl IntoIterator<Item = Invariant>) -> Self {
        Self { kept: Some(Kept::of(invariants)), ..self }
    }

    pub(crate) fn with_node_keys(
        self,
        keys: impl Fn(&Graph) -> Result<Vec<Vec<u64>>, Error> + Send + Sync + 'static,
    ) -> Self {
        Self { node_keys: Some(Arc::new(keys)), ..self }
    }

    pub(crate) fn noting(mut self, code: &'static str, message: impl Into<String>) -> Self {
        self.remarks.push(Remark::note(code, message));
        self
    }

    /// For a method that draws the edge weights too.
    pub(crate) fn with_own_weights(self) -> Self {
        Self { weights: Weights::Own, ..self }
    }

    /// One graph at the default length, without a hub.
    pub(crate) fn draw_plainly(
        &self,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Graph, Error> {
        match &self.engine {
            Engine::Direct(draw) => Ok(draw(stream, cancel)?.0),
            Engine::Labels(shuffler) => Ok(shuffler.graph.clone()),
            Engine::Chain { sampler, .. } => {
                Ok(sampler.sample(RunLength::Default, stream, cancel)?)
            }
        }
    }

    /// A chain that starts from the observed graph.
    pub(crate) fn chain(
        graph: &Graph,
        far_start: FarStart,
        build: impl Fn(&Graph) -> Result<Sampler, ChainError> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self::with_sampler(build(graph)?, far_start, build))
    }

    pub(crate) fn with_sampler(
        sampler: Sampler,
        far_start: FarStart,
        restart: impl Fn(&Graph) -> Result<Sampler, ChainError> + Send + Sync + 'static,
    ) -> Self {
        let frozen = sampler.is_frozen();
        Self::new(Engine::Chain { sampler, restart: Arc::new(restart), far_start }, frozen)
    }

    /// A sampler with no chain, whose samples may have weights or fail.
    pub(crate) fn drawing(
        frozen: bool,
        draw: impl Fn(&mut Stream, &Cancel) -> Result<Drawn, Error> + Send + Sync + 'static,
    ) -> Self {
        Self::new(Engine::Direct(Arc::new(draw)), frozen)
    }

    pub(crate) fn shuffling(shuffler: Shuffler) -> Self {
        let can_move = shuffler.moving_share(shuffler.graph.nodes()) > 0.0;
        Self::new(Engine::Labels(Arc::new(shuffler)), !can_move).with_own_weights()
    }

    /// A sampler with no chain and no weights.
    pub(crate) fn direct(
        frozen: bool,
        draw: impl Fn(&mut Stream, &Cancel) -> Result<Graph, Cancelled> + Send + Sync + 'static,
    ) -> Self {
        Self::drawing(frozen, move |stream, cancel| Ok((draw(stream, cancel)?, None)))
    }
}

/// Defaults have a margin, but not one of four times.
pub(crate) fn least_credible_sweeps(sampler: &Sampler) -> u32 {
    sampler.needed_sweeps().div_ceil(4)
}

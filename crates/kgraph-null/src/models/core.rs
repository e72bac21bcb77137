use kgraph_decomp::core_numbers;
use kgraph_mcmc::{RunLength, cores_from_observed, keeping_cores_by_paper, with_core_numbers};
use kgraph_realize::ForestSampler;

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup, least_credible_sweeps};
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::Cores]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "core",
    citation: "Van Koevering, Benson and Kleinberg 2021",
    title: "Random graphs with prescribed k-core sequences: a new null model for network analysis",
    methods: &[
        MethodInfo {
            name: "peel",
            guarantee: UniformInTheLimit,
            summary: "local moves along a random peel of each shell, from a saturated start",
            build: peel,
        },
        MethodInfo {
            name: "paper",
            guarantee: UniformInTheLimit,
            summary: "the moves of Van Koevering, Benson and Kleinberg, from the observed graph",
            build: paper,
        },
        FOREST,
    ],
    substitute: Some(forest_if_acyclic),
    ..ModelInfo::keeping(&KEPT)
};

const FOREST: MethodInfo = MethodInfo {
    name: "forest",
    guarantee: Exact,
    summary: "drawing a forest directly, which all methods do when the top core number is \
                      1",
    build: forest,
};

/// From this many steps on, a sample of the paper's chain takes seconds.
const MANY_STEPS: f64 = 1e8;

fn forest_if_acyclic(
    request: &Request<'_>,
    _: Option<&MethodInfo>,
) -> Result<Option<&'static MethodInfo>, Error> {
    let graph = &request.network.graph;
    // Counting the edges settles nearly all graphs without a peel.
    let is_forest = graph.edge_count() < graph.node_count().max(1)
        && core_numbers(graph).iter().all(|&core| core <= 1);
    Ok(is_forest.then_some(&FOREST))
}

fn forest(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let forests = ForestSampler::new(&core_numbers(graph))?;
    let frozen = graph.edge_count() <= 1;
    Ok(Setup::direct(frozen, move |stream, cancel| forests.sample(stream, cancel)))
}

fn peel(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let settings = request.settings;
    let sampler = with_core_numbers(&core_numbers(graph))?;
    let is_too_short = sampler.sweeps(settings.length) < least_credible_sweeps(&sampler);
    if !(is_too_short && settings.through_hub) {
        return Ok(Setup::with_sampler(sampler, FarStart::Observed, cores_from_observed));
    }
    // What is left of the saturated start would pass for a finding. Through a hub it cannot.
    let setup = Setup::chain(graph, FarStart::Constructed, cores_from_observed)?;
    let note = "so short a run starts from the observed graph, which keeps its p-values valid";
    Ok(setup.noting("observed-start", note))
}

fn paper(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let sampler = keeping_cores_by_paper(graph)?;
    let steps = f64::from(sampler.sweeps(RunLength::Default)) * graph.edge_count() as f64;
    let mut setup = Setup::with_sampler(sampler, FarStart::Constructed, keeping_cores_by_paper);
    if steps > MANY_STEPS && request.settings.length == RunLength::Default {
        setup = setup.noting(
            "slow-method",
            format!(
                "this chain needs {steps:.0e} steps for each sample; ‹method = peel› has the same \
             limit and is far faster"
            ),
        );
    }
    Ok(setup)
}

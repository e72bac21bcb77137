use kgraph_decomp::core_numbers;
use kgraph_mcmc::{RunLength, keeping_cores, keeping_cores_by_paper, with_core_numbers};
use kgraph_realize::ForestSampler;

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::model::{FarStart, Kept, Request, Setup, least_credible_sweeps};
use crate::{Error, MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "core",
    keeps: "core numbers",
    citation: "Van Koevering, Benson and Kleinberg 2021",
    title: "Random graphs with prescribed k-core sequences: a new null model for network analysis",
    directed: false,
    keeps_sides: false,
    methods: &[
        MethodInfo {
            name: "peel",
            guarantee: UniformInTheLimit,
            summary: "local moves along a random peel of each shell, from a saturated start",
        },
        MethodInfo {
            name: "paper",
            guarantee: UniformInTheLimit,
            summary: "the moves of Van Koevering, Benson and Kleinberg, from the observed graph",
        },
        MethodInfo {
            name: "forest",
            guarantee: Exact,
            summary: "drawing a forest directly, which all methods do when the top core number is \
                      1",
        },
    ],
    options: &[],
    build,
};

/// From this many steps on, a sample of the paper's chain takes seconds.
const MANY_STEPS: f64 = 1e8;

fn build(request: &Request<'_>) -> Result<Setup, Error> {
    let (graph, kept) = (&request.network.graph, [Kept::Cores]);
    let cores = core_numbers(graph);
    if request.method == Some("forest") || cores.iter().all(|&core| core <= 1) {
        let forests = ForestSampler::new(&cores)?;
        let frozen = graph.edge_count() <= 1;
        let setup =
            Setup::direct(&kept, frozen, move |stream, cancel| forests.sample(stream, cancel));
        return Ok(Setup { method: Some("forest"), ..setup });
    }
    if request.method != Some("paper") {
        return peel(request, &cores);
    }
    let sampler = keeping_cores_by_paper(graph)?;
    let steps = f64::from(sampler.sweeps(RunLength::Default)) * graph.edge_count() as f64;
    let mut setup =
        Setup::with_sampler(sampler, &kept, FarStart::Constructed, keeping_cores_by_paper);
    if steps > MANY_STEPS && request.length == RunLength::Default {
        setup.notes.push(format!(
            "this chain needs {steps:.0e} steps for each sample; --method peel has the same limit \
             and is far faster"
        ));
    }
    Ok(setup)
}

fn peel(request: &Request<'_>, cores: &[u32]) -> Result<Setup, Error> {
    let (sampler, kept) = (with_core_numbers(cores)?, [Kept::Cores]);
    let is_too_short = sampler.sweeps(request.length) < least_credible_sweeps(&sampler);
    if !(is_too_short && request.through_hub) {
        return Ok(Setup::with_sampler(sampler, &kept, FarStart::Observed, keeping_cores));
    }
    // What is left of the saturated start would pass for a finding. Through a hub it cannot.
    let mut setup =
        Setup::chain(&request.network.graph, &kept, FarStart::Constructed, keeping_cores)?;
    let note = "so short a run starts from the observed graph, which keeps its p-values valid";
    setup.notes.push(note.into());
    Ok(setup)
}

use kgraph_mcmc::{connected_by_heuristic, keeping_connected};

use crate::Guarantee::{Heuristic, UniformInTheLimit};
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::Degrees, Invariant::Connectedness]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "connected",
    citation: "Ring, Young and Hébert-Dufresne 2020",
    title: "Connected graphs with a given degree sequence: efficient sampling, correlations, \
            community detection and robustness",
    methods: &[
        MethodInfo {
            name: "switch",
            guarantee: UniformInTheLimit,
            summary: "edge switching on the 2-core, with its trees redrawn exactly",
            build: switch,
        },
        MethodInfo {
            name: "heuristic",
            guarantee: Heuristic,
            summary: "free switching and then joining the components (Ring et al., Algorithm 1)",
            build: heuristic,
        },
    ],
    ..ModelInfo::keeping(&KEPT)
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    Setup::chain(&request.network.graph, FarStart::Constructed, keeping_connected)
}

fn heuristic(request: &Request<'_>) -> Result<Setup, Error> {
    let length = request.settings.length;
    let sampler = connected_by_heuristic(&request.network.graph, length)?;
    let frozen = sampler.is_frozen();
    let setup = Setup::direct(frozen, move |stream, cancel| sampler.sample(length, stream, cancel));
    // No chain is exposed, but the first phase runs one.
    Ok(Setup { sweeps_apply: true, ..setup })
}

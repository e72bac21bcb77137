use crate::Guarantee::UniformInTheLimit;
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::Cores, Invariant::Degrees]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "core-degree",
    citation: "Hébert-Dufresne, Allard, Young and Dubé 2013",
    title: "Percolation on random networks with arbitrary k-core structure",
    methods: &[MethodInfo {
        name: "peel",
        guarantee: UniformInTheLimit,
        summary: "edge switching along a random peel",
        build: peel,
    }],
    ..ModelInfo::keeping(&KEPT)
};

fn peel(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    Setup::chain(graph, FarStart::Sampled, kgraph_mcmc::keeping_cores_and_degrees)
}

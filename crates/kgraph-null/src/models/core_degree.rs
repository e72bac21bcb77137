use crate::Guarantee::UniformInTheLimit;
use crate::method::{FarStart, Kept, Request, Setup};
use crate::{Error, MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "core-degree",
    keeps: "core numbers and degrees",
    citation: "Hébert-Dufresne, Allard, Young and Dubé 2013",
    title: "Percolation on random networks with arbitrary k-core structure",
    directed: false,
    keeps_sides: false,
    needs_edge_weights: false,
    methods: &[MethodInfo {
        name: "peel",
        guarantee: UniformInTheLimit,
        summary: "edge switching along a random peel",
        build: peel,
    }],
    options: &[],
    substitute: None,
};

fn peel(request: &Request<'_>) -> Result<Setup, Error> {
    let kept = [Kept::EdgeCount, Kept::Degrees, Kept::Cores];
    let graph = &request.network.graph;
    Setup::chain(graph, &kept, FarStart::Sampled, kgraph_mcmc::keeping_cores_and_degrees)
}

use crate::Guarantee::UniformInTheLimit;
use crate::method::{FarStart, Kept, Request, Setup};
use crate::{Error, MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "joint-degree",
    keeps: "degrees and numbers of edges between each two degrees",
    citation: "Stanton and Pinar 2012",
    title: "Constructing and sampling graphs with a prescribed joint degree distribution",
    directed: false,
    keeps_sides: false,
    needs_edge_weights: false,
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "exchanging edge ends between nodes of equal degree",
        build: switch,
    }],
    options: &[],
    substitute: None,
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let kept = [Kept::EdgeCount, Kept::Degrees, Kept::JointDegrees];
    let graph = &request.network.graph;
    Setup::chain(graph, &kept, FarStart::Sampled, kgraph_mcmc::keeping_joint_degrees)
}

use crate::Guarantee::UniformInTheLimit;
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::JointDegrees]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "joint-degree",
    citation: "Stanton and Pinar 2012",
    title: "Constructing and sampling graphs with a prescribed joint degree distribution",
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "exchanging edge ends between nodes of equal degree",
        build: switch,
    }],
    ..ModelInfo::keeping(&KEPT)
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    Setup::chain(graph, FarStart::Sampled, kgraph_mcmc::keeping_joint_degrees)
}

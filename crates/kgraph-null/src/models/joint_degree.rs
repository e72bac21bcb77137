use crate::Guarantee::UniformInTheLimit;
use crate::model::{FarStart, Kept, Setup};
use crate::{MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "joint-degree",
    keeps: "degrees and numbers of edges between each two degrees",
    citation: "Stanton and Pinar 2012",
    title: "Constructing and sampling graphs with a prescribed joint degree distribution",
    directed: false,
    keeps_sides: false,
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "exchanging edge ends between nodes of equal degree",
    }],
    options: &[],
    build: |request| {
        let kept = [Kept::EdgeCount, Kept::Degrees, Kept::JointDegrees];
        Setup::chain(
            &request.network.graph,
            &kept,
            FarStart::Sampled,
            kgraph_mcmc::keeping_joint_degrees,
        )
    },
};

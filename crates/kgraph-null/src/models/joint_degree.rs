use crate::Guarantee::UniformInTheLimit;
use crate::model::{FarStart, Kept, Setup};
use crate::{MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "joint-degree",
    keeps: "degrees and numbers of edges between each two degrees",
    citation: "Stanton and Pinar 2012",
    title: "Constructing and sampling graphs with a prescribed joint degree distribution",
    directed: false,
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "exchanging edge ends between nodes of equal degree",
    }],
    options: &[],
    build: |network, _, _| {
        let kept = [Kept::EdgeCount, Kept::Degrees, Kept::JointDegrees];
        Setup::chain(&network.graph, &kept, FarStart::Sampled, kgraph_mcmc::keeping_joint_degrees)
    },
};

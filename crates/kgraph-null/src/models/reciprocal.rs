use kgraph_core::Graph;
use kgraph_mcmc::{BlockMethod, keeping_mutual_degrees};

use crate::Guarantee::UniformInTheLimit;
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::sides::Sides;
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::MutualDegrees]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "reciprocal",
    citation: "Milo, Shen-Orr, Itzkovitz, Kashtan, Chklovskii and Alon 2002",
    title: "Network motifs: simple building blocks of complex networks",
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "switching single arcs and mutual pairs, each among themselves",
        build: switch,
    }],
    ..ModelInfo::keeping(&KEPT)
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    if !graph.is_directed() {
        let mut setup = super::config::chain(request, BlockMethod::Switch)?;
        setup.kept.get_or_insert_with(|| super::config::MODEL.kept());
        let note = "every pair of an undirected network is mutual, so this is config";
        return Ok(setup.noting("same-as-config", note));
    }
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_mutual_degrees(start, sides.as_deref());
    Setup::chain(graph, FarStart::Sampled, build)
}

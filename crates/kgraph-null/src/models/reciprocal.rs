use kgraph_core::Graph;
use kgraph_mcmc::{BlockMethod, keeping_mutual_degrees};

use crate::Guarantee::UniformInTheLimit;
use crate::method::{FarStart, Kept, Request, Setup};
use crate::sides::Sides;
use crate::{Error, MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "reciprocal",
    keeps: "degrees in single arcs and in mutual pairs",
    citation: "Milo, Shen-Orr, Itzkovitz, Kashtan, Chklovskii and Alon 2002",
    title: "Network motifs: simple building blocks of complex networks",
    directed: true,
    keeps_sides: true,
    needs_edge_weights: false,
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "switching single arcs and mutual pairs, each among themselves",
        build: switch,
    }],
    options: &[],
    substitute: None,
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    if !graph.is_directed() {
        let mut setup = super::config::chain(request, BlockMethod::Switch)?;
        setup.notes.push("every pair of an undirected network is mutual, so this is config".into());
        return Ok(setup);
    }
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_mutual_degrees(start, sides.as_deref());
    let kept = [Kept::EdgeCount, Kept::Degrees, Kept::MutualDegrees];
    Setup::chain(graph, &kept, FarStart::Sampled, build)
}

use kgraph_core::Graph;
use kgraph_mcmc::{BlockMethod, Constraints, keeping_mutual_degrees};

use super::added::{self, Added, CONNECTED, FIXED, GROUPS, LENGTHS, WITHIN};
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
    methods: &[
        MethodInfo {
            name: "switch",
            guarantee: UniformInTheLimit,
            summary: "switching single arcs and mutual pairs, each among themselves",
            build: switch,
        },
        CONSTRAINED,
    ],
    options: &[GROUPS, WITHIN, LENGTHS, FIXED, CONNECTED],
    substitute: Some(|request, _| {
        Ok((!Added::parse(request.options)?.is_empty()).then_some(&CONSTRAINED))
    }),
    ..ModelInfo::keeping(&KEPT)
};

const CONSTRAINED: MethodInfo = added::method(constrained);

fn same_as_config(mut setup: Setup) -> Setup {
    setup.kept.get_or_insert_with(|| super::config::MODEL.kept());
    let note = "every pair of an undirected network is mutual, so this is config";
    setup.noting("same-as-config", note)
}

fn constrained(request: &Request<'_>) -> Result<Setup, Error> {
    if !request.network.graph.is_directed() {
        return super::config::constrained(request).map(same_as_config);
    }
    let added = Added::parse(request.options)?.resolve(request)?;
    added.chain(request, MODEL.kept(), Constraints::keeping_mutual_degrees)
}

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    if !graph.is_directed() {
        return super::config::chain(request, BlockMethod::Switch).map(same_as_config);
    }
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_mutual_degrees(start, sides.as_deref());
    Setup::chain(graph, FarStart::Sampled, build)
}

use kgraph_core::Graph;
use kgraph_mcmc::keeping_strengths;

use crate::Guarantee::UniformInTheLimit;
use crate::method::{FarStart, Kept, Request, Setup, SlowStatistics};
use crate::sides::Sides;
use crate::{CENTRALITIES, Error, MethodInfo, ModelInfo, OptionInfo, OptionKind};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "strength",
    keeps: "degrees, set of edge weights and, nearly, strengths",
    citation: "Rubinov and Sporns 2011",
    title: "Weight-conserving characterization of complex functional brain networks",
    directed: true,
    keeps_sides: true,
    needs_edge_weights: true,
    methods: &[MethodInfo {
        name: "switch",
        guarantee: UniformInTheLimit,
        summary: "switches and trades that keep each strength between two powers of a ratio",
        build: switch,
    }],
    options: &[OptionInfo {
        name: "strength-ratio",
        kind: OptionKind::Text("RATIO"),
        help: "Each strength stays between the same two powers of RATIO [default: 1.05]",
    }],
    substitute: None,
};

const DEFAULT_RATIO: f64 = 1.05;

/// The top scores rest on the few heaviest edges, which seldom have anywhere to go.
const SLOW: SlowStatistics = SlowStatistics {
    names: &CENTRALITIES,
    warning: "the top scores of the centralities change slowly under this model, so their null \
              means may be off by a third of a standard deviation or more; compare with a run of \
              ten times the ‹sweeps›",
};

fn switch(request: &Request<'_>) -> Result<Setup, Error> {
    let ratio = request.settings.strength_ratio.unwrap_or(DEFAULT_RATIO);
    let signed = if request.network.graph.is_signed() { "signed " } else { "" };
    let keeps = format!(
        "{signed}degrees, set of edge weights and, to a ratio of {ratio}, {signed}strengths"
    );
    Ok(Setup { keeps: Some(keeps), slow_statistics: Some(SLOW), ..within_ratio(request, ratio)? })
}

pub(super) fn within_ratio(request: &Request<'_>, ratio: f64) -> Result<Setup, Error> {
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_strengths(start, ratio, sides.as_deref());
    let kept = [Kept::EdgeCount, Kept::Degrees];
    Ok(Setup::chain(&request.network.graph, &kept, FarStart::Sampled, build)?.with_own_weights())
}

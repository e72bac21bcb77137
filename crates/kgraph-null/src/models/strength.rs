use kgraph_core::Graph;
use kgraph_mcmc::{Constraints, keeping_strengths, strength_bins};

use super::added::{self, Added, CONNECTED, FIXED, GROUPS, LENGTHS, WITHIN};
use crate::Guarantee::UniformInTheLimit;
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup, SlowStatistics};
use crate::options::parsed;
use crate::sides::Sides;
use crate::{CENTRALITIES, Error, Invariant, Kept, MethodInfo, ModelInfo, OptionInfo, OptionKind};

static KEPT: Declared = Declared::of(&[
    Invariant::Degrees,
    Invariant::WeightSet,
    Invariant::Strengths { ratio: DEFAULT_RATIO },
]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "strength",
    citation: "Rubinov and Sporns 2011",
    title: "Weight-conserving characterization of complex functional brain networks",
    methods: &[
        MethodInfo {
            name: "switch",
            guarantee: UniformInTheLimit,
            summary: "switches and trades that keep each strength in its bin",
            build: switch,
        },
        CONSTRAINED,
    ],
    options: &[RATIO, GROUPS, WITHIN, LENGTHS, FIXED, CONNECTED],
    substitute: Some(|request, _| {
        Ok((!Added::parse(request.options)?.is_empty()).then_some(&CONSTRAINED))
    }),
    ..ModelInfo::keeping(&KEPT)
};

const CONSTRAINED: MethodInfo = added::method(constrained);

const RATIO: OptionInfo = OptionInfo {
    name: "strength-ratio",
    kind: OptionKind::Text("RATIO"),
    help: "Each strength stays in a bin whose bounds have this ratio [default: 1.05]",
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
    described(request, |ratio, kept| {
        Ok(Setup { kept: Some(kept), ..within_ratio(request, ratio)? })
    })
}

fn constrained(request: &Request<'_>) -> Result<Setup, Error> {
    let added = Added::parse(request.options)?.resolve(request)?;
    described(request, |ratio, kept| {
        let build = move |all: &Constraints, start: &Graph| all.keeping_strengths(start, ratio);
        Ok(added.chain(request, kept, build)?.with_own_weights())
    })
}

/// `set_up` is given the ratio, and what the model keeps with it.
fn described(
    request: &Request<'_>,
    set_up: impl FnOnce(f64, Kept) -> Result<Setup, Error>,
) -> Result<Setup, Error> {
    let ratio = parsed(request.options, RATIO.name, "a number above 1", |&r: &f64| r > 1.0)?;
    let ratio = ratio.unwrap_or(DEFAULT_RATIO);
    let is_signed = request.network.graph.is_signed();
    let mut kept = vec![if is_signed { Invariant::SignedDegrees } else { Invariant::Degrees }];
    kept.push(Invariant::WeightSet);
    if ratio.is_finite() {
        kept.push(Invariant::Strengths { ratio });
    }
    let sides = request.sides.map(Sides::colors);
    let bins = move |graph: &Graph| Ok(strength_bins(graph, ratio, sides.as_deref())?);
    let setup = set_up(ratio, Kept::of(kept))?.with_node_keys(bins);
    Ok(Setup { slow_statistics: Some(SLOW), ..setup })
}

pub(super) fn within_ratio(request: &Request<'_>, ratio: f64) -> Result<Setup, Error> {
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_strengths(start, ratio, sides.as_deref());
    Ok(Setup::chain(&request.network.graph, FarStart::Sampled, build)?.with_own_weights())
}

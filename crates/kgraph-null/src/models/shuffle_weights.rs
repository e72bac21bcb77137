use kgraph_core::Graph;
use kgraph_mcmc::WeightDealer;

use super::added::{Added, FIXED, GROUPS, LENGTHS};
use crate::Guarantee::Exact;
use crate::kept::Declared;
use crate::method::{Request, Setup};
use crate::options::flag;
use crate::{Error, Invariant, Kept, MethodInfo, ModelInfo, OptionInfo, OptionKind};

static KEPT: Declared = Declared::of(&[Invariant::Edges, Invariant::WeightSet]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "shuffle-weights",
    citation: "Opsahl, Colizza, Panzarasa and Ramasco 2008",
    title: "Prominence and control: the weighted rich-club effect",
    methods: &[MethodInfo {
        name: "permute",
        guarantee: Exact,
        summary: "a uniform permutation of the weights",
        build: permute,
    }],
    options: &[MIX_SIGNS, GROUPS, LENGTHS, FIXED],
    ..ModelInfo::keeping(&KEPT)
};

pub(super) const MIX_SIGNS: OptionInfo = OptionInfo {
    name: "mix-signs",
    kind: OptionKind::Flag,
    help: "In a signed network, move the signs with the weights; for config too",
};

/// Whether the network has signs, and they are to stay where they are.
pub(super) fn keeps_signs(request: &Request<'_>) -> Result<bool, Error> {
    let mixes_signs = flag(request.options, MIX_SIGNS.name)? == Some(true);
    Ok(request.network.graph.is_signed() && !mixes_signs)
}

fn permute(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = request.network.graph.clone();
    let keeps_signs = keeps_signs(request)?;
    let edges = if keeps_signs { Invariant::SignedEdges } else { Invariant::Edges };
    let own = Kept::of([edges, Invariant::WeightSet]);
    let added = Added::parse(request.options)?;
    let mut setup = if added.is_empty() {
        Setup { kept: Some(own), ..freely(graph, keeps_signs) }
    } else {
        let added = added.resolve(request)?;
        let dealer = WeightDealer::new(&graph, &added.constraints, keeps_signs)?;
        let by_class = Setup::direct(!dealer.has_choice(), move |stream, _| {
            Ok(dealer.deal(graph.clone(), stream).expect("the same edges"))
        });
        added.add_to(by_class, request, own)?
    };
    if keeps_signs {
        let note = "each edge keeps its sign; ‹mix-signs› shuffles the signs too";
        setup = setup.noting("signs-kept", note);
    }
    Ok(setup.with_own_weights())
}

fn freely(graph: Graph, keeps_signs: bool) -> Setup {
    let group_of = move |weight: f64| usize::from(keeps_signs && weight < 0.0);
    let mut groups = [Vec::new(), Vec::new()];
    for (_, weight) in graph.weighted_edges() {
        groups[group_of(weight)].push(weight);
    }
    let frozen = groups.iter().all(|group| group.iter().all(|&weight| weight == group[0]));
    Setup::direct(frozen, move |stream, _| {
        let mut groups = groups.clone();
        for group in &mut groups {
            stream.shuffle(group);
        }
        let weights = graph.weighted_edges().filter_map(|(_, old)| groups[group_of(old)].pop());
        let weights = weights.collect();
        Ok(graph.clone().with_edge_weights(weights).expect("the same weights"))
    })
}

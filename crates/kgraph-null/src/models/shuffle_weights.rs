use crate::Guarantee::Exact;
use crate::method::{Kept, Request, Setup};
use crate::{Error, MethodInfo, ModelInfo, OptionInfo, OptionKind};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "shuffle-weights",
    keeps: "edges and set of edge weights",
    citation: "Opsahl, Colizza, Panzarasa and Ramasco 2008",
    title: "Prominence and control: the weighted rich-club effect",
    directed: true,
    keeps_sides: true,
    needs_edge_weights: true,
    methods: &[MethodInfo {
        name: "permute",
        guarantee: Exact,
        summary: "a uniform permutation of the weights",
        build: permute,
    }],
    options: &[MIX_SIGNS],
    substitute: None,
};

pub(super) const MIX_SIGNS: OptionInfo = OptionInfo {
    name: "mix-signs",
    kind: OptionKind::Flag,
    help: "In a signed network, move the signs with the weights; for config too",
};

fn permute(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = request.network.graph.clone();
    let keeps_signs = graph.is_signed() && !request.settings.mixes_signs;
    let group_of = move |weight: f64| usize::from(keeps_signs && weight < 0.0);
    let mut groups = [Vec::new(), Vec::new()];
    for (_, weight) in graph.weighted_edges() {
        groups[group_of(weight)].push(weight);
    }
    let frozen = groups.iter().all(|group| group.iter().all(|&weight| weight == group[0]));
    let kept = [Kept::EdgeCount, Kept::Degrees, Kept::Edges];
    let mut setup = Setup::direct(&kept, frozen, move |stream, _| {
        let mut groups = groups.clone();
        for group in &mut groups {
            stream.shuffle(group);
        }
        let weights = graph.weighted_edges().filter_map(|(_, old)| groups[group_of(old)].pop());
        let weights = weights.collect();
        Ok(graph.clone().with_edge_weights(weights).expect("the same weights"))
    });
    if keeps_signs {
        setup.keeps = Some("edges, signs and set of edge weights".into());
        setup.notes.push("each edge keeps its sign; ‹mix-signs› shuffles the signs too".into());
    }
    Ok(setup.with_own_weights())
}

use kgraph_mcmc::RunLength;
use kgraph_realize::FingerprintSampler;

use crate::Guarantee::Heuristic;
use crate::model::spec::flag;
use crate::model::{Kept, Request, Setup};
use crate::{Error, MethodInfo, ModelInfo, OptionInfo, OptionKind};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "fingerprint",
    keeps: "core numbers and numbers of edges between each two shells",
    citation: "Baur, Gaertler, Görke, Krug and Wagner 2007",
    title: "Generating graphs with predefined k-core structure",
    directed: false,
    keeps_sides: false,
    methods: &[MethodInfo {
        name: "generate",
        guarantee: Heuristic,
        summary: "building each shell and then rewiring it at random",
    }],
    options: &[
        OptionInfo {
            name: "target-degrees",
            kind: OptionKind::SequenceOr(&["nodes", "distribution"]),
            help: "Rewire toward each node's own degree, toward the graph's degree distribution, \
                   or toward the distribution in a sequence file",
        },
        OptionInfo {
            name: "shell-components",
            kind: OptionKind::Text("K:SIZE+SIZE,…"),
            help: "The sizes of the components that shell K falls into",
        },
        OptionInfo {
            name: "preferential-attachment",
            kind: OptionKind::Flag,
            help: "Attach to higher shells in proportion to degree",
        },
    ],
    build,
};

fn build(request: &Request<'_>) -> Result<Setup, Error> {
    let (graph, options) = (&request.network.graph, request.options);
    let mut sampler = FingerprintSampler::like(graph);
    if let RunLength::Sweeps(sweeps) = request.length {
        sampler = sampler.with_sweeps(sweeps);
    }
    if flag(options, "preferential-attachment")? {
        sampler = sampler.with_preferential_attachment();
    }
    for shell in options.get("shell-components").into_iter().flat_map(|list| list.split(',')) {
        let parsed = shell
            .split_once(':')
            .and_then(|(k, sizes)| k.trim().parse().ok().zip(integers(sizes, '+')));
        let (core, sizes) = parsed.ok_or_else(|| {
            Error::Setting(format!("--shell-components takes entries such as 2:5+3, not {shell:?}"))
        })?;
        sampler = sampler.with_components(core, &sizes).map_err(Error::unsuitable)?;
    }
    let sampler = match options.get("target-degrees").map(String::as_str) {
        None => Ok(sampler),
        Some("nodes") => sampler.toward_degrees(&graph.degrees()),
        Some("distribution") => sampler.toward_degree_distribution(&graph.degrees()),
        Some(list) => {
            sampler.toward_degree_distribution(&integers(list, ',').ok_or_else(|| {
                Error::Setting("--target-degrees must be nodes, distribution or a sequence".into())
            })?)
        }
    };
    let sampler = sampler.map_err(Error::unsuitable)?;
    let frozen = kgraph_mcmc::with_core_numbers(&kgraph_decomp::core_numbers(graph))?.is_frozen();
    let kept = [Kept::EdgeCount, Kept::Cores, Kept::Fingerprint];
    let setup = Setup::direct(&kept, frozen, move |stream, cancel| sampler.sample(stream, cancel));
    Ok(Setup { sweeps_apply: true, ..setup })
}

fn integers(list: &str, separator: char) -> Option<Vec<u32>> {
    list.split(separator).map(|item| item.trim().parse().ok()).collect()
}

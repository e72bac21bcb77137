use kgraph_mcmc::{RunLength, keeping_fingerprint};
use kgraph_realize::FingerprintSampler;

use crate::Guarantee::{Heuristic, UniformInTheLimit};
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::options::flag;
use crate::{Error, Invariant, MethodInfo, ModelInfo, OptionInfo, OptionKind, Options};

static KEPT: Declared = Declared::of(&[Invariant::Fingerprint]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "fingerprint",
    citation: "Baur, Gaertler, Görke, Krug and Wagner 2007",
    title: "Generating graphs with predefined k-core structure",
    methods: &[
        MethodInfo {
            name: "peel",
            guarantee: UniformInTheLimit,
            summary: "local moves along a random peel of each shell",
            build: peel,
        },
        GENERATE,
    ],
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
    substitute: Some(generate_if_refined),
    ..ModelInfo::keeping(&KEPT)
};

const GENERATE: MethodInfo = MethodInfo {
    name: "generate",
    guarantee: Heuristic,
    summary: "building each shell and then rewiring it at random; the model's options choose it",
    build: generate,
};

/// The degrees that rewiring aims at.
enum TargetDegrees {
    OfEachNode,
    ObservedDistribution,
    Distribution(Vec<u32>),
}

/// The model's options as values.
struct Refinements {
    target_degrees: Option<TargetDegrees>,
    /// Shells by their core number, each with the sizes of its components.
    shell_components: Vec<(usize, Vec<u32>)>,
    preferential_attachment: bool,
}

impl Refinements {
    fn parse(options: &Options) -> Result<Self, Error> {
        let target_degrees = match options.get("target-degrees").map(String::as_str) {
            None => None,
            Some("nodes") => Some(TargetDegrees::OfEachNode),
            Some("distribution") => Some(TargetDegrees::ObservedDistribution),
            Some(list) => {
                let wanted = "nodes, distribution or a sequence";
                let invalid = || Error::invalid_option("target-degrees", wanted, list);
                Some(TargetDegrees::Distribution(integers(list, ',').ok_or_else(invalid)?))
            }
        };
        let mut shell_components = Vec::new();
        for entry in options.get("shell-components").iter().flat_map(|list| list.split(',')) {
            let invalid =
                || Error::invalid_option("shell-components", "entries such as 2:5+3", entry);
            let (core, sizes) = entry.split_once(':').ok_or_else(invalid)?;
            let core = core.trim().parse().map_err(|_| invalid())?;
            shell_components.push((core, integers(sizes, '+').ok_or_else(invalid)?));
        }
        let preferential_attachment = flag(options, "preferential-attachment")?.unwrap_or(false);
        Ok(Self { target_degrees, shell_components, preferential_attachment })
    }

    /// The name of an option that is set, if any is.
    fn first_given(&self) -> Option<&'static str> {
        let options = [
            ("target-degrees", self.target_degrees.is_some()),
            ("shell-components", !self.shell_components.is_empty()),
            ("preferential-attachment", self.preferential_attachment),
        ];
        options.into_iter().find_map(|(name, is_given)| is_given.then_some(name))
    }
}

fn generate_if_refined(
    request: &Request<'_>,
    asked: Option<&MethodInfo>,
) -> Result<Option<&'static MethodInfo>, Error> {
    let is_refined = Refinements::parse(request.options)?.first_given().is_some();
    Ok((asked.is_none() && is_refined).then_some(&GENERATE))
}

fn peel(request: &Request<'_>) -> Result<Setup, Error> {
    if let Some(option) = Refinements::parse(request.options)?.first_given() {
        return Err(Error::needs_setting(
            &format!("‹{option}› favours some graphs, so it"),
            "‹method = generate›",
        ));
    }
    Setup::chain(&request.network.graph, FarStart::Sampled, keeping_fingerprint)
}

fn generate(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let refinements = Refinements::parse(request.options)?;
    let mut sampler = FingerprintSampler::like(graph);
    if let RunLength::Sweeps(sweeps) = request.settings.length {
        sampler = sampler.with_sweeps(sweeps);
    }
    if refinements.preferential_attachment {
        sampler = sampler.with_preferential_attachment();
    }
    for (core, sizes) in &refinements.shell_components {
        sampler = sampler.with_components(*core, sizes)?;
    }
    let sampler = match &refinements.target_degrees {
        None => Ok(sampler),
        Some(TargetDegrees::OfEachNode) => sampler.toward_degrees(&graph.degrees()),
        Some(TargetDegrees::ObservedDistribution) => {
            sampler.toward_degree_distribution(&graph.degrees())
        }
        Some(TargetDegrees::Distribution(degrees)) => sampler.toward_degree_distribution(degrees),
    };
    let sampler = sampler?;
    let frozen = keeping_fingerprint(graph)?.is_frozen();
    let setup = Setup::direct(frozen, move |stream, cancel| sampler.sample(stream, cancel));
    Ok(Setup { sweeps_apply: true, ..setup })
}

fn integers(list: &str, separator: char) -> Option<Vec<u32>> {
    list.split(separator).map(|item| item.trim().parse().ok()).collect()
}

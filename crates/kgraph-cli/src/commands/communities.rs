use anyhow::{Context, Result, ensure};
use kgraph_core::{Cancel, Stream};
use kgraph_io::Network;
use kgraph_null::Model;
use kgraph_stats::communities::{
    Modularity, Partition, likely_counts, louvain, normalized_reduced_mutual_information,
    spectral_search,
};

use super::describe::note_ignored_direction;
use crate::args::{GraphArgs, Input, ModelArgs, RandomArgs};
use crate::output::{json, print, print_by_node};
use crate::terminal::{note, remark_on_model, say, with_progress};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Algorithm {
    /// Fast, and finds the number of communities by itself
    Louvain,
    /// Ring et al.'s search by eigenvectors and agglomeration; quadratic in the nodes
    Spectral,
}

#[derive(clap::Args)]
pub(crate) struct Communities {
    /// How to search; both are heuristic
    #[arg(long, default_value = "louvain")]
    algorithm: Algorithm,
    /// The numbers of communities for the spectral search, such as 2-20,30 [default: around
    /// Louvain's]
    #[arg(short = 'k', long, value_name = "K", value_delimiter = ',', value_parser = parse_range)]
    counts: Vec<(usize, usize)>,
    /// Samples of --model that the expected edges are averaged over; without a model they are
    /// k·k'/2m
    #[arg(short = 'n', long, value_name = "N", default_value_t = 200, requires = "model")]
    #[arg(value_parser = clap::value_parser!(u64).range(..=super::MOST_SAMPLES))]
    samples: u64,
    /// A node attribute to compare the communities with, by normalised reduced mutual information
    #[arg(long, value_name = "ATTR")]
    compare: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    random: RandomArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

fn parse_range(text: &str) -> Result<(usize, usize), &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok());
    range
        .filter(|&(first, last)| 0 < first && first <= last)
        .ok_or("give a number from 1, or a range such as 2-20")
}

impl Communities {
    pub(super) fn run(&self) -> Result<()> {
        ensure!(
            self.counts.is_empty() || self.algorithm == Algorithm::Spectral,
            "-k needs --algorithm spectral"
        );
        let Input { network, one_mode, .. } = self.graph.load()?;
        note_ignored_direction(&network.graph);
        let given = self.compare.as_deref().map(|name| given_labels(&network, name)).transpose()?;
        let standard = Modularity::standard(&network.graph)?;
        let model = (!self.model.says_nothing())
            .then(|| anyhow::Ok(Model::new(&network, &self.model.one(None, one_mode)?)?))
            .transpose()?;
        let seed = self.random.seed();
        let modularity = match &model {
            None => standard,
            Some(model) => {
                remark_on_model(model);
                let average = |control: &_| {
                    kgraph_null::modularity_against(
                        &network.graph,
                        model,
                        seed,
                        self.samples,
                        control,
                    )
                };
                self.random.in_pool(|| Ok(with_progress(self.samples, average)?))?
            }
        };
        let tried =
            self.search(&modularity, network.graph.node_count(), &mut Stream::new(seed, u64::MAX))?;
        let best = tried.iter().max_by(|a, b| a.modularity.total_cmp(&b.modularity));
        let best = best.context("every number in -k is larger than the number of nodes")?;
        let comparison = given.map(|labels| {
            anyhow::Ok((
                modularity.of(&labels)?,
                normalized_reduced_mutual_information(&best.labels, &labels)?,
            ))
        });
        let comparison = comparison.transpose()?;

        if self.json {
            let summary = |found: &Partition| serde_json::json!({"communities": found.count, "modularity": found.modularity});
            let labels: serde_json::Map<_, _> = network
                .nodes
                .names()
                .map(str::to_owned)
                .zip(best.labels.iter().map(|&l| l.into()))
                .collect();
            return print(&json(&serde_json::json!({
                "seed": seed,
                "model": model.map(|model| model.spec().name),
                "communities": best.count,
                "modularity": best.modularity,
                "tried": tried.iter().map(summary).collect::<Vec<_>>(),
                "converged": best.converged,
                "compared": comparison.as_ref().map(|(given, _)| summary(given)),
                "nrmi": comparison.and_then(|(_, agreement)| agreement),
                "labels": labels,
            }))?);
        }
        note(format_args!("{} communities, with modularity {:.4}", best.count, best.modularity));
        if let Some((given, agreement)) = comparison {
            let agreement =
                agreement.map_or_else(|| "undefined".into(), |value| format!("{value:.4}"));
            note(format_args!(
                "the attribute has modularity {:.4}; normalised reduced mutual information \
                 {agreement}",
                given.modularity
            ));
        }
        print_by_node(Some("community"), &network.nodes, &best.labels)
    }

    fn search(
        &self,
        modularity: &Modularity<'_>,
        nodes: usize,
        stream: &mut Stream,
    ) -> Result<Vec<Partition>> {
        let cancel = &Cancel::new();
        if self.algorithm == Algorithm::Louvain {
            return Ok(vec![louvain(modularity, stream, cancel)?]);
        }
        let counts = if self.counts.is_empty() {
            likely_counts(modularity, stream, cancel)?
        } else {
            self.counts.iter().flat_map(|&(first, last)| first..=last.min(nodes)).collect()
        };
        let found = spectral_search(modularity, &counts, stream, cancel)?;
        if found.iter().any(|partition| !partition.converged) {
            let text = "the eigenvectors did not converge, so a better partition may have been \
                        missed; compare with --algorithm louvain";
            say("warning", text);
        }
        Ok(found)
    }
}

fn given_labels(network: &Network, name: &str) -> Result<Vec<u32>> {
    let labels = kgraph_null::categories(network, name)?;
    let label = |(node, label): (u32, Option<u32>)| {
        label.with_context(|| format!("node {:?} has no {name:?}", network.nodes.name(node)))
    };
    (0..).zip(labels).map(label).collect()
}

use std::ops::RangeInclusive;

use anyhow::{Result, ensure};
use kgraph_null::{CommunitySearch, Model};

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
    counts: Vec<RangeInclusive<usize>>,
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

fn parse_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok());
    range
        .filter(|&(first, last)| 0 < first && first <= last)
        .map(|(first, last)| first..=last)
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
        let model = (!self.model.says_nothing())
            .then(|| anyhow::Ok(Model::new(&network, &self.model.one(None, one_mode)?)?))
            .transpose()?;
        model.iter().for_each(remark_on_model);
        let mut search = CommunitySearch::default();
        search.against = model.as_ref().map(|model| (model, self.samples));
        search.spectral = (self.algorithm == Algorithm::Spectral).then(|| self.counts.clone());
        search.compare = self.compare.as_deref();
        let seed = self.random.seed();
        let found = self.random.in_pool(|| {
            Ok(with_progress(self.samples, |control| search.run(&network, seed, control))?)
        })?;
        for text in &found.warnings {
            say("warning", text);
        }

        if self.json {
            let mut document =
                serde_json::json!({"seed": seed, "model": model.map(|model| model.spec().name)});
            for (key, value) in serde_json::to_value(&found)?.as_object().into_iter().flatten() {
                document[key] = value.clone();
            }
            document["labels"] = network.nodes.names().zip(found.labels).collect();
            return print(&json(&document)?);
        }
        note(format_args!(
            "{} communities, with modularity {:.4}",
            found.communities, found.modularity
        ));
        if let Some(given) = found.compared {
            let agreement =
                found.nrmi.map_or_else(|| "undefined".into(), |value| format!("{value:.4}"));
            note(format_args!(
                "the attribute has modularity {:.4}; normalised reduced mutual information \
                 {agreement}",
                given.modularity
            ));
        }
        print_by_node(Some("community"), &network.nodes, &found.labels)
    }
}

use std::ops::RangeInclusive;

use anyhow::Result;

use crate::args::{GraphArgs, SamplingArgs, sample_count};
use crate::output::json;
use crate::terminal::{Terminal, say};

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
    /// k·k'/2m [default: 200]
    #[arg(short = 'n', long, value_name = "N", requires = "model", value_parser = sample_count())]
    samples: Option<u64>,
    /// A node attribute to compare the communities with, by normalised reduced mutual information
    #[arg(long, value_name = "ATTR")]
    compare: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sampling: SamplingArgs,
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
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut request = kgraph::Communities::default();
        request.sampling = self.sampling.sampling(self.samples, terminal)?;
        if self.algorithm == Algorithm::Spectral {
            request.algorithm = kgraph::Algorithm::Spectral;
        }
        request.counts.clone_from(&self.counts);
        request.compare.clone_from(&self.compare);
        let found = request.run(&self.graph.input(terminal)?, terminal)?;
        let best = &found.best;
        let nodes = &found.network.nodes;
        if self.json {
            let mut document = serde_json::to_value(&found)?;
            document["labels"] = nodes.names().zip(best.labels.iter().copied()).collect();
            return terminal.print(json(&document)?);
        }
        say(
            "note",
            format!("{} communities, with modularity {:.4}", best.communities, best.modularity),
        );
        if let Some(given) = best.compared {
            let nrmi = best.nrmi.map_or_else(|| "undefined".into(), |value| format!("{value:.4}"));
            let agreement = format!("normalised reduced mutual information {nrmi}");
            say(
                "note",
                format!("the attribute has modularity {:.4}; {agreement}", given.modularity),
            );
        }
        terminal.print_by_node(Some("community"), nodes, &best.labels)
    }
}

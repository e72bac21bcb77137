use anyhow::{Result, anyhow};
use kgraph_core::{Cancel, Graph};
use kgraph_decomp::Components;
use kgraph_io::{Nodes, OutputFormat};
use kgraph_null::{Control, Experiment, ModelSpec};
use kgraph_realize::{CountError, Realizations};

use crate::args::{Degrees, RandomArgs, SequenceArgs, WrittenGraph, network_of};
use crate::output::write_to;
use crate::terminal::{note, remark_on_findings, with_progress};

#[derive(clap::Subcommand)]
pub(crate) enum Enumerate {
    /// Every labelled graph with these degrees, one line of JSON for each
    Degrees(WithDegrees),
}

#[derive(clap::Args)]
pub(crate) struct WithDegrees {
    /// Print only how many graphs there are
    #[arg(long, conflicts_with_all = ["limit", "estimate", "format"])]
    count: bool,
    /// Estimate that number from the weights of N samples
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    #[arg(conflicts_with_all = ["limit", "connected", "format"])]
    estimate: Option<u64>,
    /// Only the connected graphs, found by going through all
    #[arg(long)]
    connected: bool,
    /// Stop after N graphs
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    written: WrittenGraph,
    #[command(flatten)]
    random: RandomArgs,
    #[command(flatten)]
    sequence: SequenceArgs,
}

impl Enumerate {
    pub(super) fn run(&self) -> Result<()> {
        let Self::Degrees(command) = self;
        let degrees = command.sequence.degrees()?;
        let wants_number = command.count || command.estimate.is_some();
        let number = match degrees.check(command.connected)? {
            Err(error) if wants_number && error.is_unrealizable() => {
                note(error);
                "0".to_owned()
            }
            Err(error) => return Err(error.into()),
            Ok(()) if !wants_number => return command.list(&degrees),
            Ok(()) => command.estimate.map_or_else(
                || command.exact_count(&degrees),
                |n| command.estimated_count(&degrees, n),
            )?,
        };
        write_to(command.written.file(), |out| Ok(writeln!(out, "{number}")?))
    }
}

impl WithDegrees {
    fn graphs(&self, degrees: &Degrees) -> Result<impl Iterator<Item = Graph>> {
        let all = match degrees {
            Degrees::Undirected(degrees) => Realizations::undirected(degrees)?,
            Degrees::Directed { out, into } => Realizations::directed(out, into)?,
        };
        Ok(all.filter(|graph| !self.connected || Components::of(graph).count() <= 1))
    }

    fn list(&self, degrees: &Degrees) -> Result<()> {
        let named = self.written.format.or_else(|| OutputFormat::from_path(self.written.file()?));
        let as_edge_lists = match named.unwrap_or(OutputFormat::JsonLines) {
            OutputFormat::JsonLines => false,
            OutputFormat::EdgeList => true,
            _ => return Err(anyhow!("many graphs go into one file as --format jsonl or edgelist")),
        };
        let (Degrees::Undirected(sequence) | Degrees::Directed { out: sequence, .. }) = degrees;
        let nodes = Nodes::numbered(sequence.len());
        write_to(self.written.file(), |out| {
            for (index, graph) in
                (0..).zip(self.graphs(degrees)?.take(self.limit.unwrap_or(usize::MAX)))
            {
                match as_edge_lists {
                    true => {
                        kgraph_io::write_edge_list_sample(&mut *out, index, &graph, &nodes, None)?
                    }
                    false => kgraph_io::write_json_line(&mut *out, index, &graph, &nodes, None)?,
                }
            }
            Ok(())
        })
    }

    fn exact_count(&self, degrees: &Degrees) -> Result<String> {
        let counted = match degrees {
            _ if self.connected => return Ok(self.graphs(degrees)?.count().to_string()),
            Degrees::Undirected(degrees) => {
                kgraph_realize::count_undirected(degrees, &Cancel::new())
            }
            Degrees::Directed { out, into } => {
                kgraph_realize::count_directed(out, into, &Cancel::new())
            }
        };
        match counted {
            Err(CountError::TooHard) => Err(anyhow!(
                "the sequence is too long or too varied to count exactly; use --estimate 10000"
            )),
            counted => Ok(counted?.to_string()),
        }
    }

    fn estimated_count(&self, degrees: &Degrees, samples: u64) -> Result<String> {
        let (network, seed) = (network_of(degrees.realize(false)?), self.random.seed());
        let experiment = Experiment::new(
            &network,
            &[ModelSpec::new("config:weighted").with("one-mode", true)],
            &[""; 0],
            &Control::default(),
        )?;
        let measure = || {
            Ok(with_progress(samples, |control| {
                experiment.measure(seed, samples, 0..samples, control)
            })?)
        };
        let findings = self.random.in_pool(measure)?.assess(0.05)?;
        remark_on_findings(&findings, &[], false);
        let model = &findings.models[0];
        let relative_error = (1.0 / model.effective_samples - 1.0 / samples as f64).max(0.0).sqrt();
        note(format_args!(
            "effective sample size {:.1}; standard error about {:.1}%",
            model.effective_samples,
            100.0 * relative_error
        ));
        let log10 = model.log10_graphs.unwrap_or(0.0);
        Ok(format!("{:.3}e{}", 10f64.powf(log10 - log10.floor()), log10.floor()))
    }
}

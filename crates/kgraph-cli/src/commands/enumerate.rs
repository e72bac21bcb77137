use anyhow::{Result, anyhow};
use kgraph_core::{Cancel, Graph};
use kgraph_io::{Nodes, OutputFormat};
use kgraph_null::estimate_count;
use kgraph_realize::{CountError, Realizations};

use crate::args::{Degrees, RandomArgs, SequenceArgs, WrittenGraph};
use crate::output::write_to;
use crate::terminal::{note, say, with_progress};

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
    fn graphs(&self, degrees: &Degrees) -> Result<Box<dyn Iterator<Item = Graph>>> {
        Ok(match degrees {
            Degrees::Undirected(degrees) if self.connected => {
                Box::new(Realizations::connected(degrees)?)
            }
            Degrees::Undirected(degrees) => Box::new(Realizations::undirected(degrees)?),
            Degrees::Directed { out, into } => Box::new(Realizations::directed(out, into)?),
        })
    }

    fn list(&self, degrees: &Degrees) -> Result<()> {
        degrees.require_modest_size()?;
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
                if as_edge_lists {
                    kgraph_io::write_edge_list_sample(&mut *out, index, &graph, &nodes, None)?
                } else {
                    kgraph_io::write_json_line(&mut *out, index, &graph, &nodes, None)?
                }
            }
            Ok(())
        })
    }

    fn exact_count(&self, degrees: &Degrees) -> Result<String> {
        let counted = match degrees {
            Degrees::Undirected(sequence) if self.connected => {
                degrees.require_modest_size()?;
                kgraph_realize::count_connected(sequence, &Cancel::new())
            }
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
        let (like, seed) = (degrees.realize(false)?, self.random.seed());
        let estimate = self.random.in_pool(|| {
            Ok(with_progress(samples, |control| estimate_count(&like, seed, samples, control))?)
        })?;
        for warning in &estimate.warnings {
            say("warning", warning);
        }
        note(format_args!(
            "effective sample size {:.1}; standard error about {:.1}%",
            estimate.effective_samples,
            100.0 * estimate.relative_error
        ));
        let exponent = estimate.log10.floor();
        Ok(format!("{:.3}e{exponent}", 10f64.powf(estimate.log10 - exponent)))
    }
}

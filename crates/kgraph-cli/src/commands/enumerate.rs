use anyhow::{Result, anyhow};
use kgraph_core::{Cancel, Graph};
use kgraph_io::{Nodes, OutputFormat};
use kgraph_null::estimate_count;
use kgraph_realize::{CountError, Margins, Realizations};

use crate::args::{Degrees, MarginArgs, RandomArgs, SequenceArgs, WrittenGraph};
use crate::output::write_to;
use crate::terminal::{note, say, with_progress};

#[derive(clap::Subcommand)]
pub(crate) enum Enumerate {
    /// Every labelled graph with these degrees, one line of JSON for each
    Degrees {
        /// Only the connected graphs, found by going through all
        #[arg(long, conflicts_with = "estimate")]
        connected: bool,
        #[command(flatten)]
        wanted: Wanted,
        #[command(flatten)]
        sequence: SequenceArgs,
    },
    /// Every two-mode table with these sums of rows and columns
    Margins {
        #[command(flatten)]
        wanted: Wanted,
        #[command(flatten)]
        lists: MarginArgs,
    },
}

#[derive(clap::Args)]
pub(crate) struct Wanted {
    /// Print only how many graphs there are
    #[arg(long, conflicts_with_all = ["limit", "estimate", "format"])]
    count: bool,
    /// Estimate that number from the weights of N samples
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    #[arg(conflicts_with_all = ["limit", "format"])]
    estimate: Option<u64>,
    /// Stop after N graphs
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    written: WrittenGraph,
    #[command(flatten)]
    random: RandomArgs,
}

/// The graphs that are asked about.
struct Space {
    degrees: Degrees,
    connected: bool,
    /// Present for tables, whose arcs from rows to columns are written as edges.
    two_mode: Option<Nodes>,
}

impl Enumerate {
    pub(super) fn run(&self) -> Result<()> {
        let (wanted, space) = match self {
            Self::Degrees { connected, wanted, sequence } => {
                let (degrees, connected) = (sequence.degrees()?, *connected);
                (
                    wanted,
                    degrees.check(connected)?.map(|()| Space {
                        degrees,
                        connected,
                        two_mode: None,
                    }),
                )
            }
            Self::Margins { wanted, lists } => {
                let sums = lists.read()?;
                let two_mode = Some(sums.nodes()?);
                let space = |margins: Margins| {
                    let (out, into) = (margins.out_degrees().into(), margins.in_degrees().into());
                    Space { degrees: Degrees::Directed { out, into }, connected: false, two_mode }
                };
                (wanted, sums.margins().map(space))
            }
        };
        let wants_number = wanted.count || wanted.estimate.is_some();
        let number = match (space, wanted.estimate) {
            (Err(error), _) if wants_number && error.is_unrealizable() => {
                note(error);
                "0".to_owned()
            }
            (Err(error), _) => return Err(error.into()),
            (Ok(space), _) if !wants_number => return wanted.list(&space),
            (Ok(space), Some(samples)) => wanted.estimated_count(&space.degrees, samples)?,
            (Ok(space), None) => space.exact_count()?,
        };
        write_to(wanted.written.file(), |out| Ok(writeln!(out, "{number}")?))
    }
}

impl Space {
    fn graphs(&self) -> Result<Box<dyn Iterator<Item = Graph>>> {
        Ok(match &self.degrees {
            Degrees::Undirected(degrees) if self.connected => {
                Box::new(Realizations::connected(degrees)?)
            }
            Degrees::Undirected(degrees) => Box::new(Realizations::undirected(degrees)?),
            Degrees::Directed { out, into } if self.two_mode.is_some() => Box::new(
                Realizations::directed(out, into)?.map(|arcs| arcs.to_undirected().into_owned()),
            ),
            Degrees::Directed { out, into } => Box::new(Realizations::directed(out, into)?),
        })
    }

    fn exact_count(&self) -> Result<String> {
        let degrees = &self.degrees;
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
}

impl Wanted {
    fn list(&self, space: &Space) -> Result<()> {
        let degrees = &space.degrees;
        degrees.require_modest_size()?;
        let named = self.written.format.or_else(|| OutputFormat::from_path(self.written.file()?));
        let as_edge_lists = match named.unwrap_or(OutputFormat::JsonLines) {
            OutputFormat::JsonLines => false,
            OutputFormat::EdgeList => true,
            _ => return Err(anyhow!("many graphs go into one file as --format jsonl or edgelist")),
        };
        let (Degrees::Undirected(sequence) | Degrees::Directed { out: sequence, .. }) = degrees;
        let nodes = space.two_mode.clone().unwrap_or_else(|| Nodes::numbered(sequence.len()));
        write_to(self.written.file(), |out| {
            for (index, graph) in (0..).zip(space.graphs()?.take(self.limit.unwrap_or(usize::MAX)))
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

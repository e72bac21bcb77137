use anyhow::Result;
use kgraph::Sequence;

use crate::args::{MarginArgs, RandomArgs, SequenceArgs, WrittenGraph, sample_count};
use crate::terminal::{Terminal, say};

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
    #[arg(long, value_name = "N", value_parser = sample_count())]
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

impl Enumerate {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let (wanted, sequence) = match self {
            Self::Degrees { connected, wanted, sequence } => {
                (wanted, Sequence::Degrees(sequence.degrees(*connected, terminal)?))
            }
            Self::Margins { wanted, lists } => (wanted, lists.read(terminal)?),
        };
        let output = wanted.written.output(terminal);
        if !wanted.count && wanted.estimate.is_none() {
            return Ok(sequence.enumerate()?.write(wanted.limit, &output, terminal)?);
        }
        // Where there is no graph, the count is exact.
        if wanted.count || sequence.check()?.reason.is_some() {
            return Ok(output.write_all(sequence.count(terminal)? + "\n", terminal)?);
        }
        let found = sequence.estimate_count(&wanted.random.sampling(wanted.estimate), terminal)?;
        let size = found.effective_samples;
        let percent = 100.0 * found.relative_error;
        say("note", format!("effective sample size {size:.1}; standard error about {percent:.1}%"));
        let exponent = found.log10.floor();
        let mantissa = 10f64.powf(found.log10 - exponent);
        Ok(output.write_all(format!("{mantissa:.3}e{exponent}\n"), terminal)?)
    }
}

//! One module for each command.

mod check;
mod communities;
mod convert;
mod describe;
mod diagnose;
mod enumerate;
mod manual;
mod merge;
mod realize;
mod report;
mod sample;
mod stats;
mod survey;
mod test;

use std::ffi::OsString;

use anyhow::Result;

use crate::args::{models_help, statistics_help};

/// The number of samples that a run may have, far beyond any that would finish.
const MOST_SAMPLES: u64 = 1_000_000_000;

fn both_lists() -> String {
    format!("{}\n{}", models_help(), statistics_help())
}

/// Is a pattern in your network surprising? kgraph compares it with random graphs that keep what
/// you choose.
#[derive(clap::Parser)]
#[command(
    name = "kgraph",
    bin_name = "kgraph",
    version,
    after_help = "Try: kgraph test example:karate"
)]
#[command(after_long_help = both_lists(), max_term_width = 120)]
pub(crate) enum Command {
    /// Test a network's statistics against null models
    #[command(after_long_help = both_lists())]
    Test(test::Test),
    /// Write a full report as one web page
    #[command(after_long_help = both_lists())]
    Report(report::Report),
    /// Draw random graphs
    #[command(after_long_help = models_help())]
    Sample(sample::Sample),
    /// Check whether a model's chain runs long enough
    #[command(after_long_help = both_lists())]
    Diagnose(diagnose::Diagnose),
    /// Find the nodes that are surprising
    #[command(after_long_help = models_help())]
    Nodes(survey::Nodes),
    /// Find the pairs of nodes that share surprisingly many or few partners
    #[command(after_long_help = models_help())]
    Pairs(survey::Pairs),
    /// Join the shards of a run, and judge them
    Merge(merge::Merge),
    /// Say what a file holds
    Info(describe::Info),
    /// Measure a network, or each sample of a stored ensemble
    #[command(after_long_help = statistics_help())]
    Stats(stats::Stats),
    /// Print each node's core number
    Cores(describe::Cores),
    /// Print each node's colour after colour refinement
    Colors(describe::Colors),
    /// Print each node's centralities
    Centrality(describe::Centrality),
    /// Print a network's core fingerprint as JSON
    Fingerprint(describe::Fingerprint),
    /// Find communities by modularity against a null model
    #[command(after_long_help = models_help())]
    Communities(communities::Communities),
    /// Say whether any graph has a sequence: exit 0 if so, and 1 if not
    #[command(subcommand)]
    Check(check::Check),
    /// Build one graph from a sequence
    #[command(subcommand)]
    Realize(realize::Realize),
    /// List or count every graph with a sequence
    #[command(subcommand)]
    Enumerate(enumerate::Enumerate),
    /// Write a network in another format
    Convert(convert::Convert),
    /// List the built-in graphs
    Examples,
    /// Print a completion script for a shell
    Completions(manual::Completions),
    /// Print the man page
    Man(manual::Man),
}

impl Command {
    pub(crate) fn run(self, arguments: &[OsString]) -> Result<u8> {
        match self {
            Self::Check(command) => return command.run(),
            Self::Test(command) => command.run(),
            Self::Report(command) => command.run(arguments),
            Self::Sample(command) => command.run(),
            Self::Diagnose(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Pairs(command) => command.run(),
            Self::Merge(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Stats(command) => command.run(),
            Self::Cores(command) => command.run(),
            Self::Colors(command) => command.run(),
            Self::Centrality(command) => command.run(),
            Self::Fingerprint(command) => command.run(),
            Self::Communities(command) => command.run(),
            Self::Realize(command) => command.run(),
            Self::Enumerate(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Examples => manual::examples(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
        .map(|()| 0)
    }
}

//! One module for each command.

mod check;
mod communities;
mod describe;
mod diagnose;
mod enumerate;
mod manual;
mod realize;
mod sample;
mod stats;
mod test;
mod verdicts;

use std::ffi::OsString;

use anyhow::Result;

use crate::args::{GraphArgs, models_help, statistics_help};
use crate::terminal::Terminal;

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
    /// Test the statistics of a network, or of many, against null models
    #[command(after_long_help = both_lists())]
    Test(test::Test),
    /// Write a full report as one web page
    #[command(after_long_help = both_lists())]
    Report(test::Report),
    /// Draw random graphs
    #[command(after_long_help = models_help())]
    Sample(sample::Sample),
    /// Check whether a model's chain runs long enough
    #[command(after_long_help = both_lists())]
    Diagnose(diagnose::Diagnose),
    /// Find the nodes that are surprising
    #[command(after_long_help = models_help())]
    Nodes(test::Nodes),
    /// Find the pairs of nodes that share surprisingly many or few partners
    #[command(after_long_help = models_help())]
    Pairs(test::Pairs),
    /// Find the sets of nodes that lie surprisingly close together, or close to other sets
    #[command(after_long_help = models_help())]
    Sets(test::Sets),
    /// Join the shards of a run, and judge them
    Merge(verdicts::Merge),
    /// Say what a file holds
    Info(describe::Info),
    /// Measure one network or many, or each sample of a stored ensemble
    #[command(after_long_help = statistics_help())]
    Stats(stats::Stats),
    /// Print each node's core number, or its onion layer
    Cores(describe::Cores),
    /// Print each node's colour after colour refinement
    Colors(describe::Colors),
    /// Print each node's centralities
    Centrality(describe::Centrality),
    /// Print a network's core fingerprint as JSON
    Fingerprint(GraphArgs),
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
    Convert(describe::Convert),
    /// List the built-in graphs
    Examples,
    /// Print a completion script for a shell
    Completions(manual::Completions),
    /// Print the man page
    Man(manual::Man),
}

impl Command {
    pub(crate) fn run(self, arguments: &[OsString], terminal: &mut Terminal) -> Result<u8> {
        match self {
            Self::Check(command) => return command.run(terminal),
            Self::Test(command) => command.run(terminal),
            Self::Report(command) => command.run(arguments, terminal),
            Self::Sample(command) => command.run(terminal),
            Self::Diagnose(command) => command.run(terminal),
            Self::Nodes(command) => command.run(terminal),
            Self::Pairs(command) => command.run(terminal),
            Self::Sets(command) => command.run(terminal),
            Self::Merge(command) => command.run(terminal),
            Self::Info(command) => command.run(terminal),
            Self::Stats(command) => command.run(terminal),
            Self::Cores(command) => command.run(terminal),
            Self::Colors(command) => command.run(terminal),
            Self::Centrality(command) => command.run(terminal),
            Self::Fingerprint(graph) => describe::fingerprint(&graph, terminal),
            Self::Communities(command) => command.run(terminal),
            Self::Realize(command) => command.run(terminal),
            Self::Enumerate(command) => command.run(terminal),
            Self::Convert(command) => command.run(terminal),
            Self::Examples => manual::examples(terminal),
            Self::Completions(command) => command.run(terminal),
            Self::Man(command) => command.run(terminal),
        }
        .map(|()| 0)
    }
}

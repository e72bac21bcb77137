//! Chores for developers, run as `cargo xtask CHORE`.

mod bench;
mod check_calibration;
mod check_compat;
mod check_crates;
mod check_data;
mod check_field;
mod check_mixing;
mod check_peers;
mod check_stats;
mod data;
mod fetch;
mod ignored_tests;
mod python;
mod r_package;
mod r_peer;
mod release;
mod reproduce;
mod respond;
mod shell;
mod tsv;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Chore {
    /// Run the criterion benchmarks, and time kgraph beside igraph, NetworKit and nestmodel
    Bench(bench::Arguments),
    #[command(hide = true)]
    BenchAlone(bench::Alone),
    /// Test networks drawn from each model against it, and count the false alarms
    CheckCalibration(check_calibration::Arguments),
    /// Check that the last release's Rust interfaces, flags, JSON keys and Python calls still hold
    CheckCompat,
    /// Package each library, and run its example from the archive with that one dependency
    CheckCrates,
    /// Compare every graph in a folder with the counts in its manifest.tsv
    CheckData { folder: std::path::PathBuf },
    /// Compare default runs with much longer ones, on real graphs and on slow ones
    CheckMixing(check_mixing::Arguments),
    /// Compare the statistics with igraph, NetworkX, bctpy and ArviZ on the real graphs in a folder
    CheckStats { folder: std::path::PathBuf },
    /// Check that igraph and NetworkX read back what kgraph writes
    CheckPeers,
    /// Download the papers' public data sets and check their sizes
    Fetch(fetch::Arguments),
    /// Rerun the five papers' experiments, and write docs/papers.md with its figures
    Reproduce {
        /// A folder with the data sets
        #[arg(long, value_name = "DIR")]
        data: std::path::PathBuf,
        /// Rewrite only this paper's section; NeSt's takes far the longest
        #[arg(long, value_parser = reproduce::PAPERS.map(|paper| paper.0))]
        only: Option<String>,
    },
    #[command(hide = true)]
    Respond { input: String, test: String },
    /// Run the tests that take too long for `cargo test`
    TestIgnored,
    /// Build the wheel, and run pytest on it, ruff on all Python code and mypy on the source
    TestPython,
    /// Build the R package from source, and run R CMD check, testthat and lintr on it
    TestR(r_package::Arguments),
    /// Open reports in Chromium, and keep screenshots in target/screenshots
    TestBrowser {
        /// More graphs to report on
        graphs: Vec<std::path::PathBuf>,
    },
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::Bench(arguments) => bench::run(&arguments),
        Chore::BenchAlone(job) => job.run(),
        Chore::CheckCalibration(arguments) => check_calibration::run(&arguments),
        Chore::CheckCompat => check_compat::run(),
        Chore::CheckCrates => check_crates::run(),
        Chore::CheckData { folder } => check_data::run(&folder),
        Chore::CheckMixing(arguments) => check_mixing::run(&arguments),
        Chore::CheckStats { folder } => check_stats::run(&folder),
        Chore::CheckPeers => check_peers::run(),
        Chore::Fetch(arguments) => fetch::run(&arguments),
        Chore::Reproduce { data, only } => reproduce::run(&data, only.as_deref()),
        Chore::Respond { input, test } => respond::run(&input, &test),
        Chore::TestIgnored => ignored_tests::run(),
        Chore::TestPython => python::test(),
        Chore::TestR(arguments) => r_package::test(&arguments),
        Chore::TestBrowser { graphs } => python::test_in_browser(&graphs),
    }
}

//! The tests that need R. They run on a source package that is built and installed outside the checkout.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::{python, shell};

const PACKAGE: &str = "crates/kgraph-r";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Also install the last commit from a git URL, with the package remotes
    #[arg(long)]
    from_git: bool,
}

pub(crate) fn test(arguments: &Arguments) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let archive = built_package(folder.path())?;
    // It installs the package into an empty library, and runs the examples and testthat.
    shell::run(r("R", folder.path()).args(["CMD", "check", "--no-manual"]).arg(archive))
        .inspect_err(|_| print_logs(folder.path()))?;
    let library = folder.path().join("kgraphnull.Rcheck");
    let log = std::fs::read_to_string(library.join("00check.log"))?;
    let status = log.lines().rfind(|line| line.starts_with("Status:")).context("no status")?;
    ensure!(!status.contains("WARNING"), "R CMD check has warnings");

    // With the package installed, lintr knows the functions of its other files.
    let lint = format!(
        "found <- c(lintr::lint_package('{PACKAGE}'), lintr::lint_dir('xtask/r'))
         invisible(lapply(found, print))
         quit(status = length(found) > 0)"
    );
    shell::run(r("Rscript", shell::root()).env("R_LIBS", &library).args(["-e", &lint]))?;
    run_manual(&library)?;
    python::compare_front_ends_with_r(&library)?;
    if arguments.from_git { install_from_git() } else { Ok(()) }
}

/// The library is built without optimising, which is several times sooner.
fn r(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).env("KGRAPH_PROFILE", "dev");
    command.env("CARGO_TARGET_DIR", shell::root().join("target/r/target"));
    command
}

fn built_package(folder: &Path) -> Result<PathBuf> {
    shell::run(r("R", folder).args(["CMD", "build"]).arg(shell::root().join(PACKAGE)))?;
    let archive = folder.join(format!("kgraphnull_{}.tar.gz", env!("CARGO_PKG_VERSION")));
    ensure!(archive.exists(), "the R package has another version than the crates");
    Ok(archive)
}

/// Runs the blocks of R code in the manual.
fn run_manual(library: &Path) -> Result<()> {
    let page = std::fs::read_to_string(shell::root().join("docs/r.md"))?;
    let blocks = page.split("```r\n").skip(1).filter_map(|rest| rest.split("```").next());
    std::fs::write(library.join("manual.R"), String::from_iter(blocks))?;
    shell::run(r("Rscript", library).env("R_LIBS", library).arg("manual.R"))
}

fn print_logs(folder: &Path) {
    for log in ["00install.out", "tests/testthat.Rout.fail"] {
        let text = std::fs::read_to_string(folder.join("kgraphnull.Rcheck").join(log));
        eprint!("{}", text.unwrap_or_default());
    }
}

fn install_from_git() -> Result<()> {
    let library = tempfile::tempdir()?;
    let install = format!(
        "remotes::install_git(commandArgs(TRUE), subdir = '{PACKAGE}', git = 'external', upgrade = 'never')
         stopifnot(kgraphnull::kg_stats('example:karate', 'triangles') == 45)"
    );
    let mut command = r("Rscript", library.path());
    command.env("R_LIBS", library.path()).args(["-e", &install]);
    shell::run(command.arg(format!("file://{}", shell::root().display())))
}

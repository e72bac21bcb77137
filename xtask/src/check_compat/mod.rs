//! Whether programs written against the last release still work.

mod flags;
mod interfaces;
mod json;
mod moved;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::{release, shell};

const PYTHON_PACKAGE: &str = "crates/kgraph-py/python/kgraph_null";

pub(crate) fn run() -> Result<()> {
    let released = release::sources()?;
    let old = release::quickly_built_command(&released)?;
    let new = todays_command()?;
    let mut lost = report("flags", &flags::of(&old)?, &flags::of(&new)?);
    lost += report("JSON keys", &json::keys_of(&old)?, &json::keys_of(&new)?);
    ensure!(lost == 0, "{lost} things that the release had are gone");
    check_python_signatures(&released)?;
    moved::use_by_old_paths()?;
    interfaces::check(&released)
}

/// Built as the tests build it, so that their work is used again.
fn todays_command() -> Result<PathBuf> {
    let build = ["build", "--quiet", "--bins", "--tests"];
    shell::run(Command::new("cargo").current_dir(shell::root()).args(build))?;
    let target = std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    Ok(shell::root().join(target).join("debug/kgraph"))
}

/// Prints what the release had and today's command lacks, and counts it.
fn report(what: &str, old: &BTreeSet<String>, new: &BTreeSet<String>) -> usize {
    let lost: Vec<&String> = old.difference(new).collect();
    for item in &lost {
        println!("gone: {item}");
    }
    println!("{what}: {} of {} kept", old.len() - lost.len(), old.len());
    lost.len()
}

fn check_python_signatures(released: &Path) -> Result<()> {
    let mut python = Command::new(shell::python_with("python", &shell::READERS)?);
    python.arg(shell::root().join("xtask/python/compare_signatures.py"));
    shell::run(python.arg(released.join(PYTHON_PACKAGE)).arg(shell::root().join(PYTHON_PACKAGE)))
}

/// What a command line prints, if it succeeds in `folder`.
fn printed(kgraph: &Path, folder: &Path, line: &str) -> Result<String> {
    let mut command = Command::new(kgraph);
    let output = command.current_dir(folder).args(line.split_whitespace()).output();
    let output = output.with_context(|| format!("cannot start {}", kgraph.display()))?;
    ensure!(output.status.success(), "kgraph {line}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

//! Whether programs written against the last release still work.

mod flags;
mod json;
mod moved;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::{release, shell};

const SEMVER_CHECKS_VERSION: &str = "0.51.0";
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
    check_rust_interfaces()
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

fn check_rust_interfaces() -> Result<()> {
    let tools = shell::root().join("target/tools");
    let checker = tools.join("bin/cargo-semver-checks");
    if !checker.exists() {
        let install =
            ["install", "--quiet", "--debug", "--locked", "cargo-semver-checks", "--version"];
        let mut cargo = Command::new("cargo");
        shell::run(cargo.args(install).arg(SEMVER_CHECKS_VERSION).arg("--root").arg(&tools))?;
    }
    // Left to itself the checker would allow anything between two versions below 1.0.
    let check = ["semver-checks", "--workspace", "--release-type", "minor", "--baseline-rev"];
    let mut command = Command::new(checker);
    command.current_dir(shell::root()).args(check).arg(release::COMMIT).stderr(Stdio::inherit());
    let output = command.output().context("cannot start cargo-semver-checks")?;
    let findings = String::from_utf8_lossy(&output.stdout);
    print!("{findings}");
    ensure!(output.status.success(), "the Rust interfaces have changed");
    for line in findings.lines().map(str::trim) {
        let missing = line.strip_prefix("struct ").or(line.strip_prefix("enum "));
        if let Some((name, _place)) = missing.and_then(|rest| rest.split_once(',')) {
            ensure!(moved::TYPES.contains(&name), "{name} is gone");
        }
    }
    Ok(())
}

/// What a command line prints, if it succeeds in `folder`.
fn printed(kgraph: &Path, folder: &Path, line: &str) -> Result<String> {
    let mut command = Command::new(kgraph);
    let output = command.current_dir(folder).args(line.split_whitespace()).output();
    let output = output.with_context(|| format!("cannot start {}", kgraph.display()))?;
    ensure!(output.status.success(), "kgraph {line}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

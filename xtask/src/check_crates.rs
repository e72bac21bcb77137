//! Whether each library crate works as a program's only dependency.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::shell;

const LIBRARIES: [&str; 11] = [
    "kgraph-core",
    "kgraph-decomp",
    "kgraph-network",
    "kgraph-table",
    "kgraph-io",
    "kgraph-realize",
    "kgraph-stats",
    "kgraph-mcmc",
    "kgraph-null",
    "kgraph-report",
    "kgraph",
];
/// What no library may bring without its default features.
const FORMAT_CRATES: [&str; 3] = ["flate2", "quick-xml", "serde_json"];

pub(crate) fn run() -> Result<()> {
    for name in LIBRARIES {
        require_packaged_files(name)?;
        run_example_alone(name)?;
        println!("{name} runs alone, without default features");
    }
    // The examples and tests that need the optional features.
    let optional = ["test", "--quiet", "--doc", "--all-features"];
    let holders = ["--package", "kgraph-core", "--package", "kgraph-io"];
    shell::run(cargo(shell::root()).args(optional).args(holders))
}

/// These builds share a folder of their own, since their features differ from the workspace's.
fn cargo(folder: &Path) -> Command {
    let mut command = Command::new("cargo");
    command.current_dir(folder).env("CARGO_TARGET_DIR", shell::root().join("target/alone"));
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    // Clippy runs with every feature, so it misses code that is unused without them.
    command.env("RUSTFLAGS", "-D warnings");
    command
}

fn printed(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output().context("cannot start cargo")?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

fn require_packaged_files(name: &str) -> Result<()> {
    let list = ["package", "--quiet", "--list", "--allow-dirty", "--package", name];
    let files = printed(cargo(shell::root()).args(list))?;
    for wanted in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
        ensure!(files.lines().any(|file| file == wanted), "the package of {name} lacks {wanted}");
    }
    Ok(())
}

/// Inside the workspace an example could lean on the crate's own dependencies, so it is copied out.
fn run_example_alone(name: &str) -> Result<()> {
    let source = shell::root().join("crates").join(name);
    let example = source.join("examples").read_dir()?.next().context("no example")??.path();
    let project = tempfile::tempdir()?;
    std::fs::create_dir(project.path().join("src"))?;
    std::fs::copy(example, project.path().join("src/main.rs"))?;
    std::fs::copy(shell::root().join("Cargo.lock"), project.path().join("Cargo.lock"))?;
    let manifest = format!(
        "[package]\nname = \"alone\"\nedition = \"2024\"\n\n[dependencies]\n\
         {name} = {{ path = {source:?}, default-features = false }}\n"
    );
    std::fs::write(project.path().join("Cargo.toml"), manifest)?;
    printed(cargo(project.path()).args(["run", "--quiet"]))?;

    let tree = printed(cargo(project.path()).args(["tree", "--quiet", "--prefix", "none"]))?;
    for unwanted in FORMAT_CRATES {
        let is_there = tree.lines().any(|line| line.starts_with(&format!("{unwanted} ")));
        // Shards are JSON.
        let is_needed = name == "kgraph" && unwanted == "serde_json";
        ensure!(!is_there || is_needed, "{name} brings {unwanted} even without default features");
    }
    Ok(())
}

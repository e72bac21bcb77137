//! Whether each library crate builds from its own archive, and works as a program's only dependency.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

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
    unpack_archives()?;
    for name in LIBRARIES {
        for wanted in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
            ensure!(unpacked(name).join(wanted).exists(), "the archive of {name} lacks {wanted}");
        }
        run_example_alone(name)?;
        println!("{name} runs alone from its archive, without default features");
    }
    // This one depends on all the others.
    let with_defaults = project_with("kgraph", true)?;
    shell::run(cargo(with_defaults.path()).args(["check", "--quiet"]))?;

    // The examples and tests that need the optional features.
    let optional = ["test", "--quiet", "--all-features"];
    let holders = ["--package", "kgraph-core", "--package", "kgraph-io"];
    shell::run(cargo(shell::root()).args(optional).args(holders).arg("--doc"))?;
    shell::run(cargo(shell::root()).args(optional).args(holders).args(["--test", "petgraph"]))
}

fn target() -> PathBuf {
    shell::root().join("target/alone")
}

/// These builds share a folder of their own, since their features differ from the workspace's.
fn cargo(folder: &Path) -> Command {
    let mut command = Command::new("cargo");
    command.current_dir(folder).env("CARGO_TARGET_DIR", target());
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

/// The folder that a library's archive unpacks to.
fn unpacked(name: &str) -> PathBuf {
    target().join("unpacked").join(format!("{name}-{}", env!("CARGO_PKG_VERSION")))
}

/// The builds below stand in for those of `cargo package`, which would double the time.
fn unpack_archives() -> Result<()> {
    let mut package = cargo(shell::root());
    package.args(["package", "--quiet", "--allow-dirty", "--no-verify"]);
    for name in LIBRARIES {
        package.args(["--package", name]);
    }
    shell::run(&mut package)?;

    let folder = target().join("unpacked");
    if folder.exists() {
        std::fs::remove_dir_all(&folder)?;
    }
    std::fs::create_dir(&folder)?;
    for name in LIBRARIES {
        let archive = format!("../package/{name}-{}.crate", env!("CARGO_PKG_VERSION"));
        // An archive gives all files one date. With `m` they get today's, so cargo sees changes.
        shell::run(Command::new("tar").current_dir(&folder).args(["-xzmf", &archive]))?;
    }
    Ok(())
}

/// A program outside the workspace, which is a library's example with that one dependency.
fn project_with(name: &str, has_default_features: bool) -> Result<TempDir> {
    let example = unpacked(name).join("examples").read_dir()?.next().context("no example")??;
    let project = tempfile::tempdir()?;
    std::fs::create_dir(project.path().join("src"))?;
    std::fs::copy(example.path(), project.path().join("src/main.rs"))?;
    std::fs::copy(shell::root().join("Cargo.lock"), project.path().join("Cargo.lock"))?;
    let mut manifest = format!(
        "[package]\nname = \"alone\"\nedition = \"2024\"\n\n[dependencies]\n\
         {name} = {{ version = \"*\", default-features = {has_default_features} }}\n\n\
         [patch.crates-io]\n"
    );
    for library in LIBRARIES {
        manifest += &format!("{library} = {{ path = {:?} }}\n", unpacked(library));
    }
    std::fs::write(project.path().join("Cargo.toml"), manifest)?;
    Ok(project)
}

fn run_example_alone(name: &str) -> Result<()> {
    let project = project_with(name, false)?;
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

//! The last release, which today's code is compared with.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::shell;

pub(crate) const COMMIT: &str = "4ed3a28";
pub(crate) const VERSION: &str = "0.2.0";

pub(crate) fn sources() -> Result<PathBuf> {
    let folder = shell::root().join("target/released").join(COMMIT);
    if !folder.exists() {
        let clone = ["clone", "--quiet", "--no-checkout"];
        shell::run(Command::new("git").args(clone).arg(shell::root()).arg(&folder))?;
    }
    shell::run(Command::new("git").current_dir(&folder).args(["checkout", "--quiet", COMMIT]))?;
    Ok(folder)
}

/// The optimised `kgraph` of these sources.
pub(crate) fn built_command(sources: &Path) -> Result<PathBuf> {
    let target = sources.join("target");
    let build = ["build", "--quiet", "--locked", "--release", "--package", "kgraph-cli"];
    let mut cargo = Command::new("cargo");
    shell::run(cargo.current_dir(sources).args(build).arg("--target-dir").arg(&target))?;
    Ok(target.join("release/kgraph"))
}

/// The same without optimising, which builds several times sooner.
pub(crate) fn quickly_built_command(sources: &Path) -> Result<PathBuf> {
    let target = sources.join("target");
    let build = ["build", "--quiet", "--locked", "--package", "kgraph-cli"];
    let mut cargo = Command::new("cargo");
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
    shell::run(cargo.current_dir(sources).args(build).arg("--target-dir").arg(&target))?;
    Ok(target.join("debug/kgraph"))
}

//! The tests that need Python. They share one environment, with the wheel installed in it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell;

const TOOLS: [&str; 8] = [
    "maturin==1.16.0",
    "pytest==9.2.0",
    "ruff==0.17.8",
    "mypy==2.5.0",
    "pandas==3.1.2",
    "polars==2.2.0",
    "distributed==2026.11.0",
    "selenium==4.40.0",
];

fn module(python: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(python);
    command.current_dir(shell::root()).arg("-m").args(arguments);
    command
}

fn environment_with_wheel() -> Result<PathBuf> {
    let python = shell::python_with("python", &[&shell::READERS[..], &TOOLS].concat())?;
    let folder = tempfile::tempdir()?;
    // The development profile is optimised too, and shares its work with `cargo test`.
    let build = ["maturin", "build", "--quiet", "--profile", "dev", "--out"];
    shell::run(module(&python, &build).arg(folder.path()))?;
    let wheel = folder.path().read_dir()?.next().context("maturin built no wheel")??.path();
    let install = [
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--force-reinstall",
        "--no-deps",
    ];
    shell::run(module(&python, &install).arg(wheel))?;
    Ok(python)
}

pub(crate) fn test() -> Result<()> {
    let python = environment_with_wheel()?;
    let checks: [&[&str]; 5] = [
        &["ruff", "check"],
        &["ruff", "format", "--check"],
        &["mypy"],
        &["mypy.stubtest", "kgraph_null._native", "--mypy-config-file", "pyproject.toml"],
        &["pytest", "--quiet", "-rs"],
    ];
    for check in checks {
        shell::run(module(&python, check).env("KGRAPH_XTASK", std::env::current_exe()?))?;
    }
    Ok(())
}

pub(crate) fn test_in_browser(graphs: &[PathBuf]) -> Result<()> {
    let mut command = Command::new(environment_with_wheel()?);
    let root = shell::root();
    shell::run(
        command
            .arg(root.join("xtask/python/browse_reports.py"))
            .arg(root.join("target/screenshots"))
            .args(graphs),
    )
}

/// The test of the front ends, with the R package that is installed in `library` among them.
pub(crate) fn compare_front_ends_with_r(library: &Path) -> Result<()> {
    let test = ["pytest", "--quiet", "crates/kgraph-py/tests/test_front_ends.py", "-k", "test_r_"];
    let mut command = module(&environment_with_wheel()?, &test);
    shell::run(
        command.env("KGRAPH_XTASK", std::env::current_exe()?).env("KGRAPH_R_LIBRARY", library),
    )
}

//! Chores for developers, run as `cargo xtask CHORE`.

mod lint_python;
mod shell;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Chore {
    /// Run ruff on all Python code and mypy on the Python source
    LintPython,
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::LintPython => lint_python::run(),
    }
}

use std::process::Command;

use crate::shell;

pub(crate) fn run() -> anyhow::Result<()> {
    let python = shell::python_with("lint", &["ruff==0.17.8", "mypy==2.5.0"])?;
    for arguments in [&["ruff", "check"][..], &["ruff", "format", "--check"], &["mypy"]] {
        shell::run(Command::new(&python).current_dir(shell::root()).arg("-m").args(arguments))?;
    }
    Ok(())
}

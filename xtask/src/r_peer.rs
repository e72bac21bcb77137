//! R's packages vegan and backbone, as peers for two-mode tables.

use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use kgraph_io::{Network, OutputFormat};

use crate::shell;

/// Says so if it is not.
pub(crate) fn is_installed(package: &str) -> bool {
    let output = Command::new("Rscript").args(["-e", &format!("library({package})")]).output();
    let is_installed = output.is_ok_and(|output| output.status.success());
    if !is_installed {
        println!("R or its package {package} is missing, so nothing is compared with it.");
    }
    is_installed
}

/// The numbers that a task of `r/tables.R` prints for a two-mode network.
pub(crate) fn ask(network: &Network, task: &[&str]) -> Result<Vec<f64>> {
    let table = tempfile::NamedTempFile::new()?;
    kgraph_io::write_graph(table.as_file(), OutputFormat::Table, &network.graph, &network.nodes)?;
    let mut command = Command::new("Rscript");
    command.arg(shell::root().join("xtask/r/tables.R")).arg(table.path()).args(task);
    command.envs(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"].map(|name| (name, "1")));
    let output = command.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "R's task {task:?} failed");
    let text = String::from_utf8(output.stdout)?;
    Ok(text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
}

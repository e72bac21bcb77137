//! R's packages as peers: vegan, bipartite and backbone for two-mode tables, and sna for two networks.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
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
    run("tables.R", table.path(), task)
}

/// The numbers that a task of `r/networks.R` prints for a network and its second one.
pub(crate) fn ask_sna(network: &Network, task: &[&str]) -> Result<Vec<f64>> {
    let second = network.nodes.second().context("a second network")?;
    let mut lines = format!("{} 0 0 0\n", network.nodes.len());
    for (layer, graph) in [(1, &network.graph), (2, second)] {
        for ((u, v), weight) in graph.weighted_edges() {
            lines += &format!("{layer} {} {} {weight}\n", u + 1, v + 1);
            if !graph.is_directed() {
                lines += &format!("{layer} {} {} {weight}\n", v + 1, u + 1);
            }
        }
    }
    let cells = tempfile::NamedTempFile::new()?;
    std::fs::write(cells.path(), lines)?;
    run("networks.R", cells.path(), task)
}

fn run(script: &str, data: &Path, task: &[&str]) -> Result<Vec<f64>> {
    let mut command = Command::new("Rscript");
    command.arg(shell::root().join("xtask/r").join(script)).arg(data).args(task);
    command.envs(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"].map(|name| (name, "1")));
    let output = command.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "R's task {task:?} failed");
    let text = String::from_utf8(output.stdout)?;
    Ok(text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
}

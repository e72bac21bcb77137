use std::collections::HashMap;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use kgraph_core::Graph;
use serde_json::Value;

use crate::{data, shell};

const TIMED: [&str; 5] = [
    "networkit==11.3",
    "nestmodel==0.1.2",
    "netneurotools==0.3.0",
    "numba==0.68.1",
    "netmedpy==0.2.0.1",
];

/// Runs the tasks of `python/peers.py`, each once for a graph.
#[derive(Default)]
pub(super) struct Peer {
    python: Option<PathBuf>,
    answers: HashMap<(Vec<String>, usize, usize), Value>,
}

impl Peer {
    pub(super) fn ask(&mut self, graph: &Graph, task: &[&str]) -> Result<Value> {
        let key = (
            task.iter().map(|&word| word.to_owned()).collect(),
            graph.node_count(),
            graph.edge_count(),
        );
        if let Some(known) = self.answers.get(&key) {
            return Ok(known.clone());
        }
        let python = match &self.python {
            Some(python) => python,
            None => self
                .python
                .insert(shell::python_with("peers", &[&shell::READERS[..], &TIMED].concat())?),
        };
        let folder = tempfile::tempdir()?;
        let edges = folder.path().join("edges");
        data::write_raw(graph, &edges)?;
        let mut command = Command::new(python);
        command.arg(shell::root().join("xtask/python/peers.py")).arg(edges).args(task);
        command.envs(
            ["OMP_NUM_THREADS", "NUMBA_NUM_THREADS", "OPENBLAS_NUM_THREADS"]
                .map(|name| (name, "1")),
        );
        command.env("TQDM_DISABLE", "1");
        let output = command.stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "the peer's task {task:?} failed");
        Ok(self.answers.entry(key).or_insert(serde_json::from_slice(&output.stdout)?).clone())
    }

    pub(super) fn seconds(&mut self, graph: &Graph, task: &[&str]) -> Result<f64> {
        Ok(number(&self.ask(graph, task)?, "seconds"))
    }
}

pub(super) fn number(answer: &Value, key: &str) -> f64 {
    answer[key].as_f64().unwrap_or(f64::NAN)
}

/// The time of ten sweeps of graph-tool, with the nodes in this many groups. It is not on PyPI, so the
/// system's Python must have it.
pub(super) fn graph_tool_seconds(graph: &Graph, groups: u32) -> Result<Option<f64>> {
    let has_it = |python: &&str| {
        let output = Command::new(python).args(["-c", "import graph_tool"]).output();
        output.is_ok_and(|output| output.status.success())
    };
    let Some(python) = ["python3", "/usr/bin/python3"].into_iter().find(has_it) else {
        println!("graph-tool is missing, so nothing is compared with it.");
        return Ok(None);
    };
    let edges = tempfile::NamedTempFile::new()?;
    data::write_raw(graph, edges.path())?;
    let mut command = Command::new(python);
    command.arg(shell::root().join("xtask/python/time_graph_tool.py")).arg(edges.path());
    command.arg(groups.to_string());
    let output = command.env("OMP_NUM_THREADS", "1").stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "graph-tool failed");
    Ok(Some(String::from_utf8(output.stdout)?.trim().parse()?))
}

//! What a user waits for: the command from its start to its verdict, on two threads.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use kgraph_io::OutputFormat;

use super::timing::medians;
use super::{Bench, LARGE, SMALL, row, temporary_file};
use crate::{data, release, shell};

/// Today's command and the last release's.
struct Commands([PathBuf; 2]);

impl Commands {
    fn built() -> Result<Self> {
        let today = release::built_command(shell::root())?;
        Ok(Self([today, release::built_command(&release::sources()?)?]))
    }

    fn times(&self, line: &str, graph: &Path) -> Result<[f64; 2]> {
        Ok([time(&self.0[0], line, graph)?, time(&self.0[1], line, graph)?])
    }

    fn compare(&self, line: &str, (name, graph): (&str, &Path)) -> Result<()> {
        print_row(&format!("`kgraph {line}`"), name, medians(|| self.times(line, graph))?);
        Ok(())
    }
}

fn print_row(work: &str, graph: &str, [ours, theirs]: [f64; 2]) {
    row(work, graph, ours, &format!("version {}", release::VERSION), theirs);
}

pub(super) fn tests(bench: &mut Bench) -> Result<()> {
    let commands = Commands::built()?;
    for (name, graph) in bench.graphs(&["facebook", SMALL, LARGE])? {
        let file = temporary_file(&graph, OutputFormat::EdgeList)?;
        let samples = if name == LARGE { 20 } else { 200 };
        commands.compare(&format!("test --model core,config -n {samples}"), (name, file.path()))?;
    }
    Ok(())
}

pub(super) fn defaults(bench: &mut Bench) -> Result<()> {
    let commands = Commands::built()?;
    let rows = [
        ("test", "facebook"),
        ("test", "ca-AstroPh"),
        ("test", "power.gml"),
        ("test", "as-22july06"),
        ("test --edge-weights", "usairports2010"),
        ("report --output -", "as-22july06"),
    ];
    for (line, name) in rows {
        if let Some(path) = bench.data.as_deref().and_then(|folder| data::optional(folder, name)) {
            commands.compare(line, (name, &path))?;
        }
    }
    Ok(())
}

/// The difference between a long run and a run of one sweep, which share all else.
pub(super) fn sweeps(bench: &mut Bench) -> Result<()> {
    let commands = Commands::built()?;
    for (name, graph) in bench.graphs(&["facebook", LARGE])? {
        let file = temporary_file(&graph, OutputFormat::Binary)?;
        let more = if name == LARGE { 60 } else { 1000 };
        let of_run = |sweeps: u32| {
            let line = format!("sample --model core-degree -n 1 --no-hub --sweeps {sweeps}");
            commands.times(&line, file.path())
        };
        let of_sweep = || {
            let short = of_run(1)?;
            let long = of_run(1 + more)?;
            Ok([0, 1].map(|side| (long[side] - short[side]) / f64::from(more)))
        };
        print_row("One sweep of `core-degree`", name, medians(of_sweep)?);
    }
    Ok(())
}

fn time(kgraph: &Path, line: &str, graph: &Path) -> Result<f64> {
    let mut command = Command::new(kgraph);
    command.args(line.split(' ')).arg(graph).args(["--seed", "1", "--threads", "2"]);
    let start = std::time::Instant::now();
    let output = command.output()?;
    ensure!(output.status.success(), "kgraph {line}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(start.elapsed().as_secs_f64())
}

//! What a user waits for: the command from its start to its verdict, on two threads.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use kgraph_io::OutputFormat;

use super::timing::medians;
use super::{Bench, LARGE, SMALL, duration, row, temporary_file};
use crate::{release, shell};

pub(super) fn tests(bench: &mut Bench) -> Result<()> {
    let (new, old) =
        (release::built_command(shell::root())?, release::built_command(&release::sources()?)?);
    for (name, graph) in bench.graphs(&["facebook", SMALL, LARGE])? {
        let file = temporary_file(&graph, OutputFormat::EdgeList)?;
        let samples = if name == LARGE { 20 } else { 200 };
        let line = format!("test --model core,config -n {samples}");
        let [ours, theirs] =
            medians(|| Ok([time(&new, &line, file.path())?, time(&old, &line, file.path())?]))?;
        row(
            &format!("`kgraph {line}`"),
            name,
            ours,
            &format!("version {}", release::VERSION),
            theirs,
        );
    }
    Ok(())
}

pub(super) fn defaults(bench: &mut Bench) -> Result<()> {
    let kgraph = release::built_command(shell::root())?;
    for (name, graph) in bench.graphs(&["as-22july06"])? {
        let file = temporary_file(&graph, OutputFormat::EdgeList)?;
        for line in ["test", "report --output -"] {
            let [whole] = medians(|| Ok([time(&kgraph, line, file.path())?]))?;
            println!("| `kgraph {line}` | {name} | {} | | |", duration(whole));
        }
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

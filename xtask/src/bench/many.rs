//! How the time and the memory of a test grow with the number of networks.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use kgraph_core::{Direction, Stream};
use kgraph_io::{Nodes, OutputFormat};

use super::alone::peak_bytes;
use super::{Bench, duration};
use crate::{release, shell};

const NODES: usize = 100;
const LINE: &str = "--model config -n 200 --csv";

pub(super) fn growth(_: &mut Bench) -> Result<()> {
    let kgraph = release::built_command(shell::root())?;
    let stream = &mut Stream::new(1, 0);
    for count in [100, 1000] {
        let folder = tempfile::tempdir()?;
        for number in 0..count {
            let graph = kgraph_testkit::random_graph(NODES, 0.06, Direction::Undirected, stream);
            let file = std::fs::File::create(folder.path().join(format!("{number}.txt")))?;
            kgraph_io::write_graph(file, OutputFormat::EdgeList, &graph, &Nodes::numbered(NODES))?;
        }
        let (seconds, bytes) = time_and_peak(&kgraph, folder.path())?;
        let time = duration(seconds);
        let megabytes = bytes / 1e6;
        println!(
            "| `kgraph test {LINE}` | {count} networks | {time}, {megabytes:.0} MB at the peak | | |"
        );
    }
    Ok(())
}

fn time_and_peak(kgraph: &Path, folder: &Path) -> Result<(f64, f64)> {
    let mut command = Command::new(kgraph);
    command.arg("test").arg(folder).args(LINE.split(' ')).args(["--seed", "1", "--threads", "2"]);
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut peak = f64::NAN;
    // The system forgets a process's peak when it ends.
    while child.try_wait()?.is_none() {
        peak = peak_bytes(&child.id().to_string()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(5));
    }
    ensure!(child.wait()?.success(), "kgraph test failed");
    Ok((start.elapsed().as_secs_f64(), peak))
}

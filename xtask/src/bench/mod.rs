//! The table of docs/performance.md: kgraph and its peers, one after the other, on one thread.

mod against_peers;
mod alone;
mod constraints;
mod edge_weights;
mod labels;
mod many;
mod peer;
mod timing;
mod two_mode;
mod whole_runs;

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use kgraph_core::Graph;
use kgraph_io::{Nodes, OutputFormat};
use tempfile::NamedTempFile;

use crate::{data, shell};
pub(crate) use alone::Alone;
use peer::Peer;
use timing::seconds;

const SMALL: &str = "200k";
const LARGE: &str = "5M";
const HUGE: &str = "50M";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder with real graphs, such as as-22july06 and ca-AstroPh; missing ones are skipped
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Run only these parts
    #[arg(long, value_delimiter = ',', value_parser = PARTS.map(|part| part.0))]
    only: Vec<String>,
    /// Leave out the graphs of 5M and 50M edges
    #[arg(long)]
    quick: bool,
}

type Part = (&'static str, fn(&mut Bench) -> Result<()>);

const PARTS: [Part; 28] = [
    ("criterion", |_| {
        shell::run(Command::new(env!("CARGO")).current_dir(shell::root()).args([
            "bench",
            "-p",
            "kgraph-benches",
        ]))
    }),
    ("tests", whole_runs::tests),
    ("defaults", whole_runs::defaults),
    ("sweeps", whole_runs::sweeps),
    ("graph-tool", against_peers::graph_tool),
    ("switching", against_peers::switching),
    ("core", against_peers::core),
    ("core-family", against_peers::core_family),
    ("curveball", against_peers::curveball),
    ("connected", against_peers::connected),
    ("nest", against_peers::nest),
    ("core-numbers", against_peers::core_numbers),
    ("subgraphs", against_peers::subgraphs),
    ("directed-motifs", against_peers::directed_motifs),
    ("havel-hakimi", against_peers::havel_hakimi),
    ("reading", against_peers::reading),
    ("edge-weights", edge_weights::against_peers),
    ("two-mode", two_mode::against_r),
    ("from-r", two_mode::from_r),
    ("modules", two_mode::modules),
    ("constraints", constraints::against_peers),
    ("spatial", constraints::scale),
    ("labels", labels::against_peers),
    ("many", many::growth),
    ("small", alone::small),
    ("threads", alone::threads),
    ("scale", alone::scale),
    ("memory", alone::memory_limit),
];

struct Bench {
    data: Option<PathBuf>,
    quick: bool,
    peer: Peer,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut bench =
        Bench { data: arguments.data.clone(), quick: arguments.quick, peer: Peer::default() };
    let chosen = |part: &&Part| {
        arguments.only.is_empty() || arguments.only.iter().any(|name| name == part.0)
    };
    // The run to a hub would otherwise spread over all cores.
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    if arguments.data.is_none() {
        eprintln!("Without --data, all rows on real graphs are skipped.");
    }
    let mut headed = false;
    for (name, part) in PARTS.iter().filter(chosen) {
        if *name != "criterion" && !std::mem::replace(&mut headed, true) {
            println!("| Work | Graph | kgraph | Beside it | Ratio |\n|---|---|---|---|---|");
        }
        part(&mut bench)?;
    }
    Ok(())
}

impl Bench {
    /// Those of the named graphs that are at hand: the three sizes, and real ones by prefix.
    fn graphs(&self, names: &[&'static str]) -> Result<Vec<(&'static str, Graph)>> {
        let mut graphs = Vec::new();
        for &name in names {
            let graph = match name {
                SMALL => Some(kgraph_testkit::power_law_graph(200_000)),
                LARGE => (!self.quick).then(|| kgraph_testkit::power_law_graph(5_000_000)),
                HUGE => (!self.quick).then(|| kgraph_testkit::power_law_graph(50_000_000)),
                _ => match self
                    .data
                    .as_deref()
                    .filter(|folder| data::optional(folder, name).is_some())
                {
                    Some(folder) => Some(data::undirected(folder, name)?.graph),
                    None => None,
                },
            };
            graphs.extend(graph.map(|graph| (name, graph)));
        }
        Ok(graphs)
    }
}

/// `graph` as a binary file or an edge list, with numbered nodes.
fn temporary_file(graph: &Graph, format: OutputFormat) -> Result<NamedTempFile> {
    let suffix = if format == OutputFormat::Binary { ".kgraph" } else { ".txt" };
    let file = tempfile::Builder::new().suffix(suffix).tempfile()?;
    kgraph_io::write_graph(file.as_file(), format, graph, &Nodes::numbered(graph.node_count()))?;
    Ok(file)
}

fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units.into_iter().find(|&(unit, _)| seconds >= unit).unwrap_or((1e-9, "ns"));
    let value = seconds / unit;
    format!("{value:.*} {name}", (2 - value.log10() as i32).clamp(0, 2) as usize)
}

fn row(work: &str, graph: &str, ours: f64, other: &str, theirs: f64) {
    println!(
        "| {work} | {graph} | {} | {other}: {} | {:.1} |",
        duration(ours),
        duration(theirs),
        theirs / ours
    );
}

/// Two rows: a model's first sample with all its set-up, and each later one.
fn sample_rows(model: &str, graph: &str, ours: [f64; 2], other: &str, theirs: [f64; 2]) {
    row(&format!("{model}, first sample"), graph, ours[0], other, theirs[0]);
    row(&format!("{model}, later samples"), graph, ours[1], other, theirs[1]);
}

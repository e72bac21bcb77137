//! Whether ten times the default run length gives other results on real graphs.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_decomp::{Neighbors, Refinement, core_numbers};
use kgraph_mcmc::{BlockMethod, ChainError, RunLength, Sampler};
use kgraph_testkit::Moments;
use rayon::prelude::*;

use crate::data;

const LIMIT: f64 = 0.2;
/// A long chain is measured at 10, 11, … times the default length, this many times.
const LATE_STATES: u64 = 8;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder with the graphs
    folder: PathBuf,
    /// The beginnings of their file names
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "lazega-friends,as20graph,ca-AstroPh,facebook"
    )]
    graphs: Vec<String>,
    /// The chains to check
    #[arg(long, value_delimiter = ',', default_value = "core", value_parser = CHAINS.map(|chain| chain.0))]
    chains: Vec<String>,
    /// Samples at each length
    #[arg(short = 'n', default_value_t = 800)]
    samples: u64,
}

type Build = fn(&Graph) -> Result<Sampler, ChainError>;
type Kept = fn(&Graph) -> Vec<u32>;

const CHAINS: [(&str, Build, Kept); 7] = [
    ("core", |graph| kgraph_mcmc::with_core_numbers(&core_numbers(graph)), core_numbers),
    ("paper", kgraph_mcmc::keeping_cores_by_paper, core_numbers),
    ("config", |graph| Ok(kgraph_mcmc::keeping_degrees(graph)), Graph::degrees),
    ("curveball", |graph| blocks(graph, 0, BlockMethod::Curveball), Graph::degrees),
    ("connected", kgraph_mcmc::keeping_connected, Graph::degrees),
    ("nest", |graph| blocks(graph, 1, BlockMethod::Switch), Graph::degrees),
    ("joint-degree", kgraph_mcmc::keeping_joint_degrees, Graph::degrees),
];

fn blocks(graph: &Graph, rounds: u32, method: BlockMethod) -> Result<Sampler, ChainError> {
    let mut refinement = Refinement::new(graph, Neighbors::Both);
    (0..rounds).for_each(|_| _ = refinement.step());
    let colors = refinement.colors();
    kgraph_mcmc::keeping_blocks(graph, &colors, &colors, method)
}

fn measure(graph: &Graph) -> [f64; 4] {
    let squares = graph.degrees().iter().map(|&degree| f64::from(degree).powi(2)).sum();
    let mixing = kgraph_stats::degree_assortativity(graph).unwrap_or(0.0);
    [kgraph_stats::triangles(graph) as f64, graph.edge_count() as f64, squares, mixing]
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    println!("| Chain | Graph | Sweeps | Triangles | Edges | Squared degrees | Assortativity |");
    let mut worst = 0.0f64;
    for (chain, build, kept) in
        CHAINS.iter().filter(|chain| arguments.chains.iter().any(|name| name == chain.0))
    {
        for name in &arguments.graphs {
            let mut graph = data::undirected(&arguments.folder, name)?.graph;
            if *chain == "connected" {
                graph = data::largest_component(&graph);
            }
            let sampler = build(&graph)?;
            let drifts =
                drifts(&sampler, arguments.samples, |sample| kept(sample) == kept(&graph))?;
            worst = drifts.iter().flatten().fold(worst, |worst, drift| worst.max(drift.abs()));
            let cells = drifts
                .map(|drift| drift.map_or_else(|| "fixed".into(), |drift| format!("{drift:+.2}")));
            println!(
                "| {chain} | {name} | {} | {} |",
                sampler.sweeps(RunLength::Default),
                cells.join(" | ")
            );
        }
    }
    println!(
        "Drifts are in null standard deviations; chance alone gives {:.2}.",
        (2.0 / arguments.samples as f64).sqrt()
    );
    ensure!(worst < LIMIT, "a mean moved by {worst:.2} standard deviations");
    Ok(())
}

fn drifts(
    sampler: &Sampler,
    samples: u64,
    is_valid: impl Fn(&Graph) -> bool + Sync,
) -> Result<[Option<f64>; 4]> {
    let cancel = &Cancel::new();
    let checked = |graph: Graph| {
        ensure!(is_valid(&graph), "a sample lost what its model keeps");
        Ok(measure(&graph))
    };
    let default =
        |index| checked(sampler.sample(RunLength::Default, &mut Stream::new(1, index), cancel)?);
    let long = |index| {
        let mut chain = sampler.chain(Stream::new(2, index), cancel)?;
        chain.advance(RunLength::Scaled(9.0), cancel)?;
        let next_state = |_| {
            chain.advance(RunLength::Default, cancel)?;
            checked(chain.graph())
        };
        (0..LATE_STATES).map(next_state).collect::<Result<Vec<_>>>()
    };
    let default: Vec<_> = (0..samples).into_par_iter().map(default).collect::<Result<_>>()?;
    let long = (0..samples.div_ceil(LATE_STATES))
        .into_par_iter()
        .map(long)
        .collect::<Result<Vec<_>>>()?
        .concat();
    Ok(std::array::from_fn(|stat| {
        let [default, long] =
            [&default, &long].map(|run| Moments::of(run.iter().map(|values| values[stat])));
        (long.sd > 1e-9 * long.mean.abs()).then(|| (default.mean - long.mean) / long.sd)
    }))
}

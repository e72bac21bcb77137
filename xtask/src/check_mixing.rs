//! Whether much longer runs than the default give other results.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use kgraph_core::{Cancel, Graph, NodeId, Stream};
use kgraph_decomp::{Neighbors, Refinement, core_numbers};
use kgraph_mcmc::{BlockMethod, ChainError, RunLength, Sampler};
use kgraph_null::diagnostics::effective_sample_size;
use kgraph_null::{Battery, Value};
use kgraph_testkit::weighted::class_of;
use kgraph_testkit::{Moments, slow};
use rayon::prelude::*;

use crate::data;

const LIMIT: f64 = 0.2;
/// Together the long chains give twice as many states as there are default samples.
const LONG_CHAINS: u64 = 4;
/// The length between two of those states, as a share of the default.
const STRIDE: f64 = 0.25;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder with the graphs
    folder: PathBuf,
    /// The beginnings of their file names, or the built-in graphs: 200k, hub, cliques, nested-100
    /// and nested-250
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "lazega-friends,as20graph,ca-AstroPh,facebook"
    )]
    graphs: Vec<String>,
    /// The chains to check
    #[arg(long, value_delimiter = ',', default_value = "core", value_parser = chain_names())]
    chains: Vec<String>,
    /// Default samples
    #[arg(short = 'n', default_value_t = 800)]
    samples: u64,
    /// How many times as long as the default the long runs are
    #[arg(long, default_value_t = 10.0)]
    times: f64,
    /// Start the default samples from the observed graph, which is the harder test
    #[arg(long)]
    no_hub: bool,
}

/// This one has graphs and statistics of its own.
const STRENGTH: &str = "strength";
const WEIGHTED_STATISTICS: &str = "weighted-clustering,barrat-clustering,weighted-path-length,\
    weighted-efficiency,weighted-rich-club,strengths,modularity,pagerank.max,katz.max,\
    eigenvector.max,authority.max";
/// The points of the curves that are compared.
const POINTS: [&str; 3] = ["1", "10", "30"];

fn chain_names() -> Vec<&'static str> {
    CHAINS.iter().map(|chain| chain.0).chain([STRENGTH]).collect()
}

type Build = fn(&Graph) -> Result<Sampler, ChainError>;
type Kept = fn(&Graph) -> Vec<u32>;

const CHAINS: [(&str, Build, Kept); 9] = [
    ("core", |graph| kgraph_mcmc::with_core_numbers(&core_numbers(graph)), core_numbers),
    ("core-degree", kgraph_mcmc::keeping_cores_and_degrees, cores_and_degrees),
    ("fingerprint", kgraph_mcmc::keeping_fingerprint, core_numbers),
    ("paper", kgraph_mcmc::keeping_cores_by_paper, core_numbers),
    ("config", |graph| Ok(kgraph_mcmc::keeping_degrees(graph)), Graph::degrees),
    ("curveball", |graph| blocks(graph, 0, BlockMethod::Curveball), Graph::degrees),
    ("connected", kgraph_mcmc::keeping_connected, Graph::degrees),
    ("nest", |graph| blocks(graph, 1, BlockMethod::Switch), Graph::degrees),
    ("joint-degree", kgraph_mcmc::keeping_joint_degrees, Graph::degrees),
];

fn blocks(graph: &Graph, rounds: u32, method: BlockMethod) -> Result<Sampler, ChainError> {
    let mut refinement = Refinement::new(graph, Neighbors::Both);
    for _ in 0..rounds {
        refinement.step();
    }
    let colors = refinement.colors();
    kgraph_mcmc::keeping_blocks(graph, &colors, &colors, method)
}

fn cores_and_degrees(graph: &Graph) -> Vec<u32> {
    [core_numbers(graph), graph.degrees()].concat()
}

const MEASURES: [&str; 7] = [
    "Triangles",
    "Edges",
    "Squared degrees",
    "Assortativity",
    "Diversity",
    "Clustering",
    "Peel depth",
];

fn measure(graph: &Graph, observed: &Graph) -> [f64; MEASURES.len()] {
    [
        kgraph_stats::triangles(graph) as f64,
        graph.edge_count() as f64,
        graph.degrees().iter().map(|&degree| f64::from(degree).powi(2)).sum(),
        kgraph_stats::degree_assortativity(graph).unwrap_or(0.0),
        kgraph_stats::jaccard_distance(graph, observed),
        kgraph_stats::local_clustering(graph).into_iter().flatten().sum(),
        peel_depth(graph),
    ]
}

/// The sum over the nodes of the round of their shell's peel in which they leave.
fn peel_depth(graph: &Graph) -> f64 {
    let (cores, adjacency) = (core_numbers(graph), graph.adjacency());
    let core = |node: NodeId| cores[node as usize];
    let excess_of = |node: NodeId| {
        let staying = adjacency.neighbors(node).iter().filter(|&&other| core(other) >= core(node));
        staying.count() as i64 - i64::from(core(node))
    };
    let mut excess: Vec<i64> = graph.nodes().map(excess_of).collect();
    let mut leaving: Vec<NodeId> = graph.nodes().filter(|&v| excess[v as usize] == 0).collect();
    let (mut round, mut sum) = (0, 0);
    while !leaving.is_empty() {
        round += 1;
        sum += round * leaving.len();
        for node in std::mem::take(&mut leaving) {
            for &other in adjacency.neighbors(node).iter().filter(|&&v| core(v) == core(node)) {
                excess[other as usize] -= 1;
                if excess[other as usize] == 0 {
                    leaving.push(other);
                }
            }
        }
    }
    sum as f64
}

fn graph_named(name: &str, folder: &Path) -> Result<Graph> {
    Ok(match name {
        "200k" => kgraph_testkit::power_law_graph(200_000),
        "hub" => slow::hub_missing_leaves(400, 8),
        "cliques" => slow::overlapping_cliques(200, 20_000),
        "nested-100" => slow::nested_table(100, 3.0),
        "nested-250" => slow::nested_table(250, 2.0),
        _ => data::undirected(folder, name)?.graph,
    })
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut worst = 0.0f64;
    for name in arguments.graphs.iter().filter(|_| arguments.chains.contains(&STRENGTH.into())) {
        worst = worst.max(check_strength(name, arguments)?);
    }
    println!("| Chain | Graph | Sweeps | {} |", MEASURES.join(" | "));
    for (chain, build, kept) in
        CHAINS.iter().filter(|chain| arguments.chains.iter().any(|name| name == chain.0))
    {
        for name in &arguments.graphs {
            let mut graph = graph_named(name, &arguments.folder)?;
            if *chain == "connected" {
                graph = data::largest_component(&graph);
            }
            let sampler = build(&graph)?;
            let checked = |sample: &Graph| {
                ensure!(kept(sample) == kept(&graph), "a sample lost what its model keeps");
                Ok(measure(sample, &graph).to_vec())
            };
            let drifts = drifts(&sampler, checked, arguments)?;
            worst = worst.max(largest(&drifts));
            let cells: Vec<String> = drifts.iter().map(shown).collect();
            println!(
                "| {chain} | {name} | {} | {} |",
                sampler.sweeps(RunLength::Default),
                cells.join(" | ")
            );
        }
    }
    println!("Drifts are in null standard deviations, with their standard errors.");
    ensure!(worst < LIMIT, "a mean moved by {worst:.2} standard deviations");
    Ok(())
}

/// Returns the largest drift.
fn check_strength(name: &str, arguments: &Arguments) -> Result<f64> {
    const RATIO: f64 = 1.05;
    let (network, cancel) = (data::weighted(&arguments.folder, name)?, Cancel::new());
    let names: Vec<&str> = WEIGHTED_STATISTICS.split(',').collect();
    let battery = Battery::new(&network, &names, &cancel)?;
    let is_compared = |(key, _): &(String, Value)| {
        key.split_once('.').is_none_or(|(_, point)| point == "max" || POINTS.contains(&point))
    };
    let values =
        |graph: &Graph| anyhow::Ok(battery.values(graph, &cancel)?.into_iter().filter(is_compared));
    let class = class_of(&network.graph, RATIO);
    let checked = |sample: &Graph| {
        ensure!(class_of(sample, RATIO) == class, "a strength has left its bin");
        Ok(values(sample)?.map(|(_, value)| value.to_f64().unwrap_or(f64::NAN)).collect())
    };
    let sampler = kgraph_mcmc::keeping_strengths(&network.graph, RATIO, None)?;
    let drifts = drifts(&sampler, checked, arguments)?;
    println!("| {STRENGTH} on {name}, {} sweeps | Drift |", sampler.sweeps(RunLength::Default));
    for ((key, _), drift) in values(&network.graph)?.zip(&drifts) {
        println!("| {key} | {} |", shown(drift));
    }
    Ok(largest(&drifts))
}

/// How far a mean is from that of the long chains, in their standard deviations.
struct Drift {
    shift: f64,
    /// Its standard error, which allows for the correlation of a chain's states.
    error: f64,
}

fn shown(drift: &Option<Drift>) -> String {
    let of = |Drift { shift, error }: &Drift| format!("{shift:+.2} ± {error:.2}");
    drift.as_ref().map_or_else(|| "fixed".into(), of)
}

fn largest(drifts: &[Option<Drift>]) -> f64 {
    drifts.iter().flatten().fold(0.0, |largest, drift| drift.shift.abs().max(largest))
}

fn drifts(
    sampler: &Sampler,
    measure: impl Fn(&Graph) -> Result<Vec<f64>> + Sync,
    &Arguments { samples, times, no_hub, .. }: &Arguments,
) -> Result<Vec<Option<Drift>>> {
    let cancel = &Cancel::new();
    let hub = sampler.at_hub(RunLength::Default, &mut Stream::new(3, 0), cancel)?;
    let start = if no_hub { sampler } else { &hub };
    let default =
        |index| measure(&start.sample(RunLength::Default, &mut Stream::new(1, index), cancel)?);
    let long = |index| {
        let mut chain = sampler.chain(Stream::new(2, index), cancel)?;
        chain.advance(RunLength::Scaled(times), cancel)?;
        let next_state = |_| {
            chain.advance(RunLength::Scaled(STRIDE), cancel)?;
            measure(&chain.graph())
        };
        (0..(2 * samples).div_ceil(LONG_CHAINS)).map(next_state).collect::<Result<Vec<_>>>()
    };
    let default: Vec<_> = (0..samples).into_par_iter().map(default).collect::<Result<_>>()?;
    let long: Vec<_> = (0..LONG_CHAINS).into_par_iter().map(long).collect::<Result<_>>()?;
    let drift = |stat: usize| {
        let series = |states: &Vec<Vec<f64>>| Vec::from_iter(states.iter().map(|row| row[stat]));
        let chains: Vec<Vec<f64>> = long.iter().map(series).collect();
        let (default, long) = (Moments::of(series(&default)), Moments::of(chains.concat()));
        let states = effective_sample_size(&chains).unwrap_or(f64::NAN);
        (long.sd > 1e-9 * long.mean.abs()).then(|| Drift {
            shift: (default.mean - long.mean) / long.sd,
            error: (1.0 / samples as f64 + 1.0 / states).sqrt(),
        })
    };
    Ok((0..default[0].len()).map(drift).collect())
}

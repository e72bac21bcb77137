//! Whether forks cost power: planted effects are tested with them, and with separate runs.

use anyhow::{Result, ensure};
use kgraph_core::{Direction, Graph, Stream};
use kgraph_null::{Control, Experiment, ModelSpec};
use kgraph_testkit::random_graph;
use rayon::prelude::*;

use super::Arguments;
use crate::data::numbered;

/// As a large graph gets them, so that the network's own fork is the largest share.
const SAMPLES: u64 = 200;
/// Each test has five times the samples of one for false alarms, and full runs for half of them.
const FEWER_NETWORKS: u64 = 5;
const MOST_POWER_LOST: f64 = 0.05;

/// The effects are small enough to be missed now and then.
struct Case {
    model: &'static str,
    statistic: &'static str,
    plant: fn(&mut Stream) -> Result<Graph>,
}

const CASES: [Case; 3] = [
    Case {
        model: "strength+strength-ratio=1.2",
        statistic: "weighted-clustering",
        plant: heavy_triangles,
    },
    Case { model: "core-degree", statistic: "triangles", plant: closed_triangles },
    Case { model: "core-degree", statistic: "assortativity", plant: joined_hubs },
];

fn closed_triangles(stream: &mut Stream) -> Result<Graph> {
    let graph = random_graph(150, 0.025, Direction::Undirected, stream);
    let mut edges = graph.edges().to_vec();
    for middle in 0..8 {
        if let [first, .., last] = *graph.adjacency().neighbors(middle) {
            edges.push((first, last));
        }
    }
    Ok(Graph::simplified(graph.node_count(), Direction::Undirected, edges)?.0)
}

fn joined_hubs(stream: &mut Stream) -> Result<Graph> {
    let graph = random_graph(150, 0.025, Direction::Undirected, stream);
    let mut hubs = Vec::from_iter(graph.nodes());
    hubs.sort_by_key(|&node| std::cmp::Reverse(graph.adjacency().degree(node)));
    let mut edges = graph.edges().to_vec();
    edges.extend((0..12).map(|place| (hubs[place], hubs[(place + 1) % 12])));
    Ok(Graph::simplified(graph.node_count(), Direction::Undirected, edges)?.0)
}

fn heavy_triangles(stream: &mut Stream) -> Result<Graph> {
    let graph = random_graph(36, 0.15, Direction::Undirected, stream);
    let lists = graph.adjacency();
    let mut weight = |&(u, v): &(u32, u32)| {
        let is_closed = lists.neighbors(u).iter().any(|&other| graph.has_edge(other, v));
        (0.2 + stream.exponential()) * if is_closed { 3.0 } else { 1.0 }
    };
    let weights = graph.edges().iter().map(&mut weight).collect();
    Ok(graph.clone().with_edge_weights(weights)?)
}

pub(super) fn check(arguments: &Arguments) -> Result<()> {
    let networks = arguments.networks.div_ceil(FEWER_NETWORKS);
    println!("| Model | Statistic | Found with separate runs | With forks |");
    for Case { model, statistic, plant } in CASES {
        let is_found = |index: u64, has_forks: bool| {
            let network = numbered(plant(&mut Stream::new(0, index))?);
            let control = Control::default();
            let experiment =
                Experiment::new(&network, &[ModelSpec::new(model)], &[statistic], &control)?;
            let experiment = if has_forks { experiment.with_forks() } else { experiment };
            let measured = experiment.without_mixing_check().measure(
                1 + index,
                SAMPLES,
                0..SAMPLES,
                &control,
            )?;
            let findings = measured.assess(arguments.alpha)?;
            anyhow::Ok(u64::from(findings.results[0].verdict.is_significant()))
        };
        let power = |has_forks: bool| {
            let found: Result<u64> =
                (0..networks).into_par_iter().map(|index| is_found(index, has_forks)).sum();
            found.map(|found| found as f64 / networks as f64)
        };
        let (separate, forked) = (power(false)?, power(true)?);
        println!("| {model} | {statistic} | {:.1}% | {:.1}% |", 100.0 * separate, 100.0 * forked);
        ensure!(forked >= separate - MOST_POWER_LOST, "{model}: forks cost power on {statistic}");
    }
    Ok(())
}

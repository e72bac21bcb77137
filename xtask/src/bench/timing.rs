//! How everything is timed. `python/peers.py` does the same for the peers.

use std::time::Instant;

use anyhow::Result;
use kgraph_core::Cancel;
use kgraph_io::Network;
use kgraph_null::{Model, ModelSpec};

const CALLS: usize = 5;
/// No call is started after this many seconds.
const PATIENCE: f64 = 60.0;

/// The time of one call.
pub(super) fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The median of each of the times that five rounds give.
pub(super) fn medians<const N: usize>(
    mut round: impl FnMut() -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    let begun = Instant::now();
    let mut rounds = Vec::new();
    while rounds.len() < CALLS && begun.elapsed().as_secs_f64() < PATIENCE {
        rounds.push(round()?);
    }
    Ok(std::array::from_fn(|column| {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[column]).collect();
        times.sort_by(f64::total_cmp);
        (times[times.len() / 2] + times[(times.len() - 1) / 2]) / 2.0
    }))
}

/// The median time of five calls.
pub(super) fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    medians(|| Ok([once(&mut work)])).map_or(f64::NAN, |[median]| median)
}

/// The time of a model's first sample with all its set-up, and that of the next one.
pub(super) fn first_and_later(network: &Network, spec: &ModelSpec) -> Result<[f64; 2]> {
    // A new graph has no neighbour lists yet.
    let fresh = Network { graph: network.graph.induced(|_| true), nodes: network.nodes.clone() };
    let cancel = Cancel::new();
    let start = Instant::now();
    let model = Model::new(&fresh, spec)?;
    model.sample(1, 0, &cancel)?;
    let first = start.elapsed().as_secs_f64();
    Ok([first, once(|| model.sample(1, 1, &cancel))])
}

/// The medians of [`first_and_later`].
pub(super) fn sample_seconds(network: &Network, spec: &ModelSpec) -> Result<[f64; 2]> {
    medians(|| first_and_later(network, spec))
}

/// The share of moved edges nears its limit ever more slowly, and a peer has to reach this much of it.
pub(super) const NEARLY: f64 = 0.99;

/// The mean share of the edges that one run from the network moves.
pub(super) fn share_moved(network: &Network, spec: ModelSpec) -> Result<f64> {
    const RUNS: u64 = 100;
    let model = Model::new(network, &spec.with("hub", false))?;
    let mut moved = 0;
    for index in 0..RUNS {
        let sample = model.sample(1, index, &Cancel::new())?.graph;
        moved += sample.edges().iter().filter(|&&(u, v)| !network.graph.has_edge(u, v)).count();
    }
    Ok(moved as f64 / RUNS as f64 / network.graph.edge_count() as f64)
}

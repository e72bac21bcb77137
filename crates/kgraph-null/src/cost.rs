//! Roughly how long work takes on one thread, from the sizes alone.
//!
//! No clock is read, so what is chosen by cost is the same on every machine. The figures are right
//! to a factor of about three.

use std::time::Duration;

use kgraph_core::Graph;
use kgraph_mcmc::{RunLength, Sampler};

/// Nanoseconds.
pub(crate) type Cost = f64;

pub(crate) const SECOND: Cost = 1e9;
const PROPOSAL: Cost = 30.0;
/// For each node and edge: putting a sample together, or a simple statistic of it.
const VISIT: Cost = 25.0;
/// From this many nodes and edges on, a graph no longer fits the cache.
const LARGE: usize = 1 << 20;
const SLOWING_IF_LARGE: f64 = 2.5;

/// With the graph at hand, a statistic of labels costs about this many passes over it.
pub(crate) const PASSES_FOR_LABELS: f64 = 0.25;

/// What it costs to measure one sample.
#[derive(Clone, Copy)]
pub(crate) struct Measuring {
    pub(crate) of_graph: Cost,
    /// Of a shuffle of the labels, for which the numbers of the graph alone are known.
    pub(crate) of_shuffle: Cost,
}

impl Measuring {
    pub(crate) fn always(cost: Cost) -> Self {
        Self { of_graph: cost, of_shuffle: cost }
    }
}

pub(crate) fn as_duration(cost: Cost) -> Duration {
    Duration::from_nanos(cost as u64)
}

fn slowing(size: usize) -> f64 {
    if size >= LARGE { SLOWING_IF_LARGE } else { 1.0 }
}

/// `size` counts the graph's nodes and edges.
pub(crate) fn of_run(sampler: &Sampler, length: RunLength, size: usize) -> Cost {
    sampler.proposals(length) as f64 * PROPOSAL * slowing(size)
}

pub(crate) fn of_assembly(size: usize) -> Cost {
    2.0 * VISIT * size as f64 * slowing(size)
}

/// Of keeping and ranking this many numbers of one sample.
pub(crate) fn of_judging(numbers: usize) -> Cost {
    500.0 * numbers as f64
}

/// Of work that goes over the graph this many times.
pub(crate) fn of_passes(graph: &Graph, passes: f64) -> Cost {
    let size = graph.node_count() + graph.edge_count();
    passes * VISIT * size as f64 * slowing(size)
}

/// Of a search from every node, each of which costs this many passes.
pub(crate) fn of_searches(graph: &Graph, passes: f64) -> Cost {
    graph.node_count() as f64 * of_passes(graph, passes)
}

/// Of work that follows each path of two edges from the end of lower degree, as the counts of small
/// subgraphs do. `step` is the cost of one.
pub(crate) fn of_short_paths(graph: &Graph, step: Cost) -> Cost {
    let degrees = graph.degrees();
    let lower = |&(u, v): &(u32, u32)| f64::from(degrees[u as usize].min(degrees[v as usize]));
    let paths: f64 = graph.edges().iter().map(lower).sum();
    of_passes(graph, 2.0) + step * paths
}

/// Of work that follows every path of two edges.
pub(crate) fn of_all_paths(graph: &Graph, step: Cost) -> Cost {
    let pairs = (graph.node_count() as f64).powi(2);
    // A dense graph is compared as rows of bits, which costs a few steps for each pair.
    of_passes(graph, 2.0) + step * (kgraph_stats::triples(graph) as f64).min(4.0 * pairs)
}

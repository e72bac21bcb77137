//! Tests, constructions and samplers against state spaces that are enumerated from definitions.
//!
//! Each statistical check raises a false alarm with a chance of about `FALSE_ALARM`.

mod cores;
mod degrees;
mod exact_samplers;
mod fingerprint;
mod margins;
mod randic;
mod weighted;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use kgraph_core::{Cancel, Direction, Graph};
use kgraph_testkit::all_graphs;

static RUN: LazyLock<Cancel> = LazyLock::new(Cancel::new);

fn cancelled() -> Cancel {
    let cancel = Cancel::new();
    cancel.cancel();
    cancel
}

/// Every sequence of `length` values below `bound`.
fn sequences(length: usize, bound: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..bound.pow(length as u32))
        .map(move |code| (0..length as u32).map(|place| code / bound.pow(place) % bound).collect())
}

/// A graph of up to 8 nodes in one word.
fn mask(graph: &Graph) -> u64 {
    graph.edges().iter().map(|&(u, v)| 1 << (8 * u + v)).sum()
}

/// The sorted masks of all graphs on the nodes, grouped by `key`.
fn graphs_by<K: Ord>(
    nodes: usize,
    direction: Direction,
    key: impl Fn(&Graph) -> K,
) -> BTreeMap<K, Vec<u64>> {
    let mut groups = BTreeMap::<K, Vec<u64>>::new();
    for graph in all_graphs(nodes, direction) {
        groups.entry(key(&graph)).or_default().push(mask(&graph));
    }
    for masks in groups.values_mut() {
        masks.sort_unstable();
    }
    groups
}

fn is_connected(graph: &Graph) -> bool {
    kgraph_testkit::naive::component_labels(graph).iter().all(|&label| label == 0)
}

#[test]
fn samplers_can_be_shared_between_threads() {
    use kgraph_realize::*;
    fn shareable<T: Send + Sync>() {}
    shareable::<(StubSampler, WeightedSampler, TreeSampler, ForestSampler, GnmSampler)>();
    shareable::<(FingerprintSampler, RandicSearch, Realizations)>();
}

/// Seeded results are a promise to users, so a change of these values is a breaking change.
#[test]
fn seeded_output_is_pinned() {
    use kgraph_realize::*;
    let stream = &mut kgraph_core::Stream::new(1, 0);
    let degrees = [3, 2, 2, 1, 3, 1, 1, 1];
    let graph = realize_degrees(&[3, 3, 4, 4, 2, 2, 1, 1]).unwrap();
    let samples = [
        StubSampler::undirected(&degrees).unwrap().sample(stream, &RUN).unwrap(),
        WeightedSampler::undirected(&degrees).unwrap().sample(stream, &RUN).unwrap().graph,
        WeightedSampler::directed(&degrees, &degrees).unwrap().sample(stream, &RUN).unwrap().graph,
        TreeSampler::new(&degrees).unwrap().sample(stream, &RUN).unwrap(),
        ForestSampler::new(&[1; 8]).unwrap().sample(stream, &RUN).unwrap(),
        GnmSampler::new(8, 9, Direction::Directed).unwrap().sample(stream, &RUN).unwrap(),
        FingerprintSampler::like(&graph).sample(stream, &RUN).unwrap(),
    ];
    let pinned = [
        0xc00000241c,
        0x10109064,
        0x410012601188152,
        0xc000081026,
        0x80002020800c40,
        0x200802440000a102,
        0x204008bc06,
    ];
    assert_eq!(samples.each_ref().map(mask), pinned);
}

//! Default runs on graphs in which a few slow pairs of nodes hide among many quick ones.

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{
    BlockMethod, RunLength, Sampler, keeping_blocks, keeping_connected, keeping_degrees,
    keeping_joint_degrees,
};
use kgraph_testkit::{Moments, Z_LIMIT, slow, undirected};
use rayon::prelude::*;

/// Without a hub, which would halve any bias.
fn mean(sampler: &Sampler, length: RunLength, measure: impl Fn(&Graph) -> f64 + Sync) -> Moments {
    let seed = sampler.sweeps(length).into();
    let value = |index| {
        measure(&sampler.sample(length, &mut Stream::new(seed, index), &Cancel::new()).unwrap())
    };
    Moments::of((0..200u64).into_par_iter().map(value).collect::<Vec<_>>())
}

fn blocks(graph: &Graph, colors: &[u32], method: BlockMethod) -> Sampler {
    keeping_blocks(graph, colors, colors, method).unwrap()
}

#[test]
fn a_hub_takes_over_its_share_of_the_leaves() {
    let graph = slow::hub_missing_leaves(80, 6);
    let leaves_at_hub =
        |graph: &Graph| (81..87).filter(|&leaf| graph.has_edge(80, leaf)).count() as f64;
    // Random steps are plain switches whatever the degrees, so they are an independent reference.
    let plain = blocks(&graph, &[0; 87], BlockMethod::RandomBlock);
    let expected = mean(&plain, RunLength::Sweeps(400), leaves_at_hub);
    for sampler in [
        keeping_degrees(&graph),
        blocks(&graph, &[0; 87], BlockMethod::Curveball),
        keeping_connected(&graph).unwrap(),
    ] {
        let found = mean(&sampler, RunLength::Default, leaves_at_hub);
        assert!(found.z_between(&expected).abs() < Z_LIMIT, "{found:?} {expected:?}");
    }
    // This is enough for ten switches per edge.
    let hasty = mean(&plain, RunLength::Sweeps(10), leaves_at_hub);
    assert!(hasty.z_between(&expected).abs() > Z_LIMIT);
}

#[test]
fn a_nested_table_forgets_its_start() {
    let graph = slow::nested_table(30, 1.5);
    let sides: Vec<u32> = graph.nodes().map(|node| node / 30).collect();
    let distance = |sample: &Graph| kgraph_stats::jaccard_distance(&graph, sample);
    let plain = blocks(&graph, &sides, BlockMethod::RandomBlock);
    let expected = mean(&plain, RunLength::Sweeps(3000), distance);
    let sampler = blocks(&graph, &sides, BlockMethod::Switch);
    assert!(sampler.needed_sweeps() < 100);
    let found = mean(&sampler, RunLength::Default, distance);
    assert!(found.z_between(&expected).abs() < Z_LIMIT, "{found:?} {expected:?}");
    let hasty = mean(&plain, RunLength::Sweeps(sampler.needed_sweeps()), distance);
    assert!(hasty.z_between(&expected).abs() > Z_LIMIT);
}

#[test]
fn nested_mutual_pairs_mix_among_quick_single_arcs() {
    let graph = slow::nested_mutual_pairs(24, 300);
    let mutual_pairs = |graph: &Graph| {
        let pairs = graph.edges().iter().filter(|&&(u, v)| u < v && graph.has_edge(v, u));
        undirected(graph.node_count(), &Vec::from_iter(pairs.copied()))
    };
    let start = mutual_pairs(&graph);
    let distance = |pairs: &Graph| kgraph_stats::jaccard_distance(&start, pairs);
    let mutual_distance = |sample: &Graph| distance(&mutual_pairs(sample));
    let expected = mean(&keeping_degrees(&start), RunLength::Sweeps(500), distance);
    let sampler = kgraph_mcmc::keeping_mutual_degrees(&graph, None).unwrap();
    let found = mean(&sampler, RunLength::Default, mutual_distance);
    assert!(found.z_between(&expected).abs() < Z_LIMIT, "{found:?} {expected:?}");
    // This is enough for the single arcs.
    let hasty = mean(&sampler, RunLength::Sweeps(12), mutual_distance);
    assert!(hasty.z_between(&expected).abs() > Z_LIMIT, "{hasty:?} {expected:?}");
}

/// The twelve outer nodes form a random 5-regular graph, whose triangles a graph of those alone
/// has.
#[test]
fn a_small_class_of_degrees_is_mixed() {
    let graph = slow::overlapping_cliques(100, 1000);
    let outer = |graph: &Graph| graph.induced(|node| (100..112).contains(&node));
    let triangles = |graph: &Graph| kgraph_stats::triangles(graph) as f64;
    let expected = mean(&keeping_degrees(&outer(&graph)), RunLength::Sweeps(500), triangles);
    let sampler = keeping_joint_degrees(&graph).unwrap();
    let found = mean(&sampler, RunLength::Default, |sample| triangles(&outer(sample)));
    assert!(found.z_between(&expected).abs() < Z_LIMIT, "{found:?} {expected:?}");
}

#[test]
fn a_default_that_stops_at_its_cap_says_what_is_needed() {
    let sampler = keeping_connected(&slow::ring(50, 2, 2)).unwrap();
    assert_eq!(sampler.needed_sweeps(), sampler.sweeps(RunLength::Default));
    let nested = slow::nested_table(100, 1.0);
    let sides: Vec<u32> = nested.nodes().map(|node| node / 100).collect();
    let sampler = blocks(&nested, &sides, BlockMethod::RandomBlock);
    assert!(sampler.needed_sweeps() > 2 * sampler.sweeps(RunLength::Default));
}

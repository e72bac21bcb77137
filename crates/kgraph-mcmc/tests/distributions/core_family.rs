//! Cores with degrees, and fingerprints.

use std::collections::BTreeMap;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{ChainError, RunLength, Sampler, keeping_cores_and_degrees, keeping_fingerprint};
use kgraph_testkit::{
    FALSE_ALARM, Moments, Z_LIMIT, graphs_with_degrees, naive, random_graph, undirected,
};

use crate::cores::spaces;
use crate::{assert_biased_without_moves, assert_uniform, draw, p_of_draws};

/// The shells of each edge's ends, in order.
fn shells_joined(graph: &Graph) -> Vec<(u32, u32)> {
    let cores = naive::core_numbers(graph);
    let ends = graph.edges().iter().map(|&(u, v)| (cores[u as usize], cores[v as usize]));
    let mut pairs: Vec<(u32, u32)> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    pairs
}

fn grouped<K: Ord>(graphs: Vec<Graph>, key: impl Fn(&Graph) -> K) -> Vec<Vec<Graph>> {
    let mut groups = BTreeMap::<K, Vec<Graph>>::new();
    for graph in graphs {
        groups.entry(key(&graph)).or_default().push(graph);
    }
    groups.into_values().collect()
}

/// Edges written as pairs of digits.
fn written(edges: &str) -> Graph {
    let node = |digit: u8| u32::from(digit - b'0');
    let edges: Vec<_> =
        edges.split(' ').map(|e| (node(e.as_bytes()[0]), node(e.as_bytes()[1]))).collect();
    let last = edges.iter().map(|&(u, v)| u.max(v)).max().unwrap();
    undirected(last as usize + 1, &edges)
}

fn with_cores_and_degrees_of(graph: &Graph) -> Vec<Graph> {
    let mut space = graphs_with_degrees(&graph.degrees());
    let cores = naive::core_numbers(graph);
    space.retain(|other| naive::core_numbers(other) == cores);
    space
}

/// The graphs of up to six nodes and no isolated one, by their descending core numbers.
fn small_core_spaces() -> impl Iterator<Item = (Vec<u32>, Vec<Graph>)> {
    (2..=6).flat_map(spaces).filter(|(cores, _)| !cores.contains(&0))
}

/// With fewer draws than elsewhere, since there are hundreds of spaces.
#[track_caller]
fn assert_roughly_uniform(sampler: &Sampler, space: &[Graph]) {
    assert_eq!(sampler.is_frozen(), space.len() == 1, "{:?}", space[0]);
    let p = p_of_draws(500, RunLength::Default, sampler, space);
    assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {:?}", space.len(), space[0]);
}

/// Each space of up to five nodes, and every `stride`-th of six.
fn assert_small_spaces_uniform(stride: usize) {
    let mut turns = 0usize..;
    let mut is_due = |space: &[Graph]| {
        space[0].node_count() < 6 || turns.next().is_some_and(|turn| turn.is_multiple_of(stride))
    };
    for (cores, graphs) in small_core_spaces() {
        for space in grouped(graphs.clone(), Graph::degrees) {
            // The other orders of the degrees only rename the nodes.
            if cores.iter().zip(space[0].degrees()).is_sorted_by(|a, b| a >= b) && is_due(&space) {
                assert_roughly_uniform(&keeping_cores_and_degrees(&space[0]).unwrap(), &space);
            }
        }
        for space in grouped(graphs, shells_joined).into_iter().filter(|space| is_due(space)) {
            assert_roughly_uniform(&keeping_fingerprint(&space[0]).unwrap(), &space);
        }
    }
}

#[test]
fn small_spaces_of_both_models_are_uniform() {
    assert_small_spaces_uniform(5);
}

#[test]
#[ignore = "takes over a minute"]
fn all_spaces_of_up_to_six_nodes_are_uniform() {
    assert_small_spaces_uniform(1);
}

#[test]
fn a_space_that_switches_do_not_connect_is_uniform_from_both_sides() {
    for start in ["03 04 05 06 12 14 23", "01 02 03 04 14 23 56"].map(written) {
        let space = with_cores_and_degrees_of(&start);
        assert_eq!(space.len(), 15);
        let sampler = keeping_cores_and_degrees(&start).unwrap();
        assert_uniform(&sampler, &space);
        assert_biased_without_moves(&sampler, &space);
    }
}

#[test]
fn the_known_spaces_of_seven_nodes_are_matched() {
    let graph = written("01 02 12 23 03 34 14 45 56");
    let space = with_cores_and_degrees_of(&graph);
    assert_eq!(space.len(), 30);
    assert_uniform(&keeping_cores_and_degrees(&graph).unwrap(), &space);

    let sampler = keeping_fingerprint(&graph).unwrap();
    let samples: Vec<Graph> = (0..20_000).map(|i| draw(&sampler, RunLength::Default, i)).collect();
    let triangles = Moments::of(samples.iter().map(|graph| naive::triangles(graph) as f64));
    assert!(triangles.z_against(2.7).abs() < Z_LIMIT, "{triangles:?}");
    assert_eq!(grouped(samples, |graph| graph.edges().to_vec()).len(), 1000);
}

#[test]
fn samples_of_random_graphs_keep_what_they_should() {
    let mut stream = Stream::new(1, 0);
    for round in 0..100 {
        let graph = random_graph(round, stream.unit().powi(4), Undirected, &mut stream);
        let cores = naive::core_numbers(&graph);
        let length = RunLength::Sweeps(10);
        let cancel = Cancel::new();
        let [with_degrees, with_fingerprint] = [keeping_cores_and_degrees, keeping_fingerprint]
            .map(|build| {
                let hub = build(&graph).unwrap().at_hub(length, &mut stream, &cancel).unwrap();
                draw(&hub, length, 0)
            });
        assert_eq!(naive::core_numbers(&with_degrees), cores);
        assert_eq!(with_degrees.degrees(), graph.degrees());
        assert_eq!(naive::core_numbers(&with_fingerprint), cores);
        assert_eq!(shells_joined(&with_fingerprint), shells_joined(&graph));
    }
}

/// Both graphs have cores of 2 alone, but the grid peels a corner at a time.
#[test]
fn a_deep_peel_gets_a_longer_run() {
    const SIDE: u32 = 30;
    let across = (0..SIDE * SIDE).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
    let down = (SIDE..SIDE * SIDE).map(|v| (v - SIDE, v));
    let grid = undirected((SIDE * SIDE) as usize, &across.chain(down).collect::<Vec<_>>());
    let ring = kgraph_testkit::slow::ring(900, 1, 2);
    let [deep, shallow] =
        [grid, ring].map(|graph| keeping_cores_and_degrees(&graph).unwrap().needed_sweeps());
    assert!(deep > 3 * shallow, "{deep} and {shallow}");
}

#[test]
fn directed_graphs_are_refused() {
    let graph = Graph::new(2, Directed, vec![(0, 1)]).unwrap();
    assert_eq!(keeping_cores_and_degrees(&graph).unwrap_err(), ChainError::Directed);
    assert_eq!(keeping_fingerprint(&graph).unwrap_err(), ChainError::Directed);
}

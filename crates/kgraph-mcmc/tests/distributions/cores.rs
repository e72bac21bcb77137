use std::collections::BTreeMap;

use kgraph_core::Direction::Undirected;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{ChainError, RunLength, cores_from_observed, with_core_numbers};
use kgraph_testkit::{FALSE_ALARM, all_graphs, naive, random_graph};

use crate::{assert_biased_without_moves, assert_uniform, draw, p_at};

/// The graphs on `nodes` nodes, grouped by core sequence, for the descending sequences.
pub(crate) fn spaces(nodes: usize) -> BTreeMap<Vec<u32>, Vec<Graph>> {
    let mut spaces = BTreeMap::<_, Vec<_>>::new();
    for graph in all_graphs(nodes, Undirected) {
        let cores = naive::core_numbers(&graph);
        if cores.is_sorted_by(|a, b| a >= b) {
            spaces.entry(cores).or_default().push(graph);
        }
    }
    spaces
}

#[test]
fn every_core_sequence_of_up_to_six_nodes_is_uniform() {
    for (cores, space) in (0..=6).flat_map(spaces) {
        // A trailing 0 only adds an isolated node to a shorter sequence.
        if cores.len() < 6 || cores[5] > 0 {
            assert_uniform(&with_core_numbers(&cores).unwrap(), &space);
        }
    }
}

#[test]
fn the_enumeration_has_the_known_sizes() {
    let (five, six) = (spaces(5), spaces(6));
    assert_eq!(five[[2, 2, 2, 1, 1].as_slice()].len(), 16);
    assert_eq!(six[[2, 2, 2, 2, 1, 1].as_slice()].len(), 225);
    assert_eq!(six[[3, 3, 3, 3, 2, 2].as_slice()].len(), 100);
    assert_eq!(six[[3; 6].as_slice()].len(), 1722);
    assert_eq!(six[[2; 6].as_slice()].len(), 7150);
}

#[test]
fn three_shells_in_any_node_order_and_near_complete_graphs_are_uniform() {
    let sequences = [[1, 3, 2, 3, 3, 2, 3], [5; 7], [4, 4, 4, 3, 4, 4, 4]];
    let mut spaces = sequences.map(|_| Vec::new());
    for graph in all_graphs(7, Undirected).filter(|graph| graph.edge_count() >= 10) {
        // The fast core numbers only narrow the search; the definition decides.
        let cores = kgraph_decomp::core_numbers(&graph);
        if let Some(index) = sequences.iter().position(|wanted| *wanted == cores[..]) {
            assert_eq!(naive::core_numbers(&graph), cores);
            spaces[index].push(graph);
        }
    }
    for (cores, space) in sequences.iter().zip(spaces) {
        assert_uniform(&with_core_numbers(cores).unwrap(), &space);
    }
}

#[test]
fn the_start_alone_and_a_single_sweep_fail_the_test() {
    let space = &spaces(6)[[3; 6].as_slice()];
    let sampler = with_core_numbers(&[3; 6]).unwrap();
    assert_biased_without_moves(&sampler, space);
    assert!(p_at(RunLength::Sweeps(1), &sampler, space) < FALSE_ALARM);
}

#[test]
fn a_start_from_a_given_graph_reaches_the_same_distribution() {
    let space = &spaces(6)[[2, 2, 2, 2, 1, 1].as_slice()];
    let sampler = cores_from_observed(&space[0]).unwrap();
    assert_uniform(&sampler, space);
    assert_biased_without_moves(&sampler, space);
}

#[test]
fn samples_of_random_graphs_keep_their_core_numbers() {
    let mut stream = Stream::new(1, 0);
    for round in 0..150 {
        let graph = random_graph(round, stream.unit().powi(4), Undirected, &mut stream);
        let cores = naive::core_numbers(&graph);
        for sampler in [with_core_numbers(&cores), cores_from_observed(&graph)] {
            let sampler = sampler.unwrap();
            for length in [RunLength::Sweeps(0), RunLength::Default] {
                assert_eq!(naive::core_numbers(&draw(&sampler, length, 0)), cores);
            }
        }
    }
}

#[test]
fn a_large_sample_is_the_same_in_parallel_and_can_be_cancelled() {
    let cores: Vec<u32> = (0..40_000).map(|node| node % 5).collect();
    let sampler = with_core_numbers(&cores).unwrap();
    let cancel = Cancel::new();
    let run = || sampler.sample_in_parallel(RunLength::Default, &mut Stream::new(1, 0), &cancel);
    let graph = run().unwrap();
    assert_eq!(kgraph_decomp::core_numbers(&graph), cores);
    assert_eq!(graph, draw(&sampler, RunLength::Default, 0));
    cancel.cancel();
    assert!(run().is_err());
}

#[test]
fn an_unrealizable_sequence_is_refused() {
    let error = with_core_numbers(&[u32::MAX, 1]).unwrap_err();
    assert!(matches!(error, ChainError::Sequence(_)));
    assert!(with_core_numbers(&[2, 2, 1]).is_err());
}

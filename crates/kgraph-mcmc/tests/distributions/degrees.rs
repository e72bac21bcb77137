use std::collections::BTreeMap;

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Graph, Stream};
use kgraph_mcmc::{RunLength, keeping_degrees};
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, chi_square_p, directed, graphs_with_degrees, naive, random_graph,
    undirected,
};

use crate::{assert_biased_without_moves, assert_uniform, draw, p_at};

/// The graphs on `nodes` nodes, grouped by degrees, for the descending sequences.
pub(crate) fn spaces(nodes: usize, direction: Direction) -> impl Iterator<Item = Vec<Graph>> {
    let mut spaces = BTreeMap::<_, Vec<_>>::new();
    for graph in all_graphs(nodes, direction) {
        let degrees: Vec<_> = graph.out_degrees().into_iter().zip(graph.in_degrees()).collect();
        if degrees.is_sorted_by(|a, b| a >= b) {
            spaces.entry(degrees).or_default().push(graph);
        }
    }
    spaces.into_values()
}

#[test]
fn every_sequence_of_six_nodes_is_uniform() {
    for space in spaces(6, Undirected) {
        assert_uniform(&keeping_degrees(&space[0]), &space);
    }
}

#[test]
fn every_directed_sequence_of_four_nodes_is_uniform() {
    for space in spaces(4, Directed) {
        assert_uniform(&keeping_degrees(&space[0]), &space);
    }
}

#[test]
fn larger_sparse_skewed_and_near_complete_sequences_are_uniform() {
    let sequences: [&[u32]; 4] = [
        &[3, 3, 2, 2, 2, 2, 1, 1],
        &[1, 6, 2, 5, 3, 4, 2, 1],
        &[7, 7, 7, 6, 6, 6, 5, 5, 7],
        &[8, 2, 2, 1, 1, 1, 1, 1, 1, 2, 0],
    ];
    for degrees in sequences {
        let space = graphs_with_degrees(degrees);
        assert_uniform(&keeping_degrees(&space[0]), &space);
    }
}

#[test]
fn a_sampler_that_does_not_move_fails_the_test() {
    let space = graphs_with_degrees(&[3, 2, 2, 2, 2, 1]);
    assert_biased_without_moves(&keeping_degrees(&space[0]), &space);
}

#[test]
fn a_six_cycle_becomes_two_triangles_one_time_in_seven() {
    let sampler =
        keeping_degrees(&undirected(6, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)]));
    let mut counts = [0, 0];
    for index in 0..50_000 {
        counts[naive::triangles(&draw(&sampler, RunLength::Default, index)) as usize / 2] += 1;
    }
    assert!(chi_square_p(&counts, &[6.0, 1.0]) > FALSE_ALARM, "{counts:?}");
    // Counting accepted switches alone would give this share.
    assert!(chi_square_p(&counts, &[0.81, 0.19]) < FALSE_ALARM);
}

#[test]
fn two_paths_are_equally_likely_at_any_run_length() {
    let space = graphs_with_degrees(&[2, 2, 1, 1]);
    for sweeps in 1..=4 {
        assert!(p_at(RunLength::Sweeps(sweeps), &keeping_degrees(&space[0]), &space) > FALSE_ALARM);
    }
}

#[test]
fn directed_cases_that_defeat_plain_switching() {
    let cycles = [directed(3, &[(0, 1), (1, 2), (2, 0)]), directed(3, &[(1, 0), (2, 1), (0, 2)])];
    assert_uniform(&keeping_degrees(&cycles[0]), &cycles);
    let forks = [
        directed(5, &[(0, 3), (0, 4), (1, 3), (2, 4)]),
        directed(5, &[(0, 3), (0, 4), (1, 4), (2, 3)]),
    ];
    assert_uniform(&keeping_degrees(&forks[0]), &forks);
}

#[test]
fn a_triangle_is_reversed_by_the_chain_and_not_only_by_relabelling() {
    let sampler = keeping_degrees(&directed(3, &[(0, 1), (1, 2), (2, 0)]));
    let cancel = kgraph_core::Cancel::new();
    let mut chain = sampler.chain(Stream::new(1, 0), &cancel).unwrap();
    chain.advance(RunLength::Sweeps(3000), &cancel).unwrap();
    // One partner in three continues the path.
    assert!((chain.acceptance().unwrap() - 1.0 / 3.0).abs() < 0.025);
}

#[test]
fn graphs_without_freedom_say_so() {
    let star = undirected(5, &[(0, 1), (0, 2), (0, 3), (0, 4)]);
    let threshold = graphs_with_degrees(&[4, 2, 2, 1, 1]).remove(0);
    for graph in [star, threshold, undirected(3, &[]), undirected(1, &[]), undirected(0, &[])] {
        let sampler = keeping_degrees(&graph);
        assert!(sampler.is_frozen());
        assert_eq!(draw(&sampler, RunLength::Default, 0), graph);
    }
}

#[test]
fn random_graphs_keep_their_degrees() {
    let mut stream = Stream::new(1, 0);
    for round in 0..200 {
        let direction = if round % 2 == 0 { Undirected } else { Directed };
        let graph = random_graph(round / 4, stream.unit(), direction, &mut stream);
        let sample = draw(&keeping_degrees(&graph), RunLength::Default, 0);
        assert_eq!(sample.out_degrees(), graph.out_degrees());
        assert_eq!(sample.in_degrees(), graph.in_degrees());
    }
}

/// Large graphs take the hash table and the prefetching loop. A union of triangles has to become a
/// random 2-regular graph, in which the number of triangles is Poisson with mean 1/6.
#[test]
fn a_large_graph_forgets_its_start() {
    let nodes = 30_000;
    let edges: Vec<_> = (0..nodes).map(|u| (u, u - u % 3 + (u + 1) % 3)).collect();
    let sampler = keeping_degrees(&undirected(nodes as usize, &edges));
    let mut counts = [0, 0];
    for index in 0..200 {
        let sample = draw(&sampler, RunLength::Default, index);
        assert!(sample.degrees().iter().all(|&degree| degree == 2));
        counts[usize::from(kgraph_stats::triangles(&sample) > 0)] += 1;
    }
    let none = (-1.0f64 / 6.0).exp();
    assert!(chi_square_p(&counts, &[none, 1.0 - none]) > FALSE_ALARM, "{counts:?}");
}

#[test]
fn draws_from_a_generator_of_rand_and_of_a_seed_are_uniform() {
    use kgraph_mcmc::rand::RngExt;
    use kgraph_testkit::uniformity_p;

    let space = graphs_with_degrees(&[3, 2, 2, 1, 1, 1]);
    let sampler = keeping_degrees(&space[0]);
    let mut rng = Stream::new(1, 0);
    assert!(uniformity_p(&space, 5000, |_| rng.sample(&sampler)) > FALSE_ALARM);
    let mut samples = sampler.samples(1);
    assert!(uniformity_p(&space, 5000, |_| samples.next().unwrap()) > FALSE_ALARM);
}

//! On a true null, the observed graph's rank among the leaves of a tree is uniform at any lengths.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{
    ChainError, RunLength, Sampler, TreeShape, keeping_arc_counts, keeping_cores_and_degrees,
    keeping_degrees, keeping_strengths,
};
use kgraph_testkit::{FALSE_ALARM, chi_square_p, random_graph, slow, weighted};
use rayon::prelude::*;

const ONE_SWEEP: RunLength = RunLength::Sweeps(1);
const LEAVES: u32 = 4;
const OTHER_FORKS: u32 = 2;
const NETWORKS: u64 = 3000;

type Build = fn(&Graph) -> Result<Sampler, ChainError>;

/// A number that changes as slowly as the chain does: how heavily strong nodes are joined.
fn statistic(graph: &Graph) -> f64 {
    let strengths = graph.strengths();
    let of_edge = |((u, v), weight): ((u32, u32), f64)| {
        weight.sqrt() * strengths[u as usize] * strengths[v as usize]
    };
    graph.weighted_edges().map(of_edge).sum()
}

/// The p-values for the rank being uniform among all leaves, and among those of the other forks.
fn p_with_and_without_own_fork(like: &Graph, build: Build) -> [f64; 2] {
    let source = build(like).unwrap();
    let cancel = &Cancel::new();
    let ranks = |index: u64| {
        let stream = &mut Stream::new(1, index);
        let observed = source.sample(RunLength::Sweeps(150), stream, cancel).unwrap();
        let shape = TreeShape::new(ONE_SWEEP, ONE_SWEEP, LEAVES);
        let tree = build(&observed).unwrap().tree(shape, stream, cancel).unwrap();
        // A random number breaks ties.
        let own_key = (statistic(&observed), stream.unit());
        let count_below = |fork: &Sampler, leaves: u32, stream: &mut Stream| {
            let mut key =
                || (statistic(&fork.sample(ONE_SWEEP, stream, cancel).unwrap()), stream.unit());
            (0..leaves).filter(|_| key() < own_key).count()
        };
        let mut on_other_forks = 0;
        for _ in 0..OTHER_FORKS {
            let fork = tree.new_fork(ONE_SWEEP, stream, cancel).unwrap();
            on_other_forks += count_below(&fork, LEAVES, stream);
        }
        (on_other_forks + count_below(tree.own_fork(), LEAVES - 1, stream), on_other_forks)
    };
    let (among_all, among_others): (Vec<_>, Vec<_>) =
        (0..NETWORKS).into_par_iter().map(ranks).unzip();
    let p_of = |ranks: Vec<usize>, places: u32| {
        let mut counts = vec![0; places as usize];
        for rank in ranks {
            counts[rank] += 1;
        }
        chi_square_p(&counts, &vec![1.0; counts.len()])
    };
    [p_of(among_all, (OTHER_FORKS + 1) * LEAVES), p_of(among_others, OTHER_FORKS * LEAVES + 1)]
}

#[track_caller]
fn assert_uniform_only_with_own_fork(like: &Graph, build: Build) {
    let [with, without] = p_with_and_without_own_fork(like, build);
    assert!(with > FALSE_ALARM, "p = {with}");
    assert!(without < FALSE_ALARM, "p = {without} without the own fork");
}

#[test]
fn cores_with_degrees() {
    assert_uniform_only_with_own_fork(&slow::triangular_lattice(5), keeping_cores_and_degrees);
}

/// One sweep of aimed trades nearly mixes such a table, so only the order of the steps is at stake.
#[test]
fn degrees() {
    let build: Build = |graph| Ok(keeping_degrees(graph));
    assert!(p_with_and_without_own_fork(&slow::nested_table(9, 1.5), build)[0] > FALSE_ALARM);
}

#[test]
fn strengths() {
    let mut stream = Stream::new(1, 0);
    let like =
        weighted::at_random(random_graph(12, 0.4, Undirected, &mut stream), false, &mut stream);
    assert_uniform_only_with_own_fork(&like, |graph| keeping_strengths(graph, 1.2, None));
}

/// One sweep redraws nearly all of such a table, so only the order of the steps is at stake.
#[test]
fn large_counts() {
    let arcs =
        vec![((0, 1), 200.0), ((1, 2), 100.0), ((2, 3), 100.0), ((3, 0), 1.0), ((2, 0), 60.0)];
    let like = Graph::weighted(4, Directed, arcs).unwrap();
    assert!(p_with_and_without_own_fork(&like, keeping_arc_counts)[0] > FALSE_ALARM);
}

#[test]
fn the_shape_suits_the_chain_and_the_number_of_samples() {
    let leaves = |sampler: &Sampler, samples| sampler.tree_shape(samples).map(|shape| shape.leaves);
    let graph = kgraph_testkit::power_law_graph(3000);
    assert_eq!(leaves(&keeping_degrees(&graph), 1000), None);
    let weighted = weighted::at_random(graph, false, &mut Stream::new(1, 0));
    let slow = keeping_strengths(&weighted, 1.05, None).unwrap();
    assert!(leaves(&slow, 1000) >= Some(10));
    assert_eq!([99, 39, 19].map(|samples| leaves(&slow, samples)), [Some(5), Some(2), None]);
}

#[test]
fn a_lattice_gets_a_long_trunk_and_small_forks() {
    let sampler = keeping_cores_and_degrees(&slow::triangular_lattice(15)).unwrap();
    // Its degree mixing is remembered for over 200 sweeps, which no drift shows.
    assert!(sampler.sweeps(RunLength::Default) > 300);
    assert!(sampler.tree_shape(1000).is_some_and(|shape| shape.leaves < 20));
}

//! Through a hub or a tree, the observed graph must be exchangeable with the samples even after one sweep.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::BlockMethod::{self, Curveball, RandomBlock};
use kgraph_mcmc::{
    Constraints, RunLength, Sampler, TreeShape, cores_from_observed, keeping_blocks,
    keeping_connected, keeping_cores_and_degrees, keeping_cores_by_paper, keeping_degrees,
    keeping_fingerprint, keeping_joint_degrees,
};
use kgraph_testkit::constrained::Added;
use kgraph_testkit::{FALSE_ALARM, all_graphs, graphs_with_degrees, naive, same_distribution_p};
use rayon::prelude::*;

use crate::blocks::joint_degrees;
use crate::connected::connected;

const ONE_SWEEP: RunLength = RunLength::Sweeps(1);

#[derive(Clone, Copy)]
enum Start {
    Hub,
    Observed,
    /// A plain sample in place of the hub: right but for the order of the steps.
    Forward,
    /// Each sample is on a new fork of a tree.
    Tree,
}

/// The p-value for a uniform observed graph and a sample being distributed like two samples.
fn exchangeable_p(space: &[Graph], build: impl Fn(&Graph) -> Sampler, start: Start) -> f64 {
    let samplers: Vec<Sampler> = space.iter().map(build).collect();
    let pair = |index: u64, with_observed: bool| {
        let stream = &mut Stream::new(u64::from(with_observed), index);
        let cancel = &Cancel::new();
        let draw = |sampler: &Sampler, stream: &mut Stream| {
            let graph = sampler.sample(ONE_SWEEP, stream, cancel).unwrap();
            space.iter().position(|known| *known == graph).unwrap()
        };
        let observed = stream.below(space.len() as u32) as usize;
        let own = &samplers[observed];
        let starts = match start {
            Start::Hub => vec![own.at_hub(ONE_SWEEP, stream, cancel).unwrap(); 2],
            Start::Observed => vec![own.clone(); 2],
            Start::Forward => vec![samplers[draw(own, stream)].clone(); 2],
            Start::Tree => {
                let tree =
                    own.tree(TreeShape::new(ONE_SWEEP, ONE_SWEEP, 1), stream, cancel).unwrap();
                (0..2).map(|_| tree.new_fork(ONE_SWEEP, stream, cancel).unwrap()).collect()
            }
        };
        let first = if with_observed { observed } else { draw(&starts[0], stream) };
        (first, draw(&starts[1], stream))
    };
    let [with_observed, without] = [true, false].map(|with_observed| {
        (0..100_000u64).into_par_iter().map(|index| pair(index, with_observed)).collect::<Vec<_>>()
    });
    same_distribution_p(&with_observed, &without)
}

#[track_caller]
fn assert_exchangeable(space: &[Graph], build: impl Fn(&Graph) -> Sampler) {
    for start in [Start::Hub, Start::Tree] {
        let p = exchangeable_p(space, &build, start);
        assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {:?}", space.len(), space[0]);
    }
    // One sweep must mix so poorly here that the hub matters.
    assert!(exchangeable_p(space, &build, Start::Observed) < FALSE_ALARM, "{:?}", space[0]);
}

fn one_block(method: BlockMethod) -> impl Fn(&Graph) -> Sampler {
    move |graph| {
        let colors = vec![0; graph.node_count()];
        keeping_blocks(graph, &colors, &colors, method).unwrap()
    }
}

fn degree_spaces() -> [Vec<Graph>; 2] {
    let mut digraphs: Vec<Graph> = all_graphs(4, Directed).collect();
    digraphs
        .retain(|graph| graph.out_degrees() == [2, 2, 1, 1] && graph.in_degrees() == [1, 2, 2, 1]);
    [graphs_with_degrees(&[3, 3, 2, 2, 1, 1]), digraphs]
}

#[test]
fn switching_and_trades() {
    for space in degree_spaces() {
        assert_exchangeable(&space, keeping_degrees);
        assert_exchangeable(&space, one_block(Curveball));
        assert_exchangeable(&space, one_block(RandomBlock));
    }
}

#[test]
fn a_hub_that_is_reached_forward_fails_the_test() {
    // On the undirected space the order of the steps matters too little to be seen.
    let [_, space] = degree_spaces();
    assert!(exchangeable_p(&space, keeping_degrees, Start::Forward) < FALSE_ALARM);
}

#[test]
fn a_tight_block() {
    let space = graphs_with_degrees(&[6, 5, 4, 4, 3, 2, 1, 1]);
    assert_exchangeable(&space, keeping_degrees);
}

#[test]
fn joint_degrees_and_connectedness() {
    let mut space = graphs_with_degrees(&[3, 3, 2, 2, 2, 1, 1]);
    let kept = joint_degrees(&space[space.len() / 2]);
    space.retain(|graph| joint_degrees(graph) == kept);
    assert_exchangeable(&space, |graph| keeping_joint_degrees(graph).unwrap());
    for degrees in [&[3, 3, 2, 2, 1, 1][..], &[3, 3, 3, 2, 2, 1]] {
        let space = connected(graphs_with_degrees(degrees));
        assert_exchangeable(&space, |graph| keeping_connected(graph).unwrap());
    }
}

#[test]
fn core_numbers() {
    let mut space: Vec<Graph> = all_graphs(5, Undirected).collect();
    space.retain(|graph| naive::core_numbers(graph) == [2; 5]);
    assert_exchangeable(&space, |graph| cores_from_observed(graph).unwrap());
    assert_exchangeable(&space, |graph| keeping_cores_by_paper(graph).unwrap());
}

#[test]
fn cores_with_degrees_and_fingerprints() {
    let mut space = graphs_with_degrees(&[4, 2, 2, 2, 2, 1, 1]);
    space.retain(|graph| naive::core_numbers(graph) == [2, 2, 2, 2, 2, 1, 1]);
    assert_exchangeable(&space, |graph| keeping_cores_and_degrees(graph).unwrap());
    // Two triangles, or a ring. Every other graph needs more edges.
    let space = graphs_with_degrees(&[2; 6]);
    assert_exchangeable(&space, |graph| keeping_fingerprint(graph).unwrap());
}

#[test]
fn mutual_degrees() {
    let spaces = kgraph_testkit::digraphs_by_mutual_degrees(5);
    let is_mixed = |space: &&Vec<Graph>| {
        space[0].edge_count() == 9 && space[0].to_undirected().edge_count() == 7
    };
    let space = spaces.iter().filter(is_mixed).max_by_key(|space| space.len()).unwrap();
    assert_exchangeable(space, |graph| kgraph_mcmc::keeping_mutual_degrees(graph, None).unwrap());
}

/// With further nodes that cannot move, so that the space is not listed.
#[test]
fn constraints() {
    const NODES: u32 = 40;
    let padded = |graph: &Graph| {
        let more = (6..NODES).step_by(2).map(|node| ((node, node + 1), 1.0));
        let edges = graph.weighted_edges().chain(more).collect();
        let whole = Graph::weighted(NODES as usize, graph.direction(), edges).unwrap();
        if graph.edge_weights().is_some() { whole } else { whole.without_edge_weights() }
    };
    let added = Added { groups: vec![0, 1, 0, 1, 0, 0], fixed: vec![(0, 3)], ..Added::default() };
    let groups = added.groups.iter().copied().chain(6..NODES).collect();
    let all = Constraints::new().groups(groups).fixed(added.fixed.clone());
    let space_of = |graphs: Vec<Graph>| {
        let like = graphs[graphs.len() / 2].clone();
        Vec::from_iter(added.filter(graphs, &like).iter().map(padded))
    };
    let arcs = kgraph_testkit::digraphs_with_degrees(&[2, 1, 1, 1, 0, 0], &[0, 1, 1, 1, 1, 1]);
    assert_exchangeable(&space_of(arcs), |graph| all.keeping_degrees(graph).unwrap());
    let path = kgraph_testkit::undirected(6, &[(0, 1), (1, 2), (2, 4), (4, 5), (2, 3)]);
    let tied = path.with_edge_weights(vec![1.0, 2.0, 1.0, 1.0, 2.0]).unwrap();
    let space = space_of(kgraph_testkit::weighted::with_strengths_of(&tied, 1e9));
    assert_exchangeable(&space, |graph| all.keeping_strengths(graph, f64::INFINITY).unwrap());
}

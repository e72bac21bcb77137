use std::collections::BTreeMap;

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Graph, Stream};
use kgraph_mcmc::BlockMethod::{Curveball, RandomBlock, Switch};
use kgraph_mcmc::{RunLength, Side, keeping_blocks, keeping_joint_degrees, redrawing_neighbors};
use kgraph_testkit::{all_graphs, graphs_with_degrees, random_graph, undirected};

use crate::{assert_biased_without_moves, assert_uniform, degrees, draw};

fn grouped<K: Ord>(
    graphs: impl IntoIterator<Item = Graph>,
    key: impl Fn(&Graph) -> K,
) -> Vec<Vec<Graph>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for graph in graphs {
        groups.entry(key(&graph)).or_default().push(graph);
    }
    groups.into_values().collect()
}

/// One space of each size, to keep the tests short.
fn one_of_each_size(mut spaces: Vec<Vec<Graph>>) -> Vec<Vec<Graph>> {
    spaces.sort_by_key(Vec::len);
    spaces.dedup_by_key(|space| space.len());
    spaces
}

/// Each node's neighbours on one side, as colours.
fn colored(graph: &Graph, colors: &[u32], side: Side) -> Vec<Vec<u32>> {
    let joined = |u, v| if side == Side::Out { graph.has_edge(u, v) } else { graph.has_edge(v, u) };
    let list = |u| {
        let mut list: Vec<_> =
            graph.nodes().filter(|&v| joined(u, v)).map(|v| colors[v as usize]).collect();
        list.sort_unstable();
        list
    };
    graph.nodes().map(list).collect()
}

fn both_sides(graph: &Graph, colors: &[u32]) -> [Vec<Vec<u32>>; 2] {
    [Side::In, Side::Out].map(|side| colored(graph, colors, side))
}

#[test]
fn every_method_is_uniform_within_blocks() {
    let cases: [(Direction, &[u32]); 3] = [
        (Undirected, &[0, 1, 0, 0, 1, 0]),
        (Undirected, &[7, 7, 7, 2, 2, 2]),
        (Directed, &[0, 0, 1, 0]),
    ];
    for (direction, colors) in cases {
        let spaces =
            grouped(all_graphs(colors.len(), direction), |graph| both_sides(graph, colors));
        for space in one_of_each_size(spaces) {
            for method in [Switch, RandomBlock, Curveball] {
                assert_uniform(&keeping_blocks(&space[0], colors, colors, method).unwrap(), &space);
            }
        }
    }
}

#[test]
fn curveball_and_random_steps_are_uniform_on_plain_degrees() {
    let mut spaces = one_of_each_size(degrees::spaces(6, Undirected).collect());
    spaces.extend(one_of_each_size(degrees::spaces(4, Directed).collect()));
    spaces.extend(degrees::spaces(3, Directed));
    spaces.push(graphs_with_degrees(&[5, 4, 3, 2, 2, 1, 1]));
    let biased = graphs_with_degrees(&[3, 2, 2, 2, 2, 1]);
    for method in [RandomBlock, Curveball] {
        let sampler = |graph: &Graph| {
            let colors = vec![0; graph.node_count()];
            keeping_blocks(graph, &colors, &colors, method).unwrap()
        };
        for space in spaces.iter() {
            assert_uniform(&sampler(&space[0]), space);
        }
        assert_biased_without_moves(&sampler(&biased[0]), &biased);
    }
}

#[test]
fn two_edges_between_given_sides_have_two_outcomes() {
    let space = [undirected(4, &[(0, 2), (1, 3)]), undirected(4, &[(0, 3), (1, 2)])];
    let sides = [0, 0, 1, 1];
    assert_uniform(&keeping_blocks(&space[0], &sides, &sides, Switch).unwrap(), &space);
}

#[test]
fn redrawing_neighbours_is_uniform() {
    for colors in [[0, 0, 0, 0], [0, 1, 0, 1], [3, 3, 1, 3]] {
        for side in [Side::In, Side::Out] {
            let spaces = grouped(all_graphs(4, Directed), |graph| colored(graph, &colors, side));
            for space in one_of_each_size(spaces) {
                assert_uniform(&redrawing_neighbors(&space[0], &colors, side).unwrap(), &space);
            }
        }
    }
}

#[test]
fn switching_reaches_too_few_graphs_for_one_side_alone() {
    let spaces = grouped(all_graphs(4, Directed), |graph| colored(graph, &[0; 4], Side::In));
    let space = spaces.iter().max_by_key(|space| space.len()).unwrap();
    let sampler = keeping_blocks(&space[0], &[0; 4], &[0; 4], Switch).unwrap();
    assert!(crate::p_at(RunLength::Default, &sampler, space) < kgraph_testkit::FALSE_ALARM);
}

pub(crate) fn joint_degrees(graph: &Graph) -> (Vec<u32>, Vec<(u32, u32)>) {
    let degrees = graph.degrees();
    let pairs = graph.edges().iter().map(|&(u, v)| (degrees[u as usize], degrees[v as usize]));
    let mut pairs: Vec<_> = pairs.map(|(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    (degrees, pairs)
}

#[test]
fn joint_degrees_are_uniform() {
    let mut spaces = one_of_each_size(grouped(all_graphs(6, Undirected), joint_degrees));
    spaces.extend(grouped(graphs_with_degrees(&[3, 3, 2, 2, 2, 2, 1, 1]), joint_degrees));
    for space in &spaces {
        assert_uniform(&keeping_joint_degrees(&space[0]).unwrap(), space);
    }
    // Nearly all pairs of two classes are joined here, so offers favour the other edges.
    let dense = graphs_with_degrees(&[6, 6, 6, 6, 6, 5, 5, 4]);
    for space in grouped(dense, joint_degrees) {
        assert_uniform(&keeping_joint_degrees(&space[0]).unwrap(), &space);
    }
    let cycles = graphs_with_degrees(&[2; 6]);
    assert_biased_without_moves(&keeping_joint_degrees(&cycles[0]).unwrap(), &cycles);
}

#[test]
fn random_graphs_keep_what_their_models_keep() {
    let mut stream = Stream::new(1, 0);
    for round in 0..160 {
        let direction = if round % 2 == 0 { Undirected } else { Directed };
        let graph = random_graph(round / 4, stream.unit(), direction, &mut stream);
        let colors: Vec<u32> = graph.nodes().map(|_| stream.below(1 + round as u32 % 3)).collect();
        for method in [Switch, RandomBlock, Curveball] {
            let sampler = keeping_blocks(&graph, &colors, &colors, method).unwrap();
            let sample = draw(&sampler, RunLength::Default, 0);
            assert_eq!(both_sides(&sample, &colors), both_sides(&graph, &colors));
        }
        if let Ok(sampler) = keeping_joint_degrees(&graph) {
            assert_eq!(
                joint_degrees(&draw(&sampler, RunLength::Default, 0)),
                joint_degrees(&graph)
            );
        }
    }
}

/// Enumerated spaces are too small to fill one of the batches in which trades move their edges.
#[test]
fn curveball_keeps_the_degrees_of_a_graph_with_hubs() {
    let plain = kgraph_testkit::power_law_graph(20_000);
    let arcs = Graph::new(plain.node_count(), Directed, plain.edges().to_vec()).unwrap();
    for graph in [plain, arcs] {
        let colors = vec![0; graph.node_count()];
        let sampler = keeping_blocks(&graph, &colors, &colors, Curveball).unwrap();
        let sample = draw(&sampler, RunLength::Sweeps(5), 0);
        assert_eq!(both_sides(&sample, &colors), both_sides(&graph, &colors));
        assert_ne!(sample, graph);
    }
}

use kgraph_core::Direction::Undirected;
use kgraph_core::{Graph, Stream};
use kgraph_decomp::Components;
use kgraph_mcmc::{
    ChainError, RunLength, connected_by_heuristic, keeping_connected, keeping_degrees,
};
use kgraph_testkit::{
    FALSE_ALARM, Moments, Z_LIMIT, chi_square_p, graphs_with_degrees, naive, random_graph, slow,
    undirected,
};

use crate::{assert_biased_without_moves, assert_uniform, degrees, draw};

pub(crate) fn connected(mut graphs: Vec<Graph>) -> Vec<Graph> {
    graphs.retain(|graph| naive::component_labels(graph).iter().all(|&label| label == 0));
    graphs
}

#[test]
fn every_sequence_of_up_to_six_nodes_is_uniform() {
    let spaces = (1..=6).flat_map(|nodes| degrees::spaces(nodes, Undirected)).map(connected);
    for space in spaces.filter(|space| !space.is_empty()) {
        assert_uniform(&keeping_connected(&space[0]).unwrap(), &space);
    }
}

#[test]
fn near_trees_with_one_to_three_cycles_are_uniform() {
    let sequences: [(&[u32], usize); 7] = [
        (&[2, 2, 2, 1, 1], 6),
        (&[4, 3, 2, 2, 1, 1, 1], 31),
        (&[1, 1, 1, 2, 2, 2, 3], 60),
        (&[3, 2, 2, 2, 2, 2, 1], 0),
        (&[3, 3, 3, 2, 2, 2, 2, 1], 0),
        (&[4, 3, 3, 3, 2, 2, 2, 1], 0),
        (&[4, 3, 3, 2, 2, 1, 1, 1, 1], 0),
    ];
    for (degrees, known_size) in sequences {
        let space = connected(graphs_with_degrees(degrees));
        assert!(known_size == 0 || space.len() == known_size);
        assert_uniform(&keeping_connected(&space[0]).unwrap(), &space);
    }
}

#[test]
fn a_chain_that_does_not_move_fails_the_test() {
    let space = connected(graphs_with_degrees(&[4, 3, 2, 2, 1, 1, 1]));
    assert_biased_without_moves(&keeping_connected(&space[0]).unwrap(), &space);
}

/// The three trees with degrees 1,1,1,2,2,2,3 have 2, 1 or 0 leaves next to the branching node.
#[test]
fn the_heuristic_is_biased_where_the_default_is_not() {
    let space = connected(graphs_with_degrees(&[1, 1, 1, 2, 2, 2, 3]));
    let shares = |sampler: &kgraph_mcmc::Sampler| {
        let mut counts = [0; 3];
        for index in 0..500_000 {
            let graph = draw(sampler, RunLength::Default, index);
            counts[2 - (0..3).filter(|&leaf| graph.has_edge(leaf, 6)).count()] += 1;
        }
        println!("{:.3?}", counts.map(|count| count as f64 / 500_000.0));
        chi_square_p(&counts, &[0.3, 0.6, 0.1])
    };
    assert!(shares(&keeping_connected(&space[0]).unwrap()) > FALSE_ALARM);
    let heuristic = connected_by_heuristic(&space[0], RunLength::Default).unwrap();
    assert!(shares(&heuristic) < FALSE_ALARM);
}

/// Keeping the connected samples of the configuration model is slow but plainly right.
#[test]
fn forty_nodes_agree_with_rejection_sampling() {
    let mut edges: Vec<_> = (1..40).map(|node| (node * 2 / 3, node)).collect();
    edges.extend([(0, 39), (5, 30), (11, 36), (20, 38), (2, 33)]);
    assert_agrees_with_rejection(&undirected(40, &edges));
}

/// Here the core is switched as threads, and nodes of degree 2 seldom get a turn.
#[test]
fn rings_with_chords_and_leaves_agree_with_rejection_sampling() {
    assert_agrees_with_rejection(&slow::ring(44, 1, 2));
    assert_agrees_with_rejection(&slow::ring(42, 2, 0));
}

/// Whatever the length of its cycle, a ring with a tail has half as many labellings as a path.
#[test]
fn a_ring_with_one_leaf_has_a_cycle_of_any_length_equally_often() {
    let sampler = keeping_connected(&slow::ring(60, 0, 1)).unwrap();
    let mut counts = [0; 58];
    for index in 0..20_000 {
        let cores = kgraph_decomp::core_numbers(&draw(&sampler, RunLength::Default, index));
        counts[cores.iter().filter(|&&core| core == 2).count() - 3] += 1;
    }
    assert!(chi_square_p(&counts, &[1.0; 58]) > FALSE_ALARM, "{counts:?}");
}

fn assert_agrees_with_rejection(graph: &Graph) {
    let measure = |graph: &Graph| {
        let core = naive::core_numbers(graph).iter().filter(|&&core| core > 1).count();
        let degrees = graph.degrees();
        let products =
            graph.edges().iter().map(|&(u, v)| degrees[u as usize] * degrees[v as usize]);
        [core as f64, f64::from(products.sum::<u32>()), naive::triangles(graph) as f64]
    };
    let free = keeping_degrees(graph);
    let chain = keeping_connected(graph).unwrap();
    let samples = (0..).map(|index| draw(&free, RunLength::Default, index));
    let kept = samples.filter(|graph| Components::of(graph).count() == 1);
    let expected: Vec<_> = kept.take(20_000).map(|graph| measure(&graph)).collect();
    let found: Vec<_> =
        (0..20_000).map(|i| measure(&draw(&chain, RunLength::Default, i))).collect();
    for stat in 0..3 {
        let [a, b] = [&expected, &found].map(|run| Moments::of(run.iter().map(|x| x[stat])));
        // Without leaves the core is the whole graph.
        assert!(a.mean == b.mean || a.z_between(&b).abs() < Z_LIMIT, "{stat}: {a:?} {b:?}");
    }
}

#[test]
fn samples_are_connected_and_keep_their_degrees() {
    let mut stream = Stream::new(1, 0);
    let random = (2..150).map(|nodes| {
        let graph = random_graph(
            nodes,
            (1.0 + 2.0 * stream.unit()) / nodes as f64,
            Undirected,
            &mut stream,
        );
        let components = Components::of(&graph);
        graph.induced(|node| Some(components.labels()[node as usize]) == components.largest())
    });
    let cycle: Vec<_> = (0..10_000).map(|node| (node, (node + 1) % 10_000)).collect();
    for graph in random.chain([undirected(10_000, &cycle)]) {
        for sampler in
            [keeping_connected(&graph), connected_by_heuristic(&graph, RunLength::Default)]
        {
            let sample = draw(&sampler.unwrap(), RunLength::Default, 0);
            assert_eq!(sample.degrees(), graph.degrees());
            assert_eq!(Components::of(&sample).count(), 1);
        }
    }
}

#[test]
fn a_disconnected_graph_is_refused() {
    let error = keeping_connected(&undirected(4, &[(0, 1), (2, 3)])).unwrap_err();
    assert_eq!(error, ChainError::Disconnected { components: 2 });
}

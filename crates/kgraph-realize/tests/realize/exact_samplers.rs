use kgraph_core::{Direction, Graph, Stream};
use kgraph_decomp::{Components, core_numbers};
use kgraph_realize::*;
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, chi_square_p, graphs_with_degrees, naive, uniformity_p,
};

use crate::{RUN, cancelled, is_connected};

/// Asserts that `draw` is uniform on `space`, and that the same test rejects a variant that draws
/// again, half the time, when it meets a graph of the first half of the space.
fn assert_uniform(space: &[Graph], seed: u64, draw: impl Fn(&mut Stream) -> Graph) {
    let draws = 20_000.max(30 * space.len() as u64);
    let mut stream = Stream::new(seed, 0);
    let p = uniformity_p(space, draws, |_| draw(&mut stream));
    assert!(p > FALSE_ALARM, "p = {p} on {} graphs like {:?}", space.len(), space[0]);
    if (2..100).contains(&space.len()) {
        let biased = |_| match draw(&mut stream) {
            graph if space[..space.len() / 2].contains(&graph) && stream.below(2) == 0 => {
                draw(&mut stream)
            }
            graph => graph,
        };
        assert!(uniformity_p(space, draws, biased) < FALSE_ALARM);
    }
}

fn graphs_where(nodes: usize, direction: Direction, keep: impl Fn(&Graph) -> bool) -> Vec<Graph> {
    all_graphs(nodes, direction).filter(keep).collect()
}

#[test]
fn stub_matching_is_uniform() {
    for degrees in [&[2, 2, 1, 1][..], &[2; 6], &[1, 3, 2, 0, 2, 3, 1], &[4, 2, 2, 1, 1], &[0], &[]]
    {
        let sampler = StubSampler::undirected(degrees).unwrap();
        assert_uniform(&graphs_with_degrees(degrees), 1, |s| sampler.sample(s, &RUN).unwrap());
    }
    let cases: [(&[u32], &[u32]); 3] =
        [(&[1; 3], &[1; 3]), (&[2, 1, 1, 2], &[1, 2, 2, 1]), (&[1, 2, 0, 1], &[1; 4])];
    for (outs, ins) in cases {
        let keep = |graph: &Graph| graph.out_degrees() == outs && graph.in_degrees() == ins;
        let space = graphs_where(outs.len(), Direction::Directed, keep);
        let sampler = StubSampler::directed(outs, ins).unwrap();
        assert_uniform(&space, 2, |stream| sampler.sample(stream, &RUN).unwrap());
    }
}

#[test]
fn stub_matching_gives_up_on_hubs_and_names_a_better_method() {
    let mut degrees = vec![3; 1000];
    degrees[..6].fill(200);
    let sampler = StubSampler::undirected(&degrees).unwrap();
    let error = sampler.sample(&mut Stream::new(3, 0), &RUN).unwrap_err();
    assert!(error.to_string().contains("too uneven"));
    let error = sampler.with_max_tries(5).sample(&mut Stream::new(3, 0), &RUN);
    assert_eq!(error, Err(StubError::GaveUp { tries: 5 }));
}

#[test]
fn trees_are_uniform() {
    for degrees in [
        &[2, 2, 2, 1, 1][..],
        &[1, 1, 1, 2, 2, 2, 3],
        &[1, 3, 1, 2, 1, 3, 2, 1],
        &[1, 1],
        &[0],
        &[],
    ] {
        let mut space = graphs_with_degrees(degrees);
        space.retain(is_connected);
        let sampler = TreeSampler::new(degrees).unwrap();
        assert_uniform(&space, 4, |stream| sampler.sample(stream, &RUN).unwrap());
    }
    assert!(matches!(TreeSampler::new(&[2, 2, 2]), Err(SequenceError::NotATree { .. })));
    assert!(TreeSampler::new(&[1, 1, 1, 1]).is_err());
}

#[test]
fn forests_are_uniform() {
    for cores in [&[1; 2][..], &[1; 3], &[1, 0, 1, 1, 1], &[1; 5], &[1; 6], &[0, 0], &[]] {
        let keep = |graph: &Graph| naive::core_numbers(graph) == cores;
        let space = graphs_where(cores.len(), Direction::Undirected, keep);
        let sampler = ForestSampler::new(cores).unwrap();
        assert_uniform(&space, 5, |stream| sampler.sample(stream, &RUN).unwrap());
    }
    assert!(ForestSampler::new(&[1, 0]).unwrap_err().is_unrealizable());
    assert!(!ForestSampler::new(&[2, 2, 2]).unwrap_err().is_unrealizable());
}

#[test]
fn forests_of_50_nodes_have_the_right_number_of_trees() {
    const NODES: usize = 50;
    // The forests by nodes and trees, from the size of the first node's tree and Cayley's formula.
    let mut forests = [[0.0; NODES + 1]; NODES + 1];
    forests[0][0] = 1.0;
    for nodes in 2..=NODES {
        let mut companions = 1.0;
        for size in 2..=nodes {
            companions *= (nodes + 1 - size) as f64 / (size - 1) as f64;
            for trees in 1..=nodes {
                let first = companions * (size as f64).powi(size as i32 - 2);
                forests[nodes][trees] += first * forests[nodes - size][trees - 1];
            }
        }
    }
    let exact = forests[NODES];
    let sampler = ForestSampler::new(&[1; NODES]).unwrap();
    let mut stream = Stream::new(6, 0);
    let mut counts = [0; 4];
    for _ in 0..100_000 {
        counts[Components::of(&sampler.sample(&mut stream, &RUN).unwrap()).count().min(4) - 1] += 1;
    }
    let weights = [exact[1], exact[2], exact[3], exact[4..].iter().sum()];
    assert!(chi_square_p(&counts, &weights) > FALSE_ALARM);
}

#[test]
fn a_forest_of_a_million_nodes_has_its_core_numbers() {
    let cores = vec![1; 1_000_000];
    let forest = ForestSampler::new(&cores).unwrap().sample(&mut Stream::new(7, 0), &RUN).unwrap();
    assert!(core_numbers(&forest) == cores);
}

#[test]
fn gnm_is_uniform_at_every_density() {
    use Direction::{Directed, Undirected};
    for (nodes, direction, pairs) in [
        (0, Directed, 0),
        (1, Undirected, 0),
        (4, Undirected, 6),
        (5, Undirected, 10),
        (3, Directed, 6),
    ] {
        for edges in 0..=pairs {
            let space = graphs_where(nodes, direction, |graph| graph.edge_count() == edges);
            let sampler = GnmSampler::new(nodes, edges, direction).unwrap();
            assert_uniform(&space, 8, |stream| sampler.sample(stream, &RUN).unwrap());
        }
        assert!(GnmSampler::new(nodes, pairs + 1, direction).unwrap_err().is_unrealizable());
    }
}

#[test]
fn sparse_gnm_is_uniform() {
    let arcs = (0..17).flat_map(|u| (0..17).map(move |v| (u, v))).filter(|(u, v)| u != v);
    let arcs: Vec<_> = arcs.collect();
    let twos = arcs.iter().enumerate().flat_map(|(i, &a)| arcs[..i].iter().map(move |&b| [a, b]));
    let space: Vec<Graph> = twos.map(|two| kgraph_testkit::directed(17, &two)).collect();
    let sampler = GnmSampler::new(17, 2, Direction::Directed).unwrap();
    assert_uniform(&space, 9, |stream| sampler.sample(stream, &RUN).unwrap());
    let vast = GnmSampler::new(Graph::MAX_NODES, 10, Direction::Directed).unwrap();
    assert_eq!(vast.sample(&mut Stream::new(9, 1), &RUN).unwrap().edge_count(), 10);
}

#[test]
fn a_raised_flag_stops_every_sampler() {
    let stream = &mut Stream::new(10, 0);
    let stop = &cancelled();
    let path = [1, 2, 2, 1];
    assert!(StubSampler::undirected(&path).unwrap().sample(stream, stop).is_err());
    assert!(WeightedSampler::undirected(&path).unwrap().sample(stream, stop).is_err());
    assert!(TreeSampler::new(&path).unwrap().sample(stream, stop).is_err());
    assert!(ForestSampler::new(&[1; 4]).unwrap().sample(stream, stop).is_err());
    assert!(GnmSampler::new(4, 2, Direction::Directed).unwrap().sample(stream, stop).is_err());
    assert!(RandicSearch::new(&path, 1.0).unwrap().run(stream, stop).is_err());
    assert!(
        FingerprintSampler::like(&realize_degrees(&path).unwrap()).sample(stream, stop).is_err()
    );
}

#[test]
fn draws_from_a_generator_of_rand_and_of_a_seed_are_uniform() {
    use rand::RngExt;

    let degrees = [1, 1, 1, 2, 2, 3];
    let mut space = graphs_with_degrees(&degrees);
    space.retain(is_connected);
    let trees = TreeSampler::new(&degrees).unwrap();
    assert_uniform(&space, 1, |rng| rng.sample(&trees));
    let mut samples = trees.samples(1);
    assert!(uniformity_p(&space, 20_000, |_| samples.next().unwrap()) > FALSE_ALARM);
    assert_eq!(trees.samples(1).nth(5), trees.sample(&mut Stream::new(1, 5), &RUN).ok());
}

use kgraph_core::{Direction, Graph, Stream};
use kgraph_realize::*;
use kgraph_testkit::{Moments, Z_LIMIT, graphs_with_degrees, random_graph};

use crate::{RUN, graphs_by, mask};

fn draws(sampler: &WeightedSampler, count: usize, seed: u64) -> Vec<(u64, f64)> {
    let mut stream = Stream::new(seed, 0);
    let mut draw = || sampler.sample(&mut stream, &RUN).unwrap();
    (0..count).map(|_| draw()).map(|s| (mask(&s.graph), s.log_weight.exp())).collect()
}

fn has_mean(values: impl IntoIterator<Item = f64>, exact: f64) -> bool {
    Moments::of(values).z_against(exact).abs() < Z_LIMIT
}

/// Whether each graph receives a mean weight of 1, which makes weighted averages uniform ones.
fn is_properly_weighted(space: &[u64], draws: &[(u64, f64)]) -> bool {
    let weight_on = |graph| draws.iter().map(move |&(g, w)| if g == graph { w } else { 0.0 });
    space.iter().all(|&graph| has_mean(weight_on(graph), 1.0))
}

#[test]
fn each_graph_gets_the_same_weight_and_only_with_the_weights() {
    let degrees = [2, 4, 1, 3, 2, 3, 1];
    let edges: Vec<u64> = graphs_with_degrees(&degrees).iter().map(mask).collect();
    let key = (vec![2, 1, 1, 2], vec![1, 2, 1, 2]);
    let arcs = &graphs_by(4, Direction::Directed, |g| (g.out_degrees(), g.in_degrees()))[&key];
    let samplers =
        [WeightedSampler::undirected(&degrees), WeightedSampler::directed(&key.0, &key.1)];
    for (sampler, space) in samplers.into_iter().zip([&edges, arcs]) {
        let mut draws = draws(&sampler.unwrap(), 100_000, 1);
        assert!(is_properly_weighted(space, &draws));
        for (_, weight) in draws.iter_mut() {
            *weight = space.len() as f64;
        }
        assert!(!is_properly_weighted(space, &draws));
    }
}

/// A graph with very uneven degrees, whose inequalities are often tight.
fn uneven_graph(nodes: usize, direction: Direction, stream: &mut Stream) -> Graph {
    let pulls: Vec<[f64; 2]> = (0..nodes).map(|_| [stream.unit(), stream.unit()]).collect();
    let side = usize::from(direction == Direction::Directed && stream.below(2) == 0);
    let (level, noise) = (0.1 + 0.6 * stream.unit(), 0.3 + 0.9 * stream.unit());
    let mut edges = random_graph(nodes, 1.0, direction, stream).edges().to_vec();
    edges.retain(|&(u, v)| {
        pulls[u as usize][0] + pulls[v as usize][side] > level + noise * stream.unit()
    });
    Graph::new(nodes, direction, edges).unwrap()
}

fn sampler_like(graph: &Graph) -> WeightedSampler {
    match graph.direction() {
        Direction::Undirected => WeightedSampler::undirected(&graph.degrees()).unwrap(),
        Direction::Directed => {
            WeightedSampler::directed(&graph.out_degrees(), &graph.in_degrees()).unwrap()
        }
    }
}

#[test]
fn mean_weights_match_counts_beyond_brute_force() {
    // Nearly equal degrees keep the tail of the weights light enough for a z-test.
    let degrees = [3, 4].repeat(8);
    let outs = [1, 2].repeat(5);
    let ins = [2, 1].repeat(5);
    let cases = [
        (WeightedSampler::undirected(&degrees), count_undirected(&degrees, &RUN)),
        (WeightedSampler::directed(&outs, &ins), count_directed(&outs, &ins, &RUN)),
    ];
    let mut stream = Stream::new(2, 0);
    for (sampler, count) in cases {
        let sampler = sampler.unwrap();
        let count = u128::try_from(count.unwrap()).unwrap();
        let weight = |_| sampler.sample(&mut stream, &RUN).unwrap().log_weight.exp();
        assert!(has_mean((0..100_000).map(weight), count as f64));
    }
}

#[test]
fn larger_sequences_meet_no_dead_end() {
    let mut stream = Stream::new(3, 0);
    for round in 0..1500 {
        let direction = if round % 2 == 0 { Direction::Undirected } else { Direction::Directed };
        let graph = uneven_graph(round % 59, direction, &mut stream);
        let sample = sampler_like(&graph).sample(&mut stream, &RUN).unwrap();
        assert_eq!(sample.graph.out_degrees(), graph.out_degrees());
        assert_eq!(sample.graph.in_degrees(), graph.in_degrees());
    }
}

#[test]
fn weights_beyond_floating_point_keep_their_logarithm() {
    let sampler = WeightedSampler::undirected(&[1; 2000]).unwrap();
    let exact: f64 = (1..2000).step_by(2).map(|choices| f64::from(choices).ln()).sum();
    assert!(
        (sampler.sample(&mut Stream::new(4, 0), &RUN).unwrap().log_weight - exact).abs() < 1e-6
    );
}

//! The chain against enumerated spaces: with its leaps, and without them, where they cannot hide a
//! fault of the local moves.

use std::collections::HashSet;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Stream};
use kgraph_testkit::{FALSE_ALARM, same_distribution_p, uniformity_p, weighted};
use rayon::prelude::*;

use super::*;
use crate::RunLength;

fn written(direction: Direction, edges: &[(u32, u32, f64)]) -> Graph {
    let last = edges.iter().map(|&(u, v, _)| u.max(v)).max().unwrap();
    let edges = edges.iter().map(|&(u, v, weight)| ((u, v), weight)).collect();
    Graph::weighted(last as usize + 1, direction, edges).unwrap()
}

/// Graphs with their ratios: sparse, with tied weights, complete, directed, and signed twice.
fn cases() -> Vec<(Graph, f64)> {
    let sparse = [(0, 1, 1.0), (1, 2, 2.0), (2, 3, 3.0), (3, 0, 4.0), (0, 4, 2.5), (2, 5, 1.5)];
    let tied =
        [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 3.0), (3, 4, 2.0), (4, 0, 2.0), (0, 2, 1.0), (1, 3, 3.0)];
    let complete = [(0, 1, 1.0), (0, 2, 2.0), (0, 3, 7.0), (1, 2, 6.0), (1, 3, 3.0), (2, 3, 4.0)];
    let arcs = [(0, 1, 1.0), (1, 2, 2.0), (2, 0, 3.0), (2, 3, 1.5), (3, 0, 2.5), (1, 3, 4.0)];
    let signed = [
        (0, 1, 2.0),
        (1, 2, -1.0),
        (2, 3, 3.0),
        (3, 4, -1.5),
        (4, 0, 2.5),
        (0, 2, -3.0),
        (1, 3, 1.0),
    ];
    let opposed =
        [(0, 1, 2.0), (2, 3, 3.0), (0, 2, -1.0), (1, 3, -1.5), (0, 3, -2.0), (1, 2, -2.5)];
    vec![
        (written(Undirected, &sparse), 2.0),
        (written(Undirected, &tied), 2.0),
        (written(Undirected, &complete), 2.0),
        (written(Directed, &arcs), 3.0),
        (written(Undirected, &signed), 4.0),
        (written(Undirected, &opposed), f64::INFINITY),
    ]
}

fn without_leaps(graph: &Graph, ratio: f64, change: impl Fn(&mut Space)) -> Sampler {
    let edges = graph.weighted_edges().collect();
    let (mut space, ends) = Space::new(graph.node_count(), graph.direction(), edges, ratio);
    space.leaps_per_sweep = 0.0;
    change(&mut space);
    let none = Graph::weighted(graph.node_count(), graph.direction(), Vec::new()).unwrap();
    Sampler::around(none, vec![Arc::new(Started::new(space, ends))])
}

fn draws(sampler: &Sampler, length: RunLength, count: usize) -> Vec<Graph> {
    let draw = |index| sampler.sample(length, &mut Stream::new(1, index), &Cancel::new()).unwrap();
    (0..count as u64).into_par_iter().map(draw).collect()
}

fn p_of(samples: Vec<Graph>, space: &[Graph]) -> f64 {
    let count = samples.len() as u64;
    let mut samples = samples.into_iter();
    uniformity_p(space, count, |_| samples.next().unwrap())
}

#[test]
fn default_samples_are_uniform() {
    for (graph, ratio) in cases() {
        let space = weighted::with_strengths_of(&graph, ratio);
        assert!(space.len() > 5, "{graph:?}");
        let sampler = keeping_strengths(&graph, ratio, None).unwrap();
        let p = p_of(draws(&sampler, RunLength::Default, (10 * space.len()).max(1000)), &space);
        assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {graph:?}", space.len());
    }
}

#[test]
fn the_local_moves_are_uniform_on_what_they_reach() {
    for (graph, ratio) in cases() {
        let mut space = weighted::with_strengths_of(&graph, ratio);
        let sampler = without_leaps(&graph, ratio, |_| {});
        let samples = draws(&sampler, RunLength::Sweeps(200), (20 * space.len()).max(5000));
        let reached: HashSet<&Graph> = samples.iter().collect();
        println!("{} of {} reached", reached.len(), space.len());
        space.retain(|graph| reached.contains(graph));
        assert!(space.len() > 5, "{graph:?}");
        let p = p_of(samples, &space);
        assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {graph:?}", space.len());
    }
}

#[test]
fn bins_that_centre_on_the_observed_strengths_fail_the_test() {
    let (graph, ratio) = cases().remove(0);
    let space = weighted::with_strengths_of(&graph, ratio);
    let strengths = graph.strengths();
    let sampler = without_leaps(&graph, ratio, |space| {
        for (bounds, strength) in space.bounds.iter_mut().zip(&strengths) {
            bounds[0] = bounds[0].max(strength / ratio.sqrt());
        }
    });
    assert!(p_of(draws(&sampler, RunLength::Sweeps(200), 20 * space.len()), &space) < FALSE_ALARM);
}

#[test]
fn only_a_leap_reverses_a_triangle_of_arcs() {
    let cycle = written(Directed, &[(0, 1, 1.0), (1, 2, 1.0), (2, 0, 1.0)]);
    let space = weighted::with_strengths_of(&cycle, 2.0);
    let p = |sampler| p_of(draws(&sampler, RunLength::Default, 500), &space);
    assert!(p(keeping_strengths(&cycle, 2.0, None).unwrap()) > FALSE_ALARM);
    assert!(p(without_leaps(&cycle, 2.0, |_| {})) < FALSE_ALARM);
}

#[test]
fn sides_are_kept() {
    let edges = [(0, 1, 1.0), (0, 3, 2.0), (2, 1, 3.0), (2, 5, 1.5), (4, 3, 2.5), (4, 1, 2.0)];
    let graph = written(Undirected, &edges);
    let sides = [0, 1, 0, 1, 0, 1];
    // Each side has its own mean strength, as tails and heads have.
    let arcs = weighted::with_strengths_of(&written(Directed, &edges), 2.0);
    let space = Vec::from_iter(arcs.iter().map(|graph| graph.to_undirected().into_owned()));
    let sampler = keeping_strengths(&graph, 2.0, Some(&sides)).unwrap();
    assert!(
        space.len() > 5 && p_of(draws(&sampler, RunLength::Default, 2000), &space) > FALSE_ALARM
    );
    assert!(keeping_strengths(&graph, 2.0, Some(&[0, 0, 0, 1, 0, 1])).is_err());
}

#[test]
fn through_a_hub_the_observed_graph_is_one_more_sample() {
    let (graph, ratio) = cases().remove(2);
    let space = weighted::with_strengths_of(&graph, ratio);
    let samplers: Vec<_> = space.iter().map(|graph| without_leaps(graph, ratio, |_| {})).collect();
    let pairs = |through_hub: bool, with_observed: bool| {
        let pair = |index: u64| {
            let stream = &mut Stream::new(with_observed.into(), index);
            let cancel = &Cancel::new();
            let observed = stream.below(space.len() as u32) as usize;
            let once = RunLength::Sweeps(1);
            let hub = samplers[observed].at_hub(once, stream, cancel).unwrap();
            let start = if through_hub { &hub } else { &samplers[observed] };
            let mut draw = || {
                let graph = start.sample(once, stream, cancel).unwrap();
                space.iter().position(|known| *known == graph).unwrap()
            };
            (if with_observed { observed } else { draw() }, draw())
        };
        (0..50_000).into_par_iter().map(pair).collect::<Vec<_>>()
    };
    assert!(same_distribution_p(&pairs(true, true), &pairs(true, false)) > FALSE_ALARM);
    assert!(same_distribution_p(&pairs(false, true), &pairs(false, false)) < FALSE_ALARM);
}

/// Rows of up to 30 ends make several blocks in a trade.
#[test]
fn larger_samples_keep_what_they_should() {
    let mut stream = Stream::new(1, 0);
    for round in 0..40 {
        let direction = if round % 2 == 0 { Undirected } else { Directed };
        let plain = kgraph_testkit::random_graph(30, stream.unit().sqrt(), direction, &mut stream);
        let graph = weighted::at_random(plain, round % 4 < 2, &mut stream);
        let sampler = keeping_strengths(&graph, 1.05, None).unwrap();
        let sample = sampler.sample(RunLength::Sweeps(50), &mut stream, &Cancel::new()).unwrap();
        assert_eq!(weighted::class_of(&sample, 1.05), weighted::class_of(&graph, 1.05));
        assert_ne!(sample, graph);
    }
}

#[test]
fn a_strength_that_is_a_bound_but_for_rounding_has_the_bin_above_it() {
    for strength in [2.0f64.next_down(), 2.0, 2.0f64.next_up()] {
        assert_eq!(bins::around(strength, 1.0, 4.0), bins::around(7.9, 1.0, 4.0));
    }
    assert_eq!(bins::around(0.51, 1.0, 4.0), bins::around(1.99, 1.0, 4.0));
}

use kgraph_core::{Direction, Graph, Stream};
use kgraph_realize::*;
use kgraph_testkit::{graphs_with_degrees, random_graph, undirected};

use crate::{RUN, is_connected, sequences};

fn by_definition(graph: &Graph, alpha: f64) -> f64 {
    let degrees = graph.degrees();
    let product = |&(u, v): &(u32, u32)| f64::from(degrees[u as usize] * degrees[v as usize]);
    graph.edges().iter().map(|edge| product(edge).powf(alpha)).sum()
}

fn search(degrees: &[u32], alpha: f64, connected: bool) -> Result<RandicSearch, SequenceError> {
    if connected {
        RandicSearch::connected(degrees, alpha)
    } else {
        RandicSearch::new(degrees, alpha)
    }
}

#[test]
fn butane_has_its_known_index() {
    let butane = undirected(5, &[(0, 1), (1, 2), (2, 3)]);
    assert!((randic_index(&butane, -0.5) - (0.5 + 2f64.sqrt())).abs() < 1e-12);
    assert_eq!((randic_index(&butane, 0.0), randic_index(&butane, 1.0)), (3.0, 8.0));
}

#[test]
fn exact_maxima_agree_with_brute_force() {
    let mut stream = Stream::new(1, 0);
    let all = (0..=7).flat_map(|nodes| sequences(nodes, nodes as u32));
    for mut degrees in all.filter(|degrees| degrees.is_sorted()) {
        stream.shuffle(&mut degrees);
        let space = graphs_with_degrees(&degrees);
        for (alpha, connected) in [(-0.5, false), (-0.5, true), (1.0, false), (2.0, true)] {
            let valid = || space.iter().filter(|graph| !connected || is_connected(graph));
            let Some(most) = valid().map(|graph| by_definition(graph, alpha)).reduce(f64::max)
            else {
                assert!(search(&degrees, alpha, connected).is_err());
                continue;
            };
            let best = search(&degrees, alpha, connected).unwrap().run(&mut stream, &RUN).unwrap();
            assert!(best.is_exact && valid().any(|graph| *graph == best.graph));
            assert!((best.index - most).abs() < 1e-9);
            assert!((by_definition(&best.graph, alpha) - most).abs() < 1e-9);
        }
    }
}

#[test]
fn the_heuristic_is_labelled_and_finds_small_optima() {
    let mut stream = Stream::new(2, 0);
    let mut compared = 0;
    for round in 0..40 {
        let degrees = random_graph(9, 0.3, Direction::Undirected, &mut stream).degrees();
        let connected = round % 2 == 0;
        let Ok(search) = search(&degrees, -0.5, connected) else { continue };
        let exact = search.run(&mut stream, &RUN).unwrap();
        let found = search.with_max_graphs(0).run(&mut stream, &RUN).unwrap();
        assert!(exact.is_exact && !found.is_exact && found.graph.degrees() == degrees);
        assert!(!connected || is_connected(&found.graph));
        assert!((found.index - exact.index).abs() < 1e-9);
        compared += 1;
    }
    assert!(compared > 20);
}

#[test]
fn a_large_connected_search_improves_on_its_start() {
    let degrees: Vec<u32> = (0..2400).map(|node| [1, 1, 2, 4][node % 4]).collect();
    let best =
        RandicSearch::connected(&degrees, 1.0).unwrap().run(&mut Stream::new(3, 0), &RUN).unwrap();
    assert!(!best.is_exact && best.graph.degrees() == degrees);
    assert_eq!(kgraph_decomp::Components::of(&best.graph).count(), 1);
    assert!(best.index > 1.05 * randic_index(&realize_connected(&degrees).unwrap(), 1.0));
}

#[test]
fn exponents_out_of_range_are_refused() {
    for alpha in [f64::NAN, f64::INFINITY, 1e6, -1e6] {
        assert!(matches!(
            RandicSearch::new(&[2; 3], alpha),
            Err(SequenceError::BadExponent { .. })
        ));
    }
}

//! Mutual degrees, and directed tables of counts.

use std::collections::HashMap;

use kgraph_core::Direction::Directed;
use kgraph_core::{Graph, Stream};
use kgraph_mcmc::{RunLength, keeping_arc_counts, keeping_mutual_degrees};
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, chi_square_p, digraphs_by_mutual_degrees, digraphs_with_degrees,
    directed, mutual_degrees, random_graph,
};

use crate::{assert_uniform, draw, p_of_draws};

#[test]
fn mutual_degrees_are_uniform() {
    // Of the thousands of spaces on five nodes, every fortieth.
    let larger =
        digraphs_by_mutual_degrees(5).into_iter().filter(|space| space.len() > 1).step_by(40);
    for space in (2..=4).flat_map(digraphs_by_mutual_degrees).chain(larger) {
        let sampler = keeping_mutual_degrees(&space[0], None).unwrap();
        assert_eq!(sampler.is_frozen(), space.len() == 1, "{:?}", space[0]);
        let p = p_of_draws(200, RunLength::Default, &sampler, &space);
        assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {:?}", space.len(), space[0]);
    }
}

/// In dense graphs, single arcs often move freely while they block the mutual pairs.
#[test]
fn mutual_degrees_are_uniform_in_dense_graphs() {
    let mut stream = Stream::new(1, 0);
    let mut tried = 0;
    while tried < 25 {
        let graph = random_graph(6, 0.5, Directed, &mut stream);
        let mut space = digraphs_with_degrees(&graph.out_degrees(), &graph.in_degrees());
        space.retain(|other| mutual_degrees(other) == mutual_degrees(&graph));
        if (3..=12).contains(&space.len()) {
            let sampler = keeping_mutual_degrees(&graph, None).unwrap();
            let p = p_of_draws(400, RunLength::Default, &sampler, &space);
            assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {graph:?}", space.len());
            tried += 1;
        }
    }
}

#[test]
fn mutual_degrees_between_two_sides_are_uniform() {
    let graph = directed(5, &[(0, 2), (2, 0), (1, 3), (3, 1), (0, 3), (1, 4), (4, 0), (2, 1)]);
    let sides = [0, 0, 1, 1, 1];
    let crosses = |graph: &Graph| graph.edges().iter().all(|&(u, v)| (u < 2) != (v < 2));
    let mut space: Vec<Graph> = all_graphs(5, Directed).filter(crosses).collect();
    space.retain(|other| mutual_degrees(other) == mutual_degrees(&graph));
    assert!(space.len() > 1);
    assert_uniform(&keeping_mutual_degrees(&graph, Some(&sides)).unwrap(), &space);
}

#[test]
fn tables_of_counts_are_as_likely_as_their_matchings() {
    for arcs in [
        vec![((0, 1), 3.0), ((1, 2), 2.0), ((2, 3), 1.0), ((3, 0), 2.0)],
        // No exchange of two units changes this.
        vec![((0, 1), 2.0), ((1, 2), 2.0), ((2, 0), 2.0)],
    ] {
        let graph = Graph::weighted(4, Directed, arcs).unwrap();
        let mut tables = HashMap::new();
        for table in kgraph_testkit::weighted::matchings(&graph) {
            *tables.entry(table).or_insert(0.0) += 1.0;
        }
        let (tables, weights): (Vec<Graph>, Vec<f64>) = tables.into_iter().unzip();
        let sampler = keeping_arc_counts(&graph).unwrap();
        let mut counts = vec![0; tables.len()];
        for index in 0..20_000 {
            let sample = draw(&sampler, RunLength::Default, index);
            counts[tables.iter().position(|table| *table == sample).unwrap()] += 1;
        }
        assert!(chi_square_p(&counts, &weights) > FALSE_ALARM, "{counts:?} {weights:?}");
        let flatter: Vec<f64> = weights.iter().map(|weight| weight.powf(0.9)).collect();
        assert!(chi_square_p(&counts, &flatter) < FALSE_ALARM);
    }
}

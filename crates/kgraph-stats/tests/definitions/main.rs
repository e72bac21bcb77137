//! Each statistic against its definition, on seeded random graphs.

mod centrality;
mod communities;
mod curves;
mod directed;
mod edge_weights;
mod field_numbers;
mod labels;
mod mixing;
mod subgraphs;
mod two_mode;

use kgraph_core::{Direction, Graph, Stream};

/// Graphs of up to `most_nodes` nodes, from empty to complete.
fn random_graphs(most_nodes: usize, direction: Direction) -> impl Iterator<Item = Graph> {
    let mut stream = Stream::new(1, 0);
    (0..200).map(move |round| {
        let density = (1.1 * stream.unit()).powi(2);
        kgraph_testkit::random_graph(round % (most_nodes + 1), density, direction, &mut stream)
    })
}

#[track_caller]
fn assert_close(found: Option<f64>, expected: Option<f64>) {
    match (found, expected) {
        (Some(a), Some(b)) => assert!((a - b).abs() <= 1e-9 * b.abs().max(1.0), "{a} against {b}"),
        _ => assert_eq!(found, expected),
    }
}

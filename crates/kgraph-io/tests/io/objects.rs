//! What another program holds in memory reads as the same data in a file does.

use kgraph_io::prepare::join_node_frame;
use kgraph_io::{
    ErrorKind, ForeignGraph, Frame, FrameColumn, Matrix, NodeTableOptions, Nodes, Object,
    ReadOptions, read_object,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{assert_error, load, load_with, with};

fn labelled(rows: &[&str], columns: &[&str], values: &[f64]) -> Matrix {
    let owned = |labels: &[&str]| labels.iter().map(|label| label.to_string()).collect();
    let width = columns.len() as u32;
    let mut matrix = Matrix::default();
    matrix.shape = [rows.len(), columns.len()];
    matrix.labels = [owned(rows), owned(columns)];
    for (position, &value) in (0..).zip(values).filter(|(_, value)| **value != 0.0) {
        matrix.cells.push(((position / width, position % width), value));
    }
    matrix
}

fn as_csv(rows: &[&str], columns: &[&str], values: &[f64]) -> String {
    let mut text = format!(",{}\n", columns.join(","));
    for (label, row) in rows.iter().zip(values.chunks(columns.len())) {
        let cell = |value: &f64| if value.is_nan() { "NA".into() } else { value.to_string() };
        text += &format!("{label},{}\n", Vec::from_iter(row.iter().map(cell)).join(","));
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_matrix_reads_as_its_file(
        values in prop::collection::vec(prop::sample::select(&[0.0, 0.0, 1.0, 2.5, 7.0][..]), 16),
        columns in prop::sample::select(&[["a", "b", "c", "d"], ["w", "x", "y", "z"]][..]),
    ) {
        let rows = ["a", "b", "c", "d"];
        let options = with(|options| options.edge_weights = true);
        let matrix = Object::Matrix(labelled(&rows, &columns, &values));
        let from_memory = read_object(&matrix, "x", &options);
        let from_file = kgraph_io::read(as_csv(&rows, &columns, &values).as_bytes(), "x", &options);
        prop_assert_eq!(from_memory.ok().map(|one| one.network), from_file.ok().map(|one| one.network));
    }
}

#[test]
fn columns_are_matched_to_rows_by_their_labels() {
    let values = [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0];
    let matrix = Object::Matrix(labelled(&["a", "b", "c"], &["c", "b", "a"], &values));
    let graph = read_object(&matrix, "x", &ReadOptions::default()).unwrap().network.graph;
    assert_eq!((graph.is_directed(), graph.edges()), (false, &[(0, 2)][..]));
}

#[test]
fn an_unsound_object_is_refused() {
    let refusal = |object| read_object(&object, "x", &ReadOptions::default()).unwrap_err();
    let repeated = labelled(&["a", "a"], &["x", "y", "z"], &[1.0]);
    assert_error(&refusal(Object::Matrix(repeated)), ErrorKind::Malformed, None, "several rows");
    let overlapping = labelled(&["a", "b"], &["b", "c"], &[1.0]);
    assert_error(&refusal(Object::Matrix(overlapping)), ErrorKind::Ambiguous, None, "share `b`");
    let overfull = labelled(&["a"], &["x", "y"], &[1.0, 1.0, 1.0]);
    assert_error(&refusal(Object::Matrix(overfull)), ErrorKind::Malformed, None, "outside");
    let mut dangling = ForeignGraph::default();
    dangling.edges.push((0, 1));
    assert_error(&refusal(Object::Graph(dangling)), ErrorKind::Malformed, None, "not there");
}

#[test]
fn a_graph_reads_as_its_list_of_edges() {
    let mut graph = ForeignGraph::default();
    graph.nodes = Nodes::from_names(["a", "b", "c"].map(String::from)).unwrap();
    graph.edges = vec![(0, 1), (1, 2), (2, 1), (2, 2)];
    graph.edge_data = vec![("weight".into(), vec![0.1, 2.0, 3.0, 4.0])];
    let options = with(|options| options.edge_weights = true);
    let found = read_object(&Object::Graph(graph), "x", &options).unwrap();
    assert_eq!(found.network.graph.edges(), [(0, 1), (1, 2)]);
    assert_eq!(found.network.graph.edge_weights(), Some(&[0.1, 5.0][..]));
    let listed = load_with("u,v,weight\na,b,0.1\nb,c,2\nb,c,3\nc,c,4\n", &options);
    assert_eq!(found.dropped, listed.dropped);
}

#[test]
fn a_frame_of_nodes_keeps_a_text_that_looks_missing() {
    let column = |texts: [&str; 2], codes: [i64; 3]| {
        FrameColumn::of_texts(texts.map(String::from).into(), codes.into())
    };
    let mut frame = Frame::default();
    frame.headings = vec!["id".into(), "region".into()];
    frame.columns =
        vec![FrameColumn::Numbers(vec![3.0, 1.0, 2.0]), column(["NA", "EU"], [0, 1, -1])];
    let mut network = load("1 2\n2 3\n").network;
    join_node_frame(&mut network, &frame, &NodeTableOptions::default()).unwrap();
    let region = network.nodes.attribute("region").unwrap();
    assert_eq!([0, 1, 2].map(|node| region.text(node)), [Some("EU"), None, Some("NA")]);
}

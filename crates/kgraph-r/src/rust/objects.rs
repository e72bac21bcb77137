//! The networks that `R/objects.R` has taken apart, and what it needs to build others like them.

use std::sync::Arc;

use extendr_api::prelude::{Conversions, List, Robj};
use kgraph::io::{Attribute, ForeignGraph, Frame, FrameColumn, Matrix, Object};
use kgraph::kgraph_core::Edge;
use kgraph::{Error, Graph, Location, Nodes, Observed, Source};
use serde_json::json;

use crate::values::{field, items, named_list, numbers, numbers_for_r, texts, texts_for_r, to_r};

pub(crate) fn source(parts: &Robj) -> Result<Source, Error> {
    let object = match field(parts, "kind").as_str() {
        Some("matrix") => Object::Matrix(matrix(parts)),
        Some("frame") => Object::Frame(frame(parts)),
        Some("graph") => Object::Graph(graph(parts)?),
        Some("path") => {
            return Ok(Source::File(Location::Path(words(&field(parts, "path")).concat().into())));
        }
        _ => Object::Frame(Frame::default()),
    };
    Ok(Source::Object(Arc::new(object)))
}

fn words(vector: &Robj) -> Vec<String> {
    texts(vector).into_iter().map(Option::unwrap_or_default).collect()
}

/// R counts from 1. What is no position becomes one that no node has.
fn pairs(from: &Robj, to: &Robj) -> Vec<Edge> {
    let ids =
        |vector| numbers(vector).into_iter().map(|position| (position as u32).wrapping_sub(1));
    ids(from).zip(ids(to)).collect()
}

fn matrix(parts: &Robj) -> Matrix {
    let mut matrix = Matrix::default();
    for (length, given) in matrix.shape.iter_mut().zip(numbers(&field(parts, "shape"))) {
        *length = given as usize;
    }
    matrix.labels = ["row_names", "column_names"].map(|name| words(&field(parts, name)));
    let places = pairs(&field(parts, "rows"), &field(parts, "columns"));
    matrix.cells = places.into_iter().zip(numbers(&field(parts, "values"))).collect();
    matrix
}

/// A column is numbers, or a list of distinct `texts` and the `codes` of the rows among them.
pub(crate) fn frame(parts: &Robj) -> Frame {
    let mut frame = Frame::default();
    for (heading, column) in items(&field(parts, "columns")) {
        frame.headings.push(heading);
        frame.columns.push(match column.as_list() {
            None => FrameColumn::Numbers(numbers(&column)),
            Some(_) => {
                let codes =
                    numbers(&field(&column, "codes")).into_iter().map(|code| code as i64 - 1);
                FrameColumn::of_texts(words(&field(&column, "texts")), codes.collect())
            }
        });
    }
    if field(parts, "has_header").as_bool() == Some(false) {
        frame.headings.clear();
    }
    frame
}

fn graph(parts: &Robj) -> Result<ForeignGraph, Error> {
    let mut graph = ForeignGraph::default();
    graph.nodes = Nodes::from_names(words(&field(parts, "names")))?;
    for (name, column) in items(&field(parts, "attributes")) {
        graph.nodes.set_attribute(&name, Attribute::from_values(texts(&column)))?;
    }
    graph.is_directed = field(parts, "directed").as_bool() == Some(true);
    graph.edges = pairs(&field(parts, "from"), &field(parts, "to"));
    graph.missing = pairs(&field(parts, "missing_from"), &field(parts, "missing_to"));
    let data = items(&field(parts, "edge_data")).into_iter();
    graph.edge_data = data.map(|(name, values)| (name, numbers(&values))).collect();
    Ok(graph)
}

fn ends_for_r(edges: &[Edge]) -> [(&'static str, Robj); 2] {
    let positions =
        |end: fn(&Edge) -> u32| Vec::from_iter(edges.iter().map(|edge| end(edge) as i32 + 1));
    [("from", positions(|edge| edge.0).into()), ("to", positions(|edge| edge.1).into())]
}

pub(crate) fn edges_for_r(graph: &Graph) -> List {
    let weights = graph.edge_weights().map(|weights| ("weight", weights.to_vec().into()));
    named_list(ends_for_r(graph.edges()).into_iter().chain(weights))
}

/// All that the network's samples share: its nodes, and where in the user's object they were found.
pub(crate) fn outline(observed: &Observed) -> Robj {
    let kgraph::Network { graph, nodes } = &*observed.network;
    let column = |column: &Attribute| {
        if column.is_numeric() {
            numbers_for_r(graph.nodes().map(|node| column.number(node)))
        } else {
            texts_for_r(graph.nodes().map(|node| column.text(node)))
        }
    };
    let old_ids = observed.old_ids.clone().unwrap_or_else(|| graph.nodes().collect());
    let account = observed.account().map(|(format, account)| {
        json!({
            "format": format.name(),
            "node_positions": account.node_positions,
            "weight_column": account.weight_column,
            "row_labels": account.row_labels,
        })
    });
    named_list([
        ("names", texts_for_r(nodes.names().map(Some))),
        (
            "attributes",
            named_list(nodes.attributes().map(|(name, values)| (name, column(values)))).into(),
        ),
        ("positions", numbers_for_r(old_ids.into_iter().map(|id| Some(f64::from(id) + 1.0)))),
        ("directed", graph.is_directed().into()),
        ("weights_are_lengths", nodes.weights_are_lengths().into()),
        ("missing", named_list(ends_for_r(nodes.fixed_pairs())).into()),
        ("account", to_r(&account.into())),
    ])
    .into()
}

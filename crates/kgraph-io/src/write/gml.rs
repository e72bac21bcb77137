//! GML, in the 7-bit form that its definition asks for and NetworkX insists on.

use std::io::{self, Write};

use foldhash::HashSet;
use kgraph_core::Graph;
use kgraph_network::ValueType;
use kgraph_network::strings::Strings;

use super::value_type::type_of;
use super::{Out, each_edge, put, values_by_node, with_references};
use crate::Nodes;
use crate::conventions::GML_CREATOR;

pub(super) fn write(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    writeln!(out, "{GML_CREATOR}\ngraph [\n  directed {}", u8::from(graph.is_directed()))?;
    let mut taken = ["id", "label"].map(String::from).into_iter().collect();
    let columns = nodes.attributes();
    let columns: Vec<_> =
        columns.map(|(name, column)| (key(name, &mut taken), type_of(column))).collect();
    let mut values = values_by_node(nodes);
    for (node, name) in (0..).zip(nodes.names()) {
        writeln!(out, "  node [\n    id {node}\n    label {}", string(name))?;
        while let Some((_, index, value)) = values.next_if(|&(owner, ..)| owner == node) {
            let (key, kind) = &columns[index];
            writeln!(out, "    {key} {}", spelled(value, *kind))?;
        }
        put(out, ["  ]\n"])?;
    }
    each_edge(
        graph,
        &Strings::numbered(0..nodes.len()),
        ["\n    weight ", ""],
        |source, target, weight| {
            put(out, ["  edge [\n    source ", source, "\n    target ", target, weight, "\n  ]\n"])
        },
    )?;
    put(out, ["]\n"])
}

/// GML has no truth values, and an exponent needs a point before it.
fn spelled(value: &str, kind: ValueType) -> String {
    match (kind, value.parse::<f64>()) {
        (ValueType::Text, _) => string(value),
        (ValueType::Boolean, _) => u8::from(value.starts_with(['t', 'T', '1'])).to_string(),
        (_, Ok(number)) if !number.is_finite() => number.to_string().to_uppercase(),
        _ if value.contains('.') => value.to_owned(),
        _ => value.replace(['e', 'E'], ".0e"),
    }
}

fn string(text: &str) -> String {
    // igraph decodes these two by name only.
    let named = text.replace('&', "&amp;").replace('"', "&quot;");
    format!("\"{}\"", with_references(&named, |letter, _| !(' '..='~').contains(&letter)))
}

/// A key is a letter followed by letters, digits and underscores.
fn key(name: &str, taken: &mut HashSet<String>) -> String {
    let mut key = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if !key.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        key.insert(0, 'a');
    }
    while !taken.insert(key.clone()) {
        key.push('_');
    }
    key
}

//! GML, in the 7-bit form that its definition asks for and NetworkX insists on.

use std::io::{self, Write};

use foldhash::HashSet;
use kgraph_core::Graph;
use kgraph_network::strings::Strings;

use super::{Out, ValueType, each_edge, put, values_by_node, with_references};
use crate::Nodes;
use crate::conventions::GML_CREATOR;

pub(super) fn write(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    writeln!(out, "{GML_CREATOR}\ngraph [\n  directed {}", u8::from(graph.is_directed()))?;
    let mut taken = ["id", "label"].map(String::from).into_iter().collect();
    let columns = nodes.attributes();
    let columns: Vec<_> =
        columns.map(|(name, column)| (key(name, &mut taken), ValueType::of(column))).collect();
    let mut values = values_by_node(nodes);
    for (node, name) in (0..).zip(nodes.names()) {
        writeln!(out, "  node [\n    id {node}\n    label {}", string(name))?;
        while let Some((_, index, value)) = values.next_if(|&(owner, ..)| owner == node) {
            match &columns[index] {
                (key, ValueType::Text) => writeln!(out, "    {key} {}", string(value))?,
                (key, _) => writeln!(out, "    {key} {value}")?,
            }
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

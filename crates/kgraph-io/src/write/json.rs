//! JSON Lines.

use std::borrow::Cow;
use std::io::{self, Write};

use kgraph_core::Graph;
use serde_json::Value;

use super::{Out, buffered, each_edge, escaped, put, weight_text};
use crate::Nodes;

/// Writes one sample as a line of JSON.
///
/// The keys `directed`, `weights`, `isolated` and `log_weight` appear only where they apply.
///
/// ```
/// use kgraph_core::{Direction, Graph};
///
/// let graph = Graph::new(3, Direction::Undirected, vec![(0, 1)])?;
/// let mut line = Vec::new();
/// kgraph_io::write_json_line(&mut line, 7, &graph, &kgraph_io::Nodes::numbered(3), None)?;
/// assert_eq!(line.trim_ascii(), br#"{"index":7,"edges":[["0","1"]],"isolated":["2"]}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_json_line(
    mut out: impl Write,
    index: u64,
    graph: &Graph,
    nodes: &Nodes,
    log_weight: Option<f64>,
) -> io::Result<()> {
    buffered(&mut out, graph, nodes, |out| line(out, index, graph, nodes, log_weight))
}

pub(super) fn line(
    out: &mut Out,
    index: u64,
    graph: &Graph,
    nodes: &Nodes,
    log_weight: Option<f64>,
) -> io::Result<()> {
    let names = escaped(nodes, string_content);
    let directed = if graph.is_directed() { "\"directed\":true," } else { "" };
    write!(out, "{{\"index\":{index},{directed}\"edges\":[")?;
    let mut opening = "[\"";
    each_edge(graph, &names, ["", ""], |source, target, _| {
        put(out, [std::mem::replace(&mut opening, ",[\""), source, "\",\"", target, "\"]"])
    })?;
    if let Some(weights) = graph.edge_weights() {
        put(out, ["],\"weights\":["])?;
        for (index, &weight) in weights.iter().enumerate() {
            put(out, [if index == 0 { "" } else { "," }, &weight_text(weight)])?;
        }
    }
    let mut opening = "],\"isolated\":[\"";
    for node in graph.isolated_nodes() {
        put(out, [std::mem::replace(&mut opening, ",\""), names.get(node as usize), "\""])?;
    }
    match log_weight {
        Some(weight) => writeln!(out, "],\"log_weight\":{}}}", Value::from(weight)),
        None => put(out, ["]}\n"]),
    }
}

/// What stands between the quotes of a JSON string.
pub(super) fn string_content(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte >= b' ' && byte != b'"' && byte != b'\\') {
        return Cow::Borrowed(text);
    }
    let quoted = Value::from(text).to_string();
    Cow::Owned(quoted[1..quoted.len() - 1].to_owned())
}

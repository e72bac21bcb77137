//! Pajek and Matrix Market, whose edges refer to nodes by numbers from 1.

use std::io::{self, Write};

use kgraph_core::Graph;

use super::json::string_content;
use super::{Out, each_edge, put, with_references};
use crate::Nodes;
use crate::strings::Strings;

/// The comment that keeps a graph directed even if its matrix is symmetric.
pub(crate) const MTX_DIRECTED: &str = "% kgraph: directed";
/// Begins a comment with a node's number and then its name as a JSON string.
pub(crate) const MTX_NODE: &str = "% kgraph: node ";

pub(super) fn pajek(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    let numbers = Strings::numbered(1..nodes.len() + 1);
    writeln!(out, "*Vertices {}", nodes.len())?;
    for (number, name) in numbers.iter().zip(nodes.names()) {
        let label = with_references(name, |letter, rest| match letter {
            '"' | '\\' => true,
            '&' => rest.contains(';'),
            _ => letter.is_control(),
        });
        put(out, [number, " \"", &label, "\"\n"])?;
    }
    put(out, [if graph.is_directed() { "*Arcs\n" } else { "*Edges\n" }])?;
    each_edge(graph, &numbers, |source, target| put(out, [source, " ", target, "\n"]))
}

pub(super) fn matrix_market(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    let numbers = Strings::numbered(1..nodes.len() + 1);
    put(out, ["%%MatrixMarket matrix coordinate pattern "])?;
    match graph.is_directed() {
        true => put(out, ["general\n", MTX_DIRECTED, "\n"])?,
        false => put(out, ["symmetric\n"])?,
    }
    for (number, name) in numbers.iter().zip(nodes.names()).filter(|(number, name)| number != name)
    {
        put(out, [MTX_NODE, number, " \"", &string_content(name), "\"\n"])?;
    }
    writeln!(out, "{0} {0} {1}", nodes.len(), graph.edge_count())?;
    each_edge(graph, &numbers, |source, target| match graph.is_directed() {
        true => put(out, [source, " ", target, "\n"]),
        // A symmetric matrix is stored as its lower triangle.
        false => put(out, [target, " ", source, "\n"]),
    })
}

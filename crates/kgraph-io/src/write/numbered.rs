//! Pajek and Matrix Market, whose edges refer to nodes by numbers from 1.

use std::io::{self, Write};

use kgraph_core::Graph;

use super::{Out, each_edge, put, with_references};
use crate::Nodes;
use crate::strings::Strings;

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

#[cfg(feature = "json")]
pub(super) fn matrix_market(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    use super::json::string_content;
    use crate::conventions::{MTX_DIRECTED, MTX_NODE};

    let numbers = Strings::numbered(1..nodes.len() + 1);
    put(out, ["%%MatrixMarket matrix coordinate pattern "])?;
    if graph.is_directed() {
        put(out, ["general\n", MTX_DIRECTED, "\n"])?
    } else {
        put(out, ["symmetric\n"])?
    }
    for (number, name) in numbers.iter().zip(nodes.names()).filter(|(number, name)| number != name)
    {
        put(out, [MTX_NODE, number, " \"", &string_content(name), "\"\n"])?;
    }
    writeln!(out, "{0} {0} {1}", nodes.len(), graph.edge_count())?;
    each_edge(graph, &numbers, |source, target| {
        if graph.is_directed() {
            put(out, [source, " ", target, "\n"])
        } else {
            put(out, [target, " ", source, "\n"])
        }
    })
}

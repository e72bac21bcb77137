//! Pajek and Matrix Market, whose edges refer to nodes by numbers from 1.

use std::io::{self, Write};

use kgraph_core::Graph;
use kgraph_network::strings::Strings;

use super::{Out, each_edge, put, with_references};
use crate::Nodes;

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
    each_edge(graph, &numbers, [" ", ""], |source, target, weight| {
        put(out, [source, " ", target, weight, "\n"])
    })
}

#[cfg(feature = "json")]
pub(super) fn matrix_market(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    use super::json::string_content;
    use crate::conventions::{MTX_DIRECTED, MTX_NODE};

    let numbers = Strings::numbered(1..nodes.len() + 1);
    let field = if graph.edge_weights().is_some() { "real " } else { "pattern " };
    put(out, ["%%MatrixMarket matrix coordinate ", field])?;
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
    each_edge(graph, &numbers, [" ", ""], |source, target, weight| {
        let (row, column) = if graph.is_directed() { (source, target) } else { (target, source) };
        put(out, [row, " ", column, weight, "\n"])
    })
}

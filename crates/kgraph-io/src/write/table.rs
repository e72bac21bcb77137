//! A labelled matrix as CSV.

use std::io;

use kgraph_core::{Graph, NodeId};
use kgraph_network::SIDES_ATTRIBUTE;

use super::delimited::field;
use super::{Out, escaped, put, weight_text};
use crate::Nodes;

const MOST_CELLS: u64 = 1 << 30;

pub(super) fn write(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    let refusal = |message: &str| Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    let [rows, columns] = match sides(graph, nodes) {
        Some(sides) => sides,
        None if !graph.is_directed() && !nodes.is_empty() && is_marked(nodes) => {
            return refusal(
                "the graph joins nodes of one side, which a two-mode table cannot hold; choose another format",
            );
        }
        None => [graph.nodes().collect(), graph.nodes().collect()],
    };
    if rows.len() as u64 * columns.len() as u64 > MOST_CELLS {
        return refusal("the table would have over a billion cells; choose another format");
    }
    let names = escaped(nodes, field);
    for &column in &columns {
        put(out, [",", names.get(column as usize)])?;
    }
    let mut cells: Vec<_> = graph.weighted_edges().collect();
    if !graph.is_directed() {
        cells.extend(graph.weighted_edges().map(|((u, v), weight)| ((v, u), weight)));
        cells.sort_unstable_by_key(|&(cell, _)| cell);
    }
    for &row in &rows {
        put(out, ["\n", names.get(row as usize)])?;
        let mut filled = cells[cells.partition_point(|cell| cell.0.0 < row)..].iter().peekable();
        for &column in &columns {
            match filled.next_if(|cell| cell.0 == (row, column)) {
                Some(&(_, weight)) => put(out, [",", &weight_text(weight)])?,
                None => put(out, [",0"])?,
            }
        }
    }
    put(out, ["\n"])
}

/// Whether the attribute of the sides is as the readers set it.
fn is_marked(nodes: &Nodes) -> bool {
    let is_side = |node| {
        matches!(
            nodes.attribute(SIDES_ATTRIBUTE).and_then(|sides| sides.text(node)),
            Some("1" | "2")
        )
    };
    (0..nodes.len() as NodeId).all(is_side)
}

/// The rows and the columns, if the graph is a two-mode table.
fn sides(graph: &Graph, nodes: &Nodes) -> Option<[Vec<NodeId>; 2]> {
    let sides =
        nodes.attribute(SIDES_ATTRIBUTE).filter(|_| is_marked(nodes) && !graph.is_directed())?;
    let is_row = |node: &NodeId| sides.text(*node) == Some("1");
    let (rows, columns) = graph.nodes().partition(is_row);
    graph.edges().iter().all(|(u, v)| is_row(u) != is_row(v)).then_some([rows, columns])
}

//! Writing. Each name is escaped once, and edges are then copied together from the pieces.

mod delimited;
mod json;

use std::borrow::Cow;
use std::io::{self, Write};

pub use delimited::write_edge_list_sample;
pub(crate) use delimited::{ISOLATED, MARKER, is_guarded};
pub use json::write_json_line;
use kgraph_core::Graph;

use crate::strings::Strings;
use crate::{Nodes, OutputFormat};

/// Writes one graph, so that reading it gives the same names, edges, direction and isolated nodes.
///
/// Output is buffered here, and `out` is not flushed. Linear time.
///
/// ```
/// use kgraph_core::{Direction, Graph};
/// use kgraph_io::{Nodes, OutputFormat, write_graph};
///
/// let graph = Graph::new(3, Direction::Undirected, vec![(0, 1)])?;
/// let nodes = Nodes::from_names(["Curie, Marie", "=1+1", "alone"])?;
/// let mut csv = Vec::new();
/// write_graph(&mut csv, OutputFormat::Csv, &graph, &nodes)?;
/// assert_eq!(csv, b"source,target\n\"Curie, Marie\",\"'=1+1\"\nalone,\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_graph(
    mut out: impl Write,
    format: OutputFormat,
    graph: &Graph,
    nodes: &Nodes,
) -> io::Result<()> {
    buffered(&mut out, graph, nodes, |out| match format {
        OutputFormat::EdgeList => delimited::edge_list(out, graph, nodes, None),
        OutputFormat::Csv => delimited::table(out, graph, nodes, ","),
        OutputFormat::Tsv => delimited::table(out, graph, nodes, "\t"),
        OutputFormat::JsonLines => json::line(out, 0, graph, nodes, None),
        _ => Err(io::ErrorKind::Unsupported.into()),
    })
}

/// The buffer is emptied by `into_inner`, which leaves flushing the stream to its owner.
type Out<'a> = io::BufWriter<&'a mut dyn Write>;

fn buffered(
    out: &mut dyn Write,
    graph: &Graph,
    nodes: &Nodes,
    write: impl FnOnce(&mut Out) -> io::Result<()>,
) -> io::Result<()> {
    check_sizes(graph, nodes)?;
    let mut out = Out::with_capacity((16 * graph.edge_count()).clamp(1 << 10, 1 << 16), out);
    write(&mut out)?;
    out.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
}

pub(crate) fn check_sizes(graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    if graph.node_count() == nodes.len() {
        return Ok(());
    }
    let message = format!("a graph of {} nodes has {} names", graph.node_count(), nodes.len());
    Err(io::Error::new(io::ErrorKind::InvalidInput, message))
}

#[inline]
fn put<const N: usize>(out: &mut Out, pieces: [&str; N]) -> io::Result<()> {
    pieces.iter().try_for_each(|piece| out.write_all(piece.as_bytes()))
}

/// The names as `escape` spells them, copied only if it changes one.
fn escaped(nodes: &Nodes, escape: impl Fn(&str) -> Cow<str>) -> Cow<'_, Strings> {
    if nodes.names().all(|name| matches!(escape(name), Cow::Borrowed(_))) {
        return Cow::Borrowed(&nodes.names);
    }
    Cow::Owned(nodes.names().map(escape).collect())
}

/// Calls `write` with the names at the two ends of each edge.
#[inline]
fn each_edge(
    graph: &Graph,
    names: &Strings,
    mut write: impl FnMut(&str, &str) -> io::Result<()>,
) -> io::Result<()> {
    const AHEAD: usize = 16;
    let edges = graph.edges();
    for (index, &(source, target)) in edges.iter().enumerate() {
        // Sources ascend, but targets are scattered over all names.
        if let Some(&(_, later)) = edges.get(index + 2 * AHEAD) {
            names.prefetch_bounds(later as usize);
            names.prefetch_text(edges[index + AHEAD].1 as usize);
        }
        write(names.get(source as usize), names.get(target as usize))?;
    }
    Ok(())
}

fn direction_word(graph: &Graph) -> &'static str {
    if graph.is_directed() { "directed" } else { "undirected" }
}

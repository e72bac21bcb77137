//! Writing. Each name is escaped once, and edges are then copied together from the pieces.

mod choice;
mod delimited;
mod gml;
mod graphml;
#[cfg(feature = "json")]
mod json;
mod numbered;
mod table;
mod value_type;

use std::borrow::Cow;
use std::io::{self, Write};

pub use delimited::write_edge_list_sample;
#[cfg(feature = "json")]
pub use json::write_json_line;
use kgraph_core::{Graph, NodeId};
use kgraph_network::strings::Strings;

use crate::error::check_sizes;
use crate::{Nodes, OutputFormat};

/// Writes one graph, so that reading it gives the same names, edges, edge weights, direction and
/// isolated nodes. A table shows direction only by its lack of symmetry.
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
        #[cfg(feature = "json")]
        OutputFormat::JsonLines => json::line(out, 0, graph, nodes, None),
        OutputFormat::Table => table::write(out, graph, nodes),
        OutputFormat::GraphMl => graphml::write(out, graph, nodes),
        OutputFormat::Gml => gml::write(out, graph, nodes),
        OutputFormat::Pajek => numbered::pajek(out, graph, nodes),
        #[cfg(feature = "json")]
        OutputFormat::MatrixMarket => numbered::matrix_market(out, graph, nodes),
        // Our Matrix Market files hold the names as JSON strings.
        #[cfg(not(feature = "json"))]
        OutputFormat::JsonLines | OutputFormat::MatrixMarket => {
            Err(io::Error::new(io::ErrorKind::Unsupported, crate::error::lacking("json")))
        }
        OutputFormat::Binary => crate::binary::write_header(out, graph, nodes, None),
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

#[inline]
fn put<const N: usize>(out: &mut Out, pieces: [&str; N]) -> io::Result<()> {
    pieces.iter().try_for_each(|piece| out.write_all(piece.as_bytes()))
}

/// The names as `escape` spells them, copied only if it changes one.
fn escaped(nodes: &Nodes, escape: impl Fn(&str) -> Cow<str>) -> Cow<'_, Strings> {
    if nodes.names().all(|name| matches!(escape(name), Cow::Borrowed(_))) {
        return Cow::Borrowed(nodes.name_storage());
    }
    Cow::Owned(nodes.names().map(escape).collect())
}

/// Calls `write` with the names at the two ends of each edge, and its weight if it has one. That
/// comes between the two texts of `around_weight`.
#[inline]
fn each_edge(
    graph: &Graph,
    names: &Strings,
    around_weight: [&str; 2],
    mut write: impl FnMut(&str, &str, &str) -> io::Result<()>,
) -> io::Result<()> {
    const AHEAD: usize = 16;
    let edges = graph.edges();
    let mut weight = String::new();
    for (index, &(source, target)) in edges.iter().enumerate() {
        // Sources ascend, but targets are scattered over all names.
        if let Some(&(_, later)) = edges.get(index + 2 * AHEAD) {
            names.prefetch_bounds(later as usize);
            names.prefetch_text(edges[index + AHEAD].1 as usize);
        }
        if let Some(weights) = graph.edge_weights() {
            weight.clear();
            weight.extend([around_weight[0], &weight_text(weights[index]), around_weight[1]]);
        }
        write(names.get(source as usize), names.get(target as usize), &weight)?;
    }
    Ok(())
}

/// The shortest text that gives the same bits again. GML's readers need a point before an exponent,
/// and take an integer to have 32 bits.
fn weight_text(weight: f64) -> String {
    if weight.fract() == 0.0 && weight.abs() <= i32::MAX.into() {
        return weight.to_string();
    }
    let text = format!("{weight:?}");
    if text.contains('.') { text } else { text.replace('e', ".0e") }
}

fn direction_word(graph: &Graph) -> &'static str {
    if graph.is_directed() { "directed" } else { "undirected" }
}

/// Replaces the characters that `is_special` picks, given the text after them, by `&#N;`.
fn with_references(text: &str, is_special: impl Fn(char, &str) -> bool) -> Cow<'_, str> {
    let special = |(at, letter): (usize, char)| is_special(letter, &text[at + letter.len_utf8()..]);
    if !text.char_indices().any(special) {
        return Cow::Borrowed(text);
    }
    let mut spelled = String::new();
    for (at, letter) in text.char_indices() {
        if special((at, letter)) {
            spelled.push_str(&format!("&#{};", u32::from(letter)))
        } else {
            spelled.push(letter)
        }
    }
    Cow::Owned(spelled)
}

/// Every attribute value as `(node, column, value)`, in that order.
fn values_by_node(
    nodes: &Nodes,
) -> std::iter::Peekable<impl Iterator<Item = (NodeId, usize, &str)>> {
    let columns = nodes.attributes().enumerate();
    let mut values: Vec<_> = columns
        .flat_map(|(index, (_, column))| {
            column.iter().map(move |(node, value)| (node, index, value))
        })
        .collect();
    values.sort_by_key(|&(node, ..)| node);
    values.into_iter().peekable()
}

//! Edge lists, CSV and TSV.

use std::borrow::Cow;
use std::io::{self, Write};

use kgraph_core::Graph;
use kgraph_network::number::{is_digits, is_number};
use kgraph_table::headings::{is_end_name, shared_stem};
use kgraph_table::is_missing;
use kgraph_table::spelling::is_totals_word;

use super::{Out, buffered, direction_word, each_edge, escaped, put};
use crate::Nodes;
use crate::conventions::{ISOLATED, MARKER, WEIGHTED, is_guarded};

/// Writes one of several samples to a stream of edge lists, under a comment with its index.
///
/// Reading such a stream is an error unless [`ReadOptions::sample`](crate::ReadOptions::sample)
/// picks one, so that samples are never merged by accident.
pub fn write_edge_list_sample(
    mut out: impl Write,
    index: u64,
    graph: &Graph,
    nodes: &Nodes,
    log_weight: Option<f64>,
) -> io::Result<()> {
    let weight = log_weight.map(|weight| format!(", log_weight {weight}")).unwrap_or_default();
    let facts = format!(", sample {index}{weight}");
    buffered(&mut out, graph, nodes, |out| edge_list(out, graph, nodes, Some(&facts)))
}

pub(super) fn edge_list(
    out: &mut Out,
    graph: &Graph,
    nodes: &Nodes,
    facts: Option<&str>,
) -> io::Result<()> {
    let names = escaped(nodes, field);
    let isolated = graph.isolated_nodes();
    // igraph reads no comments, so there are none unless the bare pairs would lose something.
    let bare = facts.is_none()
        && !graph.is_directed()
        && graph.edge_weights().is_none()
        && isolated.is_empty()
        && matches!(names, Cow::Borrowed(_))
        && is_unmistakable(graph, nodes);
    if !bare {
        let [comma, weighted] = graph.edge_weights().map_or(["", ""], |_| [", ", WEIGHTED]);
        let facts = facts.unwrap_or("");
        put(out, [MARKER, " ", direction_word(graph), comma, weighted, facts, "\n"])?;
    }
    each_edge(graph, &names, [" ", ""], |source, target, weight| {
        put(out, [source, " ", target, weight, "\n"])
    })?;
    isolated.iter().try_for_each(|&node| put(out, [ISOLATED, names.get(node as usize), "\n"]))
}

/// Whether the first lines cannot be taken for a header, or for the start of another format.
fn is_unmistakable(graph: &Graph, nodes: &Nodes) -> bool {
    let Some(&(source, target)) = graph.edges().first() else { return false };
    let (source, target) = (nodes.name(source), nodes.name(target));
    let mut first_ends = graph.edges().iter().take(32).flat_map(|&(u, v)| [u, v]);
    nodes.names().all(is_digits)
        || !nodes.names().any(is_number)
            && !first_ends.any(|node| is_end_name(nodes.name(node)))
            && !source.eq_ignore_ascii_case("dl")
            && shared_stem(source, target).is_none()
}

pub(super) fn table(
    out: &mut Out,
    graph: &Graph,
    nodes: &Nodes,
    delimiter: &str,
) -> io::Result<()> {
    let names = escaped(nodes, |name| match name {
        // Quotes tell an edge between these from a repeat of the header.
        "source" => Cow::Owned(format!("\"{name}\"")),
        _ => field(name),
    });
    let (heading, ending) = if graph.is_directed() {
        (format!("{delimiter}type\n"), format!("{delimiter}Directed\n"))
    } else {
        ("\n".to_owned(), "\n".to_owned())
    };
    let [gap, weight] = graph.edge_weights().map_or(["", ""], |_| [delimiter, "weight"]);
    put(out, ["source", delimiter, "target", gap, weight, &heading])?;
    each_edge(graph, &names, [delimiter, ""], |source, target, weight| {
        put(out, [source, delimiter, target, weight, &ending])
    })?;
    let lone = |&node| put(out, [names.get(node as usize), delimiter, gap, &ending]);
    graph.isolated_nodes().iter().try_for_each(lone)
}

/// An apostrophe needs quotes too, since R takes it for one.
pub(super) fn field(name: &str) -> Cow<'_, str> {
    let is_safe = |letter: char| letter.is_alphanumeric() || "_-.:/@+()&".contains(letter);
    let guard = if is_guarded(name) { "'" } else { "" };
    if guard.is_empty()
        && name.chars().all(is_safe)
        && name != "//"
        && !name.ends_with(':')
        && !is_totals_word(name)
        && !is_missing(name)
    {
        return Cow::Borrowed(name);
    }
    Cow::Owned(format!("\"{guard}{}\"", name.replace('"', "\"\"")))
}

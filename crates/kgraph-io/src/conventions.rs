//! What the readers and the writers must agree on: the marks in kgraph's own files, and the words
//! that a reader takes for something other than a name. Neither side depends on the other.

use kgraph_network::number::is_number;

/// Begins the comment that opens each graph of an edge list.
pub(crate) const MARKER: &str = "# kgraph:";
/// Begins a comment that names a node without edges.
pub(crate) const ISOLATED: &str = "# isolated: ";

/// The first line of our GML files, whose ids are mere positions.
pub(crate) const GML_CREATOR: &str = "Creator \"kgraph\"";

/// The id of the graph element in our GraphML files, in which `_xHHHH_` stands for a character.
pub(crate) const OWN_GRAPH_ID: &str = "kgraph";

/// The Matrix Market comment that keeps a graph directed even if its matrix is symmetric.
pub(crate) const MTX_DIRECTED: &str = "% kgraph: directed";
/// Begins such a comment with a node's number and then its name as a JSON string.
pub(crate) const MTX_NODE: &str = "% kgraph: node ";

/// Whether a name is written behind an apostrophe, which makes a spreadsheet treat it as text.
///
/// So are the empty name, and names that look guarded already, so that reading can undo it.
pub(crate) fn is_guarded(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    let is_formula = rest.trim_start().starts_with(['=', '+', '-', '@']) && !is_number(rest);
    rest.is_empty() || rest.starts_with(['\t', '\r']) || is_formula
}

/// The fact in a [`MARKER`] comment that says that each edge has a weight.
pub(crate) const WEIGHTED: &str = "edge weights";

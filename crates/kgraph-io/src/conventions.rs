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

pub(crate) fn is_totals_word(cell: &str) -> bool {
    let words = ["total", "totals", "grand total", "sum"];
    words.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// Names of the source and target columns, the most telling first.
pub(crate) const ENDS: [(&str, &str); 18] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("citing", "cited"),
    ("start", "end"),
    ("parent", "child"),
    ("bait", "prey"),
];

/// A column's name in lower case, without spaces or punctuation.
pub(crate) fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// `source` for `SourceNodeId` and `source_name`.
pub(crate) fn stem(name: &str) -> String {
    let folded = folded(name);
    let suffixes = ["nid", "id", "name", "label", "node", "vertex"];
    let short = suffixes.iter().fold(&*folded, |rest, end| rest.strip_suffix(end).unwrap_or(rest));
    ["node", "id"].iter().fold(short, |rest, start| rest.strip_prefix(start).unwrap_or(rest)).into()
}

/// Whether a row that holds this name could be taken for a header.
pub(crate) fn is_end_name(name: &str) -> bool {
    let stem = stem(name);
    ENDS.iter().any(|&(source, target)| stem == source || stem == target)
}

/// What `gene1` and `gene2`, or `Node A` and `Node B`, have in common.
pub(crate) fn shared_stem(first: &str, second: &str) -> Option<String> {
    let (first, second) = (folded(first), folded(second));
    [('1', '2'), ('a', 'b'), ('i', 'j'), ('u', 'v')].into_iter().find_map(|(one, other)| {
        let stem =
            first.strip_suffix(one).filter(|&stem| second.strip_suffix(other) == Some(stem))?;
        stem.starts_with(char::is_alphabetic).then(|| stem.to_owned())
    })
}

/// How usual a heading or key is for the edges' weights, from 0 for the most usual.
pub(crate) fn weight_rank(key: &str) -> Option<usize> {
    let words = ["weight", "weights", "edgeweight", "w", "value", "strength", "count", "frequency"];
    let key = folded(key);
    words.iter().position(|word| key == *word)
}

/// The fact in a [`MARKER`] comment that says that each edge has a weight.
pub(crate) const WEIGHTED: &str = "edge weights";

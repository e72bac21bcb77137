//! Recognising the names of columns.

use crate::Row;
use crate::spelling::folded;

/// Names of the source and target columns, the most telling first.
const ENDS: [(&str, &str); 18] = [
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

/// Headings of the column that names the nodes of a node table, or the rows of a matrix.
const KEY_NAMES: [&str; 9] =
    ["id", "name", "node", "nodeid", "nodename", "vertex", "vertexid", "label", "sharedname"];
/// Pairs of columns are looked for among this many.
const PAIRED_COLUMNS: usize = 64;

/// `source` for `SourceNodeId` and `source_name`.
fn stem(name: &str) -> String {
    let folded = folded(name);
    let suffixes = ["nid", "id", "name", "label", "node", "vertex"];
    let short = suffixes.iter().fold(&*folded, |rest, end| rest.strip_suffix(end).unwrap_or(rest));
    ["node", "id"].iter().fold(short, |rest, start| rest.strip_prefix(start).unwrap_or(rest)).into()
}

/// Whether a row that holds this name could be taken for a header.
pub fn is_end_name(name: &str) -> bool {
    let stem = stem(name);
    ENDS.iter().any(|&(source, target)| stem == source || stem == target)
}

/// What `gene1` and `gene2`, or `Node A` and `Node B`, have in common.
pub fn shared_stem(first: &str, second: &str) -> Option<String> {
    let (first, second) = (folded(first), folded(second));
    [('1', '2'), ('a', 'b'), ('i', 'j'), ('u', 'v')].into_iter().find_map(|(one, other)| {
        let stem =
            first.strip_suffix(one).filter(|&stem| second.strip_suffix(other) == Some(stem))?;
        stem.starts_with(char::is_alphabetic).then(|| stem.to_owned())
    })
}

/// Whether a heading is usual for a column that names the nodes.
pub fn is_key_name(heading: &str) -> bool {
    KEY_NAMES.contains(&&*folded(heading))
}

/// The columns headed like `u` and `v`, or `gene1` and `gene2`, from left to right.
///
/// `sp1` and `sp2` are no pair if `sp3` follows.
pub fn paired_columns(header: &Row) -> Vec<(usize, usize)> {
    let names: Vec<String> = header.texts().take(PAIRED_COLUMNS).map(folded).collect();
    let column = |name: &str| names.iter().position(|known| known == name);
    let mut pairs = Vec::new();
    for [first, second, third] in [["u", "v", ""], ["i", "j", ""], ["a", "b", "c"]] {
        if third.is_empty() || column(third).is_none() {
            pairs.extend(column(first).zip(column(second)));
        }
    }
    for (first, name) in names.iter().enumerate() {
        for (second, other) in names.iter().enumerate().skip(first + 1) {
            let Some(stem) = shared_stem(name, other) else { continue };
            if ['0', '3', 'c'].iter().all(|end| column(&format!("{stem}{end}")).is_none()) {
                pairs.push((first, second));
            }
        }
    }
    pairs
}

/// The source and target columns, if the row names them in so many words.
pub fn named_ends(row: &Row) -> Option<(usize, usize)> {
    // Exact names come first, so that `source` beats a `source_label` to its left.
    for simplify in [folded, stem] {
        let names: Vec<String> = row.texts().take(256).map(simplify).collect();
        let column = |word: &str| names.iter().position(|name| name == word);
        for (source, target) in ENDS {
            if let Some(ends) = column(source).zip(column(target)) {
                return Some(ends);
            }
        }
    }
    None
}

/// The column of this name: exactly, or else in any case and punctuation.
pub fn column_named(header: &Row, wanted: &str) -> Option<usize> {
    let loose = folded(wanted);
    let similar = || header.texts().position(|name| !loose.is_empty() && folded(name) == loose);
    header.texts().position(|name| name == wanted).or_else(similar)
}

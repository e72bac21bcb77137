//! Recognising the names of columns.

use super::Row;
use crate::ErrorKind;
use crate::error::{Fault, Parsed, listed, shown};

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

/// A column's name in lower case, without spaces or punctuation.
pub(crate) fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// `source` for `SourceNodeId` and `source_name`.
fn stem(name: &str) -> String {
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

/// The source and target columns, if the row names them in so many words.
pub(crate) fn named_ends(row: &Row) -> Option<(usize, usize)> {
    // Exact names come first, so that `source` beats a `source_label` to its left.
    [folded, stem].into_iter().find_map(|simplify| {
        let names: Vec<String> = row.cells().take(256).map(simplify).collect();
        let column = |word: &str| names.iter().position(|name| name == word);
        ENDS.iter().find_map(|&(source, target)| column(source).zip(column(target)))
    })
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

/// The column of this name: exactly, or else in any case and punctuation.
pub(crate) fn column_named(header: &Row, wanted: &str) -> Option<usize> {
    let loose = folded(wanted);
    let similar = || header.cells().position(|name| !loose.is_empty() && folded(name) == loose);
    header.cells().position(|name| name == wanted).or_else(similar)
}

/// The column that the value of `flag` picks: a name in `header`, or a position from 1.
pub(crate) fn chosen_column(
    header: Option<&Row>,
    width: usize,
    wanted: &str,
    flag: &str,
) -> Parsed<usize> {
    let position = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < width);
    let column = position().or_else(|| column_named(header?, wanted));
    column.ok_or_else(|| {
        let names = header.map(|row| format!(", or one of {}", listed(row.cells())));
        let message = format!(
            "there is no column {}; give {flag} a position from 1 to {width}{}",
            shown(wanted),
            names.unwrap_or_default()
        );
        Fault::new(ErrorKind::Mismatch, message)
    })
}

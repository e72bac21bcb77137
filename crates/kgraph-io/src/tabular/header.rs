//! Recognising the names of columns.

use kgraph_network::phrases::{listed, shown};

use super::Row;
use crate::ErrorKind;
use crate::conventions::{ENDS, folded, shared_stem, stem};
use crate::error::{ParseError, Parsed};

/// Headings of the column that names the nodes of a node table, or the rows of a matrix.
const KEY_NAMES: [&str; 9] =
    ["id", "name", "node", "nodeid", "nodename", "vertex", "vertexid", "label", "sharedname"];
/// Pairs of columns are looked for among this many.
const PAIRED_COLUMNS: usize = 64;

pub(crate) fn is_key_name(heading: &str) -> bool {
    KEY_NAMES.contains(&&*folded(heading))
}

/// The columns headed like `u` and `v`, or `gene1` and `gene2`, from left to right.
///
/// `sp1` and `sp2` are no pair if `sp3` follows.
pub(crate) fn paired_columns(header: &Row) -> Vec<(usize, usize)> {
    let names: Vec<String> = header.cells().take(PAIRED_COLUMNS).map(folded).collect();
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
pub(crate) fn named_ends(row: &Row) -> Option<(usize, usize)> {
    // Exact names come first, so that `source` beats a `source_label` to its left.
    for simplify in [folded, stem] {
        let names: Vec<String> = row.cells().take(256).map(simplify).collect();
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
pub(crate) fn column_named(header: &Row, wanted: &str) -> Option<usize> {
    let loose = folded(wanted);
    let similar = || header.cells().position(|name| !loose.is_empty() && folded(name) == loose);
    header.cells().position(|name| name == wanted).or_else(similar)
}

/// The column that the value of `setting` picks: a name in `header`, or a position from 1.
pub(crate) fn chosen_column(
    header: Option<&Row>,
    width: usize,
    wanted: &str,
    setting: &str,
) -> Parsed<usize> {
    let position = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < width);
    let column = position().or_else(|| column_named(header?, wanted));
    column.ok_or_else(|| {
        let names = header.map(|row| format!(", or one of {}", listed(row.cells())));
        let message = format!(
            "there is no column {}; give ‹{setting}› a position from 1 to {width}{}",
            shown(wanted),
            names.unwrap_or_default()
        );
        ParseError::new(ErrorKind::Mismatch, message)
    })
}

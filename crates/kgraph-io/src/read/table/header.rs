//! Recognising the names of columns.

use super::Row;
use crate::ErrorKind;
use crate::conventions::{ENDS, folded, stem};
use crate::error::{Fault, Parsed, listed, shown};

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
        Fault::new(ErrorKind::Mismatch, message)
    })
}

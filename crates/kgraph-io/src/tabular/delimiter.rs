//! Finding out what separates the fields.

use kgraph_network::number::{is_digits, is_number};
use kgraph_table::Row;

use super::{RowSource, Table};
use crate::Delimiter;
use crate::error::{ParseError, Parsed};

/// In a tie the first wins, being the less likely inside a name.
const CANDIDATES: [u8; 4] = *b"\t;,|";
/// A mark that splits this many of the last rows is the delimiter, however many titles it does not.
const ROWS_BELOW_TITLES: usize = 2;

/// The delimiter that a first line such as `sep=;` gives Excel, and the offset after it.
pub(super) fn announced(text: &str) -> (usize, Option<Delimiter>) {
    match text.as_bytes() {
        [b's', b'e', b'p', b'=', byte, b'\n' | b'\r', ..] => (5, Some(Delimiter::Byte(*byte))),
        _ => (0, None),
    }
}

/// The delimiter that splits the most of the first rows.
pub(super) fn detect(text: &str, setting: &str) -> Parsed<Delimiter> {
    let split = |delimiter| {
        let mut table = Table::unread(RowSource::Text(text, delimiter));
        // A wrong delimiter may well fail, and is judged by the rows up to there.
        let _ = table.read_top(0);
        table.top
    };
    let score = |rows: &[Row]| rows.iter().filter(|row| row.span > 1).count();
    let candidates = CANDIDATES.map(|byte| (byte, split(Delimiter::Byte(byte))));
    let spaced = split(Delimiter::Whitespace);
    // `max_by_key` takes the last of equals, hence the reversal.
    let best = candidates.iter().rev().max_by_key(|(_, rows)| score(rows));
    let Some((byte, rows)) = best.filter(|(_, rows)| score(rows) > 0) else {
        return Ok(Delimiter::Whitespace);
    };
    // Titles are split by spaces only, but they are at the top.
    let closing = rows.iter().rev().take_while(|row| row.span > 1).count();
    let common = 2 * score(rows) > rows.len()
        || score(rows) >= score(&spaced)
        || closing >= ROWS_BELOW_TITLES;
    // The mark may belong to the edge data of a file that spaces separate.
    let incidental = match byte {
        b'\t' => rows.iter().all(is_pair_before_tab),
        _ => !spaced.is_empty() && spaced.iter().all(|row| is_in_edge_data(row, *byte)),
    };
    if !common || incidental {
        return Ok(Delimiter::Whitespace);
    }
    let by_comma = &candidates[2].1;
    if *byte == b';' && score(by_comma) == score(rows) && rows.iter().all(has_separating_comma) {
        let message = format!(
            "both commas and semicolons could separate the fields; choose with ‹{setting} = comma› \
             or ‹{setting} = semicolon›"
        );
        return Err(ParseError::ambiguous(message).at(rows[0].offset));
    }
    Ok(Delimiter::Byte(*byte))
}

/// `1 2<tab>0.5`
fn is_pair_before_tab(row: &Row) -> bool {
    let pair = row.text(0).split_once(' ');
    pair.is_some_and(|(source, target)| is_digits(source) && is_digits(target.trim()))
}

/// Whether `mark` occurs only in decimals, or in the dictionary that NetworkX puts after an edge.
fn is_in_edge_data(spaced: &Row, mark: u8) -> bool {
    let has_mark = |cell: &str| cell.as_bytes().contains(&mark);
    if spaced.text(2).starts_with('{') {
        return !spaced.texts().take(2).any(has_mark);
    }
    let is_decimal = |cell: &str| is_number(cell) && !cell.ends_with(',') && !cell.starts_with(',');
    let mut marked = spaced.texts().filter(|cell| has_mark(cell)).peekable();
    marked.peek().is_none() || spaced.width() >= 3 && marked.all(is_decimal)
}

/// A comma that is neither a decimal mark nor the one in `Curie, Marie`.
fn has_separating_comma(row: &Row) -> bool {
    let bare = row.cells.iter().filter(|field| !field.is_quoted() && !is_number(field.as_str()));
    bare.into_iter().any(|field| field.as_str().contains(',') && !field.as_str().contains(", "))
}

//! The rows above a table that the user passes over, and the advice to do so.

use super::parse;
use crate::builder::Builder;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Input, Table};
use crate::{ErrorKind, InputFormat, ReadOptions};

/// Advice is sought among this many rows, in an input up to this size.
const MOST_SKIPPED: usize = 12;
const MOST_BYTES: usize = 1 << 20;

/// Fills the builder from the rows that are not skipped.
pub(super) fn parse_below(
    input: &Input,
    name: &str,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<InputFormat> {
    if options.skip_rows > 0 {
        let lower_part = input.blank_first(options.skip_rows);
        if lower_part.as_text().is_some_and(|text| text.trim().is_empty()) {
            return Err(ParseError::new(ErrorKind::Empty, "no rows are left; lower ‹skip-rows›"));
        }
        return parse(&lower_part, name, options, builder)
            .map_err(|error| lower_part.locate(error));
    }
    parse(input, name, options, builder).map_err(|error| {
        let may_be_titles = matches!(error.kind(), ErrorKind::Malformed | ErrorKind::Ambiguous);
        let advice = may_be_titles.then(|| advice(input, name, options)).flatten();
        input.locate(error).adding(&advice.unwrap_or_default())
    })
}

/// Names a count only if a matrix with labels on both sides then follows. An edge list would be
/// read from any row, and lose those above.
fn advice(input: &Input, name: &str, options: &ReadOptions) -> Option<String> {
    let is_typed = match input {
        Input::Text(_) => true,
        Input::Sheet(sheet) => sheet.is_typed_by_hand(),
    };
    if !is_typed || input.bytes() > MOST_BYTES {
        return None;
    }
    let gives_matrix = |&count: &usize| {
        let lower_part = input.blank_first(count);
        if !begins_with_labels(&lower_part, options) {
            return false;
        }
        let mut builder = Builder::new(input.bytes(), options);
        let format = parse(&lower_part, name, options, &mut builder);
        let has_labels =
            builder.account.header == Some(true) && builder.account.row_labels == Some(true);
        let has_repeats = builder.notes.iter().any(|note| note.code == "repeated-labels");
        format.ok() == Some(InputFormat::Matrix) && has_labels && !has_repeats
    };
    match (1..=MOST_SKIPPED).find(gives_matrix) {
        Some(count) => {
            Some(format!(" (‹skip-rows = {count}› reads a matrix from line {} on)", count + 1))
        }
        None if has_sparse_top(input) => Some(
            " (a table needs one row of labels; ‹skip-rows› passes over those above it)".into(),
        ),
        None => None,
    }
}

/// A row of cells could pass for labels too, but has few words and no empty corner.
fn begins_with_labels(input: &Input, options: &ReadOptions) -> bool {
    let Ok(table) = Table::open(input, options.delimiter, "delimiter") else { return false };
    table.top.first().is_some_and(|first| {
        let words = first.cells.iter().filter(|cell| cell.is_word()).count();
        first.cell(0).is_empty() || 2 * words > first.width()
    })
}

/// Whether a sheet begins with a row that is mostly empty, as titles and grouped headings are.
fn has_sparse_top(input: &Input) -> bool {
    let Input::Sheet(sheet) = input else { return false };
    let mut cells = Vec::new();
    sheet.copy_row(0, &mut cells);
    2 * cells.iter().filter(|cell| !cell.is_empty()).count() <= sheet.width()
}

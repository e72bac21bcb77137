//! A header behind `#`, as BioGRID, STRING, SNAP and Netzschleuder write it.

use kgraph_network::number::is_number;
use kgraph_table::Row;
use kgraph_table::headings::{is_key_name, named_ends, paired_columns};

use super::{SEARCHED_COLUMNS, Table};
use crate::{Delimiter, ReadOptions};

impl<'a> Table<'a> {
    /// Adopts such a header unless the user denies it, and returns the options that then hold.
    pub(crate) fn with_commented_header(&mut self, options: &ReadOptions) -> ReadOptions {
        let is_adopted = options.header != Some(false) && self.adopt_commented_header();
        ReadOptions { header: options.header.or(is_adopted.then_some(true)), ..options.clone() }
    }

    /// Makes the last comment the first row if it names the columns, and tells whether it does.
    pub(crate) fn adopt_commented_header(&mut self) -> bool {
        let Some(header) = self.commented_header() else { return false };
        self.comments.pop();
        self.top.insert(0, header);
        self.has_commented_header = true;
        true
    }

    fn commented_header(&self) -> Option<Row<'a>> {
        let comment = self.comments.last()?;
        let first = self.top.first()?;
        let words = comment.verbatim.trim_start_matches([' ', '#', '%']);
        let header = self.source.row_within(comment, comment.verbatim.len() - words.len())?;
        let is_name = |cell: &str| !is_number(cell) && !cell.starts_with(['#', '%']);
        let fits = header.width() >= 2 && header.span == first.span;
        if !fits || !header.texts().all(is_name) || self.has_own_header() {
            return None;
        }
        // `#rust,go` is an edge if `go` is a node.
        if self.top.iter().any(|row| row.texts().any(|cell| cell == header.text(1))) {
            return None;
        }
        let has_known_names = named_ends(&header).is_some()
            || !paired_columns(&header).is_empty()
            || is_key_name(header.text(0))
            || header.text(0) == "index";
        // A sentence has spaces and perhaps a comma, but no tabs and no row of marks.
        let is_no_sentence = match self.delimiter() {
            Some(Delimiter::Whitespace) => false,
            Some(Delimiter::Byte(b',')) => !words.contains(", "),
            Some(Delimiter::Byte(_)) | None => true,
        };
        (has_known_names || is_no_sentence).then_some(header)
    }

    /// Whether the first row is plainly a header itself.
    fn has_own_header(&self) -> bool {
        let first = &self.top[0];
        let heads_numbers =
            |column: usize| self.view().is_numeric(column, 1) && !self.view().is_numeric(column, 0);
        named_ends(first).is_some()
            || is_key_name(first.text(0))
            || (0..first.width().min(SEARCHED_COLUMNS)).any(heads_numbers)
    }
}

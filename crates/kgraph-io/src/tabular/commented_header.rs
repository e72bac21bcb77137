//! A header behind `#`, as BioGRID, STRING, SNAP and Netzschleuder write it.

use kgraph_network::number::is_number;

use super::header::{is_key_name, named_ends, paired_columns};
use super::{Row, Rows, Table};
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
        self.sample.insert(0, header);
        self.has_commented_header = true;
        true
    }

    fn commented_header(&self) -> Option<Row<'a>> {
        let (comment, first) = (self.comments.last()?, self.sample.first()?);
        let words = comment.line.trim_start_matches([' ', '#', '%']);
        let start = comment.offset + comment.line.len() - words.len();
        let mut header = Row::default();
        let line_end = comment.offset + comment.line.len();
        Rows::new(&self.text[..line_end], start, self.delimiter).read(&mut header).ok()?;
        let is_name = |cell: &str| !is_number(cell) && !cell.starts_with(['#', '%']);
        let fits = header.width() >= 2 && header.span == first.span;
        if !fits || !header.cells().all(is_name) || self.has_own_header() {
            return None;
        }
        // `#rust,go` is an edge if `go` is a node.
        if self.sample.iter().any(|row| row.cells().any(|cell| cell == header.cell(1))) {
            return None;
        }
        let has_known_names = named_ends(&header).is_some()
            || !paired_columns(&header).is_empty()
            || is_key_name(header.cell(0))
            || header.cell(0) == "index";
        // A sentence has spaces and perhaps a comma, but no tabs and no row of marks.
        let is_no_sentence = match self.delimiter {
            Delimiter::Whitespace => false,
            Delimiter::Byte(b',') => !words.contains(", "),
            Delimiter::Byte(_) => true,
        };
        (has_known_names || is_no_sentence).then_some(header)
    }

    /// Whether the first row is plainly a header itself.
    fn has_own_header(&self) -> bool {
        let first = &self.sample[0];
        let heads_numbers =
            |column: usize| self.is_numeric(column, 1) && !self.is_numeric(column, 0);
        named_ends(first).is_some()
            || is_key_name(first.cell(0))
            || (0..first.width().min(64)).any(heads_numbers)
    }
}

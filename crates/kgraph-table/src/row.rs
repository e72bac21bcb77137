//! One row of a table.

use std::borrow::Cow;

use crate::Cell;
use crate::spelling::is_totals_word;

/// A row of cells, with its place in its source.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// Where the source has the row, in a measure of its own that rises from row to row.
    pub offset: usize,
    /// The cells up to the last that is not empty. A comment has none.
    pub cells: Vec<Cell<'a>>,
    /// The number of cells, empty ones at the end included.
    pub span: usize,
    /// The row as its source has it, if that is text. Otherwise empty.
    pub verbatim: Cow<'a, str>,
    /// Whether a blank row stands right above it.
    pub after_blank: bool,
}

impl<'a> Row<'a> {
    /// The number of cells up to the last that is not empty.
    #[inline]
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Whether the row is a comment of its source.
    #[inline]
    pub fn is_comment(&self) -> bool {
        self.cells.is_empty()
    }

    /// The cell in `column`, which is empty past the end of the row.
    #[inline]
    pub fn cell(&self, column: usize) -> &Cell<'a> {
        static EMPTY: Cell = Cell::EMPTY;
        self.cells.get(column).unwrap_or(&EMPTY)
    }

    /// The spelling of the cell in `column`.
    #[inline]
    pub fn text(&self, column: usize) -> &str {
        self.cell(column).as_str()
    }

    /// The spelling of each cell.
    #[inline]
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(Cell::as_str)
    }

    /// Takes the empty cells off the end, which then only `span` counts.
    #[inline]
    pub fn trim_end(&mut self) {
        self.span = self.cells.len();
        while self.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }

    /// Whether the row is the word "Total", not in quotes, with nothing but numbers beside it.
    #[inline]
    pub fn is_totals(&self) -> bool {
        self.cells.first().is_some_and(|first| !first.is_quoted() && is_totals_word(first.as_str()))
            && self.cells[1..].iter().all(|cell| cell.is_empty() || cell.is_number())
    }
}

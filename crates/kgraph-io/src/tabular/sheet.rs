//! Tables whose cells are apart already: a sheet of a workbook, or an array.

use std::borrow::Cow;
use std::ops::Range;

use kgraph_table::{Cell, Row};

use super::splitter::starts_comment;

/// A rectangle of cells. The offset of a row is its number, from 0.
pub(crate) trait Sheet {
    fn height(&self) -> usize;

    fn width(&self) -> usize;

    /// Puts the cells of a row into the empty `cells`, up to the last that is not empty.
    fn copy_row<'a>(&'a self, row: usize, cells: &mut Vec<Cell<'a>>);

    /// Whether it may have titles and comments among its rows.
    fn is_typed_by_hand(&self) -> bool {
        true
    }

    /// The rows as lines, for a sheet into which a text file was pasted. It stops once it has
    /// `most_bytes`.
    fn to_text(&self, most_bytes: usize) -> String {
        let mut text = String::new();
        let mut row = Row { span: self.width(), ..Row::default() };
        for number in 0..self.height() {
            if text.len() >= most_bytes {
                break;
            }
            row.cells.clear();
            self.copy_row(number, &mut row.cells);
            if !row.cells.is_empty() {
                text += &row_text(&row);
            }
            text.push('\n');
        }
        text
    }
}

/// A sheet with its first rows blank, and without the columns that only those fill.
pub(super) struct LowerPart<'s> {
    sheet: &'s dyn Sheet,
    first_row: usize,
    columns: Range<usize>,
}

impl<'s> LowerPart<'s> {
    pub(super) fn of(sheet: &'s dyn Sheet, first_row: usize) -> Self {
        let mut left = sheet.width();
        let mut right = 0;
        let mut cells = Vec::new();
        for row in first_row..sheet.height() {
            cells.clear();
            sheet.copy_row(row, &mut cells);
            left = left.min(cells.iter().position(|cell| !cell.is_empty()).unwrap_or(left));
            right = right.max(cells.len());
        }
        Self { sheet, first_row, columns: left..right }
    }
}

impl Sheet for LowerPart<'_> {
    fn height(&self) -> usize {
        self.sheet.height()
    }

    fn width(&self) -> usize {
        self.columns.len()
    }

    fn copy_row<'a>(&'a self, row: usize, cells: &mut Vec<Cell<'a>>) {
        if row >= self.first_row {
            self.sheet.copy_row(row, cells);
            cells.drain(..self.columns.start.min(cells.len()));
        }
    }
}

/// A row as its file has it. That of a sheet has tabs between its cells, as when it is copied.
pub(crate) fn row_text<'r>(row: &'r Row) -> Cow<'r, str> {
    if !row.verbatim.is_empty() {
        return Cow::Borrowed(&row.verbatim);
    }
    let spelled = |column| match row.text(column) {
        text if row.cell(column).is_quoted() => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        text => Cow::Borrowed(text),
    };
    Vec::from_iter((0..row.span).map(spelled)).join("\t").into()
}

/// Steps through the rows of a sheet.
#[derive(Clone)]
pub(crate) struct SheetRows<'a> {
    pub(super) sheet: &'a dyn Sheet,
    pub(super) position: usize,
    pub(super) hashtags: bool,
}

impl<'a> SheetRows<'a> {
    /// Reads the next row or comment, passing over blank rows. False at the end of the sheet.
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> bool {
        row.after_blank = false;
        row.verbatim = Cow::Borrowed("");
        row.span = self.sheet.width();
        while self.position < self.sheet.height() {
            row.offset = self.position;
            row.cells.clear();
            self.sheet.copy_row(self.position, &mut row.cells);
            self.position += 1;
            let Some(first) = row.cells.first() else {
                row.after_blank = true;
                continue;
            };
            let may_be_comment =
                !first.is_quoted() && starts_comment(first.as_str().as_bytes(), self.hashtags);
            if may_be_comment && self.sheet.is_typed_by_hand() {
                row.verbatim = row_text(row).into_owned().into();
                row.cells.clear();
            }
            return true;
        }
        false
    }
}

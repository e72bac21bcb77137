//! A table as far as it is at hand, and what its source tells about the rest.

use crate::Row;

/// How many rows from the top are studied.
pub const TOP_ROWS: usize = 200;

/// What holds all the rows of a table.
pub trait Source {
    /// Whether the cells were made by cutting at spaces, so that a name may lie across several.
    fn is_split_at_spaces(&self) -> bool;

    /// The rows below `row`, in order: all of them, or of a long table some from every part.
    fn sample_below(&self, row: &Row) -> Vec<Row<'_>>;

    /// Hands `visit` each row below `row`, for as long as that returns true.
    fn visit_below(&self, row: &Row, visit: &mut dyn FnMut(&Row) -> bool);

    /// The last row, found without going through the others.
    fn last_row(&self) -> Option<Row<'_>>;

    /// The number of rows below `row`, counted no further than `most`.
    fn count_below(&self, row: &Row, most: usize) -> usize {
        let mut count = 0;
        self.visit_below(row, &mut |_| {
            count += 1;
            count < most
        });
        count.min(most)
    }

    /// Whether `name` fills a cell anywhere below `row`.
    fn occurs_below(&self, row: &Row, name: &str) -> bool {
        let mut is_found = false;
        self.visit_below(row, &mut |below| {
            is_found = below.texts().any(|text| text == name);
            !is_found
        });
        is_found
    }
}

/// The first rows of a table, with its source.
#[derive(Clone, Copy)]
pub struct Table<'t> {
    /// The first rows. A choice needs at least one.
    pub top: &'t [Row<'t>],
    /// What holds all the rows.
    pub source: &'t dyn Source,
    /// Whether the first row is known to be the header, so that no title stands above it.
    pub starts_with_header: bool,
}

impl<'t> Table<'t> {
    /// Whether `column` holds numbers, and nothing else, in the first rows from `start` on.
    pub fn is_numeric(&self, column: usize, start: usize) -> bool {
        let rows = self.top.iter().skip(start).filter(|row| !row.is_totals());
        let mut cells =
            rows.map(|row| row.cell(column)).filter(|cell| !cell.is_missing()).peekable();
        cells.peek().is_some() && cells.all(|cell| cell.is_number())
    }

    /// The number of cells in the widest of the first rows.
    pub fn width(&self) -> usize {
        self.top.iter().map(Row::width).max().unwrap_or(0)
    }

    /// The table below its first `count` rows.
    #[must_use]
    pub(crate) fn without_first(self, count: usize) -> Self {
        Self { top: &self.top[count..], ..self }
    }

    /// The first rows, and then rows from all over the table, in order.
    ///
    /// The top of a sorted table says little about the rest: its first column has hardly begun to
    /// rise.
    pub(crate) fn sampled_rows(&self) -> Vec<Row<'t>> {
        let mut rows = self.top.to_vec();
        rows.extend(self.top.last().into_iter().flat_map(|last| self.source.sample_below(last)));
        // From here on the rows need not follow each other, which counts as a gap.
        if let Some(first_sampled) = rows.get_mut(self.top.len()) {
            first_sampled.after_blank = true;
        }
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
            cell.keep_value();
        }
        if rows.len() > 2 {
            rows.pop_if(|row| row.is_totals());
        }
        rows
    }
}

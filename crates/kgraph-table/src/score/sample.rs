//! The rows that are scored, and their parts as a matrix.

use foldhash::HashSet;

use super::symmetry::TopLeft;
use crate::spelling::are_same_labels;
use crate::{Cell, Matrix, Row, Table, Totals};

/// The sampled rows of a table, with the size of the whole.
pub(crate) struct Sample<'r> {
    pub(super) rows: &'r [Row<'r>],
    /// How many of the rows follow each other from the top.
    pub(super) consecutive: usize,
    /// The number of rows, which is exact unless the table is too tall to be square.
    height: usize,
    pub(super) width: usize,
}

impl<'r> Sample<'r> {
    pub(crate) fn of(table: &Table, rows: &'r [Row<'r>]) -> Self {
        let mut width = table.width();
        // Where an empty cell means no edge, the last columns may be empty all the way down.
        let span = table.top.iter().map(|row| row.span).min().unwrap_or(0);
        let height = 1 + table.source.count_below(&rows[0], width.max(span) + 1);
        let has_labels_on_top = rows[0].cells.iter().skip(1).any(Cell::is_word);
        if span > width && span == height && !has_labels_on_top {
            width = span;
        }
        Self { rows, consecutive: table.top.len().min(rows.len()), height, width }
    }

    pub(super) fn with_labels(&self, top: bool, left: bool) -> Matrix {
        let body = &self.rows[usize::from(top)..];
        let is_about_rows = |&column: &usize| {
            let words = body.iter().filter(|row| row.cell(column).is_word()).count();
            top && column > 0 && 2 * words > body.len()
        };
        let columns = (usize::from(left)..self.width).filter(|at| !is_about_rows(at)).collect();
        Matrix {
            title_rows: 0,
            header: top,
            row_labels: left,
            columns,
            width: self.width,
            two_mode: false,
            totals: Totals::default(),
        }
    }

    pub(super) fn body(&self, matrix: &Matrix) -> &'r [Row<'r>] {
        &self.rows[usize::from(matrix.header)..]
    }

    pub(super) fn corner(&self, matrix: &Matrix) -> TopLeft {
        TopLeft::of(&self.rows[usize::from(matrix.header)..self.consecutive], &matrix.columns)
    }

    pub(super) fn cells(&self, matrix: &Matrix) -> impl Iterator<Item = &'r Cell<'r>> {
        self.body(matrix)
            .iter()
            .flat_map(|row| matrix.columns.iter().map(|&column| row.cell(column)))
    }

    pub(super) fn tops(&self, matrix: &Matrix) -> Vec<&'r Cell<'r>> {
        let lacking = usize::from(matrix.row_labels && self.has_short_header());
        matrix.columns.iter().map(|&column| self.rows[0].cell(column - lacking)).collect()
    }

    pub(super) fn sides(&self, matrix: &Matrix) -> Vec<&'r Cell<'r>> {
        self.body(matrix).iter().map(|row| row.cell(0)).collect()
    }

    /// R leaves out the corner, and so does any table that spaces separate.
    fn has_short_header(&self) -> bool {
        self.rows[0].width() + 1 == self.width && !self.rows[0].cell(0).is_empty()
    }

    pub(super) fn has_empty_corner(&self) -> bool {
        self.rows[0].cell(0).is_empty() || self.rows[0].span + 1 == self.width
    }

    pub(super) fn is_square(&self, matrix: &Matrix) -> bool {
        self.height == matrix.columns.len() + usize::from(matrix.header)
    }

    /// Whether the rows are labelled with the names of the columns.
    pub(super) fn labels_agree(&self, matrix: &Matrix) -> bool {
        if !matrix.header || !matrix.row_labels || !self.is_square(matrix) {
            return false;
        }
        let tops = self.tops(matrix);
        let sides = self.sides(matrix);
        let known: HashSet<&Cell> = tops.iter().copied().collect();
        let compared = self.consecutive - 1;
        sides.iter().all(|side| known.contains(side))
            || are_same_labels(&tops[..compared], &sides[..compared])
    }
}

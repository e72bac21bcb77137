//! Columns of nodes within what looks like a matrix.

use super::SEARCHED_COLUMNS;
use crate::column::{Column, Overlap};
use crate::{EdgeList, Matrix, Table};

/// Among the cells of a matrix, two columns are nodes if they never agree, and share this many
/// names. Numbers also need this many rows, this share of their names, and this many zeros beside.
const SHARED_AMONG_CELLS: usize = 4;
const ROWS_AMONG_CELLS: usize = 8;
const SHARE_AMONG_CELLS: f64 = 0.6;
const ZEROS_AMONG_CELLS: f64 = 0.5;

impl Table<'_> {
    /// Two neighbouring columns of a two-mode table that look like the ends of edges, as in a log of
    /// events with many columns of flags.
    pub(crate) fn edges_among(&self, matrix: &Matrix) -> Option<EdgeList> {
        if !matrix.two_mode || matrix.totals != Default::default() {
            return None;
        }
        let body = &self.top[usize::from(matrix.header)..];
        let searched = 0..matrix.width.min(SEARCHED_COLUMNS);
        let columns = Vec::from_iter(searched.map(|position| Column::of(body, position)));
        let zeros: usize = columns.iter().map(Column::zeros).sum();
        let is_sparse = zeros as f64 >= ZEROS_AMONG_CELLS * (columns.len() * body.len()) as f64;
        let has_named_rows = matrix.row_labels && columns[0].is_words() && columns[0].is_distinct();
        let may_have_numbers = is_sparse && !has_named_rows && body.len() >= ROWS_AMONG_CELLS;
        let source = columns.windows(2).position(|pair| {
            let overlap = Overlap::of(&pair[0], &pair[1]);
            let is_numbered = |one: &Column| one.zeros() == 0 && !one.has_fractions();
            let are_numbers = pair.iter().all(is_numbered) && overlap.share >= SHARE_AMONG_CELLS;
            let are_names = pair.iter().all(Column::is_words) || (may_have_numbers && are_numbers);
            are_names && overlap.loops == 0.0 && overlap.shared >= SHARED_AMONG_CELLS
        })?;
        Some(EdgeList {
            title_rows: 0,
            header: matrix.header,
            source,
            target: source + 1,
            shift: 0,
        })
    }
}

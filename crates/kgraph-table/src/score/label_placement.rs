//! Where the labels of a matrix end and its cells begin.

use foldhash::HashSet;

use super::labels::{self, Inside};
use super::{Sample, Score};
use crate::headings::is_key_name;
use crate::spelling::{counts_up, letters};
use crate::{Cell, Matrix};

// What the corner says for labels along both the top and the side.

const EMPTY_CORNER: Score = 20;
/// A heading such as `id` or `name`.
const KEY_IN_CORNER: Score = 12;
/// A word of another pattern than the labels.
const UNLIKE_CORNER: Score = 4;
/// A number, where the labels could be no cells, and where they could.
const HARMLESS_NUMBER_IN_CORNER: Score = -2;
const NUMBER_IN_CORNER: Score = -12;

/// A matrix has at least this many columns of cells for each of words about its rows.
const CELLS_PER_WORDY_COLUMN: usize = 4;
/// One cell in this many may be a word by a slip, and a single one in a matrix of the least size.
const CELLS_PER_SLIP: usize = 20;
const LEAST_CELLS_FOR_SLIP: usize = 9;

impl Sample<'_> {
    pub(super) fn inside(&self) -> Inside {
        let mut cells = 0;
        let mut zeros = 0;
        let mut counts = 0;
        let mut largest = 1.0;
        for row in &self.rows[1..] {
            for cell in (1..self.width).map(|column| row.cell(column)) {
                cells += 1;
                zeros += usize::from(cell.is_zero());
                largest =
                    cell.weight().filter(|value| value.is_finite()).unwrap_or(0.0).max(largest);
                let is_count = |value: f64| value > 1.0 && value.fract() == 0.0;
                counts += usize::from(cell.weight().is_some_and(is_count));
            }
        }
        let zero_share = zeros as f64 / f64::from(cells.max(1));
        Inside { lacks_counts: counts == 0, zero_share, largest }
    }

    /// The evidence that the labels are where `matrix` has them, or `None` if they cannot be.
    pub(super) fn label_score(&self, matrix: &Matrix, inside: &Inside) -> Option<Score> {
        if self.body(matrix).len() < 2 || matrix.columns.len() < 2 || !self.holds_cells(matrix) {
            return None;
        }
        let top = if matrix.header { labels::score(&self.tops(matrix), inside)? } else { 0 };
        let mut left = 0;
        if matrix.row_labels {
            // Counting up shows only in rows that follow each other.
            let sides = self.sides(matrix);
            left = labels::score(&sides[..self.consecutive - usize::from(matrix.header)], inside)?;
            let repeats = sides.iter().collect::<HashSet<_>>().len() < sides.len();
            if repeats && !sides.iter().any(|side| side.is_word()) {
                return None;
            }
        }
        let corner = self.rows[0].cell(0);
        let has_fractions = |line: Vec<&Cell>| line.into_iter().any(Cell::is_fraction);
        if matrix.row_labels
            && has_fractions(self.sides(matrix))
            && has_fractions(self.tops(matrix))
        {
            return None;
        }
        Some(match (matrix.header, matrix.row_labels) {
            (true, true) if self.has_empty_corner() => top.max(0) + left.max(0) + EMPTY_CORNER,
            (true, true) if corner.is_word() && is_key_name(corner.as_str()) => {
                top + left + KEY_IN_CORNER
            }
            (true, true) if corner.is_word() => {
                // A corner that looks like the labels beside it or below it is one of them.
                let labels =
                    if left == labels::WORDS { self.sides(matrix) } else { self.tops(matrix) };
                let stands_out =
                    labels.iter().all(|label| letters(label.as_str()) != letters(corner.as_str()));
                top + left + if stands_out { UNLIKE_CORNER } else { 0 }
            }
            // Hardly anyone puts a number in the corner, and a hub's weights can all differ.
            (true, true) if inside.lacks_counts || counts_up(&self.tops(matrix)) => {
                top.min(left) + HARMLESS_NUMBER_IN_CORNER
            }
            (true, true) => {
                let is_above_cells = |label: &&Cell| label.weight() > Some(inside.largest);
                if self.tops(matrix).iter().all(is_above_cells) {
                    top.min(left).min(0)
                } else {
                    NUMBER_IN_CORNER
                }
            }
            // One word above and beside numbers is a corner, or a slip.
            (true, false) | (false, true) if corner.is_word() && top + left < labels::WORDS => {
                let line = if matrix.header { self.tops(matrix) } else { self.sides(matrix) };
                line[1..].iter().any(|label| label.is_word()).then_some(top + left)?
            }
            _ => top + left,
        })
    }

    /// Whether the rows are full and the cells are numbers, but for slips that deserve a complaint.
    pub(super) fn holds_cells(&self, matrix: &Matrix) -> bool {
        let body = self.body(matrix);
        let columns = matrix.columns.len();
        let wordy_columns = self.width - usize::from(matrix.row_labels) - columns;
        let words_in =
            |cells: &mut dyn Iterator<Item = &Cell>| cells.filter(|cell| cell.is_word()).count();
        let has_labels_as_cells = 2 * words_in(&mut body[0].cells.iter())
            > self.width + wordy_columns + 1
            || !matrix.row_labels
                && 2 * words_in(&mut body.iter().map(|row| row.cell(0))) > body.len();
        if has_labels_as_cells || CELLS_PER_WORDY_COLUMN * wordy_columns > columns {
            return false;
        }
        let strays = words_in(&mut self.cells(matrix));
        if self.labels_agree(matrix) {
            return strays < columns;
        }
        let is_full = body.iter().all(|row| row.span >= self.width);
        let cells = body.len() * columns;
        let allowed = (cells / CELLS_PER_SLIP).max(usize::from(cells >= LEAST_CELLS_FOR_SLIP));
        strays <= allowed && (is_full || self.cells(matrix).all(Cell::is_binary))
    }
}

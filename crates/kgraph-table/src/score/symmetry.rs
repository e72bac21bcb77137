//! Whether cells lie as those of an adjacency matrix do.

use super::Score;
use crate::Row;

/// No more rows and columns than these are compared.
const LONGEST_SIDE: usize = 64;
/// Correlations may differ in their last digit, so cells this close, for their size, are equal.
const ROUNDING: f64 = 1e-9;

/// For each pair of nodes in a symmetric corner, and at most for all.
const MIRRORED_PAIR: Score = 3;
const ALL_MIRRORED_PAIRS: Score = 9;
/// One for each cell of an empty diagonal, and at most this for all.
const ALL_EMPTY_DIAGONAL: usize = 6;

/// A pattern is no accident from this side on, or with this many edges.
const TELLING_SIDE: usize = 5;
const TELLING_CELLS: usize = 4;
/// An empty diagonal is no accident if chance gives it more seldom than this.
const UNLIKELY: f64 = 1e-3;

/// The top left square of the cells, which in an adjacency matrix has a pattern.
pub(super) struct TopLeft {
    pub(super) side: usize,
    /// Whether the cells mirror each other, and some off the diagonal are edges.
    is_symmetric: bool,
    /// Whether the diagonal is empty.
    is_hollow: bool,
    /// The number of cells off the diagonal that are edges.
    filled: usize,
}

impl TopLeft {
    /// `body` has rows that follow each other, and `columns` the positions of their cells.
    pub(super) fn of(body: &[Row], columns: &[usize]) -> Self {
        let side = body.len().min(columns.len()).min(LONGEST_SIDE);
        let value = |row: usize, column: usize| {
            let found = body[row].cell(columns[column]).weight();
            found.filter(|value| value.is_finite()).unwrap_or(0.0)
        };
        let mut filled = 0;
        let mut mirrored = true;
        for row in 0..side {
            for column in 0..row {
                let below = value(row, column);
                let above = value(column, row);
                filled += usize::from(below != 0.0) + usize::from(above != 0.0);
                mirrored &= (below - above).abs() <= ROUNDING * below.abs();
            }
        }
        let is_hollow = (0..side).all(|node| value(node, node) == 0.0);
        Self { side, is_symmetric: mirrored && filled > 0, is_hollow, filled }
    }

    pub(super) fn score(&self) -> Score {
        let pairs = (self.side * self.side.saturating_sub(1) / 2) as Score;
        let symmetry =
            if self.is_symmetric { (MIRRORED_PAIR * pairs).min(ALL_MIRRORED_PAIRS) } else { 0 };
        symmetry + if self.is_hollow { self.side.min(ALL_EMPTY_DIAGONAL) as Score } else { 0 }
    }

    /// Whether the pattern would hardly arise among cells that are filled at random.
    pub(super) fn is_square_like(&self) -> bool {
        let density = self.filled as f64 / (self.side * self.side.saturating_sub(1)).max(1) as f64;
        let hollow_by_chance = (1.0 - density).powi(self.side as i32);
        let is_large = self.side >= TELLING_SIDE;
        let is_mirrored = self.is_symmetric && self.filled >= TELLING_CELLS;
        is_mirrored && (self.is_hollow || is_large)
            || self.is_hollow && is_large && hollow_by_chance < UNLIKELY
    }
}

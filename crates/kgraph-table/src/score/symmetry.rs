//! Whether cells lie as those of an adjacency matrix do.

use super::Score;
use crate::Row;

const LONGEST_SIDE: usize = 64;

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
        let (mut filled, mut mirrored) = (0, true);
        for row in 0..side {
            for column in 0..row {
                let (below, above) = (value(row, column), value(column, row));
                filled += usize::from(below != 0.0) + usize::from(above != 0.0);
                // Correlations may differ in their last digit.
                mirrored &= (below - above).abs() <= 1e-9 * below.abs();
            }
        }
        let is_hollow = (0..side).all(|node| value(node, node) == 0.0);
        Self { side, is_symmetric: mirrored && filled > 0, is_hollow, filled }
    }

    pub(super) fn score(&self) -> Score {
        let pairs = (self.side * self.side.saturating_sub(1) / 2) as Score;
        let symmetry = if self.is_symmetric { (3 * pairs).min(9) } else { 0 };
        symmetry + if self.is_hollow { self.side.min(6) as Score } else { 0 }
    }

    /// Whether the pattern would hardly arise among cells that are filled at random.
    pub(super) fn is_square_like(&self) -> bool {
        let density = self.filled as f64 / (self.side * self.side.saturating_sub(1)).max(1) as f64;
        let hollow_by_chance = (1.0 - density).powi(self.side as i32);
        let is_mirrored =
            self.is_symmetric && self.filled >= 4 && (self.is_hollow || self.side > 4);
        is_mirrored || self.is_hollow && self.side > 4 && hollow_by_chance < 1e-3
    }
}

//! Where the labels of a matrix end and its cells begin.

use foldhash::HashSet;

use super::Points;
use super::grid::{Grid, Sheet};
use super::labels::{self, Inside, counts_up};
use crate::tabular::header::is_key_name;
use crate::tabular::{cell, letters};

impl Sheet<'_> {
    pub(super) fn inside(&self) -> Inside {
        let (mut cells, mut zeros, mut counts, mut largest) = (0, 0, 0, 1.0);
        for row in &self.rows[1..] {
            for text in (1..self.width).map(|column| row.cell(column)) {
                cells += 1;
                zeros += usize::from(cell::is_zero(text));
                largest =
                    cell::value(text).filter(|value| value.is_finite()).unwrap_or(0.0).max(largest);
                let is_count = |value: f64| value > 1.0 && value.fract() == 0.0;
                counts += usize::from(cell::value(text).is_some_and(is_count));
            }
        }
        let zero_share = zeros as f64 / f64::from(cells.max(1));
        Inside { lacks_counts: counts == 0, zero_share, largest }
    }

    /// The evidence that the labels are where `grid` has them, or `None` if they cannot be.
    pub(super) fn label_points(&self, grid: &Grid, inside: &Inside) -> Option<Points> {
        if self.body(grid).len() < 2 || grid.columns.len() < 2 || !self.holds_cells(grid) {
            return None;
        }
        let top = if grid.top { labels::points(&self.tops(grid), inside)? } else { 0 };
        let mut left = 0;
        if grid.left {
            // Counting up shows only in rows that follow each other.
            let sides = self.sides(grid);
            left = labels::points(&sides[..self.unbroken - usize::from(grid.top)], inside)?;
            let repeats = sides.iter().collect::<HashSet<_>>().len() < sides.len();
            if repeats && !sides.iter().any(|side| cell::is_word(side)) {
                return None;
            }
        }
        let corner = self.rows[0].cell(0);
        let has_fractions = |line: Vec<&str>| line.into_iter().any(cell::is_fraction);
        if grid.left && has_fractions(self.sides(grid)) && has_fractions(self.tops(grid)) {
            return None;
        }
        Some(match (grid.top, grid.left) {
            (true, true) if self.has_empty_corner() => top.max(0) + left.max(0) + 20,
            (true, true) if cell::is_word(corner) && is_key_name(corner) => top + left + 12,
            (true, true) if cell::is_word(corner) => {
                // A corner that looks like the labels beside it or below it is one of them.
                let labels = if left == labels::WORDS { self.sides(grid) } else { self.tops(grid) };
                let stands_out = labels.iter().all(|label| letters(label) != letters(corner));
                top + left + if stands_out { 4 } else { 0 }
            }
            // Hardly anyone puts a number in the corner, and a hub's weights can all differ.
            (true, true) if inside.lacks_counts || counts_up(&self.tops(grid)) => top.min(left) - 2,
            (true, true) => {
                let is_above_cells = |label: &&str| cell::value(label) > Some(inside.largest);
                if self.tops(grid).iter().all(is_above_cells) { top.min(left).min(0) } else { -12 }
            }
            // One word above and beside numbers is a corner, or a slip.
            (true, false) | (false, true)
                if cell::is_word(corner) && top + left < labels::WORDS =>
            {
                let line = if grid.top { self.tops(grid) } else { self.sides(grid) };
                line[1..].iter().any(|label| cell::is_word(label)).then_some(top + left)?
            }
            _ => top + left,
        })
    }

    /// Whether the rows are full and the cells are numbers, but for slips that deserve a complaint.
    pub(super) fn holds_cells(&self, grid: &Grid) -> bool {
        let (body, columns) = (self.body(grid), grid.columns.len());
        let wordy_columns = self.width - usize::from(grid.left) - columns;
        let words_in = |cells: &mut dyn Iterator<Item = &str>| {
            cells.filter(|text| cell::is_word(text)).count()
        };
        let has_unframed_labels = 2 * words_in(&mut body[0].cells())
            > self.width + wordy_columns + 1
            || !grid.left && 2 * words_in(&mut body.iter().map(|row| row.cell(0))) > body.len();
        if has_unframed_labels || 4 * wordy_columns > columns {
            return false;
        }
        let strays = words_in(&mut self.cells(grid));
        if self.labels_agree(grid) {
            return strays < columns;
        }
        let is_full = body.iter().all(|row| row.span >= self.width);
        let allowed = (body.len() * columns / 20).max(usize::from(body.len() * columns >= 9));
        strays <= allowed && (is_full || self.cells(grid).all(cell::is_binary))
    }
}

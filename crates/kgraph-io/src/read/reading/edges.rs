//! The evidence that a table of numbers is an edge list all the same.

use super::Points;
use super::survey::{Column, Overlap};
use crate::read::edge_list::Layout;
use crate::read::table::header::paired_columns;
use crate::read::table::{Row, cell};

/// The share of zeros from which a column looks like one of a matrix.
const MANY_ZEROS: f64 = 0.15;

/// The points of reading `rows`, header included, with this layout.
pub(super) fn points(rows: &[Row], width: usize, layout: &Layout) -> Points {
    let body = &rows[usize::from(layout.header.is_some())..];
    let (source, target) = (Column::of(body, layout.source), Column::of(body, layout.target));
    let is_other = |column: &usize| {
        *column > layout.source.min(layout.target) && *column != layout.source.max(layout.target)
    };
    let others: Vec<usize> = (0..width).filter(is_other).collect();
    let data: Vec<&str> =
        body.iter().flat_map(|row| others.iter().map(|&column| row.cell(column))).collect();
    let by_width = match others.len() {
        0 => 12,
        1 => 8,
        2 => 5,
        _ => 2,
    };
    let is_paired = layout.header.as_ref().is_some_and(|header| {
        paired_columns(header)
            .contains(&(layout.source - layout.shift, layout.target - layout.shift))
    });
    let ends = Ends { overlap: Overlap::of(&source, &target), source, target, data };
    let against = ends.as_values();
    let by_heading = if is_paired && against == 0 && ends.zero_rows() == 0 { 14 } else { 0 };
    // What stands before an edge is its number, and hardly a name.
    let skips_names = layout.source.min(layout.target) > 0 && {
        let first = Column::of(body, 0);
        first.is_words() && first.is_distinct() && !cell::is_date(first.cells[0])
    };
    let by_first_column = if skips_names { -16 } else { 0 };
    by_width + by_first_column + by_heading + ends.as_names() + against + ends.by_zeros()
}

/// The two columns that would be the nodes, and all the cells beside them.
struct Ends<'r> {
    source: Column<'r>,
    target: Column<'r>,
    overlap: Overlap,
    data: Vec<&'r str>,
}

impl Ends<'_> {
    fn both(&self) -> [&Column<'_>; 2] {
        [&self.source, &self.target]
    }

    /// What speaks for the columns as names.
    fn as_names(&self) -> Points {
        match (self.source.is_words(), self.target.is_words()) {
            (true, true) if self.overlap.shared > 0 => 30,
            (true, true) => 10,
            // Each row has a name of its own, and then numbers.
            (true, false) if self.source.is_distinct() && !self.data.is_empty() => -8,
            (false, false) if self.both().iter().all(|column| !column.has_fractions()) => {
                // The cells of a matrix are all of one kind.
                let has_weights = self.data.iter().any(|text| cell::is_fraction(text));
                if has_weights && self.zero_rows() == 0 { 6 } else { 0 }
            }
            _ => 0,
        }
    }

    /// What speaks for the columns as values, in points against the edge list.
    fn as_values(&self) -> Points {
        let rows = self.source.cells.len();
        let is_binary = |cells: &[&str]| cells.iter().all(|text| cell::is_binary(text));
        let never_recur = self.overlap.shared == 0 && self.both().iter().all(|c| c.is_distinct());
        if self.both().iter().any(|column| column.has_small_fractions()) {
            -20
        } else if self.both().iter().any(|column| column.has_fractions()) {
            if never_recur && rows > 2 { -20 } else { -8 }
        } else if self.both().iter().all(|column| is_binary(&column.cells)) {
            // Two rows may well be the two arcs between nodes 0 and 1.
            let is_too_long = rows > 2 || self.data.len() > rows;
            match (is_too_long, is_binary(&self.data)) {
                (true, true) => -20,
                (true, false) => -6,
                (false, _) => 0,
            }
        } else if self.both().iter().any(|column| column.cells.contains(&"")) {
            -6
        } else {
            0
        }
    }

    /// Zeros lie all over a matrix. In an edge list they are one node, or a rare weight.
    fn by_zeros(&self) -> Points {
        let rows = self.source.cells.len();
        let share = |zeros: usize, cells: usize| zeros as f64 / cells.max(1) as f64;
        let in_ends = share(self.source.zeros() + self.target.zeros(), 2 * rows);
        let in_data =
            share(self.data.iter().filter(|text| cell::is_zero(text)).count(), self.data.len());
        let has_many =
            |column: &&Column| column.zeros() > 1 && share(column.zeros(), rows) >= MANY_ZEROS;
        let mut points = 0;
        if in_ends >= MANY_ZEROS / 2.0 {
            points -= (4 * self.zero_rows() as Points).min(16);
        }
        if self.data.is_empty() {
            return points;
        }
        if in_data == 0.0 && self.overlap.loops == 0.0 {
            points += 3;
        }
        if in_data >= MANY_ZEROS {
            points -= if self.both().iter().all(has_many) { 8 } else { 3 };
        }
        // Row labels lack zeros too, so a column that could be them is no evidence.
        let may_be_labels = self.source.is_words() || self.source.is_distinct();
        if rows >= 8 && in_ends < in_data / 4.0 && !may_be_labels {
            points += 6;
            if self.overlap.is_telling() && self.overlap.loops == 0.0 {
                points += 10;
            }
        }
        points
    }

    /// The rows that would join node 0 to itself.
    fn zero_rows(&self) -> usize {
        let pairs = self.source.cells.iter().zip(&self.target.cells);
        pairs.filter(|(source, target)| cell::is_zero(source) && cell::is_zero(target)).count()
    }
}

//! The evidence that a table of numbers is an edge list all the same.

use super::Points;
use super::survey::{Column, Overlap};
use crate::conventions::folded;
use crate::read::edge_list::Layout;
use crate::tabular::header::paired_columns;
use crate::tabular::{Row, cell};

/// The share of zeros from which a column looks like one of a matrix.
const MANY_ZEROS: f64 = 0.15;
/// How many of the columns beside the nodes are studied.
const DATA_COLUMNS: usize = 32;

/// The points of reading `rows`, header included, with this layout.
pub(super) fn points(rows: &[Row], width: usize, layout: &Layout) -> Points {
    let body = &rows[usize::from(layout.header.is_some())..];
    let (first, second) = (layout.source.min(layout.target), layout.source.max(layout.target));
    let (source, target) = (Column::of(body, layout.source), Column::of(body, layout.target));
    let beside = (first + 1..width).filter(|&column| column != second).take(DATA_COLUMNS);
    let data = beside.map(|column| Column::of(body, column)).collect();
    let edges = Edges { overlap: Overlap::of(&source, &target), ends: [source, target], data };
    let (as_values, by_zeros) = (edges.as_values(), edges.zeros_in_ends());
    let mut points = edges.by_width() + edges.as_names() + as_values + by_zeros;
    if as_values == 0 {
        points += edges.unlike_columns();
    }
    if as_values == 0 && by_zeros == 0 {
        points += edges.zeros_elsewhere() + by_headings(layout);
    }
    // What stands before an edge is its number or its time, and hardly a name.
    let leading = Column::of(body, 0);
    if first > 0
        && leading.is_words()
        && leading.is_distinct()
        && !leading.cells.iter().any(|text| cell::is_date(text))
    {
        points -= 16;
    }
    points
}

/// `gene1` and `gene2`, or `user_id` and `item_id`.
fn by_headings(layout: &Layout) -> Points {
    let Some(header) = &layout.header else { return 0 };
    let ends = (layout.source - layout.shift, layout.target - layout.shift);
    let is_id = |column| folded(header.cell(column)).ends_with("id");
    if paired_columns(header).contains(&ends) || is_id(ends.0) && is_id(ends.1) { 14 } else { 0 }
}

/// The two columns that would be the nodes, and those beside them.
struct Edges<'r> {
    ends: [Column<'r>; 2],
    overlap: Overlap,
    data: Vec<Column<'r>>,
}

impl Edges<'_> {
    fn rows(&self) -> usize {
        self.ends[0].cells.len()
    }

    fn zero_share(&self, columns: &[Column]) -> f64 {
        let zeros: usize = columns.iter().map(Column::zeros).sum();
        zeros as f64 / (self.rows() * columns.len()).max(1) as f64
    }

    fn by_width(&self) -> Points {
        match self.data.len() {
            0 => 12,
            1 => 8,
            2 => 5,
            _ => 2,
        }
    }

    /// What speaks for the columns as names.
    fn as_names(&self) -> Points {
        match self.ends.each_ref().map(Column::is_words) {
            [true, true] if self.overlap.shared > 0 => 30,
            [true, true] => 14,
            // Each row has a name of its own, and then numbers.
            [true, false] if self.ends[0].is_distinct() && !self.data.is_empty() => -8,
            _ => 0,
        }
    }

    /// What speaks for the columns as values, in points against the edge list.
    fn as_values(&self) -> Points {
        let never_recur = self.overlap.shared == 0 && self.ends.iter().all(Column::is_distinct);
        if self.ends.iter().any(Column::has_small_fractions) {
            -20
        } else if self.ends.iter().any(Column::has_fractions) {
            if never_recur && self.rows() > 2 { -20 } else { -8 }
        } else if self.ends.iter().all(Column::is_binary) {
            // Two rows may well be the two arcs between nodes 0 and 1.
            let is_too_long = self.rows() > 2 || self.data.len() > 1;
            match (is_too_long, self.data.iter().all(Column::is_binary)) {
                (true, true) => -20,
                (true, false) => -6,
                (false, _) => 0,
            }
        } else if self.ends.iter().any(|column| column.cells.contains(&"")) {
            -6
        } else {
            0
        }
    }

    /// Zeros lie all over a matrix. In an edge list they are one node, which seldom meets itself.
    fn zeros_in_ends(&self) -> Points {
        let [source, target] = &self.ends;
        let pairs = source.cells.iter().zip(&target.cells);
        let zero_rows = pairs.filter(|(one, other)| cell::is_zero(one) && cell::is_zero(other));
        let zero_rows = zero_rows.count();
        let has_many = |column: &Column| {
            column.zeros() > 1 && column.zeros() as f64 >= MANY_ZEROS * self.rows() as f64
        };
        let mut points = 0;
        if 20 * zero_rows >= self.rows() {
            points -= (4 * zero_rows as Points).min(16);
        }
        // Beside row labels, one column is all that there is to see.
        let is_everywhere = has_many(target) && (has_many(source) || source.is_distinct());
        if is_everywhere && self.zero_share(&self.data) >= MANY_ZEROS {
            points -= 5;
        }
        points
    }

    /// In a matrix, the first columns would have their share of the zeros that the others have.
    fn zeros_elsewhere(&self) -> Points {
        let expected = self.zero_share(&self.data);
        if expected == 0.0 {
            return if self.data.is_empty() || self.overlap.loops > 0.1 { 0 } else { 3 };
        }
        // Row labels lack zeros too, so a column that could be them is no evidence.
        let may_be_labels = self.ends[0].is_words() || self.ends[0].is_distinct();
        let ends = &self.ends[usize::from(may_be_labels)..];
        let lacking = (expected - self.zero_share(ends)) * (ends.len() * self.rows()) as f64;
        (lacking as Points - 2).clamp(-2, 14)
    }

    /// The cells of a matrix are all of one kind, and the data of edges are of many.
    fn unlike_columns(&self) -> Points {
        let is_unlike_counts = |column: &&Column| {
            let has_negatives = column.numbers.iter().flatten().any(|&value| value < 0.0);
            let counts_rows = column.is_rising() && column.is_distinct() && self.rows() > 3;
            column.has_fractions() || has_negatives || counts_rows || column.largest() >= 1e8
        };
        if self.ends.iter().any(Column::is_words) {
            return 0;
        }
        let unlike = self.data.iter().filter(is_unlike_counts).count() as Points;
        let is_code = |column: &Column| column.numbers.iter().flatten().all(|&id| id >= 1000.0);
        let by_codes = if self.ends.iter().all(is_code) { 10 } else { 0 };
        let has_many_names =
            self.rows() >= 8 && self.overlap.is_telling() && self.overlap.shared > 4;
        (8 * unlike).min(16)
            + by_codes
            + if has_many_names && self.overlap.loops < 0.03 { 4 } else { 0 }
    }
}

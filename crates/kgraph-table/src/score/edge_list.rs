//! The evidence that a table of numbers is an edge list all the same.

use super::{Sample, Score};
use crate::column::{Column, FEW_LOOPS, Overlap};
use crate::headings::paired_columns;
use crate::spelling::folded;
use crate::{Cell, EdgeList, Row};

/// The share of zeros from which a column looks like one of a matrix.
const MANY_ZEROS: f64 = 0.15;
/// How many of the columns beside the nodes are studied.
const DATA_COLUMNS: usize = 32;
/// Numbers from here up are codes, such as those of genes, rather than counts.
const LEAST_CODE: f64 = 1000.0;
/// Numbers from here up are times or ids, and no cells of a matrix.
const BEYOND_COUNTS: f64 = 1e8;
/// Two rows may be the two arcs between one pair, so fewer than this show nothing about the columns.
const TELLING_ROWS: usize = 3;
/// A column that rises through this many rows counts them.
const COUNTING_ROWS: usize = 4;
/// Small numbers meet by chance, unless this many rows share this many with hardly any loops.
const ROWS_FOR_SHARING: usize = 8;
const MANY_SHARED: usize = 5;
const HARDLY_ANY_LOOPS: f64 = 0.03;
/// Rows that join 0 to 0 count once they are one in this many.
const ROWS_PER_ZERO_ROW: usize = 20;
/// The node columns lack this many zeros by chance.
const ZEROS_BY_CHANCE: Score = 2;

// What speaks for an edge list.

/// For no column beside the nodes, for one, for two, and for more.
const BY_DATA_COLUMNS: [Score; 4] = [12, 8, 5, 2];
/// Both node columns hold words, and some word is in both.
const SHARED_WORDS: Score = 30;
const SEPARATE_WORDS: Score = 14;
const PAIRED_HEADINGS: Score = 14;
/// Both hold only numbers from 1000 up.
const CODES: Score = 10;
const MANY_SHARED_NUMBERS: Score = 4;
/// For each column beside them that holds no counts, and at most for all such.
const UNLIKE_COLUMN: Score = 8;
const ALL_UNLIKE_COLUMNS: Score = 16;
const DATA_WITHOUT_ZEROS: Score = 3;
const MOST_FOR_LACKING_ZEROS: Score = 14;

// What speaks against one.

/// The node columns hold fractions that are no ids, or the table only 0 and 1.
const PLAINLY_VALUES: Score = -20;
const FRACTIONS: Score = -8;
/// They hold only 0 and 1, or have empty cells.
const MAYBE_VALUES: Score = -6;
const NAME_BEFORE_EDGE: Score = -16;
const LIKE_ROW_LABELS: Score = -8;
/// For each row that joins 0 to 0, and at most for all such.
const ZERO_ROW: Score = -4;
const ALL_ZERO_ROWS: Score = -16;
const ZEROS_EVERYWHERE: Score = -5;

/// The score of the table as this edge list.
pub(crate) fn score(sample: &Sample, header: Option<&Row>, list: &EdgeList) -> Score {
    let body = &sample.rows[usize::from(list.header)..];
    let (first, second) = (list.source.min(list.target), list.source.max(list.target));
    let (source, target) = (Column::of(body, list.source), Column::of(body, list.target));
    let beside = (first + 1..sample.width).filter(|&column| column != second).take(DATA_COLUMNS);
    let data = beside.map(|column| Column::of(body, column)).collect();
    let edges = Edges { overlap: Overlap::of(&source, &target), ends: [source, target], data };
    let as_values = edges.as_values();
    let by_zeros = edges.zeros_in_ends();
    let mut score = edges.by_width() + edges.as_names() + as_values + by_zeros;
    // The other columns count only while nothing speaks against the node columns themselves.
    if as_values == 0 {
        score += edges.unlike_columns();
    }
    if as_values == 0 && by_zeros == 0 {
        score += edges.zeros_elsewhere() + header.map_or(0, |header| by_headings(header, list));
    }
    // What stands before an edge is its number or its time, and hardly a name.
    let leading = Column::of(body, 0);
    let has_dates = leading.cells.iter().any(|cell| cell.is_date());
    if first > 0 && leading.is_words() && leading.is_distinct() && !has_dates {
        score += NAME_BEFORE_EDGE;
    }
    score
}

/// `gene1` and `gene2`, or `user_id` and `item_id`.
fn by_headings(header: &Row, list: &EdgeList) -> Score {
    let ends = (list.source - list.shift, list.target - list.shift);
    let is_id = |column| folded(header.text(column)).ends_with("id");
    if paired_columns(header).contains(&ends) || is_id(ends.0) && is_id(ends.1) {
        PAIRED_HEADINGS
    } else {
        0
    }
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

    fn by_width(&self) -> Score {
        BY_DATA_COLUMNS[self.data.len().min(BY_DATA_COLUMNS.len() - 1)]
    }

    /// What speaks for the columns as names.
    fn as_names(&self) -> Score {
        match self.ends.each_ref().map(Column::is_words) {
            [true, true] if self.overlap.shared > 0 => SHARED_WORDS,
            [true, true] => SEPARATE_WORDS,
            // Each row has a name of its own, and then numbers.
            [true, false] if self.ends[0].is_distinct() && !self.data.is_empty() => LIKE_ROW_LABELS,
            _ => 0,
        }
    }

    /// What speaks for the columns as values, and so against the edge list.
    fn as_values(&self) -> Score {
        let never_recur = self.overlap.shared == 0 && self.ends.iter().all(Column::is_distinct);
        let has_only_zeros = self.rows() > 1 && self.zero_share(&self.ends) == 1.0;
        if has_only_zeros || self.ends.iter().any(Column::has_small_fractions) {
            PLAINLY_VALUES
        } else if self.ends.iter().any(Column::has_fractions) {
            if never_recur && self.rows() >= TELLING_ROWS { PLAINLY_VALUES } else { FRACTIONS }
        } else if self.ends.iter().all(Column::is_binary) {
            let is_too_long = self.rows() >= TELLING_ROWS || self.data.len() > 1;
            match (is_too_long, self.data.iter().all(Column::is_binary)) {
                (true, true) => PLAINLY_VALUES,
                (true, false) => MAYBE_VALUES,
                (false, _) => 0,
            }
        } else if self.ends.iter().any(|column| column.cells.contains(&&Cell::EMPTY))
            || self.is_empty_like_its_data()
        {
            MAYBE_VALUES
        } else {
            0
        }
    }

    /// Whether every edge would lead to node 0, beside data that have many zeros too.
    fn is_empty_like_its_data(&self) -> bool {
        self.ends[1].zeros() == self.rows() && self.zero_share(&self.data) >= MANY_ZEROS
    }

    /// Zeros lie all over a matrix. In an edge list they are one node, which seldom meets itself.
    fn zeros_in_ends(&self) -> Score {
        let [source, target] = &self.ends;
        let pairs = source.cells.iter().zip(&target.cells);
        let zero_rows = pairs.filter(|(one, other)| one.is_zero() && other.is_zero());
        let zero_rows = zero_rows.count();
        let has_many = |column: &Column| {
            column.zeros() > 1 && column.zeros() as f64 >= MANY_ZEROS * self.rows() as f64
        };
        let mut score = 0;
        if ROWS_PER_ZERO_ROW * zero_rows >= self.rows() {
            score += (ZERO_ROW * zero_rows as Score).max(ALL_ZERO_ROWS);
        }
        // Beside row labels, one column is all that there is to see.
        let is_everywhere = has_many(target) && (has_many(source) || source.is_distinct());
        if is_everywhere && self.zero_share(&self.data) >= MANY_ZEROS {
            score += ZEROS_EVERYWHERE;
        }
        score
    }

    /// In a matrix, the first columns would have their share of the zeros that the others have.
    fn zeros_elsewhere(&self) -> Score {
        let expected = self.zero_share(&self.data);
        if expected == 0.0 {
            return if self.data.is_empty() || self.overlap.loops > FEW_LOOPS {
                0
            } else {
                DATA_WITHOUT_ZEROS
            };
        }
        // Row labels lack zeros too, so a column that could be them is no evidence.
        let may_be_labels = self.ends[0].is_words() || self.ends[0].is_distinct();
        let ends = &self.ends[usize::from(may_be_labels)..];
        let lacking = (expected - self.zero_share(ends)) * (ends.len() * self.rows()) as f64;
        (lacking as Score - ZEROS_BY_CHANCE).clamp(-ZEROS_BY_CHANCE, MOST_FOR_LACKING_ZEROS)
    }

    /// The cells of a matrix are all of one kind, and the data of edges are of many.
    fn unlike_columns(&self) -> Score {
        let is_unlike_counts = |column: &&Column| {
            let has_negatives = column.numbers.iter().flatten().any(|&value| value < 0.0);
            let counts_rows =
                column.is_rising() && column.is_distinct() && self.rows() >= COUNTING_ROWS;
            column.has_fractions()
                || has_negatives
                || counts_rows
                || column.largest() >= BEYOND_COUNTS
        };
        if self.ends.iter().any(Column::is_words) {
            return 0;
        }
        let unlike = self.data.iter().filter(is_unlike_counts).count() as Score;
        let is_code = |column: &Column| column.numbers.iter().flatten().all(|&id| id >= LEAST_CODE);
        let by_codes = if self.ends.iter().all(is_code) { CODES } else { 0 };
        let has_many_names = self.rows() >= ROWS_FOR_SHARING
            && self.overlap.is_telling()
            && self.overlap.shared >= MANY_SHARED
            && self.overlap.loops < HARDLY_ANY_LOOPS;
        let by_names = if has_many_names { MANY_SHARED_NUMBERS } else { 0 };
        (UNLIKE_COLUMN * unlike).min(ALL_UNLIKE_COLUMNS) + by_codes + by_names
    }
}

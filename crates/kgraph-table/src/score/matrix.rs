//! The ways to take a table as a matrix, and the evidence for each.

use foldhash::HashSet;

use super::{CLEAR_LEAD, Sample, Score};
use crate::choice::PLAINLY_SQUARE;
use crate::headings::is_end_name;
use crate::spelling::{counts_up, likeness};
use crate::{Cell, Hints, Matrix};

// What speaks for a matrix of either kind.

/// Words down the side, under an empty corner.
const WORDS_UNDER_CORNER: Score = 20;
const WORDS_ALONG_BOTH: Score = 8;
const WORDS_ALONG_SIDE: Score = 3;
const WORDS_ALONG_TOP: Score = 1;
/// An edge list seldom has more columns than this. Each further one scores, up to a limit.
const USUAL_EDGE_COLUMNS: usize = 4;
const FURTHER_COLUMN: Score = 2;
const ALL_FURTHER_COLUMNS: Score = 60;
/// Each of the columns that an edge list would have holds a zero.
const ZEROS_THROUGHOUT: Score = 4;
const BINARY_CELLS: Score = 4;

// What speaks against one.

const REPEATED_ROW_LABELS: Score = -6;
const WORD_AMONG_CELLS: Score = -3;
const COLUMNS_OF_WORDS: Score = -6;

// What speaks for one kind.

/// A square that is too wide for an edge list, and a smaller one.
const LARGE_SQUARE: Score = 6;
const SMALL_SQUARE: Score = 1;
/// The rows are labelled with the names of the columns.
const LABELS_AGREE: Score = 20;
/// A two-mode table in which most columns meet every row, and one with the shape of an edge list.
const MOSTLY_FULL: Score = -12;
const NARROW_AND_BARE: Score = -3;

/// A corner of this side hardly mirrors itself by chance.
const TELLING_SIDE: usize = 8;
/// This many words that label both a row and a column make even a damaged table a matrix.
const CROSSED_LABELS: usize = 3;
/// In fewer rows, a column is often free of zeros by chance.
const ROWS_TO_BE_FULL: usize = 4;

impl Sample<'_> {
    /// Every matrix that the cells and the hints allow, with its evidence.
    pub(crate) fn candidates(&self, hints: &Hints) -> Vec<(Matrix, Score)> {
        let allows = |hint: Option<bool>, fact| hint.is_none_or(|hint| hint == fact);
        let inside = self.inside();
        let mut placements = Vec::new();
        let bare = self.with_labels(false, false);
        let is_mirrored = hints.header.is_none()
            && hints.row_labels.is_none()
            && self.is_square(&bare)
            && self.holds_cells(&bare)
            && self.corner(&bare).is_square_like();
        for (top, left) in [(false, false), (true, false), (false, true), (true, true)] {
            // Where the first row is the first column, both are labels or neither is.
            let is_lopsided = is_mirrored && top != left;
            if allows(hints.header, top) && allows(hints.row_labels, left) && !is_lopsided {
                let matrix = self.with_labels(top, left);
                placements.extend(self.label_score(&matrix, &inside).map(|score| (matrix, score)));
            }
        }
        // Labels compete with each other. That a table has some does not make it a matrix.
        let best = placements.iter().map(|&(_, score)| score).max().unwrap_or(0);
        let mut candidates = Vec::new();
        for (matrix, label_score) in placements {
            let common = label_score - best + self.cell_score(&matrix);
            for (two_mode, score) in self.kinds(&matrix, hints.two_mode) {
                candidates.push((Matrix { two_mode, ..matrix.clone() }, common + score));
            }
        }
        candidates
    }

    /// The labels with which a damaged matrix gets the most useful complaint.
    pub(crate) fn last_resort(&self, hints: &Hints) -> Matrix {
        let has_corner = self.rows[0].cell(0).is_empty();
        let top = has_corner || self.rows[0].cells.iter().skip(1).any(Cell::is_word);
        let left = has_corner || self.rows[1..].iter().any(|row| row.cell(0).is_word());
        let matrix =
            self.with_labels(hints.header.unwrap_or(top), hints.row_labels.unwrap_or(left));
        Matrix { two_mode: hints.two_mode == Some(true), ..matrix }
    }

    /// Whether several words label both a column and a row of numbers.
    pub(crate) fn has_crossed_labels(&self) -> bool {
        let tops: HashSet<String> = self.rows[0].texts().map(likeness).collect();
        let rows = self.rows[1..].iter().filter(|row| !row.cell(1).is_word());
        let ends = rows.flat_map(|row| [row.cell(0), row.cell(row.width() - 1)]);
        let sides: HashSet<String> =
            ends.filter(|end| end.is_word()).map(|end| likeness(end.as_str())).collect();
        sides.intersection(&tops).count() >= CROSSED_LABELS
    }

    /// The evidence that the table is a matrix of either kind.
    fn cell_score(&self, matrix: &Matrix) -> Score {
        let body = self.body(matrix);
        let has_word_labels = |line: Vec<&Cell>| line.iter().any(|label| label.is_word());
        let top = matrix.header && has_word_labels(self.tops(matrix));
        let left = matrix.row_labels && has_word_labels(self.sides(matrix));
        let has_corner = matrix.header && matrix.row_labels && self.has_empty_corner();
        let mut score = match (top, left) {
            // An edge list from pandas or R has that corner too, but above numbers.
            (_, true) if has_corner => WORDS_UNDER_CORNER,
            (true, true) => WORDS_ALONG_BOTH,
            (false, true) => WORDS_ALONG_SIDE,
            (true, false) => WORDS_ALONG_TOP,
            (false, false) => 0,
        };
        let further = matrix.columns.len().saturating_sub(USUAL_EDGE_COLUMNS) as Score;
        score += FURTHER_COLUMN.saturating_mul(further).min(ALL_FURTHER_COLUMNS);
        let has_zero = |&column: &usize| body.iter().any(|row| row.cell(column).is_zero());
        if matrix.columns.iter().take(USUAL_EDGE_COLUMNS).all(has_zero) {
            score += ZEROS_THROUGHOUT;
        }
        if self.cells(matrix).all(Cell::is_binary) {
            score += BINARY_CELLS;
        }
        if matrix.row_labels && self.sides(matrix).iter().collect::<HashSet<_>>().len() < body.len()
        {
            score += REPEATED_ROW_LABELS;
        }
        if self.cells(matrix).any(Cell::is_word) {
            score += WORD_AMONG_CELLS;
        }
        if matrix.columns.len() + usize::from(matrix.row_labels) < self.width {
            score += COLUMNS_OF_WORDS;
        }
        score
    }

    /// The evidence for one mode and for two, leaving out what is not worth asking about.
    fn kinds(&self, matrix: &Matrix, hint: Option<bool>) -> Vec<(bool, Score)> {
        let corner = self.corner(matrix);
        let is_labelled = matrix.header && matrix.row_labels;
        let as_two_mode = if self.is_mostly_full(matrix) { MOSTLY_FULL } else { 0 };
        if hint == Some(true) {
            return vec![(true, as_two_mode)];
        }
        if !self.is_square(matrix) {
            let is_telling = corner.side >= TELLING_SIDE
                || self.body(matrix).len().abs_diff(matrix.columns.len()) <= 1;
            let is_cut_short =
                (!is_labelled || self.is_numbered(matrix)) && is_telling && corner.is_square_like();
            // A row of empty cells looks like a blank line, and is not counted.
            let lacks_rows =
                !matrix.row_labels && self.body(matrix)[1..].iter().any(|row| row.after_blank);
            let is_cut_short = is_cut_short || lacks_rows && self.cells(matrix).any(Cell::is_empty);
            let lacks_some = is_labelled && !self.is_numbered(matrix) && self.labels_meet(matrix);
            let is_bare = !self.rows[0].cells.iter().any(Cell::is_word);
            let by_shape = if is_bare && matrix.is_narrow() { NARROW_AND_BARE } else { 0 };
            // The reader says what a square matrix lacks, and how to read it as two-mode.
            return vec![(!is_cut_short && !lacks_some, as_two_mode + by_shape)];
        }
        let size = if matrix.columns.len() >= PLAINLY_SQUARE { LARGE_SQUARE } else { SMALL_SQUARE };
        let as_square = size + corner.score();
        if self.labels_agree(matrix) {
            let has_words = self.sides(matrix).iter().any(|side| side.is_word());
            let is_telling = has_words || self.has_empty_corner() || self.rows[0].cell(0).is_word();
            return vec![(false, as_square + if is_telling { LABELS_AGREE } else { 0 })];
        }
        if !is_labelled || self.labels_meet(matrix) {
            return vec![(false, as_square)];
        }
        // Rows and columns have different labels, yet the cells may mirror each other.
        let has_row_numbers = counts_up(&self.sides(matrix)[..self.consecutive - 1]);
        let is_doubtful = corner.is_square_like() || has_row_numbers && corner.score() > 0;
        match hint {
            _ if !is_doubtful => vec![(true, as_two_mode + size)],
            Some(_) => vec![(false, as_square)],
            None if has_row_numbers && corner.is_square_like() => vec![(false, as_square)],
            None => vec![(true, as_square), (false, as_square - CLEAR_LEAD + 1)],
        }
    }

    /// Whether most columns meet every row or none, which hardly makes a network.
    fn is_mostly_full(&self, matrix: &Matrix) -> bool {
        let body = self.body(matrix);
        let zeros = |&column: &usize| body.iter().filter(|row| row.cell(column).is_zero()).count();
        let zeros: Vec<usize> = matrix.columns.iter().map(zeros).collect();
        let full = zeros.iter().filter(|&&count| count == 0).count();
        let mixed = zeros.iter().filter(|&&count| count > 0 && count < body.len()).count();
        full == zeros.len() || body.len() >= ROWS_TO_BE_FULL && full > mixed
    }

    /// Whether rows and columns are both just numbered, as pandas does by default.
    fn is_numbered(&self, matrix: &Matrix) -> bool {
        // A corner such as `source` says that the numbers are nodes.
        !is_end_name(self.rows[0].text(0))
            && counts_up(&self.tops(matrix))
            && counts_up(&self.sides(matrix)[..self.consecutive - 1])
    }

    /// Whether some label stands both above a column and beside a row.
    fn labels_meet(&self, matrix: &Matrix) -> bool {
        let tops: HashSet<&Cell> = self.tops(matrix).into_iter().collect();
        self.sides(matrix).iter().any(|side| tops.contains(side))
    }
}

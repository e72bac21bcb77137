//! The ways to take a table as a matrix, and the evidence for each.

use foldhash::HashSet;

use super::{CLEAR_LEAD, Sample, Score};
use crate::choice::PLAINLY_SQUARE;
use crate::spelling::{counts_up, likeness};
use crate::{Cell, Hints, Matrix};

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

    /// Whether three or more words label both a column and a row of numbers.
    pub(crate) fn has_crossed_labels(&self) -> bool {
        let tops: HashSet<String> = self.rows[0].texts().map(likeness).collect();
        let rows = self.rows[1..].iter().filter(|row| !row.cell(1).is_word());
        let ends = rows.flat_map(|row| [row.cell(0), row.cell(row.width() - 1)]);
        let sides: HashSet<String> =
            ends.filter(|end| end.is_word()).map(|end| likeness(end.as_str())).collect();
        sides.intersection(&tops).count() > 2
    }

    /// The evidence that the table is a matrix of either kind.
    fn cell_score(&self, matrix: &Matrix) -> Score {
        let body = self.body(matrix);
        let has_word_labels = |line: Vec<&Cell>| line.iter().any(|label| label.is_word());
        let (top, left) = (
            matrix.header && has_word_labels(self.tops(matrix)),
            matrix.row_labels && has_word_labels(self.sides(matrix)),
        );
        let has_corner = matrix.header && matrix.row_labels && self.has_empty_corner();
        let mut score = match (top, left) {
            // An edge list from pandas or R has that corner too, but above numbers.
            (_, true) if has_corner => 20,
            (true, true) => 8,
            (false, true) => 3,
            (true, false) => 1,
            (false, false) => 0,
        };
        score += (2 * (matrix.columns.len() as Score - 4)).clamp(0, 60);
        let has_zero = |&column: &usize| body.iter().any(|row| row.cell(column).is_zero());
        if matrix.columns.iter().take(4).all(has_zero) {
            score += 4;
        }
        if self.cells(matrix).all(Cell::is_binary) {
            score += 4;
        }
        if matrix.row_labels && self.sides(matrix).iter().collect::<HashSet<_>>().len() < body.len()
        {
            score -= 6;
        }
        if self.cells(matrix).any(Cell::is_word) {
            score -= 3;
        }
        if matrix.columns.len() + usize::from(matrix.row_labels) < self.width {
            score -= 6;
        }
        score
    }

    /// The evidence for one mode and for two, leaving out what is not worth asking about.
    fn kinds(&self, matrix: &Matrix, hint: Option<bool>) -> Vec<(bool, Score)> {
        let corner = self.corner(matrix);
        let is_labelled = matrix.header && matrix.row_labels;
        let as_two_mode = if self.is_mostly_full(matrix) { -12 } else { 0 };
        if hint == Some(true) {
            return vec![(true, as_two_mode)];
        }
        if !self.is_square(matrix) {
            // A small corner can mirror itself by chance.
            let is_telling =
                corner.side >= 8 || self.body(matrix).len().abs_diff(matrix.columns.len()) <= 1;
            let is_cut_short =
                (!is_labelled || self.is_numbered(matrix)) && is_telling && corner.is_square_like();
            // A row of empty cells looks like a blank line, and is not counted.
            let lacks_rows =
                !matrix.row_labels && self.body(matrix)[1..].iter().any(|row| row.after_blank);
            let is_cut_short = is_cut_short || lacks_rows && self.cells(matrix).any(Cell::is_empty);
            let lacks_some = is_labelled && !self.is_numbered(matrix) && self.labels_meet(matrix);
            let is_bare = !self.rows[0].cells.iter().any(Cell::is_word);
            let is_narrow = is_bare && matrix.is_narrow();
            // The reader says what a square matrix lacks, and how to read it as two-mode.
            return vec![(!is_cut_short && !lacks_some, as_two_mode - 3 * Score::from(is_narrow))];
        }
        let size = if matrix.columns.len() >= PLAINLY_SQUARE { 6 } else { 1 };
        let as_square = size + corner.score();
        if self.labels_agree(matrix) {
            let has_words = self.sides(matrix).iter().any(|side| side.is_word());
            let is_telling = has_words || self.has_empty_corner();
            return vec![(false, as_square + if is_telling { 20 } else { 0 })];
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
        full == zeros.len() || body.len() > 3 && full > mixed
    }

    /// Whether rows and columns are both just numbered, as pandas does by default.
    fn is_numbered(&self, matrix: &Matrix) -> bool {
        counts_up(&self.tops(matrix)) && counts_up(&self.sides(matrix)[..self.consecutive - 1])
    }

    /// Whether some label stands both above a column and beside a row.
    fn labels_meet(&self, matrix: &Matrix) -> bool {
        let tops: HashSet<&Cell> = self.tops(matrix).into_iter().collect();
        self.sides(matrix).iter().any(|side| tops.contains(side))
    }
}

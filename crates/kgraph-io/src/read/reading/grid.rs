//! The readings of a table as a matrix of cells, and the evidence for each.

use foldhash::HashSet;

use super::corner::Corner;
use super::labels::{counts_up, in_step};
use super::{CLEAR_LEAD, Points};
use crate::ReadOptions;
use crate::tabular::{Row, cell, likeness};

/// From this many columns on, a square of numbers is no edge list with extra columns.
const PLAINLY_SQUARE: usize = 5;

/// Where the labels and the cells of a matrix are.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    /// Whether the first row holds labels.
    pub(crate) top: bool,
    /// Whether the first column holds labels.
    pub(crate) left: bool,
    /// The positions of the columns of cells. Any others but the first hold words about the rows.
    pub(crate) columns: Vec<usize>,
    /// The number of fields in a full row.
    pub(crate) width: usize,
    /// Whether rows and columns are different nodes.
    pub(crate) two_mode: bool,
}

impl Grid {
    /// Whether an edge list could have the same shape.
    pub(crate) fn is_narrow(&self) -> bool {
        self.columns.len() < PLAINLY_SQUARE && !(self.top && self.left)
    }
}

/// A table, as far as it was surveyed.
pub(super) struct Sheet<'r> {
    pub(super) rows: &'r [Row<'r>],
    /// How many of the rows follow each other from the top.
    pub(super) unbroken: usize,
    /// The number of rows, which is exact unless the table is too tall to be square.
    pub(super) height: usize,
    pub(super) width: usize,
}

impl<'r> Sheet<'r> {
    /// Every reading as a matrix that the cells and the options allow, with its evidence.
    pub(super) fn grids(&self, options: &ReadOptions) -> Vec<(Grid, Points)> {
        let allows = |wish: Option<bool>, fact| wish.is_none_or(|wish| wish == fact);
        let inside = self.inside();
        let mut framings = Vec::new();
        let bare = self.framed(false, false);
        let is_mirrored = options.header.is_none()
            && options.row_labels.is_none()
            && self.is_square(&bare)
            && self.holds_cells(&bare)
            && self.corner(&bare).is_square_like();
        for (top, left) in [(false, false), (true, false), (false, true), (true, true)] {
            // Where the first row is the first column, both are labels or neither is.
            let is_lopsided = is_mirrored && top != left;
            if allows(options.header, top) && allows(options.row_labels, left) && !is_lopsided {
                let grid = self.framed(top, left);
                framings.extend(self.label_points(&grid, &inside).map(|points| (grid, points)));
            }
        }
        // Labels compete with each other. That a table has some does not make it a matrix.
        let best = framings.iter().map(|&(_, points)| points).max().unwrap_or(0);
        let mut grids = Vec::new();
        for (grid, label_points) in framings {
            let common = label_points - best + self.cell_points(&grid);
            for (two_mode, points) in self.kinds(&grid, options.two_mode) {
                grids.push((Grid { two_mode, ..grid.clone() }, common + points));
            }
        }
        grids
    }

    /// The reading under which a damaged matrix gets the most useful complaint.
    pub(super) fn last_resort(&self, options: &ReadOptions) -> Grid {
        let has_corner = self.rows[0].cell(0).is_empty();
        let top = has_corner || self.rows[0].cells().skip(1).any(cell::is_word);
        let left = has_corner || self.rows[1..].iter().any(|row| cell::is_word(row.cell(0)));
        let grid = self.framed(options.header.unwrap_or(top), options.row_labels.unwrap_or(left));
        Grid { two_mode: options.two_mode == Some(true), ..grid }
    }

    /// Whether three or more words label both a column and a row of numbers.
    pub(super) fn has_crossed_labels(&self) -> bool {
        let tops: HashSet<String> = self.rows[0].cells().map(likeness).collect();
        let rows = self.rows[1..].iter().filter(|row| !cell::is_word(row.cell(1)));
        let ends = rows.flat_map(|row| [row.cell(0), row.cell(row.width() - 1)]);
        let sides: HashSet<String> = ends.filter(|end| cell::is_word(end)).map(likeness).collect();
        sides.intersection(&tops).count() > 2
    }

    fn framed(&self, top: bool, left: bool) -> Grid {
        let body = &self.rows[usize::from(top)..];
        let is_about_rows = |&column: &usize| {
            let words = body.iter().filter(|row| cell::is_word(row.cell(column))).count();
            top && column > 0 && 2 * words > body.len()
        };
        let columns = (usize::from(left)..self.width).filter(|at| !is_about_rows(at)).collect();
        Grid { top, left, columns, width: self.width, two_mode: false }
    }

    pub(super) fn body(&self, grid: &Grid) -> &'r [Row<'r>] {
        &self.rows[usize::from(grid.top)..]
    }

    fn corner(&self, grid: &Grid) -> Corner {
        Corner::of(&self.rows[usize::from(grid.top)..self.unbroken], &grid.columns)
    }

    pub(super) fn cells(&self, grid: &Grid) -> impl Iterator<Item = &'r str> {
        self.body(grid).iter().flat_map(|row| grid.columns.iter().map(|&column| row.cell(column)))
    }

    pub(super) fn tops(&self, grid: &Grid) -> Vec<&'r str> {
        let lacking = usize::from(grid.left && self.has_short_header());
        grid.columns.iter().map(|&column| self.rows[0].cell(column - lacking)).collect()
    }

    pub(super) fn sides(&self, grid: &Grid) -> Vec<&'r str> {
        self.body(grid).iter().map(|row| row.cell(0)).collect()
    }

    /// R leaves out the corner, and so does any table that spaces separate.
    fn has_short_header(&self) -> bool {
        self.rows[0].width() + 1 == self.width && !self.rows[0].cell(0).is_empty()
    }

    pub(super) fn has_empty_corner(&self) -> bool {
        self.rows[0].cell(0).is_empty() || self.rows[0].span + 1 == self.width
    }

    fn is_square(&self, grid: &Grid) -> bool {
        self.height == grid.columns.len() + usize::from(grid.top)
    }

    /// Whether the rows are labelled with the names of the columns.
    pub(super) fn labels_agree(&self, grid: &Grid) -> bool {
        if !grid.top || !grid.left || !self.is_square(grid) {
            return false;
        }
        let (tops, sides) = (self.tops(grid), self.sides(grid));
        let known: HashSet<&str> = tops.iter().copied().collect();
        let compared = self.unbroken - 1;
        sides.iter().all(|side| known.contains(side))
            || in_step(&tops[..compared], &sides[..compared])
    }

    /// The evidence that the table is a matrix of either kind.
    fn cell_points(&self, grid: &Grid) -> Points {
        let body = self.body(grid);
        let has_word_labels = |line: Vec<&str>| line.iter().any(|label| cell::is_word(label));
        let (top, left) = (
            grid.top && has_word_labels(self.tops(grid)),
            grid.left && has_word_labels(self.sides(grid)),
        );
        let has_corner = grid.top && grid.left && self.has_empty_corner();
        let mut points = match (top, left) {
            // An edge list from pandas or R has that corner too, but above numbers.
            (_, true) if has_corner => 20,
            (true, true) => 8,
            (false, true) => 3,
            (true, false) => 1,
            (false, false) => 0,
        };
        points += (2 * (grid.columns.len() as Points - 4)).clamp(0, 60);
        let has_zero = |&column: &usize| body.iter().any(|row| cell::is_zero(row.cell(column)));
        if grid.columns.iter().take(4).all(has_zero) {
            points += 4;
        }
        if self.cells(grid).all(cell::is_binary) {
            points += 4;
        }
        if grid.left && self.sides(grid).iter().collect::<HashSet<_>>().len() < body.len() {
            points -= 6;
        }
        if self.cells(grid).any(cell::is_word) {
            points -= 3;
        }
        if grid.columns.len() + usize::from(grid.left) < self.width {
            points -= 6;
        }
        points
    }

    /// The evidence for one mode and for two, leaving out what is not worth asking about.
    fn kinds(&self, grid: &Grid, wish: Option<bool>) -> Vec<(bool, Points)> {
        let corner = self.corner(grid);
        let is_labelled = grid.top && grid.left;
        let as_two_mode = if self.is_mostly_full(grid) { -12 } else { 0 };
        if wish == Some(true) {
            return vec![(true, as_two_mode)];
        }
        if !self.is_square(grid) {
            // A small corner can mirror itself by chance.
            let is_telling =
                corner.side >= 8 || self.body(grid).len().abs_diff(grid.columns.len()) <= 1;
            let is_cut_short =
                (!is_labelled || self.is_numbered(grid)) && is_telling && corner.is_square_like();
            // A row of empty cells looks like a blank line, and is not counted.
            let lacks_rows = !grid.left && self.body(grid)[1..].iter().any(|row| row.after_blank);
            let is_cut_short = is_cut_short || lacks_rows && self.cells(grid).any(str::is_empty);
            let lacks_some = is_labelled && !self.is_numbered(grid) && self.labels_meet(grid);
            let is_bare = !self.rows[0].cells().any(cell::is_word);
            let is_narrow = is_bare && grid.is_narrow();
            // The reader says what a square matrix lacks, and how to read it as two-mode.
            return vec![(!is_cut_short && !lacks_some, as_two_mode - 3 * Points::from(is_narrow))];
        }
        let size = if grid.columns.len() >= PLAINLY_SQUARE { 6 } else { 1 };
        let as_square = size + corner.points();
        if self.labels_agree(grid) {
            let has_words = self.sides(grid).iter().any(|side| cell::is_word(side));
            let is_telling = has_words || self.has_empty_corner();
            return vec![(false, as_square + if is_telling { 20 } else { 0 })];
        }
        if !is_labelled || self.labels_meet(grid) {
            return vec![(false, as_square)];
        }
        // Rows and columns have different labels, yet the cells may mirror each other.
        let has_row_numbers = counts_up(&self.sides(grid)[..self.unbroken - 1]);
        let is_doubtful = corner.is_square_like() || has_row_numbers && corner.points() > 0;
        match wish {
            _ if !is_doubtful => vec![(true, as_two_mode + size)],
            Some(_) => vec![(false, as_square)],
            None if has_row_numbers && corner.is_square_like() => vec![(false, as_square)],
            None => vec![(true, as_square), (false, as_square - CLEAR_LEAD + 1)],
        }
    }

    /// Whether most columns meet every row or none, which hardly makes a network.
    fn is_mostly_full(&self, grid: &Grid) -> bool {
        let body = self.body(grid);
        let zeros =
            |&column: &usize| body.iter().filter(|row| cell::is_zero(row.cell(column))).count();
        let zeros: Vec<usize> = grid.columns.iter().map(zeros).collect();
        let full = zeros.iter().filter(|&&count| count == 0).count();
        let mixed = zeros.iter().filter(|&&count| count > 0 && count < body.len()).count();
        full == zeros.len() || body.len() > 3 && full > mixed
    }

    /// Whether rows and columns are both just numbered, as pandas does by default.
    fn is_numbered(&self, grid: &Grid) -> bool {
        counts_up(&self.tops(grid)) && counts_up(&self.sides(grid)[..self.unbroken - 1])
    }

    /// Whether some label stands both above a column and beside a row.
    fn labels_meet(&self, grid: &Grid) -> bool {
        let tops: HashSet<&str> = self.tops(grid).into_iter().collect();
        self.sides(grid).iter().any(|side| tops.contains(side))
    }
}

//! The readings of a table as a matrix of cells, and the evidence for each.

use foldhash::HashSet;

use super::labels::{self, Inside, counts_up, in_step};
use super::{CLEAR_LEAD, Points};
use crate::ReadOptions;
use crate::read::table::header::is_key_name;
use crate::read::table::{Row, cell, letters, likeness};

/// From this many columns on, a square of numbers is no edge list with extra columns.
const PLAINLY_SQUARE: usize = 5;
/// The side of the corner in which symmetry is looked for.
const CORNER: usize = 64;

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
        for (top, left) in [(false, false), (true, false), (false, true), (true, true)] {
            if allows(options.header, top) && allows(options.row_labels, left) {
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
            top && left && 2 * words > body.len()
        };
        let columns = (usize::from(left)..self.width).filter(|at| !is_about_rows(at)).collect();
        Grid { top, left, columns, width: self.width, two_mode: false }
    }

    fn body(&self, grid: &Grid) -> &'r [Row<'r>] {
        &self.rows[usize::from(grid.top)..]
    }

    fn cells(&self, grid: &Grid) -> impl Iterator<Item = &'r str> {
        self.body(grid).iter().flat_map(|row| grid.columns.iter().map(|&column| row.cell(column)))
    }

    fn tops(&self, grid: &Grid) -> Vec<&'r str> {
        let lacking = usize::from(grid.left && self.has_short_header());
        grid.columns.iter().map(|&column| self.rows[0].cell(column - lacking)).collect()
    }

    fn sides(&self, grid: &Grid) -> Vec<&'r str> {
        self.body(grid).iter().map(|row| row.cell(0)).collect()
    }

    /// R leaves out the corner, and so does any table that spaces separate.
    fn has_short_header(&self) -> bool {
        self.rows[0].width() + 1 == self.width && !self.rows[0].cell(0).is_empty()
    }

    fn has_empty_corner(&self) -> bool {
        self.rows[0].cell(0).is_empty() || self.rows[0].span + 1 == self.width
    }

    fn is_square(&self, grid: &Grid) -> bool {
        self.height == grid.columns.len() + usize::from(grid.top)
    }

    fn inside(&self) -> Inside {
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
    fn label_points(&self, grid: &Grid, inside: &Inside) -> Option<Points> {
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
        Some(match (grid.top, grid.left) {
            (true, true) if self.has_empty_corner() => top.max(0) + left.max(0) + 20,
            (true, true) if cell::is_word(corner) && is_key_name(corner) => top + left + 12,
            (true, true) if cell::is_word(corner) => {
                // A corner that looks like the labels beside it or below it is one of them.
                let labels = if left == labels::WORDS { self.sides(grid) } else { self.tops(grid) };
                let stands_out = labels.iter().all(|label| letters(label) != letters(corner));
                top + left + if stands_out { 4 } else { 0 }
            }
            // The first row of a symmetric matrix is its first column, so that counts once.
            (true, true) => top.min(left) - 2,
            // One word is a corner, and the numbers beside it are labels of their own.
            (true, false) if !self.rows[0].cells().skip(1).any(cell::is_word) => top.min(6),
            (false, true) if !self.sides(grid)[1..].iter().any(|side| cell::is_word(side)) => {
                if cell::is_word(corner) {
                    left.min(0)
                } else {
                    left
                }
            }
            _ => top + left,
        })
    }

    /// Whether the rows are full and the cells are numbers, but for slips that deserve a complaint.
    fn holds_cells(&self, grid: &Grid) -> bool {
        let (body, columns) = (self.body(grid), grid.columns.len());
        let wordy_columns = self.width - usize::from(grid.left) - columns;
        let words_in = |cells: &mut dyn Iterator<Item = &str>| {
            cells.filter(|text| cell::is_word(text)).count()
        };
        let has_unframed_labels = 2 * words_in(&mut body[0].cells())
            > self.width + wordy_columns + 1
            || !grid.left && 2 * words_in(&mut body.iter().map(|row| row.cell(0))) > body.len()
            || !(grid.top && grid.left) && words_in(&mut self.cells(grid).take(1)) == 1;
        if has_unframed_labels || 4 * wordy_columns > columns {
            return false;
        }
        let strays = words_in(&mut self.cells(grid));
        if self.labels_agree(grid) {
            return strays < columns;
        }
        let is_full = body.iter().all(|row| row.span >= self.width);
        let allowed = if columns >= PLAINLY_SQUARE { body.len() * columns / 20 } else { 0 };
        strays <= allowed && (is_full || self.cells(grid).all(cell::is_binary))
    }

    /// Whether the rows are labelled with the names of the columns.
    fn labels_agree(&self, grid: &Grid) -> bool {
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
            (true, false) | (false, true) => 3,
            (false, false) => 0,
        };
        points += (2 * (grid.columns.len() as Points - 4)).clamp(0, 12);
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
        if grid.columns.len() + usize::from(grid.left) < self.width {
            points -= 6;
        }
        points
    }

    /// The evidence for one mode and for two, leaving out what is not worth asking about.
    fn kinds(&self, grid: &Grid, wish: Option<bool>) -> Vec<(bool, Points)> {
        let corner = Corner::of(self, grid);
        let is_labelled = grid.top && grid.left;
        // A table in which every row meets every column is hardly a network.
        let is_complete = !self.cells(grid).any(cell::is_zero);
        let as_two_mode = if is_complete { -12 } else { 0 };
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

/// The top left square of the cells, which in an adjacency matrix has a pattern.
struct Corner {
    side: usize,
    /// Whether the cells mirror each other, and some off the diagonal are edges.
    is_symmetric: bool,
    /// Whether the diagonal is empty.
    is_hollow: bool,
    /// The number of cells off the diagonal that are edges.
    filled: usize,
}

impl Corner {
    fn of(sheet: &Sheet, grid: &Grid) -> Self {
        let body = sheet.body(grid);
        let side = (sheet.unbroken - usize::from(grid.top)).min(grid.columns.len()).min(CORNER);
        let value = |row: usize, column: usize| {
            let found = cell::value(body[row].cell(grid.columns[column]));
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

    fn points(&self) -> Points {
        let pairs = (self.side * (self.side - 1) / 2) as Points;
        let symmetry = if self.is_symmetric { (3 * pairs).min(9) } else { 0 };
        symmetry + if self.is_hollow { self.side.min(6) as Points } else { 0 }
    }

    /// Whether the pattern would hardly arise among cells that are filled at random.
    fn is_square_like(&self) -> bool {
        let density = self.filled as f64 / (self.side * (self.side - 1)).max(1) as f64;
        let hollow_by_chance = (1.0 - density).powi(self.side as i32);
        let is_mirrored =
            self.is_symmetric && self.filled >= 4 && (self.is_hollow || self.side > 4);
        is_mirrored || self.is_hollow && self.side > 4 && hollow_by_chance < 1e-3
    }
}

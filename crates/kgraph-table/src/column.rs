//! What a column of the sampled rows looks like.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use crate::{Cell, Row};

/// Between the two columns of an edge list, fewer than this share of the rows are loops.
pub(crate) const FEW_LOOPS: f64 = 0.1;
/// The two columns of a one-mode network have at least this share of their names in common.
const TELLING_SHARE: f64 = 0.25;
/// Among words, a few fractions may be names. From one cell in this many on they are values.
const WORDS_PER_FRACTION: usize = 4;
/// The seconds and the milliseconds since 1970 of the years 2001 to 2039.
const EPOCH_TIMES: [Range<f64>; 2] = [1e9..2.2e9, 1e12..2.2e12];

/// One column of the sampled rows.
pub(crate) struct Column<'r> {
    pub(crate) cells: Vec<&'r Cell<'r>>,
    /// The distinct cells that are not missing.
    pub(crate) names: HashSet<&'r Cell<'r>>,
    /// The values of the cells that are not missing, if most of them are numbers.
    pub(crate) numbers: Option<Vec<f64>>,
}

impl<'r> Column<'r> {
    pub(crate) fn of(rows: &'r [Row], position: usize) -> Self {
        let cells: Vec<&Cell> = rows.iter().map(|row| row.cell(position)).collect();
        let present = || cells.iter().copied().filter(|cell| !cell.is_missing());
        let mut numbers: Vec<f64> = present().filter_map(Cell::weight).collect();
        let is_numeric = 2 * numbers.len() > present().count() || present().count() == 0;
        numbers.retain(|value| value.is_finite());
        Self { names: present().collect(), numbers: is_numeric.then_some(numbers), cells }
    }

    pub(crate) fn is_words(&self) -> bool {
        self.numbers.is_none()
    }

    pub(crate) fn is_distinct(&self) -> bool {
        self.names.len() == self.cells.len()
    }

    pub(crate) fn is_mostly_missing(&self) -> bool {
        2 * self.cells.iter().filter(|cell| cell.is_missing()).count() > self.cells.len()
    }

    pub(crate) fn zeros(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_zero()).count()
    }

    pub(crate) fn is_binary(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_binary())
    }

    pub(crate) fn has_fractions(&self) -> bool {
        self.numbers.iter().flatten().any(|value| value.fract() != 0.0)
    }

    /// Whether any fraction lies below 1, which codes such as `250.01` and `0704.0001` never do.
    pub(crate) fn has_small_fractions(&self) -> bool {
        let is_small = |value: f64| value.fract() != 0.0 && value < 1.0;
        let small = self
            .cells
            .iter()
            .filter(|cell| cell.weight().is_some_and(|value| value.is_finite() && is_small(value)))
            .count();
        small > 0 && (!self.is_words() || WORDS_PER_FRACTION * small >= self.cells.len())
    }

    pub(crate) fn largest(&self) -> f64 {
        self.numbers.iter().flatten().copied().fold(0.0, f64::max)
    }

    pub(crate) fn is_rising(&self) -> bool {
        self.names.len() > 2 && self.numbers.as_ref().is_some_and(|numbers| numbers.is_sorted())
    }

    pub(crate) fn is_epoch_times(&self) -> bool {
        let is_time = |value: &f64| EPOCH_TIMES.iter().any(|range| range.contains(value));
        self.numbers.as_ref().is_some_and(|all| !all.is_empty() && all.iter().all(is_time))
    }

    pub(crate) fn is_clock_times(&self) -> bool {
        !self.names.is_empty() && self.names.iter().all(|cell| cell.is_clock_time())
    }

    /// Whether each of its names always has the same cell of `other` beside it, as a species has
    /// its family.
    pub(crate) fn determines(&self, other: &Column) -> bool {
        let mut seen = HashMap::default();
        let mut rows = self.cells.iter().zip(&other.cells).filter(|(own, _)| !own.is_missing());
        rows.all(|(own, beside)| *seen.entry(own).or_insert(beside) == beside)
    }
}

/// How far two columns hold the same names, as the ends of a one-mode network do.
#[derive(Clone, Copy)]
pub(crate) struct Overlap {
    /// The number of names in both.
    pub(crate) shared: usize,
    /// Their share of the names in either.
    pub(crate) share: f64,
    /// The share of rows that have one name twice.
    pub(crate) loops: f64,
}

impl Overlap {
    pub(crate) fn of(first: &Column, second: &Column) -> Self {
        let shared = first.names.intersection(&second.names).count();
        let all = first.names.len() + second.names.len() - shared;
        let loops = first.cells.iter().zip(&second.cells).filter(|(one, other)| one == other);
        Self {
            shared,
            share: shared as f64 / all.max(1) as f64,
            loops: loops.count() as f64 / first.cells.len().max(1) as f64,
        }
    }

    /// Whether the columns look like the two ends of a one-mode network.
    pub(crate) fn is_telling(self) -> bool {
        self.share >= TELLING_SHARE && self.loops < FEW_LOOPS
    }
}

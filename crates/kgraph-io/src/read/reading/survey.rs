//! The rows from which evidence is drawn, and what each column of them looks like.

use foldhash::HashSet;

use crate::tabular::{Row, Rows, Table, cell, is_missing, is_totals};

/// A table is surveyed whole up to this size. Of a longer one, this much is read in even steps.
const SURVEYED_BYTES: usize = 256 << 10;
const BLOCKS: usize = 64;

/// The table's first rows, and then rows from all over it, in order.
///
/// The top of a sorted file says little about the rest: its first column has hardly begun to rise.
pub(super) fn rows<'a>(table: &Table<'a>) -> Vec<Row<'a>> {
    let mut surveyed = table.sample.clone();
    let Some(last) = table.sample.last() else { return surveyed };
    let (start, text) = (last.offset + last.line.len(), table.text);
    let blocks = (SURVEYED_BYTES / (last.line.len() + 1)).clamp(1, BLOCKS);
    let step = (text.len() - start).div_ceil(blocks);
    let (mut reader, mut row) = (Rows::new(text, start, table.delimiter), Row::default());
    for block in 0..blocks {
        let block_start = (start + block * step).min(text.len());
        if reader.position < block_start {
            let line_end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[block_start..]);
            reader.position = line_end.map_or(text.len(), |length| block_start + length);
        }
        // A block may begin inside quotes. Real errors are left for the reader to report.
        while reader.position <= block_start + SURVEYED_BYTES / blocks
            && reader.read_data(&mut row).unwrap_or(false)
        {
            surveyed.push(row.clone());
        }
    }
    if surveyed.len() > 2 {
        surveyed.pop_if(|row| is_totals(row));
    }
    surveyed
}

/// The number of rows, counted no further than `most`.
pub(super) fn height(table: &Table, most: usize) -> usize {
    let (mut rows, mut row, mut height) = (table.rows(), Row::default(), 0);
    while height < most && rows.read_data(&mut row).unwrap_or(false) {
        height += 1;
    }
    height
}

/// One column of the surveyed rows.
pub(super) struct Column<'r> {
    pub(super) cells: Vec<&'r str>,
    /// The distinct cells that are not missing.
    pub(super) names: HashSet<&'r str>,
    /// The values of the cells that are not missing, if most of them are numbers.
    pub(super) numbers: Option<Vec<f64>>,
}

impl<'r> Column<'r> {
    pub(super) fn of(rows: &'r [Row], position: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.cell(position)).collect();
        let present = || cells.iter().copied().filter(|cell| !is_missing(cell));
        let mut numbers: Vec<f64> = present().filter_map(cell::value).collect();
        let is_numeric = 2 * numbers.len() > present().count() || present().count() == 0;
        numbers.retain(|value| value.is_finite());
        Self { names: present().collect(), numbers: is_numeric.then_some(numbers), cells }
    }

    pub(super) fn is_words(&self) -> bool {
        self.numbers.is_none()
    }

    pub(super) fn is_distinct(&self) -> bool {
        self.names.len() == self.cells.len()
    }

    pub(super) fn is_mostly_missing(&self) -> bool {
        2 * self.cells.iter().filter(|cell| is_missing(cell)).count() > self.cells.len()
    }

    pub(super) fn zeros(&self) -> usize {
        self.cells.iter().filter(|cell| cell::is_zero(cell)).count()
    }

    pub(super) fn is_binary(&self) -> bool {
        self.cells.iter().all(|text| cell::is_binary(text))
    }

    pub(super) fn has_fractions(&self) -> bool {
        self.numbers.iter().flatten().any(|value| value.fract() != 0.0)
    }

    /// Whether any fraction lies below 1, which codes such as `250.01` and `0704.0001` never do.
    pub(super) fn has_small_fractions(&self) -> bool {
        let is_small = |value: f64| value.fract() != 0.0 && value < 1.0;
        let small = self
            .cells
            .iter()
            .filter(|text| {
                cell::value(text).is_some_and(|value| value.is_finite() && is_small(value))
            })
            .count();
        // Among words, a few may be names.
        small > 0 && (!self.is_words() || 4 * small >= self.cells.len())
    }

    pub(super) fn largest(&self) -> f64 {
        self.numbers.iter().flatten().copied().fold(0.0, f64::max)
    }

    pub(super) fn is_rising(&self) -> bool {
        self.names.len() > 2 && self.numbers.as_ref().is_some_and(|numbers| numbers.is_sorted())
    }
}

/// How far two columns hold the same names, as the ends of a one-mode network do.
#[derive(Clone, Copy)]
pub(super) struct Overlap {
    /// The number of names in both.
    pub(super) shared: usize,
    /// Their share of the names in either.
    pub(super) share: f64,
    /// The share of rows that have one name twice.
    pub(super) loops: f64,
}

impl Overlap {
    pub(super) fn of(first: &Column, second: &Column) -> Self {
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
    pub(super) fn is_telling(self) -> bool {
        self.share >= 0.25 && self.loops < 0.1
    }
}

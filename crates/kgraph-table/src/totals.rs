//! Rows and columns of totals, known by their sums whatever they are called.
//!
//! Taken for a node, they would be joined to everything.

use crate::spelling::is_totals_word;
use crate::{Cause, Cell, Hints, Matrix, Row, Source, Table, Undecided};

/// Fractions are rounded when they are written, so their sum may be off by this share.
const ROUNDING: f64 = 0.005;
/// So many sums do not all come out right by chance.
const TELLING_SUMS: usize = 4;
/// Labels, cells and their totals take at least this many rows and columns.
const LEAST_SIDE: usize = 3;

/// The totals of a matrix, which are no part of its network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Totals {
    /// The column of the rows' totals, counted from 0.
    pub column: Option<usize>,
    /// The row of the columns' totals, counted from 0 without blank rows.
    pub row: Option<usize>,
    /// The offset of a header that has no cell above the row labels.
    short_header: Option<usize>,
}

impl Totals {
    /// Takes the total out of a row. False for the row of totals, and for one that has nothing else.
    #[doc(hidden)]
    pub fn take_from(&self, row: &mut Row) -> bool {
        if let Some(column) = self.column.filter(|&column| column <= row.span) {
            let column = column - usize::from(self.short_header == Some(row.offset));
            if column < row.width() {
                row.cells.remove(column);
            }
            let span = row.span - usize::from(column < row.span);
            row.trim_end();
            row.span = span;
        }
        self.row != Some(row.offset) && row.width() > 0
    }
}

/// The sum of some cells.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    cells: usize,
    has_fractions: bool,
}

fn amount(cell: &Cell) -> f64 {
    cell.weight().filter(|value| value.is_finite()).unwrap_or(0.0)
}

impl Sum {
    fn add(&mut self, cell: &Cell) {
        self.total += amount(cell);
        self.cells += 1;
        self.has_fractions |= cell.is_fraction();
    }

    fn slack(self) -> f64 {
        if self.has_fractions { ROUNDING * self.total.abs() } else { 0.0 }
    }

    /// A few cells often add up to 0 or 1.
    fn is_telling(self) -> bool {
        self.total != 0.0 && (self.total != 1.0 || self.cells >= TELLING_SUMS)
    }

    fn is_in(self, cell: &Cell) -> bool {
        (self.total - amount(cell)).abs() <= self.slack()
    }
}

/// If each sum is in its cell, how many of them are telling.
fn evidence<'c>(sums: impl Iterator<Item = (Sum, &'c Cell<'c>)>) -> Option<usize> {
    let mut telling = 0;
    for (sum, cell) in sums {
        if !sum.is_in(cell) {
            return None;
        }
        telling += usize::from(sum.is_telling());
    }
    Some(telling)
}

/// A row or a column that may be totals.
struct Suspect {
    /// Its offset or its position.
    place: usize,
    label: String,
    is_named: bool,
    /// Whether its label is a number, and so may be a cell.
    is_bare: bool,
    /// See [`evidence`].
    sums: Option<usize>,
}

impl Suspect {
    /// `None` if neither its label nor its sums speak for that.
    fn new(place: usize, label: &Cell, sums: Option<usize>) -> Option<Self> {
        // Quotes make a name a node's, but R puts them around every label.
        let is_plain = !label.is_quoted() || sums.is_some();
        // In capitals it is a leukaemia, or a currency.
        let is_all = label.as_str() == "All"
            || (sums.is_some() && label.as_str().eq_ignore_ascii_case("all"));
        let is_named = is_plain && (is_all || is_totals_word(label.as_str()));
        let is_bare = label.is_number();
        let label = label.as_str().to_owned();
        (is_named || sums > Some(0)).then_some(Self { place, label, is_named, is_bare, sums })
    }
}

impl Table<'_> {
    /// What `choose` makes of the table once any totals are taken out.
    pub(crate) fn without_totals(
        &self,
        hints: &Hints,
        choose: impl Fn(&Table) -> Result<Option<Matrix>, Undecided>,
    ) -> Result<Option<Matrix>, Undecided> {
        if hints.totals == Some(false) {
            return choose(self);
        }
        let (column, row) = self.suspects();
        let suspects = Vec::from_iter(column.iter().chain(&row));
        if suspects.is_empty() {
            return choose(self);
        }
        let totals = Totals {
            column: column.as_ref().map(|column| column.place),
            row: row.as_ref().map(|row| row.place),
            short_header: self.has_short_header().then(|| self.top[0].offset),
        };
        let mut top = self.top.to_vec();
        top.retain_mut(|row| totals.take_from(row));
        if top.len() < 2 || top[0].offset != self.top[0].offset {
            return choose(self);
        }
        let source = WithoutTotals { source: self.source, totals };
        let chosen = choose(&Table { top: &top, source: &source, ..*self });
        if chosen == Ok(None) {
            return choose(self);
        }
        let telling: usize = suspects.iter().filter_map(|suspect| suspect.sums).sum();
        let is_sure =
            |one: &&Suspect| one.sums.is_some() && (one.is_named || telling >= TELLING_SUMS);
        if hints.totals.is_none() && !suspects.iter().all(is_sure) {
            // Only a matrix has totals, so that question comes first.
            chosen?;
            return Err(Undecided::new(Cause::Totals, totals.row.unwrap_or(self.top[0].offset)));
        }
        Ok(chosen?.map(|matrix| Matrix { totals, ..matrix }))
    }

    fn has_short_header(&self) -> bool {
        self.top[0].span + 1 == self.width()
    }

    fn suspects(&self) -> (Option<Suspect>, Option<Suspect>) {
        if self.top.len() < LEAST_SIDE || self.width() < LEAST_SIDE {
            return (None, None);
        }
        let labels_a_column = |label: &str| self.top[0].texts().skip(1).any(|top| top == label);
        let column = self.column_of_totals();
        // Adding up a row's columns may take the whole table, so a node's row is not tried.
        let row = self.row_of_totals(|label| column.is_some() || !labels_a_column(label));
        // A label that both a row and a column have is a node's, unless both add up or are so named.
        let adds_up = |one: &Option<Suspect>| one.as_ref().is_some_and(|one| one.sums.is_some());
        let both_add_up = adds_up(&column) && adds_up(&row);
        let are_both_named =
            [&column, &row].iter().all(|one| one.as_ref().is_some_and(|one| one.is_named));
        let last = self.source.last_row();
        let labels_a_row =
            |label: &str| self.top[1..].iter().chain(&last).any(|row| row.text(0) == label);
        (
            column.filter(|column| {
                both_add_up || are_both_named || !(column.is_bare || labels_a_row(&column.label))
            }),
            row.filter(|row| {
                both_add_up || are_both_named || !(row.is_bare || labels_a_column(&row.label))
            }),
        )
    }

    /// The last column of numbers, or else the first after the labels.
    fn column_of_totals(&self) -> Option<Suspect> {
        let header = &self.top[0];
        let body = &self.top[1..];
        let width = self.width();
        // Numbers in the first column may be labels or cells.
        let sums = |column: usize, first: usize| {
            evidence(body.iter().map(|row| {
                let mut sum = Sum::default();
                for other in (first..width).filter(|&other| other != column) {
                    sum.add(row.cell(other));
                }
                (sum, row.cell(column))
            }))
        };
        let has_no_words = |&column: &usize| !body.iter().any(|row| row.cell(column).is_word());
        (1..width).rfind(has_no_words).into_iter().chain([1]).find_map(|column| {
            let label = header.cell(column - usize::from(self.has_short_header()));
            Suspect::new(column, label, sums(column, 1).or_else(|| sums(column, 0)))
        })
    }

    /// The last row, or else the first below the header.
    fn row_of_totals(&self, is_possible: impl Fn(&str) -> bool) -> Option<Suspect> {
        let candidates = self.source.last_row().into_iter().chain([self.top[1].clone()]);
        candidates.filter(|row| is_possible(row.text(0))).find_map(|row| {
            let sums = self.sums_in(&row, &Vec::from_iter(1..self.width()));
            Suspect::new(row.offset, row.cell(0), sums)
        })
    }

    /// The [`evidence`] that `totals` has the sums of these columns.
    fn sums_in(&self, totals: &Row, columns: &[usize]) -> Option<usize> {
        let first = &self.top[0];
        let mut sums = vec![Sum::default(); columns.len()];
        let mut has_negatives = false;
        let mut is_possible = true;
        self.source.visit_below(first, &mut |row| {
            for (sum, &column) in
                sums.iter_mut().zip(columns).filter(|_| row.offset != totals.offset)
            {
                sum.add(row.cell(column));
                has_negatives |= amount(row.cell(column)) < 0.0;
                // A long table is given up within its first rows.
                is_possible &=
                    has_negatives || sum.total - sum.slack() <= amount(totals.cell(column));
            }
            is_possible
        });
        let check = |sums: &[Sum]| {
            evidence(sums.iter().zip(columns).map(|(&sum, &column)| (sum, totals.cell(column))))
        };
        let below_first = check(&sums);
        // The first row may be a header of numbers, or cells.
        for (sum, &column) in sums.iter_mut().zip(columns) {
            sum.add(first.cell(column));
        }
        below_first.or_else(|| check(&sums)).filter(|_| is_possible)
    }

    /// The offset of the last row of an edge list, if it is no edge and adds up the others.
    pub fn totals_under(&self, ends: [usize; 2]) -> Option<usize> {
        let last = self.source.last_row()?;
        let [source, target] = ends.map(|column| last.cell(column));
        let is_edge = !source.is_missing() && !target.is_missing() && source != target;
        let is_amount = |&column: &usize| {
            let is_data = column > ends[0].min(ends[1]) && !ends.contains(&column);
            is_data && last.cell(column).is_number()
        };
        let amounts = Vec::from_iter((0..last.width()).filter(is_amount));
        let could_be_loop = source == target && source.is_number();
        if (is_edge && !last.is_totals()) || could_be_loop || amounts.is_empty() {
            return None;
        }
        self.sums_in(&last, &amounts).filter(|&telling| telling > 0).map(|_| last.offset)
    }
}

struct WithoutTotals<'s> {
    source: &'s dyn Source,
    totals: Totals,
}

impl Source for WithoutTotals<'_> {
    fn is_split_at_spaces(&self) -> bool {
        self.source.is_split_at_spaces()
    }

    fn sample_below(&self, row: &Row) -> Vec<Row<'_>> {
        let mut rows = self.source.sample_below(row);
        rows.retain_mut(|row| self.totals.take_from(row));
        rows
    }

    fn visit_below(&self, row: &Row, visit: &mut dyn FnMut(&Row) -> bool) {
        self.source.visit_below(row, &mut |below| {
            let mut below = below.clone();
            !self.totals.take_from(&mut below) || visit(&below)
        });
    }

    /// Only the search for totals asks for it.
    fn last_row(&self) -> Option<Row<'_>> {
        None
    }
}

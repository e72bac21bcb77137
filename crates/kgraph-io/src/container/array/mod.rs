//! Matrices that programs store in binary: NumPy, SciPy and MATLAB.

mod choice;
pub(super) mod matlab;
mod numbers;
pub(super) mod numpy;
mod stack;

use choice::{Variable, choose};
use kgraph_table::Cell;
use numbers::Numbers;
use stack::Stack;

use crate::ErrorKind;
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::require_memory;
use crate::tabular::{Input, Sheet};

#[derive(Clone)]
pub(crate) struct Array {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    cells: Cells,
    /// Present if the matrix is one of several of its shape.
    stack: Option<Stack>,
}

#[derive(Clone)]
enum Cells {
    Dense {
        values: Numbers,
        /// How far apart in `values` two rows lie, and two columns.
        steps: [usize; 2],
    },
    /// `starts` has the first entry of each row, or of each column, and then the end.
    Compressed {
        starts: Numbers,
        places: Numbers,
        values: Numbers,
        by_columns: bool,
    },
    Listed {
        rows: Numbers,
        columns: Numbers,
        values: Numbers,
    },
}

impl Array {
    /// Takes a shape of any number of dimensions, as long as at most three exceed 1.
    fn dense(shape: &[u64], values: Numbers, by_columns: bool) -> Parsed<Self> {
        let spelled = || Vec::from_iter(shape.iter().take(8).map(u64::to_string)).join(" × ");
        if shape.contains(&0) {
            let message = "the array is empty; check the step that wrote it";
            return Err(ParseError::new(ErrorKind::Empty, message));
        }
        let count = shape.iter().try_fold(1u64, |count, &length| count.checked_mul(length));
        if count.is_none_or(|count| count > values.len() as u64) {
            return Err(damaged(
                "array",
                format!("it is {} but has {} values", spelled(), values.len()),
            ));
        }
        let long: Vec<usize> =
            shape.iter().map(|&length| length as usize).filter(|&length| length != 1).collect();
        let (rows, columns) = match long[..] {
            [] => (1, 1),
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            [first, second, third] => {
                return Ok(Self::stacked([first, second, third], values, by_columns));
            }
            _ => {
                let message =
                    format!("the array is {}; save the one matrix that you mean", spelled());
                return Err(ParseError::new(ErrorKind::Unsupported, message));
            }
        };
        let steps = if by_columns { [1, rows] } else { [columns, 1] };
        Ok(Self::new(rows, columns, Cells::Dense { values, steps }))
    }

    fn new(rows: usize, columns: usize, cells: Cells) -> Self {
        Self { rows, columns, cells, stack: None }
    }

    /// The bytes of data that stand behind the declared shape.
    pub(crate) fn stored_bytes(&self) -> usize {
        match &self.cells {
            Cells::Dense { values, .. } | Cells::Listed { values, .. } => values.range.len(),
            Cells::Compressed { starts, values, .. } => starts.range.len() + values.range.len(),
        }
    }

    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.cells, Cells::Dense { .. })
    }

    /// Makes the rows of a dense array its columns.
    pub(crate) fn transpose(&mut self) {
        if let Cells::Dense { steps, .. } = &mut self.cells {
            steps.reverse();
            std::mem::swap(&mut self.rows, &mut self.columns);
        }
    }

    /// The stored values, in no particular order.
    pub(crate) fn values(&self) -> impl ExactSizeIterator<Item = f64> {
        let (Cells::Dense { values, .. }
        | Cells::Compressed { values, .. }
        | Cells::Listed { values, .. }) = &self.cells;
        (0..values.len()).map(|index| values.value(index))
    }

    /// The array as a table of cells.
    pub(crate) fn into_table(self) -> Parsed<Input<'static>> {
        if !self.is_dense() {
            let message = "a sparse matrix is no table; save it as CSV";
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        if self.stack.is_some() {
            let message = "a 3-D array is no table; save the one matrix that you mean";
            return Err(ParseError::new(ErrorKind::Unsupported, message));
        }
        require_memory(24 * (self.rows * self.columns) as u64)?;
        Ok(Input::Sheet(Box::new(self)))
    }

    /// Hands over the row, the column and the value of each stored cell.
    pub(crate) fn visit(
        &self,
        visit: &mut impl FnMut(usize, usize, f64) -> Parsed<()>,
    ) -> Parsed<()> {
        let astray = || damaged("sparse matrix", "an entry lies outside it");
        match &self.cells {
            Cells::Dense { values, steps } => {
                for row in 0..self.rows {
                    for column in 0..self.columns {
                        visit(row, column, values.value(row * steps[0] + column * steps[1]))?;
                    }
                }
            }
            Cells::Listed { rows, columns, values } => {
                for entry in 0..values.len() {
                    let row = rows.position(entry, self.rows).ok_or_else(astray)?;
                    let column = columns.position(entry, self.columns).ok_or_else(astray)?;
                    visit(row, column, values.value(entry))?;
                }
            }
            Cells::Compressed { starts, places, values, by_columns } => {
                let (lines, length) =
                    if *by_columns { (self.columns, self.rows) } else { (self.rows, self.columns) };
                let start = |line| starts.position(line, values.len() + 1).ok_or_else(astray);
                for line in 0..lines {
                    let entries = start(line)?..start(line + 1)?;
                    if entries.start > entries.end {
                        return Err(astray());
                    }
                    for entry in entries {
                        let place = places.position(entry, length).ok_or_else(astray)?;
                        let (row, column) = if *by_columns { (place, line) } else { (line, place) };
                        visit(row, column, values.value(entry))?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl Sheet for Array {
    fn height(&self) -> usize {
        self.rows
    }

    fn width(&self) -> usize {
        self.columns
    }

    fn copy_row<'a>(&'a self, row: usize, cells: &mut Vec<Cell<'a>>) {
        let Cells::Dense { values, steps } = &self.cells else { return };
        cells.extend(
            (0..self.columns).map(|column| values.cell(row * steps[0] + column * steps[1])),
        );
    }
}

fn not_numbers(what: &str) -> ParseError {
    let message =
        format!("the array holds {what}; save a matrix of real numbers, or a table as CSV");
    ParseError::new(ErrorKind::Unsupported, message)
}

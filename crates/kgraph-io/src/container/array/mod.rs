//! Matrices that programs store in binary: NumPy, SciPy and MATLAB.

pub(super) mod matlab;
mod numbers;
pub(super) mod numpy;

use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::Cell;
use numbers::Numbers;

use super::trail::Trail;
use crate::ErrorKind;
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::require_memory;
use crate::tabular::{Input, Sheet};

pub(crate) struct Array {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    cells: Cells,
}

enum Cells {
    Dense {
        values: Numbers,
        by_columns: bool,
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

/// An array of a file that holds several, or the reason why it cannot be read.
struct Variable {
    name: String,
    array: Parsed<Array>,
}

impl Array {
    /// Takes a shape of any number of dimensions, as long as at most two exceed 1.
    fn dense(shape: &[u64], values: Numbers, by_columns: bool) -> Parsed<Self> {
        let long: Vec<u64> = shape.iter().copied().filter(|&length| length != 1).collect();
        let (rows, columns) = match long[..] {
            [] => (1, 1),
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            _ => {
                let shape: Vec<String> = shape.iter().take(8).map(u64::to_string).collect();
                let shape = shape.join(" × ");
                let message = format!("the array is {shape}; save the one matrix that you mean");
                return Err(ParseError::new(ErrorKind::Unsupported, message));
            }
        };
        if rows == 0 || columns == 0 {
            return Err(ParseError::new(
                ErrorKind::Empty,
                "the array is empty; check the step that wrote it",
            ));
        }
        if rows.checked_mul(columns).is_none_or(|count| count > values.len() as u64) {
            let found = values.len();
            return Err(damaged(
                "array",
                format!("it is {rows} × {columns} but has {found} values"),
            ));
        }
        let cells = Cells::Dense { values, by_columns };
        Ok(Self { rows: rows as usize, columns: columns as usize, cells })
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
        if let Cells::Dense { by_columns, .. } = &mut self.cells {
            *by_columns = !*by_columns;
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
    pub(crate) fn into_table(self) -> Parsed<Input> {
        if !self.is_dense() {
            let message = "a sparse matrix is no table; save it as CSV";
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        require_memory(24 * (self.rows * self.columns) as u64)?;
        Ok(Input::Sheet(Box::new(self)))
    }

    fn index(&self, row: usize, column: usize, by_columns: bool) -> usize {
        if by_columns { column * self.rows + row } else { row * self.columns + column }
    }

    /// Hands over the row, the column and the value of each stored cell.
    pub(crate) fn visit(
        &self,
        visit: &mut impl FnMut(usize, usize, f64) -> Parsed<()>,
    ) -> Parsed<()> {
        let astray = || damaged("sparse matrix", "an entry lies outside it");
        match &self.cells {
            Cells::Dense { values, by_columns } => {
                for row in 0..self.rows {
                    for column in 0..self.columns {
                        visit(row, column, values.value(self.index(row, column, *by_columns)))?;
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
        let Cells::Dense { values, by_columns } = &self.cells else { return };
        cells.extend(
            (0..self.columns).map(|column| values.cell(self.index(row, column, *by_columns))),
        );
    }
}

/// The wanted variable, or else the only matrix, or else the only square one.
fn choose(
    mut variables: Vec<Variable>,
    wanted: Option<&str>,
    what: &str,
    trail: &mut Trail,
) -> Parsed<Array> {
    let all = listed(variables.iter().map(|variable| &variable.name));
    let those = |test: &dyn Fn(&Variable) -> bool| -> Vec<usize> {
        (0..variables.len()).filter(|&index| test(&variables[index])).collect()
    };
    let is_matrix = |array: &Array| array.rows > 1 && array.columns > 1;
    let matrices = those(&|variable| variable.array.as_ref().is_ok_and(is_matrix));
    let squares = those(&|variable| {
        variable.array.as_ref().is_ok_and(|array| is_matrix(array) && array.rows == array.columns)
    });
    let index = match (wanted, &matrices[..], &squares[..]) {
        (Some(wanted), ..) => {
            *those(&|variable| variable.name == wanted).first().ok_or_else(|| {
                let message =
                    format!("there is no variable {}; give ‹variable› one of {all}", shown(wanted));
                ParseError::new(ErrorKind::Mismatch, message)
            })?
        }
        (None, [only], _) | (None, _, [only]) => *only,
        (None, [], _) if variables.len() == 1 => 0,
        (None, [], _) => {
            let found = if variables.is_empty() { String::new() } else { format!(" among {all}") };
            let message = format!("the file has no matrix of numbers{found}; save one by itself");
            return Err(ParseError::new(ErrorKind::Empty, message));
        }
        (None, ..) => {
            let first = squares.first().unwrap_or(&matrices[0]);
            return Err(ParseError::ambiguous(format!(
                "the file holds several matrices: {}; pick one, as with ‹variable = {}›",
                listed(matrices.iter().map(|&index| &variables[index].name)),
                variables[*first].name.escape_debug()
            )));
        }
    };
    let name = shown(&variables[index].name);
    if wanted.is_none() && variables.len() > 1 {
        trail.notes.push(Remark::note(
            "chosen-variable",
            format!("read the variable {name}; ‹variable› picks among {all}"),
        ));
    }
    trail.containers.push(format!("{what}, variable {name}"));
    variables.swap_remove(index).array
}

fn not_numbers(what: &str) -> ParseError {
    let message =
        format!("the array holds {what}; save a matrix of real numbers, or a table as CSV");
    ParseError::new(ErrorKind::Unsupported, message)
}

//! Matrices that programs store in binary: NumPy, SciPy and MATLAB.

pub(super) mod matlab;
mod numbers;
pub(super) mod numpy;

use kgraph_core::{NodeId, Remark};
use kgraph_network::phrases::{listed, shown};
use numbers::Numbers;

use super::Builder;
use super::container::{Trail, damaged};
use crate::direction::PairOrder;
use crate::error::{Fault, Parsed};
use crate::limits::require_memory;
use crate::{ErrorKind, InputFormat, ReadOptions};

/// An array with more columns than this is a matrix. A narrower one may be an edge list.
const WIDEST_EDGE_LIST: usize = 8;

pub(crate) struct Array {
    rows: usize,
    columns: usize,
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
                return Err(Fault::new(ErrorKind::Unsupported, message));
            }
        };
        if rows == 0 || columns == 0 {
            return Err(Fault::new(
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
    pub(super) fn stored_bytes(&self) -> usize {
        match &self.cells {
            Cells::Dense { values, .. } | Cells::Listed { values, .. } => values.range.len(),
            Cells::Compressed { starts, values, .. } => starts.range.len() + values.range.len(),
        }
    }

    /// The array as a table if it may be an edge list, so that it is weighed like any other.
    pub(super) fn as_possible_edges(
        &mut self,
        options: &ReadOptions,
        notes: &mut Vec<Remark>,
    ) -> Parsed<Option<String>> {
        let Cells::Dense { values, by_columns } = &mut self.cells else { return Ok(None) };
        let is_free = options.format != Some(InputFormat::Matrix) && options.two_mode != Some(true);
        // PyTorch Geometric keeps the sources in one row and the targets in another.
        let is_whole = || (0..values.len()).all(|index| values.value(index).fract() == 0.0);
        let zeros = || (0..values.len()).filter(|&index| values.value(index) == 0.0).count();
        if is_free
            && self.rows == 2
            && self.columns > 4
            && is_whole()
            && 4 * zeros() <= values.len()
        {
            (self.rows, self.columns, *by_columns) = (self.columns, 2, !*by_columns);
            notes.push(Remark::note(
                "transposed-array",
                "the two rows were read as sources and targets; ‹two-mode› makes them a side",
            ));
        }
        let is_asked_for =
            options.format == Some(InputFormat::EdgeList) || options.source_column.is_some();
        let is_narrow = self.columns <= WIDEST_EDGE_LIST && self.rows >= self.columns.min(3);
        if is_asked_for || is_narrow || self.columns <= 2 {
            self.to_text().map(Some)
        } else {
            Ok(None)
        }
    }

    /// The rows as lines of fields.
    pub(super) fn to_text(&self) -> Parsed<String> {
        let Cells::Dense { values, by_columns } = &self.cells else {
            return Err(Fault::new(
                ErrorKind::Mismatch,
                "a sparse matrix is no table; save it as CSV",
            ));
        };
        require_memory(24 * (self.rows * self.columns) as u64)?;
        let mut text = String::new();
        for row in 0..self.rows {
            for column in 0..self.columns {
                text += &values.text(self.index(row, column, *by_columns));
                text.push(if column + 1 == self.columns { '\n' } else { '\t' });
            }
        }
        Ok(text)
    }

    fn index(&self, row: usize, column: usize, by_columns: bool) -> usize {
        if by_columns { column * self.rows + row } else { row * self.columns + column }
    }

    /// Reads the array as an adjacency matrix if it is square, and else as a two-mode table.
    pub(super) fn read(&self, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
        let two_mode = self.rows != self.columns || options.two_mode == Some(true);
        let first_column = if two_mode { self.rows } else { 0 };
        builder.checked_count((first_column as u64).saturating_add(self.columns as u64))?;
        self.visit(&mut |row, column, value| {
            if builder.weigh_value(value) {
                builder.link(row as NodeId, (first_column + column) as NodeId)?;
            }
            Ok(())
        })?;
        if two_mode {
            builder.number_sides(self.rows, self.columns);
        } else {
            builder.pair_order = PairOrder::Cells;
            builder.note_if_sides_may_differ();
            builder.number_nodes(self.rows);
        }
        Ok(())
    }

    /// Hands over the row, the column and the value of each stored cell.
    fn visit(&self, visit: &mut impl FnMut(usize, usize, f64) -> Parsed<()>) -> Parsed<()> {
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
                Fault::new(ErrorKind::Mismatch, message)
            })?
        }
        (None, [only], _) | (None, _, [only]) => *only,
        (None, [], _) if variables.len() == 1 => 0,
        (None, [], _) => {
            let found = if variables.is_empty() { String::new() } else { format!(" among {all}") };
            let message = format!("the file has no matrix of numbers{found}; save one by itself");
            return Err(Fault::new(ErrorKind::Empty, message));
        }
        (None, ..) => {
            let first = squares.first().unwrap_or(&matrices[0]);
            return Err(Fault::ambiguous(format!(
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

fn not_numbers(what: &str) -> Fault {
    let message =
        format!("the array holds {what}; save a matrix of real numbers, or a table as CSV");
    Fault::new(ErrorKind::Unsupported, message)
}

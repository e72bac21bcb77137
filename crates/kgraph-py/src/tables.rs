use kgraph::io::table::{Cell, Choice, Hints, choose};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::host::invalid;

/// The node columns of an edge list, whether a column labels the rows, and whether there are sides.
type Chosen = (Option<(usize, usize)>, bool, bool);

fn cell(value: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
    Ok(if value.is_none() {
        Cell::MISSING
    } else if value.is_instance_of::<PyString>() {
        Cell::text(value.str()?.to_string_lossy().into_owned())
    } else if let Ok(is_true) = value.extract() {
        Cell::truth(is_true)
    } else if let Ok(whole) = value.extract() {
        Cell::integer(whole)
    } else if let Ok(number) = value.extract() {
        Cell::number(number)
    } else {
        Cell::text(value.to_string())
    })
}

/// How a table of these rows is taken. If that is in doubt, the error is only the cause.
#[pyfunction]
pub(crate) fn choose_table(rows: Vec<Vec<Bound<'_, PyAny>>>, header: bool) -> PyResult<Chosen> {
    let typed = rows.iter().map(|row| row.iter().map(cell).collect::<PyResult<Vec<_>>>());
    let mut hints = Hints::default();
    hints.header = Some(header);
    match choose(typed.collect::<PyResult<Vec<_>>>()?, &hints).map_err(invalid)? {
        Choice::EdgeList(edges) => Ok((Some((edges.source, edges.target)), false, false)),
        Choice::Matrix(matrix) => Ok((None, matrix.row_labels, matrix.two_mode)),
        _ => Err(invalid("it is neither a list of edges nor a matrix")),
    }
}

use kgraph::io::{Delimiter, ReadOptions};
use pyo3::prelude::*;

use crate::host::raised;

/// The node columns of an edge list, whether a column labels the rows, and whether there are sides.
type Weighed = (Option<(usize, usize)>, bool, bool);

/// How the readers take a table that tabs separate.
#[pyfunction]
pub(crate) fn weigh_table(text: &str, header: bool) -> PyResult<Weighed> {
    let mut options = ReadOptions::default();
    (options.delimiter, options.header) = (Some(Delimiter::Byte(b'\t')), Some(header));
    let loaded = kgraph::io::read(text.as_bytes(), "", &options).map_err(raised)?;
    let two_mode = loaded.network.nodes.attribute("mode").is_some();
    Ok(match loaded.account.row_labels {
        Some(has_row_labels) => (None, has_row_labels, two_mode),
        None => {
            let [source, target] = loaded.account.node_positions.unwrap_or([1, 2]);
            (Some((source - 1, target - 1)), false, two_mode)
        }
    })
}

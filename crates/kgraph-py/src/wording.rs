//! The libraries' messages in the terms of Python.

use std::fmt::Display;

use kgraph_core::wording::{Setting, reword};
use kgraph_null::Error;
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

/// A message with each setting written as its keyword.
pub(crate) fn in_python_terms(message: &str) -> String {
    reword(message, keyword)
}

pub(crate) fn all_in_python_terms<'a>(
    messages: impl IntoIterator<Item = &'a String>,
) -> Vec<String> {
    messages.into_iter().map(|message| in_python_terms(message)).collect()
}

fn keyword(Setting { name, value, .. }: Setting<'_>) -> String {
    let name = match name {
        "format" => "input_format".into(),
        "output-format" => "format".into(),
        _ => name.replace('-', "_"),
    };
    match (name.as_str(), value) {
        ("direction", Some("undirected")) => "`directed=False`".into(),
        ("direction", _) => "`directed=True`".into(),
        ("edge_weights", _) => "`weight=\"weight\"`".into(),
        ("weight_column", _) => "`weight`".into(),
        ("two_mode", None) => "`read(..., two_mode=True)`".into(),
        (_, None) => format!("`{name}`"),
        (_, Some("true")) => format!("`{name}=True`"),
        (_, Some("false")) => format!("`{name}=False`"),
        (_, Some(number)) if number.parse::<f64>().is_ok() => format!("`{name}={number}`"),
        (_, Some(text)) => format!("`{name}={text:?}`"),
    }
}

pub(crate) fn invalid(cause: impl Display) -> PyErr {
    PyValueError::new_err(in_python_terms(&cause.to_string()))
}

/// An error of a model or statistic, with what to do about it if the library left that to us.
pub(crate) fn refused(error: Error) -> PyErr {
    let remedy = match error {
        Error::NeedsUndirected { .. } => {
            "; pass `directed=False` to ignore direction, or use `model=\"config\"`"
        }
        Error::Disconnected { .. } => "; pass `largest_component=True`, or use `model=\"config\"`",
        Error::NoAttributes { .. } => "; pass some as `attributes`",
        _ => "",
    };
    invalid(format_args!("{error}{remedy}"))
}

//! What one cell of a table holds.

use kgraph_network::number;

use super::is_missing;

/// The value of a cell, or `None` if it is a word. A missing value is NaN.
pub(crate) fn value(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "-" | "." | "FALSE" | "False" | "false" | "no" | "No" => Some(0.0),
        "1" | "TRUE" | "True" | "true" | "yes" | "Yes" | "x" | "X" => Some(1.0),
        "inf" | "Inf" | "Infinity" | "-inf" | "-Inf" | "-Infinity" => Some(f64::INFINITY),
        _ if is_missing(cell) => Some(f64::NAN),
        _ => number::parse(cell),
    }
}

pub(crate) fn is_word(cell: &str) -> bool {
    value(cell).is_none()
}

/// Whether the cell stands for no edge.
pub(crate) fn is_zero(cell: &str) -> bool {
    value(cell).is_some_and(|value| value == 0.0 || !value.is_finite())
}

pub(crate) fn is_binary(cell: &str) -> bool {
    is_zero(cell) || value(cell) == Some(1.0)
}

pub(crate) fn is_fraction(cell: &str) -> bool {
    number::parse(cell).is_some_and(|value| value.fract() != 0.0)
}

/// `2009-05-05` or `5/5/2009`, perhaps with a time after it.
pub(crate) fn is_date(cell: &str) -> bool {
    let day = cell.split([' ', 'T']).next().unwrap_or(cell);
    let mut lengths: Vec<usize> = day.split(['-', '/']).map(str::len).collect();
    lengths.sort_unstable();
    let is_digits = day.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'/'));
    is_digits && matches!(lengths[..], [1..=2, 1..=2, 4])
}

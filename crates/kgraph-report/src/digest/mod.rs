//! The verdicts as a table: statistics down, and models across.

mod cell;
mod groups;
mod sentences;

use kgraph_null::{Findings, ModelSummary};

pub(crate) use cell::Cell;

/// Keys that count the same thing. The first that a test has stands for the others.
const TWINS: [&[&str]; 2] = [
    &["triangles", "motifs.triangle", "motifs-induced.triangle"],
    &["butterflies", "motifs.cycle4"],
];

/// The same findings with each model after those that it implies, and otherwise as given.
pub(crate) fn ordered(findings: &Findings) -> Findings {
    let mut ordered = findings.clone();
    // A model implies more of the others than does any that it implies.
    let implied =
        |model: &ModelSummary| findings.models.iter().filter(|other| model.implies(other)).count();
    ordered.models.sort_by_key(implied);
    let position = |label: &String| ordered.models.iter().position(|model| model.label == *label);
    ordered.results.sort_by_key(|outcome| position(&outcome.model));
    ordered.series.sort_by_key(|series| position(&series.model));
    ordered
}

/// Whether the findings have the same number under another key.
pub(crate) fn is_repeat(findings: &Findings, key: &str) -> bool {
    let Some(twins) = TWINS.iter().find(|twins| twins.contains(&key)) else { return false };
    let is_present =
        |twin: &&&str| findings.results.iter().any(|outcome| outcome.statistic == **twin);
    twins.iter().find(is_present).is_some_and(|&first| first != key)
}

pub(crate) struct Row<'a> {
    pub(crate) key: &'a str,
    /// One for each model.
    pub(crate) cells: Vec<Cell<'a>>,
}

pub(crate) struct Digest<'a> {
    pub(crate) models: &'a [ModelSummary],
    alpha: f64,
    /// The statistics that vary under some model.
    pub(crate) rows: Vec<Row<'a>>,
}

impl<'a> Digest<'a> {
    /// The findings must be [`ordered`].
    pub(crate) fn of(findings: &'a Findings) -> Self {
        let mut rows: Vec<Row<'_>> = Vec::new();
        let mut place = |key: &'a str, column: usize, cell: Cell<'a>| {
            let row = rows.iter().position(|row| row.key == key).unwrap_or_else(|| {
                rows.push(Row { key, cells: vec![Cell::UNDEFINED; findings.models.len()] });
                rows.len() - 1
            });
            rows[row].cells[column] = cell;
        };
        let column_of = |label: &str| findings.models.iter().position(|model| model.label == label);
        for outcome in findings.results.iter().filter(|outcome| outcome.series.is_none()) {
            if let Some(column) = column_of(&outcome.model) {
                place(&outcome.statistic, column, Cell::of_number(outcome, findings.alpha));
            }
        }
        for series in &findings.series {
            if let Some(column) = column_of(&series.model) {
                let cell = Cell::of_series(series, &findings.models[column], findings);
                place(&series.statistic, column, cell);
            }
        }
        let is_tested = |row: &Row<'_>| row.cells.iter().any(|cell| cell.verdict.is_tested());
        rows.retain(|row| is_tested(row) && !is_repeat(findings, row.key));
        Self { models: &findings.models, alpha: findings.alpha, rows }
    }
}

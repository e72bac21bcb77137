//! The verdicts as a table: statistics down, and models across.

mod sentences;

use kgraph_null::{Findings, ModelSummary, Outcome, Verdict};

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

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) verdict: Verdict,
    /// For a curve or table, that of the point that is furthest out.
    pub(crate) z: Option<f64>,
}

impl Cell {
    pub(crate) fn is_surprising(&self) -> bool {
        matches!(self.verdict, Verdict::Higher | Verdict::Lower | Verdict::Different)
    }

    fn is_fixed(&self) -> bool {
        matches!(self.verdict, Verdict::Fixed | Verdict::Constant)
    }

    fn varies(&self) -> bool {
        self.is_surprising() || matches!(self.verdict, Verdict::Typical | Verdict::Inconclusive)
    }
}

pub(crate) struct Row<'a> {
    pub(crate) key: &'a str,
    /// One for each model.
    pub(crate) cells: Vec<Cell>,
}

pub(crate) struct Digest<'a> {
    pub(crate) models: &'a [ModelSummary],
    /// The statistics that vary under some model.
    pub(crate) rows: Vec<Row<'a>>,
}

impl<'a> Digest<'a> {
    /// The findings must be [`ordered`].
    pub(crate) fn of(findings: &'a Findings) -> Self {
        let singles = findings.results.iter().filter(|outcome| outcome.series.is_none());
        let singles = singles
            .map(|one| (&one.model, &one.statistic, Cell { verdict: one.verdict, z: one.z }));
        let wholes = findings.series.iter().map(|series| {
            let is_own = |point: &&Outcome| {
                point.model == series.model && point.series.as_ref() == Some(&series.statistic)
            };
            let points = findings.results.iter().filter(is_own);
            let deciding = points.filter(|point| {
                point.verdict == series.verdict || series.verdict == Verdict::Different
            });
            let z = deciding.filter_map(|point| point.z).max_by(|a, b| a.abs().total_cmp(&b.abs()));
            (&series.model, &series.statistic, Cell { verdict: series.verdict, z })
        });
        let mut rows: Vec<Row<'_>> = Vec::new();
        for (label, key, cell) in singles.chain(wholes) {
            let row = rows.iter().position(|row| row.key == key).unwrap_or_else(|| {
                let cells =
                    vec![Cell { verdict: Verdict::Undefined, z: None }; findings.models.len()];
                rows.push(Row { key, cells });
                rows.len() - 1
            });
            if let Some(column) = findings.models.iter().position(|model| model.label == *label) {
                rows[row].cells[column] = cell;
            }
        }
        rows.retain(|row| row.cells.iter().any(Cell::varies) && !is_repeat(findings, row.key));
        Self { models: &findings.models, rows }
    }
}

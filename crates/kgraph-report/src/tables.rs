//! Results as plain text and as CSV.

use kgraph_null::{Findings, ModelSummary, Outcome, Verdict, readable};

use crate::digest::{Digest, ordered};
use crate::remarks::caveats;

pub(crate) const MISSING: &str = "-";

pub(crate) const HEADINGS: [&str; 10] = [
    "model",
    "statistic",
    "observed",
    "null mean",
    "null sd",
    "z",
    "null/obs.",
    "p",
    "p adj.",
    "verdict",
];

/// Whether a column of [`HEADINGS`] holds numbers.
pub(crate) fn is_numeric(column: usize) -> bool {
    (2..9).contains(&column)
}

pub(crate) fn p_text(p: Option<f64>) -> String {
    match p {
        None => MISSING.into(),
        Some(p) if p < 1e-4 => format!("{p:.1e}"),
        Some(p) => format!("{p:.*}", if p < 0.01 { 4 } else { 3 }),
    }
}

/// A share in a few characters, however large it is.
pub(crate) fn percent(share: f64) -> String {
    match (100.0 * share).round() + 0.0 {
        percent if percent > 9999.0 => ">9999%".into(),
        percent if percent < -9999.0 => "<-9999%".into(),
        percent => format!("{percent}%"),
    }
}

/// One row for each single number, and one for each curve or table as a whole.
pub(crate) fn rows(findings: &Findings) -> Vec<[String; 10]> {
    let number = |value: Option<f64>| value.map_or_else(|| MISSING.into(), readable);
    let single = |outcome: &Outcome| {
        let p = |p: Option<f64>| p_text(p.filter(|_| outcome.verdict != Verdict::Fixed));
        [
            outcome.model.clone(),
            outcome.statistic.clone() + if outcome.estimated { " (estimate)" } else { "" },
            number(outcome.observed),
            number(outcome.mean),
            number(outcome.sd),
            outcome.z.map_or_else(|| MISSING.into(), |z| format!("{z:.2}")),
            outcome
                .mean_share
                .filter(|_| outcome.verdict.is_tested())
                .map_or_else(|| MISSING.into(), percent),
            p(outcome.p),
            p(outcome.p_adjusted),
            outcome.verdict.to_string(),
        ]
    };
    let mut rows = Vec::new();
    for ModelSummary { label, .. } in &findings.models {
        rows.extend(
            findings.results.iter().filter(|o| o.model == *label && o.series.is_none()).map(single),
        );
        for series in findings.series.iter().filter(|series| series.model == *label) {
            let mut row: [String; 10] = std::array::from_fn(|_| MISSING.into());
            (row[0], row[1]) =
                (label.clone(), format!("{} ({} points)", series.statistic, series.points));
            row[8] = p_text(series.p.filter(|_| series.verdict != Verdict::Fixed));
            row[9] = series.verdict.to_string();
            rows.push(row);
        }
    }
    rows
}

/// Rows of cells as lines of aligned columns, with those that `to_right` accepts aligned right.
#[doc(hidden)]
pub fn aligned(rows: &[Vec<String>], to_right: impl Fn(usize) -> bool) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(column, (text, &width)): (usize, (&String, &usize))| {
            if to_right(column) { format!("{text:>width$}") } else { format!("{text:<width$}") }
        };
        row.iter()
            .zip(&widths)
            .enumerate()
            .map(cell)
            .collect::<Vec<_>>()
            .join("  ")
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

pub(crate) fn as_read(input: Option<&str>) -> Option<String> {
    input.map(|line| format!("read: {line}"))
}

fn how_sampled(model: &ModelSummary) -> String {
    let mut line = format!(
        "{}: {} samples by {}, {}",
        model.label, model.samples, model.method, model.guarantee
    );
    line.extend(model.sweeps.map(|sweeps| match sweeps {
        1 => ", 1 sweep".into(),
        _ => format!(", up to {sweeps} sweeps"),
    }));
    if model.hub {
        line += " from a hub";
    }
    line.extend(model.forks.map(|forks| {
        format!(" to forks of {}, and {} more to each sample", forks.leaves, forks.twig_sweeps)
    }));
    line.extend(model.log10_graphs.map(|log10| {
        format!(
            "; effective sample size {:.1}; about 10^{log10:.2} graphs",
            model.effective_samples
        )
    }));
    line.extend(
        model.bounds.iter().map(|(name, &bound)| format!("; bound {name} {}", readable(bound))),
    );
    line + &format!("; keeps the {}", model.keeps)
}

/// A table of the results with its warnings, then what they add up to, and how each model was
/// sampled.
pub fn text(findings: &Findings) -> String {
    let mut table = vec![HEADINGS.map(str::to_owned).to_vec()];
    table.extend(rows(findings).into_iter().map(Vec::from));
    let mut lines = caveats(findings);
    lines.push(String::new());
    lines.extend(Digest::of(&ordered(findings)).sentences(str::to_owned));
    lines.push(String::new());
    lines.extend(as_read(findings.input.as_deref()));
    lines.extend(findings.models.iter().map(how_sampled));
    lines.push(format!("seed {}\n", findings.seed));
    aligned(&table, is_numeric) + &lines.join("\n")
}

/// Rows of cells as CSV. Text that a spreadsheet would run as a formula is put behind an
/// apostrophe.
#[doc(hidden)]
pub fn csv_of_rows(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let defused = |cell: String| {
        let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@'])
            && !cell.parse::<f64>().is_ok_and(f64::is_finite);
        if is_formula || cell.starts_with(['\t', '\r']) { format!("'{cell}") } else { cell }
    };
    let mut writer = ::csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.into_iter().map(defused)).expect("writing to memory cannot fail");
    }
    String::from_utf8(writer.into_inner().expect("writing to memory cannot fail"))
        .expect("the cells are text")
}

pub(crate) fn cell(number: Option<f64>) -> String {
    number.filter(|number| number.is_finite()).map_or_else(String::new, |number| number.to_string())
}

type Field = (&'static str, fn(&Outcome) -> String);

pub(crate) const FIELDS: &[Field] = &[
    ("model", |o| o.model.clone()),
    ("statistic", |o| o.statistic.clone()),
    ("observed", |o| cell(o.observed)),
    ("mean", |o| cell(o.mean)),
    ("sd", |o| cell(o.sd)),
    ("z", |o| cell(o.z)),
    ("p", |o| cell(o.p)),
    ("p_upper", |o| cell(o.p_upper)),
    ("p_lower", |o| cell(o.p_lower)),
    ("p_adjusted", |o| cell(o.p_adjusted)),
    ("p_error", |o| cell(o.p_error)),
    ("mean_error", |o| cell(o.mean_error)),
    ("low", |o| cell(o.quantiles.map(|q| q.low))),
    ("median", |o| cell(o.quantiles.map(|q| q.median))),
    ("high", |o| cell(o.quantiles.map(|q| q.high))),
    ("ratio", |o| cell(o.ratio)),
    ("ratio_profile", |o| cell(o.ratio_profile)),
    ("significance_profile", |o| cell(o.significance_profile)),
    ("samples", |o| o.samples.to_string()),
    ("estimated", |o| o.estimated.to_string()),
    ("series", |o| o.series.clone().unwrap_or_default()),
    ("x", |o| cell(o.x)),
    ("verdict", |o| o.verdict.to_string()),
    ("band_low", |o| cell(o.band.map(|band| band.low))),
    ("band_high", |o| cell(o.band.map(|band| band.high))),
    ("mean_share", |o| cell(o.mean_share)),
];

pub(crate) fn outcomes_csv<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> String {
    let header = FIELDS.iter().map(|(name, _)| (*name).to_owned()).collect();
    let row = |outcome| FIELDS.iter().map(|(_, field)| field(outcome)).collect();
    csv_of_rows([header].into_iter().chain(outcomes.into_iter().map(row)))
}

/// Every result as a row of CSV, the points of curves included. What is undefined is empty.
pub fn csv(findings: &Findings) -> String {
    outcomes_csv(&findings.results)
}

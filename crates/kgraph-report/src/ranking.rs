//! The results for nodes and pairs, as plain text and as CSV.

use kgraph_null::readable;
use kgraph_null::survey::{Ranking, Row};

use crate::tables::{MISSING, aligned, as_read, cell, csv_of_rows, p_text};

fn names(row: &Row) -> Vec<String> {
    row.node.iter().chain(row.pair.iter().flatten()).cloned().collect()
}

/// One long name would widen every row of a table.
fn shortened(name: String) -> String {
    const LONGEST: usize = 48;
    match name.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &name[..end]),
        None => name,
    }
}

fn name_headings(ranking: &Ranking) -> &'static [&'static str] {
    if ranking.results.iter().any(|row| row.pair.is_some()) {
        &["first", "second"]
    } else {
        &["node"]
    }
}

fn headings(ranking: &Ranking, numbers: &[&str]) -> Vec<String> {
    name_headings(ranking).iter().chain(numbers).map(|&heading| heading.to_owned()).collect()
}

/// A table of the listed nodes or pairs, its warnings, and what they add up to.
pub fn ranking_text(ranking: &Ranking) -> String {
    let number = |value: Option<f64>| value.map_or_else(|| MISSING.into(), readable);
    let mut table = vec![headings(
        ranking,
        &["observed", "null mean", "null sd", "z", "p", "p adj.", "verdict"],
    )];
    for row in &ranking.results {
        let mut cells: Vec<String> = names(row).into_iter().map(shortened).collect();
        cells.extend([row.observed, row.mean, row.sd].map(number));
        cells.push(row.z.map_or_else(|| MISSING.into(), |z| format!("{z:.2}")));
        cells.extend([p_text(row.p), p_text(row.p_adjusted), row.verdict.to_string()]);
        table.push(cells);
    }
    let first_number = name_headings(ranking).len();
    let mut text = aligned(&table, |column| (first_number..first_number + 6).contains(&column));
    for warning in &ranking.warnings {
        text += &format!("warning: {warning}\n");
    }
    let Ranking {
        statistic, higher, lower, tested, total, keeps, alpha, model, samples, seed, ..
    } = ranking;
    let input = as_read(ranking.input.as_deref()).map_or_else(String::new, |line| line + "\n");
    text + &format!(
        "\n{statistic}: {higher} higher and {lower} lower than in random graphs with the same {keeps}, \
         at a false discovery rate of {alpha}\n{input}{} of {total} listed, {tested} tested; {model}, \
         {samples} samples, seed {seed}\n",
        ranking.results.len()
    )
}

/// The listed nodes or pairs as CSV. What is undefined is empty.
pub fn ranking_csv(ranking: &Ranking) -> String {
    let numbers =
        ["observed", "mean", "sd", "z", "p", "p_upper", "p_lower", "p_adjusted", "verdict"];
    let cells = |row: &Row| {
        let Row { observed, mean, sd, z, p, p_upper, p_lower, p_adjusted, .. } = *row;
        let numbers = [observed, mean, sd, z, p, p_upper, p_lower, p_adjusted].map(cell);
        names(row).into_iter().chain(numbers).chain([row.verdict.to_string()]).collect()
    };
    csv_of_rows([headings(ranking, &numbers)].into_iter().chain(ranking.results.iter().map(cells)))
}

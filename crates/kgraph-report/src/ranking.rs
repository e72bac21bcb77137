//! The results for nodes, pairs and sets, as plain text and as CSV.

use kgraph_null::survey::{Ranking, Row};
use kgraph_null::{Scope, readable};

use crate::tables::{MISSING, aligned, as_read, cell, csv_of_rows, p_text};

/// The one or two names of what a row is about.
pub(crate) fn names(row: &Row) -> Vec<String> {
    let of_nodes = row.node.iter().chain(row.pair.iter().flatten());
    of_nodes.chain(&row.set).chain(&row.to).cloned().collect()
}

/// The headings of the numbers that say how large the sets are, with those of one row.
fn sizes(row: &Row) -> Vec<(&'static str, u64)> {
    let all = [
        ("size", row.size),
        ("missing", row.missing),
        ("to_size", row.to_size),
        ("to_missing", row.to_missing),
    ];
    all.into_iter().filter_map(|(heading, size)| Some((heading, size?))).collect()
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
    match ranking.results.first() {
        Some(Row { pair: Some(_), .. }) => &["first", "second"],
        Some(Row { to: Some(_), .. }) => &["set", "to"],
        _ if ranking.scope == Some(Scope::Sets) => &["set"],
        _ => &["node"],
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
    let Ranking { statistic, higher, lower, tested, total, alpha, model, samples, seed, .. } =
        ranking;
    let null = ranking.samples_called();
    let input = as_read(ranking.input.as_deref()).map_or_else(String::new, |line| line + "\n");
    text + &format!(
        "\n{statistic}: {higher} higher and {lower} lower than in {null}, \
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
        let sizes = sizes(row).into_iter().map(|(_, size)| size.to_string());
        names(row)
            .into_iter()
            .chain(numbers)
            .chain([row.verdict.to_string()])
            .chain(sizes)
            .collect()
    };
    let mut headings = headings(ranking, &numbers);
    let sizes = ranking.results.first().map(sizes).unwrap_or_default();
    headings.extend(sizes.into_iter().map(|(heading, _)| heading.to_owned()));
    csv_of_rows([headings].into_iter().chain(ranking.results.iter().map(cells)))
}

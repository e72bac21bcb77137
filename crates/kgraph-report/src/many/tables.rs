//! The long table, as plain text and as CSV.

use kgraph_null::many::{Comparison, Heading};
use kgraph_null::{Outcome, Remark};

use super::grid::Grid;
use super::sentences;
use crate::is_caveat;
use crate::tables::{self, FIELDS, HEADINGS, aligned, cell, csv_of_rows, is_numeric};

/// A remark about more networks than this names only the first few.
const MOST_NAMES: usize = 4;

pub(super) fn headings() -> Vec<&'static str> {
    ["network"].into_iter().chain(HEADINGS).collect()
}

pub(super) fn rows(comparison: &Comparison) -> Vec<Vec<String>> {
    let mut all = Vec::new();
    for entry in &comparison.networks {
        for row in tables::rows(&entry.result) {
            all.push([entry.heading.network.clone()].into_iter().chain(row).collect());
        }
    }
    all
}

/// Each of the chosen messages, with the networks that it is about. The commonest come first.
pub(super) fn messages(
    comparison: &Comparison,
    is_chosen: impl Fn(&Remark) -> bool,
) -> Vec<(String, &Remark)> {
    let mut distinct: Vec<(Vec<&str>, &Remark)> = Vec::new();
    let mut positions = std::collections::HashMap::new();
    for entry in &comparison.networks {
        for remark in entry.messages.iter().filter(|remark| is_chosen(remark)) {
            let position = *positions.entry(remark).or_insert(distinct.len());
            if position == distinct.len() {
                distinct.push((Vec::new(), remark));
            }
            distinct[position].0.push(&entry.heading.network);
        }
    }
    distinct.sort_by_key(|(names, _)| std::cmp::Reverse(names.len()));
    let named = |names: Vec<&str>| match names.len() {
        count if count == comparison.networks.len() && count > 1 => format!("all {count} networks"),
        count if count > MOST_NAMES => {
            format!("{} and {} more", names[..MOST_NAMES - 1].join(", "), count + 1 - MOST_NAMES)
        }
        _ => names.join(", "),
    };
    distinct.into_iter().map(|(names, remark)| (named(names), remark)).collect()
}

fn tally_table(grid: &Grid<'_>) -> String {
    let headings =
        ["model", "statistic", "networks", "higher", "lower", "both", "undecided", "in doubt"];
    let mut table = vec![headings.map(String::from).to_vec()];
    for model in &grid.models {
        for (key, tally) in grid.tallies(&model.label) {
            let mut row = vec![model.label.clone(), key.to_owned()];
            let surprises = [tally.higher, tally.lower, tally.different];
            let counts = [&[tally.tested], &surprises[..], &[tally.inconclusive, tally.doubtful]];
            row.extend(counts.concat().iter().map(usize::to_string));
            table.push(row);
        }
    }
    // The last three columns are rarely needed.
    for column in (headings.len() - 3..headings.len()).rev() {
        if table[1..].iter().all(|row| row[column] == "0") {
            for row in &mut table {
                row.remove(column);
            }
        }
    }
    aligned(&table, |column| column >= 2)
}

/// The long table with its warnings, then how many networks have each verdict, and what was read.
pub fn text(comparison: &Comparison) -> String {
    let mut table = vec![Vec::from_iter(headings().into_iter().map(String::from))];
    table.extend(rows(comparison));
    let mut text = aligned(&table, |column| column > 0 && is_numeric(column - 1));
    for (names, remark) in messages(comparison, is_caveat) {
        text += &format!("{}: {names}: {remark}\n", remark.severity);
    }
    let grid = Grid::of(comparison);
    text += &format!("\n{}\n", tally_table(&grid));
    for sentence in sentences::of_models(&grid, str::to_owned) {
        text += &(sentence + "\n");
    }
    for remark in comparison.remarks.iter().filter(|remark| is_caveat(remark)) {
        text += &format!("{}: {remark}\n", remark.severity);
    }
    text.push('\n');
    for entry in &comparison.networks {
        let findings = &entry.result;
        let samples = findings.models.first().map_or(0, |model| model.samples);
        let read = findings.input.as_deref().unwrap_or_default();
        text += &format!("{}: {read}; {samples} samples\n", entry.heading.network);
    }
    for entry in &comparison.failed {
        text += &format!("{}: FAILED: {}\n", entry.heading.network, entry.result.message);
    }
    text.extend(comparison.seed.map(|seed| format!("seed {seed}\n")));
    text
}

/// The CSV of one network, with a first column `network`. Thinned networks also have their subject
/// and their density or threshold, in the last two.
pub fn csv(comparison: &Comparison) -> String {
    csv_of(comparison, |_| true)
}

pub(super) fn csv_of(comparison: &Comparison, is_wanted: fn(&&Outcome) -> bool) -> String {
    let thinning = comparison.networks.iter().find_map(|entry| entry.heading.thinning());
    let mut header = vec!["network"];
    header.extend(FIELDS.iter().map(|(name, _)| name));
    header.extend(thinning.into_iter().flat_map(|(kind, _)| ["subject", kind]));
    let last_cells = |heading: &Heading| {
        let level = heading.thinning().map(|(_, level)| level);
        thinning.map(|_| [heading.subject.clone(), cell(level)]).into_iter().flatten()
    };
    let rows = comparison.networks.iter().flat_map(|entry| {
        entry.result.results.iter().filter(is_wanted).map(|outcome| {
            let mut row = vec![entry.heading.network.clone()];
            row.extend(FIELDS.iter().map(|(_, field)| field(outcome)));
            row.extend(last_cells(&entry.heading));
            row
        })
    });
    csv_of_rows([header.into_iter().map(String::from).collect()].into_iter().chain(rows))
}

//! The report on many networks, as one page.

use kgraph_null::many::Comparison;
use kgraph_null::{ModelSummary, Remark};

use super::grid::{Grid, Tally};
use super::profiles::LEAST_LIKENESS;
use super::{figures_by_kind, heat_map, sentences, tables};
use crate::markup::{Escaped, grouped, prose};
use crate::names::Name;
use crate::page::document;
use crate::page::methods::{info, with_tests_and_sources};
use crate::page::parts::{
    Column, bullets, download, figure_html, gallery, grid, paragraph, section, sentence, table,
};
use crate::page::summary::warning;
use crate::{is_caveat, tables::is_numeric};

/// A longer table is left to the CSV, and a longer CSV to the command.
const MOST_ROWS_SHOWN: usize = 2000;
const MOST_ROWS_SAVED: usize = 20_000;
/// Longer lists are folded away.
const MOST_NETWORKS_UNFOLDED: usize = 20;
const MOST_WARNINGS_ON_TOP: usize = 4;

/// The page, with its styles, figures and numbers inside it. `command` gives the same results again.
pub fn html(comparison: &Comparison, title: &str, command: Option<&str>) -> String {
    let verdicts = Grid::of(comparison);
    let [heat_maps, by_level, profiles] = figures_by_kind(&verdicts);
    let findings = [
        lead(comparison, &verdicts),
        paragraph(
            "Each map compares every network with its own samples of one model. The shade of a cell, \
             and any number in it, give the distance in standard deviations.",
        ),
        grid(heat_maps.iter().map(figure_html)),
        tally_table(&verdicts),
        warnings(comparison),
    ];
    let sections = [
        section("Findings", &findings.concat()),
        gallery(
            "As the networks are thinned",
            "A line is the median over the subjects, and its band holds the middle half of them. \
             That shows how subjects differ, and is no test. A number that can be negative is shown \
             as a z-score.",
            &by_level,
        ),
        gallery(
            "Subgraph profiles",
            &format!(
                "Above 0, a network has more of a subgraph than its samples. A class that cannot vary \
                 counts as 0. Networks are grouped while their profiles correlate by {LEAST_LIKENESS} \
                 on average. The groups describe, and are no test."
            ),
            &profiles,
        ),
        section("All results", &results(comparison)),
        section("What was read", &networks(comparison)),
        section("Methods", &methods(comparison, &verdicts, command)),
    ];
    let version = comparison.networks.first().map_or("", |entry| &entry.result.version);
    let seed = comparison.seed.map_or_else(String::new, |seed| format!(" with seed {seed}"));
    let count = grouped(comparison.networks.len());
    let subtitle = format!("A null-model report on {count} networks, by kgraph {version}{seed}.");
    document(title, &subtitle, &sections.concat())
}

/// The heat maps and the counts of verdicts, as a fragment of HTML for a notebook.
pub fn html_summary(comparison: &Comparison) -> String {
    let verdicts = Grid::of(comparison);
    let maps: String = heat_map::figures(&verdicts).into_iter().map(|figure| figure.svg).collect();
    maps + &tally_table(&verdicts) + &lead(comparison, &verdicts) + &warnings(comparison)
}

fn lead(comparison: &Comparison, verdicts: &Grid<'_>) -> String {
    let words = sentences::of_models(verdicts, |key| Name::of(key).phrase());
    let words: String = words.iter().map(|text| paragraph(text)).collect();
    let mut html = format!("<div class=\"lead\">{words}</div>\n");
    for remark in comparison.remarks.iter().filter(|remark| is_caveat(remark)) {
        html += &format!("<p>{}</p>\n", prose(&sentence(&remark.message)));
    }
    for entry in &comparison.failed {
        html += &warning(&format!("{} is left out", entry.heading.network), &entry.result.message);
    }
    html
}

fn warnings(comparison: &Comparison) -> String {
    let all = tables::messages(comparison, is_caveat);
    let line = |(names, remark): &(String, &Remark)| {
        format!("<p class=\"warning\"><b>{}:</b> {}.</p>\n", Escaped(names), prose(&remark.message))
    };
    let (first, rest) = all.split_at(all.len().min(MOST_WARNINGS_ON_TOP));
    let first: String = first.iter().map(line).collect();
    first
        + &folded(
            &format!("{} more warnings", rest.len()),
            &String::from_iter(rest.iter().map(line)),
        )
}

/// HTML that a reader opens by its title, or nothing if it is empty.
fn folded(title: &str, html: &str) -> String {
    if html.is_empty() {
        return String::new();
    }
    format!("<details><summary>{}</summary>\n{html}</details>\n", Escaped(title))
}

fn tally_text(tally: &Tally) -> String {
    if tally.tested == 0 {
        return "–".into();
    }
    let signs = [
        ('▲', tally.higher),
        ('▼', tally.lower),
        ('◆', tally.different),
        ('?', tally.inconclusive),
    ];
    let present = signs.into_iter().filter(|&(_, count)| count > 0);
    let counts = Vec::from_iter(present.map(|(sign, count)| format!("{count} {sign}")));
    let counts = if counts.is_empty() { "none".into() } else { counts.join(" ") };
    format!("{counts} of {}{}", tally.tested, if tally.doubtful > 0 { " †" } else { "" })
}

fn tally_table(verdicts: &Grid<'_>) -> String {
    let mut headings = vec!["statistic"];
    headings.extend(verdicts.models.iter().map(|model| model.label.as_str()));
    let mut rows = Vec::new();
    for key in verdicts.keys() {
        let mut row = vec![Name::of(key).title];
        row.extend(headings[1..].iter().map(|model| tally_text(&verdicts.tally(model, key))));
        rows.push(row);
    }
    let mut caption = String::from(
        "How many networks are surprising under each model, of those in which the statistic varied.",
    );
    if rows.iter().flatten().any(|text| text.ends_with('†')) {
        caption += " Where a † stands, some verdicts may have another cause, as the warnings say.";
    }
    paragraph(&caption) + &table(&headings, &rows, |_| Column::Text)
}

fn results(comparison: &Comparison) -> String {
    let headings = tables::headings();
    let rows = tables::rows(comparison);
    let column = |index: usize| match index {
        1.. if is_numeric(index - 1) => Column::Number,
        _ if index + 1 == headings.len() => Column::Verdict,
        _ => Column::Text,
    };
    let title = format!("The table, with {} rows", grouped(rows.len()));
    let shown =
        if rows.len() <= MOST_ROWS_SHOWN { table(&headings, &rows, column) } else { String::new() };
    let all = comparison.networks.iter().flat_map(|entry| &entry.result.results);
    let link = |csv: String, label| {
        format!("<p class=\"save\">{}</p>\n", download("results.csv", "text/csv", &csv, label))
    };
    let saved = if all.count() <= MOST_ROWS_SAVED {
        link(super::csv(comparison), "Save every number as CSV")
    } else if rows.len() <= MOST_ROWS_SAVED {
        let csv = tables::csv_of(comparison, |outcome| outcome.series.is_none());
        link(csv, "Save every number but the points of curves as CSV")
    } else {
        paragraph(
            "The numbers are too many for this page. A test with the same models and statistics gives them all.",
        )
    };
    folded(&title, &shown) + &saved
}

fn networks(comparison: &Comparison) -> String {
    let mut rows = Vec::new();
    for entry in &comparison.networks {
        let findings = &entry.result;
        let samples = findings.models.first().map_or(0, |model| model.samples);
        let read = findings.input.as_deref().unwrap_or_default().replace('`', "");
        rows.push(vec![
            entry.heading.network.clone(),
            read,
            grouped(samples),
            findings.seed.to_string(),
        ]);
    }
    let column = |index| if index >= 2 { Column::Number } else { Column::Text };
    let mut notes = Vec::from_iter(
        comparison.remarks.iter().filter(|one| !is_caveat(one)).map(Remark::to_string),
    );
    let of_networks = tables::messages(comparison, |remark| !is_caveat(remark));
    notes.extend(of_networks.into_iter().map(|(names, remark)| format!("{names}: {remark}")));
    let listed = table(&["network", "read as", "samples", "own seed"], &rows, column);
    let listed = if rows.len() > MOST_NETWORKS_UNFOLDED {
        folded(&format!("The {} networks", grouped(rows.len())), &listed)
    } else {
        listed
    };
    listed + &folded(&format!("{} notes", grouped(notes.len())), &bullets(notes.iter()))
}

fn model_sentence(model: &ModelSummary, comparison: &Comparison) -> String {
    let all = comparison.networks.iter().flat_map(|entry| &entry.result.models);
    let own = Vec::from_iter(all.filter(|other| other.label == model.label));
    let mut methods =
        Vec::from_iter(own.iter().map(|one| format!("{} ({})", one.method, one.guarantee)));
    methods.sort();
    methods.dedup();
    let source = info(model).map_or_else(String::new, |info| format!(" ({})", info.citation));
    let keeps = match info(model).filter(|_| own.iter().any(|one| one.keeps != model.keeps)) {
        Some(info) => info.keeps,
        None => &model.keeps,
    };
    format!(
        "The model {}{source} keeps the {keeps}, and was sampled for {} of them by the method {}.",
        model.label,
        grouped(own.len()),
        methods.join(" or ")
    )
}

fn methods(comparison: &Comparison, verdicts: &Grid<'_>, command: Option<&str>) -> String {
    let mut text = vec![format!(
        "Each of {} networks was compared with samples of its own, from random numbers of its own. \
         Nothing is corrected across networks.",
        grouped(comparison.networks.len())
    )];
    text.extend(verdicts.models.iter().map(|model| model_sentence(model, comparison)));
    let all = Vec::from_iter(comparison.networks.iter().map(|entry| &entry.result));
    with_tests_and_sources(text, &[], &all, command)
}

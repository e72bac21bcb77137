//! What the page opens with: the verdicts at a glance, and in words.

use kgraph_null::{Findings, ModelSummary};

use super::parts::{html_table, paragraph, save_links, section, sentence};
use crate::digest::{Digest, ordered};
use crate::figures::verdicts;
use crate::markup::{Escaped, listed, prose};
use crate::names::Name;
use crate::svg::Style;
use crate::tables::borderline;

const KEY: &str = "The network is ▲ higher or ▼ lower than the model's samples, ◆ both along a curve, or ○ typical. \
                   = is the same in every sample, and ? needs more samples. The number and the shade give the distance in \
                   standard deviations, for a curve at its furthest point.";

fn verdict_table(digest: &Digest<'_>) -> String {
    let Some(figure) = verdicts::figure(digest) else { return String::new() };
    let mut html = String::from(
        "<figure class=\"verdicts\"><div class=\"scroll\"><table>\n<thead><tr><td></td>",
    );
    for (index, model) in digest.models.iter().enumerate() {
        let (color, label) = (Style::of_series(index).color, Escaped(&model.label));
        html += &format!("<th scope=\"col\" style=\"border-color: {color}\">{label}</th>");
    }
    html += "</tr></thead>\n<tbody>\n";
    let rows = verdicts::shown_rows(digest);
    for row in &rows {
        let Name { title, meaning } = Name::of(row.key);
        let (key, title, meaning) = (Escaped(row.key), Escaped(&title), Escaped(meaning));
        html +=
            &format!("<tr><th scope=\"row\" title=\"{key}\">{title} <span>{meaning}</span></th>");
        for cell in &row.cells {
            let (shade, verdict, mark) = (cell.shade(), cell.verdict, cell.mark());
            html += &format!("<td style=\"background: {shade}\" title=\"{verdict}\">{mark}</td>");
        }
        html += "</tr>\n";
    }
    let left_out = match digest.rows.len() - rows.len() {
        0 => String::new(),
        count => format!(" {count} less surprising statistics are among all results below."),
    };
    let order = if digest.models.len() > 1 { "Models keep more from left to right. " } else { "" };
    html + &format!(
        "</tbody></table></div>\n<figcaption>{order}{}{left_out} {}</figcaption></figure>\n",
        Escaped(KEY),
        save_links(&figure)
    )
}

fn in_words(digest: &Digest<'_>, findings: &Findings) -> String {
    let phrase = |key: &str| Name::of(key).phrase();
    digest
        .sentences(phrase)
        .into_iter()
        .chain(borderline(findings, phrase))
        .map(|text| paragraph(&text))
        .collect()
}

/// Each warning once, with the models that it is about.
fn warnings(models: &[ModelSummary]) -> String {
    let mut warnings: Vec<(&String, Vec<String>)> = Vec::new();
    for model in models {
        for warning in &model.warnings {
            match warnings.iter_mut().find(|known| known.0 == warning) {
                Some(known) => known.1.push(model.label.clone()),
                None => warnings.push((warning, vec![model.label.clone()])),
            }
        }
    }
    warnings.into_iter().map(|(text, labels)| warning(&listed(&labels, "and"), text)).collect()
}

pub(super) fn warning(subject: &str, text: &str) -> String {
    format!("<p class=\"warning\"><b>{}:</b> {}</p>\n", Escaped(subject), prose(&sentence(text)))
}

fn what_is_kept(model: &ModelSummary) -> String {
    let note =
        model.edge_note().map_or_else(String::new, |note| format!(" {}", prose(&sentence(note))));
    format!("<li><b>{}</b> keeps the {}.{note}</li>", Escaped(&model.label), Escaped(&model.keeps))
}

/// The findings must be [`ordered`].
pub(super) fn opening(findings: &Findings) -> String {
    let digest = Digest::of(findings);
    let models: String = findings.models.iter().map(what_is_kept).collect();
    let (table, words) = (verdict_table(&digest), in_words(&digest, findings));
    let warnings = warnings(&findings.models);
    section(
        "Findings",
        &format!(
            "{table}{warnings}<div class=\"lead\">{words}</div>\n<ul class=\"muted\">{models}</ul>\n"
        ),
    )
}

/// The report's first figure, its sentences and the table, as a fragment of HTML for a notebook.
pub fn html_summary(findings: &Findings) -> String {
    let ordered = ordered(findings);
    let digest = Digest::of(&ordered);
    let figure = verdicts::figure(&digest).map_or_else(String::new, |figure| figure.svg);
    figure + &in_words(&digest, &ordered) + &html_table(findings)
}

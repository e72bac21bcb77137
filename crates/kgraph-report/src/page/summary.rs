//! What the page opens with: the verdicts at a glance, and in words.

use kgraph_null::{Findings, ModelSummary};

use super::parts::{html_table, paragraph, save_links, section, sentence};
use crate::digest::{Digest, ordered};
use crate::figures::verdicts;
use crate::markup::{Escaped, listed, prose};
use crate::names::Name;
use crate::remarks::{is_caveat, of_models};
use crate::svg::Style;

const KEY: &str = "The network is ▲ higher or ▼ lower than the model's samples, ◆ both along a curve, or ○ not told \
                   apart from them. = is the same in every sample, and ? needs more samples. The number and the shade \
                   give the distance in standard deviations, for a curve at its furthest point. The percentage is the \
                   samples' mean as a share of the observed value.";

fn verdict_table(digest: &Digest<'_>) -> String {
    let Some(figure) = verdicts::figure(digest) else { return String::new() };
    let mut html = String::from(
        "<figure class=\"verdicts\"><div class=\"scroll\"><table>\n<thead><tr><td></td>",
    );
    for (index, model) in digest.models.iter().enumerate() {
        let color = Style::of_series(index).color;
        let label = Escaped(&model.label);
        html += &format!("<th scope=\"col\" style=\"border-color: {color}\">{label}</th>");
    }
    html += "</tr></thead>\n<tbody>\n";
    let rows = verdicts::shown_rows(digest);
    for row in &rows {
        let Name { title, meaning } = Name::of(row.key);
        let key = Escaped(row.key);
        let title = Escaped(&title);
        let meaning = Escaped(meaning);
        html +=
            &format!("<tr><th scope=\"row\" title=\"{key}\">{title} <span>{meaning}</span></th>");
        for cell in &row.cells {
            let shade = cell.shade();
            let verdict = cell.verdict;
            let mark = cell.mark();
            let share = cell
                .share()
                .map_or_else(String::new, |share| format!(" <small>{}</small>", Escaped(&share)));
            html += &format!(
                "<td style=\"background: {shade}\" title=\"{verdict}\">{mark}{share}</td>"
            );
        }
        html += "</tr>\n";
    }
    let left_out = match digest.rows.len() - rows.len() {
        0 => String::new(),
        count => format!(" {count} less surprising statistics are among all results below."),
    };
    html + &format!(
        "</tbody></table></div>\n<figcaption>{}{left_out} {}</figcaption></figure>\n",
        Escaped(KEY),
        save_links(&figure)
    )
}

fn in_words(digest: &Digest<'_>) -> String {
    digest.sentences(|key| Name::of(key).phrase()).iter().map(|text| paragraph(text)).collect()
}

fn as_read(findings: &Findings) -> String {
    let paragraph = |line: &String| format!("<p class=\"muted\">Read: {}.</p>\n", prose(line));
    findings.input.as_ref().map(paragraph).unwrap_or_default()
}

pub(crate) fn warning(subject: &str, text: &str) -> String {
    format!("<p class=\"warning\"><b>{}:</b> {}</p>\n", Escaped(subject), prose(&sentence(text)))
}

/// With the models that it implies, since only those can be called looser.
fn what_is_kept(model: &ModelSummary, all: &[ModelSummary]) -> String {
    let implied = all.iter().filter(|other| other.label != model.label && model.implies(other));
    let labels = Vec::from_iter(implied.map(|other| other.label.clone()));
    let mut text = format!("keeps the {}", model.keeps);
    if !labels.is_empty() {
        text += &format!(", and so all that is kept by {}", listed(&labels, "or"));
    }
    format!("<li><b>{}</b> {}.</li>", Escaped(&model.label), Escaped(&text))
}

/// The findings must be [`ordered`].
pub(super) fn opening(findings: &Findings) -> String {
    let digest = Digest::of(findings);
    let all = &findings.models;
    let models: String = all.iter().map(|model| what_is_kept(model, all)).collect();
    let table = verdict_table(&digest);
    let words = in_words(&digest);
    let caveats = of_models(all, is_caveat).into_iter();
    let warnings: String = caveats.map(|(labels, one)| warning(&labels, &one.message)).collect();
    let input = as_read(findings);
    section(
        "Findings",
        &format!(
            "<div class=\"lead\">{words}</div>\n{input}{table}{warnings}<ul class=\"muted\">{models}</ul>\n"
        ),
    )
}

/// The report's first figure, its sentences and the table, as a fragment of HTML for a notebook.
pub fn html_summary(findings: &Findings) -> String {
    let ordered = ordered(findings);
    let digest = Digest::of(&ordered);
    let figure = verdicts::figure(&digest).map_or_else(String::new, |figure| figure.svg);
    figure + &in_words(&digest) + &as_read(findings) + &html_table(findings)
}

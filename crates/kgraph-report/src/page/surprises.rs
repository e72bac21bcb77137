//! The most surprising nodes or pairs.

use kgraph_null::survey::{Ranking, Row};
use kgraph_null::{Findings, readable};

use super::parts::{Column, figure_html, paragraph, section, table};
use super::summary::warning;
use crate::markup::{Escaped, grouped};
use crate::names::Name;
use crate::tables::{MISSING, p_text};
use crate::{ranking_figure, ranking_text};

/// Warnings that stand under the verdicts of `findings` are not repeated.
pub(super) fn of(ranking: &Ranking, findings: &Findings) -> String {
    let is_of_pairs = ranking.results.iter().any(|row| row.pair.is_some());
    let (thing, things) = if is_of_pairs { ("pair", "pairs") } else { ("node", "nodes") };
    let Ranking { higher, lower, alpha, .. } = ranking;
    let tested = format!("of the {} {things} that vary", grouped(ranking.tested));
    let found = match higher + lower {
        0 => format!("none {tested} stands out from"),
        _ => format!("{higher} {tested} are higher and {lower} lower than in"),
    };
    let explanation = format!(
        "By {}, {found} {} {}, at a false discovery rate of \
         {alpha}. The command kgraph {things} lists them all.",
        Name::of(&ranking.statistic).phrase(),
        grouped(ranking.samples),
        ranking.samples_called(),
    );
    let cells = |row: &Row| {
        let name = row
            .node
            .clone()
            .or(row.pair.as_ref().map(|pair| pair.join(" and ")))
            .unwrap_or_default();
        let [observed, mean] =
            [row.observed, row.mean].map(|value| value.map_or_else(|| MISSING.into(), readable));
        vec![name, observed, mean, p_text(row.p_adjusted), row.verdict.to_string()]
    };
    let headings = [thing, "observed", "null mean", "p adj.", "verdict"];
    let listed =
        table(&headings, &Vec::from_iter(ranking.results.iter().map(cells)), |index| match index {
            0 => Column::Text,
            4 => Column::Verdict,
            _ => Column::Number,
        });
    let is_new =
        |text: &&String| !findings.models.iter().any(|model| model.warnings.contains(text));
    let warnings = ranking.warnings.iter().filter(is_new);
    let warnings: String = warnings.map(|text| warning(&ranking.model, text)).collect();
    let figure = figure_html(&ranking_figure(ranking));
    let html = format!(
        "{}{warnings}<div class=\"beside\">{figure}{listed}</div>\n",
        paragraph(&explanation)
    );
    section(&format!("The most surprising {things}"), &html)
}

/// The figure and the table of a ranking, as a fragment of HTML for a notebook.
pub fn ranking_html(ranking: &Ranking) -> String {
    let text = ranking_text(ranking);
    format!("{}<pre>{}</pre>", ranking_figure(ranking).svg, Escaped(text.trim_end()))
}

//! The report as one page.

pub(crate) mod methods;
pub(crate) mod parts;
pub(crate) mod summary;
mod surprises;

use kgraph_null::{Closeup, Findings, Overview};

use crate::Figure;
use crate::digest::{is_repeat, ordered};
use crate::figures::{self, Gallery, portraits, shells};
use crate::markup::{Escaped, grouped};
use crate::tables::rows;
pub use parts::html_table;
use parts::{bullets, download, figure_html, gallery, grid, results_table, section};
pub use summary::html_summary;
pub use surprises::ranking_html;

const STYLE: &str = include_str!("style.css");
/// The page can load nothing and run nothing, whatever text ends up in it.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// A test of one network, with what a reader needs to judge and to repeat it.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    name: &'a str,
    overview: Option<&'a Overview>,
    findings: &'a Findings,
    reading_notes: &'a [String],
    command: Option<&'a str>,
    closeup: Option<&'a Closeup<'a>>,
}

impl<'a> Report<'a> {
    /// A report on the network called `name`.
    pub fn new(name: &'a str, overview: &'a Overview, findings: &'a Findings) -> Self {
        Self { overview: Some(overview), ..Self::without_network(name, findings) }
    }

    /// A report on findings alone, as shards give them.
    pub fn without_network(name: &'a str, findings: &'a Findings) -> Self {
        Self { name, overview: None, findings, reading_notes: &[], command: None, closeup: None }
    }

    /// Adds what was dropped, ignored or assumed when the network was read.
    #[must_use]
    pub fn with_reading_notes(self, reading_notes: &'a [String]) -> Self {
        Self { reading_notes, ..self }
    }

    /// Adds the command or call that gives these results again.
    #[must_use]
    pub fn with_command(self, command: &'a str) -> Self {
        Self { command: Some(command), ..self }
    }

    /// Adds pictures of the network and of its samples, and the most surprising nodes or pairs.
    #[must_use]
    pub fn with_closeup(self, closeup: &'a Closeup<'a>) -> Self {
        Self { closeup: Some(closeup), ..self }
    }

    /// Every figure of the page.
    pub fn figures(&self) -> Vec<Figure> {
        let shells = self.overview.map(|overview| shells(&overview.shells));
        shells.into_iter().chain(figures::all(self.findings, self.closeup)).collect()
    }

    /// The page, with its styles, figures and numbers inside it.
    pub fn html(&self) -> String {
        let findings = &ordered(self.findings);
        let Gallery { portraits, distributions, categories, profiles, curves, heat_maps } =
            Gallery::of(findings, self.closeup);
        let mut results = rows(findings);
        results.retain(|[_, key, ..]| !is_repeat(findings, key));
        let portraits = gallery(
            "The network and its samples",
            self.closeup.map_or("", portraits::explanation),
            &portraits,
        );
        let save_all =
            download("results.csv", "text/csv", &crate::csv(findings), "Save every number as CSV");
        let size = self.overview.map_or_else(String::new, |overview| {
            let kind = if overview.directed { "arcs" } else { "edges" };
            format!(" on {} nodes and {} {kind}", grouped(overview.nodes), grouped(overview.edges))
        });
        let sections = [
            summary::opening(findings),
            format!("<div class=\"portraits\">{portraits}</div>\n"),
            self.closeup
                .and_then(|closeup| closeup.ranking.as_ref())
                .map(|ranking| surprises::of(ranking, findings))
                .unwrap_or_default(),
            match self.overview {
                Some(overview) => section("What was read", &self.network(overview)),
                None => bullets(findings.notes.iter()),
            },
            gallery(
                "Null distributions",
                "Each row is a histogram of one model's samples. The black line is the network. A narrow histogram is shown again, enlarged, in grey.",
                &distributions,
            ),
            gallery(
                "Categories",
                "A square compares the edges between each two categories with the model's, in \
                 standard deviations. A row of a list shows a category's mean beside the middle 95% \
                 of the samples. Verdicts are corrected for all the tests of a model.",
                &categories,
            ),
            gallery(
                "Subgraph profiles",
                "Above 0, the network has more of a subgraph than the model's samples. The ratio \
                 profile compares counts, and the significance profile compares z-scores.",
                &profiles,
            ),
            gallery(
                "Curves",
                "Each model's line is the median of its samples, and its band holds for the \
                 whole curve at once: leaving it anywhere is significant. A model that fixes a \
                 curve lies under the black line.",
                &curves,
            ),
            gallery(
                "Edges between degrees",
                "A cell counts the edges between two ranges of degrees, each named after its \
                 least. Where the network mixes as the samples do, the map is symmetric.",
                &heat_maps,
            ),
            section(
                "All results",
                &format!(r#"{}<p class="save">{save_all}</p>"#, results_table(results)),
            ),
            section("Mixing check", &methods::mixing_check(findings)),
            section("Methods", &methods::methods(findings, self.command)),
        ];
        let subtitle = format!(
            "A null-model report{size}, by kgraph {} with seed {}.",
            findings.version, findings.seed
        );
        document(self.name, &subtitle, &sections.concat())
    }

    fn network(&self, overview: &Overview) -> String {
        let facts = [
            ("nodes", grouped(overview.nodes)),
            (
                if overview.directed { "directed edges" } else { "undirected edges" },
                grouped(overview.edges),
            ),
            ("components", grouped(overview.components)),
            ("isolated nodes", grouped(overview.isolated)),
            ("largest degree", grouped(overview.max_degree)),
            ("largest core number", grouped(overview.max_core)),
            ("loops dropped", grouped(overview.self_loops_dropped)),
            ("repeated edges dropped", grouped(overview.duplicates_dropped)),
        ];
        let facts = facts
            .map(|(name, value)| format!("<div><dt>{name}</dt><dd>{value}</dd></div>"))
            .concat();
        let columns =
            [format!(r#"<dl class="facts">{facts}</dl>"#), figure_html(&shells(&overview.shells))];
        let is_new = |note: &&String| !self.reading_notes.contains(note);
        let notes = self.reading_notes.iter().chain(self.findings.notes.iter().filter(is_new));
        grid(columns.into_iter()) + &bullets(notes)
    }
}

/// A whole page around the HTML of its `body`.
pub(crate) fn document(name: &str, subtitle: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta \
         name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<meta \
         http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n<link rel=\"icon\" \
         href=\"data:,\">\n<title>{name}: null-model \
         report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n\
         <h1>{name}</h1>\n<p class=\"muted\">{subtitle}</p>\n{body}</main>\n</body>\n</html>\n",
        name = Escaped(name),
        subtitle = Escaped(subtitle),
    )
}

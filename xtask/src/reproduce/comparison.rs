//! The question that the core paper closes with: which properties differ between the models?

use anyhow::Result;
use kgraph_null::{ModelSpec, Outcome, Verdict};

use super::{Page, outcomes, test};

const SAMPLES: u64 = 200;
const MODELS: [&str; 5] = ["gnm", "config", "core", "fingerprint", "core-degree"];

/// Each network's name, and the start of its file's.
const NETWORKS: [(&str, &str); 12] = [
    ("Karate", "karate"),
    ("Dolphins", "soc-dolphins"),
    ("Lawyers", "lazega-friends"),
    ("Les Misérables", "lesmis"),
    ("Football", "football"),
    ("C. elegans", "celegansneural"),
    ("US flights", "USAir97"),
    ("Co-authors", "ca-netscience"),
    ("Chilean grid", "chile-grid-420.edges"),
    ("Blogs", "polblogs"),
    ("US grid", "power.gml"),
    ("AS", "as20graph"),
];

/// Each column's heading and statistic.
const COLUMNS: [(&str, &str); 10] = [
    ("Triangles", "triangles"),
    ("Clustering", "clustering"),
    ("Assortativity, z", "assortativity"),
    ("Path length", "path-length"),
    ("Star", "motifs.star4"),
    ("Path", "motifs.path4"),
    ("Paw", "motifs.paw"),
    ("Square", "motifs.cycle4"),
    ("Diamond", "motifs.diamond"),
    ("4-clique", "motifs.clique4"),
];

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("### The closing question: which properties differ between the models?");
    page.say(format!(
        "Each cell is the mean of {SAMPLES} samples as a share of the observed value, or for \
         assortativity the observed\nvalue's z. **Bold** cells are those that the model accounts \
         for: it keeps the number, or finds it typical\nafter correction. Direction is ignored. \
         The last rows are medians over the networks, of |z| for assortativity."
    ));
    let mut rows = Vec::new();
    let mut seen = vec![vec![Vec::new(); COLUMNS.len()]; MODELS.len()];
    for (name, prefix) in NETWORKS {
        let Some(network) = page.network(prefix)? else { continue };
        let findings =
            test(&network, &MODELS.map(ModelSpec::new), &COLUMNS.map(|column| column.1), SAMPLES)?;
        for (model, seen) in seen.iter_mut().enumerate() {
            let shown_name = if model == 0 { name } else { "" };
            let mut row = vec![shown_name.to_owned(), format!("`{}`", MODELS[model])];
            for ((_, key), seen) in COLUMNS.into_iter().zip(seen) {
                let outcome = outcomes(&findings, key)[model];
                let value = value_of(outcome);
                seen.extend(value.map(f64::abs));
                let text = value.map_or_else(|| "-".into(), |value| shown(key, value));
                let is_surprising = matches!(outcome.verdict, Verdict::Higher | Verdict::Lower);
                row.push(if is_surprising { text } else { format!("**{text}**") });
            }
            rows.push(row);
        }
    }
    for (model, seen) in seen.into_iter().enumerate() {
        let mut row = vec![if model == 0 { "Median" } else { "" }.to_owned()];
        row.push(format!("`{}`", MODELS[model]));
        row.extend(COLUMNS.iter().zip(seen).map(|(column, seen)| shown(column.1, median(seen))));
        rows.push(row);
    }
    let headings: Vec<&str> =
        ["Network", "Model"].into_iter().chain(COLUMNS.map(|column| column.0)).collect();
    page.table(&headings, rows);
    page.say(ANSWER);
    Ok(())
}

const ANSWER: &str = "\
Core numbers explain the dense parts, and degrees the sparse ones. In the median, `core` gives more of the
triangles, squares, diamonds and 4-cliques than `config` does. But it loses the hubs, so it gives less of the
clustering, and is much further from the assortativity. `core-degree` has the stars, paths and mixing of
`config` with most of the dense motifs of `core`. The models differ little in path length, and none accounts
for clustering: the best gives under half of it.";

fn value_of(outcome: &Outcome) -> Option<f64> {
    if outcome.statistic == "assortativity" {
        return outcome.z;
    }
    Some(outcome.mean? / outcome.observed?).filter(|share| share.is_finite())
}

fn shown(key: &str, value: f64) -> String {
    if key == "assortativity" { format!("{value:.1}") } else { format!("{value:.2}") }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    let at = |index: usize| values.get(index).copied().unwrap_or(f64::NAN);
    f64::midpoint(at(values.len().saturating_sub(1) / 2), at(values.len() / 2))
}

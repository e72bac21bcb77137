//! The five papers' experiments, rerun. Nothing here is tuned toward a paper's numbers.

mod canonical;
mod comparison;
mod connected;
mod core_model;
mod ergm;
mod fingerprint;
mod nest;
mod slides;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use kgraph_io::Network;
use kgraph_null::{Control, Experiment, Findings, ModelSpec, Outcome, readable};

use crate::{data, shell};

const SEED: u64 = 1;

const INTRODUCTION: &str = "\
# The five papers, rerun

`cargo xtask reproduce --data DIR` writes this page and its figures, with seed 1 and default run
lengths. Values after ± are standard deviations over the samples, and bands hold the central 95%.
Where a paper shows only a picture, its finding is given in words.";

type Paper = (&'static str, fn(&mut Page) -> Result<()>);

pub(crate) const PAPERS: [Paper; 5] = [
    ("cores", |page| core_model::write(page).and_then(|()| comparison::write(page))),
    ("fingerprints", fingerprint::write),
    ("connected", connected::write),
    ("nest", nest::write),
    ("slides", slides::write),
];

pub(crate) fn run(folder: &Path, only: Option<&str>) -> Result<()> {
    const HEADING: &str = "\n## ";
    let docs = shell::root().join("docs");
    let old = std::fs::read_to_string(docs.join("papers.md")).unwrap_or_default();
    let mut page =
        Page { folder: folder.to_owned(), text: format!("{INTRODUCTION}\n"), figures: Vec::new() };
    for (place, (name, write)) in PAPERS.into_iter().enumerate() {
        match old.split(HEADING).nth(1 + place) {
            Some(section) if only.is_some_and(|only| only != name) => {
                page.text.extend([HEADING, section])
            }
            _ => write(&mut page)?,
        }
    }
    std::fs::create_dir_all(docs.join("papers"))?;
    for (name, svg) in &page.figures {
        std::fs::write(docs.join("papers").join(name), svg)?;
    }
    Ok(std::fs::write(docs.join("papers.md"), page.text)?)
}

/// The page so far. Nothing is written until every experiment has run.
pub(crate) struct Page {
    folder: PathBuf,
    text: String,
    figures: Vec<(String, String)>,
}

impl Page {
    fn say(&mut self, paragraph: impl AsRef<str>) {
        let paragraph = paragraph.as_ref();
        if paragraph.starts_with('#') {
            eprintln!("{paragraph}");
        }
        self.text += &format!("\n{paragraph}\n");
    }

    fn table(&mut self, headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        let mut lines =
            vec![format!("| {} |", headings.join(" | ")), "|---".repeat(headings.len()) + "|"];
        lines.extend(rows.into_iter().map(|row| format!("| {} |", row.join(" | "))));
        self.say(lines.join("\n"));
    }

    /// A row of figures, each as its name and SVG.
    fn show(&mut self, figures: impl IntoIterator<Item = (String, String)>) {
        let mut links = Vec::new();
        for (name, svg) in figures {
            let file = name.to_lowercase().replace(' ', "-") + ".svg";
            links.push(format!("![{name}](papers/{file})"));
            self.figures.push((file, svg));
        }
        self.say(links.join("\n"));
    }

    /// The network whose file name starts with `prefix`, if the folder has it.
    fn network(&mut self, prefix: &str) -> Result<Option<Network>> {
        if data::find(&self.folder, prefix).is_none() {
            self.say(format!(
                "**The data folder has no `{prefix}*`, so that network is left out.**"
            ));
            return Ok(None);
        }
        data::undirected(&self.folder, prefix).map(Some)
    }
}

fn test(
    network: &Network,
    specs: &[ModelSpec],
    statistics: &[&str],
    samples: u64,
) -> Result<Findings> {
    let control = Control::default();
    let experiment = Experiment::new(network, specs, statistics, &control)?.without_mixing_check();
    Ok(experiment.measure(SEED, samples, 0..samples, &control)?.assess(0.05)?)
}

/// One number under each model, in the order of the models.
fn outcomes<'a>(findings: &'a Findings, key: &str) -> Vec<&'a Outcome> {
    findings.results.iter().filter(|outcome| outcome.statistic == key).collect()
}

/// The report's figure of this name, with the network's name before its title.
fn figure(findings: &Findings, name: &str, network: &str) -> Result<(String, String)> {
    let found = kgraph_report::figures(findings).into_iter().find(|figure| figure.name == name);
    let svg = found.with_context(|| format!("no figure {name}"))?.svg;
    let title =
        svg.split("<title>").nth(1).and_then(|rest| rest.split('<').next()).unwrap_or_default();
    let titled = svg.replacen(&format!(">{title}<"), &format!(">{network}: {title}<"), 2);
    Ok((format!("{network} {name}"), titled))
}

fn number(value: Option<f64>) -> String {
    value.map_or_else(|| "-".into(), readable)
}

fn rounded(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(|| "-".into(), |value| format!("{value:.decimals$}"))
}

fn spread(outcome: &Outcome) -> String {
    match outcome.sd {
        Some(sd) if sd > 0.0 => format!("{} ± {}", number(outcome.mean), readable(sd)),
        _ => number(outcome.mean),
    }
}

//! Printing verdicts, and `merge`, which does little else.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use kgraph::report::many;
use kgraph::{Assessment, Comparison, Findings, Merged, Output, Verdicts};
use same_file::Handle;

use crate::output::json;
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(super) struct Level {
    /// The level at which a corrected p-value is significant [default: 0.05, or what the shards
    /// were given]
    #[arg(long)]
    pub(super) alpha: Option<f64>,
}

#[derive(clap::Args)]
pub(super) struct Listing {
    /// How many of the most surprising nodes, pairs or sets to list [default: 20, or as JSON and CSV 500,000]
    #[arg(long, value_name = "N")]
    pub(super) top: Option<usize>,
}

#[derive(clap::Args, Default)]
pub(super) struct Backbone {
    /// Write the pairs that share significantly more partners than chance gives, as a graph
    #[arg(long, value_name = "PATH")]
    pub(super) backbone: Option<PathBuf>,
}

impl Backbone {
    /// Its file, once that is seen to be writable.
    fn output(&self, terminal: &mut Terminal) -> Result<Option<Output>> {
        let Some(path) = &self.backbone else { return Ok(None) };
        let output = terminal.output(Some(path));
        ensure!(
            output.path.is_some(),
            "the results go to standard output, so give --backbone a file"
        );
        output.graph_format()?;
        output.open(terminal)?;
        Ok(Some(output))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Printing {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV, with a row for each point of a curve
    #[arg(long)]
    csv: bool,
    /// Add each sample's value to the JSON of each single number
    #[arg(long, requires = "json")]
    values: bool,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub(super) output: Option<PathBuf>,
}

impl Printing {
    pub(super) fn assessment(&self, level: &Level, top: Option<usize>) -> Assessment {
        let mut assessment = Assessment::default();
        assessment.alpha = level.alpha;
        assessment.top = top;
        assessment.keep_values = self.values;
        assessment.brief = !self.json && !self.csv;
        assessment
    }

    /// The files are opened before `judge` runs, so that a bad path is found before long work.
    pub(super) fn print(
        &self,
        backbone: &Backbone,
        terminal: &mut Terminal,
        judge: impl FnOnce(&mut Terminal) -> Result<Merged, kgraph::Error>,
    ) -> Result<()> {
        let is_beside_remarks = self.output.is_none() && has_one_stream();
        terminal.shows_verdicts = is_beside_remarks && !self.json && !self.csv;
        let sink = terminal.output(self.output.as_ref()).open(terminal)?;
        let backbone = backbone.output(terminal)?;
        let verdicts = match judge(terminal)? {
            Merged::One(verdicts) => verdicts,
            Merged::Many(comparison) => {
                ensure!(backbone.is_none(), "--backbone is for the shards of kgraph pairs");
                return Ok(sink.finish_with(self.of_many(&comparison)?)?);
            }
        };
        if let Some(output) = backbone {
            output.write_network(&verdicts.backbone()?, terminal)?;
        }
        Ok(sink.finish_with(match self {
            Self { values: true, .. } => json(&with_values(&verdicts)?)?,
            Self { json: true, .. } => json(&verdicts)?,
            Self { csv: true, .. } => verdicts.csv(),
            _ => verdicts.text(),
        })?)
    }

    fn of_many(&self, comparison: &Comparison) -> Result<String> {
        if !self.values {
            return match self {
                Self { json: true, .. } => json(comparison),
                Self { csv: true, .. } => Ok(many::csv(comparison)),
                _ => Ok(many::text(comparison)),
            };
        }
        let mut document = serde_json::to_value(comparison)?;
        for (index, entry) in comparison.networks.iter().enumerate() {
            add_values(&mut document["networks"][index], &entry.result);
        }
        json(&document)
    }
}

/// Whether whoever reads standard error also reads standard output, on a screen or in one log.
fn has_one_stream() -> bool {
    let streams = Handle::stdout().ok().zip(Handle::stderr().ok());
    std::io::stdout().is_terminal() || streams.is_some_and(|(output, errors)| output == errors)
}

fn with_values(verdicts: &Verdicts) -> Result<serde_json::Value> {
    let Some(findings) = verdicts.findings() else {
        anyhow::bail!("--values is for kgraph test; nodes, pairs and sets keep no sample's values");
    };
    let mut document = serde_json::to_value(findings)?;
    add_values(&mut document, findings);
    Ok(document)
}

fn add_values(document: &mut serde_json::Value, findings: &Findings) {
    for (index, outcome) in findings.results.iter().enumerate() {
        if outcome.series.is_none() {
            document["results"][index]["values"] = outcome.values.clone().into();
            document["results"][index]["weights"] = outcome.weights.clone().into();
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct Merge {
    /// The files that --shard wrote, in any order
    #[arg(required = true)]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    level: Level,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    backbone: Backbone,
}

impl Merge {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut merge = kgraph::Merge::default();
        merge.shards = self.shards.iter().map(|path| terminal.input(path)).collect();
        merge.assessment = self.printing.assessment(&self.level, self.listing.top);
        self.printing.print(&self.backbone, terminal, |terminal| merge.run_any(terminal))
    }
}

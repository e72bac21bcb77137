//! The commands that describe one network without any randomness.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kgraph::describe::{self, CoresBy};
use kgraph::io::OutputFormat;
use kgraph::null::CENTRALITIES;
use kgraph::report::aligned;
use serde_json::Value;

use crate::args::{ColorOptions, GraphArgs, RegistryOptions, WrittenGraph};
use crate::output::json;
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Info {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let info = describe::info(&self.graph.input(terminal)?, terminal)?;
        if self.json {
            return terminal.print(json(&info)?);
        }
        let mut rows = Vec::new();
        for (key, value) in serde_json::to_value(&info)?.as_object().into_iter().flatten() {
            // What does not apply to this kind of file is null.
            if !value.is_null() && key != "shells" && key != "remarks" {
                rows.push(vec![key.clone(), as_cell(key, value, info.overview.directed)]);
            }
        }
        terminal.print(aligned(&rows, |_| false))
    }
}

fn as_cell(key: &str, value: &Value, is_directed: bool) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(edges) if key == "first_edges" => {
            let link = if is_directed { "->" } else { "--" };
            let edges = edges.iter().map(|ends| format!("{} {link} {}", ends[0], ends[1]));
            edges.collect::<Vec<_>>().join(", ")
        }
        other => other.to_string(),
    }
}

#[derive(clap::Args)]
pub(crate) struct Cores {
    /// What to peel by: all edges, incoming or outgoing arcs, or sums of weights. onion gives the round
    /// in which a node is removed
    #[arg(long, value_name = "KIND", value_parser = kinds_of_cores())]
    by: Option<CoresBy>,
    #[command(flatten)]
    graph: GraphArgs,
}

fn kinds_of_cores() -> impl TypedValueParser<Value = CoresBy> {
    let names = PossibleValuesParser::new(["degree", "in", "out", "strength", "onion"]);
    names.try_map(|name| serde_json::from_value(name.into()))
}

impl Cores {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let cores =
            describe::cores(&self.graph.input(terminal)?, self.by.unwrap_or_default(), terminal)?;
        terminal.print_by_node(None, &cores.network.nodes, &cores.values)
    }
}

pub(super) fn fingerprint(graph: &GraphArgs, terminal: &mut Terminal) -> Result<()> {
    let fingerprint = describe::fingerprint(&graph.input(terminal)?, terminal)?;
    terminal.print(serde_json::to_string(&fingerprint)? + "\n")
}

#[derive(clap::Args)]
pub(crate) struct Colors {
    /// Print the quotient graph as JSON: the size of each colour, and the arcs between colours
    #[arg(long)]
    quotient: bool,
    #[command(flatten)]
    options: RegistryOptions<ColorOptions>,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Colors {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let input = self.graph.input(terminal)?;
        let options = self.options.resolve(terminal)?;
        if self.quotient {
            let quotient = describe::quotient(&input, &options, terminal)?;
            return terminal.print(serde_json::to_string(&quotient)? + "\n");
        }
        let colors = describe::colors(&input, &options, terminal)?;
        terminal.print_by_node(None, &colors.network.nodes, &colors.values)
    }
}

#[derive(clap::Args)]
pub(crate) struct Centrality {
    #[arg(long, short, value_name = "NAME", value_delimiter = ',', default_value = CENTRALITIES[0])]
    #[arg(
        help = "Any of pagerank[:DAMPING], katz[:A], eigenvector, authority, hub and betweenness"
    )]
    stat: Vec<String>,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Centrality {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let found = describe::centralities(&self.graph.input(terminal)?, &self.stat, terminal)?;
        let row =
            |scores: &Vec<f64>| Vec::from_iter(scores.iter().map(|x| format!("{x:?}"))).join("\t");
        let header = self.stat.join("\t");
        terminal.print_by_node(Some(&header), &found.network.nodes, found.values.iter().map(row))
    }
}

#[derive(clap::Args)]
pub(crate) struct Convert {
    /// The format to write [default: by the extension, else edgelist]
    #[arg(long, value_name = "FORMAT", value_parser = WrittenGraph::formats())]
    format: Option<OutputFormat>,
    #[command(flatten)]
    graph: GraphArgs,
    /// The file to write, gzipped if it ends in .gz, or - for standard output
    #[arg(help_heading = None)]
    output: PathBuf,
}

impl Convert {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let input = self.graph.input(terminal)?;
        let written = WrittenGraph { output: Some(self.output.clone()), format: self.format };
        Ok(describe::convert(&input, &written.output(terminal), terminal)?)
    }
}

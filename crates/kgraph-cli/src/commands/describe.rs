//! The commands that describe one network without any randomness.

use anyhow::{Result, anyhow};
use kgraph_core::Cancel;
use kgraph_decomp::Quotient;
use kgraph_io::Account;
use kgraph_null::{CENTRALITIES, Overview, side_attribute};
use kgraph_report::aligned;
use serde_json::Value;

use crate::args::{ColorOptions, GraphArgs, Input, RegistryOptions};
use crate::output::{json, print, print_by_node};
use crate::terminal::note;

#[derive(clap::Args)]
pub(crate) struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Info {
    pub(super) fn run(&self) -> Result<()> {
        let input = self.graph.load()?;
        let mut facts = serde_json::to_value(Overview::of(&input.network.graph, input.dropped))?;
        facts["two_mode"] = (!input.one_mode && side_attribute(&input.network).is_some()).into();
        facts["edge_weights"] = input.account.has_edge_weights.into();
        facts["attributes"] = input.network.nodes.attribute_names().collect();
        add_account(&mut facts, &input);
        if let Some(stored) = input.ensemble()? {
            let run = stored.run();
            facts["ensemble"] = serde_json::json!({
                "model": run.model, "method": run.method, "options": run.settings,
                "seed": run.seed, "samples": run.sample_count, "version": run.version,
            });
        }
        let is_directed = input.network.graph.is_directed();
        if self.json {
            return print(&json(&facts)?);
        }
        let is_shown = |(key, value): &(&String, &Value)| {
            *key != "shells" && !(TABLE_FACTS.contains(&key.as_str()) && value.is_null())
        };
        let facts = facts.as_object().into_iter().flatten().filter(is_shown);
        print(&aligned(
            &facts
                .map(|(key, value)| vec![key.clone(), as_cell(key, value, is_directed)])
                .collect::<Vec<_>>(),
            |_| false,
        ))
    }
}

/// What only some files have. The text leaves them out where they do not apply.
const TABLE_FACTS: [&str; 4] = ["container", "header", "row_labels", "node_columns"];

/// Adds how the file was read.
fn add_account(facts: &mut Value, input: &Input) {
    let Account { containers, header, row_labels, node_columns, first_edges, .. } = &input.account;
    let direction = if input.network.graph.is_directed() { "directed" } else { "undirected" };
    let modes = if facts["two_mode"] == true { "two-mode" } else { "one-mode" };
    facts["format"] = input.format.name().into();
    facts["container"] = (!containers.is_empty()).then(|| containers.join(", ")).into();
    facts["header"] = (*header).into();
    facts["row_labels"] = (*row_labels).into();
    facts["node_columns"] = serde_json::json!(node_columns);
    facts["kind"] = format!("{direction}, {modes}").into();
    facts["first_edges"] = serde_json::json!(first_edges);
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
    #[command(flatten)]
    graph: GraphArgs,
}

impl Cores {
    pub(super) fn run(&self) -> Result<()> {
        let network = self.graph.load()?.network;
        note_ignored_direction(&network.graph);
        print_by_node(None, &network.nodes, kgraph_decomp::core_numbers(&network.graph))
    }
}

pub(super) fn note_ignored_direction(graph: &kgraph_core::Graph) {
    if graph.is_directed() {
        note("the direction of the edges is ignored");
    }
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
    pub(super) fn run(&self) -> Result<()> {
        let network = self.graph.load()?.network;
        let coloring = kgraph_null::coloring(&network, &self.options.resolve()?)?;
        for text in coloring.notes.iter() {
            note(text);
        }
        if !self.quotient {
            return print_by_node(None, &network.nodes, coloring.colors);
        }
        let quotient = Quotient::of(&network.graph, |node| coloring.colors[node as usize]);
        let facts = serde_json::json!({"rounds": coloring.rounds, "sizes": quotient.sizes, "arcs": quotient.arcs});
        print(&format!("{facts}\n"))
    }
}

#[derive(clap::Args)]
pub(crate) struct Centrality {
    #[arg(long, short, value_name = "NAME", value_delimiter = ',', default_value = CENTRALITIES[0])]
    #[arg(help = "Any of pagerank[:DAMPING], katz[:A], eigenvector, authority and hub")]
    stat: Vec<String>,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Centrality {
    pub(super) fn run(&self) -> Result<()> {
        let network = self.graph.load()?.network;
        let column = |name: &String| {
            let undefined = || {
                anyhow!(
                    "{name} is undefined for this graph: its iteration has no limit, or nears it \
                     too slowly"
                )
            };
            kgraph_null::centrality(&network, name, &Cancel::new())?.ok_or_else(undefined)
        };
        let columns = self.stat.iter().map(column).collect::<Result<Vec<_>>>()?;
        let row = |node: usize| {
            columns
                .iter()
                .map(|scores| format!("{:?}", scores[node]))
                .collect::<Vec<_>>()
                .join("\t")
        };
        print_by_node(
            Some(&self.stat.join("\t")),
            &network.nodes,
            (0..network.nodes.len()).map(row),
        )
    }
}

#[derive(clap::Args)]
pub(crate) struct Fingerprint {
    #[command(flatten)]
    graph: GraphArgs,
}

impl Fingerprint {
    pub(super) fn run(&self) -> Result<()> {
        let graph = self.graph.load()?.network.graph;
        note_ignored_direction(&graph);
        print(&(serde_json::to_string(&kgraph_decomp::Fingerprint::of(&graph))? + "\n"))
    }
}

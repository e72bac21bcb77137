//! The commands that describe one network without any randomness.

use anyhow::{Result, anyhow};
use kgraph_core::Cancel;
use kgraph_decomp::Quotient;
use kgraph_null::{CENTRALITIES, Overview, side_attribute};
use kgraph_report::aligned;

use crate::args::{ColorOptions, GraphArgs, RegistryOptions};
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
        facts["attributes"] = input.network.nodes.attribute_names().collect();
        if let Some(stored) = input.ensemble()? {
            let run = stored.run();
            facts["ensemble"] = serde_json::json!({
                "model": run.model, "method": run.method, "options": run.settings,
                "seed": run.seed, "samples": run.sample_count, "version": run.version,
            });
        }
        if self.json {
            return print(&json(&facts)?);
        }
        let facts = facts.as_object().into_iter().flatten().filter(|(key, _)| *key != "shells");
        print(&aligned(
            &facts.map(|(key, value)| vec![key.clone(), value.to_string()]).collect::<Vec<_>>(),
            |_| false,
        ))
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

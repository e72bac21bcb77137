use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kgraph_core::Dropped;
use kgraph_io::binary::EnsembleReader;
use kgraph_io::{Account, Delimiter, InputFormat, Loaded, Network, NodeTableOptions};
use kgraph_null::{LargestComponent, needs_edge_weights};

use super::TextArgs;
use super::text::either;
use crate::output::{is_dash, protect_input};
use crate::terminal::note;
use crate::wording::with_flags;

pub(super) const STANDARD_INPUT: &str = "standard input";

#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// A file, - for standard input, or a built-in graph such as example:karate
    pub(crate) graph: PathBuf,
    #[command(flatten)]
    read: ReadArgs,
}

impl GraphArgs {
    pub(crate) fn load(&self) -> Result<Input> {
        self.load_for(&[], &[])
    }

    /// With edge weights too if one of these models or statistics needs them.
    pub(crate) fn load_for(&self, models: &[String], statistics: &[String]) -> Result<Input> {
        self.read.load(&self.graph, needs_edge_weights(models, statistics))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadArgs {
    /// The file's format, if its name and content mislead
    #[arg(long, value_name = "FORMAT", value_parser = input_formats())]
    input_format: Option<InputFormat>,
    #[command(flatten)]
    pub(crate) text: TextArgs,
    /// The column of the edges' first nodes, by name or by position from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,
    /// The column of the edges' second nodes
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,
    /// Read the edge weights; a model or statistic that needs them implies this
    #[arg(long)]
    edge_weights: bool,
    /// The column or edge attribute that holds the weights; implies --edge-weights
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// Keep only the edges that weigh at least this much
    #[arg(long, value_name = "X", allow_negative_numbers = true, conflicts_with = "density")]
    threshold: Option<f64>,
    /// Keep only the heaviest edges, until this share of the pairs of nodes are joined
    #[arg(long, value_name = "SHARE")]
    density: Option<f64>,
    /// The first column of a matrix labels its rows
    #[arg(long, conflicts_with = "no_row_labels", hide_short_help = true)]
    row_labels: bool,
    /// The first column of a matrix holds cells
    #[arg(long, hide_short_help = true)]
    no_row_labels: bool,
    /// Rows and columns, or an edge list's two columns, are different nodes
    #[arg(long)]
    two_mode: bool,
    /// The variable of a MATLAB or npz file
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,
    /// The file within a zip archive
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    member: Option<String>,
    /// Take this graph from a file of samples
    #[arg(long, value_name = "INDEX")]
    sample: Option<u64>,
    /// Keep the largest connected component alone
    #[arg(long)]
    largest_component: bool,
    /// Ignore the sides of a two-mode network
    #[arg(long)]
    pub(crate) one_mode: bool,
    /// A list of nodes, for the statistic edges-within
    #[arg(long, value_name = "FILE")]
    set: Option<PathBuf>,
    /// A table of node attributes, joined by name; its other nodes are isolated ones
    #[arg(long, value_name = "TABLE")]
    nodes: Option<PathBuf>,
    /// The table's column of node names
    #[arg(long, value_name = "COLUMN", requires = "nodes")]
    node_column: Option<String>,
    /// As --delimiter, for the table
    #[arg(long, value_name = "MARK", requires = "nodes", hide_short_help = true)]
    nodes_delimiter: Option<Delimiter>,
    /// As --encoding, for the table
    #[arg(long, value_name = "NAME", requires = "nodes", hide_short_help = true)]
    nodes_encoding: Option<String>,
    /// As --sheet, for the table
    #[arg(long, value_name = "SHEET", requires = "nodes", hide_short_help = true)]
    nodes_sheet: Option<String>,
    /// As --header, for the table
    #[arg(long, requires = "nodes", conflicts_with = "nodes_no_header", hide_short_help = true)]
    nodes_header: bool,
    /// As --no-header, for the table
    #[arg(long, requires = "nodes", hide_short_help = true)]
    nodes_no_header: bool,
}

fn input_formats() -> impl TypedValueParser<Value = InputFormat> {
    let names = InputFormat::ALL.iter().map(|format| format.name()).chain(["csv", "tsv"]);
    PossibleValuesParser::new(names).try_map(|name| name.parse::<InputFormat>())
}

/// A network as the user means it, and an account of how it was read.
pub(crate) struct Input {
    pub(crate) network: Network,
    pub(crate) dropped: Dropped,
    pub(crate) format: InputFormat,
    pub(crate) account: Account,
    /// They have been printed already.
    pub(crate) notes: Vec<String>,
    /// Whether the user wants any sides ignored.
    pub(crate) one_mode: bool,
    has_set: bool,
    ensemble: Option<Stored>,
}

/// A stream can be read only once, so its bytes are kept in case it holds an ensemble.
enum Stored {
    File(PathBuf),
    Bytes(Arc<[u8]>, String),
}

impl Input {
    /// What a list of nodes adds to the default statistics.
    pub(crate) fn statistic_of_set(&self) -> Option<String> {
        self.has_set.then(|| "edges-within".into())
    }

    pub(crate) fn is_ensemble(&self) -> bool {
        self.ensemble.is_some()
    }

    /// The samples that came with the network, if the input is a stored ensemble.
    pub(crate) fn ensemble(&self) -> Result<Option<EnsembleReader<Box<dyn Read>>>> {
        let (bytes, name): (Box<dyn Read>, String) = match &self.ensemble {
            None => return Ok(None),
            Some(Stored::File(path)) => {
                (Box::new(std::fs::File::open(path)?), path.display().to_string())
            }
            Some(Stored::Bytes(bytes, name)) => {
                (Box::new(Cursor::new(bytes.clone())), name.clone())
            }
        };
        Ok(Some(EnsembleReader::new(bytes, &name)?))
    }
}

impl ReadArgs {
    pub(crate) fn load(&self, path: &Path, needs_weights: bool) -> Result<Input> {
        let mut options = self.text.options();
        options.format = self.input_format;
        options.source_column.clone_from(&self.source_column);
        options.target_column.clone_from(&self.target_column);
        options.row_labels = either(self.row_labels, self.no_row_labels);
        options.two_mode = either(self.two_mode, self.one_mode);
        options.variable.clone_from(&self.variable);
        options.member.clone_from(&self.member);
        options.sample = self.sample;
        options.edge_weights = self.edge_weights || needs_weights;
        options.weight_column.clone_from(&self.weight_column);
        options.threshold = self.threshold;
        options.density = self.density;
        protect_input(path);
        let (loaded, stored) = if is_dash(path) {
            let mut bytes = Vec::new();
            std::io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
            let loaded = kgraph_io::read(bytes.as_slice(), STANDARD_INPUT, &options)?;
            let stored =
                loaded.run.is_some().then(|| Stored::Bytes(bytes.into(), STANDARD_INPUT.into()));
            (loaded, stored)
        } else {
            (kgraph_io::read_path(path, &options)?, Some(Stored::File(path.to_owned())))
        };
        let mut notes = loaded.notes;
        notes.extend(loaded.dropped.note());
        let mut network = loaded.network;
        if let Some(table) = &self.nodes {
            notes.extend(self.join_table(&mut network, table)?);
        }
        if self.largest_component {
            let largest = LargestComponent::of(&network);
            notes.push(largest.note);
            network = largest.network;
        }
        if let Some(path) = &self.set {
            notes.extend(mark_set(&mut network, path)?);
        }
        let notes: Vec<String> = notes.iter().map(|text| with_flags(text)).collect();
        for text in notes.iter() {
            note(text);
        }
        let ensemble = stored.filter(|_| loaded.run.is_some() && self.sample.is_none());
        let Loaded { dropped, format, account, .. } = loaded;
        let (one_mode, has_set) = (self.one_mode, self.set.is_some());
        Ok(Input { network, dropped, format, account, notes, one_mode, has_set, ensemble })
    }

    fn join_table(&self, network: &mut Network, table: &Path) -> Result<Vec<String>> {
        let mut options = NodeTableOptions::default();
        options.node_column.clone_from(&self.node_column);
        options.delimiter = self.nodes_delimiter;
        options.encoding.clone_from(&self.nodes_encoding);
        options.sheet.clone_from(&self.nodes_sheet);
        options.header = either(self.nodes_header, self.nodes_no_header);
        protect_input(table);
        Ok(if is_dash(table) {
            kgraph_io::join_node_table(network, std::io::stdin(), STANDARD_INPUT, &options)?
        } else {
            kgraph_io::join_node_table_path(network, table, &options)?
        })
    }
}

fn mark_set(network: &mut Network, path: &Path) -> Result<Vec<String>> {
    protect_input(path);
    if is_dash(path) {
        return Ok(kgraph_io::mark_node_set(&mut network.nodes, std::io::stdin(), STANDARD_INPUT)?);
    }
    let name = path.display().to_string();
    let file = std::fs::File::open(path).with_context(|| format!("cannot read {name}"))?;
    Ok(kgraph_io::mark_node_set(&mut network.nodes, file, &name)?)
}

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kgraph::io::{DecimalMark, Delimiter, InputFormat, OutputFormat};
use kgraph::{Distances, FixedPairs, Input, Member, Networks, NodeSet, Output, Source};

use super::text::{TextArgs, either};
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// A file, - for standard input, or a built-in graph such as example:karate
    #[arg(help_heading = None)]
    graph: PathBuf,
    #[command(flatten)]
    read: ReadArgs,
}

impl GraphArgs {
    pub(crate) fn input(&self, terminal: &mut Terminal) -> Result<Input> {
        self.read.input(&self.graph, terminal)
    }
}

/// One network or many.
#[derive(clap::Args)]
pub(crate) struct NetworksArgs {
    /// Files, folders of them, - for standard input, or built-in graphs such as example:karate
    #[arg(help_heading = None, required = true, value_name = "GRAPH")]
    graphs: Vec<PathBuf>,
    #[command(flatten)]
    read: ReadArgs,
}

pub(crate) enum Given {
    One(Box<Input>),
    Many(Vec<Member>),
}

impl NetworksArgs {
    pub(crate) fn given(&self, terminal: &mut Terminal) -> Result<Given> {
        let inputs = self.graphs.iter().map(|path| self.read.unthinned(path, terminal));
        let mut networks = Networks::of(inputs);
        networks.densities.clone_from(&self.read.density);
        networks.thresholds.clone_from(&self.read.threshold);
        let mut members = networks.members(terminal)?;
        terminal.guard(&members);
        Ok(match members.len() {
            1 => Given::One(Box::new(members.remove(0).input?)),
            _ => Given::Many(members),
        })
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
    /// The weights are distances, so a light edge is a close tie; implies --edge-weights
    #[arg(long)]
    weights_are_lengths: bool,
    /// Keep only the edges that weigh at least this much; test, stats and report take a list
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with = "density")]
    #[arg(value_delimiter = ',')]
    threshold: Vec<f64>,
    /// Keep only the heaviest edges, until this share of the pairs of nodes are joined; test, stats and
    /// report take a list
    #[arg(long, value_name = "SHARE", value_delimiter = ',')]
    density: Vec<f64>,
    /// Thin by the size of the weights, so that strong negative edges stay
    #[arg(long)]
    absolute: bool,
    /// The first column of a matrix labels its rows
    #[arg(long, conflicts_with = "no_row_labels", hide_short_help = true)]
    row_labels: bool,
    /// The first column of a matrix holds cells
    #[arg(long, hide_short_help = true)]
    no_row_labels: bool,
    /// Rows and columns, or an edge list's two columns, are different nodes
    #[arg(long)]
    two_mode: bool,
    /// One of several networks in the file, by name or by position from 1; test, stats and report take all
    #[arg(long, value_name = "LAYER")]
    layer: Option<String>,
    /// The column of an edge list that says which layer each row belongs to
    #[arg(long, value_name = "COLUMN")]
    layer_column: Option<String>,
    /// Pass over this many lines or rows at the top, blank ones included
    #[arg(long, value_name = "N")]
    skip_rows: Option<usize>,
    /// A row or column that looks like totals is that, and no node
    #[arg(long, conflicts_with = "no_totals", hide_short_help = true)]
    totals: bool,
    /// No row or column holds totals
    #[arg(long, hide_short_help = true)]
    no_totals: bool,
    /// The decimal mark of the weights: point or comma. The other may mark thousands
    #[arg(long, value_name = "MARK", hide_short_help = true)]
    decimal: Option<DecimalMark>,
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
    one_mode: bool,
    /// A list of nodes, for edges-within, set-component, proximity and separation
    #[arg(long, value_name = "FILE")]
    set: Option<PathBuf>,
    /// The nodes that proximity and separation measure distances to; for kgraph sets, many such sets
    #[arg(long, value_name = "FILE")]
    to: Option<PathBuf>,
    /// Another network on the same nodes, for edge-correlation
    #[arg(long, value_name = "FILE")]
    second: Option<PathBuf>,
    /// As --layer, for the second network
    #[arg(long, value_name = "LAYER", requires = "second", hide_short_help = true)]
    second_layer: Option<String>,
    /// A matrix of the distances between the nodes, for +lengths
    #[arg(long, value_name = "FILE", conflicts_with = "coordinates")]
    distances: Option<PathBuf>,
    /// The attributes that place the nodes, for +lengths; lon,lat gives great circles
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',')]
    coordinates: Vec<String>,
    /// A list of pairs that stay joined or stay apart under +fixed
    #[arg(long, value_name = "FILE")]
    fixed_pairs: Option<PathBuf>,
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

impl ReadArgs {
    pub(crate) fn input(&self, path: &Path, terminal: &mut Terminal) -> Result<Input> {
        ensure!(
            self.threshold.len() + self.density.len() <= 1,
            "this takes one --density or --threshold; a list is for test, stats and report"
        );
        let mut input = self.unthinned(path, terminal);
        input.reading.threshold = self.threshold.first().copied();
        input.reading.density = self.density.first().copied();
        Ok(input)
    }

    fn unthinned(&self, path: &Path, terminal: &mut Terminal) -> Input {
        let mut input = Input::default();
        input.source = Source::File(terminal.input(path));
        input.node_table = self.nodes.as_ref().map(|table| terminal.input(table));
        input.set = self.set.as_ref().map(|set| NodeSet::File(terminal.input(set)));
        input.to = self.to.as_ref().map(|set| NodeSet::File(terminal.input(set)));
        input.second = self.second.as_ref().map(|file| Source::File(terminal.input(file)));
        input.second_layer.clone_from(&self.second_layer);
        input.distances = self.distances.as_ref().map(|file| Distances::File(terminal.input(file)));
        if !self.coordinates.is_empty() {
            input.distances = Some(Distances::Coordinates(self.coordinates.clone()));
        }
        input.fixed_pairs =
            self.fixed_pairs.as_ref().map(|file| FixedPairs::File(terminal.input(file)));
        input.largest_component = self.largest_component;
        input.one_mode = self.one_mode;

        input.reading = self.text.options();
        let reading = &mut input.reading;
        reading.format = self.input_format;
        reading.source_column.clone_from(&self.source_column);
        reading.target_column.clone_from(&self.target_column);
        reading.row_labels = either(self.row_labels, self.no_row_labels);
        reading.two_mode = self.two_mode.then_some(true);
        reading.layer.clone_from(&self.layer);
        reading.layer_column.clone_from(&self.layer_column);
        reading.skip_rows = self.skip_rows.unwrap_or(0);
        reading.totals = either(self.totals, self.no_totals);
        reading.decimal = self.decimal;
        reading.variable.clone_from(&self.variable);
        reading.member.clone_from(&self.member);
        reading.sample = self.sample;
        reading.edge_weights = self.edge_weights;
        reading.weight_column.clone_from(&self.weight_column);
        reading.weights_are_lengths = self.weights_are_lengths;
        reading.absolute = self.absolute;

        let table = &mut input.table_reading;
        table.node_column.clone_from(&self.node_column);
        table.delimiter = self.nodes_delimiter;
        table.encoding.clone_from(&self.nodes_encoding);
        table.sheet.clone_from(&self.nodes_sheet);
        table.header = either(self.nodes_header, self.nodes_no_header);
        input
    }
}

/// Where graphs are written, and how.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct WrittenGraph {
    /// The file to write, gzipped if it ends in .gz [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    /// The format to write [default: by the extension, else edgelist]
    #[arg(long, value_name = "FORMAT", value_parser = Self::formats())]
    pub(crate) format: Option<OutputFormat>,
}

impl WrittenGraph {
    pub(crate) fn formats() -> impl TypedValueParser<Value = OutputFormat> {
        PossibleValuesParser::new(OutputFormat::ALL.iter().map(|format| format.name()))
            .try_map(|name| name.parse::<OutputFormat>())
    }

    pub(crate) fn output(&self, terminal: &Terminal) -> Output {
        let mut output = terminal.output(self.output.as_ref());
        output.format = self.format;
        output
    }
}

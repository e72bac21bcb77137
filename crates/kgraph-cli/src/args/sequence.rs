//! Inputs that are numbers and not graphs.

use std::path::PathBuf;

use anyhow::Result;
use kgraph::{Degrees, NodeId, Sequence};

use super::text::TextArgs;
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct SequenceArgs {
    /// A file of integers, or - for standard input; its nodes are named from 0 in its order
    file: PathBuf,
    #[command(flatten)]
    text: TextArgs,
}

impl SequenceArgs {
    pub(crate) fn degrees(&self, connected: bool, terminal: &mut Terminal) -> Result<Degrees> {
        let mut degrees = self.text.degrees(&self.file, terminal)?;
        degrees.connected = connected;
        Ok(degrees)
    }

    pub(crate) fn values(&self, terminal: &mut Terminal) -> Result<Vec<u32>> {
        self.text.values(&self.file, terminal)
    }
}

#[derive(clap::Args)]
pub(crate) struct DegreeArgs {
    /// Ask for a connected graph
    #[arg(long, conflicts_with = "node")]
    connected: bool,
    /// Ask for a graph in which this node is joined to none of --avoid
    #[arg(long, requires = "avoid")]
    node: Option<NodeId>,
    /// The nodes that --node must not be joined to
    #[arg(long, value_name = "NODE", value_delimiter = ',', requires = "node")]
    avoid: Vec<NodeId>,
    #[command(flatten)]
    sequence: SequenceArgs,
}

impl DegreeArgs {
    pub(crate) fn read(&self, terminal: &mut Terminal) -> Result<Degrees> {
        let mut degrees = self.sequence.degrees(self.connected, terminal)?;
        degrees.avoid = self.node.map(|node| (node, self.avoid.clone()));
        Ok(degrees)
    }
}

#[derive(clap::Args)]
pub(crate) struct MarginArgs {
    /// A file with the sum of each row, or - for standard input; the rows are named L1, L2, …
    rows: PathBuf,
    /// The same for the columns, which are named R1, R2, …
    columns: PathBuf,
    #[command(flatten)]
    text: TextArgs,
}

impl MarginArgs {
    pub(crate) fn read(&self, terminal: &mut Terminal) -> Result<Sequence> {
        self.text.margins(&self.rows, &self.columns, terminal)
    }
}

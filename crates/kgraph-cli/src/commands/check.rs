use std::path::PathBuf;

use anyhow::Result;
use kgraph_core::NodeId;
use kgraph_decomp::Fingerprint;
use kgraph_realize::SequenceError;

use crate::NOT_REALIZABLE;
use crate::args::{MarginArgs, SequenceArgs, read_fingerprint};
use crate::output::print;

#[derive(clap::Subcommand)]
pub(crate) enum Check {
    /// Degrees, by Erdős–Gallai; with two columns, by Fulkerson–Ryser
    Degrees {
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
    },
    /// The sums of the rows and of the columns of a two-mode table, by Gale–Ryser
    Margins(MarginArgs),
    /// Core numbers; also prints the fewest and the most edges
    Cores(SequenceArgs),
    /// A core fingerprint
    Fingerprint {
        /// A JSON file as kgraph fingerprint prints it, or - for standard input
        file: PathBuf,
    },
}

/// What is true of the graphs that exist, or why none does. Any other failure is bad input.
type Answer = Result<Result<String, String>>;

fn answer(result: Result<String, SequenceError>) -> Answer {
    match result {
        Err(error) if !error.is_unrealizable() => Err(error.into()),
        result => Ok(result.map_err(|error| error.to_string())),
    }
}

impl Check {
    pub(super) fn run(&self) -> Result<u8> {
        match self.answer()? {
            Ok(remark) => print(&format!("realizable{remark}\n")).map(|()| 0),
            Err(reason) => print(&format!("not realizable: {reason}\n")).map(|()| NOT_REALIZABLE),
        }
    }

    fn answer(&self) -> Answer {
        match self {
            Self::Degrees { connected, node, avoid, sequence } => {
                let degrees = sequence.degrees()?;
                let checked = match node {
                    Some(node) => kgraph_realize::check_star_constrained(
                        degrees.undirected("--node")?,
                        *node,
                        avoid,
                    ),
                    None => degrees.check(*connected)?,
                };
                answer(checked.map(|()| String::new()))
            }
            Self::Margins(lists) => answer(lists.read()?.margins().map(|_| String::new())),
            Self::Cores(sequence) => {
                let bounds = kgraph_realize::core_edge_bounds(&sequence.values()?);
                answer(
                    bounds
                        .map(|edges| format!(", with {} to {} edges", edges.start(), edges.end())),
                )
            }
            Self::Fingerprint { file } => match Fingerprint::try_from(read_fingerprint(file)?) {
                Ok(found) => Ok(Ok(format!(
                    ", with {} nodes and {} edges",
                    found.node_count(),
                    found.edge_count()
                ))),
                Err(error) if error.is_unrealizable() => Ok(Err(error.to_string())),
                Err(error) => Err(error.into()),
            },
        }
    }
}

use std::path::PathBuf;

use anyhow::Result;
use kgraph::{Realizability, Sequence};

use crate::NOT_REALIZABLE;
use crate::args::{DegreeArgs, MarginArgs, SequenceArgs};
use crate::terminal::Terminal;

#[derive(clap::Subcommand)]
pub(crate) enum Check {
    /// Degrees, by Erdős–Gallai; with two columns, by Fulkerson–Ryser
    Degrees(DegreeArgs),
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

impl Check {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<u8> {
        let sequence = match self {
            Self::Degrees(degrees) => Sequence::Degrees(degrees.read(terminal)?),
            Self::Margins(lists) => lists.read(terminal)?,
            Self::Cores(sequence) => Sequence::Cores(sequence.values(terminal)?),
            Self::Fingerprint { file } => Sequence::read_fingerprint(&terminal.input(file))?,
        };
        let Realizability { reason, nodes, edges, .. } = sequence.check()?;
        if let Some(reason) = reason {
            return terminal.print(format!("not realizable: {reason}\n")).map(|()| NOT_REALIZABLE);
        }
        let size = match (nodes, edges) {
            (Some(nodes), Some(edges)) => format!(", with {nodes} nodes and {} edges", edges.end()),
            (None, Some(edges)) => format!(", with {} to {} edges", edges.start(), edges.end()),
            _ => String::new(),
        };
        terminal.print(format!("realizable{size}\n")).map(|()| 0)
    }
}

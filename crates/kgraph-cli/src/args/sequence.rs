//! Inputs that are numbers and not graphs.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use kgraph_core::Graph;
use kgraph_decomp::FingerprintSpec;
use kgraph_io::{Network, Nodes};
use kgraph_null::require_modest_degrees;
use kgraph_realize::SequenceError;

use super::TextArgs;
use super::graph::STANDARD_INPUT;
use crate::output::{is_dash, protect_input};
use crate::terminal::note;

#[derive(clap::Args)]
pub(crate) struct SequenceArgs {
    /// A file of integers, or - for standard input; its nodes are named from 0 in its order
    file: PathBuf,
    #[command(flatten)]
    text: TextArgs,
}

impl SequenceArgs {
    pub(crate) fn degrees(&self) -> Result<Degrees> {
        self.text.degrees(&self.file)
    }

    pub(crate) fn values(&self) -> Result<Vec<u32>> {
        self.text.values(&self.file)
    }
}

pub(crate) enum Degrees {
    Undirected(Vec<u32>),
    Directed { out: Vec<u32>, into: Vec<u32> },
}

impl Degrees {
    /// The degrees of an undirected graph, which `needed_by` cannot do without.
    pub(crate) fn undirected(&self, needed_by: &str) -> Result<&[u32]> {
        match self {
            Self::Undirected(degrees) => Ok(degrees),
            Self::Directed { .. } => {
                Err(anyhow!("{needed_by} needs one number for each node, not out- and in-degrees"))
            }
        }
    }

    pub(crate) fn check(&self, connected: bool) -> Result<Result<(), SequenceError>> {
        Ok(match self {
            _ if connected => kgraph_realize::check_connected(self.undirected("connectedness")?),
            Self::Undirected(degrees) => kgraph_realize::check_degrees(degrees),
            Self::Directed { out, into } => kgraph_realize::check_directed(out, into),
        })
    }

    /// One graph. An undirected one is connected if any is.
    pub(crate) fn realize(&self, connected: bool) -> Result<Graph> {
        self.check(connected)??;
        self.require_modest_size()?;
        Ok(match self {
            Self::Undirected(degrees) => kgraph_realize::realize_degrees(degrees)?,
            Self::Directed { out, into } => kgraph_realize::realize_directed(out, into)?,
        })
    }

    pub(crate) fn require_modest_size(&self) -> Result<()> {
        Ok(match self {
            Self::Undirected(degrees) => require_modest_degrees(degrees, false),
            Self::Directed { out, .. } => require_modest_degrees(out, true),
        }?)
    }
}

impl TextArgs {
    pub(crate) fn degrees(&self, path: &Path) -> Result<Degrees> {
        protect_input(path);
        let sequence = if is_dash(path) {
            kgraph_io::read_sequence(std::io::stdin(), STANDARD_INPUT, &self.options())?
        } else {
            kgraph_io::read_sequence_path(path, &self.options())?
        };
        for text in sequence.notes.iter() {
            note(text);
        }
        Ok(match sequence.in_values {
            None => Degrees::Undirected(sequence.values),
            Some(into) => Degrees::Directed { out: sequence.values, into },
        })
    }

    pub(crate) fn values(&self, path: &Path) -> Result<Vec<u32>> {
        Ok(self.degrees(path)?.undirected("this sequence")?.to_vec())
    }
}

/// A fingerprint as it is written, which may not be that of any graph.
pub(crate) fn read_fingerprint(path: &Path) -> Result<FingerprintSpec> {
    protect_input(path);
    let name = if is_dash(path) { STANDARD_INPUT.into() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let read = if is_dash(path) {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.with_context(|| format!("cannot read {name}"))?;
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    serde_json::from_str(&text).map_err(|error| {
        anyhow!(
            "{name}: {error}; a fingerprint is JSON with nodes and either edges or densities, as \
             kgraph fingerprint prints it"
        )
    })
}

/// A graph with its nodes named by their numbers.
pub(crate) fn network_of(graph: Graph) -> Network {
    Network { nodes: Nodes::numbered(graph.node_count()), graph }
}

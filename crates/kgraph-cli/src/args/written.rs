use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kgraph_core::Graph;
use kgraph_io::{Nodes, OutputFormat};

use crate::output::{is_dash, write_to};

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

    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_dash(path))
    }

    pub(crate) fn resolved_format(&self) -> Result<OutputFormat> {
        Ok(OutputFormat::for_writing(self.file().unwrap_or(Path::new("")), self.format)?)
    }

    pub(crate) fn write(&self, graph: &Graph, nodes: &Nodes) -> Result<()> {
        let format = self.resolved_format()?;
        write_to(self.file(), |out| Ok(kgraph_io::write_graph(out, format, graph, nodes)?))
    }
}

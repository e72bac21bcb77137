use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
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

    /// An extension that promises a format which kgraph cannot write is refused.
    pub(crate) fn resolved_format(&self) -> Result<OutputFormat> {
        if let Some(path) = self.file().filter(|path| promises_a_container(path)) {
            bail!(
                "kgraph cannot write a file such as {}; end its name in .csv or .gz",
                path.display()
            );
        }
        if let Some(format) = self.format.or_else(|| OutputFormat::from_path(self.file()?)) {
            return Ok(format);
        }
        if let Some(path) =
            self.file().filter(|path| kgraph_io::InputFormat::from_path(path).is_some())
        {
            let names: Vec<_> = OutputFormat::ALL.iter().map(|format| format.name()).collect();
            bail!(
                "kgraph does not write the format of {}; choose one with --format: {}",
                path.display(),
                names.join(", ")
            );
        }
        Ok(OutputFormat::EdgeList)
    }

    pub(crate) fn write(&self, graph: &Graph, nodes: &Nodes) -> Result<()> {
        let format = self.resolved_format()?;
        write_to(self.file(), |out| Ok(kgraph_io::write_graph(out, format, graph, nodes)?))
    }
}

/// Whether the name is that of a kind of file that kgraph can only read.
fn promises_a_container(path: &Path) -> bool {
    let containers = ["bz2", "xz", "zst", "zip", "xlsx", "xls", "ods", "npy", "npz"];
    path.extension()
        .is_some_and(|ending| containers.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

use std::path::PathBuf;

use anyhow::Result;
use kgraph_io::OutputFormat;
use kgraph_null::{Options, nodes_for_table, side_attribute};

use crate::args::{GraphArgs, WrittenGraph};
use crate::terminal::note;

#[derive(clap::Args)]
pub(crate) struct Convert {
    /// The format to write [default: by the extension, else edgelist]
    #[arg(long, value_name = "FORMAT", value_parser = WrittenGraph::formats())]
    format: Option<OutputFormat>,
    #[command(flatten)]
    graph: GraphArgs,
    /// The file to write, gzipped if it ends in .gz, or - for standard output
    #[arg(help_heading = None)]
    output: PathBuf,
}

impl Convert {
    pub(super) fn run(&self) -> Result<()> {
        let written = WrittenGraph { output: Some(self.output.clone()), format: self.format };
        let format = written.resolved_format()?;
        let input = self.graph.load()?;
        let is_table = format == OutputFormat::Table;
        let sides = side_attribute(&input.network).filter(|_| is_table && !input.one_mode);
        let attributes = input.network.nodes.attribute_names();
        if let Some(text) =
            format.note_on_attributes(attributes.filter(|&name| Some(name) != sides))
        {
            note(text);
        }
        if input.is_ensemble() {
            note(
                "only the observed network is converted; --sample picks one of the stored samples",
            );
        }
        if is_table {
            let options = Options::from([("one-mode".into(), input.one_mode.to_string())]);
            return written
                .write(&input.network.graph, &nodes_for_table(&input.network, &options)?);
        }
        written.write(&input.network.graph, &input.network.nodes)
    }
}

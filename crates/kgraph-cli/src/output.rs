//! Printing results.

use std::fmt::Display;
use std::io::ErrorKind;

use anyhow::Result;
use kgraph::{Nodes, Output};

use crate::terminal::Terminal;

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref().and_then(kgraph::Error::io_kind) == Some(ErrorKind::BrokenPipe)
}

pub(crate) fn json(value: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)? + "\n")
}

impl Terminal {
    pub(crate) fn print(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        Ok(Output::default().write_all(text, self)?)
    }

    /// Prints one line for each node: its name, a tab, and what `rest` gives. A name that would
    /// break the line apart, or that a spreadsheet would run, is written as in a TSV file.
    pub(crate) fn print_by_node(
        &mut self,
        header: Option<&str>,
        nodes: &Nodes,
        rest: impl IntoIterator<Item = impl Display>,
    ) -> Result<()> {
        let mut sink = Output::default().open(self)?;
        sink.write(|out| {
            header.iter().try_for_each(|header| writeln!(out, "node\t{header}"))?;
            for (name, rest) in nodes.names().zip(rest) {
                let is_formula =
                    name.starts_with(['=', '+', '-', '@']) && name.parse::<f64>().is_err();
                let guard = if is_formula { "'" } else { "" };
                if name.contains(['\t', '\n', '\r', '"']) {
                    writeln!(out, "\"{guard}{}\"\t{rest}", name.replace('"', "\"\""))?;
                } else {
                    writeln!(out, "{guard}{name}\t{rest}")?;
                }
            }
            Ok(())
        })?;
        Ok(sink.finish()?)
    }
}

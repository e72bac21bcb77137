use std::path::Path;

use anyhow::{Result, ensure};
use kgraph::io::{Delimiter, ReadOptions};
use kgraph::{Degrees, Direction, Sequence};

use crate::terminal::Terminal;

/// How to read a text file, whether it holds a graph or a sequence.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Reading")]
pub(crate) struct TextArgs {
    /// Take the edges as directed, or two columns as out- and in-degrees
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Ignore direction
    #[arg(long)]
    undirected: bool,
    /// What separates fields: space, tab, comma, semicolon, pipe or one mark
    #[arg(long, value_name = "MARK")]
    delimiter: Option<Delimiter>,
    /// The text's encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long)]
    no_header: bool,
    /// The column of a sequence file, by name or by position from 1
    #[arg(long, value_name = "COLUMN")]
    column: Option<String>,
    /// The sheet of a workbook, by name or by position from 1
    #[arg(long, value_name = "SHEET")]
    sheet: Option<String>,
}

/// A pair of opposite flags as yes, no or not said.
pub(super) fn either(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

impl TextArgs {
    pub(super) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.direction = either(self.directed, self.undirected)
            .map(|directed| if directed { Direction::Directed } else { Direction::Undirected });
        options.delimiter = self.delimiter;
        options.encoding.clone_from(&self.encoding);
        options.header = either(self.header, self.no_header);
        options.column.clone_from(&self.column);
        options.sheet.clone_from(&self.sheet);
        options
    }

    pub(crate) fn degrees(&self, path: &Path, terminal: &mut Terminal) -> Result<Degrees> {
        Ok(Degrees::read(&terminal.input(path), &self.options(), terminal)?)
    }

    pub(crate) fn values(&self, path: &Path, terminal: &mut Terminal) -> Result<Vec<u32>> {
        Ok(self.degrees(path, terminal)?.undirected("this sequence")?.to_vec())
    }

    pub(crate) fn margins(
        &self,
        rows: &Path,
        columns: &Path,
        terminal: &mut Terminal,
    ) -> Result<Sequence> {
        let are_both_piped = [rows, columns] == [Path::new("-"); 2];
        ensure!(!are_both_piped, "only one of the two lists can come from standard input");
        Ok(Sequence::Margins(self.values(rows, terminal)?, self.values(columns, terminal)?))
    }
}

//! The two lists of sums of a two-mode table.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use kgraph_io::{Attribute, Network, Nodes};
use kgraph_null::require_modest_degrees;
use kgraph_realize::{Margins, SequenceError};

use super::TextArgs;
use crate::output::is_dash;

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
    pub(crate) fn read(&self) -> Result<Sums> {
        Sums::read(&self.text, &self.rows, &self.columns)
    }
}

pub(crate) struct Sums {
    rows: Vec<u32>,
    columns: Vec<u32>,
}

impl Sums {
    pub(crate) fn read(text: &TextArgs, rows: &Path, columns: &Path) -> Result<Self> {
        ensure!(
            !is_dash(rows) || !is_dash(columns),
            "only one of the two lists can come from standard input"
        );
        Ok(Self { rows: text.values(rows)?, columns: text.values(columns)? })
    }

    pub(crate) fn margins(&self) -> Result<Margins, SequenceError> {
        Margins::new(&self.rows, &self.columns)
    }

    /// Named and marked as those of a table without labels.
    pub(crate) fn nodes(&self) -> Result<Nodes> {
        let sides = [("L", "1", self.rows.len()), ("R", "2", self.columns.len())];
        let each = sides.into_iter().flat_map(|(letter, mode, count)| {
            (1..=count).map(move |number| (format!("{letter}{number}"), Some(mode)))
        });
        let (names, modes): (Vec<String>, Vec<_>) = each.unzip();
        let mut nodes = Nodes::from_names(names)?;
        nodes.set_attribute("mode", Attribute::from_values(modes))?;
        Ok(nodes)
    }

    pub(crate) fn realize(&self) -> Result<Network> {
        let margins = self.margins()?;
        require_modest_degrees(margins.out_degrees(), true)?;
        Ok(Network { graph: margins.realize()?, nodes: self.nodes()? })
    }
}

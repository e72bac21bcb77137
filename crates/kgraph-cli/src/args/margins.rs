//! The two lists of sums of a two-mode table.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use kgraph_io::{Network, Nodes};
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

    pub(crate) fn nodes(&self) -> Result<Nodes> {
        Ok(Nodes::of_table(self.rows.len(), self.columns.len())?)
    }

    pub(crate) fn realize(&self) -> Result<Network> {
        let margins = self.margins()?;
        require_modest_degrees(margins.out_degrees(), true)?;
        Ok(Network { graph: margins.realize()?, nodes: self.nodes()? })
    }
}

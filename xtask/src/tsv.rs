//! The tab-separated tables that describe data sets.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use kgraph_core::Direction;

pub(crate) struct Record<'a>(HashMap<&'a str, &'a str>);

/// The rows under the header, without blank lines and `#` comments.
pub(crate) fn records(text: &str) -> Vec<Record<'_>> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let header = lines.next().unwrap_or("");
    lines.map(|line| Record(header.split('\t').zip(line.split('\t')).collect())).collect()
}

impl<'a> Record<'a> {
    pub(crate) fn optional(&self, column: &str) -> Option<&'a str> {
        self.0.get(column).copied().filter(|cell| !cell.is_empty())
    }

    pub(crate) fn text(&self, column: &str) -> Result<&'a str> {
        self.optional(column).with_context(|| format!("a row has no `{column}`"))
    }

    pub(crate) fn count(&self, column: &str) -> Result<u64> {
        self.text(column)?.parse().with_context(|| format!("`{column}` is not a count"))
    }

    pub(crate) fn direction(&self) -> Result<Direction> {
        match self.text("directed")? {
            "yes" => Ok(Direction::Directed),
            "no" => Ok(Direction::Undirected),
            other => bail!("`directed` must be yes or no, not `{other}`"),
        }
    }
}

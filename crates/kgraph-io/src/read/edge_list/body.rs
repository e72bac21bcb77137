//! The rows of an edge list that are edges of the wanted layer.

use kgraph_table::{Row, Source};

use super::columns::Columns;
use crate::ReadOptions;
use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::error::Parsed;
use crate::layers::Otherwise;
use crate::tabular::Table;

/// Which rows count.
#[derive(Default)]
pub(super) struct Body {
    /// A column, and the text that a row must have in it.
    layer: Option<(usize, String)>,
    /// The offset of a row of totals.
    totals: Option<usize>,
}

impl Body {
    pub(super) fn find(
        table: &Table,
        columns: &Columns,
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Parsed<Self> {
        let mut body = Self::default();
        if options.totals != Some(false) && !table.top.is_empty() {
            let is_called_totals = |row: &Row| options.totals == Some(true) && row.is_totals();
            let by_name = || table.source.last_row().filter(is_called_totals).map(|row| row.offset);
            body.totals =
                table.view().totals_under([columns.source, columns.target]).or_else(by_name);
        }
        if body.totals.is_some() {
            builder.note(
                "skipped-totals",
                "left out a row of totals; ‹totals = false› reads every row",
            );
        }
        if let Some(column) = columns.layer {
            let mut names = Interner::new(0);
            body.visit(table, columns, |row| {
                names.intern(row.text(column));
                true
            });
            let names = names.into_names().iter().map(str::to_owned).collect();
            let layers = builder.pick_layer(names, options, Otherwise::Merged)?;
            body.layer = layers.picked_name().map(|name| (column, name.to_owned()));
        }
        Ok(body)
    }

    #[inline]
    pub(super) fn has(&self, row: &Row) -> bool {
        let is_in_layer =
            self.layer.as_ref().is_none_or(|(column, name)| row.text(*column) == name);
        is_in_layer && self.totals != Some(row.offset)
    }

    /// Hands `visit` each of the rows, for as long as that returns true.
    pub(super) fn visit(
        &self,
        table: &Table,
        columns: &Columns,
        mut visit: impl FnMut(&Row) -> bool,
    ) {
        let is_header =
            |row: &Row| columns.header.as_ref().is_some_and(|header| repeats(header, row));
        let mut visit = |row: &Row| !self.has(row) || is_header(row) || visit(row);
        if let Some(first) = table.top.first().filter(|first| visit(first)) {
            table.source.visit_below(first, &mut visit);
        }
    }
}

/// Quotes count, so that kgraph can write an edge from `source` to `target`.
pub(super) fn repeats(header: &Row, row: &Row) -> bool {
    header.texts().eq(row.texts()) && header.cells[0].is_quoted() == row.cells[0].is_quoted()
}

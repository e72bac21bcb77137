//! The rows of an edge list that are edges of the wanted layer.

use kgraph_table::{Row, Source};

use super::columns::Columns;
use crate::ReadOptions;
use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::error::Parsed;
use crate::layers::Otherwise;
use crate::tabular::{Rows, Table};

/// Which rows count.
#[derive(Default)]
pub(super) struct Body {
    /// A column, and the text that a row must have in it.
    layer: Option<(usize, String)>,
    /// The offsets of those rows.
    offsets: Option<Vec<usize>>,
    /// The offset of a row of totals.
    totals: Option<usize>,
}

impl Body {
    pub(super) fn find(
        table: &Table,
        columns: &Columns,
        rows: &Rows,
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
            let known = options.known_layers.clone().unwrap_or_default();
            if known.rows.get().is_none() {
                let (names, offsets) = body.rows_by_layer(rows.clone(), columns, column)?;
                known.names.get_or_init(|| names);
                known.rows.get_or_init(|| offsets);
            }
            let names = known.names.get().cloned().unwrap_or_default();
            let layers = builder.pick_layer(names, options, Otherwise::Merged)?;
            body.layer = layers.picked_name().map(|name| (column, name.to_owned()));
            body.offsets =
                layers.picked.zip(known.rows.get()).map(|(layer, all)| all[layer].clone());
        }
        Ok(body)
    }

    /// The names of the layers in `column`, and the offsets of the rows of each.
    fn rows_by_layer(
        &self,
        mut rows: Rows,
        columns: &Columns,
        column: usize,
    ) -> Parsed<(Vec<String>, Vec<Vec<usize>>)> {
        let mut names = Interner::new(0);
        let mut offsets: Vec<Vec<usize>> = Vec::new();
        let mut row = Row::default();
        while rows.read_data(&mut row)? {
            if self.has(&row) && !is_header(columns, &row) {
                let layer = names.intern(row.text(column)) as usize;
                offsets.resize(names.len(), Vec::new());
                offsets[layer].push(row.offset);
            }
        }
        Ok((names.into_names().iter().map(str::to_owned).collect(), offsets))
    }

    /// How many rows the wanted layer has, if one is wanted.
    pub(super) fn row_count(&self) -> Option<usize> {
        self.offsets.as_ref().map(Vec::len)
    }

    /// Moves on to the next row of the wanted layer. False if there is none.
    #[inline]
    pub(super) fn skip_other_layers(&self, rows: &mut Rows) -> bool {
        let Some(offsets) = &self.offsets else { return true };
        let passed = offsets.partition_point(|&offset| offset < rows.position());
        offsets.get(passed).inspect(|&&offset| rows.move_to(offset)).is_some()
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
        let mut visit = |row: &Row| !self.has(row) || is_header(columns, row) || visit(row);
        if self.offsets.is_some() {
            let mut rows = table.rows();
            let mut row = Row::default();
            // The rows have been read once without an error.
            while self.skip_other_layers(&mut rows)
                && rows.read(&mut row).unwrap_or(false)
                && visit(&row)
            {}
        } else if let Some(first) = table.top.first().filter(|first| visit(first)) {
            table.source.visit_below(first, &mut visit);
        }
    }
}

fn is_header(columns: &Columns, row: &Row) -> bool {
    columns.header.as_ref().is_some_and(|header| repeats(header, row))
}

/// Quotes count, so that kgraph can write an edge from `source` to `target`.
pub(super) fn repeats(header: &Row, row: &Row) -> bool {
    header.texts().eq(row.texts()) && header.cells[0].is_quoted() == row.cells[0].is_quoted()
}

//! The column of an edge list that holds the weights.

use kgraph_core::{Direction, Remark};
use kgraph_network::phrases::shown;
use kgraph_table::Row;
use kgraph_table::headings::weight_rank;

use super::body::Body;
use super::comments::Claims;
use super::melted::{self, Melted};
use super::{Columns, Reader};
use crate::builder::Builder;
use crate::conventions::WEIGHTED;
use crate::error::{ParseError, Parsed};
use crate::read::dictionary;
use crate::tabular::{Table, chosen_column, row_text};
use crate::{ErrorKind, ReadOptions};

#[derive(Clone, Copy)]
pub(super) enum WeightColumn {
    Numbers(usize),
    /// NetworkX's dictionaries, from the third field on.
    Dictionaries,
    /// The cells of a matrix, which say whether there is an edge even if weights are not wanted.
    Cells(usize, Melted),
}

impl WeightColumn {
    pub(super) fn of_own_file(text: &str, builder: &mut Builder) -> Option<Self> {
        let marker = text.trim_start().lines().next()?;
        builder.account.has_edge_weights = marker.contains(WEIGHTED);
        builder.account.has_edge_weights.then_some(Self::Numbers(2))
    }

    pub(super) fn find(
        table: &Table,
        columns: &Columns,
        claims: &Claims,
        body: &Body,
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Parsed<Option<Self>> {
        if claims.is_dynamic && builder.wants_weights() {
            let message = "the file adds and removes edges, and has no edge weights";
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        if columns.header.is_none() && table.top.iter().any(|row| row.text(2).starts_with('{')) {
            let has_weight =
                |row| entries_of(&row_text(row)).any(|(key, _)| weight_rank(key).is_some());
            builder.account.has_edge_weights = table.top.iter().any(has_weight);
            return Ok(builder.wants_weights().then_some(Self::Dictionaries));
        }
        let mut candidates = candidates(table, columns, claims, options)?;
        builder.found_weight_column();
        builder.account.has_edge_weights = !candidates.is_empty();

        let cells = melted::cell_columns(table, columns, &candidates);
        let is_overruled = options.weight_column.is_some() && cells != candidates;
        let may_be_melted =
            !cells.is_empty() && !is_overruled && !claims.is_konect && columns.direction.is_none();
        let melted = may_be_melted.then(|| Melted::of(table, columns, body)).flatten();
        if melted.is_some() {
            candidates = cells;
            // As in a matrix, the cells show whether there are weights.
            builder.account.has_edge_weights = builder.wants_weights();
        } else if !builder.wants_weights() {
            return Ok(None);
        }
        let column = match candidates[..] {
            [] => return Ok(None),
            [column] => column,
            _ => return Err(question(table, columns, &candidates, melted.is_some())),
        };

        let name = columns.name(column);
        if melted.is_some() {
            let note = format!(
                "every pair is listed, so those with 0 or no value in column {} are no edge",
                shown(&name)
            );
            builder.notes.push(Remark::note("zero-weights", note));
        } else if options.weight_column.is_none() && weight_rank(&name) != Some(0) {
            let note = format!(
                "the edge weights are taken from column {}; ‹weight-column› chooses another",
                shown(&name)
            );
            builder.notes.push(Remark::note("chosen-weights", note));
        }
        builder.account.weight_column = builder.wants_weights().then_some(name);
        Ok(Some(melted.map_or(Self::Numbers(column), |melted| Self::Cells(column, melted))))
    }

    pub(super) fn covers(self, column: usize) -> bool {
        match self {
            Self::Numbers(own) | Self::Cells(own, _) => column == own,
            Self::Dictionaries => column >= 2,
        }
    }
}

/// The columns that may hold the weights.
fn candidates(
    table: &Table,
    columns: &Columns,
    claims: &Claims,
    options: &ReadOptions,
) -> Parsed<Vec<usize>> {
    let header = columns.header.as_ref();
    let shift = columns.shift;
    let width = table.view().width();
    if let Some(named) = &options.weight_column {
        let column = shift + chosen_column(header, width - shift, named, "weight-column")?;
        if column == columns.source || column == columns.target {
            let message = "‹weight-column› names a column of nodes; choose another";
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        return Ok(vec![column]);
    }
    let places = match header {
        _ if claims.is_dynamic => 0..0,
        _ if claims.is_konect => 2..3,
        // What stands before an edge without a heading is its number or its time.
        None => columns.source.max(columns.target)..width,
        Some(_) => 0..width,
    };
    let others: Vec<usize> = places.filter(|&column| !columns.is_taken(column)).collect();
    Ok(table.view().weight_columns(&others, header.map(|header| (header, shift))))
}

fn question(table: &Table, columns: &Columns, candidates: &[usize], is_melted: bool) -> ParseError {
    let doubt = if is_melted {
        "every pair is listed; which column says which are edges?"
    } else {
        "which column holds the edge weights?"
    };
    let described =
        table.described(candidates.iter().copied(), columns.header.as_ref(), columns.shift);
    ParseError::ambiguous(format!("{doubt} Give ‹weight-column› one of {described}"))
}

fn entries_of(line: &str) -> impl Iterator<Item = (&str, &str)> {
    dictionary::entries(line.split_once('{').map_or("", |(_, rest)| rest))
}

impl Reader<'_, '_> {
    /// Takes the weight of the row's edge. `waiting` edges, that one last, are not yet listed.
    #[inline]
    pub(super) fn read_weight(
        &mut self,
        row: &Row,
        direction: Option<Direction>,
        waiting: usize,
    ) -> Parsed<()> {
        let Some(weights) = self.weights else { return Ok(()) };
        let builder = &mut *self.builder;
        let is_two_way = direction == Some(Direction::Undirected);
        let index = waiting + if is_two_way { &builder.two_way } else { &builder.links }.len() - 1;
        let is_loop = || row.cell(self.columns.source) == row.cell(self.columns.target);
        let is_short = |column: usize| self.columns.header.is_none() && row.span <= column;
        match weights {
            // Loops are dropped, and in NCOL a weight may be left out.
            WeightColumn::Numbers(column)
                if is_short(column) || (is_loop() && row.cell(column).is_missing()) =>
            {
                Ok(())
            }
            WeightColumn::Numbers(column) => builder.weigh_link(index, row.text(column)),
            WeightColumn::Cells(..) => Ok(()),
            WeightColumn::Dictionaries => entries_of(&row_text(row))
                .try_for_each(|(key, value)| builder.link_datum(index, key, value)),
        }
    }
}

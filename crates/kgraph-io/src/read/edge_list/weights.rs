//! The column of an edge list that holds the weights.

use kgraph_core::{Direction, Remark};
use kgraph_network::number::is_number;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::spelling::folded;
use kgraph_table::{Row, is_missing};

use super::comments::Claims;
use super::{Columns, Reader};
use crate::builder::Builder;
use crate::conventions::{WEIGHTED, weight_rank};
use crate::error::{ParseError, Parsed};
use crate::read::dictionary;
use crate::tabular::{Table, chosen_column, row_text};
use crate::{ErrorKind, ReadOptions};

/// Headings of numbers that say when or which, and not how much.
const NOT_WEIGHTS: [&str; 16] = [
    "",
    "id",
    "index",
    "unnamed0",
    "key",
    "edgeid",
    "time",
    "timestamp",
    "datetime",
    "date",
    "day",
    "month",
    "year",
    "t",
    "layer",
    "type",
];

#[derive(Clone, Copy)]
pub(super) enum WeightColumn {
    Numbers(usize),
    /// NetworkX's dictionaries, from the third field on.
    Dictionaries,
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
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Parsed<Option<Self>> {
        let refusal = |message: &str| Err(ParseError::new(ErrorKind::Mismatch, message));
        if claims.is_dynamic && builder.wants_weights() {
            return refusal("the file adds and removes edges, and has no edge weights");
        }
        let body = &table.top[usize::from(columns.header.is_some())..];
        if columns.header.is_none() && body.iter().any(|row| row.text(2).starts_with('{')) {
            let has_weight =
                |row| entries_of(&row_text(row)).any(|(key, _)| weight_rank(key).is_some());
            builder.account.has_edge_weights = body.iter().any(has_weight);
            return Ok(Some(Self::Dictionaries));
        }
        let width = table.view().width();
        let is_end = |column: usize| column == columns.source || column == columns.target;
        if let Some(named) = &options.weight_column {
            let (header, shift) = (columns.header.as_ref(), columns.shift);
            let column = shift + chosen_column(header, width - shift, named, "weight-column")?;
            if is_end(column) {
                return refusal("‹weight-column› names a column of nodes; choose another");
            }
            builder.found_weight_column();
            builder.account.has_edge_weights = true;
            return Ok(Some(Self::Numbers(column)));
        }
        let others = (columns.shift..width).filter(|&column| !is_end(column) && !claims.is_dynamic);
        let candidates = candidates(others.collect(), body, columns);
        builder.account.has_edge_weights = !candidates.is_empty();
        let name = |&column: &usize| match &columns.header {
            Some(header) => header.text(column - columns.shift).to_owned(),
            None => (column + 1).to_string(),
        };
        match candidates[..] {
            [column] => {
                if builder.wants_weights() && weight_rank(&name(&column)) != Some(0) {
                    builder.notes.push(Remark::note("chosen-weights", format!(
                        "the edge weights are taken from column {}; ‹weight-column› chooses another",
                        shown(&name(&column))
                    )));
                }
                Ok(Some(Self::Numbers(column)))
            }
            [_, _, ..] if builder.wants_weights() => Err(ParseError::ambiguous(format!(
                "any of the columns {} could hold the edge weights; name one with ‹weight-column›",
                listed(candidates.iter().map(name))
            ))),
            _ => Ok(None),
        }
    }

    pub(super) fn covers(self, column: usize) -> bool {
        match self {
            Self::Numbers(own) => column == own,
            Self::Dictionaries => column >= 2,
        }
    }
}

/// Those of the `others` that may hold the weights: one, if its heading or its place tells.
fn candidates(mut others: Vec<usize>, body: &[Row], columns: &Columns) -> Vec<usize> {
    // One slip in a column of weights must give an error, and not another column.
    let is_numeric = |&column: &usize| {
        let cells = body.iter().map(|row| row.text(column));
        let filled: Vec<&str> =
            cells.filter(|cell| !cell.is_empty() && !is_missing(cell)).collect();
        !filled.is_empty()
            && 2 * filled.iter().filter(|cell| is_number(cell)).count() >= filled.len()
    };
    let Some(header) = &columns.header else {
        let next = columns.source.max(columns.target) + 1;
        others.retain(|column| *column == next && is_numeric(column));
        return others;
    };
    let heading = |column: usize| header.text(column - columns.shift);
    let ranked = others.iter().filter_map(|&column| Some((weight_rank(heading(column))?, column)));
    if let Some((_, column)) =
        ranked.filter(|(rank, column)| *rank == 0 || is_numeric(column)).min()
    {
        return vec![column];
    }
    others
        .retain(|column| is_numeric(column) && !NOT_WEIGHTS.contains(&&*folded(heading(*column))));
    others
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
        match weights {
            WeightColumn::Numbers(column) => builder.weigh_link(index, row.text(column)),
            WeightColumn::Dictionaries => entries_of(&row_text(row))
                .try_for_each(|(key, value)| builder.link_datum(index, key, value)),
        }
    }
}

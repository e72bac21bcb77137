//! One row of an edge list, on the path for those that need some thought.

use kgraph_core::{Direction, NodeId};
use kgraph_network::phrases::shown;
use kgraph_table::{Cell, Row, is_missing};

use super::Reader;
use super::batch::Batch;
use super::body::repeats;
use super::columns::Columns;
use super::weights::WeightColumn;
use crate::Delimiter;
use crate::error::{ParseError, Parsed};
use crate::tabular::{RowSource, Splitter, borrowed_name, node_name, row_text};

impl<'a> Reader<'a, '_> {
    pub(super) fn read_row(&mut self, row: &mut Row<'a>, batch: &mut Batch<'a>) -> Parsed<()> {
        // Typed files mix tabs and spaces.
        if row.span == 1
            && self.spaces_separate
            && let RowSource::Text(text, Delimiter::Byte(b'\t')) = self.table.source
        {
            Splitter::new(text, row.offset, Delimiter::Whitespace).read(row)?;
        }
        if self.columns.header.as_ref().is_some_and(|header| repeats(header, row)) {
            self.tally.repeated_headers += 1;
            return Ok(());
        }
        self.check_width(row)?;
        let Columns { source, target, direction, .. } = self.columns;
        let direction = direction.map(|column| row_direction(row.text(column))).transpose()?;
        let ends = [row.cell(source), row.cell(target)];
        let is_name = |end: &&Cell| !end.is_empty() && !self.absent.covers(end);
        let sign = || ends.into_iter().find(|end| self.absent.covers(end));
        match [Some(ends[0]).filter(is_name), Some(ends[1]).filter(is_name)] {
            [Some(source), Some(target)] => {
                self.read_edge(row, [source, target], direction, batch)?
            }
            named if sign().is_some() || self.may_be_lone(row) => {
                let sign = sign();
                batch.flush(self.builder);
                self.count_lone(row, sign)?;
                for (side, end) in ['L', 'R'].into_iter().zip(named) {
                    if let Some(end) = end {
                        self.node(side, node_name(end));
                    }
                }
                if let Some(direction) = direction.filter(|_| self.builder.links.is_empty()) {
                    self.builder.state(direction);
                }
            }
            _ => {
                return Err(ParseError::malformed(format!(
                    "expected a source and a target, found {}; correct the row, or check \
                     ‹delimiter› (for rows of neighbours, use ‹format = adjlist›)",
                    shown(&row_text(row))
                )));
            }
        }
        if row.width() > 2 {
            let unused = &mut self.tally.unused;
            unused.resize(unused.len().max(row.width()), false);
            for (seen, cell) in unused.iter_mut().zip(row.texts()) {
                *seen |= !cell.is_empty();
            }
        }
        Ok(())
    }

    #[inline]
    fn read_edge(
        &mut self,
        row: &Row,
        [source, target]: [&Cell<'a>; 2],
        direction: Option<Direction>,
        batch: &mut Batch<'a>,
    ) -> Parsed<()> {
        let simple = direction.is_none() && self.takes_batches();
        if simple && matches!(self.table.source, RowSource::Sheet(_)) {
            batch.push_copy((node_name(source), node_name(target)), self.builder);
        } else if let Some(pair) =
            borrowed_name(source).zip(borrowed_name(target)).filter(|_| simple)
        {
            batch.push(pair, self.builder);
        } else {
            batch.flush(self.builder);
            let edge = (self.node('L', node_name(source)), self.node('R', node_name(target)));
            if let Some(WeightColumn::Cells(column, _)) = self.weights {
                if edge.0 != edge.1 && self.builder.weigh(row.text(column))? {
                    self.builder.links.push(edge);
                } else {
                    self.builder.gaps.watch(edge, row.cell(column).value());
                }
                return Ok(());
            }
            if let Some(removals) = &mut self.removals {
                removals.record(edge, row);
            }
            match direction {
                Some(direction) => self.builder.add(edge, direction),
                None => self.builder.links.push(edge),
            }
        }
        self.read_weight(row, direction, batch.edge_count())
    }

    /// Counts a row that lacks a node, and has the `sign` in its place or nothing.
    fn count_lone(&mut self, row: &Row, sign: Option<&Cell>) -> Parsed<()> {
        if let Some(sign) = sign {
            self.tally.absent_nodes.get_or_insert_with(|| (0, sign.as_str().to_owned())).0 += 1;
            return Ok(());
        }
        let first = self.columns.source.min(self.columns.target);
        let has_data =
            |column: usize| !self.columns.is_taken(column) && !row.cell(column).is_zero();
        if row.cell(first).is_empty() && (first..row.width()).any(has_data) {
            return Err(ParseError::malformed(
                "the row has the data of an edge, but its first node is empty; if it has that of the \
                 row above, fill it in",
            ));
        }
        self.tally.lone_nodes += 1;
        Ok(())
    }

    fn node(&mut self, side: char, name: &str) -> NodeId {
        if self.two_mode {
            self.builder.names.intern(&format!("{side}{name}"))
        } else {
            self.builder.names.intern(name)
        }
    }

    /// A cell left empty on purpose, not a short row or names lined up by several tabs.
    fn may_be_lone(&self, row: &Row) -> bool {
        let Columns { source, target, .. } = self.columns;
        let has_name = !row.cell(source).is_empty() || !row.cell(target).is_empty();
        has_name
            && row.span > source.max(target)
            && (self.columns.header.is_some() || row.width() == 1)
    }

    /// Refuses a row that a name with the delimiter in it may have made too wide.
    fn check_width(&self, row: &Row) -> Parsed<()> {
        if row.width() <= 2 || self.columns_chosen {
            return Ok(());
        }
        let is_word =
            |cell: &str| !is_missing(cell) && !cell.starts_with(|c: char| !c.is_alphabetic());
        let spaced = self.table.is_spaced();
        let suspect = match &self.columns.header {
            // Words stand past the last named column.
            Some(header) => {
                let named = header.span + self.columns.shift;
                row.width() > named && row.texts().skip(named).chain([row.text(2)]).any(is_word)
            }
            // The third field is a weight, a comment or NetworkX's dictionary.
            None if row.text(2).starts_with(['{', '#']) || !is_word(row.text(2)) => false,
            // The row is wider than the others, or could be two names of two words.
            None => {
                Some(row.span) != self.usual_span
                    || spaced && is_word(row.text(0)) && is_word(row.text(3))
            }
        };
        if !suspect {
            return Ok(());
        }
        Err(ParseError::ambiguous(format!(
            "cannot tell which of the {} fields in {} are the two names; put quotes around names \
             that hold the delimiter, or give ‹delimiter›, ‹source-column› and ‹target-column›, \
             or ‹format = adjlist›",
            row.width(),
            shown(&row_text(row))
        )))
    }
}

fn row_direction(cell: &str) -> Parsed<Direction> {
    let is = |word: &str| cell.eq_ignore_ascii_case(word);
    if is("directed") || cell.is_empty() {
        Ok(Direction::Directed)
    } else if is("undirected") || is("mutual") {
        Ok(Direction::Undirected)
    } else {
        let found = shown(cell);
        Err(ParseError::malformed(format!("the type {found} must be `Directed` or `Undirected`")))
    }
}

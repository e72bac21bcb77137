//! Reading the table, and finding the node of each row.

use foldhash::{HashMap, HashSet};
use kgraph_core::{NodeId, Remark};
use kgraph_network::number::is_number;
use kgraph_network::phrases::{counted, listed, shown};
use kgraph_table::headings::{column_named, is_key_name};
use kgraph_table::{MAX_TITLE_ROWS, Row};

use super::index::Index;
use crate::error::{ParseError, Parsed};
use crate::tabular::{SEARCHED_COLUMNS, Table, chosen_column, node_name, row_text, totals_error};
use crate::{Delimiter, ErrorKind, Network, NodeTableOptions};

/// The whole table.
pub(super) struct NodeRows<'a> {
    pub(super) header: Option<Row<'a>>,
    /// 1 if the rows begin with one of R's row names, which the header does not cover.
    shift: usize,
    pub(super) rows: Vec<Row<'a>>,
    pub(super) width: usize,
    pub(super) delimiter: Option<Delimiter>,
}

impl<'a> NodeRows<'a> {
    pub(super) fn read(
        table: &mut Table<'a>,
        index: &Index,
        options: &NodeTableOptions,
        notes: &mut Vec<Remark>,
    ) -> Parsed<Self> {
        table.first()?;
        let has_header = options.header != Some(false)
            && (table.adopt_commented_header() || locate_header(table, index, options, notes));
        let header = has_header.then(|| table.top[0].clone());
        let mut source = if has_header { table.rows_below_first()? } else { table.rows() };
        source.allow_hashtags(has_header && !table.has_commented_header);
        let mut rows = Vec::new();
        let mut row = Row::default();
        while source.read_data(&mut row)? {
            if header.as_ref().is_none_or(|header| row_text(header) != row_text(&row)) {
                rows.push(row.clone());
            }
        }
        let Some(last) = rows.last() else {
            return Err(ParseError::new(
                ErrorKind::Empty,
                "the table has no rows; check the step that wrote it",
            ));
        };
        if last.is_totals() && index.find(last.text(0)).is_none() {
            return Err(totals_error(last));
        }
        let span = header.as_ref().unwrap_or(&rows[0]).span;
        let shift = usize::from(
            has_header && rows.iter().all(|row| row.span == span + 1 && row.cells[0].is_quoted()),
        );
        if let Some(row) = rows.iter().find(|row| row.width() > span + shift) {
            let message = format!(
                "expected {span} fields, found {}; put quotes around values that hold the \
                 delimiter, or give ‹nodes-delimiter›",
                row.width()
            );
            return Err(ParseError::malformed(message).at(row.offset));
        }
        Ok(Self { header, shift, rows, width: span + shift, delimiter: table.delimiter() })
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        let named = self.header.as_ref().zip(column.checked_sub(self.shift));
        named.map_or("", |(header, column)| header.text(column).trim())
    }

    pub(super) fn names(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cells.get(column).map_or("", |field| node_name(field)))
    }

    /// The column that names the most nodes: one with a telling heading, else the first, else any.
    pub(super) fn key_column(&self, index: &Index, options: &NodeTableOptions) -> Parsed<usize> {
        if let Some(wanted) = &options.node_column {
            let column = chosen_column(
                self.header.as_ref(),
                self.width - self.shift,
                wanted,
                "node-column",
            )?;
            return Ok(column + self.shift);
        }
        let matches = |column| {
            self.names(column).filter_map(|name| index.find(name)).collect::<HashSet<_>>().len()
        };
        let best = |columns: &mut dyn DoubleEndedIterator<Item = usize>| {
            let scored = columns.rev().map(|column| (matches(column), column));
            scored
                .max_by_key(|&(count, _)| count)
                .filter(|&(count, _)| count > 0)
                .map(|pair| pair.1)
        };
        let is_distinct =
            |&column: &usize| self.names(column).collect::<HashSet<_>>().len() == self.rows.len();
        let telling = || (0..self.width).filter(|&column| is_key_name(self.heading(column)));
        // Row numbers under an empty heading, and ages, can match numbered nodes by accident.
        let first =
            (self.header.is_none() || !self.heading(0).is_empty() || telling().count() == 0)
                .then_some(0);
        let is_wordy = |&column: &usize| !self.names(column).all(is_number);
        let found = best(&mut telling())
            .or_else(|| best(&mut first.into_iter().filter(is_distinct)))
            .or_else(|| {
                best(
                    &mut (1..self.width.min(SEARCHED_COLUMNS)).filter(is_distinct).filter(is_wordy),
                )
            });
        Ok(found.or(telling().next()).unwrap_or(0))
    }

    /// The node of each row, if it has one.
    pub(super) fn owners(
        &self,
        key: usize,
        index: &Index,
        notes: &mut Vec<Remark>,
    ) -> Parsed<Vec<Option<NodeId>>> {
        let exact: HashSet<NodeId> =
            self.names(key).filter_map(|name| index.exactly(name)).collect();
        let mut seen = HashMap::default();
        let mut loose = HashMap::default();
        let mut owners = Vec::with_capacity(self.rows.len());
        for (row, name) in self.rows.iter().zip(self.names(key)) {
            let error = |message| ParseError::malformed(message).at(row.offset);
            if row.text(key).is_empty() {
                let advice = "fill it in, delete the row, or give ‹node-column›";
                return Err(error(format!(
                    "the row has no node name in column {}; {advice}",
                    key + 1
                )));
            }
            if seen.insert(name, row).is_some_and(|earlier: &Row| !earlier.texts().eq(row.texts()))
            {
                let advice = "keep one, or give ‹node-column›";
                return Err(error(format!(
                    "{} has a second row, unlike its first; {advice}",
                    shown(name)
                )));
            }
            let similar = || index.find(name).filter(|node| !exact.contains(node));
            let owner = index.exactly(name).or_else(similar);
            if let Some(node) = owner.filter(|node| !exact.contains(node))
                && let Some(other) = loose.insert(node, name).filter(|&other| other != name)
            {
                let (name, other) = (shown(name), shown(other));
                return Err(error(format!(
                    "{name} and {other} could be the same node; spell it as the graph does"
                )));
            }
            owners.push(owner);
        }
        if let Some((_, name)) = loose.iter().min() {
            notes.push(Remark::note("loose-match", format!(
                "{} in the table, such as {}, matched a node only apart from spaces, Unicode form \
                 or the spelling of a number",
                counted(loose.len(), "name"),
                shown(name)
            )));
        }
        Ok(owners)
    }

    pub(super) fn nothing_matches(&self, key: usize, network: &Network) -> ParseError {
        let advice = if self.rows.len() == network.nodes.len() {
            "the table has one row for each node, but rows are never joined by position: add a \
             column with the graph's names, or put the table's names into the graph's file"
        } else {
            "name the right column with ‹node-column›"
        };
        let message = format!(
            "no name in column {} ({}, ...) is a node of the graph ({}, ...); {advice}",
            key + 1,
            listed(self.names(key).take(2)),
            listed(network.nodes.names().take(2)),
        );
        ParseError::new(ErrorKind::Mismatch, message)
    }
}

/// Drops the rows above the table, and tells whether its first row is a header.
fn locate_header(
    table: &mut Table,
    index: &Index,
    options: &NodeTableOptions,
    notes: &mut Vec<Remark>,
) -> bool {
    let wanted = options.node_column.as_deref().filter(|wanted| !is_number(wanted));
    let is_node = |row: &Row| index.find(row.text(0)).is_some();
    let is_header = |row: &Row| match wanted {
        Some(wanted) => column_named(row, wanted).is_some(),
        None => {
            row.texts().any(is_key_name)
                && row.span >= table.top[table.top.len() - 1].width().saturating_sub(1)
        }
    };
    let top =
        table.top.iter().take(MAX_TITLE_ROWS).take_while(|row| wanted.is_some() || !is_node(row));
    if let Some(position) = top.into_iter().position(is_header) {
        table.skip_titles(position, notes);
        return true;
    }
    if !is_node(&table.top[0]) {
        table.skip_titles(table.view().title_rows(), notes);
    }
    if options.header.is_some() {
        return true;
    }
    let first = &table.top[0];
    let is_data = first.texts().any(|cell| index.find(cell).is_some()) || is_number(first.text(0));
    notes.push(if is_data {
        let note = "the table has no header, so its attributes are named by position, as `column2` \
                    is; ‹nodes-header = true› says otherwise";
        Remark::note("assumed-no-header", note)
    } else {
        let text = shown(&row_text(first));
        let note = format!("{text} was read as a header; ‹nodes-header = false› makes it a node");
        Remark::note("assumed-header", note)
    });
    !is_data
}

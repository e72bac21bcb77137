//! Edge lists as SNAP, KONECT and spreadsheets write them.

mod absent;
mod batch;
mod body;
mod columns;
mod comments;
mod melted;
mod removals;
mod report;
mod sides;
mod suspects;
mod weights;

use absent::Absent;
use batch::Batch;
use body::{Body, repeats};
use columns::Columns;
use comments::Marks;
pub(super) use comments::{is_konect_comment, is_marked};
use kgraph_core::{Direction, NodeId};
use kgraph_network::phrases::shown;
use kgraph_table::{Cell, Row, is_missing};
use melted::Melted;
use removals::Removals;
use weights::WeightColumn;

use crate::builder::BYTES_PER_EDGE;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::limits::require_memory;
use crate::tabular::{
    IF_TOTALS, Input, RowSource, Rows, Splitter, Table, borrowed_name, node_name, row_text,
};
use crate::{Delimiter, ReadOptions};

pub(super) fn read(input: &Input, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let own_text = input.as_text().filter(|text| is_marked(text));
    let mut table = match own_text {
        Some(text) => Table::unread(RowSource::Text(text, Delimiter::Whitespace)),
        None => Table::open(input, options.delimiter, "delimiter")?,
    };
    let options = &table.with_commented_header(options);
    let (columns, mut rows) = if let Some(text) = own_text {
        (Columns::PLAIN, Rows::Text(Splitter::new(text, 0, Delimiter::Whitespace)))
    } else {
        let columns = columns::find(&mut table, options, &mut builder.notes)?;
        let rows = if columns.header.is_some() { table.rows_below_first()? } else { table.rows() };
        (columns, rows)
    };
    let has_plain_header = columns.header.is_some() && !table.has_commented_header;
    rows.allow_hashtags(has_plain_header && !table.is_spaced());
    let claims = comments::claims(&table.comments);
    builder.pair_order = claims.pair_order.unwrap_or(builder.pair_order);
    builder.found_delimiter(table.delimiter());
    let body = Body::find(&table, &columns, options, builder)?;
    let weights = if let Some(text) = own_text {
        WeightColumn::of_own_file(text, builder).filter(|_| builder.wants_weights())
    } else {
        WeightColumn::find(&table, &columns, &claims, &body, options, builder)?
    };
    let melted = match weights {
        Some(WeightColumn::Cells(_, melted)) => Some(melted),
        _ => None,
    };
    if melted == Some(Melted::Square) && claims.pair_order.is_none() {
        builder.pair_order = PairOrder::Cells;
    }
    let spans = table.top.iter().map(|row| row.span);
    let mut reader = Reader {
        table: &table,
        marks: Marks::new(options.sample, own_text.is_some()),
        columns_chosen: options.source_column.is_some()
            || options.target_column.is_some()
            || options.layer_column.is_some()
            || columns.header.is_none() && (columns.source, columns.target) != (0, 1),
        two_mode: claims.two_mode || options.two_mode.unwrap_or(melted == Some(Melted::Sides)),
        absent: Absent::of(&table, &columns),
        may_have_totals: options.totals.is_none(),
        body,
        removals: claims.is_dynamic.then(Removals::default),
        usual_span: spans.clone().min().filter(|&least| spans.max() == Some(least)),
        spaces_separate: !table
            .top
            .iter()
            .any(|row| row.span > 1 && row_text(row).trim().contains(' ')),
        columns,
        weights,
        builder,
        tally: Tally::default(),
    };
    for comment in &table.comments {
        reader.count_lookalike(comment);
    }
    reader.read_rows(rows)?;
    if let Some(removals) = reader.removals.take() {
        removals.apply(reader.builder);
    }
    reader.settle_sides(&claims, options);
    reader.report(&claims);
    Ok(())
}

/// What is worth a note once all rows are read.
#[derive(Default)]
struct Tally {
    /// Columns with data that is not used, by position.
    unused: Vec<bool>,
    lone_nodes: usize,
    /// Rows with a sign such as `NA` for a node: how many, and the first such sign.
    absent_nodes: Option<(usize, String)>,
    repeated_headers: usize,
    /// Comments that could be edges: how many, and the offset of the first.
    lookalikes: Option<(usize, usize)>,
}

struct Reader<'a, 'b> {
    table: &'b Table<'a>,
    columns: Columns<'a>,
    body: Body,
    absent: Absent,
    may_have_totals: bool,
    /// Present if there are weights, and they are needed.
    weights: Option<WeightColumn>,
    marks: Marks,
    columns_chosen: bool,
    two_mode: bool,
    removals: Option<Removals>,
    /// The number of fields in the first rows, if they all have the same.
    usual_span: Option<usize>,
    /// Whether a space can only be a delimiter, because no name in the first rows has one.
    spaces_separate: bool,

    builder: &'b mut Builder,
    tally: Tally,
}

impl<'a> Reader<'a, '_> {
    fn read_rows(&mut self, mut rows: Rows<'a>) -> Parsed<()> {
        let Columns { source, target, direction, layer, .. } = self.columns;
        let is_pairs =
            (source, target, direction, layer) == (0, 1, None, None) && self.weights.is_none();
        let plain = is_pairs && self.takes_batches();
        let header = self.columns.header.clone().unwrap_or_default();
        let header = (header.text(0), header.text(1));
        self.reserve_edges()?;
        let mut batch = Batch::default();
        let mut row = Row::default();
        // The last row always takes the slow path, where a totals row is caught.
        let last_row = match self.table.source {
            RowSource::Text(text, _) => text.trim_end().rfind(['\n', '\r']).unwrap_or(0),
            RowSource::Sheet(_) => 0,
        };
        loop {
            // The fast path takes rows until one needs more thought, which the code below gives it.
            if let Rows::Text(splitter) = &mut rows
                && plain
                && self.marks.active
            {
                while splitter.position < last_row {
                    let start = splitter.position;
                    let Some(pair) = splitter.plain_pair() else { break };
                    if self.absent.is_sign(pair.0) || self.absent.is_sign(pair.1) {
                        splitter.position = start;
                        break;
                    }
                    if pair == header {
                        self.tally.repeated_headers += 1;
                    } else {
                        batch.push(pair, self.builder);
                    }
                }
            }
            if !rows.read(&mut row)? {
                break;
            }
            if row.is_comment() {
                batch.flush(self.builder);
                self.count_lookalike(&row);
                self.marks.follow(&row, self.builder)?;
                self.marks.isolated(self.table.source, &row, &mut rows, self.builder)?;
            } else if self.marks.active && self.body.has(&row) {
                if self.may_have_totals
                    && row.is_totals()
                    && !rows.clone().read_data(&mut Row::default())?
                {
                    batch.flush(self.builder);
                    self.refuse_totals(&row)?;
                }
                self.read_row(&mut row, &mut batch).map_err(|error| error.at(row.offset))?;
            }
        }
        batch.flush(self.builder);
        self.marks.finish()
    }

    fn reserve_edges(&mut self) -> Parsed<()> {
        let (most_edges, text_bytes) = match self.table.source {
            RowSource::Text(text, _) => {
                let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count();
                (lines.min(text.len() / 4) + 1, text.len() as u64)
            }
            RowSource::Sheet(sheet) => (sheet.height(), 0),
        };
        // The text is given back before the edges are sorted.
        let peak = (most_edges as u64 * BYTES_PER_EDGE).saturating_sub(text_bytes);
        require_memory(peak.max(8 * most_edges as u64))?;
        self.builder.links = kgraph_core::memory::with_capacity(most_edges);
        Ok(())
    }

    /// Whether names can be interned many at a time, because no row needs its nodes at once.
    fn takes_batches(&self) -> bool {
        let is_melted = matches!(self.weights, Some(WeightColumn::Cells(..)));
        !self.two_mode && self.removals.is_none() && !is_melted
    }

    fn read_row(&mut self, row: &mut Row<'a>, batch: &mut Batch<'a>) -> Parsed<()> {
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
        let sign = ends.into_iter().find(|end| self.absent.covers(end));
        match ends.map(|end| Some(end).filter(|end| !end.is_empty() && !self.absent.covers(end))) {
            [Some(source), Some(target)] => {
                self.read_edge(row, [source, target], direction, batch)?
            }
            named if sign.is_some() || self.may_be_lone(row) => {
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

    fn refuse_totals(&self, row: &Row) -> Parsed<()> {
        if self.builder.names.find(row.text(0)).is_some() || self.builder.names.len() == 0 {
            return Ok(());
        }
        let message = format!("{} looks like a row of totals; {IF_TOTALS}", shown(&row_text(row)));
        Err(ParseError::ambiguous(message).at(row.offset))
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

//! Edge lists as SNAP, KONECT and spreadsheets write them.

mod absent;
mod batch;
mod body;
mod columns;
mod comments;
mod melted;
mod removals;
mod report;
mod row;
mod sides;
mod suspects;
mod weights;

use absent::Absent;
use batch::Batch;
use body::Body;
use columns::Columns;
use comments::Marks;
pub(super) use comments::{is_konect_comment, is_marked};
use kgraph_network::phrases::shown;
use kgraph_table::Row;
use melted::Melted;
use removals::Removals;
use weights::WeightColumn;

use crate::builder::BYTES_PER_EDGE;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::limits::require_memory;
use crate::tabular::{IF_TOTALS, Input, RowSource, Rows, Splitter, Table, row_text};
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
    let body = Body::find(&table, &columns, &rows, options, builder)?;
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
            if !self.body.skip_other_layers(&mut rows) || !rows.read(&mut row)? {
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
        let (most_edges, text_bytes) = match (self.body.row_count(), self.table.source) {
            (Some(count), _) => (count, 0),
            (None, RowSource::Text(text, _)) => {
                let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count();
                (lines.min(text.len() / 4) + 1, text.len() as u64)
            }
            (None, RowSource::Sheet(sheet)) => (sheet.height(), 0),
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

    fn refuse_totals(&self, row: &Row) -> Parsed<()> {
        if self.builder.names.find(row.text(0)).is_some() || self.builder.names.len() == 0 {
            return Ok(());
        }
        let message = format!("{} looks like a row of totals; {IF_TOTALS}", shown(&row_text(row)));
        Err(ParseError::ambiguous(message).at(row.offset))
    }
}

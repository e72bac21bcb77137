//! Edge lists as SNAP, KONECT and spreadsheets write them.

mod comments;
mod layout;

use comments::{Claims, Marks};
pub(super) use comments::{is_konect_comment, is_marked};
use kgraph_core::{Direction, NodeId};
use layout::Layout;
pub(super) use layout::named_header;

use super::Builder;
use super::interner::Interner;
use super::table::header::named_ends;
use super::table::{Row, Rows, Table, is_missing, is_totals, totals_fault};
use crate::error::{Fault, Parsed, counted, line_at, shown};
use crate::number::{self, is_digits, is_number};
use crate::{Delimiter, ReadOptions};

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let marked = is_marked(text);
    let delimiter = if marked { Some(Delimiter::Whitespace) } else { options.delimiter };
    let mut table = Table::open(text, delimiter, "--delimiter")?;
    let (layout, mut rows) = if marked {
        (Layout::PLAIN, Rows::new(text, 0, table.delimiter))
    } else {
        let layout = layout::find(&mut table, options, &mut builder.notes)?;
        let rows = if layout.header.is_some() { table.rows_below_first()? } else { table.rows() };
        (layout, rows)
    };
    rows.hashtags = layout.header.is_some() && table.delimiter != Delimiter::Whitespace;
    let claims = if marked { Claims::default() } else { comments::claims(&table.comments) };
    builder.listing = claims.listing.unwrap_or(builder.listing);
    let mut reader = Reader {
        table: &table,
        marks: Marks::new(options.sample, marked),
        columns_chosen: options.source_column.is_some() || options.target_column.is_some(),
        two_mode: claims.two_mode,
        layout,
        builder,
        tally: Tally::default(),
    };
    if !marked {
        table.comments.iter().for_each(|comment| reader.count_lookalike(comment));
    }
    reader.read_rows(rows)?;
    reader.report(&claims)
}

/// What is worth a note once all rows are read.
#[derive(Default)]
struct Tally {
    /// Columns with data that is not used, by position.
    unused: Vec<bool>,
    lone_nodes: usize,
    repeated_headers: usize,
    /// Comments that could be edges: how many, and the offset of the first.
    lookalikes: Option<(usize, usize)>,
}

struct Reader<'a, 'b> {
    table: &'b Table<'a>,
    layout: Layout<'a>,
    marks: Marks,
    columns_chosen: bool,
    two_mode: bool,
    builder: &'b mut Builder,
    tally: Tally,
}

impl<'a> Reader<'a, '_> {
    fn read_rows(&mut self, mut rows: Rows<'a>) -> Parsed<()> {
        let Layout { source, target, direction, .. } = self.layout;
        let plain = (source, target, direction) == (0, 1, None) && !self.two_mode;
        let header = self.layout.header.clone().unwrap_or_default();
        let header = (header.cell(0), header.cell(1));
        let text = self.table.text;
        let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count();
        self.builder.links = kgraph_core::memory::with_capacity(lines.min(text.len() / 4) + 1);
        let mut batch = Vec::with_capacity(Interner::BATCH);
        let mut row = Row::default();
        // The last row always takes the slow path, where a totals row is caught.
        let last_row = text.trim_end().rfind(['\n', '\r']).unwrap_or(0);
        loop {
            while plain && self.marks.active && rows.position < last_row {
                let Some(pair) = rows.plain_pair() else { break };
                if pair == header {
                    self.tally.repeated_headers += 1;
                } else {
                    self.push(&mut batch, pair);
                }
            }
            if !rows.read(&mut row)? {
                break;
            }
            if row.is_comment() {
                self.flush(&mut batch);
                self.count_lookalike(&row);
                self.marks.follow(&row, self.builder)?;
                self.marks.isolated(text, &row, &mut rows, self.builder)?;
            } else if self.marks.active {
                if is_totals(&row) && !rows.clone().read_data(&mut Row::default())? {
                    self.flush(&mut batch);
                    self.refuse_totals(&row)?;
                }
                self.read_row(&mut row, &mut batch).map_err(|fault| fault.at(row.offset))?;
            }
        }
        self.flush(&mut batch);
        self.marks.finish()
    }

    #[inline]
    fn push(&mut self, batch: &mut Vec<&'a str>, (source, target): (&'a str, &'a str)) {
        batch.extend([source, target]);
        if batch.len() == Interner::BATCH {
            self.flush(batch);
        }
    }

    fn flush(&mut self, batch: &mut Vec<&'a str>) {
        self.builder.names.intern_all(batch, &mut self.builder.links);
        batch.clear();
    }

    fn read_row(&mut self, row: &mut Row<'a>, batch: &mut Vec<&'a str>) -> Parsed<()> {
        if row.span == 1 && self.table.delimiter == Delimiter::Byte(b'\t') {
            self.split_at_spaces(row)?;
        }
        if self.layout.header.as_ref().is_some_and(|header| repeats(header, row)) {
            self.tally.repeated_headers += 1;
            return Ok(());
        }
        self.check_width(row)?;
        let Layout { source, target, direction, .. } = self.layout;
        let end = |column: usize| row.fields.get(column).filter(|field| !field.text.is_empty());
        let direction = direction.map(|column| row_direction(row.cell(column))).transpose()?;
        match (end(source), end(target)) {
            (Some(source), Some(target)) => {
                let simple = direction.is_none() && !self.two_mode;
                if let Some(pair) = source.borrowed().zip(target.borrowed()).filter(|_| simple) {
                    self.push(batch, pair);
                } else {
                    self.flush(batch);
                    let edge = (self.node('L', source.name()), self.node('R', target.name()));
                    match direction {
                        Some(direction) => self.builder.add(edge, direction),
                        None => self.builder.links.push(edge),
                    }
                }
            }
            (Some(lone), None) | (None, Some(lone)) if self.may_be_lone(row) => {
                self.flush(batch);
                self.node(if end(source).is_some() { 'L' } else { 'R' }, lone.name());
                self.tally.lone_nodes += 1;
                if let Some(direction) = direction.filter(|_| self.builder.links.is_empty()) {
                    self.builder.state(direction);
                }
            }
            _ => {
                return Err(Fault::malformed(format!(
                    "expected a source and a target, found {}; correct the row, or check \
                     --delimiter (for rows of neighbours, use --input-format adjlist)",
                    shown(row.line)
                )));
            }
        }
        if row.width() > 2 {
            let unused = &mut self.tally.unused;
            unused.resize(unused.len().max(row.width()), false);
            unused.iter_mut().zip(row.cells()).for_each(|(seen, cell)| *seen |= !cell.is_empty());
        }
        Ok(())
    }

    fn node(&mut self, side: char, name: &str) -> NodeId {
        match self.two_mode {
            true => self.builder.names.intern(&format!("{side}{name}")),
            false => self.builder.names.intern(name),
        }
    }

    /// A cell left empty on purpose, not a short row or names lined up by several tabs.
    fn may_be_lone(&self, row: &Row) -> bool {
        let Layout { source, target, .. } = self.layout;
        row.span > source.max(target) && (self.layout.header.is_some() || row.width() == 1)
    }

    /// Typed files mix tabs and spaces.
    fn split_at_spaces(&self, row: &mut Row<'a>) -> Parsed<()> {
        if !self.table.sample.iter().any(|row| row.span > 1 && row.line.trim().contains(' ')) {
            Rows::new(self.table.text, row.offset, Delimiter::Whitespace).read(row)?;
        }
        Ok(())
    }

    /// Refuses a row that a name with the delimiter in it may have made too wide.
    fn check_width(&self, row: &Row) -> Parsed<()> {
        if row.width() <= 2 || self.columns_chosen {
            return Ok(());
        }
        let is_word =
            |cell: &str| !is_missing(cell) && !cell.starts_with(|c: char| !c.is_alphabetic());
        let spaced = self.table.delimiter == Delimiter::Whitespace;
        let suspect = match &self.layout.header {
            Some(header) => {
                let named = header.span + self.layout.shift;
                row.width() > named && row.cells().skip(named).chain([row.cell(2)]).any(is_word)
            }
            None if row.cell(2).starts_with(['{', '#']) || !is_word(row.cell(2)) => false,
            None => {
                let width = self.table.sample[0].span;
                let ragged = row.span != width || self.table.sample.iter().any(|row| row.span == 2);
                ragged || spaced && is_word(row.cell(0)) && is_word(row.cell(3))
            }
        };
        if !suspect {
            return Ok(());
        }
        Err(Fault::ambiguous(format!(
            "cannot tell which of the {} fields in {} are the two names; put quotes around names \
             that hold the delimiter, or give --delimiter, --source-column and --target-column, \
             or --input-format adjlist",
            row.width(),
            shown(row.line)
        )))
    }

    fn refuse_totals(&self, row: &Row) -> Parsed<()> {
        if self.builder.names.find(row.cell(0)).is_some() || self.builder.names.len() == 0 {
            return Ok(());
        }
        Err(totals_fault(row))
    }

    /// Counts a comment such as `#rust #go`.
    fn count_lookalike(&mut self, comment: &Row) {
        let rest = comment.line.trim_start().get(1..).unwrap_or("");
        let mut row = Row::default();
        if rest.starts_with(char::is_alphanumeric)
            && Rows::new(rest, 0, self.table.delimiter).read(&mut row).is_ok()
            && self.table.sample.first().is_some_and(|first| first.width() == row.width())
            && named_ends(&row).is_none()
        {
            self.tally.lookalikes.get_or_insert((0, comment.offset)).0 += 1;
        }
    }

    fn report(mut self, claims: &Claims) -> Parsed<()> {
        self.report_unused();
        if self.two_mode {
            self.builder.set_modes(|builder, node| builder.names.name(node).starts_with('L'));
        }
        let Builder { names, links, two_way, notes, .. } = self.builder;
        let listed = links.len() + two_way.len();
        if let Some(count) = claims.edge_count.filter(|&count| count > listed) {
            notes.push(format!(
                "a comment announces {count} edges but the file lists {listed}; it may be cut short"
            ));
        }
        if let Some((count, offset)) = self.tally.lookalikes {
            notes.push(format!(
                "skipped {} that could be edges, from line {}; put quotes around names that begin \
                 with # or %",
                counted(count, "comment"),
                line_at(self.table.text.as_bytes(), offset)
            ));
        }
        if self.tally.lone_nodes > 0 {
            let count = counted(self.tally.lone_nodes, "row");
            notes.push(format!("{count} with one name gave a node and no edge"));
        }
        if self.tally.repeated_headers > 0 {
            let count = counted(self.tally.repeated_headers, "repeat");
            notes.push(format!("skipped {count} of the header, and merged the tables"));
        }
        if let Some(first) = self.table.sample.first().filter(|first| first.width() == 2)
            && listed > 5
            && first.cell(1).parse() == Ok(listed - 1)
            && first.cell(0).parse().is_ok_and(|count: usize| count.abs_diff(names.len()) <= 2)
        {
            let text = shown(first.line);
            notes.push(format!(
                "the first row, {text}, was read as an edge; if it counts the nodes and edges, \
                 skip it with --header"
            ));
        }
        notes.extend(odd_name_note(names));
        Ok(())
    }

    fn report_unused(&mut self) {
        let Layout { source, target, direction, shift, .. } = self.layout;
        for (column, _) in self.tally.unused.iter().enumerate().filter(|&(_, &seen)| seen) {
            if column == source || column == target || Some(column) == direction || column < shift {
                continue;
            }
            match self.layout.header.as_ref().map(|header| header.cell(column - shift)) {
                Some("") if column == 0 => {}
                Some("") | None => self.builder.ignore(&format!("column {}", column + 1)),
                Some(name) => self.builder.ignore(name),
            }
        }
    }
}

/// Quotes count, so that kgraph can write an edge from `source` to `target`.
fn repeats(header: &Row, row: &Row) -> bool {
    header.cells().eq(row.cells()) && header.fields[0].quoted == row.fields[0].quoted
}

fn row_direction(cell: &str) -> Parsed<Direction> {
    let is = |word: &str| cell.eq_ignore_ascii_case(word);
    if is("directed") || cell.is_empty() {
        Ok(Direction::Directed)
    } else if is("undirected") || is("mutual") {
        Ok(Direction::Undirected)
    } else {
        let found = shown(cell);
        Err(Fault::malformed(format!("the type {found} must be `Directed` or `Undirected`")))
    }
}

/// Points out a name that is probably an accident: `1.0` beside `1`, or a word among numbers.
fn odd_name_note(names: &Interner) -> Option<String> {
    let all = (0..names.len() as NodeId).map(|node| names.name(node));
    let is_plain = |name: &str| is_digits(name) && (name == "0" || !name.starts_with('0'));
    let mut odd = all.filter(|name| !is_plain(name));
    let twin = |name: &str| {
        let spelled =
            name.starts_with(|c: char| c.is_ascii_digit()).then(|| number::whole(name))??;
        names.find(&spelled.to_string()).map(|_| spelled)
    };
    if let Some((name, number)) = odd.clone().find_map(|name| Some((name, twin(name)?))) {
        return Some(format!("{} and `{number}` are two nodes, as names are text", shown(name)));
    }
    if let Some(name) = odd.clone().find(|name| !name.is_empty() && is_missing(name)) {
        return Some(format!("{} was read as a node, though it may mean no value", shown(name)));
    }
    let first = odd.next().filter(|name| !is_number(name) && names.len() > 10)?;
    let note = || format!("{} was read as a node, though nearly all are numbers", shown(first));
    odd.nth(2).is_none().then(note)
}

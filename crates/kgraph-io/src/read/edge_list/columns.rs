//! Finding an edge list's header and its source and target columns.

use kgraph_core::Remark;
use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;
use kgraph_table::headings::{column_named, named_ends, paired_columns};
use kgraph_table::spelling::folded;
use kgraph_table::{Header, Row};

use crate::error::{ParseError, Parsed};
use crate::tabular::{Table, chosen_column, row_text};
use crate::{ErrorKind, ReadOptions};

/// Where an edge list has what.
pub(super) struct Columns<'a> {
    /// The first row of the table, if it names the columns.
    pub(super) header: Option<Row<'a>>,
    /// 1 if the rows begin with one of R's row names, which the header does not cover.
    pub(super) shift: usize,
    pub(super) source: usize,
    pub(super) target: usize,
    /// The column that says `Directed` or `Undirected`, as Gephi's `Type` does.
    pub(super) direction: Option<usize>,
    /// The column that says which layer a row belongs to.
    pub(super) layer: Option<usize>,
}

impl Columns<'_> {
    /// Two columns and no header.
    pub(super) const PLAIN: Self =
        Self { header: None, shift: 0, source: 0, target: 1, direction: None, layer: None };

    /// A column's heading, or else its position from 1.
    pub(super) fn name(&self, column: usize) -> String {
        match self.header.as_ref().map(|header| header.text(column - self.shift)) {
            Some("") | None => (column + 1 - self.shift).to_string(),
            Some(heading) => heading.to_owned(),
        }
    }

    /// Whether a column has a job other than holding weights.
    pub(super) fn is_taken(&self, column: usize) -> bool {
        let is_end = column == self.source || column == self.target;
        is_end || column < self.shift || [self.direction, self.layer].contains(&Some(column))
    }
}

/// Finds the columns, and drops any titles from the table.
pub(super) fn find<'a>(
    table: &mut Table<'a>,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Columns<'a>> {
    table.first()?;
    let named = [&options.source_column, &options.target_column, &options.layer_column]
        .into_iter()
        .flatten();
    let named: Vec<&str> = named.map(String::as_str).filter(|name| !is_number(name)).collect();
    let mut start =
        table.view().find_header(options.header, &named).map_err(|doubt| table.question(doubt))?;
    table.skip_titles(std::mem::take(&mut start.title_rows), notes);
    notes.extend(note_on_header(table, start));
    let mut columns = Columns::PLAIN;
    if start.is_present {
        columns.header = Some(table.top[0].clone());
        columns.shift = usize::from(table.view().has_row_names());
    }
    let header = columns.header.as_ref();
    let shift = columns.shift;
    let width = table.view().width();
    let chosen = |wanted: &Option<String>, setting| {
        let column =
            wanted.as_ref().map(|wanted| chosen_column(header, width - shift, wanted, setting));
        column.transpose().map_err(|error| error.at(table.top[0].offset))
    };
    let source = chosen(&options.source_column, "source-column")?;
    let target = chosen(&options.target_column, "target-column")?;
    let layer = chosen(&options.layer_column, "layer-column")?;
    let usual = match (source, target) {
        (None, None) => {
            let weights = chosen(&options.weight_column, "weight-column").unwrap_or(None);
            let taken: Vec<usize> = layer.into_iter().chain(weights).collect();
            let list =
                table.view().node_columns(start, &taken).map_err(|doubt| table.question(doubt))?;
            (list.source - shift, list.target - shift)
        }
        (Some(_), Some(_)) => (0, 1),
        _ => header.map_or((0, 1), ends_by_heading),
    };
    if source.is_none() && target.is_none() {
        notes.extend(note_on_ends(header, usual));
    }
    // If the user chose one column, and it is the usual place of the other, the two change places.
    let other = |taken, first, second| if taken == Some(first) { second } else { first };
    columns.source = shift + source.unwrap_or(other(target, usual.0, usual.1));
    columns.target = shift + target.unwrap_or(other(source, usual.1, usual.0));
    if columns.source == columns.target {
        let message = "‹source-column› and ‹target-column› name the same column; choose two";
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    let is_end = |column: usize| column == columns.source || column == columns.target;
    if layer.is_some_and(|column| is_end(column + shift)) {
        let message = "‹layer-column› names a column of nodes; choose another";
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    let layer = layer.or_else(|| column_named(header?, "layer"));
    let layer = layer.map(|column| column + shift).filter(|&column| !is_end(column));
    // A `type` column may as well hold kinds of interaction, so its cells must show what it is.
    let is_direction = |&column: &usize| {
        let mut cells = table.top[1..].iter().map(|row| folded(row.text(column)));
        cells.any(|cell| cell == "directed" || cell == "undirected")
    };
    let kind = header.and_then(|header| column_named(header, "type"));
    columns.direction = kind.map(|column| column + shift).filter(is_direction);
    columns.layer = layer;
    Ok(columns)
}

/// Says so if the first row was taken for a header, or for an edge, on little evidence.
fn note_on_header(table: &Table, start: Header) -> Option<Remark> {
    let first = Some(&table.top[0]).filter(|_| start.is_guess)?;
    let row = format!("line {}, {},", table.source.line_at(first.offset), shown(&row_text(first)));
    Some(if start.is_present {
        let note = format!("{row} was read as a header; ‹header = false› makes it an edge");
        Remark::note("assumed-header", note)
    } else {
        let note = format!("{row} was read as an edge; ‹header = true› makes it a header");
        Remark::note("assumed-no-header", note)
    })
}

/// The columns that a header suggests, when the user has chosen one of the two.
fn ends_by_heading(header: &Row) -> (usize, usize) {
    let numbering = header.width() > 2 && matches!(&*folded(header.text(0)), "" | "id" | "index");
    let first = usize::from(numbering);
    let paired = || paired_columns(header).first().copied();
    named_ends(header).or_else(paired).unwrap_or((first, first + 1))
}

/// Says which columns were taken, unless that goes without saying.
fn note_on_ends(header: Option<&Row>, (source, target): (usize, usize)) -> Option<Remark> {
    let [source, target] = match header {
        Some(header) if named_ends(header).is_some() => return None,
        Some(header) => [source, target].map(|column| shown(header.text(column))),
        None if (source, target) == (0, 1) => return None,
        None => [source, target].map(|column| (column + 1).to_string()),
    };
    let note = format!(
        "edges run from column {source} to column {target}; ‹source-column› and ‹target-column› \
         choose others"
    );
    Some(Remark::note("chosen-node-columns", note))
}

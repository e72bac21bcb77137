//! Finding an edge list's header and its source and target columns.

use kgraph_core::Remark;
use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;

use crate::conventions::{folded, shared_stem};
use crate::error::{ParseError, Parsed};
use crate::read::reading::ends;
use crate::tabular::header::{chosen_column, column_named, named_ends, paired_columns};
use crate::tabular::{MAX_TITLE_ROWS, Row, Table, cell, letters};
use crate::{Delimiter, ErrorKind, ReadOptions};

pub(crate) struct Layout<'a> {
    /// The first row of the table, if it names the columns.
    pub(crate) header: Option<Row<'a>>,
    /// 1 if the rows begin with one of R's row names, which the header does not cover.
    pub(crate) shift: usize,
    pub(crate) source: usize,
    pub(crate) target: usize,
    /// The column that says `Directed` or `Undirected`, as Gephi's `Type` does.
    pub(super) direction: Option<usize>,
}

impl<'a> Layout<'a> {
    /// Two columns and no header.
    pub(super) const PLAIN: Self =
        Self { header: None, shift: 0, source: 0, target: 1, direction: None };

    /// The layout that reading would find, or the plainest one where it would ask.
    pub(crate) fn likeliest(table: &Table<'a>, options: &ReadOptions) -> Self {
        find(&mut table.clone(), options, &mut Vec::new()).unwrap_or_else(|_| {
            let first = &table.sample[0];
            let is_header = options.header.unwrap_or(!first.cells().any(is_number));
            let source = usize::from(is_header && first.cell(0).is_empty());
            let header = is_header.then(|| first.clone());
            Self { header, source, target: source + 1, ..Self::PLAIN }
        })
    }
}

/// Works out the layout, and drops any titles from the table.
pub(super) fn find<'a>(
    table: &mut Table<'a>,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Layout<'a>> {
    table.first()?;
    let has_header = match options.header {
        Some(false) => false,
        _ => locate_header(table, options, notes)?,
    };
    let mut layout = Layout::PLAIN;
    if has_header {
        layout.header = Some(table.sample[0].clone());
        layout.shift = usize::from(has_row_names(table));
    }
    let (header, shift) = (layout.header.as_ref(), layout.shift);
    let width = table.sample.iter().map(Row::width).max().unwrap_or(0);
    let chosen = |wanted: &Option<String>, setting| {
        let column =
            wanted.as_ref().map(|wanted| chosen_column(header, width - shift, wanted, setting));
        column.transpose().map_err(|error| error.at(table.sample[0].offset))
    };
    let source = chosen(&options.source_column, "source-column")?;
    let target = chosen(&options.target_column, "target-column")?;
    let usual = match (source, target) {
        (None, None) => ends::choose(table, header, shift)?,
        (Some(_), Some(_)) => (0, 1),
        _ => header.map_or((0, 1), ends_by_heading),
    };
    if source.is_none() && target.is_none() {
        notes.extend(note_on_ends(header, usual));
    }
    // If the user chose one column, and it is the usual place of the other, the two change places.
    let other = |taken, first, second| if taken == Some(first) { second } else { first };
    layout.source = shift + source.unwrap_or(other(target, usual.0, usual.1));
    layout.target = shift + target.unwrap_or(other(source, usual.1, usual.0));
    if layout.source == layout.target {
        let message = "‹source-column› and ‹target-column› name the same column; choose two";
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    // A `type` column may as well hold kinds of interaction, so its cells must show what it is.
    let is_direction = |&column: &usize| {
        let mut cells = table.sample[1..].iter().map(|row| folded(row.cell(column)));
        cells.any(|cell| cell == "directed" || cell == "undirected")
    };
    let kind = header.and_then(|header| column_named(header, "type"));
    layout.direction = kind.map(|column| column + shift).filter(is_direction);
    Ok(layout)
}

/// The row among the first that names the source and target columns.
pub(crate) fn named_header(table: &Table, options: &ReadOptions) -> Option<usize> {
    let wanted = [&options.source_column, &options.target_column].into_iter().flatten();
    let wanted: Vec<&String> = wanted.filter(|name| !is_number(name)).collect();
    table.sample.iter().take(MAX_TITLE_ROWS).position(|row| match wanted[..] {
        [] => named_ends(row).is_some() && !row.cells().any(is_number) && !is_prose(table, row),
        _ => wanted.iter().all(|name| column_named(row, name).is_some()),
    })
}

/// `Flights from Oslo to Rome`, split at its spaces.
fn is_prose(table: &Table, row: &Row) -> bool {
    let below = table.sample.iter().filter(|other| other.offset > row.offset);
    table.delimiter == Delimiter::Whitespace
        && below.map(Row::width).max().is_some_and(|widest| row.width() > widest + 1)
}

/// Drops the rows above the table, and tells whether its first row is a header.
fn locate_header(
    table: &mut Table,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<bool> {
    if table.has_commented_header {
        return Ok(true);
    }
    if let Some(index) = named_header(table, options) {
        let (above, header) = (&table.sample[..index], &table.sample[index]);
        let is_edge = |row: &Row| row.width() == header.width() && !row.cells().any(str::is_empty);
        let set_off = header.after_blank && !above.iter().any(|row| is_number(row.cell(0)));
        if options.header.is_none() && !set_off && above.iter().any(is_edge) {
            let message = format!(
                "{} looks like a header, but the rows above it look like edges; ‹header = true› \
                 skips them, and ‹header = false› reads every row as an edge",
                shown(header.line)
            );
            return Err(ParseError::ambiguous(message).at(header.offset));
        }
        table.skip_titles(index, notes);
        return Ok(true);
    }
    let titles = table.title_rows();
    // Above a blank row a header looks like a title, but the user has said that there is one.
    let has_swallowed_header =
        options.header == Some(true) && is_number(table.sample[titles].cell(0));
    table.skip_titles(titles.saturating_sub(usize::from(has_swallowed_header)), notes);
    let named = [&options.source_column, &options.target_column].into_iter().flatten();
    if options.header.is_some() || named.into_iter().any(|name| !is_number(name)) {
        return Ok(true);
    }
    guess_header(table, notes)
}

/// Judges a first row whose names we do not know, from how it differs from the rest.
fn guess_header(table: &Table, notes: &mut Vec<Remark>) -> Parsed<bool> {
    let first = &table.sample[0];
    let second = table.sample.get(1).unwrap_or(first);
    let (line, text) = (table.line_of(first), shown(first.line));
    // pandas and R leave the corner above their row numbers empty.
    if first.cell(0).is_empty() && first.width() > 2 && !second.cell(0).is_empty() {
        return Ok(true);
    }
    if first.width() < 2 || first.cells().any(|text| is_number(text) || cell::is_date(text)) {
        return Ok(false);
    }
    let below = &table.text[first.offset + first.line.len()..];
    let recurs = first.cells().take(2).any(|name| occurs_as_field(below, name, table.delimiter));
    // The name of a column is not also the name of a node.
    if recurs {
        return Ok(false);
    }
    let above_numbers = (0..first.width())
        .any(|column| table.is_numeric(column, 1) && !super::is_missing(first.cell(column)));
    // `gene1,gene2` is a header, unless the nodes themselves are named like that.
    let paired = paired_columns(first).into_iter().any(|(one, other)| {
        let stem = shared_stem(first.cell(one), first.cell(other));
        stem.is_some_and(|stem| !second.cells().any(|name| folded(name).starts_with(&stem)))
    });
    let body = &table.sample[1..];
    let stands_out =
        |column| body.iter().all(|row| letters(row.cell(column)) != letters(first.cell(column)));
    let is_unlike_names = body.len() >= 3 && (0..2).all(stands_out);
    if above_numbers || paired || is_unlike_names {
        notes.push(Remark::note(
            "assumed-header",
            format!("line {line}, {text}, was read as a header; ‹header = false› makes it an edge"),
        ));
        return Ok(true);
    }
    // Headers are rare in files that spaces separate, and seldom look like the row below.
    let like_next = (0..2).all(|column| shape(first.cell(column)).eq(shape(second.cell(column))));
    if table.delimiter == Delimiter::Whitespace || like_next {
        notes.push(Remark::note(
            "assumed-no-header",
            format!("line {line}, {text}, was read as an edge; ‹header = true› makes it a header"),
        ));
        return Ok(false);
    }
    let message = format!(
        "{text} could be a header or an edge, as its names occur nowhere else; say which with \
         ‹header = true› or ‹header = false›"
    );
    Err(ParseError::ambiguous(message).at(first.offset))
}

/// The pattern of capitals, small letters and digits in a name.
fn shape(name: &str) -> impl Iterator<Item = (bool, bool, bool)> {
    name.chars().map(|letter| (letter.is_uppercase(), letter.is_lowercase(), letter.is_numeric()))
}

/// Whether `name` is a whole field somewhere in `text`. It searches, and splits no rows.
fn occurs_as_field(text: &str, name: &str, delimiter: Delimiter) -> bool {
    let ends_field = |neighbors: &mut dyn Iterator<Item = &u8>| {
        let is_padding = |byte| byte == b'"' || byte == b' ' && delimiter != Delimiter::Whitespace;
        neighbors.take(64).find(|&&byte| !is_padding(byte)).is_none_or(|&byte| match delimiter {
            Delimiter::Whitespace => byte.is_ascii_whitespace(),
            Delimiter::Byte(delimiter) => matches!(byte, b'\n' | b'\r') || byte == delimiter,
        })
    };
    let (text, name) = (text.as_bytes(), name.replace('"', "\"\""));
    !name.is_empty()
        && memchr::memmem::find_iter(text, &name).any(|start| {
            ends_field(&mut text[..start].iter().rev())
                && ends_field(&mut text[start + name.len()..].iter())
        })
}

/// R's `write.table` gives each row a name that the header has no field for.
fn has_row_names(table: &Table) -> bool {
    let (header, body) = (&table.sample[0], &table.sample[1..]);
    let is_named = |(number, row): (usize, &Row)| {
        let counted = body.len() > 3 && row.cell(0).parse() == Ok(number);
        row.span == header.span + 1 && (counted || row.fields[0].quoted && is_number(row.cell(0)))
    };
    // pandas writes the same with `index_label=False`, and counts from 0.
    !body.is_empty() && [0, 1].into_iter().any(|start| (start..).zip(body).all(is_named))
}

/// The columns that a header suggests, when the user has chosen one of the two.
fn ends_by_heading(header: &Row) -> (usize, usize) {
    let numbering = header.width() > 2 && matches!(&*folded(header.cell(0)), "" | "id" | "index");
    let first = usize::from(numbering);
    let paired = || paired_columns(header).first().copied();
    named_ends(header).or_else(paired).unwrap_or((first, first + 1))
}

/// Says which columns were taken, unless that goes without saying.
fn note_on_ends(header: Option<&Row>, (source, target): (usize, usize)) -> Option<Remark> {
    let [source, target] = match header {
        Some(header) if named_ends(header).is_some() => return None,
        Some(header) => [source, target].map(|column| shown(header.cell(column))),
        None if (source, target) == (0, 1) => return None,
        None => [source, target].map(|column| (column + 1).to_string()),
    };
    let note = format!(
        "edges run from column {source} to column {target}; ‹source-column› and ‹target-column› \
         choose others"
    );
    Some(Remark::note("chosen-node-columns", note))
}

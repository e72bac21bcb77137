//! Files of degrees, core numbers and other sequences of whole numbers.

use std::io::Read;
use std::path::Path;

use kgraph_core::{Direction, Remark};
use kgraph_network::number::{self, is_number};
use kgraph_network::phrases::shown;
use kgraph_table::spelling::folded;
use kgraph_table::{MAX_TITLE_ROWS, Row, is_missing};

use crate::container::node_data::{OpenOptions, open_node_data};
use crate::error::{ParseError, Parsed, messages};
use crate::source::with_file;
use crate::tabular::{Input, Table, chosen_column, row_text, totals_error};
use crate::{ErrorKind, ReadError, ReadOptions};

/// Headings of a column of values.
const VALUE_NAMES: [&str; 10] =
    ["degree", "degrees", "deg", "k", "core", "cores", "corenumber", "coreness", "value", "values"];
const OUT_NAMES: [&str; 5] = ["out", "outdegree", "outdeg", "kout", "dout"];
const IN_NAMES: [&str; 5] = ["in", "indegree", "indeg", "kin", "din"];

/// Whole numbers from a file, one or two for each node, in the order of the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sequence {
    /// The numbers; in the two-column form, the out-degrees.
    pub values: Vec<u32>,
    /// The in-degrees of the two-column form.
    pub in_values: Option<Vec<u32>>,
    /// What was skipped or assumed, to be shown to the user.
    pub notes: Vec<String>,
    /// The `notes` with a code for each, in the same order.
    pub remarks: Vec<Remark>,
}

/// Reads whole numbers in any layout: a column, a row, wrapped lines, or a column of a table.
///
/// Two columns are out- and in-degrees if their header says so, or if `options.direction` is
/// directed. The other options that apply are `delimiter`, `encoding`, `header` and `column`.
///
/// ```
/// let read = |text: &str| kgraph_io::read_sequence(text.as_bytes(), "-", &Default::default());
/// assert_eq!(read("[0, 1, 2, 1]")?.values, [0, 1, 2, 1]);
/// assert_eq!(read("in;out\n0;1\n1;0\n")?.in_values, Some(vec![0, 1]));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn read_sequence(
    input: impl Read,
    name: &str,
    options: &ReadOptions,
) -> Result<Sequence, ReadError> {
    load(input, options).map_err(|error| error.in_file(name))
}

/// [`read_sequence`] for a file.
pub fn read_sequence_path(path: &Path, options: &ReadOptions) -> Result<Sequence, ReadError> {
    with_file(path, |file, _, _| load(file, options))
}

fn load(input: impl Read, options: &ReadOptions) -> Parsed<Sequence> {
    let mut sequence = Sequence::default();
    let opening = OpenOptions {
        encoding: options.encoding.as_deref(),
        sheet: options.sheet.as_deref(),
        delimiter: options.delimiter,
        prefix: "",
    };
    let mut input = open_node_data(input, &opening, &mut sequence.remarks)?;
    let mut options = options.clone();
    if let Some(list) = input.as_text().and_then(without_brackets) {
        // Where a printed list wraps says nothing about columns.
        options.direction.get_or_insert(Direction::Undirected);
        input = Input::Text(list.into());
    }
    parse(&input, &options, &mut sequence).map_err(|error| input.locate(error))?;
    if sequence.values.is_empty() {
        return Err(ParseError::new(
            ErrorKind::Empty,
            "the file has no numbers; check the step that wrote it",
        ));
    }
    sequence.notes = messages(&sequence.remarks);
    Ok(sequence)
}

/// Removes what Python and R print around a list: `[1, 2]`, `c(1, 2)`, and `[1] 1 2`.
fn without_brackets(text: &str) -> Option<String> {
    let trimmed = text.trim();
    if trimmed.starts_with("[1] ") {
        let line = |line: &str| line.split_once("] ").map_or(line, |(_, values)| values).to_owned();
        return Some(text.split_inclusive(['\n', '\r']).map(line).collect());
    }
    for (opening, closing) in [("[", ']'), ("(", ')'), ("c(", ')'), ("array([", ')')] {
        if trimmed.starts_with(opening) && trimmed.ends_with(closing) {
            let inner = text.replacen(opening, "", 1);
            let inner = inner.trim_end().trim_end_matches([']', ')']);
            // Nested lists keep their brackets, and are refused for them.
            return Some(inner.replace(',', " "));
        }
    }
    None
}

/// Which numbers of the rows are wanted.
enum Pick {
    All,
    Column(usize),
    Pair(usize, usize),
}

fn parse(input: &Input, options: &ReadOptions, sequence: &mut Sequence) -> Parsed<()> {
    let mut table = Table::open(input, options.delimiter, "delimiter")?;
    table.first()?;
    let header = if options.header == Some(false) {
        None
    } else {
        find_header(&mut table, options, &mut sequence.remarks)
    };
    let mut rows = if header.is_some() { table.rows_below_first()? } else { table.rows() };
    let pick = choose(&table, header.as_ref(), options, &mut sequence.remarks)
        .map_err(|error| error.at(table.top[0].offset))?;
    let commas_may_group = options.delimiter.is_none() && table.top.iter().any(|row| row.span == 1);
    let mut row = Row::default();
    let mut first_gap = None;
    while rows.read_data(&mut row)? {
        let here = |error: ParseError| error.at(row.offset);
        if row.is_totals() {
            return Err(totals_error(&row));
        }
        if row.after_blank && !sequence.values.is_empty() {
            first_gap.get_or_insert(row.offset);
        }
        match pick {
            Pick::All if commas_may_group && number::may_be_grouped(row_text(&row).trim()) => {
                return Err(here(grouped(&row_text(&row))));
            }
            Pick::All => {
                // Typed lists mix their separators.
                let loose =
                    |cell| str::split_whitespace(cell).map(|word| word.trim_matches([',', ';']));
                for word in row.texts().flat_map(loose).filter(|word| !word.is_empty()) {
                    sequence.values.push(value(word).map_err(here)?);
                }
            }
            Pick::Column(column) => sequence.values.push(value(row.text(column)).map_err(here)?),
            Pick::Pair(out, into) => {
                if header.is_none() && row.width() != 2 {
                    let message = "expected an out-degree and an in-degree on each line, or a \
                                   header that names them `out` and `in`";
                    return Err(here(ParseError::malformed(message)));
                }
                sequence.values.push(value(row.text(out)).map_err(here)?);
                sequence
                    .in_values
                    .get_or_insert_default()
                    .push(value(row.text(into)).map_err(here)?);
            }
        }
    }
    if let Some(offset) = first_gap {
        let line = table.source.line_at(offset);
        sequence.remarks.push(Remark::note(
            "skipped-rows",
            format!("blank rows, as above line {line}, were skipped and are not zeros"),
        ));
    }
    Ok(())
}

/// Drops any titles, and returns the header: a row with a known heading, or the last of words.
fn find_header<'a>(
    table: &mut Table<'a>,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Option<Row<'a>> {
    let is_value = |cell: &str| {
        let spelled = cell.trim_start_matches(['-', '+']);
        spelled.starts_with(|c: char| c.is_numeric() || c == '#' || c == '[')
            || cell.parse::<f64>().is_ok()
            || is_missing(cell) && !cell.is_empty()
    };
    let is_wordy =
        |row: &Row| !row.texts().any(is_value) && row_text(row).contains(char::is_alphabetic);
    let is_heading =
        |cell: &str| VALUE_NAMES.iter().chain(&OUT_NAMES).any(|name| *name == folded(cell));
    let top = &table.top[..table.top.len().min(MAX_TITLE_ROWS)];
    let captions = top.iter().take_while(|row| !is_value(row.text(0))).count();
    let set_off =
        (1..=captions).rev().find(|&count| top.get(count).is_some_and(|row| row.after_blank));
    let known =
        top[..captions].iter().rposition(|row| is_wordy(row) && row.texts().any(is_heading));
    let start = set_off.unwrap_or(0);
    let last_wordy = top[start..]
        .iter()
        .take_while(|row| is_wordy(row))
        .count()
        .checked_sub(1)
        .map(|last| start + last);
    // A title may have the word "degree" in it, and a header may have a blank row below it.
    let is_title = |&known: &usize| {
        known < start && (last_wordy.is_some() || top[known].width() != top[start].width())
    };
    let known = known.filter(|known| !is_title(known));
    let position = known.or(last_wordy);
    table.skip_titles(position.unwrap_or(start), notes);
    let first = &table.top[0];
    if position.is_some() && known.is_none() && options.header.is_none() {
        notes.push(Remark::note(
            "assumed-header",
            format!("{} was read as a header", shown(&row_text(first))),
        ));
    }
    (position.is_some() || options.header == Some(true)).then(|| first.clone())
}

fn choose(
    table: &Table,
    header: Option<&Row>,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Pick> {
    let body = &table.top[usize::from(header.is_some())..];
    let width = body.iter().map(Row::width).max().unwrap_or(1);
    if let Some(wanted) = &options.column {
        return chosen_column(header, width, wanted, "column").map(Pick::Column);
    }
    // A heading such as `Node degree` above one column is not two headings.
    let header = header.filter(|header| header.width() == width && width > 1);
    let named = |names: &[&str]| header?.texts().position(|cell| names.contains(&&*folded(cell)));
    let directed = options.direction.map(|direction| direction == Direction::Directed);
    match (named(&OUT_NAMES).zip(named(&IN_NAMES)), named(&VALUE_NAMES), directed) {
        (Some((out, into)), None, None) | (Some((out, into)), _, Some(true)) => {
            Ok(Pick::Pair(out, into))
        }
        (_, None, Some(true)) if width == 2 || header.is_none() => Ok(Pick::Pair(0, 1)),
        (_, Some(column), None | Some(false))
            if header.is_some_and(|row| is_only_value(row, column)) =>
        {
            Ok(Pick::Column(column))
        }
        _ if header.is_some() && body.len() > 1 => Err(ParseError::ambiguous(
            "the table has several columns; choose one with ‹column›, or give \
             ‹direction = directed› for out- and in-degrees",
        )),
        _ if width == 2 && body.len() > 1 && body.iter().all(|row| row.width() == 2) => {
            if !table.view().is_numeric(0, table.top.len() - body.len())
                && body.iter().all(|row| is_number(row.text(1)) && !is_number(row.text(0)))
            {
                notes.push(Remark::note(
                    "chosen-column",
                    "the first column was taken for names, and the second for the values",
                ));
                return Ok(Pick::Column(1));
            }
            if directed.is_some() {
                return Ok(Pick::All);
            }
            Err(ParseError::ambiguous(
                "two columns could be out- and in-degrees (‹direction = directed›), nodes and \
                 their values (‹column = 2›), or one list (‹direction = undirected›); say which",
            ))
        }
        _ => {
            if width > 1 && body.len() > 1 && !table.is_spaced() {
                notes.push(Remark::note(
                    "chosen-column",
                    "all columns were read, row by row; ‹column› chooses one",
                ));
            }
            Ok(Pick::All)
        }
    }
}

fn is_only_value(header: &Row, column: usize) -> bool {
    !header.texts().skip(column + 1).any(|cell| VALUE_NAMES.contains(&&*folded(cell)))
}

fn grouped(text: &str) -> ParseError {
    ParseError::ambiguous(format!(
        "{} could have a decimal mark or a thousands separator; write it with digits only",
        shown(text)
    ))
}

fn value(text: &str) -> Parsed<u32> {
    if number::may_be_grouped(text) || text == "000" {
        return Err(grouped(text));
    }
    number::whole(text).and_then(|whole| u32::try_from(whole).ok()).ok_or_else(|| {
        let found = if text.is_empty() { "nothing".to_owned() } else { shown(text) };
        ParseError::malformed(format!(
            "expected a whole number from 0 to {}, found {found}; correct it",
            u32::MAX
        ))
    })
}

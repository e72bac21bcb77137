//! Delimited text, as edge lists, matrices, node tables and sequences share it.

pub(crate) mod cell;
mod commented_header;
mod delimiter;
pub(crate) mod header;
mod rows;

pub(crate) use rows::{Row, Rows};

use kgraph_core::Remark;
use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;
use unicode_normalization::UnicodeNormalization;

use crate::conventions::is_totals_word;
use crate::error::{ParseError, Parsed, line_at};
use crate::{Delimiter, ErrorKind};

/// How many rows are studied to learn a table's layout.
const SAMPLE_ROWS: usize = 200;
/// The sample ends early at this size, once it has a few rows.
const SAMPLE_BYTES: usize = 1 << 20;
/// How many rows of titles may stand above a table.
pub(crate) const MAX_TITLE_ROWS: usize = 20;

/// A text with its delimiter settled and its first rows split.
#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub(crate) text: &'a str,
    pub(crate) delimiter: Delimiter,
    /// The comments above the first row.
    pub(crate) comments: Vec<Row<'a>>,
    /// The first rows. Dropping some from the front makes [`rows`](Self::rows) start later.
    pub(crate) sample: Vec<Row<'a>>,
    /// Whether the first row is a header that was found behind `#`.
    pub(crate) has_commented_header: bool,
}

impl<'a> Table<'a> {
    /// `setting` is what messages call `delimiter`.
    pub(crate) fn open(text: &'a str, delimiter: Option<Delimiter>, setting: &str) -> Parsed<Self> {
        let (start, announced) = delimiter::announced(text);
        let delimiter = match delimiter.or(announced) {
            Some(delimiter) => delimiter,
            None => delimiter::detect(text, setting)?,
        };
        let (table, outcome) = Self::split(text, start, delimiter);
        outcome.map(|()| table)
    }

    /// A text whose layout is known, so that it needs no sample.
    pub(crate) fn unsampled(text: &'a str, delimiter: Delimiter) -> Self {
        Self {
            text,
            delimiter,
            comments: Vec::new(),
            sample: Vec::new(),
            has_commented_header: false,
        }
    }

    /// Splits as many of the first rows as can be split.
    fn split(text: &'a str, start: usize, delimiter: Delimiter) -> (Self, Parsed<()>) {
        let mut table = Self::unsampled(text, delimiter);
        let mut rows = Rows::new(text, start, delimiter);
        let mut row = Row::default();
        loop {
            let wanted = if rows.position > SAMPLE_BYTES { 4 } else { SAMPLE_ROWS };
            if table.sample.len() >= wanted {
                break;
            }
            match rows.read(&mut row) {
                Ok(true) if !row.is_comment() => table.sample.push(row.clone()),
                Ok(true) if table.sample.is_empty() && table.comments.len() < SAMPLE_ROWS => {
                    table.comments.push(row.clone());
                }
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => return (table, Err(error)),
            }
        }
        (table, Ok(()))
    }

    /// The first row, or the complaint that the file has none.
    pub(crate) fn first(&self) -> Parsed<&Row<'a>> {
        self.sample.first().ok_or_else(|| {
            let message = "the file has no rows of data; check the step that wrote it";
            ParseError::new(ErrorKind::Empty, message)
        })
    }

    /// All rows, from the first of the sample on.
    pub(crate) fn rows(&self) -> Rows<'a> {
        let start = self.sample.first().map_or(self.text.len(), |row| row.offset);
        Rows::new(self.text, start, self.delimiter)
    }

    /// All rows but the first, comments right below it included.
    pub(crate) fn rows_below_first(&self) -> Parsed<Rows<'a>> {
        let mut rows = self.rows();
        rows.read(&mut Row::default())?;
        Ok(rows)
    }

    pub(crate) fn line_of(&self, row: &Row) -> usize {
        line_at(self.text.as_bytes(), row.offset)
    }

    /// Whether `column` holds numbers, and nothing else, in the sample from row `start` on.
    pub(crate) fn is_numeric(&self, column: usize, start: usize) -> bool {
        let rows = self.sample.iter().skip(start).filter(|row| !is_totals(row));
        let mut cells =
            rows.map(|row| row.cell(column)).filter(|cell| !is_missing(cell)).peekable();
        cells.peek().is_some() && cells.all(is_number)
    }

    /// How many rows at the top are plainly not part of the table.
    ///
    /// They have words in them, and either a shape that no later row has, or numbers below them.
    pub(crate) fn title_rows(&self) -> usize {
        if self.has_commented_header {
            return 0;
        }
        if self.opens_with_its_size() {
            return 1;
        }
        let most = self.sample.len().saturating_sub(1).min(MAX_TITLE_ROWS);
        // A blank row is the surest end of the titles, so those places are tried first.
        for count in (1..=most).rev() {
            if self.sample[count].after_blank && self.are_titles(count) {
                return count;
            }
        }
        let is_unlike_table = |row: &&Row| row.width() != self.sample[most].width();
        let unlike = self.sample[..most].iter().take_while(is_unlike_table).count();
        (1..=unlike).rev().find(|&count| self.are_titles(count)).unwrap_or(0)
    }

    /// Whether the first row is one number, and a square of that side follows.
    fn opens_with_its_size(&self) -> bool {
        let Some((first, body)) = self.sample.split_first() else { return false };
        let Ok(side) = first.line.trim().parse::<usize>() else { return false };
        let is_whole = body.len() == side || body.len() < side && side >= SAMPLE_ROWS;
        side > 2 && is_whole && !body.is_empty() && body.iter().all(|row| row.span == side)
    }

    /// Whether each of the first `count` rows is a title to the rows below them.
    fn are_titles(&self, count: usize) -> bool {
        let (above, body) = self.sample.split_at(count);
        let set_off = body[0].after_blank;
        let width = body.iter().map(Row::width).max().unwrap_or(0);
        let body_is_regular = body.iter().all(|row| row.span >= width);
        // The body may begin with a header of its own.
        let body_is_numeric = self.is_numeric(0, count + 1) || self.is_numeric(0, count);
        above.iter().all(|row| {
            let filled = row.cells().filter(|cell| !cell.is_empty()).count();
            let starts_with_word = !is_number(row.cell(0)) && !row.cell(0).is_empty();
            // A header of names is a row like any other, or one short for R's row names.
            let may_be_header =
                !set_off && (2..=width + 1).contains(&filled) && body[0].cells().any(is_number);
            if !starts_with_word || may_be_header {
                return false;
            }
            let is_one_cell = filled == 1 && width > 1 && self.delimiter != Delimiter::Whitespace;
            let has_odd_width = row.width() != width && body_is_regular;
            // No one sign is enough, since a row of data can show any of them.
            (is_one_cell && (body_is_regular || set_off))
                || (body_is_numeric && (has_odd_width || set_off))
                || (has_odd_width && set_off)
        })
    }

    /// Drops the first `count` rows, and says so.
    pub(crate) fn skip_titles(&mut self, count: usize, notes: &mut Vec<Remark>) {
        if count > 0 {
            let (line, title) = (self.line_of(&self.sample[count]), shown(self.sample[0].line));
            notes.push(Remark::note(
                "skipped-title",
                format!("skipped the text above line {line} as a title: {title}"),
            ));
            self.sample.drain(..count);
        }
    }
}

/// The ways in which spreadsheets, R and pandas leave a cell without a value.
pub(crate) fn is_missing(cell: &str) -> bool {
    matches!(cell, "" | "NA" | "N/A" | "n/a" | "#N/A" | "NaN" | "nan" | "NULL" | "null")
}

/// What names have in common that differ only in case, spacing, Unicode form or a full stop.
pub(crate) fn likeness(name: &str) -> String {
    let letters = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase);
    letters.filter(|letter| !letter.is_whitespace()).collect()
}

/// Whether a name has capitals, small letters and digits. Names of one column tend to agree.
pub(crate) fn letters(name: &str) -> [bool; 3] {
    [char::is_uppercase, char::is_lowercase, char::is_numeric].map(|kind| name.contains(kind))
}

/// Whether the row is the word "Total", not in quotes, with nothing but numbers beside it.
pub(crate) fn is_totals(row: &Row) -> bool {
    row.fields.first().is_some_and(|first| !first.quoted && is_totals_word(&first.text))
        && row.cells().skip(1).all(|cell| cell.is_empty() || is_number(cell))
}

pub(crate) fn totals_error(row: &Row) -> ParseError {
    let message = format!(
        "{} looks like a row of totals; delete it, or put the name in quotes if it is a node",
        shown(row.line)
    );
    ParseError::ambiguous(message).at(row.offset)
}

//! Tables in delimited text or in a sheet, as edge lists, matrices, node tables and sequences share
//! them. How to take a table is kgraph-table's choice.

mod commented_header;
mod delimiter;
mod questions;
mod rows;
mod sheet;
mod splitter;

use std::borrow::Cow;

use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::headings::column_named;
use kgraph_table::{Cell, Row, Source, TOP_ROWS};
pub(crate) use questions::IF_TOTALS;
pub(crate) use rows::{RowSource, Rows};
use sheet::LowerPart;
pub(crate) use sheet::{Sheet, row_text};
pub(crate) use splitter::Splitter;

use crate::conventions::is_guarded;
use crate::error::{ParseError, Parsed};
use crate::{Delimiter, ErrorKind};

/// Where every column would have to be read through, only this many are searched.
pub(crate) const SEARCHED_COLUMNS: usize = 64;
/// Fewer rows from the top are studied once they have this size.
const TOP_BYTES: usize = 1 << 20;
/// But never fewer than a header and a few rows below it.
const LEAST_TOP_ROWS: usize = 4;
/// About what a cell takes as text, with its delimiter.
const BYTES_PER_CELL: usize = 4;

/// What a file holds, once its containers are opened.
pub(crate) enum Input<'s> {
    Text(Cow<'s, str>),
    Sheet(Box<dyn Sheet + 's>),
}

impl Input<'_> {
    pub(crate) fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Sheet(_) => None,
        }
    }

    /// The text, for a format that has lines and no cells.
    pub(crate) fn to_text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Sheet(sheet) => sheet.to_text(usize::MAX).into(),
        }
    }

    /// The size of the text, or about what it would be.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Sheet(sheet) => BYTES_PER_CELL * sheet.height() * sheet.width(),
        }
    }

    /// Makes the first `count` lines or rows blank, so that the others keep their numbers.
    pub(crate) fn blank_first(&self, count: usize) -> Input<'_> {
        match self {
            Self::Text(text) => match crate::words::lines(text).nth(count) {
                Some((start, _)) => Input::Text(("\n".repeat(count) + &text[start..]).into()),
                None => Input::Text("".into()),
            },
            Self::Sheet(sheet) => Input::Sheet(Box::new(LowerPart::of(&**sheet, count))),
        }
    }

    /// Gives an error the line of its offset.
    pub(crate) fn locate(&self, error: ParseError) -> ParseError {
        match self {
            Self::Text(text) => error.within(text),
            Self::Sheet(sheet) => {
                error.located(|offset| RowSource::Sheet(&**sheet).line_at(offset))
            }
        }
    }
}

/// A table with any delimiter settled, and its first rows read.
#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub(crate) source: RowSource<'a>,
    /// The comments above the first row.
    pub(crate) comments: Vec<Row<'a>>,
    /// The first rows. Dropping some from the front makes [`rows`](Self::rows) start later.
    pub(crate) top: Vec<Row<'a>>,
    /// Whether the first row is a header that was found behind `#`.
    pub(crate) has_commented_header: bool,
}

impl<'a> Table<'a> {
    /// `setting` is what messages call `delimiter`.
    pub(crate) fn open(
        input: &'a Input,
        delimiter: Option<Delimiter>,
        setting: &str,
    ) -> Parsed<Self> {
        let (source, start) = match input {
            Input::Sheet(sheet) => (RowSource::Sheet(&**sheet), 0),
            Input::Text(text) => {
                let (start, announced) = delimiter::announced(text);
                let delimiter = match delimiter.or(announced) {
                    Some(delimiter) => delimiter,
                    None => delimiter::detect(text, setting)?,
                };
                (RowSource::Text(text, delimiter), start)
            }
        };
        let mut table = Self::unread(source);
        table.read_top(start)?;
        Ok(table)
    }

    /// A table without its first rows, which one whose columns are known does not need.
    pub(crate) fn unread(source: RowSource<'a>) -> Self {
        Self { source, comments: Vec::new(), top: Vec::new(), has_commented_header: false }
    }

    /// Reads the first rows. Those above an error stay.
    fn read_top(&mut self, start: usize) -> Parsed<()> {
        let mut rows = self.source.rows_from(start);
        let mut row = Row::default();
        let mut bytes = 0;
        while self.top.len() < if bytes > TOP_BYTES { LEAST_TOP_ROWS } else { TOP_ROWS }
            && rows.read(&mut row)?
        {
            bytes = match self.source {
                RowSource::Text(..) => rows.position(),
                RowSource::Sheet(_) => bytes + row_text(&row).len() + 1,
            };
            if !row.is_comment() {
                self.top.push(row.clone());
            } else if self.top.is_empty() && self.comments.len() < TOP_ROWS {
                self.comments.push(row.clone());
            }
        }
        Ok(())
    }

    /// The table as kgraph-table takes it.
    pub(crate) fn view(&self) -> kgraph_table::Table<'_> {
        let has_no_titles =
            matches!(self.source, RowSource::Sheet(sheet) if !sheet.is_typed_by_hand());
        let starts_with_header = self.has_commented_header || has_no_titles;
        kgraph_table::Table { top: &self.top, source: &self.source, starts_with_header }
    }

    /// What separates the fields. A sheet has none.
    pub(crate) fn delimiter(&self) -> Option<Delimiter> {
        match self.source {
            RowSource::Text(_, delimiter) => Some(delimiter),
            RowSource::Sheet(_) => None,
        }
    }

    pub(crate) fn is_spaced(&self) -> bool {
        self.source.is_split_at_spaces()
    }

    /// The first row, or the complaint that the file has none.
    pub(crate) fn first(&self) -> Parsed<&Row<'a>> {
        self.top.first().ok_or_else(|| {
            let message = "the file has no rows of data; check the step that wrote it";
            ParseError::new(ErrorKind::Empty, message)
        })
    }

    /// All rows, from the first on.
    pub(crate) fn rows(&self) -> Rows<'a> {
        self.source.rows_from(self.top.first().map_or(self.source.end(), |row| row.offset))
    }

    /// All rows but the first, comments right below it included.
    pub(crate) fn rows_below_first(&self) -> Parsed<Rows<'a>> {
        let mut rows = self.rows();
        rows.read(&mut Row::default())?;
        Ok(rows)
    }

    /// Drops the first `count` rows, and says so.
    pub(crate) fn skip_titles(&mut self, count: usize, notes: &mut Vec<Remark>) {
        if count > 0 {
            let line = self.source.line_at(self.top[count].offset);
            let title = shown(&row_text(&self.top[0]));
            let note = format!("skipped the text above line {line} as a title: {title}");
            notes.push(Remark::note("skipped-title", note));
            self.top.drain(..count);
        }
    }
}

/// A cell's text without the apostrophe that keeps a spreadsheet from running it as a formula.
#[inline]
pub(crate) fn node_name<'c>(cell: &'c Cell) -> &'c str {
    let text = cell.as_str();
    text.strip_prefix('\'').filter(|rest| is_guarded(rest)).unwrap_or(text)
}

/// The [`node_name`], if it stands in the input as it is.
#[inline]
pub(crate) fn borrowed_name<'a>(cell: &Cell<'a>) -> Option<&'a str> {
    cell.as_borrowed().filter(|text| !text.starts_with('\''))
}

/// The column that the value of `setting` picks: a name in `header`, or a position from 1.
pub(crate) fn chosen_column(
    header: Option<&Row>,
    width: usize,
    wanted: &str,
    setting: &str,
) -> Parsed<usize> {
    let position = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < width);
    let column = position().or_else(|| column_named(header?, wanted));
    column.ok_or_else(|| {
        let names = header.map(|row| format!(", or one of {}", listed(row.texts())));
        let message = format!(
            "there is no column {}; give ‹{setting}› a position from 1 to {width}{}",
            shown(wanted),
            names.unwrap_or_default()
        );
        ParseError::new(ErrorKind::Mismatch, message)
    })
}

/// For a table of values by node, which has no sums to check.
pub(crate) fn totals_error(row: &Row) -> ParseError {
    let message = format!(
        "{} looks like a row of totals; delete it, or put the name in quotes if it is a node",
        shown(&row_text(row))
    );
    ParseError::ambiguous(message).at(row.offset)
}

//! The rows of a table, from delimited text or from a sheet.

use kgraph_table::{Cell, Row, Source};

use super::sheet::{Sheet, SheetRows, row_text};
use super::splitter::Splitter;
use crate::Delimiter;
use crate::error::{Parsed, line_at};

/// The evidence comes from all of a table up to this size. Of a longer one, this much is read.
const SAMPLED_BYTES: usize = 256 << 10;
/// It is read in this many even steps.
const BLOCKS: usize = 64;
/// No more spaces and quotes than this stand between a field and its delimiter.
const MOST_PADDING: usize = 64;

/// What holds the rows.
#[derive(Clone, Copy)]
pub(crate) enum RowSource<'a> {
    Text(&'a str, Delimiter),
    Sheet(&'a dyn Sheet),
}

impl<'a> RowSource<'a> {
    pub(super) fn rows_from(self, offset: usize) -> Rows<'a> {
        match self {
            Self::Text(text, delimiter) => Rows::Text(Splitter::new(text, offset, delimiter)),
            Self::Sheet(sheet) => {
                Rows::Sheet(SheetRows { sheet, position: offset, hashtags: false })
            }
        }
    }

    /// The offset past the last row.
    pub(super) fn end(self) -> usize {
        match self {
            Self::Text(text, _) => text.len(),
            Self::Sheet(sheet) => sheet.height(),
        }
    }

    /// No table of `width` columns has more rows than this.
    pub(crate) fn most_rows(self, width: usize) -> usize {
        match self {
            Self::Text(text, _) => text.len() / width.max(1) + 1,
            Self::Sheet(sheet) => sheet.height(),
        }
    }

    /// The offset at which `row` ends.
    fn end_of(self, row: &Row) -> usize {
        match self {
            Self::Text(..) => row.offset + row.verbatim.len(),
            Self::Sheet(_) => row.offset + 1,
        }
    }

    /// The number by which a message names the row at `offset`.
    pub(crate) fn line_at(self, offset: usize) -> usize {
        match self {
            Self::Text(text, _) => line_at(text.as_bytes(), offset),
            Self::Sheet(_) => offset + 1,
        }
    }

    /// The row that a comment would be without its first `mark_bytes`, if it can be one.
    pub(crate) fn row_within(self, comment: &Row, mark_bytes: usize) -> Option<Row<'a>> {
        let mut row = Row::default();
        match self {
            Self::Text(text, delimiter) => {
                let text = &text[..self.end_of(comment)];
                Splitter::new(text, comment.offset + mark_bytes, delimiter).read(&mut row).ok()?;
            }
            Self::Sheet(sheet) => {
                sheet.copy_row(comment.offset, &mut row.cells);
                let first = row.cells.first_mut()?;
                *first = Cell::text(first.as_str().get(mark_bytes..)?.trim().to_owned());
                row.trim_end();
                row.offset = comment.offset;
                row.span = sheet.width();
            }
        }
        Some(row)
    }

    /// The offset from which whole rows can be read, at or after `offset`.
    fn row_boundary(self, offset: usize) -> usize {
        let Self::Text(text, _) = self else { return offset };
        let line_end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]);
        line_end.map_or(text.len(), |length| offset + length)
    }
}

impl<'a> Source for RowSource<'a> {
    fn is_split_at_spaces(&self) -> bool {
        matches!(self, Self::Text(_, Delimiter::Whitespace))
    }

    fn sample_below(&self, last: &Row) -> Vec<Row<'_>> {
        let row_bytes = row_text(last).len() + 1;
        let blocks = (SAMPLED_BYTES / row_bytes).clamp(1, BLOCKS);
        let block_length = match self {
            Self::Text(..) => SAMPLED_BYTES / blocks,
            Self::Sheet(_) => SAMPLED_BYTES / blocks / row_bytes,
        };
        let start = self.end_of(last);
        let step = (self.end() - start).div_ceil(blocks);
        let mut rows = self.rows_from(start);
        let mut row = Row::default();
        let mut sampled = Vec::new();
        for block in 0..blocks {
            let block_start = (start + block * step).min(self.end());
            if rows.position() < block_start {
                rows = self.rows_from(self.row_boundary(block_start));
            }
            // A block may begin inside quotes. Real errors are left for the reader to report.
            while rows.position() <= block_start + block_length
                && rows.read_data(&mut row).unwrap_or(false)
            {
                sampled.push(row.clone());
            }
        }
        sampled
    }

    /// Errors are left for the reader to report.
    fn visit_below(&self, row: &Row, visit: &mut dyn FnMut(&Row) -> bool) {
        let mut rows = self.rows_from(self.end_of(row));
        let mut below = Row::default();
        while rows.read_data(&mut below).unwrap_or(false) && visit(&below) {}
    }

    fn last_row(&self) -> Option<Row<'_>> {
        let mut row = Row::default();
        let mut is_data =
            |mut rows: Rows<'a>| rows.read(&mut row).unwrap_or(false) && !row.is_comment();
        let is_found = match *self {
            Self::Text(text, delimiter) => {
                let mut ends = memchr::memrchr2_iter(b'\n', b'\r', text.as_bytes()).peekable();
                let mut end = text.len();
                loop {
                    let start = ends.peek().map_or(0, |line_end| line_end + 1);
                    if is_data(Rows::Text(Splitter::new(&text[..end], start, delimiter))) {
                        break true;
                    }
                    let Some(earlier) = ends.next() else { break false };
                    end = earlier;
                }
            }
            Self::Sheet(sheet) => {
                (0..sheet.height()).rev().any(|start| is_data(self.rows_from(start)))
            }
        };
        is_found.then_some(row)
    }

    fn occurs_below(&self, row: &Row, name: &str) -> bool {
        let start = self.end_of(row);
        match *self {
            Self::Text(text, delimiter) => occurs_as_field(&text[start..], name, delimiter),
            Self::Sheet(sheet) => {
                let mut cells = Vec::new();
                (start..sheet.height()).any(|number| {
                    cells.clear();
                    sheet.copy_row(number, &mut cells);
                    cells.iter().any(|cell| cell.as_str() == name)
                })
            }
        }
    }
}

/// Whether `name` is a whole field somewhere in `text`. It searches, and splits no rows.
fn occurs_as_field(text: &str, name: &str, delimiter: Delimiter) -> bool {
    let ends_field = |neighbors: &mut dyn Iterator<Item = &u8>| {
        let is_padding = |byte| byte == b'"' || byte == b' ' && delimiter != Delimiter::Whitespace;
        neighbors.take(MOST_PADDING).find(|&&byte| !is_padding(byte)).is_none_or(|&byte| {
            match delimiter {
                Delimiter::Whitespace => byte.is_ascii_whitespace(),
                Delimiter::Byte(delimiter) => matches!(byte, b'\n' | b'\r') || byte == delimiter,
            }
        })
    };
    let text = text.as_bytes();
    let name = name.replace('"', "\"\"");
    memchr::memmem::find_iter(text, &name).any(|start| {
        ends_field(&mut text[..start].iter().rev())
            && ends_field(&mut text[start + name.len()..].iter())
    })
}

/// Steps through the rows of either source.
#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a box would cost the splitter a load for each row")]
pub(crate) enum Rows<'a> {
    Text(Splitter<'a>),
    Sheet(SheetRows<'a>),
}

impl<'a> Rows<'a> {
    /// Reads the next row or comment, passing over blank rows. False at the end.
    #[inline]
    pub(crate) fn read(&mut self, row: &mut Row<'a>) -> Parsed<bool> {
        match self {
            Self::Text(splitter) => splitter.read(row),
            Self::Sheet(rows) => Ok(rows.read(row)),
        }
    }

    /// Like [`read`](Self::read), passing over comments too.
    pub(crate) fn read_data(&mut self, row: &mut Row<'a>) -> Parsed<bool> {
        while self.read(row)? {
            if !row.is_comment() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Says whether `#rust` is a name rather than a comment.
    pub(crate) fn allow_hashtags(&mut self, is_allowed: bool) {
        match self {
            Self::Text(splitter) => splitter.hashtags = is_allowed,
            Self::Sheet(rows) => rows.hashtags = is_allowed,
        }
    }

    /// Goes on from the row at `offset`.
    pub(crate) fn move_to(&mut self, offset: usize) {
        match self {
            Self::Text(splitter) => splitter.position = offset,
            Self::Sheet(rows) => rows.position = offset,
        }
    }

    pub(crate) fn position(&self) -> usize {
        match self {
            Self::Text(splitter) => splitter.position,
            Self::Sheet(rows) => rows.position,
        }
    }
}

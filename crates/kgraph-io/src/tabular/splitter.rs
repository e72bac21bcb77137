//! Splitting text into rows of fields.
//!
//! The csv crate cannot serve here: it has no runs of whitespace, no spaces before a quote, and
//! does not say which fields were quoted.

use std::borrow::Cow;

use kgraph_table::{Cell, FAILED_FORMULAS, Row};

use crate::Delimiter;
use crate::error::{ParseError, Parsed};

/// Whether a row that begins with these bytes is a comment.
///
/// With `hashtags`, only a mark that stands alone starts one, so that `#rust` can be a name.
#[inline]
pub(super) fn starts_comment(start: &[u8], hashtags: bool) -> bool {
    match start {
        [b'#', ..] if FAILED_FORMULAS.iter().any(|error| start.starts_with(error.as_bytes())) => {
            false
        }
        [b'#' | b'%', next, ..] if hashtags => next.is_ascii_whitespace(),
        [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] => true,
        _ => false,
    }
}

#[derive(Clone)]
pub(crate) struct Splitter<'a> {
    text: &'a str,
    pub(crate) position: usize,
    delimiter: Delimiter,
    /// Whether only `# ` starts a comment, so that names can be hashtags.
    pub(super) hashtags: bool,
    /// The bytes that end a name in [`plain_pair`](Self::plain_pair).
    stops: [bool; 256],
}

impl<'a> Splitter<'a> {
    pub(crate) fn new(text: &'a str, position: usize, delimiter: Delimiter) -> Self {
        let stops = std::array::from_fn(|byte| {
            byte <= b' ' as usize || delimiter == Delimiter::Byte(byte as u8)
        });
        Self { text, position, delimiter, hashtags: false, stops }
    }

    /// Takes the next row if it is two bare names and nothing else, as nearly all rows are.
    #[inline]
    pub(crate) fn plain_pair(&mut self) -> Option<(&'a str, &'a str)> {
        let bytes = self.text.as_bytes();
        let middle = self.bare_name_end(self.position)?;
        if !self.separates(*bytes.get(middle)?) {
            return None;
        }
        let end = self.bare_name_end(middle + 1)?;
        let next = match bytes[end..] {
            [b'\r', b'\n', ..] => end + 2,
            [b'\n' | b'\r', ..] => end + 1,
            _ => return None,
        };
        let pair = (&self.text[self.position..middle], &self.text[middle + 1..end]);
        self.position = next;
        Some(pair)
    }

    /// A bare name needs no trimming or unquoting, because it begins and ends in plain ASCII.
    #[inline]
    fn bare_name_end(&self, start: usize) -> Option<usize> {
        let bytes = &self.text.as_bytes()[start..];
        if !bytes.first()?.is_ascii_alphanumeric() {
            return None;
        }
        let length = bytes.iter().position(|&byte| self.stops[byte as usize])?;
        bytes[..length].last()?.is_ascii().then_some(start + length)
    }

    #[inline]
    fn separates(&self, byte: u8) -> bool {
        match self.delimiter {
            Delimiter::Whitespace => byte == b' ' || byte == b'\t',
            Delimiter::Byte(delimiter) => byte == delimiter && byte.is_ascii(),
        }
    }

    /// Reads the next row or comment, passing over blank rows. False at the end of the text.
    pub(crate) fn read(&mut self, row: &mut Row<'a>) -> Parsed<bool> {
        row.after_blank = false;
        while self.position < self.text.len() {
            row.offset = self.position;
            row.cells.clear();
            self.skip_padding();
            let comment = starts_comment(self.rest().as_bytes(), self.hashtags);
            if comment {
                self.position = self.find(|_| false);
            } else {
                self.read_fields(&mut row.cells)?;
            }
            row.verbatim = Cow::Borrowed(&self.text[row.offset..self.position]);
            let ending = if self.rest().starts_with("\r\n") { 2 } else { 1 };
            self.position = (self.position + ending).min(self.text.len());
            row.trim_end();
            if comment || !row.cells.is_empty() {
                return Ok(true);
            }
            row.after_blank = true;
        }
        Ok(false)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    /// The offset of the next line end, or of an earlier byte that `stop` accepts.
    fn find(&self, stop: impl Fn(u8) -> bool) -> usize {
        let found =
            self.rest().bytes().position(|byte| matches!(byte, b'\n' | b'\r') || stop(byte));
        found.map_or(self.text.len(), |length| self.position + length)
    }

    /// Padding includes the byte-order marks that joining two files leaves inside the text.
    fn skip_padding(&mut self) {
        loop {
            self.position += match self.rest().as_bytes() {
                [b' ', ..] => 1,
                [b'\t', ..] if self.delimiter != Delimiter::Byte(b'\t') => 1,
                [0xC2, 0xA0, ..] => 2,
                [0xEF, 0xBB, 0xBF, ..] => 3,
                _ => return,
            };
        }
    }

    fn read_fields(&mut self, fields: &mut Vec<Cell<'a>>) -> Parsed<()> {
        let spaced = self.delimiter == Delimiter::Whitespace;
        loop {
            if self.peek() == Some(b'"')
                && let Some(quoted) = self.quoted()?
            {
                fields.push(quoted);
            } else {
                fields.push(Cell::text(self.unquoted()));
            }
            self.skip_padding();
            if spaced && fields.len() >= 2 && self.rest().starts_with("# ") {
                self.position = self.find(|_| false);
            }
            if self.at_line_end() {
                return Ok(());
            }
            if !spaced {
                self.position += 1;
                self.skip_padding();
            }
        }
    }

    fn unquoted(&mut self) -> &'a str {
        let end = self.find(|byte| self.separates(byte));
        let text = &self.text[std::mem::replace(&mut self.position, end)..end];
        text.trim()
    }

    /// `None` if the quotes are only part of the field, as in `"Doc" Holliday`.
    fn quoted(&mut self) -> Parsed<Option<Cell<'a>>> {
        let start = self.position;
        let bytes = self.text.as_bytes();
        let stray = || {
            let message = "a quotation mark is not closed at the end of its field; inside quotes, \
                           write it twice, or choose another ‹delimiter›";
            ParseError::malformed(message).at(start)
        };
        let mut end = start + 1;
        let mut doubled = false;
        loop {
            end += memchr::memchr(b'"', &bytes[end..]).ok_or_else(stray)?;
            if bytes.get(end + 1) != Some(&b'"') {
                break;
            }
            (end, doubled) = (end + 2, true);
        }
        let inner = &self.text[start + 1..end];
        self.position = end + 1;
        if self.delimiter != Delimiter::Whitespace {
            self.skip_padding();
        }
        if self.at_line_end() || self.peek().is_some_and(|byte| self.separates(byte)) {
            let text: Cow<str> =
                if doubled { inner.replace("\"\"", "\"").into() } else { inner.into() };
            return Ok(Some(Cell::quoted(text)));
        }
        if inner.contains(['\n', '\r']) || inner.bytes().any(|byte| self.separates(byte)) {
            return Err(stray());
        }
        self.position = start;
        Ok(None)
    }
}

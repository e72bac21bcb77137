//! Splitting text into rows of fields.
//!
//! The csv crate cannot serve here: it has no runs of whitespace, no spaces before a quote, and
//! does not say which fields were quoted.

use std::borrow::Cow;

use crate::Delimiter;
use crate::conventions::is_guarded;
use crate::error::{ParseError, Parsed};

/// What a spreadsheet puts in a cell that it cannot compute. These rows are not comments.
const FAILED_FORMULAS: [&[u8]; 7] =
    [b"#N/A", b"#DIV/0!", b"#REF!", b"#VALUE!", b"#NAME?", b"#NUM!", b"#NULL!"];

#[derive(Clone, Debug)]
pub(crate) struct Field<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) quoted: bool,
}

impl<'a> Field<'a> {
    /// The [`name`](Self::name), if it stands in the file as it is.
    pub(crate) fn borrowed(&self) -> Option<&'a str> {
        match self.text {
            Cow::Borrowed(text) if !text.starts_with('\'') => Some(text),
            _ => None,
        }
    }

    /// The text without the apostrophe that keeps a spreadsheet from running it as a formula.
    pub(crate) fn name(&self) -> &str {
        self.text.strip_prefix('\'').filter(|rest| is_guarded(rest)).unwrap_or(&self.text)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(crate) offset: usize,
    /// The fields up to the last that is not empty. A comment has none.
    pub(crate) fields: Vec<Field<'a>>,
    /// The number of fields, empty ones at the end included.
    pub(crate) span: usize,
    /// The row as the file has it.
    pub(crate) line: &'a str,
    pub(crate) after_blank: bool,
}

impl Row<'_> {
    pub(crate) fn width(&self) -> usize {
        self.fields.len()
    }

    pub(crate) fn is_comment(&self) -> bool {
        self.fields.is_empty()
    }

    /// The field in `column`, which is empty past the end of the row.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| &field.text)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(|field| &*field.text)
    }
}

#[derive(Clone)]
pub(crate) struct Rows<'a> {
    text: &'a str,
    pub(crate) position: usize,
    delimiter: Delimiter,
    /// Whether only `# ` starts a comment, so that names can be hashtags.
    pub(crate) hashtags: bool,
    /// The bytes that end a name in [`plain_pair`](Self::plain_pair).
    stops: [bool; 256],
}

impl<'a> Rows<'a> {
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
            row.fields.clear();
            self.skip_padding();
            let comment = self.at_comment();
            if comment {
                self.position = self.find(|_| false);
            } else {
                self.read_fields(&mut row.fields)?;
            }
            row.line = &self.text[row.offset..self.position];
            let ending = if self.rest().starts_with("\r\n") { 2 } else { 1 };
            self.position = (self.position + ending).min(self.text.len());
            row.span = row.fields.len();
            while row.fields.pop_if(|field| field.text.is_empty()).is_some() {}
            if comment || !row.fields.is_empty() {
                return Ok(true);
            }
            row.after_blank = true;
        }
        Ok(false)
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

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    fn at_comment(&self) -> bool {
        match self.rest().as_bytes() {
            rest @ [b'#', ..] if FAILED_FORMULAS.iter().any(|error| rest.starts_with(error)) => {
                false
            }
            [b'#' | b'%', next, ..] if self.hashtags => next.is_ascii_whitespace(),
            [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] => true,
            _ => false,
        }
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

    fn read_fields(&mut self, fields: &mut Vec<Field<'a>>) -> Parsed<()> {
        let spaced = self.delimiter == Delimiter::Whitespace;
        loop {
            let field = if self.peek() == Some(b'"') { self.quoted()? } else { None };
            fields.push(field.unwrap_or_else(|| self.unquoted()));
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

    fn unquoted(&mut self) -> Field<'a> {
        let end = self.find(|byte| self.separates(byte));
        let text = &self.text[std::mem::replace(&mut self.position, end)..end];
        Field { text: Cow::Borrowed(text.trim()), quoted: false }
    }

    /// `None` if the quotes are only part of the field, as in `"Doc" Holliday`.
    fn quoted(&mut self) -> Parsed<Option<Field<'a>>> {
        let (start, bytes) = (self.position, self.text.as_bytes());
        let stray = || {
            let message = "a quotation mark is not closed at the end of its field; inside quotes, \
                           write it twice, or choose another ‹delimiter›";
            ParseError::malformed(message).at(start)
        };
        let (mut end, mut doubled) = (start + 1, false);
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
            let text = if doubled { inner.replace("\"\"", "\"").into() } else { inner.into() };
            return Ok(Some(Field { text, quoted: true }));
        }
        if inner.contains(['\n', '\r']) || inner.bytes().any(|byte| self.separates(byte)) {
            return Err(stray());
        }
        self.position = start;
        Ok(None)
    }
}

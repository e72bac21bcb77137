//! The words and marks of Graphviz's language.

use std::borrow::Cow;

use crate::error::Parsed;
use crate::words::expected;

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number without quotes, which may be a keyword.
    Bare(&'a str),
    Quoted(Cow<'a, str>),
    /// `--`, `->`, or one character.
    Mark(&'a str),
    End,
}

impl<'a> Token<'a> {
    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Bare(text) | Self::Mark(text) => Some(text),
            Self::Quoted(text) => Some(text),
            Self::End => None,
        }
    }

    pub(super) fn name(&self) -> Option<Cow<'a, str>> {
        match self {
            Self::Bare(name) => Some(Cow::Borrowed(name)),
            Self::Quoted(name) => Some(name.clone()),
            Self::Mark(_) | Self::End => None,
        }
    }
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    position: usize,
    /// The next token, and where it begins.
    pub(super) next: Token<'a>,
    pub(super) offset: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Parsed<Self> {
        let mut tokens = Self { text, position: 0, next: Token::End, offset: 0 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Takes the next token if it is this mark.
    pub(super) fn take_mark(&mut self, mark: &str) -> Parsed<bool> {
        let is_next = self.next == Token::Mark(mark);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub(super) fn take_name(&mut self, what: &str) -> Parsed<Cow<'a, str>> {
        let mut name = self.next.name().ok_or_else(|| expected(what, self.next.text()))?;
        self.advance()?;
        // `"a" + "b"` is `ab`.
        while self.take_mark("+")? {
            name.to_mut().push_str(&self.next.name().ok_or_else(|| expected(what, None))?);
            self.advance()?;
        }
        Ok(name)
    }

    pub(super) fn advance(&mut self) -> Parsed<()> {
        let rest = without_comments(&self.text[self.position..]);
        self.offset = self.text.len() - rest.len();
        let is_in_word =
            |letter: char| letter.is_alphanumeric() || "_.".contains(letter) || !letter.is_ascii();
        let word_length = |word: &str| {
            word.find(|letter: char| !is_in_word(letter) || letter.is_whitespace())
                .unwrap_or(word.len())
        };
        let unclosed = |what| expected(what, None).at(self.offset);
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'-', b'-' | b'>', ..] => (Token::Mark(&rest[..2]), 2),
            [b'"', ..] => quoted(rest).ok_or_else(|| unclosed("a closing quotation mark"))?,
            [b'<', ..] => markup(rest).ok_or_else(|| unclosed("a closing `>`"))?,
            [b'-', b'0'..=b'9' | b'.', ..] => {
                let length = 1 + word_length(&rest[1..]);
                (Token::Bare(&rest[..length]), length)
            }
            _ => match word_length(rest) {
                0 => (Token::Mark(&rest[..1]), 1),
                length => (Token::Bare(&rest[..length]), length),
            },
        };
        (self.next, self.position) = (token, self.offset + length);
        Ok(())
    }
}

fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with('#') || text.starts_with("//") {
            text = &text[text.find(['\n', '\r']).unwrap_or(text.len())..];
        } else if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/").map_or("", |(_, rest)| rest);
        } else {
            return text;
        }
    }
}

/// A backslash escapes a quotation mark, or joins two lines. Before anything else it stays.
fn quoted(text: &str) -> Option<(Token<'_>, usize)> {
    let bytes = text.as_bytes();
    let mut end = 1;
    while *bytes.get(end)? != b'"' {
        end += if bytes[end] == b'\\' { 2 } else { 1 };
    }
    let mut name = Cow::Borrowed(&text[1..end]);
    if name.contains('\\') {
        name = name.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "").into();
    }
    Some((Token::Quoted(name), end + 1))
}

/// An HTML label, whose angle brackets come in pairs.
fn markup(text: &str) -> Option<(Token<'_>, usize)> {
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    })?;
    Some((Token::Quoted(text[1..end].into()), end + 1))
}

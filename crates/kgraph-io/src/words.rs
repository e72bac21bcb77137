//! Lines, words and character references, for the formats that are not tables.

use std::borrow::Cow;

use kgraph_core::NodeId;
use kgraph_network::number;
use kgraph_network::phrases::shown;

use crate::error::{ParseError, Parsed};

/// Each line, trimmed, with its offset. Any line end will do.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut position = 0;
    std::iter::from_fn(move || {
        let start = position;
        let rest = text.get(position..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        position += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        Some((start, rest[..length].trim()))
    })
}

/// The words of a line between characters that `separates` accepts. Quotes hold a word together.
pub(crate) fn words(
    mut line: &str,
    separates: fn(char) -> bool,
) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        line = line.trim_start_matches(separates);
        let (word, rest) = match line.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None if line.is_empty() => return None,
            None => line.split_at(line.find(separates).unwrap_or(line.len())),
        };
        line = rest;
        Some(word)
    })
}

/// The complaint that `what` should stand where `found` does.
pub(crate) fn expected(what: &str, found: Option<&str>) -> ParseError {
    let found = found.map_or("nothing".to_owned(), shown);
    ParseError::malformed(format!(
        "expected {what}, found {found}; correct it, or get the file again"
    ))
}

pub(crate) fn count(word: Option<&str>, what: &str) -> Parsed<u64> {
    word.and_then(number::whole).ok_or_else(|| expected(what, word))
}

/// The node that a number from 1 to `node_count` refers to.
pub(crate) fn position(word: Option<&str>, node_count: usize) -> Parsed<NodeId> {
    let number =
        word.and_then(number::whole).filter(|number| (1..=node_count as u64).contains(number));
    let wrong = || expected(&format!("a node number from 1 to {node_count}"), word);
    number.map(|number| (number - 1) as NodeId).ok_or_else(wrong)
}

/// The complaint that a file has fewer or more of something than it declares.
pub(crate) fn miscount(what: &str, declared: u64, found: u64) -> ParseError {
    let advice = if found < declared { "it may be cut short" } else { "correct the count" };
    ParseError::malformed(format!(
        "the file should have {declared} {what} but has {found}; {advice}"
    ))
}

/// The names of the characters from U+00A0 to U+00FF, which GML uses.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
                       reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm \
                       raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring \
                       AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde \
                       Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml \
                       Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
                       egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute \
                       ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The character that `&name;` stands for.
pub(crate) fn reference(name: &str) -> Option<char> {
    char::from_u32(match name {
        "amp" => '&'.into(),
        "lt" => '<'.into(),
        "gt" => '>'.into(),
        "quot" => '"'.into(),
        "apos" => '\''.into(),
        _ => match (name.strip_prefix("#x"), name.strip_prefix('#')) {
            (Some(digits), _) => u32::from_str_radix(digits, 16).ok()?,
            (_, Some(digits)) => digits.parse().ok()?,
            _ => 0xA0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        },
    })
}

/// Decodes character references. An ampersand that begins none stays.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    replace_codes(text, "&", |rest| {
        let length = rest.bytes().take(10).position(|byte| byte == b';')?;
        Some((reference(&rest[..length])?, length + 1))
    })
}

/// After each `opening`, `decode` may give a character and the length of its code.
pub(crate) fn replace_codes<'a>(
    text: &'a str,
    opening: &str,
    decode: impl Fn(&str) -> Option<(char, usize)>,
) -> Cow<'a, str> {
    if !text.contains(opening) {
        return Cow::Borrowed(text);
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(opening) {
        plain.push_str(before);
        rest = after;
        match decode(after) {
            Some((letter, length)) => {
                plain.push(letter);
                rest = &after[length..];
            }
            None => plain.push_str(opening),
        }
    }
    Cow::Owned(plain + rest)
}

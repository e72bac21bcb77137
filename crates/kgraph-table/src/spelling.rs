//! Comparing names and labels as people and programs spell them.

use foldhash::HashSet;
use kgraph_network::number::{self, is_digits};
use unicode_normalization::UnicodeNormalization;

/// A column's name in lower case, without spaces or punctuation.
pub fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What names have in common that differ only in case, spacing, Unicode form or a full stop.
pub fn likeness(name: &str) -> String {
    let letters = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase);
    letters.filter(|letter| !letter.is_whitespace()).collect()
}

/// Whether a name has capitals, small letters and digits. Names of one column tend to agree.
pub(crate) fn letters(name: &str) -> [bool; 3] {
    [char::is_uppercase, char::is_lowercase, char::is_numeric].map(|kind| name.contains(kind))
}

/// Whether a name is "Total" or the like.
pub fn is_totals_word(cell: &str) -> bool {
    let words = ["total", "totals", "grand total", "sum"];
    words.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// `0 1 2` or `1 2 3`, and so on.
pub fn counts_up(line: &[impl AsRef<str>]) -> bool {
    let from =
        |start| line.iter().zip(start..).all(|(label, n)| number::whole(label.as_ref()) == Some(n));
    line.len() > 1 && (from(0) || from(1))
}

/// Whether each column is the node of the same row, allowing for what R does to column names.
pub fn are_same_labels(tops: &[impl AsRef<str>], sides: &[impl AsRef<str>]) -> bool {
    let exact: HashSet<&str> = sides.iter().map(AsRef::as_ref).collect();
    let same = |(number, (top, side)): (usize, (&str, &str))| {
        let unprefixed = top.strip_prefix(['V', 'X']).filter(|rest| is_digits(rest));
        top == side
            || !exact.contains(top) && likeness(top) == likeness(side)
            || top.contains('.') && folded(top) == folded(side)
            || unprefixed.is_some_and(|rest| rest == side || rest.parse() == Ok(number))
    };
    let pairs = tops.iter().zip(sides).map(|(top, side)| (top.as_ref(), side.as_ref()));
    tops.len() == sides.len() && (1..).zip(pairs).all(same)
}

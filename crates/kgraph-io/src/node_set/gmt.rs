//! GMT: on each line a set's name, a description and its members, with tabs between.

use foldhash::HashSet;

use super::SetOfNames;
use crate::error::{ParseError, Parsed};
use crate::words::lines;

pub(super) fn has_extension(file_name: &str) -> bool {
    // One more extension may be that of a compression.
    let name = file_name.to_ascii_lowercase();
    name.ends_with(".gmt") || name.rsplit_once('.').is_some_and(|(stem, _)| stem.ends_with(".gmt"))
}

/// The cells of each line that holds a set, with its offset.
fn rows(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let is_set = |line: &str| !line.trim().is_empty() && !line.starts_with('#');
    let filled = lines(text).filter(move |(_, line)| is_set(line));
    filled.map(|(offset, line)| {
        // The lines come trimmed, but a tab at the start means an empty first cell.
        let end = offset + text[offset..].find(line).unwrap_or(0) + line.len();
        (offset, text[offset..end].split('\t').map(unquoted).collect())
    })
}

/// Spreadsheets and R put quotes around cells.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// Whether each line begins with another name, and has its nodes from the third cell on. A table of
/// sets and members repeats the names.
pub(super) fn is_like(text: &str, is_node: impl Fn(&str) -> bool) -> bool {
    let mut names = HashSet::default();
    let mut described_by_nodes = 0;
    let mut with_members = 0;
    for (_, cells) in rows(text) {
        if !names.insert(cells[0]) {
            return false;
        }
        described_by_nodes += usize::from(cells.get(1).is_some_and(|cell| is_node(cell)));
        with_members += usize::from(cells.iter().skip(2).any(|cell| is_node(cell)));
    }
    with_members > 2 * described_by_nodes
}

pub(super) fn sets(text: &str) -> Parsed<Vec<SetOfNames>> {
    if !text.contains('\t') && rows(text).next().is_some() {
        let message = "a GMT file has tabs between a set's name, its description and its members";
        return Err(ParseError::malformed(message));
    }
    let set = |(offset, cells): (usize, Vec<&str>)| {
        if cells[0].is_empty() {
            return Err(ParseError::malformed("the set has no name").at(offset).within(text));
        }
        let members = cells.iter().skip(2).filter(|cell| !cell.is_empty());
        Ok((cells[0].to_owned(), members.map(|&cell| cell.to_owned()).collect()))
    };
    rows(text).map(set).collect()
}

/// How many sets have a node where their description belongs.
pub(super) fn described_by_nodes(text: &str, is_node: impl Fn(&str) -> bool) -> usize {
    let is_meant = |cells: &[&str]| cells.len() > 1 && cells[0] != cells[1] && is_node(cells[1]);
    rows(text).filter(|(_, cells)| is_meant(cells)).count()
}

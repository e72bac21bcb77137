//! One set, as a list of names.

use kgraph_core::Remark;
use kgraph_table::Row;

use crate::Delimiter;
use crate::tabular::{Splitter, node_name};

/// A name on each line, or in the first column of a table, or all names on one line.
pub(super) fn names(
    text: &str,
    is_node: impl Fn(&str) -> bool,
    notes: &mut Vec<Remark>,
) -> Vec<String> {
    let is_filled = |line: &&str| !line.is_empty() && (is_node(line) || !line.starts_with('#'));
    let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(is_filled).collect();
    let mut names = Vec::new();
    let mut has_more_columns = false;
    for &line in &lines {
        if is_node(line) {
            names.push(line.to_owned());
            continue;
        }
        // A name may hold any of the delimiters, so the one that gives the most nodes is taken.
        let delimiters = [b',', b';', b'\t'].map(Delimiter::Byte);
        let splits = [Delimiter::Whitespace]
            .into_iter()
            .chain(delimiters)
            .map(|delimiter| cells(line, delimiter));
        let wanted = if lines.len() == 1 { usize::MAX } else { 1 };
        let known =
            |cells: &Vec<String>| cells.iter().take(wanted).filter(|cell| is_node(cell)).count();
        let cells = splits.max_by_key(known).unwrap_or_default();
        has_more_columns |= cells.len() > wanted;
        names.extend(cells.into_iter().take(wanted));
    }
    if has_more_columns {
        notes.push(Remark::note("ignored-columns", "only the first column of the set was read"));
    }
    names
}

fn cells(line: &str, delimiter: Delimiter) -> Vec<String> {
    let mut row = Row::default();
    match Splitter::new(line, 0, delimiter).read(&mut row) {
        Ok(true) => row
            .cells
            .iter()
            .map(|field| node_name(field).to_owned())
            .filter(|name| !name.is_empty())
            .collect(),
        _ => vec![line.to_owned()],
    }
}

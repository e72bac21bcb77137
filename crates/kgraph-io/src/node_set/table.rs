//! A table with a set and one of its members in each row.

use foldhash::{HashMap, HashSet};
use kgraph_core::Remark;
use kgraph_network::phrases::shown;
use kgraph_table::{MAX_TITLE_ROWS, Row};

use super::SetOfNames;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Input, SEARCHED_COLUMNS, Table, node_name};

const SET_WORDS: [&str; 12] = [
    "set",
    "geneset",
    "gs",
    "group",
    "community",
    "cluster",
    "module",
    "pathway",
    "term",
    "drug",
    "disease",
    "category",
];
const MEMBER_WORDS: [&str; 7] = ["member", "node", "gene", "protein", "target", "vertex", "symbol"];

fn text<'r>(row: &'r Row<'_>, column: usize) -> &'r str {
    row.cells.get(column).map_or("", |cell| node_name(cell).trim())
}

fn has_word(heading: &str, words: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    let mut parts = heading.split(|letter: char| !letter.is_alphanumeric());
    parts.any(|part| {
        words.contains(&part.strip_suffix('s').unwrap_or(part)) || words.contains(&part)
    })
}

/// `None` if the file is no such table.
pub(super) fn sets(
    input: &Input,
    is_node: impl Fn(&str) -> bool,
    notes: &mut Vec<Remark>,
) -> Parsed<Option<Vec<SetOfNames>>> {
    let Ok(mut table) = Table::open(input, None, "delimiter") else { return Ok(None) };
    let title_rows = title_rows(&table.top, &is_node);
    table.skip_titles(title_rows, notes);
    let mut source = table.rows();
    let mut rows = Vec::new();
    let mut row = Row::default();
    while source.read_data(&mut row)? {
        rows.push(row.clone());
    }
    let width = rows.iter().map(Row::width).max().unwrap_or(0).min(SEARCHED_COLUMNS);
    if rows.len() < 2 || width < 2 {
        return Ok(None);
    }
    let has_header = (0..width).all(|column| !is_node(text(&rows[0], column)))
        && (0..width).all(|column| {
            rows[1..].iter().all(|row| text(row, column) != text(&rows[0], column))
                || text(&rows[0], column).is_empty()
        });
    let header = has_header.then(|| rows.remove(0));
    let heading = |column| header.as_ref().map_or("", |header| text(header, column));
    if let Some(header) = header.as_ref().filter(|header| rows[0].width() > header.width()) {
        let message = "the header has fewer fields than the rows; write it without row names";
        return Err(ParseError::malformed(message).at(header.offset));
    }
    // Row numbers, as R and pandas write them, stand under an empty heading.
    let columns = (0..width).filter(|&column| !has_header || !heading(column).is_empty());
    let Some((set, member)) = choose(&rows, &Vec::from_iter(columns), heading, is_node) else {
        return Ok(None);
    };
    let named = |column: usize| match heading(column) {
        "" => (column + 1).to_string(),
        name => shown(name),
    };
    let mut note = format!(
        "the sets are taken from column {}, and their members from column {}",
        named(set),
        named(member)
    );
    if has_header {
        note += "; the first row is a header";
    }
    notes.push(Remark::note("chosen-columns", note));
    grouped(&rows, set, member).map(Some)
}

/// How many rows stand above a header whose words name the sets and the members.
fn title_rows(top: &[Row<'_>], is_node: impl Fn(&str) -> bool) -> usize {
    let is_header = |row: &Row<'_>| {
        let has = |words: &[&str]| row.texts().any(|heading| has_word(heading, words));
        row.texts().filter(|text| !text.is_empty()).count() > 1
            && has(&SET_WORDS)
            && has(&MEMBER_WORDS)
    };
    let without_nodes = top.iter().take_while(|row| !row.texts().any(&is_node));
    without_nodes.take(MAX_TITLE_ROWS).position(is_header).unwrap_or(0)
}

/// The columns of the sets and of the members: as their headings say, or else as their cells do.
fn choose<'h>(
    rows: &[Row<'_>],
    columns: &[usize],
    heading: impl Fn(usize) -> &'h str,
    is_node: impl Fn(&str) -> bool,
) -> Option<(usize, usize)> {
    let distinct = |column| HashSet::from_iter(rows.iter().map(|row| text(row, column)));
    let nodes_in = |column| distinct(column).into_iter().filter(|name| is_node(name)).count();
    let is_set_heading = |column| has_word(heading(column), &SET_WORDS);
    let member = columns.iter().copied().max_by_key(|&column| {
        let nodes = nodes_in(column);
        let is_named = has_word(heading(column), &MEMBER_WORDS);
        (nodes > 0, !is_set_heading(column), is_named, nodes)
    })?;
    let mut others = columns.iter().copied().filter(|&column| column != member);
    if let Some(set) = others.clone().find(|&column| is_set_heading(column)) {
        return Some((set, member));
    }
    // Nodes that each have a score or a description of their own are one list.
    let set = others.next()?;
    let is_list = member < set && distinct(set).len() == rows.len();
    (!is_list).then_some((set, member))
}

/// The sets in the order of their first rows.
fn grouped(rows: &[Row<'_>], set: usize, member: usize) -> Parsed<Vec<SetOfNames>> {
    let mut sets = Vec::<SetOfNames>::new();
    let mut positions = HashMap::default();
    for row in rows {
        let name = text(row, set);
        let member = text(row, member);
        if name.is_empty() {
            let message = format!("{} has no set; give each row one, or delete it", shown(member));
            return Err(ParseError::malformed(message).at(row.offset));
        }
        let position = *positions.entry(name).or_insert_with(|| {
            sets.push((name.to_owned(), Vec::new()));
            sets.len() - 1
        });
        sets[position].1.extend((!member.is_empty()).then(|| member.to_owned()));
    }
    Ok(sets)
}

/// Whether the headings of a table in memory say that its members stand before its sets.
#[doc(hidden)]
pub fn members_come_first(first: &str, second: &str) -> bool {
    let is_of_sets = |heading| has_word(heading, &SET_WORDS);
    let is_of_members = |heading| has_word(heading, &MEMBER_WORDS);
    !is_of_sets(first) && (is_of_sets(second) || (is_of_members(first) && !is_of_members(second)))
}

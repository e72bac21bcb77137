//! A list of nodes by name, such as a set of genes.

use std::io::Read;

use foldhash::{HashMap, HashSet};
use kgraph_core::{NodeId, Remark};
use kgraph_network::SET_ATTRIBUTE;
use kgraph_network::phrases::{counted, listed};
use kgraph_table::Row;

use crate::container::node_data::{OpenOptions, open_node_data};
use crate::error::{ParseError, Parsed};
use crate::tabular::{Splitter, node_name};
use crate::{Attribute, Delimiter, ErrorKind, Nodes, ReadError};

/// Gives the nodes that a file lists the attribute `set`, with the value 1. Returns notes for the
/// user, which name what is no node. `name` appears in messages.
///
/// The file has a name on each line, or in the first column of a table, or all names on one line.
///
/// ```
/// use kgraph_io::prepare::mark_node_set;
///
/// let mut families = kgraph_io::examples::load("florentine")?.network.nodes;
/// let remarks = mark_node_set(&mut families, &b"Medici\nBorgia\nPazzi"[..], "set.txt")?;
/// assert_eq!(families.attribute("set").unwrap().iter().len(), 2);
/// assert!(remarks[0].message.contains("Borgia"));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn mark_node_set(
    nodes: &mut Nodes,
    input: impl Read,
    name: &str,
) -> Result<Vec<Remark>, ReadError> {
    mark_listed(nodes, input).map_err(|error| error.in_file(name))
}

/// [`mark_node_set`] for a set that is a list of names already.
///
/// ```
/// let mut nodes = kgraph_io::Nodes::numbered(3);
/// let remarks = kgraph_io::prepare::mark_nodes(&mut nodes, &["2".into(), "7".into()])?;
/// assert_eq!(nodes.attribute("set").unwrap().text(2), Some("1"));
/// assert_eq!(remarks[0].code, "unknown-set-names");
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn mark_nodes(nodes: &mut Nodes, names: &[String]) -> Result<Vec<Remark>, ReadError> {
    mark(nodes, names, Vec::new()).map_err(|error| error.in_file("the set"))
}

fn mark_listed(nodes: &mut Nodes, input: impl Read) -> Parsed<Vec<Remark>> {
    let mut notes = Vec::new();
    let options = OpenOptions { encoding: None, sheet: None, delimiter: None, prefix: "" };
    let input = open_node_data(input, &options, &mut notes)?;
    let known: HashSet<&str> = nodes.names().collect();
    let names = names(&input.to_text(), |name| known.contains(name), &mut notes);
    mark(nodes, &names, notes)
}

fn mark(nodes: &mut Nodes, names: &[String], mut notes: Vec<Remark>) -> Parsed<Vec<Remark>> {
    let ids: HashMap<&str, NodeId> = nodes.names().zip(0..).collect();
    let (mut is_member, mut unknown) = (vec![false; nodes.len()], Vec::new());
    for name in names {
        match ids.get(name.as_str()) {
            Some(&node) => is_member[node as usize] = true,
            None => unknown.push(name),
        }
    }
    if !is_member.contains(&true) {
        let message = format!(
            "the file names no node of the network, whose first are {}; spell the names alike",
            listed(nodes.names().take(3))
        );
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    if !unknown.is_empty() {
        let (count, names) = (counted(unknown.len(), "name"), listed(&unknown));
        notes.push(Remark::note(
            "unknown-set-names",
            format!("left out {count} of the set that the network lacks: {names}"),
        ));
    }
    if nodes.attribute(SET_ATTRIBUTE).is_some() {
        notes.push(Remark::note(
            "replaced-attribute",
            format!("the set takes the place of the attribute `{SET_ATTRIBUTE}`"),
        ));
    }
    let marks =
        Attribute::from_values(is_member.into_iter().map(|is_member| is_member.then_some("1")));
    nodes
        .set_attribute(SET_ATTRIBUTE, marks)
        .map_err(|error| ParseError::malformed(error.to_string()))?;
    Ok(notes)
}

fn names(text: &str, is_node: impl Fn(&str) -> bool, notes: &mut Vec<Remark>) -> Vec<String> {
    let is_filled = |line: &&str| !line.is_empty() && (is_node(line) || !line.starts_with('#'));
    let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(is_filled).collect();
    let (mut names, mut has_more_columns) = (Vec::new(), false);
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

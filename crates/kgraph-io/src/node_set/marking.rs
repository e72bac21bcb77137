//! One set of nodes, marked by an attribute.

use std::io::Read;

use kgraph_core::Remark;
use kgraph_network::SET_ATTRIBUTE;
use kgraph_network::phrases::{counted, listed};

use super::{Finder, gmt, list, no_node_error, open};
use crate::error::{ParseError, Parsed};
use crate::{Attribute, ErrorKind, Nodes, ReadError};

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
    mark_node_set_as(nodes, SET_ATTRIBUTE, input, name)
}

/// [`mark_node_set`] with another attribute.
pub fn mark_node_set_as(
    nodes: &mut Nodes,
    attribute: &str,
    input: impl Read,
    name: &str,
) -> Result<Vec<Remark>, ReadError> {
    mark_listed(nodes, attribute, input, name).map_err(|error| error.in_file(name))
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
    mark_nodes_as(nodes, SET_ATTRIBUTE, names)
}

/// [`mark_nodes`] with another attribute.
pub fn mark_nodes_as(
    nodes: &mut Nodes,
    attribute: &str,
    names: &[String],
) -> Result<Vec<Remark>, ReadError> {
    mark(nodes, attribute, names, Vec::new()).map_err(|error| error.in_file("the set"))
}

fn mark_listed(
    nodes: &mut Nodes,
    attribute: &str,
    input: impl Read,
    file_name: &str,
) -> Parsed<Vec<Remark>> {
    let mut notes = Vec::new();
    let input = open(input, &mut notes)?;
    let text = input.to_text();
    let index = Finder::of(nodes);
    let is_node = |name: &str| index.find(name).is_some();
    // A table whose first column holds nodes is a list, whatever else it has.
    let is_list = |line: &str| line.split('\t').next().is_some_and(is_node);
    let is_gmt = gmt::has_extension(file_name)
        || (gmt::is_like(&text, is_node) && !text.lines().any(is_list));
    if !is_gmt {
        let names = list::names(&text, is_node, &mut notes);
        return mark(nodes, attribute, &names, notes);
    }
    let sets = gmt::sets(&text)?;
    let [(_, names)] = sets.as_slice() else {
        let message = format!(
            "this is a GMT file of {}; `kgraph sets` tests them all, or give a list of one set's nodes",
            counted(sets.len(), "set")
        );
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    };
    let note = "the GMT file holds one set, which is used; `kgraph sets` tests many";
    notes.push(Remark::note("one-gmt-set", note));
    mark(nodes, attribute, names, notes)
}

fn mark(
    nodes: &mut Nodes,
    attribute: &str,
    names: &[String],
    mut notes: Vec<Remark>,
) -> Parsed<Vec<Remark>> {
    let index = Finder::of(nodes);
    let mut is_member = vec![false; nodes.len()];
    let mut unknown = Vec::new();
    for name in names {
        match index.find(name) {
            Some(node) => is_member[node as usize] = true,
            None => unknown.push(name),
        }
    }
    if !is_member.contains(&true) {
        return Err(no_node_error(nodes));
    }
    if !unknown.is_empty() {
        let count = counted(unknown.len(), "name");
        let names = listed(&unknown);
        notes.push(Remark::note(
            "unknown-set-names",
            format!("left out {count} of the set that the network lacks: {names}"),
        ));
    }
    if nodes.attribute(attribute).is_some() {
        notes.push(Remark::note(
            "replaced-attribute",
            format!("the set takes the place of the attribute `{attribute}`"),
        ));
    }
    let marks =
        Attribute::from_values(is_member.into_iter().map(|is_member| is_member.then_some("1")));
    nodes
        .set_attribute(attribute, marks)
        .map_err(|error| ParseError::malformed(error.to_string()))?;
    Ok(notes)
}

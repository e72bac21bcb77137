//! Sets of nodes, such as the genes of a disease.

mod gmt;
mod list;
mod marking;
mod table;

use std::io::Read;
use std::path::Path;

use foldhash::HashSet;
use kgraph_core::{NodeId, Remark};
use kgraph_network::phrases::{counted, listed, shown};
pub use marking::{mark_node_set, mark_node_set_as, mark_nodes, mark_nodes_as};
pub use table::members_come_first;

use crate::container::node_data::{OpenOptions, open_node_data};
use crate::error::{ParseError, Parsed};
use crate::node_table::Index;
use crate::tabular::Input;
use crate::{ErrorKind, Nodes, ReadError};

/// A set's name, and the names of its members.
pub type SetOfNames = (String, Vec<String>);

/// A set among the nodes of one network.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedSet {
    /// What results call it.
    pub name: String,
    /// Its nodes, in ascending order.
    pub members: Vec<NodeId>,
    /// How many of its members are no nodes.
    pub missing: usize,
}

/// Reads a GMT file, a table of set and member, or a plain list of one set, which is named after its
/// file. The `nodes` help to tell these apart. Also returns notes for the user.
///
/// ```
/// use kgraph_io::prepare::{find_sets, read_sets};
///
/// let nodes = kgraph_io::examples::load("florentine")?.network.nodes;
/// let table = b"set,member\nbanks,Medici\nbanks,Pazzi\npopes,Medici\npopes,Borgia\n";
/// let (names, _) = read_sets(&table[..], "sets.csv", &nodes)?;
/// let (sets, _) = find_sets(&nodes, &names, "sets.csv")?;
/// assert_eq!((&*sets[1].name, sets[1].members.len(), sets[1].missing), ("popes", 1, 1));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn read_sets(
    input: impl Read,
    name: &str,
    nodes: &Nodes,
) -> Result<(Vec<SetOfNames>, Vec<Remark>), ReadError> {
    let mut notes = Vec::new();
    let sets = open(input, &mut notes)
        .and_then(|input| sets_in(&input, name, nodes, &mut notes))
        .map_err(|error| error.in_file(name))?;
    Ok((sets, about(name, notes)))
}

/// Finds nodes as a table of attributes does.
struct Finder<'a>(Index<'a>);

impl<'a> Finder<'a> {
    fn of(nodes: &'a Nodes) -> Self {
        Self(Index::of(nodes))
    }

    fn find(&self, name: &str) -> Option<NodeId> {
        // `1,0` lists two nodes, and is no other spelling of the node 1.
        if name.contains(',') { self.0.exactly(name) } else { self.0.find(name) }
    }
}

fn open(input: impl Read, notes: &mut Vec<Remark>) -> Parsed<Input<'static>> {
    let options = OpenOptions { encoding: None, sheet: None, delimiter: None, prefix: "" };
    open_node_data(input, &options, notes)
}

fn sets_in(
    input: &Input,
    file_name: &str,
    nodes: &Nodes,
    notes: &mut Vec<Remark>,
) -> Parsed<Vec<SetOfNames>> {
    let text = input.to_text();
    let index = Finder::of(nodes);
    let is_node = |name: &str| index.find(name).is_some();
    if gmt::has_extension(file_name) || gmt::is_like(&text, is_node) {
        let sets = gmt::sets(&text)?;
        let undescribed = gmt::described_by_nodes(&text, is_node);
        if 2 * undescribed > sets.len() {
            let warning = format!(
                "the second cell of a line is its description and no member, though it names a node \
                 in {}; if they are members, put an empty cell before them",
                counted(undescribed, "line")
            );
            notes.push(Remark::warning("described-by-nodes", warning));
        }
        return Ok(sets);
    }
    // Names may hold spaces or commas, which would make a list look like a table.
    let lines = Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty()));
    let is_list = 2 * lines.iter().filter(|line| is_node(line)).count() >= lines.len();
    if !is_list
        && let Some(sets) =
            table::sets(input, is_node, notes).map_err(|error| input.locate(error))?
    {
        return Ok(sets);
    }
    let stem = Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy();
    Ok(vec![(stem.into_owned(), list::names(&text, is_node, notes))])
}

/// Looks the members up among the nodes, and counts and reports those that are none. `source` says
/// in messages where the sets are from.
///
/// A set may be left empty. It is an error if all are, or if two have one name.
pub fn find_sets(
    nodes: &Nodes,
    sets: &[SetOfNames],
    source: &str,
) -> Result<(Vec<NamedSet>, Vec<Remark>), ReadError> {
    let (found, notes) = find(nodes, sets).map_err(|error| error.in_file(source))?;
    Ok((found, about(source, notes)))
}

fn find(nodes: &Nodes, sets: &[SetOfNames]) -> Parsed<(Vec<NamedSet>, Vec<Remark>)> {
    let index = Finder::of(nodes);
    let mut found = Vec::new();
    let mut unknown = Vec::new();
    let mut set_names = HashSet::default();
    for (name, names) in sets {
        if !set_names.insert(name) {
            let message = format!("two sets are named {}; rename or join them", shown(name));
            return Err(ParseError::malformed(message));
        }
        let mut members = Vec::from_iter(names.iter().filter_map(|name| index.find(name)));
        members.sort_unstable();
        members.dedup();
        let mut missing = Vec::from_iter(names.iter().filter(|name| index.find(name).is_none()));
        missing.sort_unstable();
        missing.dedup();
        found.push(NamedSet { name: name.clone(), members, missing: missing.len() });
        unknown.extend(missing);
    }
    if sets.iter().all(|(_, names)| names.is_empty()) {
        let message = "there is no set with a member; check the step that wrote them";
        return Err(ParseError::new(ErrorKind::Empty, message));
    }
    if found.iter().all(|set| set.members.is_empty()) {
        return Err(no_node_error(nodes));
    }
    let notes = notes_on_losses(&found, unknown);
    Ok((found, notes))
}

fn notes_on_losses(sets: &[NamedSet], mut unknown: Vec<&String>) -> Vec<Remark> {
    let mut notes = Vec::new();
    if !unknown.is_empty() {
        let lost = unknown.len();
        let all = lost + sets.iter().map(|set| set.members.len()).sum::<usize>();
        let touched = counted(sets.iter().filter(|set| set.missing > 0).count(), "set");
        unknown.sort_unstable();
        unknown.dedup();
        let note = format!(
            "left out {lost} of {all} members, in {touched}, that are no nodes: {}",
            listed(unknown)
        );
        notes.push(Remark::note("unknown-set-names", note));
    }
    let empty = Vec::from_iter(sets.iter().filter(|set| set.members.is_empty()));
    if !empty.is_empty() {
        let count = counted(empty.len(), "set");
        let names = listed(empty.iter().map(|set| &set.name));
        let note = format!("the results are undefined for {count} without any node: {names}");
        notes.push(Remark::note("empty-sets", note));
    }
    notes
}

fn about(source: &str, mut notes: Vec<Remark>) -> Vec<Remark> {
    for note in &mut notes {
        note.message = format!("{source}: {}", note.message);
    }
    notes
}

fn no_node_error(nodes: &Nodes) -> ParseError {
    let message = format!(
        "it names no node of the network, whose first are {}; spell the names alike",
        listed(nodes.names().take(3))
    );
    ParseError::new(ErrorKind::Mismatch, message)
}

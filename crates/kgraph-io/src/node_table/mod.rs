//! Joining a table of attributes to a network, by node name and never by row position.

mod apply;
mod clean;
mod index;
mod rows;

use std::io::Read;
use std::path::Path;

pub(crate) use index::Index;
use rows::NodeRows;

use kgraph_core::Remark;

use crate::container::node_data::{OpenOptions, open_node_data};
use crate::error::Parsed;
use crate::frame::FrameRows;
use crate::source::with_file;
use crate::tabular::{Input, Table};
use crate::{Frame, Network, NodeTableOptions, ReadError};

/// Adds the columns of a table to `network` as attributes, and returns notes for the user.
///
/// A row belongs to the node of exactly its name, or else to the only node whose name differs in
/// outer spaces, Unicode form or the spelling of a number (`01` and `1`). Other rows become
/// isolated nodes. After an error, `network` is unchanged. Linear time.
///
/// ```
/// use kgraph_io::{prepare::join_node_table, read};
///
/// let mut network = read(&b"2 1\n"[..], "edges", &Default::default())?.network;
/// let table = &b"id,age\n01,64\n02,31\n03,50\n"[..];
/// join_node_table(&mut network, table, "nodes.csv", &Default::default())?;
/// assert!(network.nodes.names().eq(["2", "1", "03"]));
/// assert_eq!(network.nodes.attribute("age").unwrap().number(0), Some(31.0));
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn join_node_table(
    network: &mut Network,
    input: impl Read,
    name: &str,
    options: &NodeTableOptions,
) -> Result<Vec<Remark>, ReadError> {
    join(network, input, options).map_err(|error| error.in_file(name))
}

/// [`join_node_table`] for a file.
pub fn join_node_table_path(
    network: &mut Network,
    path: &Path,
    options: &NodeTableOptions,
) -> Result<Vec<Remark>, ReadError> {
    with_file(path, |file, _, _| join(network, file, options))
}

/// [`join_node_table`] for a table in memory.
pub fn join_node_frame(
    network: &mut Network,
    frame: &Frame,
    options: &NodeTableOptions,
) -> Result<Vec<Remark>, ReadError> {
    let options = NodeTableOptions { header: Some(!frame.headings.is_empty()), ..options.clone() };
    let input = Input::Sheet(Box::new(FrameRows::of(frame)));
    let mut notes = Vec::new();
    let joined = join_rows(network, &input, &options, &mut notes);
    joined.map(|()| notes).map_err(|error| error.in_file("the table of nodes"))
}

/// Joins the `nodes.csv` of an archive. Nobody asked for it, so a failure is only a note.
pub(crate) fn join_beside(network: &mut Network, table: &[u8]) -> Vec<Remark> {
    // Netzschleuder's edges go by its column `index`, whatever the ids and names beside it are.
    let node_column = table.starts_with(b"# index").then(|| "1".to_owned());
    let options = NodeTableOptions { node_column, ..NodeTableOptions::default() };
    let outcome = join(network, table, &options).map_err(|error| error.in_file("nodes.csv"));
    outcome.unwrap_or_else(|error| {
        let note = format!("the archive's node table was left out: {error}");
        vec![Remark::note("ignored-node-table", note)]
    })
}

fn join(
    network: &mut Network,
    input: impl Read,
    options: &NodeTableOptions,
) -> Parsed<Vec<Remark>> {
    let mut notes = Vec::new();
    let opening = OpenOptions {
        encoding: options.encoding.as_deref(),
        sheet: options.sheet.as_deref(),
        delimiter: options.delimiter,
        prefix: "nodes-",
    };
    let input = open_node_data(input, &opening, &mut notes)?;
    join_rows(network, &input, options, &mut notes).map_err(|error| input.locate(error))?;
    Ok(notes)
}

fn join_rows(
    network: &mut Network,
    input: &Input,
    options: &NodeTableOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<()> {
    let mut table = Table::open(input, options.delimiter, "nodes-delimiter")?;
    let index = Index::of(&network.nodes);
    let rows = NodeRows::read(&mut table, &index, options, notes)?;
    // A graph that is named by its labels may have a table that goes by its ids, or the reverse.
    let others =
        ["id", "label"].into_iter().filter_map(|key| Some((key, network.nodes.attribute(key)?)));
    let mut key = rows.key_column(&index, options)?;
    let mut owners = rows.owners(key, &index, notes)?;
    for (attribute, column) in others {
        if owners.iter().all(Option::is_none) {
            let index = Index::new(column.iter());
            key = rows.key_column(&index, options)?;
            owners = rows.owners(key, &index, notes)?;
            if owners.iter().any(Option::is_some) {
                notes.push(Remark::note(
                    "joined-by-attribute",
                    format!("the table was joined by the nodes' attribute `{attribute}`"),
                ));
            }
        }
    }
    if owners.iter().all(Option::is_none) {
        return Err(rows.nothing_matches(key, network));
    }
    rows.apply(key, &owners, network, notes)
}

//! Joining a table of attributes to a network, by node name and never by row position.

use std::io::Read;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use kgraph_core::{Graph, NodeId};
use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Parsed, counted, listed, shown};
use crate::number::{self, is_number};
use crate::read::table::header::{chosen_column, column_named, folded};
use crate::read::table::{MAX_TITLE_ROWS, Row, Table, is_missing, is_totals};
use crate::read::{read_text, with_file};
use crate::{Attribute, ErrorKind, Network, NodeTableOptions, ReadError};

/// Headings of the column that names the nodes.
const KEY_NAMES: [&str; 9] =
    ["id", "name", "node", "nodeid", "nodename", "vertex", "vertexid", "label", "sharedname"];

/// Adds the columns of a table to `network` as attributes, and returns notes for the user.
///
/// A row belongs to the node of exactly its name, or else to the only node whose name differs in
/// outer spaces, Unicode form or the spelling of a number (`01` and `1`). Other rows become
/// isolated nodes. After an error, `network` is unchanged. Linear time.
///
/// ```
/// use kgraph_io::{join_node_table, read};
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
) -> Result<Vec<String>, ReadError> {
    join(network, input, options).map_err(|fault| fault.in_file(name))
}

/// [`join_node_table`] for a file.
pub fn join_node_table_path(
    network: &mut Network,
    path: &Path,
    options: &NodeTableOptions,
) -> Result<Vec<String>, ReadError> {
    with_file(path, |file, _, _| join(network, file, options))
}

fn join(
    network: &mut Network,
    input: impl Read,
    options: &NodeTableOptions,
) -> Parsed<Vec<String>> {
    let mut notes = Vec::new();
    let text = read_text(input, options.encoding.as_deref(), "--nodes-encoding", &mut notes)?;
    join_text(network, &text, options, &mut notes).map_err(|fault| fault.within(&text))?;
    Ok(notes)
}

fn join_text(
    network: &mut Network,
    text: &str,
    options: &NodeTableOptions,
    notes: &mut Vec<String>,
) -> Parsed<()> {
    let mut table = Table::open(text, options.delimiter, "--nodes-delimiter")?;
    let index = Index::new((0..).zip(network.nodes.names()));
    let sheet = Sheet::read(&mut table, &index, options, notes)?;
    // A graph that is named by its labels may have a table that goes by its ids, or the reverse.
    let others =
        ["id", "label"].into_iter().filter_map(|key| Some((key, network.nodes.attribute(key)?)));
    let mut key = sheet.key_column(&index, options)?;
    let mut owners = sheet.owners(key, &index, notes)?;
    for (attribute, column) in others {
        if owners.iter().all(Option::is_none) {
            let index = Index::new(column.iter());
            key = sheet.key_column(&index, options)?;
            owners = sheet.owners(key, &index, notes)?;
            if owners.iter().any(Option::is_some) {
                notes.push(format!("the table was joined by the nodes' attribute `{attribute}`"));
            }
        }
    }
    if owners.iter().all(Option::is_none) {
        return Err(sheet.nothing_matches(key, network));
    }
    sheet.apply(key, &owners, network, notes)
}

/// Nodes by name, exact and loose. A key that two nodes share finds neither.
struct Index<'a> {
    exact: HashMap<&'a str, Option<NodeId>>,
    loose: HashMap<String, Option<NodeId>>,
}

impl<'a> Index<'a> {
    fn new(names: impl Iterator<Item = (NodeId, &'a str)>) -> Self {
        let mut index = Self { exact: HashMap::default(), loose: HashMap::default() };
        for (node, name) in names {
            index.exact.entry(name).and_modify(|known| *known = None).or_insert(Some(node));
            index
                .loose
                .entry(loosened(name))
                .and_modify(|known| *known = None)
                .or_insert(Some(node));
        }
        index
    }

    fn exactly(&self, name: &str) -> Option<NodeId> {
        *self.exact.get(name)?
    }

    fn find(&self, name: &str) -> Option<NodeId> {
        self.exactly(name).or_else(|| *self.loose.get(&loosened(name))?)
    }
}

fn loosened(name: &str) -> String {
    let name = name.trim();
    let number = number::whole(name).filter(|_| !number::may_be_grouped(name));
    number.map_or_else(|| name.nfc().collect(), |number| number.to_string())
}

/// The whole table.
struct Sheet<'a> {
    header: Option<Row<'a>>,
    /// 1 if the rows begin with one of R's row names, which the header does not cover.
    shift: usize,
    rows: Vec<Row<'a>>,
    width: usize,
}

impl<'a> Sheet<'a> {
    fn read(
        table: &mut Table<'a>,
        index: &Index,
        options: &NodeTableOptions,
        notes: &mut Vec<String>,
    ) -> Parsed<Self> {
        table.first()?;
        let has_header =
            options.header != Some(false) && locate_header(table, index, options, notes);
        let header = has_header.then(|| table.sample[0].clone());
        let mut source = if has_header { table.rows_below_first()? } else { table.rows() };
        source.hashtags = has_header;
        let (mut rows, mut row) = (Vec::new(), Row::default());
        while source.read_data(&mut row)? {
            if header.as_ref().is_none_or(|header| header.line != row.line) {
                rows.push(row.clone());
            }
        }
        let Some(last) = rows.last() else {
            return Err(Fault::new(
                ErrorKind::Empty,
                "the table has no rows; check the step that wrote it",
            ));
        };
        if is_totals(last) && index.find(last.cell(0)).is_none() {
            return Err(crate::read::table::totals_fault(last));
        }
        let span = header.as_ref().unwrap_or(&rows[0]).span;
        let shift = usize::from(
            has_header && rows.iter().all(|row| row.span == span + 1 && row.fields[0].quoted),
        );
        if let Some(row) = rows.iter().find(|row| row.width() > span + shift) {
            let message = format!(
                "expected {span} fields, found {}; put quotes around values that hold the \
                 delimiter, or give --nodes-delimiter",
                row.width()
            );
            return Err(Fault::malformed(message).at(row.offset));
        }
        Ok(Self { header, shift, rows, width: span + shift })
    }

    fn heading(&self, column: usize) -> &str {
        let named = self.header.as_ref().zip(column.checked_sub(self.shift));
        named.map_or("", |(header, column)| header.cell(column).trim())
    }

    fn names(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.fields.get(column).map_or("", |field| field.name()))
    }

    /// The column that names the most nodes: one with a telling heading, else the first, else any.
    fn key_column(&self, index: &Index, options: &NodeTableOptions) -> Parsed<usize> {
        if let Some(wanted) = &options.node_column {
            let column = chosen_column(
                self.header.as_ref(),
                self.width - self.shift,
                wanted,
                "--node-column",
            )?;
            return Ok(column + self.shift);
        }
        let matches = |column| {
            self.names(column).filter_map(|name| index.find(name)).collect::<HashSet<_>>().len()
        };
        let best = |columns: &mut dyn DoubleEndedIterator<Item = usize>| {
            let scored = columns.rev().map(|column| (matches(column), column));
            scored
                .max_by_key(|&(count, _)| count)
                .filter(|&(count, _)| count > 0)
                .map(|pair| pair.1)
        };
        let is_distinct =
            |&column: &usize| self.names(column).collect::<HashSet<_>>().len() == self.rows.len();
        let telling = || (0..self.width).filter(|&column| is_key_name(self.heading(column)));
        // Row numbers under an empty heading, and ages, can match numbered nodes by accident.
        let first =
            (self.header.is_none() || !self.heading(0).is_empty() || telling().count() == 0)
                .then_some(0);
        let is_wordy = |&column: &usize| !self.names(column).all(is_number);
        let found = best(&mut telling())
            .or_else(|| best(&mut first.into_iter().filter(is_distinct)))
            .or_else(|| best(&mut (1..self.width.min(64)).filter(is_distinct).filter(is_wordy)));
        Ok(found.or(telling().next()).unwrap_or(0))
    }

    /// The node of each row, if it has one.
    fn owners(
        &self,
        key: usize,
        index: &Index,
        notes: &mut Vec<String>,
    ) -> Parsed<Vec<Option<NodeId>>> {
        let exact: HashSet<NodeId> =
            self.names(key).filter_map(|name| index.exactly(name)).collect();
        let (mut seen, mut loose) = (HashMap::default(), HashMap::default());
        let mut owners = Vec::with_capacity(self.rows.len());
        for (row, name) in self.rows.iter().zip(self.names(key)) {
            let fault = |message| Fault::malformed(message).at(row.offset);
            if row.cell(key).is_empty() {
                let advice = "fill it in, delete the row, or give --node-column";
                return Err(fault(format!(
                    "the row has no node name in column {}; {advice}",
                    key + 1
                )));
            }
            if seen.insert(name, row).is_some_and(|earlier: &Row| !earlier.cells().eq(row.cells()))
            {
                let advice = "keep one, or give --node-column";
                return Err(fault(format!(
                    "{} has a second row, unlike its first; {advice}",
                    shown(name)
                )));
            }
            let similar = || index.find(name).filter(|node| !exact.contains(node));
            let owner = index.exactly(name).or_else(similar);
            if let Some(node) = owner.filter(|node| !exact.contains(node))
                && let Some(other) = loose.insert(node, name).filter(|&other| other != name)
            {
                let (name, other) = (shown(name), shown(other));
                return Err(fault(format!(
                    "{name} and {other} could be the same node; spell it as the graph does"
                )));
            }
            owners.push(owner);
        }
        if let Some((_, name)) = loose.iter().min() {
            notes.push(format!(
                "{} in the table, such as {}, matched a node only apart from spaces, Unicode form \
                 or the spelling of a number",
                counted(loose.len(), "name"),
                shown(name)
            ));
        }
        Ok(owners)
    }

    fn nothing_matches(&self, key: usize, network: &Network) -> Fault {
        let advice = match self.rows.len() == network.nodes.len() {
            true => {
                "the table has one row for each node, but rows are never joined by position: add a \
                 column with the graph's names, or put the table's names into the graph's file"
            }
            false => "name the right column with --node-column",
        };
        let message = format!(
            "no name in column {} ({}, ...) is a node of the graph ({}, ...); {advice}",
            key + 1,
            listed(self.names(key).take(2)),
            listed(network.nodes.names().take(2)),
        );
        Fault::new(ErrorKind::Mismatch, message)
    }

    fn apply(
        &self,
        key: usize,
        owners: &[Option<NodeId>],
        network: &mut Network,
        notes: &mut Vec<String>,
    ) -> Parsed<()> {
        let Network { graph, nodes } = network;
        let mut names = nodes.names.clone();
        let mut known: HashMap<&str, NodeId> = nodes.names().zip(0..).collect();
        let mut covered = vec![false; nodes.len()];
        let mut ids = Vec::with_capacity(owners.len());
        for (owner, name) in owners.iter().zip(self.names(key)) {
            let node = owner.unwrap_or_else(|| {
                *known.entry(name).or_insert_with(|| {
                    names.push(name);
                    names.len() as NodeId - 1
                })
            });
            if let Some(covered) = covered.get_mut(node as usize) {
                *covered = true;
            }
            ids.push(node);
        }
        let uncovered: Vec<&str> =
            nodes.names().zip(covered).filter(|pair| !pair.1).map(|pair| pair.0).collect();
        if !uncovered.is_empty() {
            let count = counted(uncovered.len(), "node");
            notes.push(format!(
                "the table has no row for {count} of the graph: {}",
                listed(&uncovered)
            ));
        }
        if names.len() > nodes.len() {
            *graph = Graph::new(names.len(), graph.direction(), graph.edges().to_vec())?;
            let (count, added) = (
                counted(names.len() - nodes.len(), "isolated node"),
                names.iter().skip(nodes.len()),
            );
            notes.push(format!("added {count} that only the table has: {}", listed(added)));
        }
        nodes.names = names;
        let mut headings = HashSet::default();
        for (column, values) in
            self.columns(&ids).into_iter().enumerate().filter(|&(column, _)| column != key)
        {
            let mut heading = self.heading(column).to_owned();
            if heading.is_empty()
                && (values.iter().len() == 0 || column == 0 && self.header.is_some())
            {
                continue;
            }
            if heading.is_empty() || !headings.insert(heading.clone()) {
                heading = format!("column{}", column + 1);
            }
            let values = cleaned(values, &heading, notes);
            if let Some(old) = nodes.attributes.iter().position(|(name, _)| *name == heading) {
                notes.push(format!(
                    "the table's column {} replaces the graph's own",
                    shown(&heading)
                ));
                nodes.attributes.remove(old);
            }
            nodes.attributes.push((heading, values));
        }
        Ok(())
    }

    fn columns(&self, ids: &[NodeId]) -> Vec<Attribute> {
        let mut columns = vec![Attribute::default(); self.width];
        for (row, &node) in self.rows.iter().zip(ids) {
            let cells = columns.iter_mut().zip(row.cells().map(str::trim));
            cells
                .filter(|(_, cell)| !cell.is_empty())
                .for_each(|(column, cell)| column.push(node, cell));
        }
        columns
    }
}

fn is_key_name(heading: &str) -> bool {
    KEY_NAMES.contains(&&*folded(heading))
}

/// Drops the rows above the table, and tells whether its first row is a header.
fn locate_header(
    table: &mut Table,
    index: &Index,
    options: &NodeTableOptions,
    notes: &mut Vec<String>,
) -> bool {
    let wanted = options.node_column.as_deref().filter(|wanted| !is_number(wanted));
    let is_node = |row: &Row| index.find(row.cell(0)).is_some();
    let is_header = |row: &Row| match wanted {
        Some(wanted) => column_named(row, wanted).is_some(),
        None => {
            row.cells().any(is_key_name)
                && row.span >= table.sample[table.sample.len() - 1].width().saturating_sub(1)
        }
    };
    let top = table
        .sample
        .iter()
        .take(MAX_TITLE_ROWS)
        .take_while(|row| wanted.is_some() || !is_node(row));
    if let Some(position) = top.into_iter().position(is_header) {
        table.skip_titles(position, notes);
        return true;
    }
    if !is_node(&table.sample[0]) {
        table.skip_titles(table.title_rows(), notes);
    }
    if options.header.is_some() {
        return true;
    }
    let first = &table.sample[0];
    let is_data = first.cells().any(|cell| index.find(cell).is_some()) || is_number(first.cell(0));
    notes.push(match is_data {
        true => "the table has no header, so its attributes are named by position, as `column2` \
                 is; --nodes-header says otherwise"
            .to_owned(),
        false => {
            format!("{} was read as a header; --nodes-no-header makes it a node", shown(first.line))
        }
    });
    !is_data
}

/// Among numbers, `NA` is a missing value. Among words it may be North America.
fn cleaned(column: Attribute, heading: &str, notes: &mut Vec<String>) -> Attribute {
    let present = || column.iter().filter(|(_, value)| !is_missing(value));
    let words: Vec<&str> =
        present().map(|(_, value)| value).filter(|value| !is_number(value)).collect();
    if words.is_empty() {
        return Attribute::from_entries(present()).sorted();
    }
    if 5 * words.len() <= present().count() {
        notes.push(format!(
            "the column {} is text, though most of it is numbers: {}",
            shown(heading),
            listed(&words)
        ));
    }
    column.sorted()
}

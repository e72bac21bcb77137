//! The matrices and graphs of another program, read by the rules for files.

use foldhash::{HashMap, HashSet};
use kgraph_core::{Direction, Edge, NodeId};
use kgraph_network::phrases::{counted, shown};
use kgraph_table::Value;

use super::{as_wanted, read_frame};
use crate::builder::Builder;
use crate::builder::triangles::Triangles;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::{DecimalMark, Frame, InputFormat, Loaded, Nodes, ReadError, ReadOptions};

/// A network as another program holds it in memory.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Object {
    /// A data frame.
    Frame(Frame),
    /// A matrix.
    Matrix(Matrix),
    /// A graph of another library.
    Graph(ForeignGraph),
}

/// Some cells of a matrix. The others are 0.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Matrix {
    /// The numbers of rows and of columns.
    pub shape: [usize; 2],
    /// The labels of the rows and of the columns. A side has one for each line, or none.
    pub labels: [Vec<String>; 2],
    /// A row and a column from 0, with a value. NaN is a missing one.
    pub cells: Vec<(Edge, f64)>,
}

/// Nodes and their edges, which may repeat.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ForeignGraph {
    /// The nodes, with their attributes.
    pub nodes: Nodes,
    /// Whether the edges are arcs.
    pub is_directed: bool,
    /// The edges.
    pub edges: Vec<Edge>,
    /// Each attribute of the edges, with a number or NaN for each of them.
    pub edge_data: Vec<(String, Vec<f64>)>,
    /// The pairs of which it is not known whether they are joined.
    pub missing: Vec<Edge>,
}

/// Reads a network in memory. `name` appears in messages.
///
/// The nodes of a graph keep their order. Those of a matrix are its rows, and then any other side.
///
/// ```
/// let mut table = kgraph_io::Matrix::default();
/// table.shape = [1, 2];
/// table.cells = vec![((0, 1), 5.0)];
/// let loaded = kgraph_io::read_object(&kgraph_io::Object::Matrix(table), "x", &Default::default())?;
/// assert_eq!(loaded.network.graph.edges(), [(0, 2)]);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn read_object(
    object: &Object,
    name: &str,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    // The numbers have never been text, so no mark in them can group thousands.
    let of_numbers = &ReadOptions { decimal: Some(DecimalMark::Point), ..options.clone() };
    let mut builder = Builder::new(0, of_numbers);
    let filled = match object {
        Object::Frame(frame) => return read_frame(frame, name, options),
        Object::Matrix(matrix) => matrix.fill(&mut builder, options).map(|()| InputFormat::Matrix),
        // Of the formats, this is the most like such a graph.
        Object::Graph(graph) => graph.fill(&mut builder).map(|()| InputFormat::Json),
    };
    let loaded = filled.and_then(|format| builder.finish(format, options));
    loaded.and_then(|loaded| as_wanted(loaded, options)).map_err(|error| error.in_file(name))
}

impl Matrix {
    fn fill(&self, builder: &mut Builder, options: &ReadOptions) -> Parsed<()> {
        self.require_sound()?;
        let [rows, columns] = self.shape;
        let is_two_mode = self.is_two_mode(options)?;
        builder.input_bytes = self.cells.len();
        builder.checked_count(rows as u64 + columns as u64)?;
        let nodes_of_columns: Vec<NodeId> = match self.rows_by_label().filter(|_| !is_two_mode) {
            Some(rows) => rows,
            None if is_two_mode => (rows..rows + columns).map(|node| node as NodeId).collect(),
            None => (0..columns as NodeId).collect(),
        };
        let pairs = rows * rows.saturating_sub(1) / 2;
        let mut triangles = Triangles::filled(pairs);
        for &((row, column), value) in &self.cells {
            let pair = (row, nodes_of_columns[column as usize]);
            let is_edge = builder.weigh_value(value);
            triangles.recount(pair.0 as usize, pair.1 as usize, !value.is_nan(), is_edge);
            if is_edge {
                builder.link(pair.0, pair.1)?;
            } else if value.is_nan() {
                builder.gaps.watch(pair, Value::Missing);
            }
        }
        let [row_labels, column_labels] = &self.labels;
        builder.account.row_labels = Some(!row_labels.is_empty());
        builder.account.header = Some(!column_labels.is_empty());
        if is_two_mode {
            builder.name_sides(self.shape, self.labels.clone());
            return Ok(());
        }
        builder.pair_order = PairOrder::Cells;
        if row_labels.is_empty() || column_labels.is_empty() {
            builder.note_if_sides_may_differ();
        }
        match self.labels.iter().find(|labels| !labels.is_empty()) {
            Some(labels) => builder.name_nodes(labels.iter().collect()),
            None => builder.number_nodes(rows),
        }
        if options.direction.is_none() {
            triangles.settle(rows, builder)?;
        }
        Ok(())
    }

    fn require_sound(&self) -> Parsed<()> {
        let [rows, columns] = self.shape;
        let is_inside = |&((row, column), _): &(Edge, f64)| {
            (row as usize) < rows && (column as usize) < columns
        };
        if !self.cells.iter().all(is_inside) {
            return Err(ParseError::malformed("a cell lies outside the matrix"));
        }
        for ((labels, count), side) in self.labels.iter().zip(self.shape).zip(["rows", "columns"]) {
            if !labels.is_empty() && labels.len() != count {
                return Err(ParseError::malformed(format!(
                    "the {side} have too many or too few labels"
                )));
            }
            let mut seen = HashSet::default();
            if let Some(repeat) = labels.iter().find(|label| !seen.insert(*label)) {
                let message = format!(
                    "several {side} are labelled {}; make the labels distinct",
                    shown(repeat)
                );
                return Err(ParseError::malformed(message));
            }
        }
        Ok(())
    }

    /// The row of each column's label, if both sides have the same labels.
    fn rows_by_label(&self) -> Option<Vec<NodeId>> {
        let [rows, columns] = &self.labels;
        let positions: HashMap<&String, NodeId> = rows.iter().zip(0..).collect();
        let found = columns.iter().map(|label| positions.get(label).copied());
        found.collect::<Option<_>>().filter(|_| !rows.is_empty() && rows.len() == columns.len())
    }

    fn is_two_mode(&self, options: &ReadOptions) -> Parsed<bool> {
        let [rows, columns] = &self.labels;
        if self.shape[0] != self.shape[1] || options.two_mode == Some(true) {
            return Ok(true);
        }
        if rows.is_empty() || columns.is_empty() || self.rows_by_label().is_some() {
            return Ok(false);
        }
        let known: HashSet<&String> = rows.iter().collect();
        match columns.iter().find(|label| known.contains(label)) {
            None => Ok(true),
            Some(shared) => Err(ParseError::ambiguous(format!(
                "the rows and the columns share {}, but not all their labels; give both the same \
                 labels, or say ‹two-mode = true›",
                shown(shared)
            ))),
        }
    }
}

impl ForeignGraph {
    fn fill(&self, builder: &mut Builder) -> Parsed<()> {
        let count = self.nodes.len();
        let mut pairs = self.edges.iter().chain(&self.missing);
        if pairs.any(|&(u, v)| u.max(v) as usize >= count) {
            return Err(ParseError::malformed("an edge has a node that is not there"));
        }
        builder.name_nodes(self.nodes.name_storage().clone());
        for (key, column) in self.nodes.attributes() {
            for (node, value) in column.iter() {
                builder.set(node, key, value);
            }
        }
        builder.state(if self.is_directed { Direction::Directed } else { Direction::Undirected });
        builder.links.clone_from(&self.edges);
        for (key, values) in &self.edge_data {
            let known = values
                .iter()
                .take(self.edges.len())
                .enumerate()
                .filter(|(_, value)| !value.is_nan());
            // Where the weights are not wanted, one value shows what the key holds.
            let wanted = if builder.wants_weights() { usize::MAX } else { 1 };
            for (index, value) in known.clone().take(wanted) {
                builder.link_datum(index, key, &value.to_string())?;
            }
            if known.count() == 0 {
                builder.ignore(key);
            }
        }
        for &(u, v) in &self.missing {
            builder.gaps.watch((u, v), Value::Missing);
            if !self.is_directed {
                builder.gaps.watch((v, u), Value::Missing);
            }
        }
        if !self.missing.is_empty() {
            let note = format!("{} read as no edge", counted(self.missing.len(), "missing edge"));
            builder.note("missing-values", note);
        }
        Ok(())
    }
}

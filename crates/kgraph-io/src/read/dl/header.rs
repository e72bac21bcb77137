//! The settings and labels above the data of a DL file.

use kgraph_core::NodeId;
use kgraph_network::number::is_digits;
use kgraph_network::phrases::shown;

use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::error::{ParseError, Parsed};
use crate::words::{count, expected, position};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum DataFormat {
    #[default]
    Full,
    UpperHalf,
    LowerHalf,
    Edges,
    Lists,
}

/// The rows or the columns. In a one-mode network the rows stand for both.
pub(super) struct Side {
    pub(super) count: usize,
    /// The labels in lower case, since UCINET ignores case.
    keys: Interner,
    pub(super) labels: Vec<String>,
    pub(super) embedded: bool,
}

pub(super) struct Header {
    pub(super) sides: [Side; 2],
    pub(super) two_mode: bool,
    pub(super) data_format: DataFormat,
    pub(super) has_diagonal: bool,
    pub(super) matrices: usize,
    pub(super) matrix_labels: Vec<String>,
    /// The labels that a one-mode file gives its columns, beside those of its rows.
    column_labels: Vec<String>,
    /// The node of each column, where those labels are in another order.
    column_nodes: Vec<NodeId>,
}

pub(super) type Word<'a> = (usize, &'a str);

pub(super) fn read_header(words: &[Word], builder: &Builder) -> Parsed<Header> {
    let side = || Side { count: 0, keys: Interner::new(0), labels: Vec::new(), embedded: false };
    let mut header = Header {
        sides: [side(), side()],
        two_mode: false,
        data_format: DataFormat::default(),
        has_diagonal: true,
        matrices: 1,
        matrix_labels: Vec::new(),
        column_labels: Vec::new(),
        column_nodes: Vec::new(),
    };
    let mut rest = words;
    while let Some(&(offset, _)) = rest.first() {
        let used = read_setting(rest, &mut header, builder).map_err(|error| error.at(offset))?;
        rest = &rest[used.min(rest.len())..];
    }
    let [rows, columns] = header.sides.each_ref().map(|side| side.count);
    if rows == 0 || header.two_mode && columns == 0 {
        return Err(expected("the number of nodes, as `n=` or as `nr=` and `nc=`", None));
    }
    builder.checked_count((rows + columns) as u64)?;
    header.match_columns()?;
    Ok(header)
}

/// Applies the setting that `words` begin with, and returns how many words it took.
fn read_setting(words: &[Word], header: &mut Header, builder: &Builder) -> Parsed<usize> {
    let word = |index: usize| words.get(index).map(|&(_, word)| word);
    let lower = |index| word(index).unwrap_or("").trim_end_matches(':').to_ascii_lowercase();
    let size = || builder.checked_count(count(word(1), "a count")?);
    // Every setting returns at once but a list of labels, which gives its sides and where it
    // starts.
    let (sides, at) = match lower(0).as_str() {
        "dl" | ":" | "" => return Ok(1),
        "n" | "nr" | "nc" => {
            header.sides[usize::from(lower(0) == "nc")].count = size()?;
            header.two_mode = lower(0) != "n";
            return Ok(2);
        }
        "nm" => {
            header.matrices = size()?.clamp(1, builder.input_bytes);
            return Ok(2);
        }
        "diagonal" => {
            header.has_diagonal = lower(1) != "absent";
            return Ok(2);
        }
        "format" => {
            header.data_format = match lower(1).trim_end_matches(['1', '2']) {
                "fullmatrix" | "fm" => DataFormat::Full,
                "upperhalf" | "uh" => DataFormat::UpperHalf,
                "lowerhalf" | "lh" => DataFormat::LowerHalf,
                "edgelist" | "el" => DataFormat::Edges,
                "nodelist" | "nl" => DataFormat::Lists,
                _ => return Err(expected("fullmatrix, a half, edgelist or nodelist", word(1))),
            };
            return Ok(2);
        }
        "embedded" => {
            for side in &mut header.sides {
                side.embedded = true;
            }
            return Ok(1);
        }
        "labels" => (0..2, 1),
        "row" if lower(1) == "labels" => (0..1, 2),
        "col" | "column" if lower(1) == "labels" => (1..2, 2),
        "matrix" | "level" if lower(1) == "labels" => {
            let start = 2 + usize::from(word(2) == Some(":"));
            let labels = words.iter().skip(start).take(header.matrices);
            header.matrix_labels = labels.map(|&(_, label)| label.to_owned()).collect();
            return Ok(start + header.matrices);
        }
        _ => {
            let error = expected("a setting such as `n=`, `format=` or `labels:`", word(0));
            return Err(error.adding(" (a label with spaces needs quotes)"));
        }
    };
    if lower(at) == "embedded" {
        for side in &mut header.sides[sides] {
            side.embedded = true;
        }
        return Ok(at + 1);
    }
    let mut used = at + usize::from(word(at) == Some(":"));
    if !header.two_mode && sides.start == 1 {
        let labels = words.iter().skip(used).take(header.sides[0].count);
        header.column_labels = labels.map(|&(_, label)| label.to_owned()).collect();
        return Ok(used + header.column_labels.len());
    }
    let sides = if header.two_mode { sides } else { 0..1 };
    for side in &mut header.sides[sides] {
        for &(_, label) in words.iter().skip(used).take(side.count) {
            if side.labels.len() < side.count {
                side.keys.intern(&label.to_lowercase());
                side.labels.push(label.to_owned());
            }
            used += 1;
        }
    }
    Ok(used)
}

impl Header {
    /// Finds the node of each labelled column of a one-mode network.
    fn match_columns(&mut self) -> Parsed<()> {
        let rows = &mut self.sides[0];
        let keys = self.column_labels.iter().map(|label| label.to_lowercase());
        if rows.labels.is_empty() {
            for key in keys {
                rows.keys.intern(&key);
            }
            rows.labels = std::mem::take(&mut self.column_labels);
            return Ok(());
        }
        let found: Vec<Option<NodeId>> = keys.map(|key| rows.keys.find(&key)).collect();
        // Columns may also carry short forms of the rows' labels, in the same order.
        let is_in_order =
            (0..).zip(&found).all(|(column, node)| node.is_none_or(|node| node == column));
        if is_in_order || rows.keys.len() < rows.labels.len() {
            return Ok(());
        }
        for (node, label) in found.into_iter().zip(&self.column_labels) {
            let lacking = || expected("the same labels for the rows and the columns", Some(label));
            self.column_nodes.push(node.ok_or_else(lacking)?);
        }
        Ok(())
    }

    /// The node at a position among the rows, for `index` 0, or among the columns.
    pub(super) fn node_at(&self, index: usize, position: NodeId) -> NodeId {
        self.column_nodes
            .get(position as usize)
            .filter(|_| index == 1)
            .map_or(position, |&node| node)
    }

    pub(super) fn side(&mut self, index: usize) -> &mut Side {
        &mut self.sides[if self.two_mode { index } else { 0 }]
    }

    /// The position on side `index` that a word of the data refers to.
    pub(super) fn node(&mut self, index: usize, word: Option<&str>) -> Parsed<NodeId> {
        let embedded = self.sides[index].embedded;
        let side = self.side(index);
        let Some(label) = word.filter(|word| embedded || !is_digits(word)) else {
            let position = position(word, side.count)?;
            return Ok(self.node_at(index, position));
        };
        let key = label.to_lowercase();
        if side.keys.len() < side.labels.len() {
            return Err(ParseError::malformed(
                "two nodes have the same label; make the labels distinct",
            ));
        }
        match side.keys.find(&key) {
            Some(node) => Ok(node),
            None if !embedded => position(word, side.count),
            None if side.labels.len() < side.count => {
                side.labels.push(label.to_owned());
                Ok(side.keys.intern(&key))
            }
            None => Err(ParseError::malformed(format!(
                "{} is one label more than the {} nodes declared; correct the count",
                shown(label),
                side.count
            ))),
        }
    }
}

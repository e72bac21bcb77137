//! Pajek networks, and the first network of a project file with its partitions and vectors.

use kgraph_core::{Direction, NodeId};
use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;

use super::LATER_GRAPHS;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::words::{count, expected, lines, position, unescape, words};

const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

enum Section {
    /// Text that is not used: before the network, or in a section that we skip.
    Other,
    Vertices,
    Pairs(Direction),
    Lists(Direction),
    /// The number of cells read so far.
    Matrix(u64),
    /// The name of a partition or vector, and the node that its next value belongs to.
    Values(String, NodeId),
}

struct Reader<'a> {
    builder: &'a mut Builder,
    section: Section,
    node_count: Option<usize>,
    /// In a two-mode network, the number of nodes on the first side.
    first_side: Option<usize>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut reader =
        Reader { builder, section: Section::Other, node_count: None, first_side: None };
    for (offset, line) in lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'))
    {
        let outcome = match line.strip_prefix('*') {
            Some(heading) => reader.open(heading),
            None => reader.read_line(line).map(|()| true),
        };
        if !outcome.map_err(|error| error.at(offset))? {
            reader.builder.note("first-graph-only", LATER_GRAPHS);
            break;
        }
    }
    reader.close().map_err(|error| error.at(text.trim_end().len()))?;
    reader.nodes()?;
    if let Some(first_side) = reader.first_side {
        // Two-mode arcs keep their direction, but a two-mode matrix has none.
        let pair_order = builder.pair_order;
        builder.set_modes(|_, node| (node as usize) < first_side);
        if pair_order != PairOrder::Cells {
            builder.pair_order = pair_order;
        }
    }
    builder.name_by("label", false);
    Ok(())
}

impl Reader<'_> {
    fn nodes(&self) -> Parsed<usize> {
        self.node_count.ok_or_else(|| expected("a `*Vertices` line first", None))
    }

    /// The rows and columns of a `*Matrix`, and the node of its first column.
    fn matrix_size(&self) -> Parsed<(u64, u64, u64)> {
        let count = self.nodes()? as u64;
        Ok(self
            .first_side
            .map_or((count, count, 0), |side| (side as u64, count - side as u64, side as u64)))
    }

    fn close(&self) -> Parsed<()> {
        if let Section::Matrix(cells) = self.section {
            let (rows, columns, _) = self.matrix_size()?;
            if cells < rows * columns {
                return Err(crate::words::miscount("matrix cells", rows * columns, cells));
            }
        }
        Ok(())
    }

    /// Starts a section. False if it begins a second network.
    fn open(&mut self, heading: &str) -> Parsed<bool> {
        self.close()?;
        let (keyword, rest) = heading.split_once(char::is_whitespace).unwrap_or((heading, ""));
        let keyword = keyword.to_ascii_lowercase();
        let direction =
            if keyword.starts_with("arc") { Direction::Directed } else { Direction::Undirected };
        self.section = match keyword.as_str() {
            "network" if self.node_count.is_some() => return Ok(false),
            "network" => Section::Other,
            "vertices" if self.node_count.is_none() => self.declare(rest)?,
            // A partition or vector repeats the line; any other repeat starts a new network.
            "vertices" if matches!(self.section, Section::Values(..) | Section::Other) => {
                return Ok(true);
            }
            "vertices" => return Ok(false),
            "arcs" | "edges" => Section::Pairs(direction),
            "arcslist" | "edgeslist" => Section::Lists(direction),
            "matrix" => Section::Matrix(0),
            "partition" | "vector" if self.node_count.is_some() => {
                let name = rest.trim().trim_matches('"');
                Section::Values(if name.is_empty() { keyword } else { name.to_owned() }, 0)
            }
            "permutation" | "cluster" | "hierarchy" | "description" | "events" => {
                self.builder.note("ignored-content", format!("the section *{keyword} is ignored"));
                Section::Other
            }
            _ => return Err(expected("a section such as `*Arcs` or `*Edges`", Some(heading))),
        };
        if rest.trim_start().starts_with(':') {
            self.builder.note("merged-graphs", "the file's relations are merged into one graph");
        }
        // Once there are arcs the graph stays directed, whatever sections follow.
        match self.section {
            _ if !self.builder.links.is_empty() => {}
            Section::Pairs(_) | Section::Lists(_) => self.builder.state(direction),
            Section::Matrix(_) => self.builder.pair_order = PairOrder::Cells,
            _ => {}
        }
        Ok(true)
    }

    fn declare(&mut self, sizes: &str) -> Parsed<Section> {
        let mut sizes = sizes.split_whitespace().take_while(|word| !word.starts_with('%'));
        let node_count = self.builder.checked_count(count(sizes.next(), "the number of nodes")?)?;
        if let Some(side) = sizes.next().filter(|&side| side != "0") {
            self.first_side = Some(position(Some(side), node_count)? as usize + 1);
        }
        self.builder.number_nodes(node_count);
        self.node_count = Some(node_count);
        Ok(Section::Vertices)
    }

    fn read_line(&mut self, line: &str) -> Parsed<()> {
        if let Section::Other = self.section {
            return Ok(());
        }
        let node_count = self.nodes()?;
        let mut words = words(line, char::is_whitespace);
        match &mut self.section {
            Section::Other => {}
            Section::Vertices => {
                let node = position(words.next(), node_count)?;
                if line.matches('"').count() == 1 {
                    return Err(expected("a closing quotation mark", Some(line)));
                }
                read_vertex(node, words, self.builder);
            }
            &mut Section::Pairs(direction) => {
                let edge =
                    (position(words.next(), node_count)?, position(words.next(), node_count)?);
                self.builder.add(edge, direction);
                // A word that is no number begins the line's colours and labels.
                let is_weight = |word: &&str| is_number(word) || word.parse::<f64>().is_ok();
                match words.next().filter(is_weight) {
                    Some("1") if !self.builder.wants_weights() => {}
                    Some(weight) => self.builder.weigh_last(weight)?,
                    None => {}
                }
            }
            &mut Section::Lists(direction) => {
                let source = position(words.next(), node_count)?;
                for word in words {
                    // A minus sign marks a negative tie.
                    let target = word.strip_prefix('-');
                    self.builder
                        .add((source, position(target.or(Some(word)), node_count)?), direction);
                    if target.is_some() {
                        self.builder.weigh_last("-1")?;
                    }
                }
            }
            &mut Section::Matrix(cells) => {
                self.section = Section::Matrix(self.read_cells(cells, words)?)
            }
            Section::Values(name, node) => {
                if *node as usize == node_count {
                    return Err(expected(&format!("{node_count} values and no more"), Some(line)));
                }
                self.builder.set(*node, name, line);
                *node += 1;
            }
        }
        Ok(())
    }

    /// Reads a line of a matrix, whose rows may wrap, and returns the new count of cells.
    fn read_cells<'a>(
        &mut self,
        mut cells: u64,
        mut words: impl Iterator<Item = &'a str>,
    ) -> Parsed<u64> {
        let (rows, columns, first_column) = self.matrix_size()?;
        while let Some(word) = words.next() {
            if cells == rows * columns {
                let message =
                    format!("{} lies past the matrix's {rows} rows; remove it", shown(word));
                return Err(ParseError::malformed(message));
            }
            if self.builder.weigh(word)? {
                let (row, column) = (cells / columns, first_column + cells % columns);
                self.builder.links.push((row as NodeId, column as NodeId));
            }
            cells += 1;
            if cells.is_multiple_of(columns) {
                if words.next().is_some() {
                    self.builder.note(
                        "ignored-content",
                        format!("values past the matrix's {columns} columns are ignored"),
                    );
                }
                break;
            }
        }
        Ok(cells)
    }
}

/// A label, up to three coordinates, a shape, and then pairs of a key and a value.
fn read_vertex<'a>(node: NodeId, words: impl Iterator<Item = &'a str>, builder: &mut Builder) {
    let mut words = words.peekable();
    if let Some(label) = words.next() {
        builder.set(node, "label", &unescape(label));
    }
    for axis in ["x", "y", "z"] {
        if let Some(value) = words.next_if(|word| is_number(word)) {
            builder.set(node, axis, value);
        }
    }
    if let Some(shape) = words.next_if(|word| SHAPES.contains(word)) {
        builder.set(node, "shape", shape);
    }
    while let Some(key) = words.next() {
        match words.next() {
            Some(value) if key != "label" => builder.set(node, key, &unescape(value)),
            Some(_) => {}
            None => builder.note(
                "ignored-content",
                "stray words after a label are ignored; a label with spaces needs quotes",
            ),
        }
    }
}

//! Pajek networks, and those of a project file with their partitions and vectors.

mod project;

use kgraph_core::{Direction, NodeId};
use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;
use project::{Kind, Part, UNUSED, relation_of_line, relation_of_section, split_heading};

use crate::ReadOptions;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::layers::Otherwise;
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
    /// The relation of this section, and the only one to read.
    relation: Option<u64>,
    wanted: Option<u64>,
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let parts = project::parts(text);
    let networks: Vec<usize> =
        (0..parts.len()).filter(|&index| parts[index].kind == Kind::Network).collect();
    let (network, wanted) = pick(&parts, &networks, options, builder)?;
    let end = networks.iter().copied().find(|&next| next > network).unwrap_or(parts.len());
    // The values of the first network's nodes may stand above it.
    let above = if networks.first() == Some(&network) { 0..network } else { 0..0 };
    let mut reader = Reader {
        builder,
        section: Section::Other,
        node_count: None,
        first_side: None,
        relation: None,
        wanted,
    };
    for part in parts[network..end].iter().chain(&parts[above]) {
        let has_other_size =
            part.node_count.is_some_and(|own| Some(own) != parts[network].node_count);
        if part.kind == Kind::Values && has_other_size {
            let note =
                format!("{} is for another number of nodes, and is ignored", shown(part.name));
            reader.builder.note("ignored-content", note);
        } else {
            reader.read_part(text, part)?;
        }
    }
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

/// The part that is the wanted network, and its wanted relation. The layers are the relations of
/// each network, or else the network itself.
fn pick(
    parts: &[Part],
    networks: &[usize],
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<(usize, Option<u64>)> {
    let &[first, ..] = networks else { return Err(expected("a `*Vertices` line first", None)) };
    let mut names = Vec::new();
    let mut places = Vec::new();
    for &network in networks {
        let Part { name, relations, .. } = &parts[network];
        if relations.is_empty() {
            names.push(if name.is_empty() {
                (names.len() + 1).to_string()
            } else {
                name.to_string()
            });
            places.push((network, None));
        }
        for &(number, name) in relations {
            names.push(if name.is_empty() { number.to_string() } else { name.to_owned() });
            places.push((network, Some(number)));
        }
    }
    let has_relations = parts[first].relations.len() > 1;
    if has_relations && networks.len() > 1 && options.layer.is_none() {
        names.truncate(parts[first].relations.len());
        builder.note("first-graph-only", super::LATER_GRAPHS);
    }
    let otherwise = if has_relations { Otherwise::Merged } else { Otherwise::First };
    let picked =
        builder.pick_layer(names, options, otherwise)?.picked.filter(|_| options.layer.is_some());
    Ok(picked.map_or((first, None), |layer| places[layer]))
}

impl Reader<'_> {
    fn read_part(&mut self, text: &str, part: &Part) -> Parsed<()> {
        let own = &text[part.range.clone()];
        for (offset, line) in
            lines(own).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'))
        {
            let outcome = match line.strip_prefix('*') {
                Some(heading) => self.open(heading),
                None => self.read_line(line),
            };
            outcome.map_err(|error| error.at(part.range.start + offset))?;
        }
        self.close().map_err(|error| error.at(part.range.start + own.trim_end().len()))
    }

    fn is_wanted(&self, relation: Option<u64>) -> bool {
        self.wanted.is_none() || self.wanted == relation
    }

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

    /// Starts a section.
    fn open(&mut self, heading: &str) -> Parsed<()> {
        self.close()?;
        let (keyword, rest) = split_heading(heading);
        self.relation = relation_of_section(rest).map(|(number, _)| number);
        let direction =
            if keyword.starts_with("arc") { Direction::Directed } else { Direction::Undirected };
        self.section = match keyword.as_str() {
            "network" => Section::Other,
            "vertices" if self.node_count.is_none() => self.declare(rest)?,
            // A partition or vector repeats the line.
            "vertices" => return Ok(()),
            "arcs" | "edges" => Section::Pairs(direction),
            "arcslist" | "edgeslist" => Section::Lists(direction),
            "matrix" if self.is_wanted(self.relation) => Section::Matrix(0),
            "matrix" => Section::Other,
            "partition" | "vector" => {
                let name = rest.trim().trim_matches('"');
                Section::Values(if name.is_empty() { keyword } else { name.to_owned() }, 0)
            }
            _ if UNUSED.contains(&&*keyword) => {
                self.builder.note("ignored-content", format!("the section *{keyword} is ignored"));
                Section::Other
            }
            _ => return Err(expected("a section such as `*Arcs` or `*Edges`", Some(heading))),
        };
        // Once there are arcs the graph stays directed, whatever sections follow.
        match self.section {
            _ if !self.builder.links.is_empty() || !self.is_wanted(self.relation) => {}
            Section::Pairs(_) | Section::Lists(_) => self.builder.state(direction),
            Section::Matrix(_) => self.builder.pair_order = PairOrder::Cells,
            _ => {}
        }
        Ok(())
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
        let has_links = matches!(self.section, Section::Pairs(_) | Section::Lists(_));
        let own_relation = relation_of_line(line).filter(|_| has_links);
        let (relation, line) =
            own_relation.map_or((self.relation, line), |(number, rest)| (Some(number), rest));
        if has_links && !self.is_wanted(relation) {
            return Ok(());
        }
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
                let row = cells / columns;
                let column = first_column + cells % columns;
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

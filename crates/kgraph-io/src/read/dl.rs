//! UCINET's DL: full and half matrices, edge lists and node lists, in one or two modes.

use std::borrow::Cow;

use kgraph_core::{Direction, NodeId};
use kgraph_network::number::is_digits;
use kgraph_network::phrases::shown;

use super::LATER_GRAPHS;
use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::words::{count, expected, lines, position, words};

#[derive(Clone, Copy, Default, PartialEq)]
enum DataFormat {
    #[default]
    Full,
    UpperHalf,
    LowerHalf,
    Edges,
    Lists,
}

/// The rows or the columns. In a one-mode network the rows stand for both.
struct Side {
    count: usize,
    /// The labels in lower case, since UCINET ignores case.
    keys: Interner,
    labels: Vec<String>,
    embedded: bool,
}

struct Header {
    sides: [Side; 2],
    two_mode: bool,
    data_format: DataFormat,
    has_diagonal: bool,
    matrices: u64,
    /// The labels that a one-mode file gives its columns, beside those of its rows.
    column_labels: Vec<String>,
    /// The node of each column, where those labels are in another order.
    column_nodes: Vec<NodeId>,
}

type Word<'a> = (usize, &'a str);

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut lines = lines(text);
    let mut settings = Vec::new();
    let mut first_data = None;
    for (offset, line) in lines.by_ref() {
        let split = data_keyword(line);
        let before = split.map_or(line, |(before, _)| before);
        let separates = |letter: char| letter.is_whitespace() || letter == ',' || letter == '=';
        settings.extend(words(before, separates).map(|word| (offset, word)));
        if let Some((_, after)) = split {
            first_data = Some((offset, after));
            break;
        }
    }
    let first_data = first_data.ok_or_else(|| expected("`data:` after the header", None))?;
    let mut header = read_header(&settings, builder)?;
    let data = [first_data].into_iter().chain(lines).filter(|(_, line)| !line.trim().is_empty());
    match header.data_format {
        DataFormat::Edges | DataFormat::Lists => read_lists(data, &mut header, builder)?,
        _ => read_matrix(data, &mut header, builder).map_err(|f| f.at(text.trim_end().len()))?,
    }
    if header.matrices > 1 {
        builder.note("first-graph-only", LATER_GRAPHS);
    }
    name_nodes(&header, builder);
    Ok(())
}

/// The text before and after `data:`.
fn data_keyword(line: &str) -> Option<(&str, &str)> {
    line.match_indices(':').find_map(|(colon, _)| {
        let head = line[..colon].trim_end();
        let (before, word) = head.split_at_checked(head.len().checked_sub(4)?)?;
        let is_keyword =
            word.eq_ignore_ascii_case("data") && !before.ends_with(char::is_alphanumeric);
        is_keyword.then(|| (before, &line[colon + 1..]))
    })
}

fn read_header(words: &[Word], builder: &Builder) -> Parsed<Header> {
    let side = || Side { count: 0, keys: Interner::new(0), labels: Vec::new(), embedded: false };
    let mut header = Header {
        sides: [side(), side()],
        two_mode: false,
        data_format: DataFormat::default(),
        has_diagonal: true,
        matrices: 1,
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
            header.matrices = count(word(1), "a count")?;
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
            return Ok(2 + header.matrices.min(1 << 20) as usize);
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
    fn node_at(&self, index: usize, position: NodeId) -> NodeId {
        self.column_nodes
            .get(position as usize)
            .filter(|_| index == 1)
            .map_or(position, |&node| node)
    }

    fn side(&mut self, index: usize) -> &mut Side {
        &mut self.sides[if self.two_mode { index } else { 0 }]
    }

    /// The position on side `index` that a word of the data refers to.
    fn node(&mut self, index: usize, word: Option<&str>) -> Parsed<NodeId> {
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

fn data_words(line: &str) -> impl Iterator<Item = &str> {
    words(line, |letter| letter.is_whitespace() || letter == ',')
}

fn read_lists<'a>(
    data: impl Iterator<Item = Word<'a>>,
    header: &mut Header,
    builder: &mut Builder,
) -> Parsed<()> {
    for (offset, line) in data.take_while(|&(_, line)| line != "!") {
        let mut words = data_words(line);
        let here = |error: ParseError| error.at(offset);
        let source = header.node(0, words.next()).map_err(here)?;
        if header.data_format == DataFormat::Edges
            && data_words(line).nth(1).is_none()
            && !header.sides[0].embedded
        {
            return Err(here(expected("the edge's target", None)));
        }
        while let Some(word) = words.next() {
            let target = header.node(1, Some(word)).map_err(here)?;
            if header.data_format == DataFormat::Lists {
                builder.links.push((source, target));
                continue;
            }
            // UCINET fills a matrix from the list, so a weight of 0 is no tie. `0,5` is not 0.
            let mut parts: Vec<Cow<'_, str>> = words.by_ref().map(Cow::Borrowed).collect();
            if parts.len() > 1 && builder.wants_weights() {
                let weight = parts.join(",");
                if !line.ends_with(&weight) {
                    return Err(here(expected("two nodes and one weight", Some(line))));
                }
                parts = vec![weight.into()];
            }
            let mut is_tie = None;
            for part in parts {
                is_tie = Some(builder.weigh(&part).map_err(here)? || is_tie == Some(true));
            }
            match is_tie {
                Some(false) => builder.note("zero-weights", "ties of weight 0 are read as no edge"),
                _ => builder.links.push((source, target)),
            }
        }
    }
    Ok(())
}

fn read_matrix<'a>(
    data: impl Iterator<Item = Word<'a>>,
    header: &mut Header,
    builder: &mut Builder,
) -> Parsed<()> {
    let mut words =
        data.flat_map(|(offset, line)| data_words(line).map(move |word| (offset, word)));
    let mut next = || words.next().ok_or_else(|| expected("more of the matrix", None));
    let label = |header: &mut Header,
                 side: usize,
                 position: usize,
                 next: &mut dyn FnMut() -> Parsed<Word<'a>>| {
        if !header.sides[side].embedded {
            return Ok(header.node_at(side, position as NodeId));
        }
        let (offset, word) = next()?;
        header.node(side, Some(word)).map_err(|error| error.at(offset))
    };
    let (rows, columns) = (header.side(0).count, header.side(1).count);
    let tops = (0..columns).map(|column| label(header, 1, column, &mut next));
    let tops = tops.collect::<Parsed<Vec<NodeId>>>()?;
    for row in 0..rows {
        let source = label(header, 0, row, &mut next)?;
        let span = match header.data_format {
            DataFormat::UpperHalf => row..columns,
            DataFormat::LowerHalf => 0..columns.min(row + 1),
            _ => 0..columns,
        };
        for column in span.filter(|&column| header.has_diagonal || column != row) {
            let (offset, cell) = next()?;
            if builder.weigh(cell).map_err(|error| error.at(offset))? {
                builder.links.push((source, tops[column]));
            }
        }
    }
    match next() {
        Ok((offset, word)) if header.matrices <= 1 => {
            Err(expected("the end of the matrix", Some(word)).at(offset))
        }
        _ => Ok(()),
    }
}

fn name_nodes(header: &Header, builder: &mut Builder) {
    let [rows, columns] = &header.sides;
    if header.two_mode {
        for link in &mut builder.links {
            link.1 += rows.count as NodeId;
        }
        builder.number_sides(rows.count, columns.count);
    } else {
        builder.number_nodes(rows.count);
        builder.pair_order = match header.data_format {
            DataFormat::UpperHalf | DataFormat::LowerHalf => {
                PairOrder::Stated(Direction::Undirected)
            }
            _ => PairOrder::Cells,
        };
    }
    let labels = (0..).zip(&rows.labels).chain((rows.count as NodeId..).zip(&columns.labels));
    for (node, label) in labels {
        builder.set(node, "label", label);
    }
    builder.name_by("label", false);
}

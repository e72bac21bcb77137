//! Formats with a line for a node and then one for each neighbour: LGL, and NetworkX's multiline
//! adjacency list.

use kgraph_network::number::{is_digits, is_number};

use crate::builder::Builder;
use crate::error::Parsed;
use crate::words::{count, expected, lines, miscount};

/// How many lines are looked at to tell these formats.
const STUDIED_LINES: usize = 200;

fn filled(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !line.is_empty())
}

/// The node of a line such as `# a`.
fn lgl_owner(line: &str) -> Option<&str> {
    let name = line.strip_prefix('#')?;
    Some(name.trim_start()).filter(|rest| *rest != name && !rest.contains(char::is_whitespace))
}

/// Whether the text is LGL, which as an edge list would be comments and pairs or lone names.
pub(super) fn is_lgl(text: &str) -> bool {
    let mut owners = Vec::new();
    let mut neighbors = Vec::new();
    let mut has_lone_name = false;
    for (_, line) in filled(text).take(STUDIED_LINES) {
        let mut words = line.split_whitespace();
        match (lgl_owner(line), words.next(), words.next(), words.next()) {
            (Some(owner), ..) => owners.push(owner),
            _ if owners.is_empty() || line.contains(['#', ',', ';']) => return false,
            (_, Some(name), None, _) => {
                neighbors.push(name);
                has_lone_name = true;
            }
            (_, Some(name), Some(weight), None) if is_number(weight) => neighbors.push(name),
            _ => return false,
        }
    }
    // Comments of one word do not name a node, and are no numbers.
    let names_nodes = owners.iter().any(|owner| neighbors.contains(owner))
        || owners.iter().all(|owner| is_digits(owner)) && owners.len() > 2;
    !neighbors.is_empty() && (has_lone_name || owners.len() > 1 && names_nodes)
}

pub(super) fn read_lgl(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut owner = None;
    for (offset, line) in filled(text) {
        if let Some(name) = line.strip_prefix('#') {
            owner = Some(builder.names.intern(name.trim_start()));
            continue;
        }
        let wrong = |what| expected(what, Some(line)).at(offset);
        let source = owner.ok_or_else(|| wrong("a line such as `# a`"))?;
        let mut words = line.split_whitespace();
        builder.links.push((source, builder.names.intern(words.next().unwrap_or(line))));
        match (words.next(), words.next()) {
            (None, _) => {}
            (Some(weight), None) if is_number(weight) => builder.weigh_last(weight)?,
            _ => return Err(wrong("a neighbour, and at most a weight")),
        }
    }
    Ok(())
}

fn uncommented(text: &str) -> impl Iterator<Item = (usize, &str)> {
    filled(text).filter(|(_, line)| !line.starts_with('#'))
}

/// The name before a dictionary, as in `b {'weight': 2}`.
fn multiline_neighbor(line: &str) -> Option<(&str, &str)> {
    let (name, data) = line.split_once('{').filter(|_| line.ends_with('}'))?;
    Some((name.trim_end().trim_end_matches([',', ';', '|']), data))
}

/// Whether some line has one name and then a dictionary, below a line with a count.
pub(super) fn is_multiline(text: &str) -> bool {
    let first = || uncommented(text).take(STUDIED_LINES).map(|(_, line)| line);
    let has_count =
        |line: &str| line.rsplit([' ', '\t', ',', ';', '|']).next().is_some_and(is_digits);
    first().next().is_some_and(has_count)
        && first().all(|line| has_count(line) || multiline_neighbor(line).is_some())
        && first().filter_map(multiline_neighbor).any(|(name, _)| !name.contains([' ', '\t', ',']))
}

pub(super) fn read_multiline(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut lines = uncommented(text);
    while let Some((offset, line)) = lines.next() {
        let (owner, degree) = line.rsplit_once([' ', '\t', ',', ';', '|']).unzip();
        let degree =
            count(degree, "a node and its number of neighbours").map_err(|f| f.at(offset))?;
        let owner = builder.names.intern(owner.unwrap_or(line).trim_end());
        for found in 0..degree {
            let lacking = || miscount("more neighbours", degree, found).at(offset);
            let (_, line) = lines.next().ok_or_else(lacking)?;
            let (name, data) = multiline_neighbor(line).unwrap_or((line, "}"));
            builder.links.push((owner, builder.names.intern(name)));
            for (key, value) in super::dictionary::entries(data) {
                builder.edge_datum(key, value).map_err(|error| error.at(offset))?;
            }
        }
    }
    Ok(())
}

//! The parts of a Pajek file: networks with their relations, and the values of their nodes.

use std::ops::Range;

use foldhash::HashSet;

use crate::words::lines;

/// Sections of a project that belong to no network, and that kgraph has no use for.
pub(super) const UNUSED: [&str; 5] =
    ["permutation", "cluster", "hierarchy", "description", "events"];

/// A stretch of the file, from one of these headings to the next.
pub(super) struct Part<'a> {
    pub(super) kind: Kind,
    pub(super) name: &'a str,
    pub(super) range: Range<usize>,
    /// What its `*Vertices` line declares.
    pub(super) node_count: Option<&'a str>,
    /// The number and the name of each relation.
    pub(super) relations: Vec<(u64, &'a str)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Network,
    /// More sections of the network above, after another part.
    Links,
    /// A partition or a vector.
    Values,
    Unused,
}

/// The keyword of a heading without its star, in lower case, and the rest.
pub(super) fn split_heading(heading: &str) -> (String, &str) {
    let end = heading.find(|letter: char| letter.is_whitespace() || letter == ':');
    let (keyword, rest) = heading.split_at(end.unwrap_or(heading.len()));
    (keyword.to_ascii_lowercase(), rest.trim())
}

/// The relation in the rest of a heading such as `*Arcs :2 "likes"`.
pub(super) fn relation_of_section(rest: &str) -> Option<(u64, &str)> {
    let rest = rest.strip_prefix(':')?.trim_start();
    let (number, name) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    Some((number.parse().ok()?, name.trim().trim_matches('"')))
}

/// The relation that a line such as `2: 1 3` has of its own, and the rest of the line.
pub(super) fn relation_of_line(line: &str) -> Option<(u64, &str)> {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let rest = line[digits..].strip_prefix(':')?;
    Some((line[..digits].parse().ok()?, rest))
}

pub(super) fn parts(text: &str) -> Vec<Part<'_>> {
    let mut parts: Vec<Part> = Vec::new();
    let mut known_relations = HashSet::default();
    let mut may_declare = false;
    let mut network = None;
    for (offset, line) in lines(text) {
        let mut relation = relation_of_line(line).map(|(number, _)| (number, ""));
        if let Some((keyword, rest)) = line.strip_prefix('*').map(split_heading) {
            let opened = match &*keyword {
                "network" => Some((Kind::Network, rest)),
                "partition" | "vector" => Some((Kind::Values, rest)),
                _ if UNUSED.contains(&&*keyword) => Some((Kind::Unused, rest)),
                // Most parts have such a line of their own. Any other starts a new network.
                "vertices" if may_declare => None,
                "vertices" => Some((Kind::Network, "")),
                _ if parts.last().is_some_and(|part| part.kind != Kind::Network) => {
                    Some((Kind::Links, ""))
                }
                _ => None,
            };
            may_declare = opened.is_some() && !["vertices", "description"].contains(&&*keyword);
            if let Some((kind, name)) = opened {
                if let Some(last) = parts.last_mut() {
                    last.range.end = offset;
                }
                let name = name.trim_matches('"');
                let range = offset..text.len();
                parts.push(Part { kind, name, range, node_count: None, relations: Vec::new() });
                if kind == Kind::Network {
                    known_relations.clear();
                    network = Some(parts.len() - 1);
                }
            }
            if let Some(part) = parts.last_mut().filter(|_| keyword == "vertices") {
                part.node_count = Some(rest.split_whitespace().next().unwrap_or(""));
            }
            relation = relation_of_section(rest);
        }
        if let Some((network, (number, name))) = network.zip(relation)
            && known_relations.insert(number)
        {
            parts[network].relations.push((number, name));
        }
    }
    parts
}

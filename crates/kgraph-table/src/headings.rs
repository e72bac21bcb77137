//! Recognising the names of columns.

use crate::spelling::folded;
use crate::{Cell, Row};

/// Names of the source and target columns, the most telling first.
const ENDS: [(&str, &str); 18] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("citing", "cited"),
    ("start", "end"),
    ("parent", "child"),
    ("bait", "prey"),
];

/// Headings of the column that names the nodes of a node table, or the rows of a matrix.
const KEY_NAMES: [&str; 9] =
    ["id", "name", "node", "nodeid", "nodename", "vertex", "vertexid", "label", "sharedname"];
/// Headings that say when an edge was seen, and name neither a node nor a weight.
pub(crate) const OCCASIONS: [&str; 6] = ["timestamp", "datetime", "date", "day", "month", "year"];
/// Pairs of columns are looked for among this many.
const PAIRED_COLUMNS: usize = 64;
/// Known names are looked for among this many.
const NAMED_COLUMNS: usize = 256;

/// Headings that say that the first node does something to the second. Programs write `source` and
/// `target` for undirected edges too.
const ACTORS: [(&str, &str); 16] = [
    ("from", "to"),
    ("send", "rec"),
    ("origin", "dest"),
    ("ego", "alter"),
    ("citing", "cited"),
    ("parent", "child"),
    ("predator", "prey"),
    ("consumer", "resource"),
    ("regulator", "target"),
    ("pre", "post"),
    ("export", "import"),
    ("lender", "borrower"),
    ("winner", "loser"),
    ("donor", "recipient"),
    ("actor", "recipient"),
    ("buyer", "seller"),
];

/// `source` for `SourceNodeId` and `source_name`.
fn stem(name: &str) -> String {
    let folded = folded(name);
    let suffixes = ["nid", "id", "name", "label", "node", "vertex"];
    let short = suffixes.iter().fold(&*folded, |rest, end| rest.strip_suffix(end).unwrap_or(rest));
    ["node", "id"].iter().fold(short, |rest, start| rest.strip_prefix(start).unwrap_or(rest)).into()
}

/// Whether a row that holds this name could be taken for a header.
pub fn is_end_name(name: &str) -> bool {
    let stem = stem(name);
    ENDS.iter().any(|&(source, target)| stem == source || stem == target)
}

/// Whether two headings, in either order, say that edges have a direction.
pub fn imply_direction(first: &str, second: &str) -> bool {
    let names = [stem(first), stem(second)];
    let acts_on = |one: &str, other: &str| {
        // `caller` and `callee`
        let verb = one.strip_suffix("er").or(one.strip_suffix("or"));
        let is_passive =
            |verb| other.strip_prefix(verb).is_some_and(|end| ["ee", "ed"].contains(&end));
        verb.is_some_and(is_passive)
            || ACTORS.iter().any(|pair| one.starts_with(pair.0) && other.starts_with(pair.1))
    };
    acts_on(&names[0], &names[1]) || acts_on(&names[1], &names[0])
}

/// Whether a heading such as `plant_id` or `PlantID` says that its numbers are names.
pub(crate) fn is_id_name(heading: &str) -> bool {
    let ends_in = |end: &str| heading.strip_suffix(end);
    let is_set_off = |rest: &str| !rest.ends_with(char::is_alphanumeric);
    let follows_lower_case = |rest: &str| !rest.ends_with(char::is_uppercase);
    ends_in("id").is_some_and(is_set_off)
        || ends_in("Id").or(ends_in("ID")).is_some_and(follows_lower_case)
}

/// How usual a heading or key is for the edges' weights, from 0 for the most usual.
pub fn weight_rank(key: &str) -> Option<usize> {
    let words = ["weight", "weights", "edgeweight", "w", "value", "strength", "count", "frequency"];
    let key = folded(key);
    words.iter().position(|word| key == *word)
}

/// Whether a heading says that its numbers are distances, so that a small one is a close tie.
pub fn is_length_name(heading: &str) -> bool {
    const STEMS: [&str; 6] =
        ["distance", "length", "traveltime", "flowtime", "latency", "dissimilarity"];
    const WORDS: [&str; 9] =
        ["dist", "len", "km", "miles", "meters", "metres", "cost", "delay", "mileage"];
    let lower = heading.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    let whole = folded(heading);
    STEMS.iter().any(|stem| whole.contains(stem)) || words.any(|word| WORDS.contains(&word))
}

/// What `gene1` and `gene2`, or `Node A` and `Node B`, have in common.
pub fn shared_stem(first: &str, second: &str) -> Option<String> {
    let (first, second) = (folded(first), folded(second));
    [('1', '2'), ('a', 'b'), ('i', 'j'), ('u', 'v')].into_iter().find_map(|(one, other)| {
        let stem =
            first.strip_suffix(one).filter(|&stem| second.strip_suffix(other) == Some(stem))?;
        stem.starts_with(char::is_alphabetic).then(|| stem.to_owned())
    })
}

/// Whether a heading is usual for a column that names the nodes.
pub fn is_key_name(heading: &str) -> bool {
    KEY_NAMES.contains(&&*folded(heading))
}

/// The columns headed like `u` and `v`, or `gene1` and `gene2`, from left to right.
///
/// `sp1` and `sp2` are no pair if `sp3` follows.
pub fn paired_columns(header: &Row) -> Vec<(usize, usize)> {
    let names: Vec<String> = header.texts().take(PAIRED_COLUMNS).map(folded).collect();
    let column = |name: &str| names.iter().position(|known| known == name);
    let mut pairs = Vec::new();
    for [first, second, third] in [["u", "v", ""], ["i", "j", ""], ["a", "b", "c"]] {
        if third.is_empty() || column(third).is_none() {
            pairs.extend(column(first).zip(column(second)));
        }
    }
    for (first, name) in names.iter().enumerate() {
        for (second, other) in names.iter().enumerate().skip(first + 1) {
            let Some(stem) = shared_stem(name, other) else { continue };
            if ['0', '3', 'c'].iter().all(|end| column(&format!("{stem}{end}")).is_none()) {
                pairs.push((first, second));
            }
        }
    }
    pairs
}

/// The source and target columns, if the row names them in so many words.
pub fn named_ends(row: &Row) -> Option<(usize, usize)> {
    // Exact names come first, so that `source` beats a `source_label` to its left.
    for simplify in [folded, stem] {
        let names: Vec<String> = row.texts().take(NAMED_COLUMNS).map(simplify).collect();
        let column = |word: &str| names.iter().position(|name| name == word);
        for (source, target) in ENDS {
            if let Some(ends) = column(source).zip(column(target)) {
                return Some(ends);
            }
        }
    }
    None
}

/// The column of this name: exactly, or else in any case and punctuation.
pub fn column_named(header: &Row, wanted: &str) -> Option<usize> {
    let loose = folded(wanted);
    let similar = || header.texts().position(|name| !loose.is_empty() && folded(name) == loose);
    header.texts().position(|name| name == wanted).or_else(similar)
}

/// Whether some of these headings are usual for the nodes or the weights of an edge list.
pub fn suggest_edges(headings: &[String]) -> bool {
    let row = Row { cells: headings.iter().map(Cell::text).collect(), ..Row::default() };
    let has_ends = named_ends(&row).is_some() || !paired_columns(&row).is_empty();
    has_ends || headings.iter().any(|heading| weight_rank(heading).is_some())
}

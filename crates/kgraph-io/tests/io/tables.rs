//! Generated tables of every kind: each is read right or asked about, and an answer gets it right.

use std::collections::BTreeSet;

use kgraph_core::Stream;
use kgraph_core::wording::reword;
use kgraph_io::{Loaded, ReadOptions, read};

const TABLES: u64 = 3000;
const DELIMITERS: [&str; 5] = [",", ";", "\t", " ", "|"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Values {
    Binary,
    Counts,
    Fractions,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Edges,
    Square,
    TwoMode,
}

struct Table {
    kind: Kind,
    values: Values,
    /// Whether there is a line above the data, and a cell before each row of it.
    top: bool,
    left: bool,
    lines: Vec<Vec<String>>,
    nodes: usize,
    /// By name in an edge list, and by position in a matrix.
    edges: BTreeSet<(String, String)>,
}

struct Dice(Stream);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound as u32) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// From 2 to 200, with small ones as common as large ones.
    fn size(&mut self) -> usize {
        let most = self.pick(&[9, 40, 200]);
        2 + self.below(most - 1)
    }

    fn value(&mut self, values: Values) -> String {
        match values {
            Values::Binary => "1".into(),
            Values::Counts => {
                let most = self.pick(&[3, 10, 200]);
                (1 + self.below(most)).to_string()
            }
            Values::Fractions => format!("0.{:03}", 1 + self.below(999)),
        }
    }

    fn words(&mut self, count: usize, prefix: &str) -> Vec<String> {
        let is_serial = self.below(2) == 0;
        let mut word = |number: usize| {
            let letters: String = (0..4).map(|_| char::from(b'a' + self.below(26) as u8)).collect();
            if is_serial {
                format!("{prefix}{number}")
            } else {
                format!("{letters}{number}{prefix}")
            }
        };
        (1..=count).map(&mut word).collect()
    }

    fn numbers(&mut self, count: usize) -> Vec<String> {
        (self.below(2)..).take(count).map(|number| number.to_string()).collect()
    }
}

fn ordered(u: impl ToString, v: impl ToString) -> (String, String) {
    let (u, v) = (u.to_string(), v.to_string());
    if u < v { (u, v) } else { (v, u) }
}

fn edge_list(dice: &mut Dice, values: Values) -> Table {
    let rows = dice.size();
    let count = (3 + dice.below(rows)).max((3.0 * rows as f64).sqrt() as usize + 2);
    let names = if dice.below(2) == 0 { dice.words(count, "n") } else { dice.numbers(count) };
    let (mut edges, mut pairs) = (BTreeSet::new(), Vec::new());
    while pairs.len() < rows {
        let (u, v) = (dice.below(count), dice.below(count));
        if u != v && edges.insert(ordered(&names[u], &names[v])) {
            pairs.push((u, v));
        }
    }
    if dice.below(2) == 0 {
        pairs.sort_unstable();
    }
    let headings = [["source", "target", "weight"], ["node1", "node2", "w"], ["who", "whom", "n"]];
    let (top, header) = (dice.below(2) == 0, dice.pick(&headings));
    let left = top && dice.below(3) == 0;
    let width = if values == Values::Binary { 2 } else { 3 };
    let mut lines = Vec::from_iter(top.then(|| header.map(String::from)[..width].to_vec()));
    for (u, v) in pairs {
        lines.push([names[u].clone(), names[v].clone(), dice.value(values)][..width].to_vec());
    }
    for (number, line) in lines.iter_mut().enumerate().filter(|_| left) {
        line.insert(0, if number == 0 { "\"\"".into() } else { number.to_string() });
    }
    let nodes = edges.iter().flat_map(|(u, v)| [u, v]).collect::<BTreeSet<_>>().len();
    Table { kind: Kind::Edges, values, top, left, lines, nodes, edges }
}

fn matrix(dice: &mut Dice, values: Values, kind: Kind) -> Table {
    let rows = dice.size();
    let columns = if kind == Kind::Square { rows } else { dice.size() };
    let first_column = if kind == Kind::Square { 0 } else { rows };
    let is_symmetric = kind == Kind::Square && dice.below(3) > 0;
    let is_complete = is_symmetric && values == Values::Fractions && dice.below(2) == 0;
    let percent = if is_complete { 100 } else { 10 + dice.below(60) };
    let (mut lines, mut edges) = (vec![vec!["0".to_owned(); columns]; rows], BTreeSet::new());
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        if kind == Kind::Square && row == column {
            lines[row][column] = u8::from(is_complete).to_string();
        } else if is_symmetric && column < row {
            lines[row][column] = lines[column][row].clone();
        } else if edges.is_empty() && column + 1 == columns || dice.below(100) < percent {
            lines[row][column] = dice.value(values);
            edges.insert(ordered(row, first_column + column));
        }
    }
    let (top, left) = (dice.below(3) > 0, dice.below(3) > 0);
    let is_numbered = top && left && dice.below(4) == 0;
    let sides = if is_numbered { dice.numbers(rows) } else { dice.words(rows, "r") };
    let mut tops = match kind {
        Kind::Square => sides.clone(),
        _ => dice.words(columns, "c"),
    };
    for (line, side) in lines.iter_mut().zip(sides).filter(|_| left) {
        line.insert(0, side);
    }
    if top && left {
        tops.splice(..0, dice.pick(&[Some("\"\""), Some("name"), None]).map(String::from));
    }
    lines.splice(..0, top.then_some(tops));
    Table { kind, values, top, left, lines, nodes: first_column + columns, edges }
}

impl Table {
    fn is_read_as(&self, Loaded { network, .. }: &Loaded) -> bool {
        let edge = |&(u, v): &(u32, u32)| match self.kind {
            Kind::Edges => ordered(network.nodes.name(u), network.nodes.name(v)),
            _ => ordered(u, v),
        };
        let has_sides = network.nodes.attribute("mode").is_some();
        network.graph.node_count() == self.nodes
            && network.graph.edges().iter().map(edge).collect::<BTreeSet<_>>() == self.edges
            && (self.kind == Kind::Edges || has_sides == (self.kind == Kind::TwoMode))
    }

    /// Whether the options that a message offers lead to the right graph, perhaps by way of more.
    fn is_reached_by(&self, message: &str, text: &str, known: &ReadOptions, depth: u32) -> bool {
        message.split(" or ").any(|offer| {
            let options = following(offer, known);
            offer.contains('‹')
                && match read(text.as_bytes(), "-", &options) {
                    Ok(loaded) => self.is_read_as(&loaded),
                    Err(error) => {
                        depth < 2
                            && self.is_reached_by(&error.to_string(), text, &options, depth + 1)
                    }
                }
        })
    }

    /// Whether another generator could write the same bytes, so that a convention must decide.
    fn has_a_twin(&self) -> bool {
        let body = &self.lines[usize::from(self.top)..];
        let (width, is_labelled) = (body[0].len(), self.top && self.left);
        let is_square = body.len() + usize::from(self.left) == width;
        let has_words = body[0][0].contains(char::is_alphabetic);
        let is_like_edges = width <= 4 && !has_words && self.values != Values::Fractions;
        match self.kind {
            Kind::Edges => false,
            Kind::Square => is_like_edges,
            Kind::TwoMode => is_like_edges || is_square && !is_labelled,
        }
    }
}

/// The options with each setting that `offer` names.
fn following(offer: &str, known: &ReadOptions) -> ReadOptions {
    let options = std::cell::RefCell::new(known.clone());
    reword(offer, |setting| {
        let (mut options, value) = (options.borrow_mut(), setting.value.unwrap_or("true"));
        match setting.name {
            "format" => options.format = value.parse().ok(),
            "header" => options.header = value.parse().ok(),
            "row-labels" => options.row_labels = value.parse().ok(),
            "two-mode" => options.two_mode = value.parse().ok(),
            "source-column" => options.source_column = setting.value.map(String::from),
            "target-column" => options.target_column = setting.value.map(String::from),
            _ => {}
        }
        String::new()
    });
    options.into_inner()
}

#[test]
fn generated_tables_are_read_right_or_asked_about() {
    let (mut long, mut asked, mut twins, mut failures) = (0, 0, 0, Vec::new());
    for index in 0..TABLES {
        let dice = &mut Dice(Stream::new(14, index));
        let values = dice.pick(&[Values::Binary, Values::Counts, Values::Fractions]);
        let table = match dice.pick(&[Kind::Edges, Kind::Square, Kind::TwoMode]) {
            Kind::Edges => edge_list(dice, values),
            kind => matrix(dice, values, kind),
        };
        let delimiter = dice.pick(&DELIMITERS);
        let text: String = table.lines.iter().map(|line| line.join(delimiter) + "\n").collect();
        let (plain, is_long) = (ReadOptions::default(), table.lines.len() >= 10);
        long += u32::from(is_long);
        let failure = match read(text.as_bytes(), "-", &plain) {
            Ok(loaded) if table.is_read_as(&loaded) => continue,
            Ok(loaded) => format!("misread as {} {:?}", loaded.format, loaded.notes),
            Err(error) if table.is_reached_by(&error.to_string(), &text, &plain, 0) => {
                asked += u32::from(is_long);
                continue;
            }
            Err(error) => format!("no answer helps: {error}"),
        };
        if table.has_a_twin() {
            twins += 1;
            continue;
        }
        let start: String = text.chars().take(200).collect();
        failures.push(format!("table {index}, {:?} {start:?}: {failure}", table.kind));
    }
    println!("asked about {asked} of {long} tables with 10 rows or more; {twins} twins in all");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(50 * asked < long, "asked about {asked} of {long}");
}

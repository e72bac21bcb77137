//! Random tables of every kind, each with the network that it holds.

use std::collections::BTreeSet;

use kgraph_core::Stream;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Values {
    Binary,
    Counts,
    Fractions,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Edges,
    Square,
    TwoMode,
    Nominations,
}

pub(super) struct Table {
    pub(super) kind: Kind,
    pub(super) values: Values,
    /// Whether there is a line above the data, and a cell before each row of it.
    pub(super) top: bool,
    pub(super) left: bool,
    pub(super) lines: Vec<Vec<String>>,
    pub(super) nodes: usize,
    /// By name in a list, and by position in a matrix.
    pub(super) edges: BTreeSet<(String, String)>,
    /// The columns of an edge list's nodes, from 1.
    pub(super) ends: [usize; 2],
    /// The sum of an edge list's weights, and their column from 1.
    pub(super) weights: Option<(f64, usize)>,
}

pub(super) struct Dice(pub(super) Stream);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound as u32) as usize
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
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

pub(super) fn ordered(u: impl ToString, v: impl ToString) -> (String, String) {
    let (u, v) = (u.to_string(), v.to_string());
    if u < v { (u, v) } else { (v, u) }
}

fn edge_list(dice: &mut Dice, values: Values) -> Table {
    let rows = dice.size();
    let count = (3 + dice.below(rows)).max((3.0 * rows as f64).sqrt() as usize + 2);
    let has_words = dice.below(2) == 0;
    let names = if has_words { dice.words(count, "n") } else { dice.numbers(count) };
    let is_two_mode = has_words && dice.below(3) == 0;
    let targets = if is_two_mode { dice.words(count, "m") } else { names.clone() };
    let mut edges = BTreeSet::new();
    let mut pairs = Vec::new();
    while pairs.len() < rows {
        let (u, v) = (dice.below(count), dice.below(count));
        if u != v && edges.insert(ordered(&names[u], &targets[v])) {
            pairs.push((u, v));
        }
    }
    if dice.below(2) == 0 {
        pairs.sort_unstable();
    }
    let headings = [["source", "target", "weight"], ["node1", "node2", "w"], ["who", "whom", "n"]];
    let top = dice.below(2) == 0;
    let header = dice.pick(&headings);
    let left = top && dice.below(3) == 0;
    let width = if values == Values::Binary { 2 } else { 3 };
    let mut lines = Vec::from_iter(top.then(|| header.map(String::from)[..width].to_vec()));
    for (u, v) in pairs {
        lines.push([names[u].clone(), targets[v].clone(), dice.value(values)][..width].to_vec());
    }
    let total =
        || lines[usize::from(top)..].iter().map(|line| line[2].parse::<f64>().unwrap()).sum();
    let total: Option<f64> = (width == 3).then(total);
    let mut before = 0;
    for prefix in ["s", "k", "z"].into_iter().take(dice.pick(&[0, 0, 1, 2, 3])) {
        // Without headings and a few rows, nothing could show that the first column holds no nodes.
        let is_before = top && rows >= 5 && dice.below(3) == 0;
        let (heading, mut cells) = further_column(dice, prefix, rows, is_before);
        cells.splice(..0, top.then_some(heading));
        for (line, cell) in lines.iter_mut().zip(cells) {
            line.insert(if is_before { 0 } else { line.len() }, cell);
        }
        before += usize::from(is_before);
    }
    for (number, line) in lines.iter_mut().enumerate().filter(|_| left) {
        line.insert(0, if number == 0 { "\"\"".into() } else { number.to_string() });
    }
    before += usize::from(left);
    let ends = [before + 1, before + 2];
    let weights = total.map(|total| (total, before + 3));
    let nodes = edges.iter().flat_map(|(u, v)| [u, v]).collect::<BTreeSet<_>>().len();
    Table { kind: Kind::Edges, values, top, left, lines, nodes, edges, ends, weights }
}

/// The heading and the cells of a column that is no part of the network.
fn further_column(
    dice: &mut Dice,
    prefix: &str,
    rows: usize,
    is_before: bool,
) -> (String, Vec<String>) {
    let heading = dice.words(1, "h").remove(0).replace(char::is_numeric, "x");
    let (heading, choices) = match dice.below(if is_before { 3 } else { 5 }) {
        0 => ("year".into(), Vec::from_iter((2011..2016).map(|year| year.to_string()))),
        1 => (heading, dice.words(3, prefix)),
        2 => (heading, dice.words(rows, prefix)),
        3 => (heading, Vec::from_iter((0..rows).map(|_| dice.value(Values::Fractions)))),
        _ => (heading, Vec::from_iter((0..rows).map(|_| dice.value(Values::Counts)))),
    };
    (heading, (0..rows).map(|_| choices[dice.below(choices.len())].clone()).collect())
}

fn nominations(dice: &mut Dice) -> Table {
    let nodes = 4 + dice.size();
    let most = 3 + dice.below(3);
    let names = if dice.below(2) == 0 { dice.words(nodes, "n") } else { dice.numbers(nodes) };
    let stem = dice.pick(&["friend", "Choice_", "q"]);
    let gap = dice.pick(&["NA", "\"\""]);
    let headings = (1..=most).map(|number| format!("{stem}{number}"));
    let mut lines = vec![Vec::from_iter(["id".to_owned()].into_iter().chain(headings))];
    let mut edges = BTreeSet::new();
    for owner in &names {
        let mut line = vec![owner.clone()];
        for _ in 0..dice.below(most + 1).max(dice.below(most + 1)) {
            let named = &names[dice.below(nodes)];
            if !line.contains(named) {
                edges.insert(ordered(owner, named));
                line.push(named.clone());
            }
        }
        line.resize(1 + most, gap.into());
        lines.push(line);
    }
    let kind = Kind::Nominations;
    let values = Values::Binary;
    Table { kind, values, top: true, left: true, lines, nodes, edges, ends: [1, 2], weights: None }
}

/// Adds the sums of the rows, of the columns, or of both, to a matrix with labels on both sides.
fn add_totals(dice: &mut Dice, lines: &mut Vec<Vec<String>>) {
    let sum = |cells: Vec<&String>| {
        let thousandths: f64 =
            cells.iter().map(|cell| (1000.0 * cell.parse::<f64>().unwrap()).round()).sum();
        (thousandths / 1000.0).to_string()
    };
    let names = ["Total", "All", "Sum", "Gesamt", "Entries"];
    let (has_column, has_row) = dice.pick(&[(true, true), (true, false), (false, true)]);
    if has_column {
        lines[0].push(dice.pick(&names).into());
        for line in &mut lines[1..] {
            line.push(sum(line[1..].iter().collect()));
        }
    }
    if has_row {
        let sums = (1..lines[1].len())
            .map(|column| sum(lines[1..].iter().map(|line| &line[column]).collect()));
        lines.push([dice.pick(&names).to_owned()].into_iter().chain(sums).collect());
    }
}

fn matrix(dice: &mut Dice, values: Values, kind: Kind) -> Table {
    let rows = dice.size();
    let columns = if kind == Kind::Square { rows } else { dice.size() };
    let first_column = if kind == Kind::Square { 0 } else { rows };
    let is_symmetric = kind == Kind::Square && dice.below(3) > 0;
    let is_complete = is_symmetric && values == Values::Fractions && dice.below(2) == 0;
    let percent = if is_complete { 100 } else { 10 + dice.below(60) };
    let mut lines = vec![vec!["0".to_owned(); columns]; rows];
    let mut edges = BTreeSet::new();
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
    if top && left && rows.min(columns) > 3 && dice.below(3) == 0 {
        add_totals(dice, &mut lines);
    }
    Table {
        kind,
        values,
        top,
        left,
        lines,
        nodes: first_column + columns,
        edges,
        ends: [1, 2],
        weights: None,
    }
}

pub(super) fn table(dice: &mut Dice) -> Table {
    let values = dice.pick(&[Values::Binary, Values::Counts, Values::Fractions]);
    match dice.pick(&[Kind::Edges, Kind::Edges, Kind::Square, Kind::TwoMode, Kind::Nominations]) {
        Kind::Edges => edge_list(dice, values),
        Kind::Nominations => nominations(dice),
        kind => matrix(dice, values, kind),
    }
}

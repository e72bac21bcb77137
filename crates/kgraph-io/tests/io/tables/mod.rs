//! Generated tables of every kind: each is read right or asked about, and an answer gets it right.
//! As a sheet and as a data frame, each gives what its text gives.
//!
//! `TABLE_SEED` in the environment gives other tables.

mod generate;

use std::collections::BTreeSet;

use generate::{Dice, Kind, Table, Values, ordered};
use kgraph_core::Stream;
use kgraph_io::table::Cell;
use kgraph_io::{Frame, FrameColumn, Loaded, ReadError, ReadOptions, read, read_frame};

use crate::answers::following;
use crate::xlsx::workbook;

const TABLES: u64 = 3000;
const DELIMITERS: [&str; 5] = [",", ";", "\t", " ", "|"];
/// A shorter table shows too little to count among those that should seldom be asked about.
const LONG: usize = 10;

fn tables() -> impl Iterator<Item = (u64, Table, &'static str)> {
    let seed = std::env::var("TABLE_SEED").map_or(14, |seed| seed.parse().unwrap());
    (0..TABLES).map(move |index| {
        let dice = &mut Dice(Stream::new(seed, index));
        (index, generate::table(dice), dice.pick(&DELIMITERS))
    })
}

impl Table {
    fn text(&self, delimiter: &str) -> String {
        self.lines.iter().map(|line| line.join(delimiter) + "\n").collect()
    }

    fn frame(&self) -> Frame {
        let unquoted = |cell: &String| cell.replace('"', "");
        let (headings, body) = self.lines.split_at(usize::from(self.top));
        let column = |index: usize| {
            let texts = Vec::from_iter(body.iter().map(|line| unquoted(&line[index])));
            let number = |text: &String| {
                if matches!(&**text, "" | "NA") { Ok(f64::NAN) } else { text.parse() }
            };
            match texts.iter().map(number).collect() {
                Ok(numbers) => FrameColumn::Numbers(numbers),
                Err(_) => FrameColumn::Coded {
                    codes: (0..texts.len() as i64).collect(),
                    cells: texts.into_iter().map(Cell::text).collect(),
                },
            }
        };
        let mut frame = Frame::default();
        frame.headings = headings.iter().flatten().map(unquoted).collect();
        frame.columns = (0..body[0].len()).map(column).collect();
        frame
    }

    fn is_read_as(&self, Loaded { network, .. }: &Loaded) -> bool {
        let is_list = matches!(self.kind, Kind::Edges | Kind::Nominations);
        let edge = |&(u, v): &(u32, u32)| {
            if is_list {
                ordered(network.nodes.name(u), network.nodes.name(v))
            } else {
                ordered(u, v)
            }
        };
        let has_sides = network.nodes.attribute("mode").is_some();
        let total = network.graph.edge_weights().map(|weights| weights.iter().sum::<f64>());
        network.graph.node_count() == self.nodes
            && network.graph.edges().iter().map(edge).collect::<BTreeSet<_>>() == self.edges
            && (is_list || has_sides == (self.kind == Kind::TwoMode))
            && total
                .zip(self.weights)
                .is_none_or(|(total, (wanted, _))| (total - wanted).abs() < 1e-6)
    }

    /// Whether an answer to a message leads to the right graph, perhaps by way of more. One who
    /// knows the table can take an offer, or pick from a list of the columns.
    fn is_reached_by(&self, message: &str, text: &str, known: &ReadOptions, depth: u32) -> bool {
        let mut answers = Vec::from_iter(
            message.split([';', ',']).filter(|_| message.contains("‹totals")).map(String::from),
        );
        answers.extend(message.split(" or ").filter(|offer| offer.contains('‹')).map(String::from));
        if ["which columns hold the nodes?", "are the two names"]
            .iter()
            .any(|words| message.contains(words))
        {
            answers.push(format!(
                "‹header = {}› ‹source-column = {}› ‹target-column = {}›",
                self.top, self.ends[0], self.ends[1]
            ));
        }
        if let Some((_, column)) = self.weights.filter(|_| message.contains("Give ‹weight-column›"))
        {
            answers = vec![format!("‹weight-column = {column}›")];
        }
        answers.iter().any(|answer| {
            let options = following(answer, known);
            match read(text.as_bytes(), "-", &options) {
                Ok(loaded) => self.is_read_as(&loaded),
                Err(error) => {
                    depth < 2 && self.is_reached_by(&error.to_string(), text, &options, depth + 1)
                }
            }
        })
    }

    /// Whether another generator could write the same bytes, so that a convention must decide.
    fn has_a_twin(&self) -> bool {
        let body = &self.lines[usize::from(self.top)..];
        let width = body[0].len();
        let is_labelled = self.top && self.left;
        let is_square = body.len() + usize::from(self.left) == width;
        let has_words = body[0][0].contains(char::is_alphabetic);
        let is_like_edges = width <= 4 && !has_words && self.values != Values::Fractions;
        match self.kind {
            Kind::Nominations => false,
            Kind::Edges => (is_square || body.len() + 1 == width) && !self.top && !has_words,
            Kind::Square => is_like_edges,
            Kind::TwoMode => is_like_edges || is_square && !is_labelled,
        }
    }
}

#[test]
fn generated_tables_are_read_right_or_asked_about() {
    // For tables with no more than a network, and for edge lists with further columns.
    let (mut long, mut asked) = ([0, 0], [0, 0]);
    let mut twins = 0;
    let mut failures = Vec::new();
    for (index, table, delimiter) in tables() {
        let text = table.text(delimiter);
        let mut options = ReadOptions::default();
        options.edge_weights = table.weights.is_some() && index % 2 == 0;
        let own_width = 2 + usize::from(table.weights.is_some()) + usize::from(table.left);
        let group = usize::from(table.kind == Kind::Edges && table.lines[0].len() > own_width);
        let is_long = u32::from(table.lines.len() >= LONG);
        long[group] += is_long;
        let failure = match read(text.as_bytes(), "-", &options) {
            Ok(loaded) if table.is_read_as(&loaded) => continue,
            Ok(loaded) => format!("misread as {} {:?}", loaded.format, loaded.notes),
            Err(error) if table.is_reached_by(&error.to_string(), &text, &options, 0) => {
                asked[group] += is_long;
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
    println!(
        "of {long:?} long tables, plain and with further columns, asked about {asked:?}; {twins} twins"
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(50 * asked[0] < long[0] && 2 * asked[1] < long[1], "asked about {asked:?} of {long:?}");
}

#[test]
fn a_generated_table_gives_the_same_as_text_as_a_sheet_and_as_a_frame() {
    let outcome = |read: Result<Loaded, ReadError>| read.map(|loaded| loaded.network).ok();
    let mut failures = Vec::new();
    // Only text can leave out the corner, and a large sheet is slow to write.
    let has_other_forms =
        |table: &Table| table.lines[0].len() == table.lines[1].len() && table.lines[0].len() <= 40;
    for (index, table, _) in tables().filter(|(_, table, _)| has_other_forms(table)) {
        let text = table.text(",").replace('"', "");
        let mut options = ReadOptions::default();
        let from_sheet = outcome(read(&workbook(&text)[..], "-", &options));
        let is_sheet_alike = from_sheet == outcome(read(text.as_bytes(), "-", &options));
        // A frame knows whether it has headings.
        options.header = Some(table.top);
        let from_frame = outcome(read_frame(&table.frame(), "-", &ReadOptions::default()));
        let is_frame_alike = from_frame == outcome(read(text.as_bytes(), "-", &options));
        if !is_sheet_alike || !is_frame_alike {
            let start: String = text.chars().take(200).collect();
            failures
                .push(format!("table {index}, alike {is_sheet_alike} {is_frame_alike}: {start:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

//! The one place that decides what a table is: an edge list, a square matrix or a two-mode table,
//! where its labels are, and which columns are nodes.
//!
//! Each reading that the cells allow collects points for and against. One that leads clearly is
//! taken. Otherwise the user is asked, and told the options that give each.

mod corner;
mod edges;
pub(super) mod ends;
mod framing;
mod grid;
pub(super) mod labels;
mod survey;

pub(super) use grid::Grid;
use grid::Sheet;

use kgraph_network::number::is_number;

use super::edge_list::Layout;
use crate::ReadOptions;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Row, Table, cell};

/// The weight of evidence. One point is roughly a doubling of the odds.
type Points = i32;

/// A reading is taken if it leads by this much.
const CLEAR_LEAD: Points = 3;
/// With less than this, a reading is not taken unasked even if it leads.
const LEAST_FOR_MATRIX: Points = 0;
const LEAST_FOR_EDGES: Points = -3;

#[derive(Clone, PartialEq)]
pub(super) enum Reading {
    Edges,
    Cells(Grid),
}

/// Whether a table without titles is an edge list or a matrix.
pub(super) fn weigh(table: &Table, options: &ReadOptions) -> Parsed<Reading> {
    if options.row_labels.is_some() {
        return as_matrix(table, options).map(Reading::Cells);
    }
    if !may_be_matrix(table) {
        return Ok(Reading::Edges);
    }
    refuse_two_header_rows(table, options)?;
    let rows = survey::rows(table);
    let sheet = sheet(table, &rows);
    let mut readings = as_readings(sheet.grids(options));
    if readings.is_empty() && sheet.has_crossed_labels() {
        return Ok(Reading::Cells(sheet.last_resort(options)));
    }
    let has_fractions = rows.iter().any(|row| row.cells().take(2).any(cell::is_fraction));
    let is_ragged = rows.iter().any(|row| row.span != rows[rows.len() - 1].span);
    // Rows of different lengths are lists of neighbours, which have their own tests.
    if readings.is_empty() && is_ragged && !has_fractions {
        return Ok(Reading::Edges);
    }
    if readings.is_empty() {
        // This is only ever offered, and its reader then points to the cell at fault.
        readings.push((Reading::Cells(sheet.last_resort(options)), Points::MIN / 2));
    }
    let layout = Layout::likeliest(table, options);
    readings.push((Reading::Edges, edges::points(&rows, sheet.width, &layout)));
    let is_plausible = |reading: &Reading, points| match reading {
        Reading::Edges => points >= LEAST_FOR_EDGES,
        Reading::Cells(_) => points >= LEAST_FOR_MATRIX,
    };
    decide(readings, is_plausible).map_err(|error| error.at(rows[0].offset))
}

/// The layout of a table that is known to be a matrix.
pub(super) fn as_matrix(table: &Table, options: &ReadOptions) -> Parsed<Grid> {
    let rows = survey::rows(table);
    let sheet = sheet(table, &rows);
    let readings = as_readings(sheet.grids(options));
    if readings.is_empty() {
        return Ok(sheet.last_resort(options));
    }
    match decide(readings, |_, _| true).map_err(|error| error.at(rows[0].offset))? {
        Reading::Cells(grid) => Ok(grid),
        Reading::Edges => Ok(sheet.last_resort(options)),
    }
}

/// Refuses what would be a matrix but for a second row of words, such as units or groups.
fn refuse_two_header_rows(table: &Table, options: &ReadOptions) -> Parsed<()> {
    let has_words = |row: &Row| row.cells().skip(1).any(cell::is_word);
    let [first, second, third, ..] = &table.sample[..] else { return Ok(()) };
    let is_data = second.cells().skip(1).any(is_number);
    if !has_words(first) || !has_words(second) || has_words(third) || is_data {
        return Ok(());
    }
    for spare in 0..2 {
        let mut shorter = table.clone();
        shorter.sample.remove(spare);
        if matches!(weigh(&shorter, options), Ok(Reading::Cells(_))) {
            let message = "this looks like a matrix with two rows of labels; delete one of them, \
                           or give ‹format = edgelist›";
            return Err(ParseError::ambiguous(message).at(second.offset));
        }
    }
    Ok(())
}

fn sheet<'r>(table: &Table, rows: &'r [Row<'r>]) -> Sheet<'r> {
    let mut width = table.sample.iter().map(Row::width).max().unwrap_or(0);
    // Where an empty cell means no edge, the last columns may be empty all the way down.
    let span = table.sample.iter().map(|row| row.span).min().unwrap_or(0);
    let height = survey::height(table, width.max(span) + 2);
    if span > width && span == height {
        width = span;
    }
    Sheet { rows, unbroken: table.sample.len().min(rows.len()), height, width }
}

fn as_readings(grids: Vec<(Grid, Points)>) -> Vec<(Reading, Points)> {
    grids.into_iter().map(|(grid, points)| (Reading::Cells(grid), points)).collect()
}

/// A quick look that spares plain edge lists the survey.
fn may_be_matrix(table: &Table) -> bool {
    let Some(body) = table.sample.get(1..).filter(|body| !body.is_empty()) else { return false };
    if table.sample.iter().any(|row| row.span > 2) {
        return true;
    }
    // Two columns are an edge list, unless they hold fractions or join node 0 to itself again.
    let zero_rows = body.iter().filter(|row| row.span == 2 && row.cells().all(cell::is_zero));
    let is_binary = body.len() > 5 && body.iter().flat_map(Row::cells).all(cell::is_binary);
    zero_rows.count() > 1 || is_binary || body.iter().flat_map(Row::cells).any(cell::is_fraction)
}

/// The reading that leads clearly and is plausible, or else the question.
fn decide(
    mut readings: Vec<(Reading, Points)>,
    is_plausible: impl Fn(&Reading, Points) -> bool,
) -> Parsed<Reading> {
    readings.sort_by_key(|&(_, points)| -points);
    let (leader, best) = readings[0].clone();
    let close = readings.iter().take_while(|&&(_, points)| points > best - CLEAR_LEAD).count();
    if close == 1 && is_plausible(&leader, best) {
        return Ok(leader);
    }
    let mut offered: Vec<_> = readings[..close].iter().collect();
    if !is_plausible(&leader, best) {
        // Nothing fits well, so the user gets the best of the other kind too.
        let is_edges = |reading: &Reading| *reading == Reading::Edges;
        let is_other_kind =
            |(reading, _): &&(Reading, Points)| is_edges(reading) != is_edges(&leader);
        if !offered.iter().any(is_other_kind) {
            offered.extend(readings.iter().find(is_other_kind));
        }
    }
    let offers: Vec<String> =
        offered.into_iter().map(|reading| offer(reading, &readings)).collect();
    Err(ParseError::ambiguous(format!(
        "what kind of table is this? Read it as {}",
        offers.join("; or as ")
    )))
}

/// A reading in words, with the options that set it apart from all that come near it.
fn offer((reading, points): &(Reading, Points), all: &[(Reading, Points)]) -> String {
    let Reading::Cells(grid) = reading else {
        return "an edge list with ‹format = edgelist›".into();
    };
    let differs = |fact: fn(&Grid) -> bool| {
        all.iter().any(|(other, other_points)| {
            let is_near = *other_points > points - CLEAR_LEAD;
            matches!(other, Reading::Cells(other) if is_near && fact(other) != fact(grid))
        })
    };
    let mut options = String::from("‹format = matrix›");
    if differs(|grid| grid.top) || differs(|grid| grid.left) {
        options += &format!(" ‹header = {}› ‹row-labels = {}›", grid.top, grid.left);
    }
    if differs(|grid| grid.two_mode) {
        options += &format!(" ‹two-mode = {}›", grid.two_mode);
    }
    let kind = if grid.two_mode { "a two-mode table" } else { "a square matrix" };
    let labels = match (grid.top, grid.left) {
        (true, true) => "labelled along the top and the side",
        (true, false) => "labelled along the top",
        (false, true) => "labelled along the side",
        (false, false) => "without labels",
    };
    format!("{kind} {labels}, with {options}")
}

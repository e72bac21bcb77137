//! Adjacency matrices, with or without labels, and labelled two-mode matrices.

use foldhash::HashSet;
use kgraph_core::NodeId;

use super::Builder;
use super::table::{Row, Table, is_missing, is_totals, likeness, totals_fault};
use super::words::expected;
use crate::ReadOptions;
use crate::conventions::folded;
use crate::direction::Listing;
use crate::error::{Fault, Parsed, shown};
use crate::number::{self, is_digits, is_number};

/// From this many rows on, a square of numbers is no edge list with extra columns.
const PLAINLY_SQUARE: usize = 5;

/// Where the labels are.
#[derive(Clone, Copy)]
struct Shape {
    /// 1 if the first row holds labels, else 0.
    top: usize,
    /// 1 if the first column holds labels, else 0.
    left: usize,
    /// The number of columns of cells.
    columns: usize,
    square: bool,
    /// Whether the labels down the side are among those along the top.
    labels_agree: bool,
}

impl Shape {
    fn of(table: &Table, header: Option<bool>) -> Self {
        let (first, body) = (&table.sample[0], &table.sample[1..]);
        let width = table.sample.iter().map(Row::width).max().unwrap_or(0);
        let (mut rows, mut row, mut height) = (table.rows(), Row::default(), 0);
        while height < width + 2 && rows.read_data(&mut row).unwrap_or(false) {
            height += 1;
        }
        let labels: HashSet<&str> = first.cells().collect();
        let sides: HashSet<&str> = body.iter().map(|row| row.cell(0)).collect();
        let cornered =
            !is_number(first.cell(0)) || first.width() + 1 == width || width > PLAINLY_SQUARE;
        let labels_agree = cornered
            && body.len() > 1
            && sides.len() == body.len()
            && sides.is_subset(&labels)
            && labels.len() + 1 >= width
            && (!sides.iter().all(|side| is_number(side))
                || first.width() + 1 == width
                || body.iter().map(|row| row.cell(0)).eq(first.cells().skip(1).take(body.len())));
        let labelled = labels_agree || first.cell(0).is_empty() && labels.len() == first.width();
        let top = header.unwrap_or(
            labelled
                || !first.cells().skip(1).all(is_cell)
                || height == width + 1 && counts_up(first.cells()),
        );
        let left = top && labelled
            || !body.iter().all(|row| is_cell(row.cell(0)))
            || height + 1 == width + usize::from(top)
                && counts_up(table.sample[usize::from(top)..].iter().map(|row| row.cell(0)));
        let (top, left) = (usize::from(top), usize::from(left));
        let columns = width - left;
        Self { top, left, columns, square: height == columns + top, labels_agree }
    }
}

fn is_cell(cell: &str) -> bool {
    is_binary(cell) || is_number(cell)
}

fn is_zero(cell: &str) -> bool {
    is_missing(cell)
        || matches!(cell, "-" | ".")
        || cell.eq_ignore_ascii_case("false")
        || number::parse(cell) == Some(0.0)
}

fn is_binary(cell: &str) -> bool {
    is_zero(cell) || cell.eq_ignore_ascii_case("true") || number::parse(cell) == Some(1.0)
}

/// `0 1 2` or `1 2 3`, and so on.
fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let from = |start| cells.clone().zip(start..).all(|(cell, n)| cell.parse() == Ok(n));
    cells.clone().count() > 2 && (from(0usize) || from(1))
}

/// Whether the table is a matrix, and if so, whether that is beyond doubt.
pub(super) fn recognize(table: &Table, header: Option<bool>) -> Option<bool> {
    if table.sample.len() < 3 || table.sample.iter().all(|row| row.width() < 3) {
        return None;
    }
    let Shape { top, left, columns, square, labels_agree } = Shape::of(table, header);
    let body = &table.sample[top..];
    let cells = || body.iter().flat_map(|row| row.cells().skip(left));
    if labels_agree && square && cells().filter(|cell| !is_cell(cell)).count() < columns {
        return Some(true);
    }
    if has_crossed_labels(table) {
        return Some(true);
    }
    // One stray value must lead to a complaint about it, not to an edge list of zeros and ones.
    let strays = cells().filter(|cell| !is_binary(cell)).count();
    let binary = strays == 0 || columns >= PLAINLY_SQUARE && strays * 20 <= cells().count();
    let full = top == 1 || body.iter().all(|row| row.span >= columns + left);
    let hollow = || (left..).zip(body).all(|(column, row)| is_zero(row.cell(column)));
    let large = columns >= PLAINLY_SQUARE;
    let weighted = square && full && cells().all(is_cell) && (large || hollow());
    let two_mode = top + left == 2 && table.sample[0].cell(0).is_empty() && strays == 0;
    (two_mode || columns > 2 && (binary || weighted)).then_some(large || two_mode)
}

/// Whether three or more words label both a column and a row of numbers, at either of its ends.
fn has_crossed_labels(table: &Table) -> bool {
    let tops: HashSet<String> = table.sample[0].cells().map(likeness).collect();
    let rows = table.sample[1..].iter().filter(|row| is_cell(row.cell(1)));
    let ends = rows.flat_map(|row| [row.cell(0), row.cell(row.width() - 1)]);
    let sides: HashSet<String> = ends.filter(|cell| !is_cell(cell)).map(likeness).collect();
    sides.intersection(&tops).count() > 2
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let mut table = Table::open(text, options.delimiter, "delimiter")?;
    table.skip_titles(table.title_rows(), &mut builder.notes);
    let first = table.first()?;
    let Shape { top, left, columns, .. } = Shape::of(&table, options.header);
    let mut rows = if top == 1 { table.rows_below_first()? } else { table.rows() };
    rows.hashtags = left == 1;
    let (mut row, mut sides) = (Row::default(), Vec::new());
    while rows.read_data(&mut row)? {
        if row.width() > columns + left || top == 0 && row.span < columns + left {
            let found = row.width().saturating_sub(left);
            let message = format!("expected {columns} cells in the row, found {found}; correct it");
            return Err(Fault::malformed(message).at(row.offset));
        }
        if left == 1 && is_totals(&row) && !first.cells().any(|top| top == row.cell(0)) {
            return Err(totals_fault(&row));
        }
        for (column, cell) in (0..).zip(row.cells().skip(left)) {
            if builder.weigh(cell).map_err(|fault| fault.at(row.offset))? {
                builder.links.push((sides.len() as NodeId, column));
            }
        }
        let label = if left == 1 { row.fields[0].name() } else { "" };
        sides.push((row.offset, label.to_owned()));
    }
    builder.listing = Listing::Cells;
    let corner = first.width().saturating_sub(columns);
    let tops: Vec<&str> = first.fields.iter().skip(corner).map(|field| field.name()).collect();
    if top == 1 && (tops.len() < columns || tops.contains(&"")) {
        return Err(expected("a label for every column", Some(first.line)).at(first.offset));
    }
    if top + left == 2 && !in_step(&tops, &sides) {
        return match_labels(&tops, &sides, first.offset, builder);
    }
    if sides.len() != columns {
        return Err(Fault::malformed(format!(
            "the matrix has {} rows and {columns} columns; if it is two-mode, label both, and if \
             it is no matrix, give ‹format = edgelist›",
            sides.len()
        )));
    }
    match (top, left) {
        (_, 1) => declare_all(sides.iter().map(|(offset, label)| (*offset, &**label)), builder)?,
        (1, _) => declare_all(tops.iter().map(|&label| (first.offset, label)), builder)?,
        _ => builder.number_nodes(columns),
    }
    Ok(())
}

fn declare_all<'a>(
    mut labels: impl Iterator<Item = (usize, &'a str)>,
    builder: &mut Builder,
) -> Parsed<()> {
    labels.try_for_each(|(offset, label)| match label {
        "" => Err(expected("a label for the row", None).at(offset)),
        _ => builder.declare(label).map(drop).map_err(|fault| fault.at(offset)),
    })
}

/// Whether each column is the node of the same row, allowing for what R does to column names.
fn in_step(tops: &[&str], sides: &[(usize, String)]) -> bool {
    let exact: HashSet<&str> = sides.iter().map(|(_, side)| side.as_str()).collect();
    let same = |(number, (top, (_, side))): (usize, (&&str, &(usize, String)))| {
        let unprefixed = top.strip_prefix(['V', 'X']).filter(|rest| is_digits(rest));
        top == side
            || !exact.contains(top) && likeness(top) == likeness(side)
            || top.contains('.') && folded(top) == folded(side)
            || unprefixed.is_some_and(|rest| rest == side || rest.parse() == Ok(number))
    };
    tops.len() == sides.len() && (1..).zip(tops.iter().zip(sides)).all(same)
}

/// Joins columns to rows by label. If they share none, they are the two sides of a network.
fn match_labels(
    tops: &[&str],
    sides: &[(usize, String)],
    header_offset: usize,
    builder: &mut Builder,
) -> Parsed<()> {
    declare_all(sides.iter().map(|(offset, label)| (*offset, &**label)), builder)?;
    if tops.iter().all(|top| builder.names.find(top).is_none()) {
        declare_all(tops.iter().map(|&label| (header_offset, label)), builder)?;
        for link in &mut builder.links {
            link.1 += sides.len() as NodeId;
        }
        builder.set_modes(|_, node| (node as usize) < sides.len());
        return Ok(());
    }
    let lacks = |label: &str, what: &str| {
        let message =
            format!("{} has no {what}; give rows and columns the same labels", shown(label));
        Fault::malformed(message)
    };
    let node_of =
        |top: &&str| builder.names.find(top).ok_or_else(|| lacks(top, "row").at(header_offset));
    let nodes = tops.iter().map(node_of).collect::<Parsed<Vec<NodeId>>>()?;
    let covered: HashSet<NodeId> = nodes.iter().copied().collect();
    if let Some((_, (offset, label))) = (0..).zip(sides).find(|(node, _)| !covered.contains(node)) {
        return Err(lacks(label, "column").at(*offset));
    }
    for link in &mut builder.links {
        link.1 = nodes[link.1 as usize];
    }
    Ok(())
}

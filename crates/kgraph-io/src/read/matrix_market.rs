//! Matrix Market, in coordinate and array form.

use kgraph_core::{Direction, NodeId, Remark};
use kgraph_network::number::{self, is_digits};
use kgraph_network::phrases::counted;
use kgraph_table::Source;

use crate::ReadOptions;
use crate::builder::Builder;
use crate::conventions::{MTX_DIRECTED, MTX_NODE};
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::foreign::unsupported;
use crate::tabular::{RowSource, Table};
use crate::words::{count, expected, lines, miscount, position};

/// Network Repository writes the banner with a single percent sign.
pub(super) fn has_banner(text: &str) -> bool {
    let word = text.trim_start_matches(['%', ' ']).get(..12);
    text.starts_with('%') && word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

/// Whether the first row is `n n m`, with exactly `m` rows below it.
pub(super) fn recognize(table: &Table) -> bool {
    let first = &table.top[0];
    let entry_count = || match table.source {
        RowSource::Text(text, _) => entries(&text[first.offset..]).count() - 1,
        RowSource::Sheet(_) => table.source.count_below(first, usize::MAX),
    };
    first.width() == 3
        && first.texts().all(is_digits)
        && first.text(0) == first.text(1)
        && table.top.len() > 3
        && first.text(2).parse() == Ok(entry_count())
}

fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#']))
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let banner = lines(text.trim_start()).next().filter(|(_, line)| has_banner(line));
    let banner = banner.map_or(String::new(), |(_, line)| line.to_ascii_lowercase());
    let symmetric = banner.contains("symmetric") || banner.contains("hermitian");
    if builder.wants_weights() && ["complex", "skew"].iter().any(|kind| banner.contains(kind)) {
        return Err(unsupported("a complex or skew matrix as edge weights; save it as a real one"));
    }
    let mut entries = entries(text);
    let size_line = commented_size(text, &banner).or_else(|| entries.next());
    let (start, sizes) = size_line.ok_or_else(|| expected("the size of the matrix", None))?;
    let mut sizes = sizes.split_whitespace();
    let mut size = |what| count(sizes.next(), what).map_err(|error| error.at(start));
    let rows = size("the number of rows")?;
    let columns = size("the number of columns")?;
    let two_mode = rows != columns || options.two_mode == Some(true) && !symmetric;
    let total = if two_mode { rows.saturating_add(columns) } else { rows };
    builder.checked_count(total).map_err(|error| error.at(start))?;
    let rows = rows as usize;
    let columns = columns as usize;
    if two_mode && symmetric {
        return Err(
            ParseError::malformed("a symmetric matrix must be square; correct its size").at(start)
        );
    }
    if banner.contains("array") {
        // Values come column by column. A symmetric matrix stores its lower triangle alone, and a
        // skew one not even its diagonal.
        let first_row = |column| match (symmetric, banner.contains("skew")) {
            (false, _) => 0,
            (true, skew) => column + NodeId::from(skew),
        };
        let cells = (0..columns as NodeId)
            .flat_map(|column| (first_row(column)..rows as NodeId).map(move |row| (row, column)));
        read_array(entries, cells, builder)?;
    } else {
        let declared = size("the number of entries")?;
        read_coordinates(entries, (rows, columns), declared, builder).map_err(|f| f.at(start))?;
    }
    if two_mode {
        for link in &mut builder.links {
            link.1 += rows as NodeId;
        }
        builder.number_sides(rows, columns);
        return Ok(());
    }
    builder.number_nodes(rows);
    builder.pair_order = match (symmetric, banner.is_empty()) {
        (true, _) => PairOrder::Stated(Direction::Undirected),
        (_, true) => PairOrder::Unstated,
        _ => PairOrder::Cells,
    };
    for (offset, comment) in lines(&text[..start]) {
        read_comment(comment, rows, builder).map_err(|error| error.at(offset))?;
    }
    builder.name_by("name", false);
    Ok(())
}

/// Network Repository's edge lists are these files with a `%` put before the size.
///
/// The last comment is the size if it counts all the other lines, or if no other line can be.
fn commented_size<'a>(text: &'a str, banner: &str) -> Option<(usize, &'a str)> {
    let (start, first) = entries(text).next().filter(|_| !banner.contains("array"))?;
    let (offset, comment) = lines(&text[..start]).filter(|(_, line)| !line.is_empty()).last()?;
    let sizes = comment.trim_start_matches(['%', '#']);
    let numbers: Option<Vec<usize>> =
        sizes.split_whitespace().map(|word| word.parse().ok()).collect();
    let &[_, _, count] = numbers?.as_slice() else { return None };
    let first = Vec::from_iter(first.split_whitespace());
    if first.len() == 2 {
        return Some((offset, sizes));
    }
    let listed = entries(text).count();
    let has_own_size = matches!(first[..], [_, _, own] if own.parse() == Ok(listed - 1));
    let is_size = listed == count && !has_own_size;
    is_size.then_some((offset, sizes))
}

fn read_comment(comment: &str, node_count: usize, builder: &mut Builder) -> Parsed<()> {
    if comment == MTX_DIRECTED {
        builder.state(Direction::Directed);
    }
    if let Some((number, name)) =
        comment.strip_prefix(MTX_NODE).and_then(|rest| rest.split_once(' '))
    {
        builder.set(position(Some(number), node_count)?, "name", &unquoted(name)?);
    }
    Ok(())
}

#[cfg(feature = "json")]
fn unquoted(name: &str) -> Parsed<String> {
    serde_json::from_str(name).map_err(|_| expected("a name in quotes", Some(name)))
}

#[cfg(not(feature = "json"))]
fn unquoted(_: &str) -> Parsed<String> {
    Err(ParseError::lacking("json"))
}

/// Whether any part of a value, which may be complex, is not zero. A pattern has no values.
fn is_nonzero<'a>(parts: impl Iterator<Item = &'a str>, builder: &mut Builder) -> Parsed<bool> {
    let mut nonzero = None;
    // What follows a weight is a time.
    for part in parts.take(if builder.wants_weights() { 1 } else { usize::MAX }) {
        nonzero = Some(builder.weigh(part)? || nonzero == Some(true));
    }
    Ok(nonzero.unwrap_or(true))
}

fn read_coordinates<'a>(
    entries: impl Iterator<Item = (usize, &'a str)> + Clone,
    (rows, columns): (usize, usize),
    declared: u64,
    builder: &mut Builder,
) -> Parsed<()> {
    let mut zeros = 0;
    for (offset, line) in entries.clone() {
        let mut words = line.split_ascii_whitespace();
        let here = |error: ParseError| error.at(offset);
        let row = position(words.next(), rows).map_err(here)?;
        let column = position(words.next(), columns).map_err(here)?;
        if is_nonzero(words, builder).map_err(here)? {
            builder.links.push((row, column))
        } else {
            zeros += 1
        }
    }
    if zeros > 0 {
        builder.notes.push(Remark::note(
            "zero-weights",
            format!("{} read as no edge", counted(zeros, "stored zero")),
        ));
    }
    let found = (builder.links.len() + zeros) as u64;
    let real_entry = |(_, line): (usize, &str)| {
        let [row, column, value] = Vec::from_iter(line.split_ascii_whitespace())[..] else {
            return None;
        };
        let cell = (position(Some(row), rows).ok()?, position(Some(column), columns).ok()?);
        Some((cell, number::parse(value)?))
    };
    builder.drop_cancelled(|| entries.filter_map(real_entry).collect());
    if found == declared { Ok(()) } else { Err(miscount("entries", declared, found)) }
}

fn read_array<'a>(
    entries: impl Iterator<Item = (usize, &'a str)>,
    mut cells: impl Iterator<Item = (NodeId, NodeId)>,
    builder: &mut Builder,
) -> Parsed<()> {
    for (offset, line) in entries {
        let cell = cells.next().ok_or_else(|| expected("no more values", Some(line)).at(offset))?;
        if is_nonzero(line.split_ascii_whitespace(), builder).map_err(|error| error.at(offset))? {
            builder.links.push(cell);
        }
    }
    match cells.next() {
        Some((row, column)) => {
            Err(expected(&format!("a value for row {}, column {}", row + 1, column + 1), None))
        }
        None => Ok(()),
    }
}

//! Adjacency lists: a node, then its neighbours.

use foldhash::HashSet;
use kgraph_network::number::{is_digits, is_number};
use kgraph_table::Row;

use super::{neighbor_blocks, nominations};
use crate::ReadOptions;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Input, Table, node_name, row_text};
use crate::words::expected;

/// Whether the rows vary in length as neighbour lists do. A little variation is ambiguous.
pub(super) fn recognize(table: &Table) -> Parsed<bool> {
    let rows = &table.top;
    let by_networkx = table.comments.iter().any(|comment| comment.verbatim.starts_with("# GMT"));
    if by_networkx || rows.len() > 1 && rows.iter().all(has_colon) {
        return Ok(true);
    }
    let owners: HashSet<&str> = rows.iter().map(|row| row.text(0)).collect();
    let widths: HashSet<usize> = rows.iter().map(Row::width).collect();
    let numbered = owners.iter().all(|owner| is_digits(owner));
    let is_name = |cell: &str| {
        if numbered {
            is_digits(cell)
        } else {
            !is_number(cell) && !cell.is_empty() && !cell.starts_with(['{', '#'])
        }
    };
    let wide = rows.iter().find(|row| row.width() > 2);
    // In neighbour lists each node has one row, rows differ in length, and every cell is a name.
    if owners.len() < rows.len()
        || widths.len() < 2
        || !rows.iter().flat_map(Row::texts).all(is_name)
    {
        return Ok(false);
    }
    // Names with spaces in them vary the length of rows too, but leave none with one word.
    let plain = numbered || !table.is_spaced() || widths.contains(&1);
    match wide {
        Some(_) if plain && widths.len() > 2 => Ok(true),
        Some(row) if numbered => {
            let message = "the rows differ in length, so they could be edges with weights or \
                           lists of neighbours; say which with ‹format = edgelist› or \
                           ‹format = adjlist›";
            Err(ParseError::ambiguous(message).at(row.offset))
        }
        _ => Ok(false),
    }
}

pub(super) fn read(input: &Input, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    if let Some(text) = input.as_text().filter(|text| neighbor_blocks::is_multiline(text)) {
        builder.pair_order = PairOrder::Neighbors;
        return neighbor_blocks::read_multiline(text, builder);
    }
    let mut table = Table::open(input, options.delimiter, "delimiter")?;
    table.skip_titles(table.view().title_rows(), &mut builder.notes);
    let first = table.first()?;
    let is_heading = |cell: &str| {
        let headings = ["neighbo", "adjacen", "target"];
        headings.iter().any(|heading| cell.to_ascii_lowercase().starts_with(heading))
    };
    if let Some(list) = table.view().as_nominations(options.header) {
        // Whom one names need not name one back, unlike a neighbour.
        let are_neighbors = is_heading(first.text(list.named.start));
        builder.pair_order = if are_neighbors { PairOrder::Neighbors } else { PairOrder::Cells };
        return nominations::read(&table, &list, builder);
    }
    let guessed = options.header.is_none()
        && (is_heading(first.text(1))
            || !first.texts().any(is_number) && table.view().is_numeric(0, 1));
    if guessed {
        builder.note(
            "assumed-header",
            "the first row was read as a header; ‹header = false› makes it a node",
        );
    }
    let has_header = options.header.unwrap_or(guessed);
    builder.account.header = Some(has_header);
    let mut rows = if has_header { table.rows_below_first()? } else { table.rows() };
    builder.pair_order = PairOrder::Neighbors;
    let mut row = Row::default();
    while rows.read_data(&mut row)? {
        let mut names = row.cells.iter().filter(|field| !field.is_empty()).map(|f| node_name(f));
        let first = names.next().filter(|_| !row.text(0).is_empty());
        let first =
            first.ok_or_else(|| expected("a node in the first field", None).at(row.offset))?;
        // In `a: b, c` the comma leaves the node and its first neighbour in one field.
        let (owner, neighbor) = match first.split_once(": ") {
            _ if row.cells[0].is_quoted() => (first, None),
            Some((owner, neighbor)) => (owner, Some(neighbor.trim())),
            None => (first.strip_suffix(':').unwrap_or(first), None),
        };
        let owner = builder.names.intern(owner);
        for name in neighbor.into_iter().chain(names) {
            builder.links.push((owner, builder.names.intern(name)));
        }
    }
    Ok(())
}

/// `a: b c` or `a: b, c`
fn has_colon(row: &Row) -> bool {
    row_text(row).split_whitespace().next().is_some_and(|word| word.ends_with(':'))
        && !row.cells[0].is_quoted()
}

//! Lists of nominations: a header, and a row for each node with those that it names.

use kgraph_table::{Nominations, Row};

use crate::builder::Builder;
use crate::error::Parsed;
use crate::tabular::Table;
use crate::words::expected;

/// The other columns become attributes of the nodes.
pub(super) fn read(table: &Table, list: &Nominations, builder: &mut Builder) -> Parsed<()> {
    let header = &table.top[0];
    let is_attribute = |&column: &usize| {
        column != list.owner && !list.named.contains(&column) && !header.cell(column).is_empty()
    };
    let attributes: Vec<usize> = (0..header.width()).filter(is_attribute).collect();
    builder.account.header = Some(true);
    let mut rows = table.rows_below_first()?;
    let mut row = Row::default();
    while rows.read_data(&mut row)? {
        let owner = list.name_in(row.cell(list.owner));
        let owner = owner.ok_or_else(|| expected("a node for the row", None).at(row.offset))?;
        let owner = builder.declare(owner).map_err(|error| error.at(row.offset))?;
        // A row may name more nodes than the header has room for.
        let end = if list.named.end == header.width() { row.width() } else { list.named.end };
        for name in (list.named.start..end).filter_map(|column| list.name_in(row.cell(column))) {
            builder.links.push((owner, builder.names.intern(name)));
        }
        for &column in attributes.iter().filter(|&&column| !row.cell(column).is_missing()) {
            builder.set(owner, header.text(column), row.text(column));
        }
    }
    builder.note_undeclared();
    Ok(())
}

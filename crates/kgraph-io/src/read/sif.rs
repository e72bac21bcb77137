//! Cytoscape's simple interaction format: a source, a type of interaction, and its targets.

use kgraph_network::number::is_number;
use kgraph_network::phrases::shown;
use kgraph_table::Row;
use kgraph_table::headings::named_ends;

use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::error::{ParseError, Parsed};
use crate::layers::Otherwise;
use crate::tabular::{Input, Table, row_text};
use crate::words::expected;
use crate::{Delimiter, ReadOptions};

/// The types that Cytoscape's manual lists, and its default.
const TYPES: [&str; 9] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"];

pub(super) fn recognize(table: &Table) -> Parsed<bool> {
    let rows: Vec<&Row> = table.top.iter().filter(|row| row.width() > 1).collect();
    if rows.is_empty() || rows.iter().any(|row| row.width() == 2) {
        return Ok(false);
    }
    if rows.iter().all(|row| TYPES.contains(&row.text(1))) {
        return Ok(true);
    }
    // `a knows b`: the middle column hardly varies, and the outer ones share their names.
    let distinct =
        |column| rows.iter().map(|row| row.text(column)).collect::<foldhash::HashSet<_>>();
    let sources = distinct(0);
    let middles = distinct(1);
    let targets = distinct(2);
    let is_verb = |middle: &&str| !is_number(middle) && !sources.contains(middle);
    if 2 * middles.len() <= rows.len()
        && middles.iter().all(is_verb)
        && !sources.is_disjoint(&targets)
        && rows[1..].iter().any(|row| !is_number(row.text(2)))
    {
        let message = format!(
            "{} could be a node or a type of edge; give ‹target-column = 2› or ‹target-column = 3›",
            shown(rows[0].text(1))
        );
        return Err(ParseError::ambiguous(message).at(rows[0].offset));
    }
    Ok(false)
}

pub(super) fn read(input: &Input, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let text = input.as_text().unwrap_or_default();
    // The format's own rule: spaces belong to names as soon as the file has a tab.
    let usual = if text.contains('\t') { Delimiter::Byte(b'\t') } else { Delimiter::Whitespace };
    let delimiter = options.delimiter.or(Some(usual).filter(|_| text.contains([' ', '\t'])));
    let table = Table::open(input, delimiter, "delimiter")?;
    let guessed = options.header.is_none() && named_ends(table.first()?).is_some();
    if guessed {
        builder.note(
            "assumed-header",
            "the first row was read as a header; ‹header = false› makes it an edge",
        );
    }
    let has_header = options.header.unwrap_or(guessed);
    let mut rows = if has_header { table.rows_below_first()? } else { table.rows() };
    let mut row = Row::default();
    let mut types = Interner::new(0);
    let mut ahead = rows.clone();
    while ahead.read_data(&mut row)? {
        if row.width() > 2 {
            types.intern(row.text(1));
        }
    }
    let types = types.into_names().iter().map(str::to_owned).collect();
    let layers = builder.pick_layer(types, options, Otherwise::Merged)?;
    while rows.read_data(&mut row)? {
        if row.width() == 2 || row.text(0).is_empty() {
            let what = "a source, a type of interaction and a target";
            return Err(expected(what, Some(&row_text(&row))).at(row.offset));
        }
        if row.width() > 2 && layers.picked_name().is_some_and(|wanted| wanted != row.text(1)) {
            continue;
        }
        let source = builder.names.intern(row.text(0));
        for target in row.texts().skip(2).filter(|target| !target.is_empty()) {
            builder.links.push((source, builder.names.intern(target)));
        }
    }
    Ok(())
}

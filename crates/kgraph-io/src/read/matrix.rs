//! Adjacency matrices and two-mode tables, with or without labels.

use foldhash::HashSet;
use kgraph_core::{NodeId, Remark};
use kgraph_network::number::is_number;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::spelling::{are_same_labels, counts_up, is_totals_word};
use kgraph_table::{Matrix, Row};

use crate::ReadOptions;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Input, Table, node_name, row_text, totals_error};
use crate::words::expected;

/// What to do about a matrix that is not square after all.
const IF_TWO_MODE: &str = "if rows and columns are different nodes, give ‹two-mode›";

/// The labels of the rows or of the columns, and the offset of each.
#[derive(Default)]
struct Labels {
    names: Vec<String>,
    offsets: Vec<usize>,
}

impl Labels {
    fn push(&mut self, name: &str, offset: usize) {
        self.names.push(name.to_owned());
        self.offsets.push(offset);
    }

    fn declare(&self, builder: &mut Builder) -> Parsed<()> {
        for (name, &offset) in self.names.iter().zip(&self.offsets) {
            builder.declare(name).map_err(|error| error.at(offset))?;
        }
        Ok(())
    }
}

pub(super) fn read(input: &Input, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let mut table = Table::open(input, options.delimiter, "delimiter")?;
    let options = &table.with_commented_header(options);
    table.skip_titles(table.view().title_rows(), &mut builder.notes);
    table.first()?;
    let matrix = table.view().as_matrix(&options.hints()).map_err(|doubt| table.question(doubt))?;
    builder.account.header = Some(matrix.header);
    builder.account.row_labels = Some(matrix.row_labels);
    let tops = column_labels(&table.top[0], &matrix)?;
    let (height, sides) = read_rows(&table, &matrix, &tops, builder)?;
    builder.pair_order = PairOrder::Cells;
    if matrix.two_mode {
        name_sides(height, sides, tops, &matrix, builder);
        return Ok(());
    }
    let size = matrix.columns.len();
    let is_labelled = matrix.header && matrix.row_labels;
    let shares_labels = sides.names.iter().any(|side| tops.names.contains(side));
    let are_numbers = counts_up(&sides.names) && counts_up(&tops.names);
    if is_labelled && shares_labels && !are_numbers && !are_same_labels(&tops.names, &sides.names) {
        return match_labels(&tops, &sides, builder);
    }
    if height != size {
        return Err(ParseError::malformed(format!(
            "the matrix has {height} rows and {size} columns, so it may be cut short; \
             {IF_TWO_MODE}, or ‹format = edgelist› if it is no matrix"
        )));
    }
    if !is_labelled || are_numbers {
        builder.note_if_sides_may_differ();
    }
    // pandas numbers the rows of a matrix that has names along its top.
    let has_row_numbers = counts_up(&sides.names) && !are_same_labels(&tops.names, &sides.names);
    match (matrix.header, matrix.row_labels) {
        (true, true) if has_row_numbers => tops.declare(builder),
        (_, true) => sides.declare(builder),
        (true, false) => tops.declare(builder),
        (false, false) => {
            builder.number_nodes(size);
            Ok(())
        }
    }
}

/// The heading of a column. R's header lacks the corner.
fn heading<'r>(header: &'r Row, matrix: &Matrix, column: usize) -> &'r str {
    let lacking =
        matrix.row_labels && header.width() + 1 == matrix.width && !header.text(0).is_empty();
    let field = column.checked_sub(usize::from(lacking)).and_then(|at| header.cells.get(at));
    field.map_or("", |field| node_name(field))
}

fn column_labels(header: &Row, matrix: &Matrix) -> Parsed<Labels> {
    let mut tops = Labels::default();
    for &column in matrix.columns.iter().filter(|_| matrix.header) {
        match heading(header, matrix, column) {
            "" => {
                let error = expected("a label for every column", Some(&row_text(header)));
                return Err(error.at(header.offset));
            }
            name => tops.push(name, header.offset),
        }
    }
    if let Some(last) = tops.names.last().filter(|last| matrix.two_mode && is_totals_word(last)) {
        let message = format!(
            "{} looks like a column of totals; delete it, or rename it if it is a node",
            shown(last)
        );
        return Err(ParseError::ambiguous(message).at(header.offset));
    }
    Ok(tops)
}

/// Adds a link from row to column for each filled cell. Returns the rows' number and labels.
fn read_rows(
    table: &Table,
    matrix: &Matrix,
    tops: &Labels,
    builder: &mut Builder,
) -> Parsed<(usize, Labels)> {
    let mut rows = if matrix.header { table.rows_below_first()? } else { table.rows() };
    rows.allow_hashtags(matrix.row_labels);
    let left = usize::from(matrix.row_labels);
    let is_wordy = |column: &usize| matrix.columns.binary_search(column).is_err();
    let wordy: Vec<usize> = (left..matrix.width).filter(is_wordy).collect();
    let headings = wordy.iter().map(|&column| heading(&table.top[0], matrix, column));
    let headings: Vec<&str> =
        headings.map(|name| if name.is_empty() { "label" } else { name }).collect();
    if !wordy.is_empty() {
        let names = listed(&headings);
        builder.notes.push(Remark::note(
            "row-attributes",
            format!("columns of words became attributes of the rows: {names}"),
        ));
    }
    let (mut row, mut sides, mut height) = (Row::default(), Labels::default(), 0);
    while rows.read_data(&mut row)? {
        if row.width() > matrix.width || !matrix.header && row.span < matrix.width {
            let (wanted, found) = (matrix.width - left, row.width().saturating_sub(left));
            let message = format!("expected {wanted} cells in the row, found {found}; correct it");
            return Err(ParseError::malformed(message).at(row.offset));
        }
        if matrix.row_labels {
            if row.is_totals() && !tops.names.iter().any(|top| top == row.text(0)) {
                return Err(totals_error(&row));
            }
            if row.text(0).is_empty() {
                return Err(expected("a label for the row", None).at(row.offset));
            }
            sides.push(node_name(&row.cells[0]), row.offset);
        }
        let node = height as NodeId;
        for (column, &position) in (0..).zip(&matrix.columns) {
            if builder.weigh(row.text(position)).map_err(|error| error.at(row.offset))? {
                builder.link(node, column)?;
            }
        }
        for (&position, heading) in wordy.iter().zip(&headings) {
            builder.set(node, heading, row.text(position));
        }
        height += 1;
    }
    Ok((height, sides))
}

/// Names the rows and then the columns of a two-mode table.
fn name_sides(height: usize, sides: Labels, tops: Labels, matrix: &Matrix, builder: &mut Builder) {
    for link in &mut builder.links {
        link.1 += height as NodeId;
    }
    let mut names = [sides.names, tops.names];
    let sizes = [height, matrix.columns.len()];
    for (side, what) in ["rows", "columns"].into_iter().enumerate() {
        let mut seen = HashSet::default();
        let Some(repeat) = names[side].iter().find(|&name| !seen.insert(name)) else { continue };
        builder.notes.push(Remark::note(
            "repeated-labels",
            format!(
                "several {what} are labelled {}, so the {what} are numbered and `label` is an \
             attribute",
                shown(repeat)
            ),
        ));
        for (node, label) in ((side * height) as NodeId..).zip(std::mem::take(&mut names[side])) {
            builder.set(node, "label", &label);
        }
    }
    let is_numbered = |names: &[String]| names.iter().all(|name| is_number(name));
    if matrix.row_labels && !matrix.header && is_numbered(&names[0]) {
        builder.note(
            "assumed-row-labels",
            "the first column was read as labels; ‹row-labels = false› makes it cells",
        );
    }
    builder.name_sides(sizes, names);
}

/// Joins columns to rows by label.
fn match_labels(tops: &Labels, sides: &Labels, builder: &mut Builder) -> Parsed<()> {
    sides.declare(builder)?;
    let lacks = |label: &str, what: &str, offset: usize| {
        let advice = "give rows and columns the same labels";
        ParseError::malformed(format!("{} has no {what}; {advice}, or {IF_TWO_MODE}", shown(label)))
            .at(offset)
    };
    let mut nodes = Vec::new();
    for (top, &offset) in tops.names.iter().zip(&tops.offsets) {
        nodes.push(builder.names.find(top).ok_or_else(|| lacks(top, "row", offset))?);
    }
    let covered: HashSet<NodeId> = nodes.iter().copied().collect();
    if let Some(row) = (0..sides.names.len()).find(|&row| !covered.contains(&(row as NodeId))) {
        return Err(lacks(&sides.names[row], "column", sides.offsets[row]));
    }
    for link in &mut builder.links {
        link.1 = nodes[link.1 as usize];
    }
    Ok(())
}

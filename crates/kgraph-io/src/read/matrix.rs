//! Adjacency matrices and two-mode tables, with or without labels.

use foldhash::HashSet;
use kgraph_core::{NodeId, Remark};
use kgraph_network::number::is_number;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::headings::is_end_name;
use kgraph_table::spelling::{are_same_labels, counts_up};
use kgraph_table::{Matrix, Row};

use crate::ReadOptions;
use crate::builder::Builder;
use crate::builder::triangles::Triangles;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::tabular::{Input, Table, node_name, row_text};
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
    builder.found_delimiter(table.delimiter());
    builder.notes.extend(note_on_totals(&matrix));
    let mut header = table.top[0].clone();
    matrix.totals.take_from(&mut header);
    let tops = column_labels(&header, &matrix)?;
    let mut triangles = Triangles::default();
    let (height, sides) = read_rows(&table, &header, &matrix, &mut triangles, builder)?;
    builder.pair_order = PairOrder::Cells;
    if matrix.two_mode {
        name_sides(height, sides, tops, &matrix, builder);
        return Ok(());
    }
    let size = matrix.columns.len();
    let is_labelled = matrix.header && matrix.row_labels;
    let shares_labels = sides.names.iter().any(|side| tops.names.contains(side));
    // pandas' crosstab names the rows in the corner, and has a row only for a node with arcs.
    let is_crosstab = is_labelled && is_end_name(header.text(0));
    let are_numbers = counts_up(&sides.names) && counts_up(&tops.names) && !is_crosstab;
    if is_labelled && shares_labels && !are_numbers && !are_same_labels(&tops.names, &sides.names) {
        let may_differ = is_crosstab || options.two_mode == Some(false);
        return match_labels(&tops, &sides, may_differ, builder);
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
    if options.direction.is_none() {
        triangles.settle(size, builder)?;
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

fn note_on_totals(matrix: &Matrix) -> Option<Remark> {
    let what = match (matrix.totals.row, matrix.totals.column) {
        (Some(_), Some(_)) => "a row and a column",
        (Some(_), None) => "a row",
        (None, Some(_)) => "a column",
        (None, None) => return None,
    };
    let note = format!("left out {what} of totals; ‹totals = false› reads every row and column");
    Some(Remark::note("skipped-totals", note))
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
    Ok(tops)
}

/// Adds a link from row to column for each filled cell. Returns the rows' number and labels.
fn read_rows(
    table: &Table,
    header: &Row,
    matrix: &Matrix,
    triangles: &mut Triangles,
    builder: &mut Builder,
) -> Parsed<(usize, Labels)> {
    let mut rows = if matrix.header { table.rows_below_first()? } else { table.rows() };
    rows.allow_hashtags(matrix.row_labels);
    let left = usize::from(matrix.row_labels);
    let is_wordy = |column: &usize| matrix.columns.binary_search(column).is_err();
    let wordy: Vec<usize> = (left..matrix.width).filter(is_wordy).collect();
    let headings = wordy.iter().map(|&column| heading(header, matrix, column));
    let headings: Vec<&str> =
        headings.map(|name| if name.is_empty() { "label" } else { name }).collect();
    if !wordy.is_empty() {
        let names = listed(&headings);
        builder.notes.push(Remark::note(
            "row-attributes",
            format!("columns of words became attributes of the rows: {names}"),
        ));
    }
    let mut row = Row::default();
    let mut sides = Labels::default();
    let mut height = 0;
    while rows.read_data(&mut row)? {
        if !matrix.totals.take_from(&mut row) {
            continue;
        }
        if row.width() > matrix.width || !matrix.header && row.span < matrix.width {
            let wanted = matrix.width - left;
            let found = row.width().saturating_sub(left);
            let message = format!("expected {wanted} cells in the row, found {found}; correct it");
            return Err(ParseError::malformed(message).at(row.offset));
        }
        if matrix.row_labels {
            if row.text(0).is_empty() {
                return Err(expected("a label for the row", None).at(row.offset));
            }
            sides.push(node_name(&row.cells[0]), row.offset);
        }
        let node = height as NodeId;
        for (column, &position) in (0..).zip(&matrix.columns) {
            let cell = row.cell(position);
            let is_edge = builder.weigh(cell.as_str()).map_err(|error| error.at(row.offset))?;
            triangles.count(height, column as usize, is_edge || !cell.is_missing(), is_edge);
            if is_edge {
                builder.link(node, column)?;
            } else {
                builder.gaps.watch((node, column), cell.value());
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
    for link in builder.links.iter_mut().chain(builder.gaps.cells_mut()) {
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

/// Joins columns to rows by label. If they `may_differ`, a node needs only one of the two.
fn match_labels(
    tops: &Labels,
    sides: &Labels,
    may_differ: bool,
    builder: &mut Builder,
) -> Parsed<()> {
    sides.declare(builder)?;
    let nodes: Vec<NodeId> = tops.names.iter().map(|top| builder.names.intern(top)).collect();
    let covered: HashSet<NodeId> = nodes.iter().copied().collect();
    let lacks = |labels: &Labels, index: usize, what: &str| {
        let label = shown(&labels.names[index]);
        let message = format!(
            "{label} has no {what}; give ‹two-mode = false› to join rows and columns by label all \
             the same, or {IF_TWO_MODE}"
        );
        Err(ParseError::malformed(message).at(labels.offsets[index]))
    };
    let height = sides.names.len();
    let without_row = nodes.iter().position(|&node| node as usize >= height);
    let without_column = (0..height).find(|&row| !covered.contains(&(row as NodeId)));
    match (without_row, without_column) {
        _ if may_differ => {}
        (Some(column), _) => return lacks(tops, column, "row"),
        (None, Some(row)) => return lacks(sides, row, "column"),
        (None, None) => {}
    }
    for link in builder.links.iter_mut().chain(builder.gaps.cells_mut()) {
        link.1 = nodes[link.1 as usize];
    }
    Ok(())
}

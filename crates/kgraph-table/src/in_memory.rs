//! The choice for a table whose rows are all in memory.

use crate::{
    Cause, Cell, Choice, Hints, Matrix, Nominations, Row, Source, TOP_ROWS, Table, Undecided,
};

/// Chooses how to take a table, by the rules for the same table in a file.
///
/// `rows` includes any header, and any column of labels.
///
/// ```
/// use kgraph_table::{Cell, Choice, Hints, choose};
///
/// let rows = [[0, 1, 1], [1, 0, 0], [1, 0, 0]].map(|row| row.map(Cell::integer));
/// let Ok(Choice::Matrix(matrix)) = choose(rows, &Hints::default()) else { panic!() };
/// assert!(!matrix.header && !matrix.row_labels && !matrix.two_mode);
/// ```
pub fn choose<'a>(
    rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell<'a>>>,
    hints: &Hints,
) -> Result<Choice, Undecided> {
    let all = InMemory::new(rows);
    let top = &all.0[..all.0.len().min(TOP_ROWS)];
    let table = Table { top, source: &all, starts_with_header: false };
    if table.width() < 2 {
        return Err(Undecided::new(Cause::TooSmall, 0));
    }
    if !table.is_headed_as_edges(hints) {
        let title_rows = table.title_rows();
        let below_titles = table.without_first(title_rows);
        if let Some(list) = below_titles.nominations_if_likelier(hints)? {
            return Ok(Choice::Nominations(Nominations { title_rows, ..list }));
        }
        if let Some(matrix) = below_titles.matrix_if_likelier(hints)? {
            return Ok(Choice::Matrix(Matrix { title_rows, ..matrix }));
        }
    }
    table.as_edge_list(hints.header).map(Choice::EdgeList)
}

/// The rows that are not blank. A row's offset is its index here.
struct InMemory<'a>(Vec<Row<'a>>);

impl<'a> InMemory<'a> {
    fn new(rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell<'a>>>) -> Self {
        let mut filled = Vec::new();
        let mut after_blank = false;
        for cells in rows {
            let cells = cells.into_iter().collect();
            let mut row = Row { offset: filled.len(), cells, after_blank, ..Row::default() };
            row.trim_end();
            after_blank = row.cells.is_empty();
            if !after_blank {
                filled.push(row);
            }
        }
        Self(filled)
    }

    fn below(&self, row: &Row) -> &[Row<'a>] {
        &self.0[row.offset + 1..]
    }
}

impl Source for InMemory<'_> {
    fn is_split_at_spaces(&self) -> bool {
        false
    }

    fn sample_below(&self, row: &Row) -> Vec<Row<'_>> {
        self.below(row).to_vec()
    }

    fn visit_below(&self, row: &Row, visit: &mut dyn FnMut(&Row) -> bool) {
        self.below(row).iter().all(visit);
    }

    fn last_row(&self) -> Option<Row<'_>> {
        self.0.last().cloned()
    }
}

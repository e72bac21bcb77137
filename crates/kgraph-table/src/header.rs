//! Whether an edge list has a header, and where.

use crate::headings::{column_named, imply_direction, named_ends, paired_columns, shared_stem};
use crate::spelling::{folded, letters};
use crate::{Cause, Cell, Hints, MAX_TITLE_ROWS, Row, Table, Undecided, Value};

/// With fewer rows below it, a first row differs from all of them by chance.
const ROWS_TO_STAND_OUT: usize = 3;
/// A first column that counts up through this many rows is no column of nodes.
const COUNTED_ROWS: usize = 4;

/// How an edge list begins.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// How many rows of titles stand above the table.
    pub title_rows: usize,
    /// Whether the row below them names the columns.
    pub is_present: bool,
    /// Whether the user should check that.
    pub is_guess: bool,
}

impl Header {
    fn sure(title_rows: usize, is_present: bool) -> Self {
        Self { title_rows, is_present, is_guess: false }
    }
}

impl Table<'_> {
    /// Whether headings such as `source` and `target` make the table an edge list.
    pub fn is_headed_as_edges(&self, hints: &Hints) -> bool {
        hints.row_labels.is_none() && self.row_naming_ends(&[]).is_some()
    }

    /// Finds the header of an edge list. `wanted` has the headings that the user has named.
    pub fn find_header(&self, known: Option<bool>, wanted: &[&str]) -> Result<Header, Undecided> {
        if known == Some(false) {
            return Ok(Header::sure(0, false));
        }
        if self.starts_with_header {
            return Ok(Header::sure(0, true));
        }
        if let Some(index) = self.row_naming_ends(wanted) {
            if known.is_none() && self.has_edges_above(index) {
                return Err(Undecided::new(Cause::HeaderBelowEdges, self.top[index].offset));
            }
            return Ok(Header::sure(index, true));
        }
        let titles = self.title_rows();
        if known.is_none() && wanted.is_empty() {
            return self.guess_header(titles);
        }
        // Above a blank row a header looks like a title, but the user has said that there is one.
        let has_swallowed_header = known.is_some() && self.top[titles].cell(0).is_number();
        Ok(Header::sure(titles.saturating_sub(usize::from(has_swallowed_header)), true))
    }

    /// The row among the first that has the `wanted` headings, or else usual ones for the nodes.
    fn row_naming_ends(&self, wanted: &[&str]) -> Option<usize> {
        self.top.iter().take(MAX_TITLE_ROWS).position(|row| match wanted {
            [] => {
                named_ends(row).is_some()
                    && !row.cells.iter().any(Cell::is_number)
                    && !self.is_prose(row)
            }
            _ => wanted.iter().all(|name| column_named(row, name).is_some()),
        })
    }

    /// `Flights from Oslo to Rome`, split at its spaces.
    fn is_prose(&self, row: &Row) -> bool {
        let below = self.top.iter().filter(|other| other.offset > row.offset);
        self.source.is_split_at_spaces()
            && below.map(Row::width).max().is_some_and(|widest| row.width() > widest + 1)
    }

    fn has_edges_above(&self, index: usize) -> bool {
        let above = &self.top[..index];
        let header = &self.top[index];
        let is_edge =
            |row: &Row| row.width() == header.width() && !row.cells.iter().any(Cell::is_empty);
        let set_off = header.after_blank && !above.iter().any(|row| row.cell(0).is_number());
        !set_off && above.iter().any(is_edge)
    }

    /// Judges a row whose names we do not know, from how it differs from the rest.
    fn guess_header(&self, title_rows: usize) -> Result<Header, Undecided> {
        let table = self.without_first(title_rows);
        let first = &table.top[0];
        let second = table.top.get(1).unwrap_or(first);
        // pandas and R leave the corner above their row numbers empty.
        if first.cell(0).is_empty() && first.width() > 2 && !second.cell(0).is_empty() {
            return Ok(Header::sure(title_rows, true));
        }
        // pandas calls a column of values 0 if it has no name.
        let has_default_name =
            first.width() == 3 && first.text(2) == "0" && !self.source.is_split_at_spaces();
        let names = &first.cells[..first.width() - usize::from(has_default_name)];
        let has_values = names.iter().any(|cell| cell.is_number() || cell.is_date());
        // The name of a column is not also the name of a node.
        let recurs = |name: &str| !name.is_empty() && self.source.occurs_below(first, name);
        if first.width() < 2 || has_values || first.texts().take(2).any(recurs) {
            return Ok(Header::sure(title_rows, false));
        }
        if has_default_name && !table.is_first_row_spelled_otherwise() {
            return Err(Undecided::new(Cause::HeaderOrEdge, first.offset));
        }
        if table.first_row_stands_out(second) {
            return Ok(Header { title_rows, is_present: true, is_guess: true });
        }
        // Headers are rare in tables that spaces separate, and seldom look like the row below.
        let like_next =
            (0..2).all(|column| shape(first.text(column)).eq(shape(second.text(column))));
        if (self.source.is_split_at_spaces() && !table.is_first_row_spelled_otherwise())
            || like_next
        {
            return Ok(Header { title_rows, is_present: false, is_guess: true });
        }
        Err(Undecided::new(Cause::HeaderOrEdge, first.offset))
    }

    fn first_row_stands_out(&self, second: &Row) -> bool {
        let first = &self.top[0];
        let body = &self.top[1..];
        let above_numbers = (0..first.width())
            .any(|column| self.is_numeric(column, 1) && !first.cell(column).is_missing());
        let is_flag = |cell: &Cell| matches!(cell.value(), Value::Flag(_));
        let above_flags = (2..first.width()).any(|column| {
            first.cell(column).is_word()
                && !body.is_empty()
                && body.iter().all(|row| is_flag(row.cell(column)))
        });
        // `gene1,gene2` is a header, unless the nodes themselves are named like that.
        let paired = paired_columns(first).into_iter().any(|(one, other)| {
            let stem = shared_stem(first.text(one), first.text(other));
            stem.is_some_and(|stem| !second.texts().any(|name| folded(name).starts_with(&stem)))
        });
        above_numbers
            || above_flags
            || imply_direction(first.text(0), first.text(1))
            || paired
            || body.len() >= ROWS_TO_STAND_OUT && self.is_first_row_spelled_otherwise()
    }

    /// Whether the first two names differ from all below them in their kinds of letter.
    fn is_first_row_spelled_otherwise(&self) -> bool {
        let first = &self.top[0];
        let body = &self.top[1..];
        let is_unlike_below = |column| {
            body.iter().all(|row| letters(row.text(column)) != letters(first.text(column)))
        };
        body.len() > 1 && (0..2).all(is_unlike_below)
    }

    /// Whether each row has a name that the header has no cell for, as R's `write.table` gives it.
    pub fn has_row_names(&self) -> bool {
        let header = &self.top[0];
        let body = &self.top[1..];
        let is_named = |(number, row): (usize, &Row)| {
            let name = row.cell(0);
            let counted = body.len() >= COUNTED_ROWS && name.as_str().parse() == Ok(number);
            row.span == header.span + 1 && (counted || name.is_quoted() && name.is_number())
        };
        // pandas writes the same with `index_label=False`, and counts from 0.
        !body.is_empty() && [0, 1].into_iter().any(|start| (start..).zip(body).all(is_named))
    }
}

/// The pattern of capitals, small letters and digits in a name.
fn shape(name: &str) -> impl Iterator<Item = (bool, bool, bool)> {
    name.chars().map(|letter| (letter.is_uppercase(), letter.is_lowercase(), letter.is_numeric()))
}

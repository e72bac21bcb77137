//! The rows above a table that are no part of it.

use crate::{Cell, Row, TOP_ROWS, Table};

/// How many rows of titles may stand above a table.
pub const MAX_TITLE_ROWS: usize = 20;

impl Table<'_> {
    /// How many rows at the top are plainly not part of the table.
    ///
    /// They have words in them, and either a shape that no later row has, or numbers below them.
    pub fn title_rows(&self) -> usize {
        if self.starts_with_header {
            return 0;
        }
        if self.opens_with_its_size() {
            return 1;
        }
        let most = self.top.len().saturating_sub(1).min(MAX_TITLE_ROWS);
        // A blank row is the surest end of the titles, so those places are tried first.
        for count in (1..=most).rev() {
            if self.top[count].after_blank && self.are_titles(count) {
                return count;
            }
        }
        let is_unlike_table = |row: &&Row| row.width() != self.top[most].width();
        let unlike = self.top[..most].iter().take_while(is_unlike_table).count();
        (1..=unlike).rev().find(|&count| self.are_titles(count)).unwrap_or(0)
    }

    /// Whether the first row is one number, and a square of that side follows.
    fn opens_with_its_size(&self) -> bool {
        let Some((first, body)) = self.top.split_first() else { return false };
        let alone = match &first.cells[..] {
            [only] if first.verbatim.is_empty() => only.as_str(),
            _ => first.verbatim.trim(),
        };
        let Ok(side) = alone.parse::<usize>() else { return false };
        let is_whole = body.len() == side || body.len() < side && side >= TOP_ROWS;
        side > 2 && is_whole && !body.is_empty() && body.iter().all(|row| row.span == side)
    }

    /// Whether each of the first `count` rows is a title to the rows below them.
    fn are_titles(&self, count: usize) -> bool {
        let (above, body) = self.top.split_at(count);
        let set_off = body[0].after_blank;
        let width = body.iter().map(Row::width).max().unwrap_or(0);
        let body_is_regular = body.iter().all(|row| row.span >= width);
        // The body may begin with a header of its own.
        let body_is_numeric = self.is_numeric(0, count + 1) || self.is_numeric(0, count);
        above.iter().all(|row| {
            let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
            let starts_with_word = !row.cell(0).is_number() && !row.cell(0).is_empty();
            // A header of names is a row like any other, or one short for R's row names.
            // The last columns may be empty below it.
            let has_header_width =
                (2..=width + 1).contains(&filled) || (filled > 1 && filled == body[0].span);
            let may_be_header =
                !set_off && has_header_width && body[0].cells.iter().any(Cell::is_number);
            if !starts_with_word || may_be_header {
                return false;
            }
            let is_one_cell = filled == 1 && width > 1 && !self.source.is_split_at_spaces();
            let has_odd_width = row.width() != width && body_is_regular;
            // No one sign is enough, since a row of data can show any of them.
            (is_one_cell && (body_is_regular || set_off))
                || (body_is_numeric && (has_odd_width || set_off))
                || (has_odd_width && set_off)
        })
    }
}

//! Which columns of an edge list may hold the weights.

use crate::column::Column;
use crate::headings::{OCCASIONS, is_id_name, weight_rank};
use crate::spelling::folded;
use crate::{Row, Table};

/// Headings of numbers that say which, and never how much.
const NO_AMOUNTS: [&str; 7] = ["", "index", "unnamed0", "key", "edgeid", "layer", "type"];
/// Headings of a moment or of a duration.
const TIMES: [&str; 2] = ["time", "t"];

impl Table<'_> {
    /// Those of the columns `others` that may hold the weights: one, if a known name or the lack of
    /// a rival settles it. `header` comes with the number of columns that it has no cell for.
    pub fn weight_columns(&self, others: &[usize], header: Option<(&Row, usize)>) -> Vec<usize> {
        let body = &self.top[usize::from(header.is_some())..];
        let heading = |column: usize| header.map(|(header, shift)| header.text(column - shift));
        // One slip in a column of weights must give an error, and not another column.
        let is_numeric = |column: usize| {
            let filled = Vec::from_iter(
                body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_missing()),
            );
            !filled.is_empty()
                && 2 * filled.iter().filter(|cell| cell.is_number()).count() >= filled.len()
        };
        let ranked =
            others.iter().filter_map(|&column| Some((weight_rank(heading(column)?)?, column)));
        if let Some((_, column)) =
            ranked.filter(|&(rank, column)| rank == 0 || is_numeric(column)).min()
        {
            return vec![column];
        }

        let is_named_otherwise = |column: usize| {
            heading(column).is_some_and(|name| {
                is_id_name(name)
                    || NO_AMOUNTS.iter().chain(&OCCASIONS).any(|known| *known == folded(name))
            })
        };
        let mut numeric = others.to_vec();
        numeric.retain(|&column| {
            is_numeric(column)
                && !is_named_otherwise(column)
                && !Column::of(body, column).is_epoch_times()
        });
        // A time is no weight by itself. Unless it rises as moments do, it rivals one that is.
        let is_time =
            |column: usize| heading(column).is_some_and(|name| TIMES.contains(&&*folded(name)));
        if numeric.iter().all(|&column| is_time(column)) {
            return Vec::new();
        }
        let first = numeric[0];
        let may_be_moment =
            |column: usize| is_time(column) || (header.is_none() && column != first);
        numeric.retain(|&column| !(may_be_moment(column) && Column::of(body, column).is_rising()));
        numeric
    }
}

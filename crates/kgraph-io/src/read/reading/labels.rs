//! Whether the first row and the first column of a matrix are labels or cells.

use foldhash::HashSet;
use kgraph_network::number::{self, is_digits};

use super::Points;
use crate::conventions::folded;
use crate::tabular::{cell, is_missing, likeness};

/// The points of a line of distinct words, which can only be labels.
pub(super) const WORDS: Points = 20;

/// What the cells are like that are neither in the first row nor in the first column.
pub(super) struct Inside {
    /// Whether none is a whole number above 1, as nearly every numbered label is.
    pub(super) lacks_counts: bool,
    pub(super) zero_share: f64,
    /// The largest value, and at least 1.
    pub(super) largest: f64,
}

/// The evidence that `line` holds labels, or `None` if it cannot.
pub(super) fn points(line: &[&str], inside: &Inside) -> Option<Points> {
    let is_distinct = line.iter().collect::<HashSet<_>>().len() == line.len();
    if line.iter().any(|label| label.is_empty()) {
        return None;
    }
    let words = line.iter().filter(|label| cell::is_word(label)).count();
    if words > 0 && is_distinct {
        // A word among numbers may as well be a slip in a cell.
        return Some(if 2 * words >= line.len() { WORDS } else { 0 });
    }
    if !is_distinct || line.iter().any(|label| is_missing(label)) {
        return (2 * words > line.len()).then_some(0);
    }
    // Numbers are cells unless something sets them apart.
    let mut points = -6;
    let Some(numbers) = line.iter().map(|label| number::whole(label)).collect::<Option<Vec<_>>>()
    else {
        return Some(points - 6);
    };
    if counts_up(line) {
        points += (3 * (line.len() as Points - 1)).min(24);
    } else if line.len() >= 8 && numbers.is_sorted() || is_run(&numbers) {
        points += 12;
    }
    // Years and codes lie far above the counts beneath them.
    if line.len() > 2 && numbers.iter().all(|&number| number as f64 > 4.0 * inside.largest) {
        points += 6;
    }
    if inside.lacks_counts {
        points += (4 * numbers.iter().filter(|&&number| number > 1).count() as Points).min(20);
    }
    // A line of cells would have some of the zeros that the rest has, and some repeats.
    if line.len() >= 8 {
        points += (inside.zero_share * line.len() as f64).min(12.0) as Points;
    }
    Some(points)
}

/// `2001 2002 2003`
fn is_run(numbers: &[u64]) -> bool {
    numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// `0 1 2` or `1 2 3`, and so on.
pub(crate) fn counts_up(line: &[&str]) -> bool {
    let from = |start| line.iter().zip(start..).all(|(label, n)| number::whole(label) == Some(n));
    line.len() > 1 && (from(0) || from(1))
}

/// Whether each column is the node of the same row, allowing for what R does to column names.
pub(crate) fn in_step(tops: &[&str], sides: &[&str]) -> bool {
    let exact: HashSet<&str> = sides.iter().copied().collect();
    let same = |(number, (top, side)): (usize, (&&str, &&str))| {
        let unprefixed = top.strip_prefix(['V', 'X']).filter(|rest| is_digits(rest));
        top == side
            || !exact.contains(top) && likeness(top) == likeness(side)
            || top.contains('.') && folded(top) == folded(side)
            || unprefixed.is_some_and(|rest| rest == *side || rest.parse() == Ok(number))
    };
    tops.len() == sides.len() && (1..).zip(tops.iter().zip(sides)).all(same)
}

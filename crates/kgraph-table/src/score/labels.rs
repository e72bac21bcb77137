//! Whether the first row and the first column of a matrix are labels or cells.

use foldhash::HashSet;
use kgraph_network::number;

use super::Score;
use crate::Cell;
use crate::spelling::counts_up;

/// The score of a line of distinct words, which can only be labels.
pub(super) const WORDS: Score = 20;

/// What the cells are like that are neither in the first row nor in the first column.
pub(super) struct Inside {
    /// Whether none is a whole number above 1, as nearly every numbered label is.
    pub(super) lacks_counts: bool,
    pub(super) zero_share: f64,
    /// The largest value, and at least 1.
    pub(super) largest: f64,
}

/// The evidence that `line` holds labels, or `None` if it cannot.
pub(super) fn score(line: &[&Cell], inside: &Inside) -> Option<Score> {
    let is_distinct = line.iter().collect::<HashSet<_>>().len() == line.len();
    if line.iter().any(|label| label.is_empty()) {
        return None;
    }
    let words = line.iter().filter(|label| label.is_word()).count();
    if words > 0 && is_distinct {
        // A word among numbers may as well be a slip in a cell.
        return Some(if 2 * words >= line.len() { WORDS } else { 0 });
    }
    if !is_distinct || line.iter().any(|label| label.is_missing()) {
        return (2 * words > line.len()).then_some(0);
    }
    // Numbers are cells unless something sets them apart.
    let mut score = -6;
    let Some(numbers) =
        line.iter().map(|label| number::whole(label.as_str())).collect::<Option<Vec<_>>>()
    else {
        return Some(score - 6);
    };
    if counts_up(line) {
        score += (3 * (line.len() as Score - 1)).min(24);
    } else if line.len() >= 8 && numbers.is_sorted() || is_run(&numbers) {
        score += 12;
    }
    // Years and codes lie far above the counts beneath them.
    if line.len() > 2 && numbers.iter().all(|&number| number as f64 > 4.0 * inside.largest) {
        score += 6;
    }
    if inside.lacks_counts {
        score += (4 * numbers.iter().filter(|&&number| number > 1).count() as Score).min(20);
    }
    // A line of cells would have some of the zeros that the rest has, and some repeats.
    if line.len() >= 8 {
        score += (inside.zero_share * line.len() as f64).min(12.0) as Score;
    }
    Some(score)
}

/// `2001 2002 2003`
fn is_run(numbers: &[u64]) -> bool {
    numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

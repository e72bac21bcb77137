//! Whether the first row and the first column of a matrix are labels or cells.

use foldhash::HashSet;
use kgraph_network::number;

use super::Score;
use crate::Cell;
use crate::spelling::counts_up;

/// The score of a line of distinct words, which can only be labels.
pub(super) const WORDS: Score = 20;

// Numbers are cells unless something sets them apart.

const WHOLE_NUMBERS: Score = -6;
const OTHER_NUMBERS: Score = -12;
/// For each step of `1 2 3`, and at most for all.
const COUNTING_STEP: Score = 3;
const ALL_COUNTING_STEPS: Score = 24;
/// They rise through a long line, or by one from any start.
const RISING: Score = 12;
/// Years and codes lie this many times as high as the counts beneath them, and get this for it.
const CODE_FACTOR: f64 = 4.0;
const CODES: Score = 6;
/// For each number above 1 where the cells have none, and at most for all.
const NUMBER_UNLIKE_CELLS: Score = 4;
const ALL_UNLIKE_CELLS: Score = 20;
/// One for each zero that a line of cells would have, and at most this for all.
const ALL_LACKING_ZEROS: f64 = 12.0;
/// A line of this many cells is hardly sorted, or free of zeros, by chance.
const LONG_LINE: usize = 8;
/// Two numbers show no pattern.
const LEAST_FOR_PATTERN: usize = 3;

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
    let mut score = WHOLE_NUMBERS;
    let Some(numbers) =
        line.iter().map(|label| number::whole(label.as_str())).collect::<Option<Vec<_>>>()
    else {
        return Some(OTHER_NUMBERS);
    };
    if counts_up(line) {
        score += (COUNTING_STEP * (line.len() as Score - 1)).min(ALL_COUNTING_STEPS);
    } else if line.len() >= LONG_LINE && numbers.is_sorted() || is_run(&numbers) {
        score += RISING;
    }
    let is_code = |&number: &u64| number as f64 > CODE_FACTOR * inside.largest;
    if line.len() >= LEAST_FOR_PATTERN && numbers.iter().all(is_code) {
        score += CODES;
    }
    if inside.lacks_counts {
        let unlike = numbers.iter().filter(|&&number| number > 1).count() as Score;
        score += (NUMBER_UNLIKE_CELLS * unlike).min(ALL_UNLIKE_CELLS);
    }
    if line.len() >= LONG_LINE {
        score += (inside.zero_share * line.len() as f64).min(ALL_LACKING_ZEROS) as Score;
    }
    Some(score)
}

/// `2001 2002 2003`
fn is_run(numbers: &[u64]) -> bool {
    numbers.len() >= LEAST_FOR_PATTERN
        && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

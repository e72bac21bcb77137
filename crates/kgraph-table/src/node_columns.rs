//! Which two columns of an edge list hold the nodes.

use crate::column::{Column, FEW_LOOPS, Overlap};
use crate::headings::{named_ends, paired_columns};
use crate::spelling::folded;
use crate::{Cause, Choice, EdgeList, Header, Row, Table, Undecided};

/// Nodes are looked for among this many columns, unless a header names them.
const SEARCHED_COLUMNS: usize = 16;
/// How many pairs are offered when none is clearly right.
const MOST_OFFERED: usize = 4;

/// Columns headed like a pair are no nodes if more than this share of their rows would be loops.
const MOST_LOOPS_UNDER_HEADINGS: f64 = 0.5;
/// A rival pair shares its names at least this many times as much as the usual pair does.
const RIVAL_LEAD: f64 = 3.0;
/// Beside a first column that rises, a rival has at least this many names in both its columns.
const SHARED_BESIDE_RISING: usize = 8;
/// A first column may count the rows if there are at least this many.
const ROWS_TO_COUNT: usize = 10;
/// Beside such a count, a rival shares at least this much of its names.
const SHARE_BESIDE_COUNT: f64 = 0.4;
/// A first column that shares this much with the next holds nodes, though it counts up.
const SHARE_OF_NODES: f64 = 0.8;
/// Where the usual pair shares no name, a rival shares at least this many, and this much.
const SHARED_BESIDE_NONE: usize = 10;
const SHARE_BESIDE_NONE: f64 = 0.5;

/// Headings of what an edge has, as opposed to what it joins.
const MEASURES: [&str; 24] = [
    "time",
    "timestamp",
    "datetime",
    "date",
    "day",
    "month",
    "year",
    "t",
    "ts",
    "weight",
    "w",
    "count",
    "value",
    "score",
    "rating",
    "amount",
    "distance",
    "length",
    "duration",
    "sign",
    "strength",
    "frequency",
    "cost",
    "layer",
];
/// Headings of a column that may number the rows.
const NUMBERINGS: [&str; 9] =
    ["id", "index", "unnamed0", "row", "no", "edge", "edgeid", "link", "linkid"];

/// Two columns, counted from 0 under the header.
type Ends = (usize, usize);

impl Table<'_> {
    /// The titles, the header and the node columns of a table that is taken as an edge list.
    pub(crate) fn as_edge_list(&self, header: Option<bool>) -> Result<EdgeList, Undecided> {
        self.node_columns(self.find_header(header, &[])?)
    }

    /// Chooses the node columns of an edge list that begins as `start` says.
    pub fn node_columns(&self, start: Header) -> Result<EdgeList, Undecided> {
        let Header { title_rows, is_present, .. } = start;
        let table = self.without_first(title_rows);
        let header = is_present.then(|| &table.top[0]);
        let shift = usize::from(is_present && table.has_row_names());
        let edge_list = |(source, target): Ends| EdgeList {
            title_rows,
            header: is_present,
            source: source + shift,
            target: target + shift,
            shift,
        };
        if let Some(ends) = header.and_then(named_ends) {
            return Ok(edge_list(ends));
        }
        let width = table.width().saturating_sub(shift);
        if width <= 2 {
            return Ok(edge_list((0, 1)));
        }
        let rows = table.sampled_rows();
        let body = &rows[usize::from(is_present)..];
        let searched = 0..width.min(SEARCHED_COLUMNS);
        let columns = searched.map(|position| Column::of(body, position + shift)).collect();
        let pairs = Columns { header, columns }.candidates();
        if let [ends] = pairs[..] {
            return Ok(edge_list(ends));
        }
        let candidates = pairs.into_iter().map(edge_list).map(Choice::EdgeList).collect();
        Err(Undecided { candidates, ..Undecided::new(Cause::NodeColumns, body[0].offset) })
    }
}

struct Columns<'r> {
    header: Option<&'r Row<'r>>,
    columns: Vec<Column<'r>>,
}

impl Columns<'_> {
    /// The pairs that the evidence leaves, the likeliest first.
    fn candidates(&self) -> Vec<Ends> {
        if self.columns[0].cells.is_empty() {
            return vec![self.header.and_then(|row| paired_columns(row).pop()).unwrap_or((0, 1))];
        }
        let possible: Vec<usize> =
            (0..self.columns.len()).filter(|&column| self.may_hold_nodes(column)).collect();
        let usual = match possible[..] {
            [first, second, ..] => (first, second),
            _ if self.numbers_the_rows(0)
                && self.heading(0).is_some_and(|name| name.is_empty()) =>
            {
                return vec![(1, 2)];
            }
            _ => return vec![(0, 1)],
        };
        if let Some(paired) = self.paired_by_heading(&possible) {
            // `who,whom,age1,age2`
            let is_rivalled = usual.1 < paired.0
                && self.overlap(usual).is_telling()
                && !self.columns[usual.0].is_distinct();
            return if is_rivalled { vec![usual, paired] } else { vec![paired] };
        }
        let rivals = self.rivals(usual, &possible);
        match rivals[..] {
            [] if self.needs_support(usual) => vec![usual, (0, 1)],
            [] => vec![usual],
            // A number beside two columns of the same names is data of their edge.
            [rival]
                if self.are_words(rival) && !self.are_words(usual) && rival.1 == usual.1 + 1 =>
            {
                rivals
            }
            _ => rivals.into_iter().take(MOST_OFFERED - 1).chain([usual]).collect(),
        }
    }

    fn heading(&self, column: usize) -> Option<String> {
        self.header.map(|header| folded(header.text(column)))
    }

    fn overlap(&self, (first, second): Ends) -> Overlap {
        Overlap::of(&self.columns[first], &self.columns[second])
    }

    fn are_words(&self, (first, second): Ends) -> bool {
        self.columns[first].is_words() && self.columns[second].is_words()
    }

    fn may_hold_nodes(&self, position: usize) -> bool {
        !self.is_edge_data(position) && !self.numbers_the_rows(position)
    }

    fn is_edge_data(&self, position: usize) -> bool {
        let column = &self.columns[position];
        let heading = self.heading(position).unwrap_or_default();
        let is_measure = MEASURES.contains(&heading.trim_end_matches(char::is_numeric));
        let neighbor = if position == 0 { 1 } else { position - 1 };
        // Ids can look like fractions or times too, but then the next column has the same kind.
        let other = &self.columns[neighbor];
        let is_fractions = column.has_small_fractions()
            || column.has_fractions() && (position > 1 || !other.has_fractions());
        let is_times = is_times(column) && self.overlap((position, neighbor)).shared == 0;
        let is_left_empty = position > 1 && column.is_mostly_missing();
        is_measure || is_fractions || is_times || is_left_empty
    }

    fn numbers_the_rows(&self, position: usize) -> bool {
        let Some(heading) = self.heading(0).filter(|_| position == 0) else { return false };
        // In `id,parent,weight` the first column is a node after all.
        heading.is_empty()
            || NUMBERINGS.contains(&&*heading)
                && self.columns[0].is_distinct()
                && !self.is_edge_data(1)
                && !self.is_edge_data(2)
    }

    /// The first columns headed like `gene1` and `gene2` whose cells could be nodes.
    fn paired_by_heading(&self, possible: &[usize]) -> Option<Ends> {
        paired_columns(self.header?).into_iter().find(|&(first, second)| {
            let is_searched = second < self.columns.len();
            !is_searched
                || possible.contains(&first)
                    && possible.contains(&second)
                    && self.overlap((first, second)).loops <= MOST_LOOPS_UNDER_HEADINGS
        })
    }

    /// Whether passing over the first columns led to a pair for which nothing else speaks.
    fn needs_support(&self, usual: Ends) -> bool {
        let is_in_place = usual == (0, 1) || usual == (1, 2) && self.numbers_the_rows(0);
        let overlap = self.overlap(usual);
        let is_supported = self.are_words(usual) || overlap.shared > 0 && overlap.loops < FEW_LOOPS;
        !is_in_place && !is_supported
    }

    /// Pairs that look far more like the ends of edges than the usual one does.
    fn rivals(&self, usual: Ends, possible: &[usize]) -> Vec<Ends> {
        let mut pairs = Vec::new();
        for (index, &first) in possible.iter().enumerate() {
            pairs.extend(possible[index + 1..].iter().map(|&second| (first, second)));
        }
        let known = self.overlap(usual);
        pairs.retain(|&pair| pair != usual && self.is_rival(pair, usual, known));
        pairs
    }

    fn is_rival(&self, pair: Ends, usual: Ends, known: Overlap) -> bool {
        let overlap = self.overlap(pair);
        let names = |column: usize| self.columns[column].names.len();
        // Two columns of categories share their values too, but have few of them.
        let has_enough_names =
            2 * names(pair.0).min(names(pair.1)) >= names(usual.0).min(names(usual.1));
        if overlap.loops >= FEW_LOOPS || !has_enough_names {
            return false;
        }
        if self.are_words(pair) {
            return overlap.is_telling() && known.share < overlap.share / RIVAL_LEAD;
        }
        // Small numbers meet by chance, so numbers need more: a first column that is no node.
        let first = &self.columns[usual.0];
        let skips_first = pair == (usual.1, usual.1 + 1) && overlap.loops == 0.0;
        let largest = self.columns[pair.0].largest().max(self.columns[pair.1].largest());
        let outruns_nodes = first.is_rising() && first.largest() > 2.0 * largest;
        let counts_rows =
            first.is_rising() && first.is_distinct() && first.cells.len() >= ROWS_TO_COUNT;
        if skips_first && outruns_nodes {
            overlap.shared > 0 && known.share < overlap.share
        } else if skips_first && first.is_rising() && known.share < overlap.share / RIVAL_LEAD {
            overlap.is_telling() && overlap.shared >= SHARED_BESIDE_RISING
        } else if skips_first && counts_rows {
            overlap.share >= SHARE_BESIDE_COUNT && known.share < SHARE_OF_NODES
        } else {
            // Weights meet each other too, and small ones meet the first nodes.
            let is_next = pair.0 > usual.0 && pair.0 <= usual.1 + 1 && pair.1 == pair.0 + 1;
            let is_counter = |column: usize| self.columns[column].is_rising();
            let is_plausible =
                is_next && !is_counter(pair.1) && overlap.shared >= SHARED_BESIDE_NONE;
            is_plausible && known.shared == 0 && overlap.share >= SHARE_BESIDE_NONE
        }
    }
}

/// Dates such as `2009-05-05`, or seconds since 1970 that rise.
fn is_times(column: &Column) -> bool {
    let is_epoch = |value: &f64| (1e9..2.2e9).contains(value) || (1e12..2.2e12).contains(value);
    match &column.numbers {
        Some(numbers) => column.is_rising() && numbers.iter().all(is_epoch),
        None => column.cells.iter().all(|cell| cell.is_date()),
    }
}

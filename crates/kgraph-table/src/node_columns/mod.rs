//! Which two columns of an edge list hold the nodes.
//!
//! Known headings settle it. Otherwise the first two columns that could be nodes are taken, but only
//! if no other pair makes as sound a network.

mod among_cells;
mod rivals;
mod sides;

use crate::column::{Column, FEW_LOOPS, Overlap};
use crate::headings::{OCCASIONS, named_ends, paired_columns};
use crate::spelling::folded;
use crate::{Cause, Choice, EdgeList, Header, Row, Table, Undecided};

/// Nodes are looked for among this many columns, unless a header names them.
const SEARCHED_COLUMNS: usize = 16;
/// How many pairs are offered when none is clearly right.
const MOST_OFFERED: usize = 4;

/// Two columns are no nodes if more than this share of their rows would be loops.
const MOST_LOOPS: f64 = 0.5;
/// In fewer rows, a column counts up, repeats or shares no name by chance.
const TELLING_ROWS: usize = 10;
/// Headings of what an edge has, as opposed to what it joins.
const MEASURES: [&str; 18] = [
    "time",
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
        self.node_columns(self.find_header(header, &[])?, &[])
    }

    /// Chooses the node columns of an edge list that begins as `start` says. `taken` has the
    /// columns, counted under the header, that the user has given another job.
    pub fn node_columns(&self, start: Header, taken: &[usize]) -> Result<EdgeList, Undecided> {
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
        let columns = Columns { header, columns, taken };
        columns.ends().map(edge_list).map_err(|pairs| {
            let offered = columns.worth_offering(pairs).into_iter();
            let candidates = offered.map(edge_list).map(Choice::EdgeList).collect();
            Undecided { candidates, ..Undecided::new(Cause::NodeColumns, body[0].offset) }
        })
    }
}

struct Columns<'r> {
    header: Option<&'r Row<'r>>,
    columns: Vec<Column<'r>>,
    taken: &'r [usize],
}

impl Columns<'_> {
    /// The one pair that the evidence leaves, or else those in question, the likeliest first.
    fn ends(&self) -> Result<Ends, Vec<Ends>> {
        if self.columns[0].cells.is_empty() {
            return Ok(self.header.and_then(|row| paired_columns(row).pop()).unwrap_or((0, 1)));
        }
        let possible: Vec<usize> =
            (0..self.columns.len()).filter(|&column| self.may_hold_nodes(column)).collect();
        let [first, second, ..] = possible[..] else {
            // A first column without a heading is the index that pandas and R write.
            let has_index =
                self.numbers_the_rows(0) && self.heading(0).is_some_and(|name| name.is_empty());
            return Ok(if has_index { (1, 2) } else { (0, 1) });
        };
        let usual = (first, second);
        if let Some(paired) = self.paired_by_heading(&possible) {
            // In `who,whom,age1,age2` the paired headings are not the nodes.
            let is_rivalled = usual.1 < paired.0
                && self.overlap(usual).is_telling()
                && !self.columns[usual.0].is_distinct();
            return if is_rivalled { Err(vec![usual, paired]) } else { Ok(paired) };
        }
        let rivals = self.rivals(usual, &possible);
        match rivals[..] {
            [] if self.needs_support(usual) => Err(vec![usual, (0, 1)]),
            [] if self.has_other_sides(usual, &possible) => Err(Vec::new()),
            [] => Ok(usual),
            // A number beside two columns of the same names is data of their edge.
            [rival]
                if self.are_words(rival) && !self.are_words(usual) && rival.1 == usual.1 + 1 =>
            {
                Ok(rival)
            }
            _ => Err(rivals.into_iter().take(MOST_OFFERED - 1).chain([usual]).collect()),
        }
    }

    fn is_short(&self) -> bool {
        self.columns[0].cells.len() < TELLING_ROWS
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
        let is_free = !self.taken.contains(&position);
        is_free && !self.is_edge_data(position) && !self.numbers_the_rows(position)
    }

    fn is_edge_data(&self, position: usize) -> bool {
        let column = &self.columns[position];
        let heading = self.heading(position).unwrap_or_default();
        let stem = heading.trim_end_matches(char::is_numeric);
        let is_measure = MEASURES.contains(&stem) || OCCASIONS.contains(&stem);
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
        let first = &self.columns[0];
        if heading.is_empty() {
            let repeats_words = first.is_words() && !first.is_distinct();
            return !repeats_words;
        }
        // In `id,parent,weight` the first column is a node after all.
        let is_before_nodes = || !self.is_edge_data(1) && !self.is_edge_data(2);
        NUMBERINGS.contains(&heading.as_str()) && first.is_distinct() && is_before_nodes()
    }

    /// The first columns headed like `gene1` and `gene2` whose cells could be nodes.
    fn paired_by_heading(&self, possible: &[usize]) -> Option<Ends> {
        paired_columns(self.header?).into_iter().find(|&(first, second)| {
            // The cells of so late a column have not been looked at, so its heading decides.
            if second >= self.columns.len() {
                return true;
            }
            let are_possible = possible.contains(&first) && possible.contains(&second);
            are_possible && self.overlap((first, second)).loops <= MOST_LOOPS
        })
    }

    /// Whether passing over the first columns led to a pair for which nothing else speaks.
    fn needs_support(&self, usual: Ends) -> bool {
        let is_passed_over =
            |column: usize| self.taken.contains(&column) || self.numbers_the_rows(column);
        let is_in_place = (0..usual.1).all(|column| column == usual.0 || is_passed_over(column));
        let overlap = self.overlap(usual);
        let is_supported = self.are_words(usual) || overlap.shared > 0 && overlap.loops < FEW_LOOPS;
        !is_in_place && !is_supported
    }
}

fn all_pairs(columns: &[usize]) -> Vec<Ends> {
    let mut pairs = Vec::new();
    for (index, &first) in columns.iter().enumerate() {
        pairs.extend(columns[index + 1..].iter().map(|&second| (first, second)));
    }
    pairs
}

/// Dates such as `2009-05-05`, or seconds since 1970 that rise.
fn is_times(column: &Column) -> bool {
    match &column.numbers {
        Some(_) => column.is_rising() && column.is_epoch_times(),
        None => column.cells.iter().all(|cell| cell.is_date()),
    }
}

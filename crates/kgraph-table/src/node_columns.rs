//! Which two columns of an edge list hold the nodes.
//!
//! Known headings settle it. Otherwise the first two columns that could be nodes are taken, but only
//! if no other pair makes as sound a network.

use foldhash::HashSet;

use crate::column::{Column, FEW_LOOPS, Overlap};
use crate::headings::{is_id_name, named_ends, paired_columns};
use crate::spelling::folded;
use crate::{Cause, Choice, EdgeList, Header, Matrix, Row, Table, Undecided};

/// Nodes are looked for among this many columns, unless a header names them.
const SEARCHED_COLUMNS: usize = 16;
/// How many pairs are offered when none is clearly right.
const MOST_OFFERED: usize = 4;

/// Two columns are no nodes if more than this share of their rows would be loops.
const MOST_LOOPS: f64 = 0.5;
/// A rival pair shares its names at least this many times as much as the usual pair does.
const RIVAL_LEAD: f64 = 3.0;
/// Beside a first column that rises, a rival has at least this many names in both its columns.
const SHARED_BESIDE_RISING: usize = 8;
/// In fewer rows, a column counts up, repeats or shares no name by chance.
const TELLING_ROWS: usize = 10;
/// Beside such a count, a rival shares at least this much of its names.
const SHARE_BESIDE_COUNT: f64 = 0.4;
/// A first column that shares this much with the next holds nodes, though it counts up.
const SHARE_OF_NODES: f64 = 0.8;
/// Where the usual pair shares no name, a rival shares at least this many, and this much.
const SHARED_BESIDE_NONE: usize = 10;
const SHARE_BESIDE_NONE: f64 = 0.5;

/// A first column whose numbers reach this many times as high as the nodes' holds times.
const OUTRUNNING_FACTOR: f64 = 2.0;
/// Two columns of categories share their values too. Nodes have at least this share as many names
/// as the usual pair.
const LEAST_SHARE_OF_NAMES: f64 = 0.5;

/// A further column with no more names than this says what kind each edge is.
const MOST_KINDS: usize = 4;
/// So does one with fewer names than this share of a column of nodes.
const LEAST_SHARE_FOR_NODES: f64 = 0.1;

/// Among the cells of a matrix, two columns are nodes if they never agree, and share this many
/// names. Numbers also need this many rows, this share of their names, and this many zeros beside.
const SHARED_AMONG_CELLS: usize = 4;
const ROWS_AMONG_CELLS: usize = 8;
const SHARE_AMONG_CELLS: f64 = 0.6;
const ZEROS_AMONG_CELLS: f64 = 0.5;

/// Headings of a further column that says what kind each edge is.
const KINDS: [&str; 9] =
    ["type", "kind", "relation", "interaction", "role", "label", "category", "comment", "note"];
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

    /// Two neighbouring columns of a two-mode table that look like the ends of edges, as in a log of
    /// events with many columns of flags.
    pub(crate) fn edges_among(&self, matrix: &Matrix) -> Option<EdgeList> {
        if !matrix.two_mode || matrix.totals != Default::default() {
            return None;
        }
        let body = &self.top[usize::from(matrix.header)..];
        let searched = 0..matrix.width.min(SEARCHED_COLUMNS);
        let columns = Vec::from_iter(searched.map(|position| Column::of(body, position)));
        let zeros: usize = columns.iter().map(Column::zeros).sum();
        let is_sparse = zeros as f64 >= ZEROS_AMONG_CELLS * (columns.len() * body.len()) as f64;
        let has_named_rows = matrix.row_labels && columns[0].is_words() && columns[0].is_distinct();
        let may_have_numbers = is_sparse && !has_named_rows && body.len() >= ROWS_AMONG_CELLS;
        let source = columns.windows(2).position(|pair| {
            let overlap = Overlap::of(&pair[0], &pair[1]);
            let is_numbered = |one: &Column| one.zeros() == 0 && !one.has_fractions();
            let are_numbers = pair.iter().all(is_numbered) && overlap.share >= SHARE_AMONG_CELLS;
            let are_names = pair.iter().all(Column::is_words) || (may_have_numbers && are_numbers);
            are_names && overlap.loops == 0.0 && overlap.shared >= SHARED_AMONG_CELLS
        })?;
        Some(EdgeList {
            title_rows: 0,
            header: matrix.header,
            source,
            target: source + 1,
            shift: 0,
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
        let usual = match possible[..] {
            [first, second, ..] => (first, second),
            _ if self.numbers_the_rows(0)
                && self.heading(0).is_some_and(|name| name.is_empty()) =>
            {
                return Ok((1, 2));
            }
            _ => return Ok((0, 1)),
        };
        if let Some(paired) = self.paired_by_heading(&possible) {
            // `who,whom,age1,age2`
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

    /// Whether a further column could as well be a side. Columns that share names show that they
    /// belong together, but nothing in the cells ties the two sides of a two-mode network.
    fn has_other_sides(&self, usual: Ends, possible: &[usize]) -> bool {
        let overlap = self.overlap(usual);
        let shares_words = self.are_words(usual) && overlap.shared > 0 && overlap.loops < FEW_LOOPS;
        if shares_words || overlap.is_telling() {
            return false;
        }
        let ends = [&self.columns[usual.0], &self.columns[usual.1]];
        let fewest = ends[0].names.len().min(ends[1].names.len());
        let is_sound = self.makes_network(usual) && !(self.is_short() && self.header.is_some());
        let could_be_side = |&other: &usize| {
            let column = &self.columns[other];
            let names = column.names.len();
            let has_many =
                names > MOST_KINDS && names as f64 >= LEAST_SHARE_FOR_NODES * fewest as f64;
            let is_about_a_node = ends.iter().any(|end| end.determines(column));
            let is_joined = |&one: &usize| one < other && self.makes_network((one, other));
            self.holds_names(other)
                && (!is_sound || (has_many || names > fewest) && !is_about_a_node)
                && (possible.iter().any(is_joined) || (!is_sound && self.header.is_some()))
        };
        possible[2..].iter().any(could_be_side)
    }

    /// Whether a further column has names, and no amounts or kinds of edge.
    fn holds_names(&self, position: usize) -> bool {
        let heading = self.header.map_or("", |header| header.text(position));
        let column = &self.columns[position];
        (column.is_words() || is_id_name(heading))
            && !column.is_clock_times()
            && !KINDS.iter().any(|kind| folded(heading).ends_with(kind))
    }

    fn could_be_ends(&self, pair: Ends) -> bool {
        let is_times = |position: usize| self.columns[position].is_clock_times();
        !is_times(pair.0) && !is_times(pair.1) && self.overlap(pair).loops <= MOST_LOOPS
    }

    /// Whether the pair gives more than separate stars, as a species and its family would.
    fn makes_network(&self, pair: Ends) -> bool {
        let (first, second) = (&self.columns[pair.0], &self.columns[pair.1]);
        let is_stars = first.determines(second) || second.determines(first);
        self.could_be_ends(pair) && (!is_stars || self.overlap(pair).is_telling())
    }

    /// Those of the pairs in question that give a sound graph, or else the richest of all others.
    fn worth_offering(&self, mut pairs: Vec<Ends>) -> Vec<Ends> {
        pairs.retain(|&pair| self.could_be_ends(pair));
        if pairs.iter().any(|&pair| self.makes_network(pair)) {
            pairs.retain(|&pair| self.makes_network(pair));
            return pairs;
        }
        let possible = (0..self.columns.len()).filter(|&column| self.may_hold_nodes(column));
        let mut sides = Vec::from_iter(possible);
        let first_two = sides.iter().take(2).last().copied();
        sides.retain(|&column| Some(column) <= first_two || self.holds_names(column));
        let mut others = all_pairs(&sides);
        others.retain(|&pair| !pairs.contains(&pair) && self.makes_network(pair));
        others.sort_by_cached_key(|&(first, second)| {
            let edges = self.columns[first].cells.iter().zip(&self.columns[second].cells);
            (std::cmp::Reverse(edges.collect::<HashSet<_>>().len()), second - first)
        });
        pairs.into_iter().chain(others).take(MOST_OFFERED).collect()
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
                    && self.overlap((first, second)).loops <= MOST_LOOPS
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

    /// Pairs that look far more like the ends of edges than the usual one does.
    fn rivals(&self, usual: Ends, possible: &[usize]) -> Vec<Ends> {
        let mut pairs = all_pairs(possible);
        let known = self.overlap(usual);
        pairs.retain(|&pair| pair != usual && self.is_rival(pair, usual, known));
        pairs
    }

    fn is_rival(&self, pair: Ends, usual: Ends, known: Overlap) -> bool {
        let overlap = self.overlap(pair);
        let names = |column: usize| self.columns[column].names.len();
        let fewest = |(first, second): Ends| names(first).min(names(second)) as f64;
        let are_numbers = !self.columns[pair.0].is_words() && !self.columns[pair.1].is_words();
        if are_numbers && self.columns[usual.0].is_words() && known.shared == 0 {
            // Two counts of one edge are sometimes equal, and its two nodes never are.
            let may_be_nodes = pair.1 == pair.0 + 1 && overlap.loops == 0.0;
            let could_hide_it = self.is_short() && (overlap.shared > 0 || !self.are_words(usual));
            return may_be_nodes && (overlap.is_telling() || could_hide_it);
        }
        let has_enough_names = fewest(pair) >= LEAST_SHARE_OF_NAMES * fewest(usual);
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
        let outruns_nodes = first.is_rising() && first.largest() > OUTRUNNING_FACTOR * largest;
        let counts_rows =
            first.is_rising() && first.is_distinct() && first.cells.len() >= TELLING_ROWS;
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

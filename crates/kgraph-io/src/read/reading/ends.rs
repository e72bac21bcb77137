//! Which two columns of an edge list hold the nodes.

use kgraph_network::phrases::shown;

use super::survey::{self, Column, Overlap};
use crate::Delimiter;
use crate::conventions::folded;
use crate::error::{ParseError, Parsed};
use crate::tabular::header::{named_ends, paired_columns};
use crate::tabular::{Row, Table, cell};

/// Nodes are looked for among this many columns, unless a header names them.
const SEARCHED_COLUMNS: usize = 16;
/// How many readings a question lists.
const MOST_OFFERED: usize = 4;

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
pub(crate) type Ends = (usize, usize);

/// The node columns, or the question which they are.
///
/// `shift` is 1 if the rows begin with a name that the header has no field for.
pub(crate) fn choose(table: &Table, header: Option<&Row>, shift: usize) -> Parsed<Ends> {
    if let Some(ends) = header.and_then(named_ends) {
        return Ok(ends);
    }
    let width = table.sample.iter().map(Row::width).max().unwrap_or(0).saturating_sub(shift);
    if width <= 2 {
        return Ok((0, 1));
    }
    let rows = survey::rows(table);
    let body = &rows[usize::from(header.is_some())..];
    let searched = 0..width.min(SEARCHED_COLUMNS);
    let columns = searched.map(|position| Column::of(body, position + shift)).collect();
    let candidates = Columns { header, columns }.candidates();
    match candidates[..] {
        [ends] => Ok(ends),
        _ => {
            let has_words = body[0].cells().filter(|text| cell::is_word(text)).count() > 2;
            let may_be_split = table.delimiter == Delimiter::Whitespace && has_words;
            let advice =
                if may_be_split { "; if names hold spaces, put quotes around them" } else { "" };
            Err(question(&candidates, header, &body[0], shift).adding(advice).at(body[0].offset))
        }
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
        self.header.map(|header| folded(header.cell(column)))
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
                    && self.overlap((first, second)).loops <= 0.5
        })
    }

    /// Whether passing over the first columns led to a pair for which nothing else speaks.
    fn needs_support(&self, usual: Ends) -> bool {
        let is_in_place = usual == (0, 1) || usual == (1, 2) && self.numbers_the_rows(0);
        let overlap = self.overlap(usual);
        let is_supported = self.are_words(usual) || overlap.shared > 0 && overlap.loops < 0.1;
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
        if overlap.loops >= 0.1 || !has_enough_names {
            return false;
        }
        if self.are_words(pair) {
            return overlap.is_telling() && known.share < overlap.share / 3.0;
        }
        // Small numbers meet by chance, so numbers need more: a first column that is no node.
        let first = &self.columns[usual.0];
        let skips_first = pair == (usual.1, usual.1 + 1) && overlap.loops == 0.0;
        let largest = self.columns[pair.0].largest().max(self.columns[pair.1].largest());
        let outruns_nodes = first.is_rising() && first.largest() > 2.0 * largest;
        let counts_rows = first.is_rising() && first.is_distinct() && first.cells.len() >= 10;
        if skips_first && outruns_nodes {
            overlap.shared > 0 && known.share < overlap.share
        } else if skips_first && first.is_rising() && known.share < overlap.share / 3.0 {
            overlap.is_telling() && overlap.shared >= 8
        } else if skips_first && counts_rows {
            overlap.share >= 0.4 && known.share < 0.8
        } else {
            // Weights meet each other too, and small ones meet the first nodes.
            let is_next = pair.0 > usual.0 && pair.0 <= usual.1 + 1 && pair.1 == pair.0 + 1;
            let is_counter = |column: usize| self.columns[column].is_rising();
            let is_plausible = is_next && !is_counter(pair.1) && overlap.shared >= 10;
            is_plausible && known.shared == 0 && overlap.share >= 0.5
        }
    }
}

/// Dates such as `2009-05-05`, or seconds since 1970 that rise.
fn is_times(column: &Column) -> bool {
    let is_epoch = |value: &f64| (1e9..2.2e9).contains(value) || (1e12..2.2e12).contains(value);
    match &column.numbers {
        Some(numbers) => column.is_rising() && numbers.iter().all(is_epoch),
        None => column.cells.iter().all(|text| cell::is_date(text)),
    }
}

fn question(candidates: &[Ends], header: Option<&Row>, example: &Row, shift: usize) -> ParseError {
    let offer = |&(source, target): &Ends| {
        let (row, shift) = header.map_or((example, shift), |header| (header, 0));
        format!(
            "{} to {} with ‹source-column = {}› ‹target-column = {}›",
            shown(row.cell(source + shift)),
            shown(row.cell(target + shift)),
            source + 1,
            target + 1
        )
    };
    let offers: Vec<String> = candidates.iter().map(offer).collect();
    ParseError::ambiguous(format!("which columns hold the nodes? Read {}", offers.join("; or ")))
}

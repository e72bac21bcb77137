//! Further columns of names, any of which could be a side of a two-mode network.

use foldhash::HashSet;

use super::{Columns, Ends, MOST_LOOPS, MOST_OFFERED, all_pairs};
use crate::column::FEW_LOOPS;
use crate::headings::is_id_name;
use crate::spelling::folded;

/// A further column with no more names than this says what kind each edge is.
const MOST_KINDS: usize = 4;
/// So does one with fewer names than this share of a column of nodes.
const LEAST_SHARE_FOR_NODES: f64 = 0.1;
/// Headings of a further column that says what kind each edge is.
const KINDS: [&str; 9] =
    ["type", "kind", "relation", "interaction", "role", "label", "category", "comment", "note"];

impl Columns<'_> {
    /// Whether a further column could as well be a side. Columns that share names show that they
    /// belong together, but nothing in the cells ties the two sides of a two-mode network.
    pub(super) fn has_other_sides(&self, usual: Ends, possible: &[usize]) -> bool {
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
    pub(super) fn worth_offering(&self, mut pairs: Vec<Ends>) -> Vec<Ends> {
        pairs.retain(|&pair| self.could_be_ends(pair));
        if pairs.iter().any(|&pair| self.makes_network(pair)) {
            pairs.retain(|&pair| self.makes_network(pair));
            return pairs;
        }
        let possible = (0..self.columns.len()).filter(|&column| self.may_hold_nodes(column));
        let mut sides = Vec::from_iter(possible);
        let first_two = sides.get(1).copied();
        sides.retain(|&column| Some(column) <= first_two || self.holds_names(column));
        let mut others = all_pairs(&sides);
        others.retain(|&pair| !pairs.contains(&pair) && self.makes_network(pair));
        others.sort_by_cached_key(|&(first, second)| {
            let edges = self.columns[first].cells.iter().zip(&self.columns[second].cells);
            (std::cmp::Reverse(edges.collect::<HashSet<_>>().len()), second - first)
        });
        pairs.into_iter().chain(others).take(MOST_OFFERED).collect()
    }
}

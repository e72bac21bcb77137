//! Pairs of columns that share their names, as the ends of a one-mode network do.

use super::{Columns, Ends, TELLING_ROWS, all_pairs};
use crate::column::{FEW_LOOPS, Overlap};

/// A rival pair shares its names at least this many times as much as the usual pair does.
const RIVAL_LEAD: f64 = 3.0;
/// Beside a first column that rises, a rival has at least this many names in both its columns.
const SHARED_BESIDE_RISING: usize = 8;
/// Beside a first column that counts the rows, a rival shares at least this much of its names.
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

impl Columns<'_> {
    /// Pairs that look far more like the ends of edges than the usual one does.
    pub(super) fn rivals(&self, usual: Ends, possible: &[usize]) -> Vec<Ends> {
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

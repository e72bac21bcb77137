//! The weights of the edges: whether the file has any, and their values if they are wanted.

use foldhash::HashSet;
use kgraph_core::{Edge, Remark};
use kgraph_network::number::{is_number, parse};
use kgraph_network::phrases::{counted, listed, shown};
use kgraph_table::headings::weight_rank;
use kgraph_table::spelling::folded;
use kgraph_table::{Value, is_failed_formula, is_missing};

use super::Builder;
use super::marks::{Marks, advice};
use crate::builder::interner::Interner;
use crate::error::{ParseError, Parsed};
use crate::{Delimiter, ErrorKind, ReadOptions};

/// Stands for the weight of an edge that has been given none.
const ABSENT: f64 = f64::NAN;

/// The rank of a key that is not among the usual ones.
const LEAST_USUAL: usize = usize::MAX;

/// The builder's lists of edges.
#[derive(Clone, Copy, Default)]
pub(super) enum Pool {
    #[default]
    Links,
    TwoWay,
    Unmarked,
}

#[derive(Default)]
pub(super) struct Weights {
    are_wanted: bool,
    /// Whether a zero is a value like any other, and a blank is none.
    keeps_zeros: bool,
    are_lengths: bool,
    /// The key that the user named, until the file shows it.
    unmatched_key: Option<String>,
    /// The key that holds them, with its rank among the usual ones. The user's own has rank 0.
    key: Option<(String, usize)>,
    /// For each pool, the weights of its first edges.
    lists: [Vec<f64>; 3],
    pub(super) last_pool: Pool,
    missing_cells: usize,
    negative_cells: usize,
    marks: Marks,
}

impl Weights {
    pub(super) fn new(options: &ReadOptions) -> Self {
        let are_wanted = options.reads_weights();
        let unmatched_key = options.weight_column.clone();
        let mut weights = Self { are_wanted, unmatched_key, ..Self::default() };
        weights.marks.decimal = options.decimal;
        weights.keeps_zeros = options.as_cells;
        weights.are_lengths = options.weights_are_lengths;
        weights
    }

    #[inline]
    fn set(&mut self, pool: Pool, index: usize, weight: f64) {
        let list = &mut self.lists[pool as usize];
        if list.len() <= index {
            list.resize(index + 1, ABSENT);
        }
        list[index] = weight;
    }
}

impl Builder {
    pub(crate) fn wants_weights(&self) -> bool {
        self.weights.are_wanted
    }

    /// Records that the file has weights, under `key`.
    pub(crate) fn found_weights(&mut self, key: &str) {
        if !std::mem::replace(&mut self.account.has_edge_weights, true) && !self.wants_weights() {
            self.ignore(key);
        }
    }

    /// Records that the reader has itself looked for the column that the user named.
    pub(crate) fn found_weight_column(&mut self) {
        self.weights.unmatched_key = None;
    }

    /// Records what separates the fields, which hints at the decimal mark.
    pub(crate) fn found_delimiter(&mut self, delimiter: Option<Delimiter>) {
        self.weights.marks.has_semicolons = delimiter == Some(Delimiter::Byte(b';'));
    }

    /// Takes the weights from `key` unless the user names another, in a format that has several.
    pub(crate) fn assume_weight_key(&mut self, key: &str) {
        self.account.has_edge_weights = true;
        if self.wants_weights() && self.weights.unmatched_key.is_none() {
            self.weights.key = Some((key.to_owned(), LEAST_USUAL));
        }
    }

    /// Drops the links whose entries add up to 0, in a sparse matrix that may list a cell twice.
    /// Weights that are wanted add up anyway.
    pub(crate) fn drop_cancelled(&mut self, entries: impl FnOnce() -> Vec<(Edge, f64)>) {
        if self.wants_weights() || self.weights.negative_cells == 0 {
            return;
        }
        let mut entries = entries();
        entries.sort_by_key(|&(cell, _)| cell);
        let mut cancelled = HashSet::default();
        for of_cell in entries.chunk_by(|one, other| one.0 == other.0) {
            if of_cell.len() > 1 && of_cell.iter().map(|&(_, value)| value).sum::<f64>() == 0.0 {
                cancelled.insert(of_cell[0].0);
                self.weights.negative_cells -= of_cell.iter().filter(|entry| entry.1 < 0.0).count();
            }
        }
        self.links.retain(|link| !cancelled.contains(link));
    }

    /// Takes a cell of a matrix, and tells whether it is an edge. If so, add that link next.
    pub(crate) fn weigh(&mut self, text: &str) -> Parsed<bool> {
        let value = Value::of(&self.weights.marks.plain(text)?).weight().ok_or_else(|| {
            ParseError::malformed(format!(
                "expected a number, found {}; {}",
                shown(text),
                advice(text)
            ))
        })?;
        // `#N/A` is how people mark a gap. Any other failed formula hides a value.
        if value.is_nan() && is_failed_formula(text) && text != "#N/A" {
            let message = format!("expected a number, found {}; correct its formula", shown(text));
            return Err(ParseError::malformed(message));
        }
        if self.wants_weights() {
            self.weights.marks.watch(text);
        }
        if self.weights.keeps_zeros && text.trim().is_empty() {
            return Ok(false);
        }
        Ok(self.weigh_value(value))
    }

    /// [`weigh`](Self::weigh) for a number.
    #[inline]
    pub(crate) fn weigh_value(&mut self, weight: f64) -> bool {
        if weight == 0.0 && !self.weights.keeps_zeros {
            return false;
        }
        if !weight.is_finite() {
            self.weights.missing_cells += 1;
            return false;
        }
        if weight != 1.0 {
            self.weights.negative_cells += usize::from(weight < 0.0);
            self.found_weights("weight");
        }
        if self.wants_weights() {
            self.weights.set(Pool::Links, self.links.len(), weight);
        }
        true
    }

    /// Takes the weight of the edge that was added last, in a format that has a place for it.
    pub(crate) fn weigh_last(&mut self, text: &str) -> Parsed<()> {
        self.found_weights("weight");
        if !self.wants_weights() {
            self.weights.negative_cells += usize::from(text.starts_with('-'));
            return Ok(());
        }
        self.weigh_link(self.last_index(), text)
    }

    fn last_index(&self) -> usize {
        let pools = [&self.links, &self.two_way, &self.unmarked];
        pools[self.weights.last_pool as usize].len().saturating_sub(1)
    }

    /// Takes a wanted weight for the edge at `index` of the last pool, which may be still to come.
    #[inline]
    pub(crate) fn weigh_link(&mut self, index: usize, text: &str) -> Parsed<()> {
        let Some(weight) = parse(&self.weights.marks.plain(text)?) else {
            let text = text.trim();
            return Err(ParseError::malformed(if text.is_empty() || is_missing(text) {
                "an edge has no weight, and a gap is not a finite number; fill it in, or remove the edge".into()
            } else {
                format!("the weight {} is not a finite number; {}", shown(text), advice(text))
            }));
        };
        self.weights.marks.watch(text);
        self.weights.set(self.weights.last_pool, index, weight);
        Ok(())
    }

    /// Takes an attribute of the edge that was added last. It is the weight if the user named its
    /// key, or else if the file has no key that is more usual for one.
    pub(crate) fn edge_datum(&mut self, key: &str, value: &str) -> Parsed<()> {
        self.link_datum(self.last_index(), key, value)
    }

    /// [`edge_datum`](Self::edge_datum) for the edge at `index` of the last pool.
    pub(crate) fn link_datum(&mut self, index: usize, key: &str, value: &str) -> Parsed<()> {
        if !self.wants_weights() {
            if !self.account.has_edge_weights && weight_rank(key).is_some() && is_number(value) {
                self.account.has_edge_weights = true;
            }
            self.ignore(key);
        } else if self.holds_weights(key, value) {
            self.account.has_edge_weights = true;
            self.weigh_link(index, value)?;
        } else {
            self.ignore(key);
        }
        Ok(())
    }

    fn holds_weights(&mut self, key: &str, value: &str) -> bool {
        let weights = &mut self.weights;
        if weights.key.as_ref().is_some_and(|(known, _)| known == key) {
            return true;
        }
        let rank = match &weights.unmatched_key {
            Some(named) => (folded(named) == folded(key)).then_some(0),
            // A less usual key may as well hold words.
            None => weight_rank(key).filter(|&rank| rank == 0 || is_number(value)),
        };
        let is_better = |&rank: &usize| weights.key.as_ref().is_none_or(|known| rank < known.1);
        let Some(rank) = rank.filter(is_better) else { return false };
        weights.unmatched_key = None;
        if let Some((worse, _)) = weights.key.replace((key.to_owned(), rank)) {
            weights.lists = Default::default();
            self.ignore(&worse);
        }
        true
    }

    /// Notes what was done with the edges' data, and returns the weights of each pool if wanted.
    pub(super) fn finish_weights(&mut self) -> Parsed<Option<[Vec<f64>; 3]>> {
        let unused = std::mem::replace(&mut self.edge_data, Interner::new(0)).into_names();
        let unused: Vec<&str> = unused.iter().collect();
        let lists = self.wants_weights().then(|| self.complete_lists(&unused)).transpose()?;
        if !unused.is_empty() {
            let keys = listed(&unused);
            self.notes.push(Remark::note("ignored-edge-data", match (self.wants_weights(), self.account.has_edge_weights) {
                (true, _) => format!("other edge data are ignored: {keys}"),
                (false, false) => format!("edge weights and other edge data are ignored: {keys}"),
                (false, true) => format!(
                    "edge weights and other edge data are ignored: {keys}; ‹edge-weights› reads \
                     the weights"
                ),
            }));
        }
        if self.weights.missing_cells > 0 {
            let count = counted(self.weights.missing_cells, "missing or infinite value");
            self.notes.push(Remark::note(
                "missing-values",
                format!("{count} in the matrix read as no edge"),
            ));
        }
        if self.weights.negative_cells > 0 && !self.wants_weights() {
            let count = counted(self.weights.negative_cells, "negative value");
            self.notes.push(Remark::note(
                "ignored-signs",
                format!("{count} read as plain edges, like the positive ones"),
            ));
        }
        Ok(lists)
    }

    fn complete_lists(&mut self, unused: &[&str]) -> Parsed<[Vec<f64>; 3]> {
        self.check_weights(unused)?;
        if let Some((key, _)) = &self.weights.key {
            self.account.weight_column = Some(key.clone());
        }
        if let Some((key, 1..)) = &self.weights.key {
            self.notes.push(Remark::note(
                "chosen-weights",
                format!("the edge weights are taken from {}", shown(key)),
            ));
        }
        let mut lists = std::mem::take(&mut self.weights.lists);
        let mut absent = 0;
        let mut all = 0;
        for (list, edges) in lists.iter_mut().zip([&self.links, &self.two_way, &self.unmarked]) {
            list.resize(edges.len(), ABSENT);
            all += list.len();
            for weight in list.iter_mut().filter(|weight| weight.is_nan()) {
                *weight = 1.0;
                absent += 1;
            }
        }
        if absent > 0 && self.weights.keeps_zeros {
            return Err(ParseError::malformed(format!(
                "{} lack a value; give every pair its distance",
                counted(absent, "pair")
            )));
        } else if absent > 0 && absent == all {
            self.require_repeats(unused)?;
            self.note(
                "counted-repeats",
                "the file has no weights, so an edge weighs as often as it is listed",
            );
        } else if absent > 0 {
            self.notes.push(Remark::note(
                "missing-weights",
                format!("{} without a weight got 1", counted(absent, "edge")),
            ));
        }
        Ok(lists)
    }

    fn check_weights(&self, unused: &[&str]) -> Parsed<()> {
        if let Some(key) = self.weights.unmatched_key.as_ref().filter(|key| folded(key) != "weight")
        {
            let advice = match unused {
                [] => "give ‹edge-weights› in place of ‹weight-column›".into(),
                keys => format!("give ‹weight-column› one of {}", listed(keys)),
            };
            let message = format!("the edges have no data called {}; {advice}", shown(key));
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        self.weights.marks.check()
    }

    /// A file without weights has counts only if it lists some edge twice. Those are no lengths.
    fn require_repeats(&self, unused: &[&str]) -> Parsed<()> {
        let mut seen = HashSet::default();
        let mut edges = self.links.iter().chain(&self.two_way).chain(&self.unmarked);
        if !self.weights.are_lengths && edges.any(|&(u, v)| u != v && !seen.insert((u, v))) {
            return Ok(());
        }
        let advice = match unused {
            [] => "leave out what needs them".into(),
            keys => format!("if one of {} holds them, name it with ‹weight-column›", listed(keys)),
        };
        Err(ParseError::new(ErrorKind::Mismatch, format!("the file has no edge weights; {advice}")))
    }
}

//! What is counted for each pair. A sample touches only the pairs that share a partner in it.

use std::sync::{Mutex, PoisonError};

use kgraph_core::{Cancel, Cancelled, Graph, NodeId, memory};
use kgraph_stats::shared_partners;
use serde::{Deserialize, Serialize};

use super::Null;
use crate::Error;

/// The most pairs that a survey takes, which are those of about 11,000 nodes. Each needs 32 bytes.
const MOST_PAIRS: u64 = 1 << 26;

/// For each member, its pairs with the later ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PairCounts {
    /// Those that share partners in the network, by the later one's position, and how many.
    observed: Vec<Vec<(u32, u32)>>,
    /// Those that share some in a sample, in the same order.
    counts: Vec<Vec<Count>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
struct Count {
    later: u32,
    observed: u32,
    above: u32,
    /// The samples with the observed number, if that is not 0.
    equal: u32,
    sum: u64,
    squares: u64,
}

/// A shard has millions of these, so they go without the names of their fields.
type Stored = (u32, u32, u32, u32, u64, u64);

impl From<Count> for Stored {
    fn from(count: Count) -> Self {
        (count.later, count.observed, count.above, count.equal, count.sum, count.squares)
    }
}

impl From<Stored> for Count {
    fn from((later, observed, above, equal, sum, squares): Stored) -> Self {
        Self { later, observed, above, equal, sum, squares }
    }
}

/// The counts of a run in progress, with a lock for each member.
pub(crate) struct Counter<'a> {
    blank: &'a PairCounts,
    rows: Vec<Mutex<Vec<Count>>>,
}

impl PairCounts {
    pub(crate) fn new(graph: &Graph, members: &[NodeId], cancel: &Cancel) -> Result<Self, Error> {
        let pairs = pairs_of(members.len());
        if pairs > MOST_PAIRS {
            return Err(Error::TooManyPairs { nodes: members.len(), pairs, limit: MOST_PAIRS });
        }
        let mut observed = Vec::new();
        shared_partners(graph, members, cancel, |_, later| {
            let mut later = later.to_vec();
            later.sort_unstable();
            observed.push(later);
        })?;
        Ok(Self { counts: vec![Vec::new(); observed.len()], observed })
    }

    pub(crate) fn len(&self) -> u64 {
        pairs_of(self.observed.len())
    }

    /// A count for every pair of the member at `first` with a later one.
    fn full_row(&self, first: usize) -> Vec<Count> {
        let blank = |later: usize| Count { later: later as u32, ..Count::default() };
        let mut row: Vec<Count> = (first + 1..self.observed.len()).map(blank).collect();
        for &count in &self.counts[first] {
            row[count.later as usize - first - 1] = count;
        }
        for &(later, shared) in &self.observed[first] {
            row[later as usize - first - 1].observed = shared;
        }
        row
    }

    pub(crate) fn counter(&self) -> Result<Counter<'_>, Error> {
        let bytes = self.len() * size_of::<Count>() as u64;
        if !memory::can_hold(bytes) {
            return Err(Error::OutOfMemory { purpose: "the pairs".into(), bytes });
        }
        let rows = (0..self.observed.len()).map(|first| Mutex::new(self.full_row(first)));
        Ok(Counter { blank: self, rows: rows.collect() })
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.observed == other.observed
    }

    pub(crate) fn is_sound(&self, members: usize, samples: u64) -> bool {
        let row_fits = |first: usize| {
            let is_later = |later: u32| (first + 1..members).contains(&(later as usize));
            let fits = |count: &Count| {
                is_later(count.later) && u64::from(count.above) + u64::from(count.equal) <= samples
            };
            self.observed[first].iter().all(|pair| is_later(pair.0))
                && self.counts[first].iter().all(fits)
        };
        let has_rows = self.observed.len() == members && self.counts.len() == members;
        has_rows && self.len() <= MOST_PAIRS && (0..members).all(row_fits)
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        for (first, more) in other.counts.into_iter().enumerate() {
            let mut row = self.full_row(first);
            for more in more {
                let count = &mut row[more.later as usize - first - 1];
                count.above += more.above;
                count.equal += more.equal;
                count.sum = count.sum.saturating_add(more.sum);
                count.squares = count.squares.saturating_add(more.squares);
            }
            self.counts[first] = touched(row);
        }
    }

    /// Each pair by the positions of its members, after this many samples.
    pub(crate) fn nulls(&self, samples: u32) -> impl Iterator<Item = ([u32; 2], Null)> {
        let of_row = move |first: usize| {
            self.full_row(first).into_iter().map(move |count| {
                let (observed, samples_wide) = (i128::from(count.observed), i128::from(samples));
                let (sum, squares) = (i128::from(count.sum), i128::from(count.squares));
                let null = Null {
                    observed: count.observed.into(),
                    samples,
                    above: count.above,
                    below: if count.observed == 0 {
                        0
                    } else {
                        samples - count.above - count.equal
                    },
                    deviations: (sum - samples_wide * observed) as f64,
                    squared_deviations: (squares - 2 * observed * sum
                        + samples_wide * observed.pow(2))
                        as f64,
                };
                ([first as u32, count.later], null)
            })
        };
        (0..self.observed.len()).flat_map(of_row)
    }
}

impl Counter<'_> {
    pub(crate) fn add(
        &self,
        graph: &Graph,
        members: &[NodeId],
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        shared_partners(graph, members, cancel, |first, later| {
            let mut row = self.rows[first].lock().unwrap_or_else(PoisonError::into_inner);
            for &(second, shared) in later {
                let count = &mut row[second as usize - first - 1];
                count.above += u32::from(shared > count.observed);
                count.equal += u32::from(shared == count.observed);
                count.sum += u64::from(shared);
                count.squares = count.squares.saturating_add(u64::from(shared).pow(2));
            }
        })
    }

    pub(crate) fn finish(self) -> PairCounts {
        let rows = self
            .rows
            .into_iter()
            .map(|row| row.into_inner().unwrap_or_else(PoisonError::into_inner));
        PairCounts { observed: self.blank.observed.clone(), counts: rows.map(touched).collect() }
    }
}

fn touched(mut row: Vec<Count>) -> Vec<Count> {
    row.retain(|count| count.sum > 0);
    row.shrink_to_fit();
    row
}

fn pairs_of(members: usize) -> u64 {
    members as u64 * members.saturating_sub(1) as u64 / 2
}

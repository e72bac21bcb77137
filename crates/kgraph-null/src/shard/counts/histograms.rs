//! The numbers of shared partners between one class of nodes and each class from it on.
//!
//! Two classes have one histogram. Its bins begin at the numbers that were observed between them,
//! since verdicts need the tails only there.

use serde::{Deserialize, Serialize};

use super::classes::Classes;
use super::null::{Null, Tails};

/// For each later place that shares partners with one node, that place and how many.
pub(super) type Sharing = Vec<(u32, u32)>;

/// What the samples put into one bin. Pairs that share nothing are never counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub(super) struct Bin {
    /// The second of the two classes.
    pub(super) later: u32,
    observed: u32,
    /// The values between this bin's observed number and the next one's.
    above: u64,
    equal: u64,
    /// Of this bin's values. The first bin also takes those below it.
    sum: u64,
    squares: u64,
}

/// A shard has millions of these, so they go without the names of their fields.
type Stored = (u32, u32, u64, u64, u64, u64);

impl From<Bin> for Stored {
    fn from(bin: Bin) -> Self {
        (bin.later, bin.observed, bin.above, bin.equal, bin.sum, bin.squares)
    }
}

impl From<Stored> for Bin {
    fn from((later, observed, above, equal, sum, squares): Stored) -> Self {
        Self { later, observed, above, equal, sum, squares }
    }
}

impl Bin {
    pub(super) fn key(&self) -> (u32, u32) {
        (self.later, self.observed)
    }

    pub(super) fn add(&mut self, more: &Self) {
        self.above = self.above.saturating_add(more.above);
        self.equal = self.equal.saturating_add(more.equal);
        self.sum = self.sum.saturating_add(more.sum);
        self.squares = self.squares.saturating_add(more.squares);
    }
}

pub(super) struct Histograms {
    class: usize,
    bins: Vec<Bin>,
    /// Where the bins of each class from this one on start, and last of all where they end.
    starts: Vec<u32>,
}

impl Histograms {
    /// Empty bins, and how many of the network's pairs each has. `observed` is by place.
    pub(super) fn empty(class: usize, classes: &Classes, observed: &[Sharing]) -> (Self, Vec<u64>) {
        let sharing = observed[classes.places(class)].iter().flatten();
        let mut keys: Vec<(u32, u32)> =
            sharing.map(|&(place, shared)| (classes.of(place as usize) as u32, shared)).collect();
        keys.sort_unstable();
        let mut rest = keys.as_slice();
        let mut bins = Vec::new();
        let mut starts = vec![0];
        let mut sizes = Vec::new();
        for later in class as u32..classes.count() as u32 {
            let count = rest.iter().take_while(|key| key.0 == later).count();
            let (own, after) = rest.split_at(count);
            rest = after;
            let unshared = classes.pairs_between(class, later as usize) - count as u64;
            let groups = own.chunk_by(|a, b| a == b).map(|group| (group[0].1, group.len() as u64));
            for (observed, size) in [(0, unshared)].into_iter().chain(groups) {
                if size > 0 {
                    bins.push(Bin { later, observed, ..Bin::default() });
                    sizes.push(size);
                }
            }
            starts.push(bins.len() as u32);
        }
        (Self { class, bins, starts }, sizes)
    }

    #[inline]
    fn of_class(&self, later: usize) -> std::ops::Range<usize> {
        self.starts[later - self.class] as usize..self.starts[later - self.class + 1] as usize
    }

    /// The index of the bin that begins at `observed`, if the network has such a pair.
    pub(super) fn find(&self, later: usize, observed: u32) -> Option<usize> {
        let range = self.of_class(later);
        let offset = self.bins[range.clone()].binary_search_by_key(&observed, |bin| bin.observed);
        Some(range.start + offset.ok()?)
    }

    /// Counts one pair of a sample.
    #[inline]
    pub(super) fn count(&mut self, later: usize, shared: u32) {
        let range = self.of_class(later);
        let bins = &mut self.bins[range];
        // Most pairs share few partners, so a search from the start is the quickest.
        let index = bins[1..].iter().take_while(|bin| bin.observed <= shared).count();
        let bin = &mut bins[index];
        bin.above += u64::from(shared > bin.observed);
        bin.equal += u64::from(shared == bin.observed);
        bin.sum += u64::from(shared);
        bin.squares = bin.squares.saturating_add(u64::from(shared).pow(2));
    }

    pub(super) fn add(&mut self, counted: &[Bin]) {
        for more in counted {
            if let Some(index) = self.find(more.later as usize, more.observed) {
                self.bins[index].add(more);
            }
        }
    }

    /// The bins that any sample has touched, which are all that a shard stores.
    pub(super) fn into_touched(mut self) -> Vec<Bin> {
        self.bins.retain(|bin| bin.sum > 0);
        self.bins.shrink_to_fit();
        self.bins
    }

    /// The null of each bin after this many samples. `sizes` are those that came with the bins.
    pub(super) fn nulls(&self, sizes: &[u64], samples: u64) -> Vec<Null> {
        let mut nulls = Vec::with_capacity(self.bins.len());
        for bounds in self.starts.windows(2) {
            let range = bounds[0] as usize..bounds[1] as usize;
            let bins = &self.bins[range.clone()];
            let sizes = &sizes[range];
            let mut total = Bin::default();
            for bin in bins {
                total.add(bin);
            }
            let pairs: u64 = sizes.iter().sum();
            let all = pairs.saturating_mul(samples);
            let mut at_least = total.above.saturating_add(total.equal);
            let mut peers_below = 0;
            for (bin, &size) in bins.iter().zip(sizes) {
                let above = at_least.saturating_sub(bin.equal);
                let below = if bin.observed == 0 { 0 } else { all.saturating_sub(at_least) };
                let [observed, values, sum, squares] =
                    [bin.observed.into(), all, total.sum, total.squares].map(i128::from);
                let deviations = sum - values * observed;
                nulls.push(Null {
                    observed: bin.observed.into(),
                    samples: Tails { all, above, below },
                    peers: Tails {
                        all: pairs,
                        above: pairs - peers_below - size,
                        below: peers_below,
                    },
                    deviations: deviations as f64,
                    squared_deviations: squares
                        .saturating_sub(observed.saturating_mul(sum + deviations))
                        as f64,
                });
                at_least = above.saturating_sub(bin.above);
                peers_below += size;
            }
        }
        nulls
    }
}

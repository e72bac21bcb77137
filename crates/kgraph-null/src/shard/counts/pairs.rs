//! What is counted for the pairs. A sample touches only those that share a partner in it.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use kgraph_core::{Cancel, Cancelled, Graph, NodeId, memory};
use kgraph_stats::shared_partners;
use serde::{Deserialize, Serialize};

use super::classes::Classes;
use super::histograms::{Bin, Histograms, Sharing};
use super::null::Null;
use crate::Error;

/// The most pairs of classes that a survey takes, which are those of about 11,000 classes.
const MOST_CLASS_PAIRS: u64 = 1 << 26;
/// A run holds about this many copies of the list of pairs that share partners in the network.
const COPIES: u64 = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PairCounts {
    /// For each place, the later ones that share partners with it in the network, in order.
    observed: Vec<Sharing>,
    /// For each class, the bins that samples have touched, in order.
    counts: Vec<Vec<Bin>>,
    /// The same of the extra leaves, once those have been counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    extra: Option<ExtraLeaves>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ExtraLeaves {
    graphs: u64,
    counts: Vec<Vec<Bin>>,
}

/// The counts of a run in progress, with a lock for each class.
pub(crate) struct Counter<'a> {
    classes: &'a Classes,
    histograms: Vec<Mutex<Histograms>>,
}

impl PairCounts {
    /// `members` are the nodes by place.
    pub(crate) fn new(
        graph: &Graph,
        members: &[NodeId],
        classes: &Classes,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let pairs = pairs_of(classes.count());
        if pairs > MOST_CLASS_PAIRS {
            return Err(Error::TooManyPairs {
                nodes: classes.count(),
                pairs,
                limit: MOST_CLASS_PAIRS,
            });
        }
        let sharing = paths_between(graph, members).min(pairs_of(members.len()));
        let bytes = pairs * size_of::<Bin>() as u64
            + sharing.saturating_mul(COPIES * size_of::<(u32, u32)>() as u64);
        if !memory::can_hold(bytes) {
            return Err(Error::OutOfMemory { purpose: "the pairs".into(), bytes });
        }
        let mut observed = Vec::new();
        shared_partners(graph, members, cancel, |_, later| {
            let mut later = later.to_vec();
            later.sort_unstable();
            observed.push(later);
        })?;
        Ok(Self { observed, counts: vec![Vec::new(); classes.count()], extra: None })
    }

    pub(crate) fn len(&self) -> u64 {
        pairs_of(self.observed.len())
    }

    /// How many pairs share a partner in the network.
    pub(crate) fn sharing(&self) -> u64 {
        self.observed.iter().map(|later| later.len() as u64).sum()
    }

    pub(crate) fn counter<'a>(&self, classes: &'a Classes) -> Counter<'a> {
        let empty = |class| Mutex::new(Histograms::empty(class, classes, &self.observed).0);
        Counter { classes, histograms: (0..classes.count()).map(empty).collect() }
    }

    /// The counts of some samples, and of this many extra leaves.
    pub(crate) fn filled(&self, samples: Counter<'_>, extra: Option<(u64, Counter<'_>)>) -> Self {
        let extra = extra.map(|(graphs, counter)| ExtraLeaves { graphs, counts: counter.finish() });
        Self { observed: self.observed.clone(), counts: samples.finish(), extra }
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.observed == other.observed
    }

    pub(crate) fn is_sound(&self, members: usize, classes: &Classes, extra_leaves: u64) -> bool {
        let place_fits = |(place, later): (usize, &Sharing)| {
            let is_later = |other: u32| (place + 1..members).contains(&(other as usize));
            later.is_sorted_by(|a, b| a.0 < b.0)
                && later.iter().all(|&(other, shared)| is_later(other) && shared > 0)
        };
        let class_fits = |(class, bins): (usize, &Vec<Bin>)| {
            bins.iter().all(|bin| (class..classes.count()).contains(&(bin.later as usize)))
        };
        let counts_fit = |counts: &[Vec<Bin>]| {
            counts.len() == classes.count() && counts.iter().enumerate().all(class_fits)
        };
        let extra_fits = match &self.extra {
            Some(extra) => extra.graphs == extra_leaves && counts_fit(&extra.counts),
            None => extra_leaves == 0,
        };
        self.observed.len() == members
            && pairs_of(classes.count()) <= MOST_CLASS_PAIRS
            && self.observed.iter().enumerate().all(place_fits)
            && counts_fit(&self.counts)
            && extra_fits
    }

    /// Only the last shard of a run has extra leaves.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.extra = self.extra.take().or(other.extra);
        for (bins, more) in self.counts.iter_mut().zip(other.counts) {
            let mut merged = BTreeMap::from_iter(bins.iter().map(|bin| (bin.key(), *bin)));
            for bin in more {
                merged.entry(bin.key()).and_modify(|known| known.add(&bin)).or_insert(bin);
            }
            *bins = merged.into_values().collect();
        }
    }

    /// One class's histograms, with the null of each bin and how many of the network's pairs it has.
    fn judged(
        &self,
        class: usize,
        classes: &Classes,
        samples: u64,
    ) -> (Histograms, Vec<Null>, Vec<u64>) {
        let (mut histograms, sizes) = Histograms::empty(class, classes, &self.observed);
        histograms.add(&self.counts[class]);
        let mut nulls = histograms.nulls(&sizes, samples);
        if let Some(extra) = &self.extra {
            let (mut of_extra, _) = Histograms::empty(class, classes, &self.observed);
            of_extra.add(&extra.counts[class]);
            for (null, more) in nulls.iter_mut().zip(of_extra.nulls(&sizes, extra.graphs)) {
                null.peers = null.peers.and(more.samples);
            }
        }
        (histograms, nulls, sizes)
    }

    pub(super) fn for_each_null(
        &self,
        classes: &Classes,
        samples: u64,
        mut visit: impl FnMut(&Null, u64),
    ) {
        for class in 0..classes.count() {
            let (_, nulls, sizes) = self.judged(class, classes, samples);
            for (null, size) in nulls.iter().zip(sizes) {
                visit(null, size);
            }
        }
    }

    pub(super) fn for_each_pair(
        &self,
        classes: &Classes,
        (samples, most): (u64, usize),
        is_wanted: impl Fn(&Null) -> bool,
        mut visit: impl FnMut([u32; 2], Null),
    ) {
        for class in 0..classes.count() {
            let (histograms, nulls, _) = self.judged(class, classes, samples);
            let wanted =
                Vec::from_iter(nulls.into_iter().map(|null| Some(null).filter(&is_wanted)));
            let null_of = |later: usize, shared: u32| wanted[histograms.find(later, shared)?];
            for first in classes.places(class) {
                for &(second, shared) in &self.observed[first] {
                    if let Some(null) = null_of(classes.of(second as usize), shared) {
                        visit([first as u32, second], null);
                    }
                }
            }
            for later in class..classes.count() {
                let Some(null) = null_of(later, 0) else { continue };
                for pair in self.unshared(classes, [class, later]).take(most) {
                    visit(pair, null);
                }
            }
        }
    }

    /// The pairs between two classes that share no partner in the network, in order.
    fn unshared(
        &self,
        classes: &Classes,
        [class, later]: [usize; 2],
    ) -> impl Iterator<Item = [u32; 2]> {
        let others = classes.places(later);
        classes.places(class).flat_map(move |first| {
            let sharing = &self.observed[first];
            let seconds = others.start.max(first + 1) as u32..others.end as u32;
            seconds
                .filter(|second| sharing.binary_search_by_key(second, |pair| pair.0).is_err())
                .map(move |second| [first as u32, second])
        })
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
            let histograms = &self.histograms[self.classes.of(first)];
            let mut histograms = histograms.lock().unwrap_or_else(PoisonError::into_inner);
            for &(second, shared) in later {
                histograms.count(self.classes.of(second as usize), shared);
            }
        })
    }

    fn finish(self) -> Vec<Vec<Bin>> {
        let touched = |histograms: Mutex<Histograms>| {
            histograms.into_inner().unwrap_or_else(PoisonError::into_inner).into_touched()
        };
        self.histograms.into_iter().map(touched).collect()
    }
}

/// The paths of two edges between members. No more pairs than these can share a partner.
fn paths_between(graph: &Graph, members: &[NodeId]) -> u64 {
    let mut joined_members = vec![0; graph.node_count()];
    for &partner in members.iter().flat_map(|&member| graph.adjacency().neighbors(member)) {
        joined_members[partner as usize] += 1;
    }
    joined_members.into_iter().map(pairs_of).sum()
}

fn pairs_of(members: usize) -> u64 {
    members as u64 * members.saturating_sub(1) as u64 / 2
}

//! Picking the most surprising nodes or pairs, without going through all the pairs.

use std::collections::BinaryHeap;

use crate::shard::counts::{Counted, Null, Rank};

/// Finds the rank down to which the `most` surprising nodes or pairs go.
pub(super) struct Cutoff {
    most: u64,
    best: BinaryHeap<(Rank, u64)>,
    members: u64,
}

impl Cutoff {
    pub(super) fn new(most: usize) -> Self {
        Self { most: most as u64, best: BinaryHeap::new(), members: 0 }
    }

    pub(super) fn add(&mut self, rank: Rank, members: u64) {
        if self.members >= self.most && self.rank().is_none_or(|worst| worst <= rank) {
            return;
        }
        self.best.push((rank, members));
        self.members += members;
        while let Some(&(_, worst)) = self.best.peek()
            && self.members - worst >= self.most
        {
            self.best.pop();
            self.members -= worst;
        }
    }

    fn rank(&self) -> Option<Rank> {
        self.best.peek().map(|&(rank, _)| rank)
    }

    /// The most surprising in order, once every null of `counted` has been added.
    pub(super) fn list(&self, counted: &Counted, samples: u64) -> Vec<Listed> {
        let Some(cutoff) = self.rank() else { return Vec::new() };
        let most = self.most as usize;
        let mut best = BinaryHeap::new();
        let is_wanted = |null: &Null| null.rank() <= cutoff;
        counted.for_each_member((samples, most), is_wanted, |places, null| {
            let entry = Listed { key: (null.rank(), places), null };
            if best.len() < most {
                best.push(entry);
            } else if let Some(mut worst) = best.peek_mut().filter(|worst| entry < **worst) {
                *worst = entry;
            }
        });
        best.into_sorted_vec()
    }
}

/// A candidate for the list, in the order of its key.
pub(super) struct Listed {
    pub(super) key: (Rank, [u32; 2]),
    pub(super) null: Null,
}

impl PartialEq for Listed {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Listed {}

impl PartialOrd for Listed {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Listed {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}

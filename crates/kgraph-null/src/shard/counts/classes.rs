//! The tested nodes in the order of their classes.

use std::ops::Range;

/// A node's *place* is its index in that order. Counts are kept by place, so that each class is one
/// range of them.
pub(crate) struct Classes {
    /// For each place, the node's position among those tested.
    positions: Vec<u32>,
    /// For each place, its class, numbered from 0 without gaps.
    of_place: Vec<u32>,
    /// Where each class starts, and last of all where they end.
    starts: Vec<usize>,
}

impl Classes {
    /// Any numbers may label the classes. Without labels, each of the `nodes` is its own.
    pub(crate) fn new(labels: &[u32], nodes: usize) -> Self {
        let label = |position: &u32| labels.get(*position as usize).copied().unwrap_or(*position);
        let mut positions: Vec<u32> = (0..nodes as u32).collect();
        positions.sort_by_key(label);
        let mut of_place = Vec::new();
        let mut starts = vec![0];
        for (class, members) in (0..).zip(positions.chunk_by(|a, b| label(a) == label(b))) {
            of_place.resize(of_place.len() + members.len(), class);
            starts.push(of_place.len());
        }
        Self { positions, of_place, starts }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn position(&self, place: u32) -> u32 {
        self.positions[place as usize]
    }

    /// A value for each position, as one for each place.
    pub(crate) fn arranged<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.positions.iter().map(|&position| values[position as usize]).collect()
    }

    #[inline]
    pub(super) fn of(&self, place: usize) -> usize {
        self.of_place[place] as usize
    }

    pub(super) fn places(&self, class: usize) -> Range<usize> {
        self.starts[class]..self.starts[class + 1]
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count()).map(|class| self.places(class))
    }

    /// How many pairs have one node in each of two classes, or both in one.
    pub(super) fn pairs_between(&self, first: usize, second: usize) -> u64 {
        let [own, other] = [first, second].map(|class| self.places(class).len() as u64);
        if first == second { own * (own - 1) / 2 } else { own * other }
    }
}

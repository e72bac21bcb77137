//! The classes of pairs, under all constraints together. Nodes have the graph's own ids here.

use std::sync::Arc;

use kgraph_core::{Edge, Graph};
use rustc_hash::FxHashMap;

use super::{Constraint, Constraints};
use crate::ChainError;

/// Up to this many nodes, the class of every pair is worked out once.
const MOST_NODES_FOR_TABLE: usize = 1024;

pub(super) struct Classes {
    pub(super) is_directed: bool,
    /// For each node, a number that it shares with those of the same side and groups.
    pub(super) groups: Vec<u32>,
    pub(super) fixed: Arc<FixedPairs>,
    /// All that split the pairs between two groups further.
    splitters: Vec<Arc<dyn Constraint>>,
    /// If not empty, one number for what they all say, row by row.
    table: Vec<u32>,
}

impl Classes {
    pub(super) fn new(graph: &Graph, constraints: &Constraints) -> Result<Self, ChainError> {
        constraints.require_to_fit(graph)?;
        let Constraints { sides, groups, within, lengths, own, .. } = constraints;
        let fixed = Arc::new(FixedPairs::new(graph, &constraints.fixed));
        let mut splitters: Vec<Arc<dyn Constraint>> = Vec::new();
        if let Some(lengths) = lengths {
            splitters.push(lengths.clone());
        }
        if !fixed.is_empty() {
            splitters.push(fixed.clone());
        }
        splitters.extend(own.iter().cloned());
        let groups = combined(graph.node_count(), sides.iter().chain(groups).chain(within));
        let is_directed = graph.is_directed();
        Ok(Self { is_directed, groups, fixed, splitters, table: Vec::new() })
    }

    /// The same classes, looked up in a table if the graph is small.
    pub(super) fn tabled(mut self) -> Self {
        let node_count = self.groups.len();
        if self.splitters.is_empty() || node_count > MOST_NODES_FOR_TABLE {
            return self;
        }
        let mut table = vec![u32::MAX; node_count * node_count];
        let (mut numbers, mut key) = (FxHashMap::<Vec<u64>, u32>::default(), Vec::new());
        for u in 0..node_count {
            for v in (0..node_count).filter(|&v| u < v || (u > v && self.is_directed)) {
                key.clear();
                self.push_splits((u as u32, v as u32), &mut key);
                let number = numbers.get(&key).copied().unwrap_or(numbers.len() as u32);
                if number as usize == numbers.len() {
                    numbers.insert(key.clone(), number);
                }
                table[u * node_count + v] = number;
                if !self.is_directed {
                    table[v * node_count + u] = number;
                }
            }
        }
        self.table = table;
        self
    }

    /// The pair as a graph holds it.
    #[inline(always)]
    pub(super) fn ordered(&self, (u, v): Edge) -> Edge {
        if self.is_directed { (u, v) } else { (u.min(v), u.max(v)) }
    }

    #[inline(always)]
    fn in_table(&self, (u, v): Edge) -> u32 {
        self.table[u as usize * self.groups.len() + v as usize]
    }

    pub(super) fn are_groups_alone(&self) -> bool {
        self.splitters.is_empty()
    }

    /// Whether two pairs between the same groups are of one class.
    #[inline(always)]
    pub(super) fn agree(&self, first: Edge, second: Edge) -> bool {
        if !self.table.is_empty() {
            return self.in_table(first) == self.in_table(second);
        }
        let (first, second) = (self.ordered(first), self.ordered(second));
        self.splitters.iter().all(|splitter| splitter.class(first) == splitter.class(second))
    }

    /// The groups of a pair's nodes. Without direction, the smaller comes first.
    pub(super) fn groups_of(&self, (u, v): Edge) -> (u32, u32) {
        self.ordered((self.groups[u as usize], self.groups[v as usize]))
    }

    /// A number that stands for the class of a pair, and looks random. Two sums of a few marks are
    /// equal by chance once in 2⁶⁴, and otherwise only if they are of the same classes.
    #[inline(always)]
    pub(super) fn mark(&self, pair: Edge) -> u64 {
        let (first, second) = self.groups_of(pair);
        let of_groups = mixed(u64::from(first) << 32 | u64::from(second));
        if !self.table.is_empty() {
            return mixed(of_groups ^ u64::from(self.in_table(pair)));
        }
        let pair = self.ordered(pair);
        self.splitters.iter().fold(of_groups, |mark, splitter| mixed(mark ^ splitter.class(pair)))
    }

    /// Appends numbers that two pairs share exactly if they are of one class. Every pair gets
    /// equally many.
    pub(super) fn push_key(&self, pair: Edge, key: &mut Vec<u64>) {
        let (first, second) = self.groups_of(pair);
        key.push(u64::from(first) << 32 | u64::from(second));
        self.push_splits(self.ordered(pair), key);
    }

    fn push_splits(&self, pair: Edge, key: &mut Vec<u64>) {
        if self.table.is_empty() {
            key.extend(self.splitters.iter().map(|splitter| splitter.class(pair)));
        } else {
            key.push(self.in_table(pair).into());
        }
    }
}

/// One step of SplitMix64, which maps unequal numbers to unequal and unrelated ones.
#[inline(always)]
pub(super) fn mixed(number: u64) -> u64 {
    let mut bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// For each node, a number that it shares with those that agree with it in every list.
pub(super) fn combined<'a>(
    node_count: usize,
    lists: impl IntoIterator<Item = &'a Vec<u32>>,
) -> Vec<u32> {
    let mut combined = vec![0; node_count];
    for list in lists {
        let mut numbers = FxHashMap::default();
        for (so_far, &label) in combined.iter_mut().zip(list) {
            let next = numbers.len() as u32;
            *so_far = *numbers.entry((*so_far, label)).or_insert(next);
        }
    }
    combined
}

/// Equally long keys of some items, one after another.
#[derive(Default)]
pub(super) struct Keys {
    numbers: Vec<u64>,
    width: usize,
    /// The positions of the items, in the order of their keys.
    pub(super) order: Vec<u32>,
}

impl Keys {
    /// Replaces the keys by those that `push_key` gives for `items`.
    pub(super) fn sort<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        mut push_key: impl FnMut(T, &mut Vec<u64>),
    ) {
        let count = items.len();
        self.numbers.clear();
        for item in items {
            push_key(item, &mut self.numbers);
        }
        self.width = self.numbers.len() / count.max(1);
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend(0..count as u32);
        order.sort_by_key(|&position| self.of(position));
        self.order = order;
    }

    pub(super) fn of(&self, position: u32) -> &[u64] {
        &self.numbers[position as usize * self.width..][..self.width]
    }

    pub(super) fn ascending(&self) -> impl Iterator<Item = &[u64]> {
        self.order.iter().map(|&position| self.of(position))
    }

    /// The positions of the items, one slice for each key.
    pub(super) fn runs(&self) -> impl Iterator<Item = &[u32]> {
        self.order.chunk_by(|&first, &second| self.of(first) == self.of(second))
    }
}

/// Each is a class of its own, numbered from 1.
pub(super) struct FixedPairs(FxHashMap<Edge, u32>);

impl FixedPairs {
    fn new(graph: &Graph, pairs: &[Edge]) -> Self {
        let ordered = |&(u, v): &Edge| if graph.is_directed() || u < v { (u, v) } else { (v, u) };
        Self(pairs.iter().map(ordered).zip(1..).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn contains(&self, pair: Edge) -> bool {
        self.0.contains_key(&pair)
    }
}

impl Constraint for FixedPairs {
    fn class(&self, pair: Edge) -> u64 {
        self.0.get(&pair).map_or(0, |&number| number.into())
    }
}

//! What all graphs of the space share.
//!
//! A *row* is the edge ends of one node: all of them, or in a directed graph its tails or its
//! heads. Each row has an *account* for each sign, which must stay in its bin.

use std::ops::Range;

use kgraph_core::{Direction, Edge, NodeId};

use super::bins::{self, Room};

/// The two nodes of each edge, with the tail first if it is an arc.
pub(super) type Ends = Vec<[NodeId; 2]>;

pub(super) struct Space {
    pub(super) node_count: usize,
    pub(super) is_directed: bool,
    /// The sizes of the positive weights in ascending order, and then those of the negative ones.
    pub(super) sizes: Vec<f64>,
    pub(super) positives: usize,
    pub(super) sign_count: usize,
    /// For each account, the bounds of its bin.
    pub(super) bounds: Vec<[f64; 2]>,
    /// Where each row starts in a list of all edge ends, and last of all where the rows end.
    pub(super) row_starts: Vec<u32>,
    /// For each kind of row, those with edges, by their bins and then their degrees.
    pub(super) rankings: Vec<Vec<u32>>,
    pub(super) leaps_per_sweep: f64,
}

impl Space {
    pub(super) fn new(
        node_count: usize,
        direction: Direction,
        mut edges: Vec<(Edge, f64)>,
        ratio: f64,
    ) -> (Self, Ends) {
        // The sign is the highest bit, so this is the order of `sizes`.
        edges.sort_unstable_by_key(|&(edge, weight)| (weight.to_bits(), edge));
        let positives = edges.partition_point(|&(_, weight)| weight > 0.0);
        let ends: Ends = edges.iter().map(|&(edge, _)| edge.into()).collect();
        let mut space = Self {
            node_count,
            is_directed: direction == Direction::Directed,
            sizes: edges.iter().map(|&(_, weight)| weight.abs()).collect(),
            positives,
            sign_count: 1 + usize::from(positives < edges.len()),
            bounds: Vec::new(),
            row_starts: Vec::new(),
            rankings: Vec::new(),
            leaps_per_sweep: crate::leap::rate(2 * edges.len()),
        };
        drop(edges);
        space.bounds = space.bins(&ends, ratio);
        space.lay_out_rows(&ends);
        (space, ends)
    }

    /// Tails, heads and each sign have a mean of their own, taken over the accounts with edges.
    fn bins(&self, ends: &Ends, ratio: f64) -> Vec<[f64; 2]> {
        let strengths = self.strengths(ends);
        let kinds = self.accounts_per_node();
        let (positive, negative) = self.sizes.split_at(self.positives);
        let ends_per_edge = if self.is_directed { 1.0 } else { 2.0 };
        let mean_of = |kind: usize| {
            // Summed in sorted order, the total has the same bits in every graph of the space.
            let total: f64 = [positive, negative][kind % self.sign_count].iter().sum();
            let holders = strengths.iter().skip(kind).step_by(kinds).filter(|&&sum| sum > 0.0);
            total / holders.count() as f64 * ends_per_edge
        };
        let means: Vec<f64> = (0..kinds).map(mean_of).collect();
        let accounts = strengths.iter().zip(means.iter().cycle());
        accounts.map(|(&strength, &mean)| bins::around(strength, mean, ratio)).collect()
    }

    /// A node's accounts follow each other.
    pub(super) fn accounts_per_node(&self) -> usize {
        self.sign_count * self.rows_per_node()
    }

    fn rows_per_node(&self) -> usize {
        if self.is_directed { 2 } else { 1 }
    }

    fn lay_out_rows(&mut self, ends: &Ends) {
        let mut starts = vec![0; self.row_count() + 1];
        for &[u, v] in ends {
            starts[self.row(u, 0) + 1] += 1;
            starts[self.row(v, 1) + 1] += 1;
        }
        for row in 0..self.row_count() {
            starts[row + 1] += starts[row];
        }
        self.row_starts = starts;
        let ranking = |end: usize| {
            let rows = (0..self.node_count as NodeId).map(|node| self.row(node, end) as u32);
            let mut rows: Vec<u32> = rows.filter(|&row| self.degree(row as usize) > 0).collect();
            // Nothing but the class may decide this, or a hub would know the observed graph.
            rows.sort_by_key(|&row| {
                (self.least_strength(row as usize).to_bits(), self.degree(row as usize))
            });
            rows
        };
        self.rankings = (0..self.rows_per_node()).map(ranking).collect();
    }

    pub(super) fn least_strength(&self, row: usize) -> f64 {
        let accounts = &self.bounds[row * self.sign_count..][..self.sign_count];
        accounts.iter().map(|[low, _]| low.max(0.0)).sum()
    }

    pub(super) fn row_count(&self) -> usize {
        self.node_count * self.rows_per_node()
    }

    /// The row of a node that is at `end` 0 or 1 of an edge.
    #[inline(always)]
    pub(super) fn row(&self, node: NodeId, end: usize) -> usize {
        if self.is_directed { 2 * node as usize + end } else { node as usize }
    }

    pub(super) fn node_of(&self, row: usize) -> NodeId {
        (if self.is_directed { row / 2 } else { row }) as NodeId
    }

    pub(super) fn slots(&self, row: usize) -> Range<usize> {
        self.row_starts[row] as usize..self.row_starts[row + 1] as usize
    }

    pub(super) fn degree(&self, row: usize) -> usize {
        self.slots(row).len()
    }

    /// 0 for a positive edge, and 1 for a negative one.
    #[inline(always)]
    pub(super) fn sign(&self, edge: usize) -> usize {
        usize::from(edge >= self.positives)
    }

    #[inline(always)]
    pub(super) fn edges_like(&self, edge: usize) -> Range<usize> {
        if edge < self.positives { 0..self.positives } else { self.positives..self.sizes.len() }
    }

    #[inline(always)]
    pub(super) fn account(&self, node: NodeId, end: usize, sign: usize) -> usize {
        self.row(node, end) * self.sign_count + sign
    }

    /// An edge as the set of pairs holds it.
    #[inline(always)]
    pub(super) fn pair(&self, [u, v]: [NodeId; 2]) -> Edge {
        if self.is_directed { (u, v) } else { (u.min(v), u.max(v)) }
    }

    fn strengths(&self, ends: &Ends) -> Vec<f64> {
        let mut sums = vec![0.0; self.row_count() * self.sign_count];
        for (edge, (&[u, v], size)) in ends.iter().zip(&self.sizes).enumerate() {
            sums[self.account(u, 0, self.sign(edge))] += size;
            sums[self.account(v, 1, self.sign(edge))] += size;
        }
        sums
    }

    /// The room of each account. One that does not allow a gain of 0 has left its bin.
    pub(super) fn rooms(&self, ends: &Ends) -> Vec<Room> {
        let room = |(sum, &bounds): (f64, &[f64; 2])| Room::between(bounds, sum);
        self.strengths(ends).into_iter().zip(&self.bounds).map(room).collect()
    }
}

/// A place near `place` among `count`, at a distance on a logarithmic scale. It uses 40 of the bits.
#[inline(always)]
pub(crate) fn nearby(place: usize, count: usize, bits: u64) -> Option<usize> {
    let scale_count = u64::from(count.ilog2() + 1);
    let scale = ((bits & 0xff) * scale_count) >> 8;
    let goes_up = bits & 0x100 == 0;
    let distance = 1 + ((bits >> 9) & ((1 << scale) - 1)) as usize;
    // A place outside is refused, not moved inside, so that the way back is as likely.
    let other = if goes_up { place + distance } else { place.wrapping_sub(distance) };
    (other < count).then_some(other)
}

//! How many edges of each kind each node of a shell sends to later and higher nodes.
//!
//! A node may send k in all. Every step leaves the nodes' remaining room as even as it can, and
//! evener room admits whatever less even room does. So without components, a plan is found
//! whenever one exists.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use kgraph_decomp::{Fingerprint, shell_edge_bounds};

use crate::RefinementError;

/// Nodes are known by position. A node is peeled before those of smaller position in its block.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// The components, or else the whole shell. No edge joins two blocks.
    pub(super) blocks: Vec<Range<usize>>,
    pub(super) has_components: bool,
    /// Each node's number of edges to smaller positions.
    pub(super) inside: Vec<u32>,
    pub(super) upward: Vec<Bundle>,
}

/// The edges from one node to one higher shell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    pub(super) position: u32,
    pub(super) shell: u32,
    pub(super) edges: u32,
}

/// The edges inside a block, dealt in rounds: round r gives one to each node after the r-th.
/// Round 0 makes a spanning tree.
struct Deal {
    core: u32,
    size: u32,
    edges: u64,
    round: u32,
    dealt_in_round: u32,
}

impl Deal {
    /// How many upward edges the block needs for a mean own degree of k.
    fn shortfall(&self) -> u64 {
        (u64::from(self.core) * u64::from(self.size)).saturating_sub(2 * self.edges)
    }

    /// How much the block wants another edge, if it has room for one.
    fn claim(&self) -> Option<(u64, u64, Reverse<u32>)> {
        let shortfall = self.shortfall();
        (self.round < self.core && self.round + 1 < self.size)
            .then(|| (shortfall.min(2), shortfall.div_ceil(self.size.into()), Reverse(self.round)))
    }

    fn add(&mut self) {
        self.edges += 1;
        self.dealt_in_round += 1;
        if self.round + 1 + self.dealt_in_round == self.size {
            (self.round, self.dealt_in_round) = (self.round + 1, 0);
        }
    }

    fn counts(&self) -> impl Iterator<Item = u32> {
        (0..self.size).map(|i| i.min(self.round) + u32::from(i >= self.size - self.dealt_in_round))
    }
}

impl Plan {
    pub(super) fn new(
        fingerprint: &Fingerprint,
        shell: usize,
        components: Option<&[u32]>,
    ) -> Result<Self, RefinementError> {
        let core = shell as u32;
        let row = &fingerprint.edges()[shell];
        let whole = [fingerprint.nodes()[shell] as u32];
        let has_components = components.is_some();
        let deals = deal_inside(shell, components.unwrap_or(&whole), row[shell], has_components)?;
        let inside: Vec<u32> = deals.iter().flat_map(Deal::counts).collect();

        let edges: u64 = row[shell + 1..].iter().sum();
        let needed: u64 = deals.iter().map(Deal::shortfall).sum();
        if needed > edges {
            return Err(RefinementError::ComponentsTooSparse { shell, edges, needed });
        }
        let mut totals = vec![0; inside.len()];
        let mut blocks: Vec<Range<usize>> = Vec::with_capacity(deals.len());
        for deal in &deals {
            let start = blocks.last().map_or(0, |block| block.end);
            let block = start..start + deal.size as usize;
            raise_evenly(
                &mut totals[block.clone()],
                &inside[block.clone()],
                core,
                deal.shortfall(),
            );
            blocks.push(block);
        }
        raise_evenly(&mut totals, &inside, core, edges - needed);
        let upward = bundles(fingerprint, shell, &totals)
            .ok_or(RefinementError::ComponentsNotPlaced { shell })?;
        Ok(Self { blocks, has_components, inside, upward })
    }
}

fn deal_inside(
    shell: usize,
    sizes: &[u32],
    edges: u64,
    are_connected: bool,
) -> Result<Vec<Deal>, RefinementError> {
    let core = shell as u32;
    let tree_edges = |size: u32| if are_connected { u64::from(size - 1) } else { 0 };
    let least = sizes.iter().map(|&size| tree_edges(size)).sum();
    let most = sizes.iter().map(|&size| *shell_edge_bounds(core, size, true).end()).sum();
    if !(least..=most).contains(&edges) {
        return Err(RefinementError::ComponentEdges { shell, edges, least, most });
    }
    let start = |&size: &u32| {
        let round = u32::from(are_connected);
        Deal { core, size, edges: tree_edges(size), round, dealt_in_round: 0 }
    };
    let mut deals: Vec<Deal> = sizes.iter().map(start).collect();
    let mut claims: BinaryHeap<_> =
        deals.iter().enumerate().filter_map(|(block, deal)| Some((deal.claim()?, block))).collect();
    for _ in least..edges {
        let (_, block) = claims.pop().expect("the blocks have room for `most` edges");
        deals[block].add();
        claims.extend(deals[block].claim().map(|claim| (claim, block)));
    }
    Ok(deals)
}

/// Adds up to `amount` to the smallest totals, as far as the nodes have room beside `inside`.
fn raise_evenly(totals: &mut [u32], inside: &[u32], core: u32, mut amount: u64) {
    for level in 0..core {
        for (total, inside) in totals.iter_mut().zip(inside) {
            if amount == 0 {
                return;
            }
            if *total == level && level + inside < core {
                *total += 1;
                amount -= 1;
            }
        }
    }
}

/// Divides the nodes' upward totals among the higher shells. Each edge comes from the node with
/// the most left, among those not yet joined to that whole shell.
fn bundles(fingerprint: &Fingerprint, shell: usize, totals: &[u32]) -> Option<Vec<Bundle>> {
    let mut senders: BinaryHeap<(u32, u32)> =
        totals.iter().copied().zip(0..).filter(|&(left, _)| left > 0).collect();
    let mut sent = vec![0; totals.len()];
    let mut bundles = Vec::new();
    for upper in shell + 1..fingerprint.nodes().len() {
        let start = bundles.len();
        let mut full = Vec::new();
        for _ in 0..fingerprint.edges()[shell][upper] {
            let (left, position) = senders.pop()?;
            let sent = &mut sent[position as usize];
            if *sent == 0 {
                bundles.push(Bundle { position, shell: upper as u32, edges: 0 });
            }
            *sent += 1;
            if left > 1 && u64::from(*sent) == fingerprint.nodes()[upper] {
                full.push((left - 1, position));
            } else if left > 1 {
                senders.push((left - 1, position));
            }
        }
        senders.extend(full);
        for bundle in &mut bundles[start..] {
            bundle.edges = std::mem::take(&mut sent[bundle.position as usize]);
        }
    }
    Some(bundles)
}

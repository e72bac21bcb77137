//! Trades on a bit matrix, for dense tables and for blocks whose degrees leave some pairs of nodes
//! few switches.
//!
//! In a trade, two nodes keep their common neighbours and deal out the others afresh (Verhelst
//! 2008; Strona et al. 2014). That makes at once every switch that their edges allow, where
//! switching has to hit on each by chance. Half of the turns go to the nodes with the least
//! [`Slack`], and half of the partners are of similar degree, since the few switches of a nested
//! table lie between such nodes. Neither choice looks at the edges, so the limit stays uniform.

mod dealer;
mod partners;
mod rates;

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, NodeId, Stream};

use super::block::Block;
use super::slack::Slack;
use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::TrialResult;
use dealer::Dealer;
use partners::Partners;

/// Up to this many cells per edge, a sweep over the matrix costs about what one of switches does.
const MOST_CELLS_PER_EDGE: usize = 256;
const DENSE_CELLS_PER_EDGE: usize = 24;
/// A smaller table repays the trial that sets the run length only if switching is slow on it.
const FEWEST_DENSE_EDGES: usize = 1000;
const SLOW_SWEEPS: u32 = 25;

pub(super) struct TightBlock {
    block: Block,
    partners: Partners,
    needed_sweeps: TrialResult,
}

impl TightBlock {
    /// Whether the block is dense enough for a bit matrix.
    pub(super) fn suits(block: &Block) -> bool {
        block.tail_count.saturating_mul(block.node_count) <= MOST_CELLS_PER_EDGE * block.size
    }

    /// Whether the block is a table on which trades beat switches even if no pair is very slow.
    /// `switching_sweeps` is what the slowest needs.
    pub(super) fn is_dense_table(block: &Block, switching_sweeps: u32) -> bool {
        let is_dense =
            block.tail_count.saturating_mul(block.node_count) <= DENSE_CELLS_PER_EDGE * block.size;
        let is_two_mode = || block.edges.iter().all(|&(_, head)| head as usize >= block.tail_count);
        let repays_trial = block.size >= FEWEST_DENSE_EDGES || switching_sweeps > SLOW_SWEEPS;
        is_dense && repays_trial && is_two_mode()
    }

    pub(super) fn new(block: Block, slack: &Slack) -> Self {
        let (out, _) = block.degrees();
        let slacks: Vec<u64> =
            out[..block.tail_count].iter().map(|&degree| slack.at_degree(degree)).collect();
        Self { block, partners: Partners::new(&slacks), needed_sweeps: TrialResult::default() }
    }

    fn walk(&self, start: &[Edge]) -> Matrix<'_> {
        let empty_row = FixedBitSet::with_capacity(self.block.node_count);
        let dealer = Dealer::new(empty_row.as_slice().len());
        let mut rows = vec![empty_row; self.block.tail_count];
        for &(u, v) in start {
            rows[u as usize].insert(v as usize);
            if self.block.direction == Direction::Undirected {
                rows[v as usize].insert(u as usize);
            }
        }
        Matrix { part: self, rows, dealer }
    }
}

impl Part for TightBlock {
    fn size(&self) -> usize {
        self.block.size
    }

    /// A trade costs a few proposals, and one more for each 256 cells of a row.
    fn sweep_cost(&self) -> usize {
        self.partners.trades_per_sweep() * (4 + self.block.node_count / 256)
    }

    fn needed_sweeps(&self) -> u32 {
        self.needed_sweeps.get(|cancel| rates::needed_sweeps(self.walk(&self.block.edges), cancel))
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.needed_sweeps.settle(|| rates::needed_sweeps(self.walk(&self.block.edges), cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk(&self.block.edges)))
    }

    /// Every trade is drawn afresh and is reversible, so backward is the same as forward.
    fn moved(
        &self,
        _: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk(&self.block.exchanged_edges(stream));
        walk.run(sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self {
            block: self.block.with_edges(walk.edges()),
            partners: self.partners.clone(),
            needed_sweeps: self.needed_sweeps.clone(),
        })))
    }
}

struct Matrix<'a> {
    part: &'a TightBlock,
    /// The heads of each tail. An undirected edge stands in the rows of both its ends.
    rows: Vec<FixedBitSet>,
    dealer: Dealer,
}

impl Matrix<'_> {
    fn is_undirected(&self) -> bool {
        self.part.block.direction == Direction::Undirected
    }

    fn edges(&self) -> Vec<Edge> {
        let mut edges = Vec::with_capacity(self.part.block.edges.len());
        for (tail, row) in self.rows.iter().enumerate() {
            let heads = row.ones().filter(|&head| head > tail || !self.is_undirected());
            edges.extend(heads.map(|head| (tail as NodeId, head as NodeId)));
        }
        edges
    }

    /// How many neighbours `node` could give to `other`: those that `other` lacks, and is not.
    fn spare_count(&self, node: usize, other: usize) -> usize {
        let row = &self.rows[node];
        row.difference_count(&self.rows[other]) - usize::from(row.contains(other))
    }

    /// Makes one trade, and says whether both nodes had something to give.
    fn trade(&mut self, pair: [usize; 2], stream: &mut Stream) -> bool {
        let is_undirected = self.is_undirected();
        let Self { rows, dealer, .. } = self;
        let Some(changes) = dealer.deal(pair.map(|node| rows[node].as_slice()), pair, stream)
        else {
            return false;
        };
        for node in pair {
            for (word, change) in rows[node].as_mut_slice().iter_mut().zip(changes) {
                *word ^= change;
            }
        }
        if is_undirected {
            for (start, mut change) in
                (0..).step_by(usize::BITS as usize).zip(changes.iter().copied())
            {
                while change != 0 {
                    let neighbor = &mut rows[start + change.trailing_zeros() as usize];
                    neighbor.toggle(pair[0]);
                    neighbor.toggle(pair[1]);
                    change &= change - 1;
                }
            }
        }
        true
    }
}

impl Walk for Matrix<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let partners = &self.part.partners;
        let proposed = u64::from(sweeps) * partners.trades_per_sweep() as u64;
        let mut accepted = 0;
        for _ in 0..proposed {
            cancel.check()?;
            accepted += u64::from(self.trade(partners.draw(stream), stream));
        }
        Ok(Moves { proposed, accepted })
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.part.block.emit(self.edges().into_iter(), stream, edges);
    }
}

#[cfg(test)]
mod tests;

//! One chain over all blocks, which draws a block and an edge of it at every step.

use std::ops::Range;
use std::sync::Arc;

use kgraph_core::edge_set::{EdgeSet, Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, Direction, Edge, NodeId, Stream};

use super::kernel::{AnyEnds, Ends, Heads, Rule, exchange};
use super::walk::Switching;
use crate::part::{Moves, Part, Time, Walk};

/// The blocks side by side in one array of edges, each on node ids of its own.
pub(super) struct RandomBlock {
    blocks: Vec<Placed>,
    block_of_edge: Vec<u32>,
    node_count: usize,
}

struct Placed {
    switching: Switching,
    first_node: NodeId,
    edges: Range<usize>,
}

impl RandomBlock {
    pub(super) fn new(chains: Vec<Switching>) -> Self {
        let mut all = Self { blocks: Vec::new(), block_of_edge: Vec::new(), node_count: 0 };
        for (index, switching) in (0..).zip(chains) {
            let first_edge = all.block_of_edge.len();
            let edges = first_edge..first_edge + switching.block.edges.len();
            all.block_of_edge.resize(edges.end, index);
            let first_node = all.node_count as NodeId;
            all.node_count += switching.block.node_count;
            all.blocks.push(Placed { switching, first_node, edges });
        }
        all
    }

    fn walk(&self) -> RandomBlockWalk<'_> {
        let mut edges = Vec::with_capacity(self.block_of_edge.len());
        for Placed { switching, first_node, .. } in &self.blocks {
            let own = switching.block.edges.iter();
            edges.extend(own.map(|&(u, v)| [first_node + u, first_node + v]));
        }
        let set = EdgeSet::new(self.node_count, &edges);
        RandomBlockWalk { part: self, edges, set }
    }

    /// The same blocks with other edges, which are put in the order that a new walk expects.
    fn with_edges(&self, mut edges_of: impl FnMut(&Placed) -> Vec<Edge>) -> Self {
        let mut chains = Vec::with_capacity(self.blocks.len());
        for placed in &self.blocks {
            let mut edges = edges_of(placed);
            if placed.switching.block.direction == Direction::Undirected {
                for (u, v) in &mut edges {
                    (*u, *v) = (*u.min(v), *u.max(v));
                }
            }
            edges.sort_unstable();
            chains.push(placed.switching.with_edges(edges));
        }
        Self::new(chains)
    }

    /// The slowest block sets the length, and drawing edges at random leaves some behind.
    fn sweeps(&self, of_block: fn(&Switching) -> u32) -> u32 {
        let slowest = self.blocks.iter().map(|placed| of_block(&placed.switching)).max();
        slowest.unwrap_or(0).saturating_mul(2)
    }
}

impl Part for RandomBlock {
    fn size(&self) -> usize {
        self.blocks.iter().map(|placed| placed.switching.size()).sum()
    }

    fn needed_sweeps(&self) -> u32 {
        self.sweeps(Switching::needed_sweeps)
    }

    fn default_sweeps(&self) -> u32 {
        self.sweeps(Switching::default_sweeps)
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    /// Every step is drawn afresh, so neither its direction in time nor the array's order matters.
    fn moved(
        &self,
        _: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let exchanged = self.with_edges(|placed| placed.switching.block.exchanged_edges(stream));
        let mut walk = exchanged.walk();
        walk.run(sweeps, stream, cancel)?;
        Ok(Some(Arc::new(self.with_edges(|placed| walk.edges_of(placed).collect()))))
    }
}

struct RandomBlockWalk<'a> {
    part: &'a RandomBlock,
    edges: Vec<Ends>,
    set: EdgeSet,
}

impl RandomBlockWalk<'_> {
    /// The edges of one block, in its own ids.
    fn edges_of(&self, placed: &Placed) -> impl Iterator<Item = Edge> {
        let first = placed.first_node;
        self.edges[placed.edges.clone()].iter().map(move |&[u, v]| (u - first, v - first))
    }
}

impl Walk for RandomBlockWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let count = u64::from(sweeps) * self.edges.len() as u64;
        self.set.run(Steps { part: self.part, edges: &mut self.edges, count, stream, cancel })
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        for placed in &self.part.blocks {
            placed.switching.block.emit(self.edges_of(placed), stream, edges);
        }
    }
}

struct Steps<'a> {
    part: &'a RandomBlock,
    edges: &'a mut [Ends],
    count: u64,
    stream: &'a mut Stream,
    cancel: &'a Cancel,
}

impl Kernel for Steps<'_> {
    type Output = Result<Moves, Cancelled>;

    #[inline(always)]
    fn run(self, pairs: &mut impl Pairs) -> Self::Output {
        let Self { part, edges, count, stream, cancel } = self;
        let mut accepted = 0;
        for _ in 0..count {
            cancel.check()?;
            let drawn = stream.below(2 * edges.len() as u32);
            let placed = &part.blocks[part.block_of_edge[drawn as usize / 2] as usize];
            let end = drawn - 2 * placed.edges.start as u32;
            let size = placed.edges.len() as u32;
            let ends = &mut edges[placed.edges.clone()];
            accepted += u64::from(match placed.switching.block.direction {
                Direction::Undirected => {
                    exchange::<AnyEnds>(pairs, ends, end, AnyEnds.partner(end, size, stream))
                }
                Direction::Directed => {
                    exchange::<Heads>(pairs, ends, end | 1, Heads.partner(end, size, stream))
                }
            });
        }
        Ok(Moves { proposed: count, accepted })
    }
}

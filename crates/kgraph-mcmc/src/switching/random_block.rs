//! One chain over all blocks, which draws a block and an edge of it at every step.

use std::ops::Range;

use kgraph_core::edge_set::{EdgeSet, Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, Direction, Edge, NodeId, Stream};

use super::block::Block;
use super::kernel::{AnyEnds, Ends, Heads, Rule, exchange};
use super::walk::Switching;
use crate::part::{Moves, Part, Walk};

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
    pub(super) fn new(blocks: Vec<Block>) -> Self {
        let (mut node_count, mut block_of_edge) = (0, Vec::new());
        let place = |(index, block): (u32, Block)| {
            let edges = block_of_edge.len()..block_of_edge.len() + block.edges.len();
            block_of_edge.resize(edges.end, index);
            let first_node = node_count as NodeId;
            node_count += block.node_count;
            Placed { switching: Switching::new(block), first_node, edges }
        };
        let blocks = (0..).zip(blocks).map(place).collect();
        Self { blocks, block_of_edge, node_count }
    }
}

impl Part for RandomBlock {
    fn size(&self) -> usize {
        self.blocks.iter().map(|placed| placed.switching.size()).sum()
    }

    /// The slowest block sets the length, and drawing edges at random leaves some behind.
    fn default_sweeps(&self) -> u32 {
        2 * self.blocks.iter().map(|placed| placed.switching.default_sweeps()).max().unwrap_or(0)
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        let edges = self.blocks.iter().flat_map(|Placed { switching, first_node, .. }| {
            switching.block.edges.iter().map(move |&(u, v)| [first_node + u, first_node + v])
        });
        let edges: Vec<Ends> = edges.collect();
        let set = EdgeSet::new(self.node_count, &edges);
        Ok(Box::new(RandomBlockWalk { part: self, edges, set }))
    }
}

struct RandomBlockWalk<'a> {
    part: &'a RandomBlock,
    edges: Vec<Ends>,
    set: EdgeSet,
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
            let own = |&[u, v]: &Ends| (u - placed.first_node, v - placed.first_node);
            let state = self.edges[placed.edges.clone()].iter().map(own);
            placed.switching.block.emit(state, stream, edges);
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

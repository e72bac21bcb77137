//! Switching within one block.

use std::sync::{Arc, OnceLock};

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, Stream, memory};

use super::block::Block;
use super::kernel::{AnyEnds, Ends, Heads, Rule, Sweeps, shuffle_ends};
use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::sweeps_to_shuffle;

/// The edges of a switching chain, as an array to draw from and as a set to ask.
pub(super) struct State {
    pub(super) edges: Vec<Ends>,
    /// Built by the first sweep, since many blocks need none.
    set: Option<EdgeSet>,
    node_count: usize,
    sweeps_done: u64,
}

impl State {
    pub(super) fn new(node_count: usize, start: &[Edge]) -> Self {
        let mut edges = memory::with_capacity(start.len());
        edges.extend(start.iter().map(|&(u, v)| [u, v]));
        Self { edges, set: None, node_count, sweeps_done: 0 }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.edges.iter().map(|&[u, v]| (u, v))
    }

    pub(super) fn into_edges(self) -> Vec<Edge> {
        self.edges.into_iter().map(Edge::from).collect()
    }

    pub(super) fn run<R: Rule>(
        &mut self,
        rule: R,
        sweeps: u32,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        if sweeps == 0 {
            return Ok(Moves::default());
        }
        let edges = &mut self.edges;
        let set = self.set.get_or_insert_with(|| {
            if R::DIRECTED {
                EdgeSet::new(self.node_count, edges)
            } else {
                EdgeSet::undirected(self.node_count, edges, edges.len())
            }
        });
        let first = self.sweeps_done;
        self.sweeps_done += u64::from(sweeps);
        set.run(Sweeps { rule, edges, sweeps: first..self.sweeps_done, time, stream, cancel })
    }
}

pub(super) struct Switching {
    pub(super) block: Block,
    /// The sweeps that the slowest pair of nodes needs.
    least_sweeps: u32,
    trial_sweeps: OnceLock<u32>,
}

impl Switching {
    pub(super) fn new(block: Block, least_sweeps: u32) -> Self {
        Self { block, least_sweeps, trial_sweeps: OnceLock::new() }
    }

    /// The same chain from another start.
    pub(super) fn with_edges(&self, edges: Vec<Edge>) -> Self {
        Self {
            block: self.block.with_edges(edges),
            least_sweeps: self.least_sweeps,
            trial_sweeps: self.trial_sweeps.clone(),
        }
    }

    fn walk(&self, start: &[Edge]) -> BlockWalk<'_> {
        BlockWalk { block: &self.block, state: State::new(self.block.node_count, start) }
    }
}

impl Part for Switching {
    fn size(&self) -> usize {
        self.block.size
    }

    fn needed_sweeps(&self) -> u32 {
        if self.block.is_solved_by_symmetry {
            return 0;
        }
        let edges = &self.block.edges;
        let trial = || sweeps_to_shuffle(&mut self.walk(edges), edges.len());
        self.least_sweeps.max(*self.trial_sweeps.get_or_init(trial))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk(&self.block.edges)))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        if self.block.is_solved_by_symmetry {
            return Ok(None);
        }
        let mut walk = self.walk(&self.block.exchanged_edges(stream));
        // The chain is uniform on arrays, so the observed graph must enter as a random one of its
        // arrays. The hub then keeps the order of its own.
        let edges = &mut walk.state.edges;
        match self.block.direction {
            Direction::Undirected => shuffle_ends(edges, stream),
            Direction::Directed => {
                edges.sort_unstable();
                for arcs_of_tail in edges.chunk_by_mut(|a, b| a[0] == b[0]) {
                    stream.shuffle(arcs_of_tail);
                }
            }
        }
        walk.run_in(time, sweeps, stream, cancel)?;
        Ok(Some(Arc::new(self.with_edges(walk.state.into_edges()))))
    }
}

struct BlockWalk<'a> {
    block: &'a Block,
    state: State,
}

impl BlockWalk<'_> {
    fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        match self.block.direction {
            Direction::Undirected => self.state.run(AnyEnds, sweeps, time, stream, cancel),
            Direction::Directed => self.state.run(Heads, sweeps, time, stream, cancel),
        }
    }
}

impl Walk for BlockWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.block.emit(self.state.edges(), stream, edges);
    }
}

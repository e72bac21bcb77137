//! Switching within one block, and how long it runs by default.

use std::sync::OnceLock;

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, Stream, memory};

use super::block::Block;
use super::kernel::{AnyEnds, Ends, Heads, Rule, Sweeps};
use crate::part::{Moves, Part, Walk};

/// Accepted switches per edge in a default run. Each one moves two edges.
const SWITCHES_PER_EDGE: f64 = 10.0;
/// The default where hardly any switch is accepted.
pub(super) const MAX_DEFAULT_SWEEPS: u32 = 2000;
/// The trial run stops after the sweep in which it has seen this many switches.
const TRIAL_SWITCHES: u64 = 50;

/// The sweeps that make the default number of switches, at the rate of a trial run of `walk`.
///
/// The trial has a fixed seed and no sample continues it. A length that adapted to the sample's
/// own progress would bias it.
pub(crate) fn sweeps_from_trial(walk: &mut dyn Walk) -> u32 {
    let (mut stream, never) = (Stream::new(0, u64::MAX), Cancel::new());
    let mut moves = Moves::default();
    for _ in 0..MAX_DEFAULT_SWEEPS {
        moves += walk.run(1, &mut stream, &never).unwrap_or_default();
        if moves.accepted >= TRIAL_SWITCHES {
            break;
        }
    }
    let needed = SWITCHES_PER_EDGE / moves.acceptance().unwrap_or(1.0);
    (needed.ceil() as u32).min(MAX_DEFAULT_SWEEPS)
}

/// The edges of a switching chain, as an array to draw from and as a set to ask.
pub(super) struct State {
    edges: Vec<Ends>,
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

    pub(super) fn run(
        &mut self,
        rule: impl Rule,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        if sweeps == 0 {
            return Ok(Moves::default());
        }
        let edges = &mut self.edges;
        let set = self.set.get_or_insert_with(|| EdgeSet::new(self.node_count, edges));
        let first = self.sweeps_done;
        self.sweeps_done += u64::from(sweeps);
        set.run(Sweeps { rule, edges, sweeps: first..self.sweeps_done, stream, cancel })
    }
}

pub(super) struct Switching {
    pub(super) block: Block,
    default_sweeps: OnceLock<u32>,
}

impl Switching {
    pub(super) fn new(block: Block) -> Self {
        Self { block, default_sweeps: OnceLock::new() }
    }

    fn walk(&self) -> BlockWalk<'_> {
        let block = &self.block;
        BlockWalk { block, state: State::new(block.node_count, &block.edges) }
    }
}

impl Part for Switching {
    fn size(&self) -> usize {
        self.block.size
    }

    fn default_sweeps(&self) -> u32 {
        *self.default_sweeps.get_or_init(|| {
            if self.block.is_solved_by_symmetry { 0 } else { sweeps_from_trial(&mut self.walk()) }
        })
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }
}

struct BlockWalk<'a> {
    block: &'a Block,
    state: State,
}

impl Walk for BlockWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        match self.block.direction {
            Direction::Undirected => self.state.run(AnyEnds, sweeps, stream, cancel),
            Direction::Directed => self.state.run(Heads, sweeps, stream, cancel),
        }
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.block.emit(self.state.edges(), stream, edges);
    }
}

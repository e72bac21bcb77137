//! The chain on a 2-core with its trees.
//!
//! Each kind of pass keeps the uniform distribution on the graphs in which every component has a
//! cycle. It is repeated until the graph is connected again, and a chain watched only on a subset
//! of its states is uniform on that subset. So nothing is undone, and nothing adapts to the run.

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Edge, Stream};

use super::graft::Grafts;
use super::split::Split;
use super::threads::ThreadSwitches;
use super::{Connected, forest};
use crate::part::{Moves, Time, Walk};
use crate::switching::kernel::{AnyEnds, Sweeps, shuffle_ends};

#[derive(Clone, Copy)]
enum Pass {
    SwitchEdges,
    SwitchThreads,
    MoveTrees,
}

/// The passes of a sweep, in groups after which connectedness is checked.
type Sweep = &'static [&'static [Pass]];

/// With few cycles the core often falls apart, and is cheaper to retry alone.
const FOR_FEW_CYCLES: Sweep = &[&[Pass::SwitchThreads], &[Pass::MoveTrees]];
const FOR_MANY_CYCLES: Sweep = &[&[Pass::SwitchEdges, Pass::MoveTrees]];

pub(super) struct ConnectedWalk<'a> {
    part: &'a Connected,
    pub(super) split: Split,
    /// The edges of the core.
    set: EdgeSet,
    /// One zero for each node.
    scratch: Vec<u32>,
    links: Vec<u32>,
}

impl<'a> ConnectedWalk<'a> {
    pub(super) fn new(part: &'a Connected, split: Split) -> Self {
        let count = split.core_degrees.len();
        let set = EdgeSet::undirected(count, split.core(), split.edges.len());
        Self { part, split, set, scratch: vec![0; count], links: vec![0; count] }
    }

    pub(super) fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let sweep = if self.part.has_few_cycles { FOR_FEW_CYCLES } else { FOR_MANY_CYCLES };
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            for group in time.order(sweep.len()) {
                moves += self.until_connected(sweep[group], time, stream, cancel)?;
            }
        }
        Ok(moves)
    }

    /// Repeats `passes` until the graph is connected after them.
    fn until_connected(
        &mut self,
        passes: &[Pass],
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        loop {
            for index in time.order(passes.len()) {
                cancel.check()?;
                moves += match passes[index] {
                    Pass::SwitchEdges => self.switch_edges(stream, cancel)?,
                    Pass::SwitchThreads => self.switch_threads(stream),
                    Pass::MoveTrees => self.move_trees(time, stream),
                };
            }
            if self.split.is_connected() {
                return Ok(moves);
            }
        }
    }

    fn switch_edges(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<Moves, Cancelled> {
        // The kernel needs every arrangement of the edges to be as likely as any other. That also
        // makes the pass its own reverse.
        let edges = &mut self.split.edges[..self.split.core_edges];
        shuffle_ends(edges, stream);
        let time = Time::Forward;
        self.set.run(Sweeps { rule: AnyEnds, edges, sweeps: 0..1, time, stream, cancel })
    }

    fn switch_threads(&mut self, stream: &mut Stream) -> Moves {
        self.set.run(ThreadSwitches { split: &mut self.split, links: &mut self.links, stream })
    }

    fn move_trees(&mut self, time: Time, stream: &mut Stream) -> Moves {
        if self.split.core_edges == self.split.edges.len() {
            return Moves::default();
        }
        if time == Time::Forward {
            self.redraw_trees(stream);
        }
        let split = &mut self.split;
        let links = &mut self.links[..];
        let turns = &self.part.turns;
        let moves = self.set.run(Grafts { split, links, turns, time, stream });
        if time == Time::Backward {
            self.redraw_trees(stream);
        }
        moves
    }

    fn redraw_trees(&mut self, stream: &mut Stream) {
        let Split { edges, core_edges, core_degrees } = &mut self.split;
        let is_root = |node| core_degrees[node as usize] > 0;
        forest::redraw(&mut edges[*core_edges..], is_root, &mut self.scratch, stream);
    }
}

impl Walk for ConnectedWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.split.all_edges().map(self.part.nodes.relabeling(stream)));
    }
}

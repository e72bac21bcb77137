//! The chain that moves single units, for tables of small counts.

use std::sync::{Arc, OnceLock};

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};

use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::sweeps_from_trial;

const UNITS_BETWEEN_CHECKS: usize = 1 << 16;
/// One in this many proposals passes heads round three units.
const ROTATION_ODDS: u32 = 8;

#[derive(Clone)]
pub(super) struct Units {
    /// In ascending order. Only the heads move.
    tails: Arc<[NodeId]>,
    heads: Vec<NodeId>,
    arc_count: usize,
    needed_sweeps: OnceLock<u32>,
}

impl Units {
    pub(super) fn of(graph: &Graph) -> Self {
        let units_of = |(arc, count): (Edge, f64)| std::iter::repeat_n(arc, count as usize);
        let (tails, heads): (Vec<_>, _) = graph.weighted_edges().flat_map(units_of).unzip();
        let arc_count = graph.edge_count();
        Self { tails: tails.into(), heads, arc_count, needed_sweeps: OnceLock::new() }
    }

    /// Each unit exchanges heads with another, or passes them round with two. Only that reverses a
    /// triangle, and with it the moves connect all matchings.
    fn sweep(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let count = self.heads.len();
        let mut accepted = 0;
        for first in time.order(count) {
            if first.is_multiple_of(UNITS_BETWEEN_CHECKS) {
                cancel.check()?;
            }
            let second = stream.below(count as u32) as usize;
            // An exchange is a rotation whose last two units are the same.
            let is_rotation = stream.below(ROTATION_ODDS) == 0;
            let third = if is_rotation { stream.below(count as u32) as usize } else { second };
            if first == second || first == third {
                continue;
            }
            let can_take = |unit: usize, from: usize| self.tails[unit] != self.heads[from];
            let makes_no_loop = can_take(first, second)
                && can_take(third, first)
                && (second == third || can_take(second, third));
            // A refused move still counts as a step. Trying again would bias the chain.
            if makes_no_loop {
                self.heads.swap(first, second);
                self.heads.swap(second, third);
                accepted += 1;
            }
        }
        Ok(Moves { proposed: count as u64, accepted })
    }

    /// A tail's units are alike, so their order is no part of the graph.
    fn shuffle_rows(&mut self, stream: &mut Stream) {
        let mut start = 0;
        for row in self.tails.chunk_by(|a, b| a == b) {
            stream.shuffle(&mut self.heads[start..start + row.len()]);
            start += row.len();
        }
    }

    fn sorted(&self) -> Vec<Edge> {
        let mut units: Vec<Edge> =
            self.tails.iter().copied().zip(self.heads.iter().copied()).collect();
        units.sort_unstable();
        units
    }
}

impl Part for Units {
    fn size(&self) -> usize {
        self.arc_count
    }

    fn sweep_cost(&self) -> usize {
        self.heads.len()
    }

    fn needed_sweeps(&self) -> u32 {
        *self.needed_sweeps.get_or_init(|| sweeps_from_trial(&mut self.clone()).saturating_mul(2))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.clone()))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut hub = self.clone();
        hub.shuffle_rows(stream);
        for _ in 0..sweeps {
            hub.sweep(time, stream, cancel)?;
        }
        Ok(Some(Arc::new(hub)))
    }
}

impl Walk for Units {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            moves += self.sweep(Time::Forward, stream, cancel)?;
        }
        Ok(moves)
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.sorted().chunk_by(|a, b| a == b).map(|units| units[0]));
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        weights.extend(self.sorted().chunk_by(|a, b| a == b).map(|units| units.len() as f64));
    }
}

//! Directed tables of counts. An arc of weight `w` is `w` units, each with a tail and a head.

use std::sync::{Arc, OnceLock};

use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId, Stream};

use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::sweeps_from_trial;
use crate::{ChainError, Sampler};

const MOST_UNITS: u64 = 1 << 25;
const UNITS_BETWEEN_CHECKS: usize = 1 << 16;

/// Samples directed graphs whose edge weights are counts, with each node's sums out and in as in
/// `graph`. In the limit, each matching of the units that makes no loop is equally likely, which
/// favours even tables. A sweep is one proposal for each unit.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let graph = Graph::weighted(4, Direction::Directed, vec![((0, 1), 5.0), ((2, 3), 3.0)])?;
/// let sampler = kgraph_mcmc::keeping_arc_counts(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(sample.in_strengths(), graph.in_strengths());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_arc_counts(graph: &Graph) -> Result<Sampler, ChainError> {
    if !graph.is_directed() {
        return Err(ChainError::Undirected);
    }
    let weights = graph.edge_weights().ok_or(ChainError::NoEdgeWeights)?;
    let are_counts = weights.iter().all(|&weight| weight >= 1.0 && weight.fract() == 0.0);
    if !are_counts || weights.iter().sum::<f64>() > MOST_UNITS as f64 {
        return Err(ChainError::NotCounts(MOST_UNITS));
    }
    // Where one node is an end of every arc, all others must send to it and receive from it.
    let is_center = |node: NodeId| graph.edges().iter().all(|&(u, v)| u == node || v == node);
    if graph.edges().first().is_none_or(|&(u, v)| is_center(u) || is_center(v)) {
        return Ok(Sampler::around(graph.clone(), Vec::new()));
    }
    let units =
        graph.weighted_edges().flat_map(|(arc, count)| std::iter::repeat_n(arc, count as usize));
    let (tails, heads): (Vec<_>, _) = units.unzip();
    let part = Units {
        tails: tails.into(),
        heads,
        arc_count: graph.edge_count(),
        needed_sweeps: OnceLock::new(),
    };
    let none = Graph::weighted(graph.node_count(), Direction::Directed, Vec::new())?;
    Ok(Sampler::around(none, vec![Arc::new(part)]))
}

#[derive(Clone)]
struct Units {
    /// In ascending order. Only the heads move.
    tails: Arc<[NodeId]>,
    heads: Vec<NodeId>,
    arc_count: usize,
    needed_sweeps: OnceLock<u32>,
}

impl Units {
    /// Each unit exchanges heads with another, or passes them round with two. Only that reverses a
    /// triangle, and with it the moves connect all matchings.
    fn sweep(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let (count, mut accepted) = (self.heads.len(), 0);
        for i in time.order(count) {
            if i.is_multiple_of(UNITS_BETWEEN_CHECKS) {
                cancel.check()?;
            }
            let j = stream.below(count as u32) as usize;
            let k = if stream.below(8) == 0 { stream.below(count as u32) as usize } else { j };
            let fits = |unit: usize, from: usize| self.tails[unit] != self.heads[from];
            if i != j && i != k && fits(i, j) && fits(k, i) && (j == k || fits(j, k)) {
                self.heads.swap(i, j);
                self.heads.swap(j, k);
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

    fn needed_sweeps(&self) -> u32 {
        *self.needed_sweeps.get_or_init(|| sweeps_from_trial(&mut self.clone()).saturating_mul(2))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.clone()))
    }

    fn at_hub(
        &self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut hub = self.clone();
        hub.shuffle_rows(stream);
        for _ in 0..sweeps {
            hub.sweep(Time::Backward, stream, cancel)?;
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

//! One shell of the core model, and the states that its chain starts from.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId, Stream, memory};

use super::parking::Parking;
use super::run_length;
use super::shape::Shape;
use super::walk::ShellWalk;
use crate::part::{Part, Time, Walk};
use crate::subsets::Subsets;

pub(super) struct Shell {
    shape: Shape,
    /// All nodes of the graph by descending core number: the upper nodes, then this shell's.
    ranking: Arc<[NodeId]>,
    start: Start,
}

enum Start {
    Saturated(Parking),
    Given(Vec<u32>),
}

impl Shell {
    pub(super) fn from_saturated(shape: Shape, ranking: Arc<[NodeId]>) -> Self {
        let added = shape.upper + shape.nodes - shape.base();
        let start = Start::Saturated(Parking::new(added, shape.base(), shape.core));
        Self { shape, ranking, start }
    }

    /// `ranking` must be a peel of `graph` in reverse, and `ranks` its inverse.
    pub(super) fn from_graph(
        shape: Shape,
        ranking: Arc<[NodeId]>,
        graph: &Graph,
        ranks: &[u32],
    ) -> Self {
        let mut slots = vec![shape.empty_slot(); shape.slot_count()];
        for (rank, row) in (shape.upper..).zip(slots.chunks_exact_mut(shape.core as usize).rev()) {
            let neighbors = graph.adjacency().neighbors(ranking[rank as usize]);
            let later = neighbors.iter().map(|&v| ranks[v as usize]).filter(|&other| other < rank);
            for (slot, other) in row.iter_mut().zip(later) {
                *slot = shape.slot_at_rank(other);
            }
        }
        Self { shape, ranking, start: Start::Given(slots) }
    }

    /// A shell with every possible slot full, uniform among those on its base.
    ///
    /// Nodes are added to the base one by one, each with `core` edges to the nodes already there.
    /// The parking function says which of those neighbours was added last; the rest are uniform.
    fn saturated(
        &self,
        parking: &Parking,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Cancelled> {
        let shape = self.shape;
        let core = shape.core;
        let base = shape.base();
        let last_neighbors = parking.sample(stream, cancel)?;
        let mut slots = memory::filled(shape.slot_count(), shape.empty_slot());
        let mut subsets = Subsets::new(shape.upper + shape.nodes);
        for (rank, row) in (shape.upper..).zip(slots.chunks_exact_mut(core as usize).rev()) {
            let chosen = if rank < base {
                // The base of a top shell is a clique of its own nodes.
                subsets.draw(rank, rank, stream)
            } else if last_neighbors[(rank - base) as usize] == 0 {
                subsets.draw(core, base, stream)
            } else {
                let last = base + last_neighbors[(rank - base) as usize] - 1;
                row[core as usize - 1] = shape.slot_at_rank(last);
                subsets.draw(core - 1, last, stream)
            };
            for (slot, &other) in row.iter_mut().zip(chosen) {
                *slot = shape.slot_at_rank(other);
            }
        }
        Ok(slots)
    }

    pub(super) fn walk(
        &self,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<ShellWalk<'_>, Cancelled> {
        let slots = match &self.start {
            Start::Saturated(parking) => self.saturated(parking, stream, cancel)?,
            Start::Given(slots) => slots.clone(),
        };
        Ok(ShellWalk::new(self.shape, &self.ranking, slots))
    }
}

impl Part for Shell {
    fn size(&self) -> usize {
        self.shape.slot_count()
    }

    fn needed_sweeps(&self) -> u32 {
        run_length::default_sweeps(self.shape)
    }

    fn default_sweeps(&self) -> u32 {
        self.needed_sweeps()
    }

    fn start(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk(stream, cancel)?))
    }

    /// Slots name no nodes, so the exchange of nodes that a backward run starts with is implied.
    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        if matches!(self.start, Start::Saturated(_)) {
            return Ok(None);
        }
        let mut walk = self.walk(stream, cancel)?;
        walk.run_in(time, sweeps, stream, cancel)?;
        let start = Start::Given(walk.into_slots());
        Ok(Some(Arc::new(Self { shape: self.shape, ranking: self.ranking.clone(), start })))
    }
}

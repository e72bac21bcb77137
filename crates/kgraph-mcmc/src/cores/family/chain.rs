//! What the chains for fingerprints and for cores with degrees have in common.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Stream, memory};

use super::leap::leap;
use super::trial;
use crate::cores::layout::Layout;
use crate::cores::support::{self, Support};
use crate::cores::table::Table;
use crate::drift::settled_length;
use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::{TrialResult, trial_stream};

/// A tiny part runs for this many more proposals. They cost little, and its few graphs are drawn
/// so often that the least bias would show.
const EXTRA_PROPOSALS: usize = 400;
const MOST_EXTRA_SWEEPS: usize = 20;

/// The graphs of one part, which keep something more than their core numbers.
pub(super) trait Space: Send + Sync + 'static {
    fn layout(&self) -> &Layout;

    fn edge_count(&self) -> usize;

    /// The sweeps that it needs even if a trial run shows no drift.
    fn least_sweeps(&self) -> u32;

    /// Gives each node a turn at moves that keep the order of the peel and every node's support.
    fn sweep(
        &self,
        state: State<'_>,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled>;

    fn leaps_per_sweep(&self) -> f64 {
        crate::leap::rate(self.layout().slot_count)
    }

    /// One reversible move that keeps all but the core numbers. Such moves must connect the space.
    fn move_unchecked(&self, edges: &mut [Edge], stream: &mut Stream);

    /// Appends the edges in the ids of the whole graph, after a random symmetry.
    fn emit(&self, slots: &[u32], stream: &mut Stream, edges: &mut Vec<Edge>);
}

/// What the moves of a sweep change.
pub(super) struct State<'a> {
    pub(super) slots: &'a mut [u32],
    pub(super) supports: &'a mut [Support],
}

/// A space with the state that its runs start from.
pub(super) struct Started<S> {
    space: Arc<S>,
    slots: Vec<u32>,
    needed_sweeps: TrialResult,
}

impl<S: Space> Started<S> {
    /// `edges` are in the numbers of the space's layout, and must have its core numbers.
    pub(super) fn new(space: S, edges: impl IntoIterator<Item = Edge>) -> Self {
        let slots = space.layout().slots(edges).expect("a graph has its own core numbers");
        Self { space: Arc::new(space), slots, needed_sweeps: TrialResult::default() }
    }

    fn sweeps_from_trial(&self, cancel: &Cancel) -> Result<u32, Cancelled> {
        let (mut walk, mut stream) = (self.walk(), trial_stream());
        let least = self.space.least_sweeps();
        let settled = settled_length(least, || {
            walk.sweep(Time::Forward, &mut stream, cancel)?;
            Ok(trial::probes(&walk.table))
        })?;
        // A trial that had to grow has met a slow change, whose tail is too faint for it to see.
        let settled = if settled > least { settled.saturating_add(settled / 2) } else { settled };
        let for_depth = least.saturating_add(trial::sweeps_for_depth(&walk.table));
        let extra = (EXTRA_PROPOSALS / self.slots.len()).min(MOST_EXTRA_SWEEPS) as u32;
        Ok(settled.max(for_depth).saturating_add(extra))
    }

    fn walk(&self) -> PeelWalk<'_, S> {
        let mut slots = memory::with_capacity(self.slots.len() + 1);
        slots.extend_from_slice(&self.slots);
        let table = Table::new(self.space.layout().clone(), slots);
        PeelWalk { space: &self.space, supports: support::unset(&table), table }
    }
}

impl<S: Space> Part for Started<S> {
    fn size(&self) -> usize {
        self.space.edge_count()
    }

    fn needed_sweeps(&self) -> u32 {
        self.needed_sweeps.get(|cancel| self.sweeps_from_trial(cancel))
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.needed_sweeps.settle(|| self.sweeps_from_trial(cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    /// Slots name no nodes, so the exchange of nodes that a backward run starts with is implied.
    fn at_hub(
        &self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        for _ in 0..sweeps {
            leap(walk.space, &mut walk.table, stream);
            walk.sweep(Time::Backward, stream, cancel)?;
        }
        let (space, needed_sweeps) = (self.space.clone(), self.needed_sweeps.clone());
        Ok(Some(Arc::new(Self { space, slots: walk.table.slots, needed_sweeps })))
    }
}

struct PeelWalk<'a, S> {
    space: &'a S,
    table: Table,
    supports: Vec<Support>,
}

impl<S: Space> PeelWalk<'_, S> {
    fn sweep(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.table.peel(stream, cancel)?;
        support::redraw(&mut self.supports, &self.table, stream);
        let state = State { slots: &mut self.table.slots, supports: &mut self.supports };
        let moves = self.space.sweep(state, time, stream, cancel)?;
        self.table.recount();
        Ok(moves)
    }
}

impl<S: Space> Walk for PeelWalk<'_, S> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            moves += self.sweep(Time::Forward, stream, cancel)?;
            leap(self.space, &mut self.table, stream);
        }
        Ok(moves)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.space.emit(&self.table.slots, stream, edges);
    }
}

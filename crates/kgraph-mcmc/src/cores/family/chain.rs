//! What the chains for fingerprints and for cores with degrees have in common.

use std::cell::Cell;
use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Stream, memory};

use super::leap::leap;
use super::trial;
use crate::cores::layout::Layout;
use crate::cores::support::{self, Support};
use crate::cores::table::Table;
use crate::drift::Trace;
use crate::part::{LEAST_TWIG_SWEEPS, MAX_DEFAULT_SWEEPS, Moves, Part, Time, Twig, Walk};
use crate::run_length::{Lengths, TrialResult, trial_stream};

/// A tiny part runs for this many more proposals. They cost little, and its few graphs are drawn
/// so often that the least bias would show.
const EXTRA_PROPOSALS: usize = 400;
const MOST_EXTRA_SWEEPS: usize = 20;
/// The fast changes take the least sweeps, whatever the slow ones need. But a twig that is a smaller
/// share of the run than this would save little.
const MOST_TWIGS_PER_RUN: u32 = 16;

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
    lengths: TrialResult<Lengths>,
}

impl<S: Space> Started<S> {
    /// `edges` are in the numbers of the space's layout, and must have its core numbers.
    pub(super) fn new(space: S, edges: impl IntoIterator<Item = Edge>) -> Self {
        let slots = space.layout().slots(edges).expect("a graph has its own core numbers");
        Self { space: Arc::new(space), slots, lengths: TrialResult::default() }
    }

    fn lengths(&self) -> Lengths {
        self.lengths.get(|cancel| self.lengths_from_trial(cancel))
    }

    fn lengths_from_trial(&self, cancel: &Cancel) -> Result<Lengths, Cancelled> {
        let mut walk = self.walk();
        let mut stream = trial_stream();
        let for_depth = Cell::new(0);
        let mut trace = Trace::new(|| {
            walk.sweep(Time::Forward, &mut stream, cancel)?;
            for_depth.set(trial::sweeps_for_depth(&walk.table));
            Ok(trial::probes(&walk.table))
        });
        let least = self.space.least_sweeps();
        let settled = trace.settled_length(least)?;
        // A trial that had to grow has met a slow change, whose tail is too faint for it to see.
        let settled = if settled > least { settled.saturating_add(settled / 2) } else { settled };
        let settled = settled.max(least.saturating_add(for_depth.get()));
        let watch = trial::watch(self.space.layout(), for_depth.get());
        let needed = trace.forgetting_length(settled, watch)?;

        let extra = (EXTRA_PROPOSALS / self.slots.len()).min(MOST_EXTRA_SWEEPS) as u32;
        let needed_sweeps = needed.saturating_add(extra);
        let default = needed_sweeps.min(MAX_DEFAULT_SWEEPS);
        let least_twig = (default / MOST_TWIGS_PER_RUN).max(LEAST_TWIG_SWEEPS);
        let sweeps = (least / 2).max(least_twig).min(default);
        // Two leaves of one fork are two twigs apart.
        let correlation = trial::seen_by_users(|probe| trace.correlation(probe, 2 * sweeps));
        Ok(Lengths { needed_sweeps, twig: Twig { sweeps, correlation } })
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

    fn sweep_cost(&self) -> usize {
        self.slots.len() + 2 * self.space.layout().node_count as usize
    }

    fn needed_sweeps(&self) -> u32 {
        self.lengths().needed_sweeps
    }

    fn twig(&self) -> Twig {
        self.lengths().twig
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.lengths.settle(|| self.lengths_from_trial(cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    /// Slots name no nodes, so the exchange of nodes that a backward run starts with is implied.
    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        walk.run_in(time, sweeps, stream, cancel)?;
        let space = self.space.clone();
        let lengths = self.lengths.clone();
        Ok(Some(Arc::new(Self { space, slots: walk.table.slots, lengths })))
    }
}

struct PeelWalk<'a, S> {
    space: &'a S,
    table: Table,
    supports: Vec<Support>,
}

impl<S: Space> PeelWalk<'_, S> {
    fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            // A backward sweep takes the same steps in the opposite order.
            if time == Time::Backward {
                leap(self.space, &mut self.table, stream);
            }
            moves += self.sweep(time, stream, cancel)?;
            if time == Time::Forward {
                leap(self.space, &mut self.table, stream);
            }
        }
        Ok(moves)
    }

    fn sweep(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        // The moves keep the peel, so only a new one in each sweep lets them reach other graphs.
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
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.space.emit(&self.table.slots, stream, edges);
    }
}

//! What a chain implements. A state space is a product of independent parts, such as the shells
//! of the core model, and each part has a walk of its own.

use std::ops::AddAssign;
use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Stream};

/// Default runs of switches and trades stop here, however slow a part is.
pub(crate) const MAX_DEFAULT_SWEEPS: u32 = 2000;

/// In half of a default run, a typical edge moves ten times and the slowest pair of nodes forgets
/// its state three times. That is how far two leaves of a fork lie apart.
const TWIGS_PER_RUN: u32 = 4;
pub(crate) const LEAST_TWIG_SWEEPS: u32 = 8;

/// One factor of a state space.
pub(crate) trait Part: Send + Sync {
    /// About how many edges the part has.
    fn size(&self) -> usize;

    /// The work of one sweep, in proposals of a switch.
    fn sweep_cost(&self) -> usize {
        self.size()
    }

    /// The sweeps that its slowest edges and non-edges need.
    fn needed_sweeps(&self) -> u32;

    /// Makes any long trial run that `needed_sweeps` would make, so that it can be stopped.
    fn run_trial(&self, _: &Cancel) -> Result<(), Cancelled> {
        Ok(())
    }

    fn default_sweeps(&self) -> u32 {
        self.needed_sweeps().min(MAX_DEFAULT_SWEEPS)
    }

    fn twig(&self) -> Twig {
        let default = self.default_sweeps();
        let sweeps = default.div_ceil(TWIGS_PER_RUN).max(LEAST_TWIG_SWEEPS).min(default);
        Twig { sweeps, correlation: 0.0 }
    }

    /// The edges that its trial never saw move, if it has looked.
    fn unmoved_edges(&self) -> usize {
        0
    }

    fn start(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled>;

    /// The same part, started where a random symmetry and then a run of `sweeps` end. `None` if its
    /// samples do not depend on the observed edges anyway.
    ///
    /// A sample's run makes its sweeps and then the symmetry. So this is its exact reverse if the
    /// same reversible steps come in the opposite order, as they do backward in time.
    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled>;
}

/// The run from a fork to a leaf.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twig {
    /// Twice as many must undo all but the slowest changes.
    pub(crate) sweeps: u32,
    /// How alike those leave two leaves of one fork, as far as a trial has seen.
    pub(crate) correlation: f64,
}

/// The order in which a walk makes its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Time {
    Forward,
    Backward,
}

impl Time {
    /// Which of `count` steps comes at `turn`.
    #[inline(always)]
    pub(crate) fn step(self, turn: usize, count: usize) -> usize {
        match self {
            Self::Forward => turn,
            Self::Backward => count - 1 - turn,
        }
    }

    /// The numbers below `count`, in this order.
    #[inline(always)]
    pub(crate) fn order(self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(move |turn| self.step(turn, count))
    }
}

/// The current state of one part.
pub(crate) trait Walk: Send {
    /// Makes about `sweeps` proposals per edge.
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled>;
    /// Appends the state's edges, after a random symmetry of the part.
    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>);
    /// Appends the weights of those edges, if the chain moves any. All parts of a space agree on that.
    fn emit_weights(&self, _weights: &mut Vec<f64>) {}
}

/// A sample that is being put together.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) edges: Vec<Edge>,
    /// Empty, or one for each edge.
    pub(crate) weights: Vec<f64>,
}

impl From<Vec<Edge>> for Draft {
    fn from(edges: Vec<Edge>) -> Self {
        Self { edges, weights: Vec::new() }
    }
}

impl Draft {
    pub(crate) fn add(&mut self, walk: &dyn Walk, stream: &mut Stream) {
        walk.emit(stream, &mut self.edges);
        walk.emit_weights(&mut self.weights);
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moves {
    pub(crate) proposed: u64,
    pub(crate) accepted: u64,
}

impl Moves {
    pub(crate) fn acceptance(self) -> Option<f64> {
        (self.proposed > 0).then(|| self.accepted as f64 / self.proposed as f64)
    }
}

impl AddAssign for Moves {
    fn add_assign(&mut self, other: Self) {
        self.proposed += other.proposed;
        self.accepted += other.accepted;
    }
}

/// A part whose edges are drawn exactly, with no chain.
pub(crate) struct Direct<F> {
    pub(crate) size: usize,
    pub(crate) draw: F,
}

impl<F> Part for Direct<F>
where
    F: Fn(&mut Stream, &Cancel) -> Result<Draft, Cancelled> + Send + Sync,
{
    fn size(&self) -> usize {
        self.size
    }

    fn needed_sweeps(&self) -> u32 {
        0
    }

    fn start(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(Drawn((self.draw)(stream, cancel)?)))
    }

    fn moved(
        &self,
        _: Time,
        _: u32,
        _: &mut Stream,
        _: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        Ok(None)
    }
}

struct Drawn(Draft);

impl Walk for Drawn {
    fn run(&mut self, _: u32, _: &mut Stream, _: &Cancel) -> Result<Moves, Cancelled> {
        Ok(Moves::default())
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend_from_slice(&self.0.edges);
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        weights.extend_from_slice(&self.0.weights);
    }
}

//! How long chains run.

use std::sync::OnceLock;

use kgraph_core::{Cancel, Cancelled, Stream};

use crate::part::{MAX_DEFAULT_SWEEPS, Moves, Part, Twig, Walk};

/// How often the slowest pair of nodes forgets whether it is joined, in a default run. The observed
/// graph is two runs away from a sample, so e⁻¹² of its own deviation is left.
const RELAXATIONS: f64 = 6.0;
/// Accepted switches per edge in a default run. Each one moves two edges.
const SWITCHES_PER_EDGE: f64 = 10.0;
/// In a large part that refuses few switches, the chain is nearly a shuffle of the edge ends. That
/// takes ½ ln m switches per edge (Diaconis and Shahshahani 1981), and is given at least this many.
const LEAST_SWITCHES_OF_A_SHUFFLE: f64 = 5.0;
const LEAST_EDGES_OF_A_SHUFFLE: usize = 2000;
const LEAST_ACCEPTANCE_OF_A_SHUFFLE: f64 = 0.7;
/// The trial run stops after the sweep in which it has seen this many switches.
const TRIAL_SWITCHES: u64 = 50;

/// How long a chain runs. A sweep is about one proposal per edge; rejected proposals count.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum RunLength {
    /// A length chosen for each independent part of the graph.
    #[default]
    Default,
    /// This many sweeps in every part.
    Sweeps(u32),
    /// The default of each part times a factor, rounded up.
    Scaled(f64),
    /// The default of each part for the twigs of a [`Tree`](crate::Tree).
    Twig,
}

impl RunLength {
    pub(crate) fn sweeps_of(self, part: &dyn Part) -> u32 {
        match self {
            Self::Default => part.default_sweeps(),
            Self::Twig => part.twig().sweeps,
            Self::Sweeps(sweeps) => sweeps,
            Self::Scaled(factor) => (factor * f64::from(part.default_sweeps())).ceil() as u32,
        }
    }
}

/// What a trial run has found, once it has been made.
#[derive(Clone, Debug, Default)]
pub(crate) struct TrialResult<T = u32>(OnceLock<T>);

impl<T: Copy + Default> TrialResult<T> {
    /// Makes the trial unless it has been made. One that is stopped leaves nothing behind.
    pub(crate) fn settle(
        &self,
        trial: impl FnOnce() -> Result<T, Cancelled>,
    ) -> Result<(), Cancelled> {
        if self.0.get().is_none() {
            let found = trial()?;
            self.0.get_or_init(|| found);
        }
        Ok(())
    }

    pub(crate) fn get(&self, trial: impl FnOnce(&Cancel) -> Result<T, Cancelled>) -> T {
        // Nothing can raise a new flag.
        *self.0.get_or_init(|| trial(&Cancel::new()).unwrap_or_default())
    }
}

/// What the trial of a chain with both fast and slow changes finds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lengths {
    pub(crate) needed_sweeps: u32,
    pub(crate) twig: Twig,
}

/// The sweeps that a pair of nodes needs if it forgets its state `rate` times in one.
pub(crate) fn sweeps_at_rate(rate: f64) -> u32 {
    (RELAXATIONS / rate).ceil() as u32
}

/// The stream of trial runs. It is fixed, and no sample continues a trial: a length that adapted to
/// a sample's own progress would bias it.
pub(crate) fn trial_stream() -> Stream {
    Stream::new(0, u64::MAX)
}

/// The sweeps that make the default number of switches, at the rate of a trial run of `walk`.
///
/// This suits the typical edge. It says nothing of a few slow ones among many.
pub(crate) fn sweeps_from_trial(walk: &mut dyn Walk) -> u32 {
    (SWITCHES_PER_EDGE / acceptance_in_trial(walk)).ceil() as u32
}

/// The same for a walk on `edge_count` edges that offers each end a uniform partner.
pub(crate) fn sweeps_to_shuffle(walk: &mut dyn Walk, edge_count: usize) -> u32 {
    let acceptance = acceptance_in_trial(walk);
    let is_shuffle =
        edge_count >= LEAST_EDGES_OF_A_SHUFFLE && acceptance >= LEAST_ACCEPTANCE_OF_A_SHUFFLE;
    let switches = if is_shuffle {
        LEAST_SWITCHES_OF_A_SHUFFLE.max(libm::log(edge_count as f64) / 2.0)
    } else {
        SWITCHES_PER_EDGE
    };
    (switches / acceptance).ceil() as u32
}

fn acceptance_in_trial(walk: &mut dyn Walk) -> f64 {
    let mut stream = trial_stream();
    let never = Cancel::new();
    let mut moves = Moves::default();
    for _ in 0..MAX_DEFAULT_SWEEPS {
        moves += walk.run(1, &mut stream, &never).unwrap_or_default();
        if moves.accepted >= TRIAL_SWITCHES {
            break;
        }
    }
    // Counting one switch where there was none gives a lower limit in place of infinity.
    moves.accepted.max(1) as f64 / moves.proposed.max(1) as f64
}

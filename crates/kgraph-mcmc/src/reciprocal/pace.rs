//! How long each kind of tie needs.
//!
//! Single arcs may move freely while mutual pairs are nearly stuck, or the other way round. A rate
//! over both would show only the faster.

use kgraph_core::{Edge, NodeId};

use crate::part::MAX_DEFAULT_SWEEPS;
use crate::switching::sweeps_for_slowest_arc;

/// A kind that needs more passes than this gets several in each sweep.
const SWEEPS_AIMED_AT: u32 = 200;
const MOST_PASSES: u32 = 16;
/// A trial must see a kind change in this many sweeps.
const LEAST_CHANGES: u32 = 12;
/// Of the first ties that a trial has moved, at most one in this many moved in its second half. A
/// typical tie has then had time to move eleven times.
const LATE_ODDS: usize = 250;

/// What the degrees of one kind of tie say about it. It is the same for every graph of the space.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// How many proposals each tie of this kind gets in a sweep.
    pub(super) passes: u32,
    /// The sweeps that its slowest pair of nodes needs, or 0 if its degrees let nothing move.
    pub(super) least_sweeps: u32,
}

impl Pace {
    /// Each of `blocks` is a list of arcs that exchange heads among themselves.
    pub(super) fn of(node_count: usize, blocks: &[Vec<Edge>]) -> Self {
        let all_arcs: usize = blocks.iter().map(Vec::len).sum();
        let mut needed_passes = 0u32;
        for arcs in blocks.iter().filter(|arcs| !arcs.is_empty()) {
            let mut out = vec![0; node_count];
            let mut into = vec![0; node_count];
            for &(tail, head) in arcs {
                out[tail as usize] += 1;
                into[head as usize] += 1;
            }
            // A proposal picks its partner among all blocks, and is refused unless it hits its own.
            let dilution = all_arcs.div_ceil(arcs.len()) as u32;
            let passes = sweeps_for_slowest_arc(out, into).saturating_mul(dilution);
            needed_passes = needed_passes.max(passes);
        }
        let passes = needed_passes.div_ceil(SWEEPS_AIMED_AT).clamp(1, MOST_PASSES);
        Self { passes, least_sweeps: needed_passes.div_ceil(passes) }
    }
}

/// The ties of one kind during a trial run. The other kind can block them, which no degrees show.
pub(super) struct Watch {
    /// The ties after the last sweep, in order.
    latest: Vec<[NodeId; 2]>,
    /// Those that have been there from the start.
    unmoved: Vec<[NodeId; 2]>,
    /// After each number of sweeps, how many of the first ties had moved.
    moved: Vec<usize>,
    changes: u32,
}

impl Watch {
    pub(super) fn new(ties: Vec<[NodeId; 2]>) -> Self {
        Self { unmoved: ties.clone(), latest: ties, moved: vec![0], changes: 0 }
    }

    /// Takes the sorted ties after one more sweep, and says whether the run has been long enough.
    pub(super) fn has_settled(&mut self, ties: Vec<[NodeId; 2]>) -> bool {
        self.changes += u32::from(ties != self.latest);
        self.unmoved.retain(|tie| ties.binary_search(tie).is_ok());
        let moved = ties.len() - self.unmoved.len();
        self.moved.push(moved);
        self.latest = ties;
        let moved_late = moved - self.moved[self.moved.len() / 2];
        self.changes >= LEAST_CHANGES && moved_late * LATE_ODDS <= moved
    }

    /// The sweeps that a kind needs which has not settled by the cap.
    pub(super) fn extrapolated_sweeps(&self) -> u32 {
        // No change at all counts as half of one.
        let factor = (2 * LEAST_CHANGES).div_ceil((2 * self.changes).max(1));
        MAX_DEFAULT_SWEEPS * factor.max(2)
    }
}

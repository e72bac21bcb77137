//! How long the chain needs. The rules for degrees alone know nothing of what else is kept, so a
//! trial run decides.

use fixedbitset::FixedBitSet;
use kgraph_core::{Cancel, Cancelled, NodeId};

use super::space::Space;
use super::state::State;
use super::walk::ConstrainedWalk;
use crate::drift::{Trace, Watch};
use crate::part::{LEAST_TWIG_SWEEPS, MAX_DEFAULT_SWEEPS, Twig, Walk};
use crate::run_length::{Lengths, trial_stream};

/// The sweeps that a graph needs even if the trial shows no drift.
const LEAST_SWEEPS: u32 = 8;
/// A small space may be in parts that only leaps join. So it gets this many proposals, if that is more.
const LEAST_PROPOSALS: usize = 4096;
/// A trial may make this many to see how long states are remembered.
const TRIAL_PROPOSALS: usize = 3_000_000;
/// Among fewer ties, the few shortest settle too faintly for a trial to see.
const FEW_TIES: usize = 2000;
const TWIGS_PER_RUN: u32 = 8;
/// Drift is judged as if a probe moved in whole steps, so those that are no counts are scaled up.
const SCALE: f64 = 1e6;

// The probes.
/// How many of the first ties are there.
const FIRST_TIES: usize = 0;
/// How much hubs join hubs.
const JOINED_HUBS: usize = 1;
/// How heavily they do. This is most like what users measure.
const HEAVY_HUBS: usize = 2;
/// How unequal the nodes' total lengths are.
const UNEQUAL_LENGTHS: usize = 3;
/// How unevenly nodes spread their strength.
const UNEVEN_WEIGHTS: usize = 4;
/// How many of the first ties of the rarest kind are there.
const FIRST_RARE_TIES: usize = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Findings {
    pub(super) lengths: Lengths,
    /// Those that stayed throughout, other than fixed pairs.
    pub(super) unmoved_ties: usize,
}

pub(super) fn run(mut walk: ConstrainedWalk<'_>, cancel: &Cancel) -> Result<Findings, Cancelled> {
    let space = walk.space;
    let mut stream = trial_stream();
    let ties = space.end_count() / 2;
    let mut probes = Probes::new(space, &walk.state);
    let mut trace = Trace::new(|| {
        walk.run(1, &mut stream, cancel)?;
        Ok(probes.of(&walk.state))
    });
    // The slowest ties are few, so the drift has a long tail.
    let settled = 2 * trace.settled_length(LEAST_SWEEPS)?;
    let most_sweeps = (TRIAL_PROPOSALS / ties) as u32;
    let watch = Watch { run_over_memory: 4.0, trial_over_run: 16, most_sweeps };
    let least_for_leaps = (LEAST_PROPOSALS / ties) as u32;
    let mut needed_sweeps = trace.forgetting_length(settled, watch)?.max(least_for_leaps);
    let sweeps = (needed_sweeps.min(MAX_DEFAULT_SWEEPS) / TWIGS_PER_RUN).max(LEAST_TWIG_SWEEPS);
    if space.places.is_some() && ties < FEW_TIES {
        needed_sweeps *= 2;
    }
    let twig = Twig { sweeps, correlation: trace.correlation(HEAVY_HUBS, 2 * sweeps) };
    Ok(Findings { lengths: Lengths { needed_sweeps, twig }, unmoved_ties: probes.unmoved_ties() })
}

struct Probes<'a> {
    space: &'a Space,
    /// For each end, the far node at the start, and whether that tie has ever been seen gone.
    first_far: Vec<NodeId>,
    has_moved: FixedBitSet,
    /// A few mutual pairs or negative ties can be far slower than the rest, and lost among them.
    rarest_kind: usize,
    /// For each node, the logarithm of its degree.
    logs: Vec<f64>,
    is_neighbor: Vec<bool>,
    /// Lengths and weights are taken in these units, which are their first means.
    units: [f64; 2],
}

impl<'a> Probes<'a> {
    fn new(space: &'a Space, start: &State) -> Self {
        let nodes = 0..space.node_count() as NodeId;
        let log_degree = |node| libm::log(space.ends_of(node).count().max(1) as f64);
        let ends_of = |kind: &usize| space.rows(*kind, nodes.clone()).len();
        let present = (0..space.kinds.count()).filter(|kind| ends_of(kind) > 0);
        let mut probes = Self {
            rarest_kind: present.min_by_key(ends_of).unwrap_or(0),
            space,
            first_far: start.far.clone(),
            has_moved: FixedBitSet::with_capacity(space.end_count()),
            logs: nodes.map(log_degree).collect(),
            is_neighbor: vec![false; space.node_count()],
            units: [1.0; 2],
        };
        let mut sums = [0.0; 2];
        for end in 0..space.end_count() {
            let [length, size] = probes.measures(start, start.node_at(end), end);
            sums = [sums[0] + length, sums[1] + size];
        }
        probes.units = sums.map(|sum| if sum > 0.0 { sum / space.end_count() as f64 } else { 1.0 });
        probes
    }

    /// The length and the weight of an end's tie.
    fn measures(&self, state: &State, node: NodeId, end: usize) -> [f64; 2] {
        let Space { places, weights, labels, .. } = self.space;
        let [u, v] = [node, state.far[end]].map(|node| labels[node as usize]);
        let length = places.as_ref().map_or(0.0, |places| places.distance(u, v));
        let size = weights.as_ref().map_or(1.0, |weights| weights.size_at(state, end));
        [length / self.units[0], size / self.units[1]]
    }

    /// The value of each probe.
    fn of(&mut self, state: &State) -> [f64; 6] {
        let space = self.space;
        let mut sums = [0.0; 6];
        for kind in 0..space.kinds.count() {
            for node in 0..space.aim.joined_count() as NodeId {
                let row = space.row(kind, node);
                if row.is_empty() {
                    continue;
                }
                // Each tie is met at both of its ends.
                let first_ties = self.first_ties_in(state, row.clone()) as f64 / 2.0;
                sums[FIRST_TIES] += first_ties;
                if kind == self.rarest_kind {
                    sums[FIRST_RARE_TIES] += first_ties;
                }
                let mut lengths = 0.0;
                let mut strength = 0.0;
                let mut squares = 0.0;
                for end in row.clone() {
                    let [length, size] = self.measures(state, node, end);
                    let hubs = self.logs[node as usize] * self.logs[state.far[end] as usize];
                    sums[JOINED_HUBS] += SCALE * hubs;
                    sums[HEAVY_HUBS] += SCALE * hubs * size;
                    lengths += length;
                    strength += size;
                    squares += size * size;
                }
                sums[UNEQUAL_LENGTHS] += SCALE * lengths * lengths / row.len() as f64;
                sums[UNEVEN_WEIGHTS] +=
                    SCALE * squares / (strength * strength).max(f64::MIN_POSITIVE);
            }
        }
        sums
    }

    fn first_ties_in(&mut self, state: &State, row: std::ops::Range<usize>) -> usize {
        for &far in &state.far[row.clone()] {
            self.is_neighbor[far as usize] = true;
        }
        let mut count = 0;
        for end in row.clone() {
            if self.is_neighbor[self.first_far[end] as usize] {
                count += 1;
            } else {
                self.has_moved.insert(end);
            }
        }
        for &far in &state.far[row] {
            self.is_neighbor[far as usize] = false;
        }
        count
    }

    fn unmoved_ties(&self) -> usize {
        let space = self.space;
        let mut ends = 0;
        for node in 0..space.node_count() as NodeId {
            for end in space.ends_of(node).filter(|&end| !self.has_moved[end]) {
                let [u, v] = [node, self.first_far[end]].map(|node| space.labels[node as usize]);
                let is_fixed =
                    [(u, v), (v, u)].iter().any(|&pair| space.classes.fixed.contains(pair));
                ends += usize::from(!is_fixed);
            }
        }
        ends / 2
    }
}

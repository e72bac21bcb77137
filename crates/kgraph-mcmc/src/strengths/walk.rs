use std::sync::Arc;

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Edge, Stream};

use super::bins::Room;
use super::space::{Ends, Space};
use super::switch::Switches;
use super::trade::Market;
use super::trial::{self, Probes};
use crate::drift::{Trace, Watch};
use crate::leap;
use crate::part::{MAX_DEFAULT_SWEEPS, Moves, Part, Time, Twig, Walk};
use crate::run_length::{Lengths, TrialResult, trial_stream};

/// The sweeps that a graph needs even if a trial run shows no drift.
const LEAST_SWEEPS: u32 = 64;
/// A tiny class may be in parts that only leaps join, which no trial shows. So it gets this many
/// proposals, if that is more.
const LEAST_PROPOSALS: usize = 4096;
/// A trial may make this many to see how long states are remembered.
const TRIAL_PROPOSALS: usize = 4_000_000;
/// Most of a run goes to the few heaviest edges. The others have moved after a small share of it.
const TWIGS_PER_RUN: u32 = 16;
const LEAST_TWIG_SWEEPS: u32 = 16;

/// A space with the state that its runs start from.
pub(super) struct Started {
    space: Arc<Space>,
    ends: Ends,
    lengths: TrialResult<Lengths>,
}

impl Started {
    pub(super) fn new(space: Space, ends: Ends) -> Self {
        Self { space: Arc::new(space), ends, lengths: TrialResult::default() }
    }

    fn walk(&self) -> StrengthWalk<'_> {
        let space = &*self.space;
        let ends = self.ends.clone();
        StrengthWalk { space, rooms: space.rooms(&ends), ends, market: Market::default() }
    }

    fn lengths(&self) -> Lengths {
        self.lengths.get(|cancel| self.lengths_from_trial(cancel))
    }

    fn lengths_from_trial(&self, cancel: &Cancel) -> Result<Lengths, Cancelled> {
        let mut walk = self.walk();
        let mut stream = trial_stream();
        let probes = Probes::new(&self.space);
        let mut trace = Trace::new(|| {
            walk.run(1, &mut stream, cancel)?;
            Ok(probes.of(&self.space, &walk.ends))
        });
        let settled = trace.settled_length(LEAST_SWEEPS)?;
        // Where weights span many orders of magnitude, the drift has a long tail.
        let settled = if settled > LEAST_SWEEPS { 2 * settled } else { settled };
        // Distances by weight are remembered about twice as long as any of the probes.
        let most_sweeps = (TRIAL_PROPOSALS / self.ends.len()) as u32;
        let watch = Watch { run_over_memory: 4.0, trial_over_run: 8, most_sweeps };
        let needed = trace.forgetting_length(settled, watch)?;
        let needed_sweeps = needed.max((LEAST_PROPOSALS / self.ends.len()) as u32);
        let sweeps = (needed_sweeps.min(MAX_DEFAULT_SWEEPS) / TWIGS_PER_RUN).max(LEAST_TWIG_SWEEPS);
        let correlation = trace.correlation(trial::HEAVY_HUBS, 2 * sweeps);
        Ok(Lengths { needed_sweeps, twig: Twig { sweeps, correlation } })
    }
}

impl Part for Started {
    fn size(&self) -> usize {
        self.ends.len()
    }

    fn sweep_cost(&self) -> usize {
        4 * self.ends.len()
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

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        walk.shuffle_ties(stream);
        walk.run_in(time, sweeps, stream, cancel)?;
        let space = self.space.clone();
        let lengths = self.lengths.clone();
        Ok(Some(Arc::new(Self { space, ends: walk.ends, lengths })))
    }
}

struct StrengthWalk<'a> {
    space: &'a Space,
    ends: Ends,
    rooms: Vec<Room>,
    market: Market,
}

#[derive(Clone, Copy)]
enum Step {
    Switch,
    Trade,
    Leap,
}

const SWEEP: [Step; 3] = [Step::Switch, Step::Trade, Step::Leap];

impl StrengthWalk<'_> {
    fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            moves.proposed += self.ends.len() as u64;
            for step in time.order(SWEEP.len()) {
                match SWEEP[step] {
                    Step::Switch => moves.accepted += self.switch(time, stream, cancel)?,
                    Step::Trade => self.trade(stream, cancel)?,
                    Step::Leap => self.leap(stream),
                }
            }
        }
        Ok(moves)
    }

    /// The order among edges of one weight is no part of the graph. At the start it follows the
    /// nodes, and since moves pair nearby edges, a hub would otherwise know the observed graph.
    fn shuffle_ties(&mut self, stream: &mut Stream) {
        let (positive, negative) = self.space.sizes.split_at(self.space.positives);
        let mut start = 0;
        for tie in positive.chunk_by(f64::eq).chain(negative.chunk_by(f64::eq)) {
            stream.shuffle(&mut self.ends[start..start + tie.len()]);
            start += tie.len();
        }
    }

    fn switch(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<u64, Cancelled> {
        let Self { space, ends, rooms, .. } = self;
        // Trades and leaps do not keep a set of pairs up to date, so it is built for each pass.
        let mut pairs = if space.is_directed {
            EdgeSet::new(space.node_count, ends)
        } else {
            EdgeSet::undirected(space.node_count, ends, ends.len())
        };
        pairs.run(Switches { space, ends, rooms, time, stream, cancel })
    }

    fn trade(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<(), Cancelled> {
        self.market.run(self.space, (&mut self.ends, &mut self.rooms), stream, cancel)
    }

    /// Exchanges random ends of one sign, whatever that does to the bins and the pairs meanwhile.
    fn leap(&mut self, stream: &mut Stream) {
        let space = self.space;
        for _ in 0..leap::count(space.leaps_per_sweep, stream) {
            let mut ends = self.ends.clone();
            for _ in 0..leap::length(stream) {
                let first = stream.below(2 * ends.len() as u32) as usize;
                let same_sign = space.edges_like(first / 2);
                let mut second =
                    2 * same_sign.start + stream.below(2 * same_sign.len() as u32) as usize;
                if space.is_directed {
                    // A tail changes places with a tail, and a head with a head.
                    second = second / 2 * 2 + first % 2;
                }
                ends.as_flattened_mut().swap(first, second);
            }
            let rooms = space.rooms(&ends);
            if rooms.iter().all(|room| room.allows(0.0)) && is_simple(space, &ends) {
                self.ends = ends;
                self.rooms = rooms;
            }
        }
    }
}

fn is_simple(space: &Space, ends: &Ends) -> bool {
    let mut pairs: Vec<Edge> = ends.iter().map(|&ends| space.pair(ends)).collect();
    pairs.sort_unstable();
    pairs.iter().all(|(u, v)| u != v) && pairs.windows(2).all(|two| two[0] != two[1])
}

impl Walk for StrengthWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.ends.iter().map(|&ends| Edge::from(ends)));
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        let (positive, negative) = self.space.sizes.split_at(self.space.positives);
        weights.extend(positive.iter().copied().chain(negative.iter().map(|size| -size)));
    }
}

//! The driver. A sweep is a list of passes, a pass is a list of steps, and each step is its own
//! reverse. So the chain runs backward by making the same steps in the opposite order.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};

use super::Change;
use super::leaps::Tallies;
use super::rounds::Round;
use super::space::Space;
use super::spanning::Spanning;
use super::state::{State, Tie};
use super::trades::Market;
use crate::part::{Moves, Time, Walk};
use crate::quick::Quick;
use crate::strengths::Room;

const STEPS_BETWEEN_CHECKS: usize = 1 << 8;
/// A sweep makes one leap for this many ends, and a few more for the sake of small graphs.
const ENDS_PER_LEAP: usize = 128;
const ROUNDS_PER_SWEEP: usize = 4;
const FEWEST_LEAPS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    Switch,
    Trade,
    Rounds,
    MoveWeights,
    ReverseTriangles,
    Leap,
}

/// The passes that are of use in this space.
pub(super) fn sweep_for(space: &Space) -> Vec<Pass> {
    // A weight must stay in its class, so it can take no part in a round.
    let has_rounds = (space.places.is_some() || !space.own.is_empty()) && space.weights.is_none();
    let passes = [
        (Pass::Switch, true),
        // Rounds make trades too, but waste those that meet a fixed pair.
        (Pass::Trade, !has_rounds || !space.classes.fixed.is_empty()),
        (Pass::Rounds, has_rounds),
        (Pass::MoveWeights, space.weights.is_some()),
        (Pass::ReverseTriangles, space.classes.is_directed),
        (Pass::Leap, true),
    ];
    passes.into_iter().filter_map(|(pass, is_of_use)| is_of_use.then_some(pass)).collect()
}

impl Pass {
    /// The work for each tie, in plain switches.
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Switch | Self::ReverseTriangles => 1,
            Self::Trade | Self::MoveWeights => 2,
            Self::Rounds => ROUNDS_PER_SWEEP,
            Self::Leap => 0,
        }
    }
}

pub(super) struct ConstrainedWalk<'a> {
    pub(super) space: &'a Space,
    passes: &'a [Pass],
    pub(super) state: State,
    /// For each row, if weights move.
    pub(super) rooms: Vec<Room>,
    /// The move that is being tried, as pairs of ends to exchange in this order.
    pub(super) exchanges: Vec<[u32; 2]>,
    /// Both ends of every tie that it changes,
    pub(super) touched: Vec<usize>,
    /// and those ties before and after it.
    pub(super) before: Vec<Tie>,
    pub(super) after: Vec<Tie>,
    spanning: Spanning,
    pub(super) market: Market,
    pub(super) round: Round,
    pub(super) tallies: Tallies,
}

impl<'a> ConstrainedWalk<'a> {
    pub(super) fn new(space: &'a Space, passes: &'a [Pass], state: State) -> Self {
        Self {
            space,
            passes,
            state,
            rooms: Vec::new(),
            exchanges: Vec::new(),
            touched: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
            spanning: Spanning::default(),
            market: Market::new(space),
            round: Round::default(),
            tallies: Tallies::default(),
        }
    }

    pub(super) fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let space = self.space;
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            // Working the rooms out afresh keeps rounding errors from adding up.
            if let Some(weights) = &space.weights {
                self.rooms = weights.rooms(space, &self.state);
            }
            if space.connected {
                self.spanning.regrow(space, &self.state);
            }
            let quick = &mut Quick::from(stream);
            for turn in time.order(self.passes.len()) {
                moves += self.pass(self.passes[turn], time, quick, cancel)?;
            }
        }
        Ok(moves)
    }

    fn pass(
        &mut self,
        pass: Pass,
        time: Time,
        quick: &mut Quick,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let space = self.space;
        let mut moves = Moves::default();
        // These two passes pick among the ties of all kinds at once.
        let is_of_all_kinds = matches!(pass, Pass::MoveWeights | Pass::Leap);
        let kinds = if is_of_all_kinds { 1 } else { space.kinds.count() };
        let steps = match pass {
            Pass::Switch | Pass::Trade | Pass::ReverseTriangles => space.aim.joined_count(),
            Pass::Rounds => ROUNDS_PER_SWEEP,
            Pass::MoveWeights => self.state.ends_by_rank.len(),
            Pass::Leap => FEWEST_LEAPS + space.end_count() / ENDS_PER_LEAP,
        };
        for kind in time.order(kinds) {
            for step in time.order(steps) {
                if step.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                    cancel.check()?;
                }
                match pass {
                    Pass::Switch => moves += self.switch_row(kind, step as NodeId, quick),
                    Pass::Trade => self.trade(kind, step as NodeId, quick),
                    Pass::Rounds => self.round(kind, quick, cancel)?,
                    Pass::MoveWeights => self.move_weight(step, quick),
                    Pass::ReverseTriangles => self.reverse_triangles(kind, step as NodeId, quick),
                    Pass::Leap => self.leap(quick),
                }
            }
        }
        Ok(moves)
    }

    /// Makes the `exchanges`, which keep the classes and a simple graph, unless they are vetoed.
    #[inline(always)]
    pub(super) fn make_unless_vetoed(&mut self) -> bool {
        if !self.space.has_vetoes() {
            for &ends in &self.exchanges {
                self.state.exchange(ends);
            }
            return true;
        }
        self.make_on_trial();
        self.keep_unless_vetoed()
    }

    /// Makes the `exchanges`, and notes what they change.
    pub(super) fn make_on_trial(&mut self) {
        let Self { space, state, exchanges, touched, before, after, .. } = self;
        touched.clear();
        for &end in exchanges.as_flattened() {
            touched.extend([end as usize, state.twin(end as usize)]);
        }
        touched.sort_unstable();
        touched.dedup();
        before.clear();
        before.extend(touched.iter().filter_map(|&end| state.tie_from(space, end)));
        for &ends in exchanges.iter() {
            state.exchange(ends);
        }
        after.clear();
        after.extend(touched.iter().filter_map(|&end| state.tie_from(space, end)));
    }

    pub(super) fn keep_unless_vetoed(&mut self) -> bool {
        let Self { space, state, before, after, spanning, .. } = self;
        // The tree is asked last, since it takes the move as made if it survives.
        let is_kept = are_own_kept(space, state, before, after)
            && (!space.connected || spanning.survives(space, state, before));
        if !is_kept {
            self.undo();
        }
        is_kept
    }

    pub(super) fn undo(&mut self) {
        // Exchanges may share an end, so they are undone in the opposite order.
        for &ends in self.exchanges.iter().rev() {
            self.state.exchange(ends);
        }
    }
}

/// Whether the caller's own constraints allow `state`, which has `after` in place of `before`.
pub(super) fn are_own_kept(space: &Space, state: &State, before: &[Tie], after: &[Tie]) -> bool {
    if space.own.is_empty() {
        return true;
    }
    let change = Change::new(space, state, before, after);
    space.own.iter().all(|constraint| constraint.allows(&change))
}

impl Walk for ConstrainedWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    /// No nodes are exchanged: a constraint may tell any two apart.
    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.state.each_tie(self.space).flat_map(|tie| self.space.edges_of(tie)));
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        if self.space.has_weighted_samples() {
            let ties = self.state.each_tie(self.space);
            weights.extend(ties.map(|tie| self.space.weight_of(tie)));
        }
    }
}

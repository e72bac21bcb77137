//! Directed graphs that keep each node's single arcs out, single arcs in, and mutual pairs.
//!
//! Single arcs and mutual pairs compete for the same pairs of nodes, so they are one part.

mod listing;
mod moves;
mod pace;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use kgraph_core::edge_set::EdgeSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId, Stream};

use crate::error::require_color_per_node;
use crate::part::{MAX_DEFAULT_SWEEPS, Moves, Part, Time, Walk};
use crate::run_length::{TrialResult, trial_stream};
use crate::switching::sweeps_for_slowest_pair;
use crate::{ChainError, Sampler, keeping_degrees, leap};
use moves::Sweep;
use pace::{Pace, Watch};

/// The two kinds of tie.
#[derive(Clone, Copy)]
enum Kind {
    Single,
    Mutual,
}

const KINDS: [Kind; 2] = [Kind::Single, Kind::Mutual];

/// Samples directed graphs in which each node has as many single arcs out, single arcs in and mutual
/// pairs as in `graph`: the null model of Milo et al. (2002). Uniform in the limit.
///
/// With `sides`, no arc joins two nodes of one colour.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let graph = Graph::new(5, Direction::Directed, vec![(0, 1), (1, 0), (1, 2), (3, 4)])?;
/// let sampler = kgraph_mcmc::keeping_mutual_degrees(&graph, None)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert!(sample.has_edge(0, 1) && sample.has_edge(1, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_mutual_degrees(graph: &Graph, sides: Option<&[u32]>) -> Result<Sampler, ChainError> {
    if !graph.is_directed() {
        return Err(ChainError::Undirected);
    }
    if let Some(sides) = sides {
        require_color_per_node(graph, sides)?;
    }
    let part = Started::new(graph, sides);
    if let Some(&stray) = graph.edges().iter().find(|&&(u, v)| !part.space.may_join(u, v)) {
        return Err(ChainError::EdgeWithinSide(stray));
    }
    // If the plain degrees allow only one graph, so does anything that keeps more.
    let is_alone = part.space.listed.len() == 1 || keeping_degrees(graph).is_frozen();
    if is_alone {
        return Ok(Sampler::among(vec![graph.clone().without_edge_weights()]));
    }
    Ok(Sampler::new(graph.node_count(), Direction::Directed, Vec::new(), vec![Arc::new(part)]))
}

/// What all graphs of the space share.
struct Space {
    /// The tails of the single arcs, in ascending order. Only their heads move.
    tails: Vec<NodeId>,
    /// Where each node's single arcs start, and last of all where they end.
    starts: Vec<u32>,
    sides: Option<Vec<u32>>,
    /// One for each kind of tie.
    paces: [Pace; 2],
    least_sweeps: u32,
    leaps_per_sweep: f64,
    /// Every graph, if the space is tiny.
    listed: Vec<State>,
}

impl Space {
    fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn arcs_from(&self, node: NodeId) -> std::ops::Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    #[inline(always)]
    fn may_join(&self, u: NodeId, v: NodeId) -> bool {
        u != v && self.sides.as_ref().is_none_or(|sides| sides[u as usize] != sides[v as usize])
    }
}

#[derive(Clone)]
struct State {
    heads: Vec<NodeId>,
    mutual: Vec<[NodeId; 2]>,
}

impl State {
    fn of(graph: &Graph) -> Self {
        let mut state = Self { heads: Vec::new(), mutual: Vec::new() };
        for &(u, v) in graph.edges() {
            if !graph.has_edge(v, u) {
                state.heads.push(v);
            } else if u < v {
                state.mutual.push([u, v]);
            }
        }
        state
    }

    /// The order of the lists is no part of the graph.
    fn shuffle(&mut self, space: &Space, stream: &mut Stream) {
        stream.shuffle(&mut self.mutual);
        for node in 0..space.node_count() as NodeId {
            stream.shuffle(&mut self.heads[space.arcs_from(node)]);
        }
    }

    /// The joined pairs, whatever joins them.
    fn pairs(&self, space: &Space) -> Vec<[NodeId; 2]> {
        let single = space.tails.iter().zip(&self.heads).map(|(&tail, &head)| [tail, head]);
        single.chain(self.mutual.iter().copied()).collect()
    }

    fn count(&self, kind: Kind) -> usize {
        match kind {
            Kind::Single => self.heads.len(),
            Kind::Mutual => self.mutual.len(),
        }
    }

    fn sorted(&self, kind: Kind, space: &Space) -> Vec<[NodeId; 2]> {
        let mut ties: Vec<[NodeId; 2]> = match kind {
            Kind::Single => space.tails.iter().zip(&self.heads).map(|(&u, &v)| [u, v]).collect(),
            Kind::Mutual => self.mutual.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect(),
        };
        ties.sort_unstable();
        ties
    }

    fn edge_set(&self, space: &Space) -> EdgeSet {
        let pairs = self.pairs(space);
        EdgeSet::undirected(space.node_count(), &pairs, pairs.len())
    }

    fn is_valid(&self, space: &Space) -> bool {
        let mut pairs: Vec<Edge> =
            self.pairs(space).iter().map(|&[u, v]| (u.min(v), u.max(v))).collect();
        pairs.sort_unstable();
        pairs.iter().all(|&(u, v)| space.may_join(u, v))
            && pairs.windows(2).all(|two| two[0] != two[1])
    }
}

struct Started {
    space: Arc<Space>,
    state: State,
    needed_sweeps: TrialResult,
}

impl Started {
    fn new(graph: &Graph, sides: Option<&[u32]>) -> Self {
        let is_single = |&&(u, v): &&Edge| !graph.has_edge(v, u);
        let tails: Vec<NodeId> = graph.edges().iter().filter(is_single).map(|arc| arc.0).collect();
        let state = State::of(graph);
        let start = |node: usize| tails.partition_point(|&tail| (tail as usize) < node) as u32;
        let mut space = Space {
            starts: (0..=graph.node_count()).map(start).collect(),
            sides: sides.map(<[u32]>::to_vec),
            paces: paces(graph, sides),
            least_sweeps: sweeps_for_slowest_pair(&graph.to_undirected().degrees())
                .saturating_mul(2),
            leaps_per_sweep: leap::rate(2 * (tails.len() + state.mutual.len())),
            tails,
            listed: Vec::new(),
        };
        let all = listing::all_like(graph, |u, v| space.may_join(u, v));
        if !all.is_empty() {
            space.listed = all.iter().map(State::of).collect();
            space.leaps_per_sweep = listing::LEAPS_PER_SWEEP;
        }
        Self { space: Arc::new(space), state, needed_sweeps: TrialResult::default() }
    }

    fn sweeps_from_trial(&self, cancel: &Cancel) -> Result<u32, Cancelled> {
        if !self.space.listed.is_empty() {
            return Ok(listing::SWEEPS);
        }
        let [single, mutual] = self.space.paces.map(|pace| pace.least_sweeps);
        let by_degrees = self.space.least_sweeps.max(single).max(mutual);
        Ok(by_degrees.max(self.sweeps_for_each_kind(cancel)?))
    }

    /// The sweeps after which a trial run has mixed each kind of tie that can move.
    fn sweeps_for_each_kind(&self, cancel: &Cancel) -> Result<u32, Cancelled> {
        let mut walk = self.walk();
        let mut stream = trial_stream();
        let can_move = |&kind: &Kind| self.space.paces[kind as usize].least_sweeps > 0;
        let watch = |kind| (kind, Watch::new(self.state.sorted(kind, &self.space)));
        let mut unsettled: Vec<_> = KINDS.into_iter().filter(can_move).map(watch).collect();
        for sweeps in 1..=MAX_DEFAULT_SWEEPS {
            walk.run(1, &mut stream, cancel)?;
            unsettled.retain_mut(|(kind, watch)| {
                !watch.has_settled(walk.state.sorted(*kind, &self.space))
            });
            if unsettled.is_empty() {
                return Ok(sweeps);
            }
        }
        Ok(unsettled.iter().map(|(_, watch)| watch.extrapolated_sweeps()).max().unwrap_or(0))
    }

    fn walk(&self) -> ReciprocalWalk<'_> {
        ReciprocalWalk {
            space: &self.space,
            state: self.state.clone(),
            pairs: self.state.edge_set(&self.space),
        }
    }
}

fn paces(graph: &Graph, sides: Option<&[u32]>) -> [Pace; 2] {
    // With sides, arcs switch only with those that cross in the same direction.
    let goes_back = |&(u, v): &Edge| sides.is_some_and(|side| side[u as usize] > side[v as usize]);
    let (mutual, single): (Vec<Edge>, Vec<Edge>) =
        graph.edges().iter().partition(|&&(u, v)| graph.has_edge(v, u));
    [single, mutual].map(|arcs| {
        let (back, forth) = arcs.into_iter().partition(goes_back);
        Pace::of(graph.node_count(), &[forth, back])
    })
}

impl Part for Started {
    fn size(&self) -> usize {
        self.state.heads.len() + 2 * self.state.mutual.len()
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

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        walk.state.shuffle(&self.space, stream);
        walk.run_in(time, sweeps, stream, cancel)?;
        let space = self.space.clone();
        let needed_sweeps = self.needed_sweeps.clone();
        Ok(Some(Arc::new(Self { space, state: walk.state, needed_sweeps })))
    }
}

struct ReciprocalWalk<'a> {
    space: &'a Space,
    state: State,
    pairs: EdgeSet,
}

impl ReciprocalWalk<'_> {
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
                self.leap(stream);
            }
            let space = self.space;
            let state = &mut self.state;
            moves += self.pairs.run(Sweep { space, state, time, stream, cancel })?;
            if time == Time::Forward {
                self.leap(stream);
            }
        }
        Ok(moves)
    }

    fn leap(&mut self, stream: &mut Stream) {
        let space = self.space;
        for _ in 0..leap::count(space.leaps_per_sweep, stream) {
            let state = if space.listed.is_empty() {
                self.scrambled(stream)
            } else {
                let mut state =
                    space.listed[stream.below(space.listed.len() as u32) as usize].clone();
                state.shuffle(space, stream);
                state
            };
            // A refused leap still counts. Trying until one succeeds would bias the chain.
            if state.is_valid(space) {
                self.pairs = state.edge_set(space);
                self.state = state;
            }
        }
    }

    /// The state after exchanging random heads, and random ends of mutual pairs.
    fn scrambled(&self, stream: &mut Stream) -> State {
        let mut state = self.state.clone();
        let arcs = state.heads.len();
        let links = state.heads.len() + state.mutual.len();
        for _ in 0..leap::length(stream) {
            let is_single = (stream.below(links as u32) as usize) < arcs;
            let ends =
                if is_single { &mut state.heads[..] } else { state.mutual.as_flattened_mut() };
            let [first, second] = [(); 2].map(|()| stream.below(ends.len() as u32) as usize);
            ends.swap(first, second);
        }
        state
    }
}

impl Walk for ReciprocalWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.state.pairs(self.space).into_iter().map(Edge::from));
        edges.extend(self.state.mutual.iter().map(|&[u, v]| (v, u)));
    }
}

//! The chain of Van Koevering, Benson and Kleinberg (2021), sections 2.2 and 2.3.
//!
//! Every move that could ever be legal has a number below a bound Δ that depends on the core
//! numbers alone, and no legal move has two. A step draws a number below 2Δ and makes that move if
//! it is legal now. So a graph with `D` legal moves is left with probability `D / 2Δ`.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};
use kgraph_realize::ForestSampler;

use super::paper_state::PaperState;
use super::shape::Shape;
use crate::error::require_undirected;
use crate::part::{Moves, Part, Time, Walk};
use crate::{ChainError, Sampler, with_core_numbers};

/// How often each possible move is proposed in a default run.
const PROPOSALS_PER_MOVE: f64 = 20.0;

/// Samples simple graphs with the core numbers of `graph`, starting from it, by the moves of Van
/// Koevering, Benson and Kleinberg (2021). Uniform in the limit.
///
/// A default run takes on the order of `n · m` steps, so [`with_core_numbers`] is the one to use
/// beyond a few hundred nodes. The paper's half moves are not each other's inverses as printed;
/// here both exchange an edge `i`–`j` within a shell for an edge from `i` to a higher shell.
/// The moves do not connect forests, so a top core number of 1 gets the paper's direct sampler.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_cores_by_paper(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(kgraph_mcmc::decomp::core_numbers(&sample), [2, 2, 2, 1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_cores_by_paper(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    let cores = kgraph_decomp::core_numbers(graph);
    let fast = with_core_numbers(&cores)?;
    if fast.is_frozen() {
        return Ok(fast);
    }
    let start = PaperState::new(graph, &cores);
    if start.shells[0].core == 1 {
        let forests = ForestSampler::new(&cores)?;
        return Ok(Sampler::direct(graph, move |stream, cancel| forests.sample(stream, cancel)));
    }
    let mut families = Vec::new();
    let mut bound = 0;
    for (shell, shape) in start.shells.iter().enumerate() {
        for kind in KINDS {
            let sizes = kind.sizes(shape);
            if !sizes.contains(&0) {
                bound += sizes.iter().map(|&size| u64::from(size)).product::<u64>();
                families.push(Family { kind, shell, sizes, end: bound });
            }
        }
    }
    let part = PaperChain { start, families, bound, edge_count: graph.edge_count() };
    Ok(Sampler::new(graph.node_count(), graph.direction(), Vec::new(), vec![Arc::new(part)]))
}

#[derive(Clone, Copy)]
enum Kind {
    AddOrDelete,
    MoveEndpoint,
    Collapse,
    Expand,
    HalfCollapse,
    HalfExpand,
    TopCoreSwitch,
}

use Kind::*;

const KINDS: [Kind; 7] =
    [AddOrDelete, MoveEndpoint, Collapse, Expand, HalfCollapse, HalfExpand, TopCoreSwitch];

impl Kind {
    /// The ranges of the three choices that name a move. A node has at most `core` edges to higher
    /// shells, and a shell at most `nodes · core` edges of its own.
    fn sizes(self, &Shape { nodes, core, upper }: &Shape) -> [u32; 3] {
        match self {
            AddOrDelete => [nodes, upper + nodes, 1],
            MoveEndpoint => [nodes, core, upper],
            Collapse | HalfCollapse => [nodes, core.min(upper), nodes],
            Expand => [nodes * core, 1, upper],
            HalfExpand => [nodes * core, 2, upper],
            // A higher top core can make the same change by two additions and two deletions.
            TopCoreSwitch => [nodes * core, 2 * u32::from(upper == 0 && core == 2), nodes * core],
        }
    }
}

/// The moves of one kind in one shell, numbered up to `end`.
#[derive(Clone)]
struct Family {
    kind: Kind,
    shell: usize,
    sizes: [u32; 3],
    end: u64,
}

struct PaperChain {
    start: PaperState,
    families: Vec<Family>,
    bound: u64,
    edge_count: usize,
}

impl Part for PaperChain {
    fn size(&self) -> usize {
        self.edge_count
    }

    fn default_sweeps(&self) -> u32 {
        self.needed_sweeps()
    }

    fn needed_sweeps(&self) -> u32 {
        (PROPOSALS_PER_MOVE * 2.0 * self.bound as f64 / self.edge_count as f64).ceil() as u32
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(PaperWalk { chain: self, state: self.start.clone() }))
    }

    /// Every step is drawn afresh and is reversible, so backward is the same as forward.
    fn moved(
        &self,
        _: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = PaperWalk { chain: self, state: self.start.clone() };
        walk.run(sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self { start: walk.state, families: self.families.clone(), ..*self })))
    }
}

struct PaperWalk<'a> {
    chain: &'a PaperChain,
    state: PaperState,
}

impl PaperWalk<'_> {
    /// `None` if the choices name no move in the present graph, else whether it was legal.
    fn attempt(&mut self, family: &Family, [x, y, z]: [u32; 3]) -> Option<bool> {
        let state = &mut self.state;
        let shell = family.shell;
        let member = |index: u32| state.shells[shell].upper + index;
        let upper_neighbor = |node: NodeId| state.upper_neighbors(node).get(y as usize).copied();
        let inner_edge = |index: u32| state.inner_edges(shell).get(index as usize).copied();
        let turned = |(u, v): Edge| if y == 0 { (u, v) } else { (v, u) };
        Some(match family.kind {
            AddOrDelete => {
                // Of the two orders of a pair, one names the move.
                if y >= member(x) {
                    return None;
                }
                let pair = [(member(x), y)];
                state.change(shell, &pair, &[]) || state.change(shell, &[], &pair)
            }
            MoveEndpoint => {
                let j = member(x);
                let h = upper_neighbor(member(x))?;
                state.change(shell, &[(j, h)], &[(j, z)])
            }
            Collapse => {
                let i = member(x);
                let j = member(z);
                let h = upper_neighbor(member(x))?;
                i < j && state.change(shell, &[(i, h), (j, h)], &[(i, j)])
            }
            Expand => {
                let (i, j) = inner_edge(x)?;
                state.change(shell, &[(i, j)], &[(i, z), (j, z)])
            }
            HalfCollapse => {
                let i = member(x);
                let j = member(z);
                let h = upper_neighbor(member(x))?;
                state.change(shell, &[(i, h)], &[(i, j)])
            }
            HalfExpand => {
                let (i, j) = turned(inner_edge(x)?);
                state.change(shell, &[(i, j)], &[(i, z)])
            }
            TopCoreSwitch => {
                let (h, i) = inner_edge(x)?;
                let (j, l) = turned(inner_edge(z)?);
                x < z && state.change(shell, &[(h, i), (j, l)], &[(h, j), (i, l)])
            }
        })
    }
}

impl Walk for PaperWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let PaperChain { families, bound, edge_count, .. } = self.chain;
        let mut moves = Moves { proposed: u64::from(sweeps) * *edge_count as u64, accepted: 0 };
        // Self-loops count as steps: skipping them would favour graphs with many legal moves.
        for _ in 0..moves.proposed {
            cancel.check()?;
            let number = stream.below_u64(2 * bound);
            if number < *bound {
                let family = &families[families.partition_point(|family| family.end <= number)];
                let choices = family.sizes.map(|size| stream.below(size));
                moves.accepted += u64::from(self.attempt(family, choices) == Some(true));
            }
        }
        Ok(moves)
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        self.state.emit(edges);
    }
}

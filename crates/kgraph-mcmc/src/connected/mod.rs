//! Connected graphs with given degrees.

mod forest;
mod graft;
mod heuristic;
mod split;
mod threads;
mod walk;

use std::sync::{Arc, OnceLock};

use kgraph_core::{Cancel, Cancelled, Edge, Graph, Stream};
use kgraph_decomp::Components;
use kgraph_realize::TreeSampler;

use crate::error::require_undirected;
use crate::exchange::Exchangeable;
use crate::part::{Part, Time, Walk};
use crate::run_length::sweeps_to_shuffle;
use crate::switching::slack::Slack;
use crate::{ChainError, Sampler, keeping_degrees};
use graft::Turns;
pub use heuristic::connected_by_heuristic;
use split::Split;
use walk::ConnectedWalk;

/// With more nodes than this for each cycle, the core is switched as threads.
const NODES_PER_CYCLE: usize = 20;

/// Samples connected simple graphs with the degrees of `graph`. Uniform in the limit, and exact for
/// a tree or a cycle.
///
/// A connected graph is a 2-core with trees hanging from it. A sweep switches the edges of the
/// core, redraws all the trees exactly, and switches tree edges with core edges. That covers every
/// switch between two connected graphs, so it reaches them all (Taylor 1981). None of these moves
/// can cut off a tree, which is how nearly all plain switches would disconnect a sparse graph, so
/// a check of connectedness after whole passes is enough. A sweep takes about linear time.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_connected(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(kgraph_mcmc::decomp::Components::of(&sample).count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_connected(graph: &Graph) -> Result<Sampler, ChainError> {
    require_connected(graph)?;
    if is_always_connected(graph) {
        return Ok(keeping_degrees(graph));
    }
    if graph.edge_count() < graph.node_count() {
        let trees = TreeSampler::new(&graph.degrees())?;
        return Ok(Sampler::direct(graph, move |stream, cancel| trees.sample(stream, cancel)));
    }
    let part = Arc::new(Connected::new(graph));
    Ok(Sampler::new(graph.node_count(), graph.direction(), Vec::new(), vec![part]))
}

fn require_connected(graph: &Graph) -> Result<(), ChainError> {
    require_undirected(graph)?;
    match Components::of(graph).count() {
        0 | 1 => Ok(()),
        components => Err(ChainError::Disconnected { components }),
    }
}

/// Whether the largest node and its neighbours leave too few nodes for another component.
fn is_always_connected(graph: &Graph) -> bool {
    let degrees = graph.degrees();
    let least = degrees.iter().min();
    let most = degrees.iter().max();
    least.zip(most).is_none_or(|(&least, &most)| (least + most) as usize + 1 >= degrees.len())
}

struct Connected {
    nodes: Exchangeable,
    start: Split,
    has_few_cycles: bool,
    turns: Turns,
    /// The sweeps that the slowest pair of nodes needs.
    least_sweeps: u32,
    needed_sweeps: OnceLock<u32>,
}

impl Connected {
    fn new(graph: &Graph) -> Self {
        let (nodes, by_degree) = Exchangeable::by_degree(graph);
        let degrees = by_degree.degrees();
        let node_count = graph.node_count();
        Self {
            nodes,
            start: Split::of(node_count, by_degree.edges()),
            has_few_cycles: NODES_PER_CYCLE * (graph.edge_count() - node_count) < node_count,
            turns: Turns::new(&degrees),
            // Only the tree edge proposes a graft, where either edge proposes a plain switch.
            least_sweeps: Slack::of(&degrees, &degrees).needed_sweeps().saturating_mul(2),
            needed_sweeps: OnceLock::new(),
        }
    }

    fn walk(&self) -> ConnectedWalk<'_> {
        ConnectedWalk::new(self, self.start.clone())
    }
}

impl Part for Connected {
    fn size(&self) -> usize {
        self.start.edges.len()
    }

    fn needed_sweeps(&self) -> u32 {
        *self.needed_sweeps.get_or_init(|| {
            // Exchanging its nodes, which output does anyway, reaches every labelling of a cycle.
            if self.start.is_cycle() {
                return 0;
            }
            sweeps_to_shuffle(&mut self.walk(), self.start.core_edges).max(self.least_sweeps)
        })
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
        let observed: Vec<Edge> = self.start.all_edges().collect();
        let exchanged = self.nodes.exchanged(&observed, stream);
        let node_count = self.start.core_degrees.len();
        let mut walk = ConnectedWalk::new(self, Split::of(node_count, &exchanged));
        walk.run_in(time, sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self {
            nodes: self.nodes.clone(),
            start: walk.split,
            turns: self.turns.clone(),
            needed_sweeps: self.needed_sweeps.clone(),
            ..*self
        })))
    }
}

#[cfg(test)]
mod tests;

//! Connected graphs with given degrees.

mod forest;
mod graft;
mod heuristic;
mod walk;

use std::sync::OnceLock;

use kgraph_core::{Cancel, Cancelled, Graph, Stream};
use kgraph_decomp::Components;
use kgraph_realize::TreeSampler;

use crate::error::require_undirected;
use crate::exchange::Exchangeable;
use crate::part::{Part, Walk};
use crate::switching::walk::sweeps_from_trial;
use crate::{ChainError, Sampler, keeping_degrees};
pub use heuristic::connected_by_heuristic;
use walk::ConnectedWalk;

/// Samples connected simple graphs with the degrees of `graph`. Uniform in the limit, and exact for
/// a tree or a cycle.
///
/// A connected graph is a 2-core with trees hanging from it. A sweep switches the edges of the
/// core, redraws all the trees exactly, and switches tree edges with core edges. That covers every
/// switch between two connected graphs, so it reaches them all (Taylor 1981). None of these moves
/// can cut off a tree, which is how nearly all plain switches would disconnect a sparse graph, so
/// a check of connectedness after whole passes is enough. A sweep takes linear time unless nearly
/// all nodes have degree 2.
pub fn keeping_connected(graph: &Graph) -> Result<Sampler, ChainError> {
    require_connected(graph)?;
    if is_always_connected(graph) {
        return Ok(keeping_degrees(graph));
    }
    if graph.edge_count() < graph.node_count() {
        let trees = TreeSampler::new(&graph.degrees())?;
        return Ok(Sampler::direct(graph, move |stream, cancel| trees.sample(stream, cancel)));
    }
    let (nodes, start) = Exchangeable::by_degree(graph);
    let split = walk::Split::of(&start);
    let part = Box::new(Connected { nodes, split, default_sweeps: OnceLock::new() });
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
    let (least, most) = (degrees.iter().min(), degrees.iter().max());
    least.zip(most).is_none_or(|(&least, &most)| (least + most) as usize + 1 >= degrees.len())
}

struct Connected {
    nodes: Exchangeable,
    split: walk::Split,
    default_sweeps: OnceLock<u32>,
}

impl Connected {
    fn walk(&self) -> ConnectedWalk<'_> {
        ConnectedWalk::new(&self.nodes, self.split.clone())
    }
}

impl Part for Connected {
    fn size(&self) -> usize {
        self.split.edges.len()
    }

    fn default_sweeps(&self) -> u32 {
        // Exchanging its nodes, which output does anyway, reaches every labelling of a cycle.
        let trial = || if self.split.is_cycle() { 0 } else { sweeps_from_trial(&mut self.walk()) };
        *self.default_sweeps.get_or_init(trial)
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }
}

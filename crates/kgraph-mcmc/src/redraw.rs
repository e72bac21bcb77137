use std::ops::Range;
use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};

use crate::error::require_color_per_node;
use crate::part::{Direct, Part};
use crate::subsets::Subsets;
use crate::{ChainError, Sampler};

/// Which of a node's arcs are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The arcs that end at it.
    In,
    /// The arcs that start at it.
    Out,
}

/// Samples directed graphs in which every node keeps its number of in-neighbours (or of
/// out-neighbours) of each colour, and nothing else. Exact, in O(m) a sample.
///
/// With the colours of `d - 1` rounds of refinement on that side, these are all the graphs that
/// agree with `graph` for `d` rounds. Switching would also keep the degrees on the other side.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Side, Stream};
///
/// let graph = Graph::new(4, Direction::Directed, vec![(0, 1), (0, 2), (3, 2)])?;
/// let sampler = kgraph_mcmc::redrawing_neighbors(&graph, &[0; 4], Side::In)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(sample.in_degrees(), graph.in_degrees());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn redrawing_neighbors(
    graph: &Graph,
    colors: &[u32],
    side: Side,
) -> Result<Sampler, ChainError> {
    require_color_per_node(graph, colors)?;
    if !graph.is_directed() {
        return Err(ChainError::Undirected);
    }
    let color = |node: NodeId| colors[node as usize];
    let mut by_color: Vec<NodeId> = graph.nodes().collect();
    by_color.sort_by_key(|&node| color(node));
    let mut arcs: Vec<Edge> = graph.edges().iter().map(|&arc| from_owner(arc, side)).collect();
    arcs.sort_unstable_by_key(|&(node, other)| (node, color(other), other));

    let mut fixed = Vec::new();
    let mut draws = Vec::new();
    for group in arcs.chunk_by(|a, b| a.0 == b.0 && color(a.1) == color(b.1)) {
        let node = group[0].0;
        let wanted = color(group[0].1);
        let class = by_color.partition_point(|&v| color(v) < wanted)
            ..by_color.partition_point(|&v| color(v) <= wanted);
        let choices = class.len() - usize::from(color(node) == wanted);
        if group.len() == choices {
            fixed.extend(group.iter().map(|&arc| from_owner(arc, side)));
        } else {
            draws.push(Draw { node, count: group.len() as u32, choices: choices as u32, class });
        }
    }
    let size = graph.edge_count() - fixed.len();
    let draw_all = move |stream: &mut Stream, cancel: &Cancel| -> Result<_, Cancelled> {
        let mut subsets = Subsets::new(by_color.len() as u32);
        let mut arcs = Vec::with_capacity(size);
        for Draw { node, count, choices, class } in &draws {
            cancel.check()?;
            let members = &by_color[class.clone()];
            for &index in subsets.draw(*count, *choices, stream) {
                // In the node's own class, the last member takes the node's place.
                let mut other = members[index as usize];
                if other == *node {
                    other = members[members.len() - 1];
                }
                arcs.push(from_owner((*node, other), side));
            }
        }
        Ok(arcs.into())
    };
    let mut parts: Vec<Arc<dyn Part>> = Vec::new();
    if size > 0 {
        parts.push(Arc::new(Direct { size, draw: draw_all }));
    }
    Ok(Sampler::new(graph.node_count(), graph.direction(), fixed, parts))
}

/// Turns an arc into (the node that keeps its count, its neighbour), and back.
fn from_owner((u, v): Edge, side: Side) -> Edge {
    if side == Side::Out { (u, v) } else { (v, u) }
}

/// One node's `count` neighbours of one colour, to be drawn among `choices`.
struct Draw {
    node: NodeId,
    count: u32,
    choices: u32,
    /// Where that colour's nodes stand in the list by colour.
    class: Range<usize>,
}

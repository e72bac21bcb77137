use std::sync::OnceLock;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};

use super::kernel::Rule;
use super::walk::{State, sweeps_from_trial};
use crate::error::require_undirected;
use crate::exchange::Exchangeable;
use crate::part::{Moves, Part, Walk};
use crate::{ChainError, Sampler};

/// Samples simple graphs in which every node keeps its degree, and every two degrees their number
/// of edges. Uniform in the limit.
///
/// The chain exchanges edge ends between nodes of equal degree, which reaches every such graph
/// (Czabarka, Dutle, Erdős and Miklós 2015). A proposal takes constant time.
pub fn keeping_joint_degrees(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    let (nodes, start) = Exchangeable::by_degree(graph);
    let (fixed, parts) = if equal_degrees_are_twins(&start) {
        (graph.edges().to_vec(), Vec::new())
    } else {
        (Vec::new(), vec![Box::new(JointDegree::new(nodes, start)) as Box<dyn Part>])
    };
    Ok(Sampler::new(graph.node_count(), graph.direction(), fixed, parts))
}

/// Whether nodes of equal degree have the same neighbours, in which case nothing can be exchanged.
fn equal_degrees_are_twins(by_degree: &Graph) -> bool {
    let adjacency = by_degree.adjacency();
    let others = |u: NodeId, v: NodeId| adjacency.neighbors(u).iter().filter(move |&&w| w != v);
    by_degree.nodes().skip(1).all(|v| {
        adjacency.degree(v - 1) != adjacency.degree(v) || others(v - 1, v).eq(others(v, v - 1))
    })
}

struct JointDegree {
    nodes: Exchangeable,
    start: Graph,
    /// All edge ends, grouped by the degree of their node. An exchange never changes that degree.
    grouped_ends: Vec<u32>,
    /// For each end, the start and the length of its group.
    groups: Vec<(u32, u32)>,
    default_sweeps: OnceLock<u32>,
}

impl JointDegree {
    fn new(nodes: Exchangeable, start: Graph) -> Self {
        let degrees = start.degrees();
        let ends = start.edges().iter().flat_map(|&(u, v)| [u, v]);
        let end_degrees: Vec<u32> = ends.map(|node| degrees[node as usize]).collect();
        let mut groups_by_degree = vec![(0, 0); degrees[0] as usize + 1];
        let mut total = 0;
        for class in degrees.chunk_by(|a, b| a == b) {
            groups_by_degree[class[0] as usize] = (total, 0);
            total += class[0] * class.len() as u32;
        }
        let mut grouped_ends = vec![0; end_degrees.len()];
        for (end, &degree) in (0..).zip(&end_degrees) {
            let (first, len) = &mut groups_by_degree[degree as usize];
            grouped_ends[(*first + *len) as usize] = end;
            *len += 1;
        }
        let groups = end_degrees.iter().map(|&degree| groups_by_degree[degree as usize]).collect();
        Self { nodes, start, grouped_ends, groups, default_sweeps: OnceLock::new() }
    }

    fn walk(&self) -> JointDegreeWalk<'_> {
        JointDegreeWalk {
            part: self,
            state: State::new(self.start.node_count(), self.start.edges()),
        }
    }
}

impl Rule for &JointDegree {
    const DIRECTED: bool = false;

    #[inline(always)]
    fn partner(self, end: u32, _edge_count: u32, stream: &mut Stream) -> u32 {
        let (first, len) = self.groups[end as usize];
        self.grouped_ends[(first + stream.below(len)) as usize]
    }
}

impl Part for JointDegree {
    fn size(&self) -> usize {
        self.start.edge_count()
    }

    fn default_sweeps(&self) -> u32 {
        *self.default_sweeps.get_or_init(|| sweeps_from_trial(&mut self.walk()))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }
}

struct JointDegreeWalk<'a> {
    part: &'a JointDegree,
    state: State,
}

impl Walk for JointDegreeWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.state.run(self.part, sweeps, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.state.edges().map(self.part.nodes.relabeling(stream)));
    }
}

use std::ops::Range;

use kgraph_core::{Graph, NodeId};
use kgraph_decomp::core_numbers;

use crate::ChainError;
use crate::cores::require_countable_slots;

/// The nodes that have edges, by ascending core number and then degree.
pub(super) struct Ranking {
    pub(super) nodes: Vec<NodeId>,
    /// The core number and degree at each rank.
    pub(super) keys: Vec<(u32, u32)>,
    /// The core number and the ranks of each shell.
    pub(super) shells: Vec<(u32, Range<u32>)>,
}

impl Ranking {
    pub(super) fn of(graph: &Graph) -> Result<Self, ChainError> {
        let cores = core_numbers(graph);
        let degrees = graph.degrees();
        require_countable_slots(&cores)?;
        let key = |node: NodeId| (cores[node as usize], degrees[node as usize]);
        let mut nodes: Vec<NodeId> = graph.nodes().filter(|&v| cores[v as usize] > 0).collect();
        nodes.sort_by_key(|&node| key(node));
        let keys: Vec<(u32, u32)> = nodes.iter().map(|&node| key(node)).collect();
        let mut shells = Vec::new();
        let mut first = 0;
        for shell in keys.chunk_by(|a, b| a.0 == b.0) {
            let end = first + shell.len() as u32;
            shells.push((shell[0].0, first..end));
            first = end;
        }
        Ok(Self { nodes, keys, shells })
    }

    /// The rank of each of the graph's nodes that has one.
    pub(super) fn ranks(&self, graph: &Graph) -> Vec<u32> {
        let mut ranks = vec![0; graph.node_count()];
        for (rank, &node) in (0..).zip(&self.nodes) {
            ranks[node as usize] = rank;
        }
        ranks
    }
}

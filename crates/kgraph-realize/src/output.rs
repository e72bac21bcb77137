//! The size limits of a graph, checked before anything is allocated for it.

use kgraph_core::{Direction, Edge, Graph};

use crate::SequenceError;

pub(crate) fn sum(values: &[u32]) -> u64 {
    values.iter().map(|&value| u64::from(value)).sum()
}

pub(crate) fn node_limit(nodes: u64) -> Result<usize, SequenceError> {
    if nodes > Graph::MAX_NODES as u64 {
        return Err(SequenceError::TooManyNodes { nodes });
    }
    Ok(nodes as usize)
}

pub(crate) fn edge_limit(edges: u64) -> Result<usize, SequenceError> {
    if edges > Graph::MAX_EDGES as u64 {
        return Err(SequenceError::TooManyEdges { edges });
    }
    Ok(edges as usize)
}

/// The graph of a construction whose input has passed its test and the limits.
pub(crate) fn finish(node_count: usize, direction: Direction, edges: Vec<Edge>) -> Graph {
    Graph::new(node_count, direction, edges).expect("constructions give simple graphs")
}

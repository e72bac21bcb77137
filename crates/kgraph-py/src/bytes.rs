//! Edges and their weights, as the bytes that NumPy takes.

use kgraph::Graph;

/// The edges of a graph and any weights of theirs, as little-endian bytes.
pub(crate) type Raw = (Vec<u8>, Option<Vec<u8>>);

pub(crate) fn raw(graph: &Graph) -> Raw {
    let bytes = |weights: &[f64]| weights.iter().flat_map(|weight| weight.to_le_bytes()).collect();
    (edge_bytes(graph), graph.edge_weights().map(bytes))
}

/// Edges as pairs of little-endian 32-bit integers.
pub(crate) fn edge_bytes(graph: &Graph) -> Vec<u8> {
    let pairs: Vec<[u8; 8]> = graph
        .edges()
        .iter()
        .map(|&(u, v)| (u64::from(v) << 32 | u64::from(u)).to_le_bytes())
        .collect();
    pairs.into_flattened()
}

pub(crate) fn edges_from(bytes: &[u8]) -> Vec<(u32, u32)> {
    let ids = bytes.as_chunks().0.as_chunks().0;
    ids.iter().map(|&[u, v]| (u32::from_le_bytes(u), u32::from_le_bytes(v))).collect()
}

pub(crate) fn weights_from(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect()
}

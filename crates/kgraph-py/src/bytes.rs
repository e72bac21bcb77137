//! Edges and their weights, as the bytes that NumPy takes.

use kgraph::{Graph, Shuffle};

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

/// Where each node's labels have gone, and where the second set has, as 32-bit integers.
pub(crate) type RawShuffle = (Vec<u8>, Option<Vec<u8>>);

pub(crate) fn raw_shuffle(shuffle: &Shuffle) -> RawShuffle {
    let bytes = |one: &Shuffle| one.destinations().iter().flat_map(|id| id.to_le_bytes()).collect();
    (bytes(shuffle), shuffle.of_to_set().map(bytes))
}

pub(crate) fn shuffle_from((own, of_to_set): (&[u8], Option<&[u8]>)) -> Option<Shuffle> {
    let shuffle = |bytes: &[u8]| {
        Shuffle::new(bytes.as_chunks().0.iter().map(|&id| u32::from_le_bytes(id)).collect())
    };
    match of_to_set {
        Some(bytes) => shuffle(own)?.with_to_set(shuffle(bytes)?),
        None => shuffle(own),
    }
}

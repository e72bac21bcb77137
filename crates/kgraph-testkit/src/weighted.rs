//! Graphs with edge weights, and the definition of the strength model.

use std::collections::{BTreeMap, HashSet};

use kgraph_core::{Graph, Stream};

use crate::{digraphs_with_degrees, graphs_with_degrees};

/// The graph with skewed random weights, a third of them negative if it is to be `signed`.
pub fn at_random(graph: Graph, signed: bool, stream: &mut Stream) -> Graph {
    let mut weight = || {
        let size = 0.1 + stream.exponential().powi(2);
        if signed && stream.below(3) == 0 { -size } else { size }
    };
    let weights = (0..graph.edge_count()).map(|_| weight()).collect();
    graph.with_edge_weights(weights).unwrap()
}

/// For each node, end of an arc and sign: the degree, and the number of the strength's bin.
pub type Bins = BTreeMap<(u32, bool, bool), (u32, i64)>;

/// What the strength model keeps: the bins, and the bits of the weights in order.
pub fn class_of(graph: &Graph, ratio: f64) -> (Bins, Vec<u64>) {
    let mut sums = BTreeMap::<_, (u32, f64)>::new();
    for ((u, v), weight) in graph.weighted_edges() {
        for (node, is_head) in [(u, false), (v, graph.is_directed())] {
            let (degree, strength) = sums.entry((node, is_head, weight < 0.0)).or_default();
            *degree += 1;
            *strength += weight.abs();
        }
    }
    let mut totals = BTreeMap::<_, (f64, f64)>::new();
    for (&(_, is_head, is_negative), &(_, strength)) in &sums {
        let (nodes, total) = totals.entry((is_head, is_negative)).or_default();
        *nodes += 1.0;
        *total += strength;
    }
    let bins = sums.into_iter().map(|(key, (degree, strength))| {
        let (nodes, total) = totals[&(key.1, key.2)];
        let power = (strength * nodes / total).ln() / ratio.ln();
        (key, (degree, (power + 0.5 + 1e-11).floor() as i64))
    });
    let mut weights: Vec<u64> = graph.weighted_edges().map(|edge| edge.1.to_bits()).collect();
    weights.sort_unstable();
    (bins.collect(), weights)
}

/// Every way to put the weights of `like` on the edges of `graph`, each once.
pub fn dealings(graph: &Graph, like: &Graph) -> Vec<Graph> {
    fn permute(weights: &mut [f64], fixed: usize, visit: &mut impl FnMut(&[f64])) {
        if fixed == weights.len() {
            return visit(weights);
        }
        let mut tried = HashSet::new();
        for next in fixed..weights.len() {
            if tried.insert(weights[next].to_bits()) {
                weights.swap(fixed, next);
                permute(weights, fixed + 1, visit);
                weights.swap(fixed, next);
            }
        }
    }
    let mut all = Vec::new();
    permute(&mut like.edge_weights().unwrap().to_vec(), 0, &mut |weights| {
        all.push(graph.clone().with_edge_weights(weights.to_vec()).unwrap());
    });
    all
}

/// Every graph of the strength model of `like`: feasible up to 7 edges.
pub fn with_strengths_of(like: &Graph, ratio: f64) -> Vec<Graph> {
    let class = class_of(like, ratio);
    let supports = if like.is_directed() {
        digraphs_with_degrees(&like.out_degrees(), &like.in_degrees())
    } else {
        graphs_with_degrees(&like.degrees())
    };
    let dealt = supports.iter().flat_map(|graph| dealings(graph, like));
    dealt.filter(|graph| class_of(graph, ratio) == class).collect()
}

/// The table of counts of each way to match the tails of the units of `like` with their heads that
/// makes no loop: feasible up to 8 units.
pub fn matchings(like: &Graph) -> Vec<Graph> {
    fn extend(tails: &[u32], heads: &mut [u32], fixed: usize, found: &mut Vec<Vec<u32>>) {
        if fixed == heads.len() {
            found.push(heads.to_vec());
        }
        for next in fixed..heads.len() {
            heads.swap(fixed, next);
            if heads[fixed] != tails[fixed] {
                extend(tails, heads, fixed + 1, found);
            }
            heads.swap(fixed, next);
        }
    }
    let units = like.weighted_edges().flat_map(|(arc, count)| vec![arc; count as usize]);
    let (tails, mut heads): (Vec<u32>, Vec<u32>) = units.unzip();
    let mut found = Vec::new();
    extend(&tails, &mut heads, 0, &mut found);
    let table = |heads: Vec<u32>| {
        let units = tails.iter().copied().zip(heads).map(|arc| (arc, 1.0)).collect();
        Graph::weighted_simplified(like.node_count(), like.direction(), units).unwrap().0
    };
    found.into_iter().map(table).collect()
}

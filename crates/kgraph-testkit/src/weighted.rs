//! Graphs with edge weights, and the definition of the strength model.

use std::collections::{BTreeMap, HashSet};

use kgraph_core::{Graph, Stream};

use crate::all_graphs;

/// The graph with skewed random weights, a third of them negative if it is to be `signed`.
pub fn at_random(graph: Graph, signed: bool, stream: &mut Stream) -> Graph {
    let mut weight = || {
        let size = 0.1 + stream.exponential().powi(2);
        if signed && stream.below(3) == 0 { -size } else { size }
    };
    let weights = (0..graph.edge_count()).map(|_| weight()).collect();
    graph.with_edge_weights(weights).unwrap()
}

/// For each node, end of an arc and sign: the degree, and the power of the ratio below the strength.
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
    let power = |strength: f64| (strength.ln() / ratio.ln() + 1e-11).floor() as i64;
    let bins = sums.into_iter().map(|(key, (degree, sum))| (key, (degree, power(sum))));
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
    let degrees = |graph: &Graph| (graph.out_degrees(), graph.in_degrees());
    let class = class_of(like, ratio);
    let all = all_graphs(like.node_count(), like.direction());
    let supports = all.filter(|graph| degrees(graph) == degrees(like));
    let dealt = supports.flat_map(|graph| dealings(&graph, like));
    dealt.filter(|graph| class_of(graph, ratio) == class).collect()
}

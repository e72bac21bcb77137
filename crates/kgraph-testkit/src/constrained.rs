//! The definition of the models that keep groups, lengths, fixed pairs or connectedness.

use std::collections::HashSet;

use kgraph_core::{Direction, Edge, Graph, Stream};

use crate::naive;

/// What is kept beside a model's own invariants. An empty list keeps nothing.
#[derive(Clone, Debug, Default)]
pub struct Added {
    /// For each node.
    pub groups: Vec<u32>,
    /// For each node.
    pub within: Vec<u32>,
    /// For each node, a point in the plane.
    pub points: Vec<[f64; 2]>,
    /// Of the bounds of a bin of length.
    pub ratio: f64,
    /// As the graph would list them.
    pub fixed: Vec<Edge>,
    /// Weakly, if the graph is directed.
    pub connected: bool,
    /// Whether single arcs and mutual pairs are counted apart.
    pub by_mutuality: bool,
}

impl Added {
    fn distance(&self, u: usize, v: usize) -> f64 {
        let ([a, b], [c, d]) = (self.points[u], self.points[v]);
        (a - c).hypot(b - d)
    }

    fn bin(&self, (u, v): Edge) -> i64 {
        let nodes = || 0..self.points.len();
        let all = nodes().flat_map(|u| nodes().map(move |v| self.distance(u, v)));
        let longest = all.fold(0.0, f64::max);
        if self.points.is_empty() {
            return 0;
        }
        let bins = (longest / self.distance(u as usize, v as usize)).ln() / self.ratio.ln();
        (bins + 1e-9).floor() as i64
    }

    /// What two graphs share exactly if they keep the same. Any weights stay in their class.
    pub fn summary(&self, graph: &Graph) -> Vec<Vec<i64>> {
        let label = |list: &[u32], node: u32| list.get(node as usize).map_or(0, |&one| one.into());
        let mut rows = Vec::new();
        for ((u, v), weight) in graph.weighted_edges() {
            let is_mutual = self.by_mutuality && graph.has_edge(v, u);
            let kind = [i64::from(is_mutual), i64::from(weight < 0.0)];
            let mut ends =
                [u, v].map(|node| [label(&self.groups, node), label(&self.within, node)]);
            if !graph.is_directed() {
                ends.sort_unstable();
            }
            let fixed =
                self.fixed.iter().position(|&pair| pair == (u, v)).map_or(-1, |at| at as i64);
            let rest = [self.bin((u, v)), fixed, weight.to_bits() as i64];
            rows.push([&kind[..], ends.as_flattened(), &rest].concat());
            if !self.within.is_empty() {
                let is_head = i64::from(graph.is_directed());
                rows.push([&kind[..], &[0, u.into(), label(&self.within, v)]].concat());
                rows.push([&kind[..], &[is_head, v.into(), label(&self.within, u)]].concat());
            }
        }
        if self.connected {
            let labels = naive::component_labels(graph);
            rows.push(vec![HashSet::<u32>::from_iter(labels).len() as i64]);
        }
        rows.sort_unstable();
        rows
    }

    /// Those of `graphs` that keep what `like` has.
    pub fn filter(&self, mut graphs: Vec<Graph>, like: &Graph) -> Vec<Graph> {
        let wanted = self.summary(like);
        graphs.retain(|graph| self.summary(graph) == wanted);
        graphs
    }
}

/// Random points in the unit square, each two joined with the chance `0.8 exp(-distance / reach)`.
/// Their coordinates come one node after another.
pub fn spatial_graph(node_count: usize, reach: f64, stream: &mut Stream) -> (Graph, Vec<f64>) {
    // Beyond this, fewer than one edge in a thousand would lie.
    let limit = 10.0 * reach;
    let points = Vec::from_iter((0..node_count).map(|_| [stream.unit(), stream.unit()]));
    let mut from_left = Vec::from_iter(0..node_count);
    from_left.sort_by(|&u, &v| points[u][0].total_cmp(&points[v][0]));
    let sorted = Vec::from_iter(from_left.iter().map(|&node| points[node]));
    let mut edges = Vec::new();
    for (place, &[x, y]) in sorted.iter().enumerate() {
        let near = (place + 1..node_count).take_while(|&other| sorted[other][0] - x < limit);
        for other in near.filter(|&other| (sorted[other][1] - y).abs() < limit) {
            let distance = (sorted[other][0] - x).hypot(sorted[other][1] - y);
            if stream.unit() < 0.8 * (-distance / reach).exp() {
                edges.push((from_left[place] as u32, from_left[other] as u32));
            }
        }
    }
    (Graph::new(node_count, Direction::Undirected, edges).unwrap(), points.concat())
}

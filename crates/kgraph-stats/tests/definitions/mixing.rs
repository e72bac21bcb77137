use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Edge, Graph};
use kgraph_stats::{
    category_assortativity, degree_assortativity, jaccard_distance, joint_degree_counts,
    numeric_assortativity,
};
use kgraph_testkit::undirected;

use crate::{assert_close, random_graphs};

fn arcs(graph: &Graph) -> Vec<Edge> {
    let pairs = graph.nodes().flat_map(|u| graph.nodes().map(move |v| (u, v)));
    pairs.filter(|&(u, v)| graph.has_edge(u, v)).collect()
}

fn pearson(points: &[(f64, f64)]) -> Option<f64> {
    let mean = |f: fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| f(x, y)).sum::<f64>() / points.len() as f64
    };
    let x = mean(|x, _| x);
    let y = mean(|_, y| y);
    let spread = (mean(|x, _| x * x) - x * x) * (mean(|_, y| y * y) - y * y);
    (spread > 1e-9).then(|| (mean(|x, y| x * y) - x * y) / spread.sqrt())
}

#[test]
fn assortativities_match() {
    for graph in random_graphs(14, Undirected).chain(random_graphs(10, Directed)) {
        let (out, into) = (graph.out_degrees(), graph.in_degrees());
        let mut arcs = arcs(&graph);
        let degrees: Vec<_> =
            arcs.iter().map(|&(u, v)| (out[u as usize].into(), into[v as usize].into())).collect();
        assert_close(degree_assortativity(&graph), pearson(&degrees));

        // Node 0 has no value.
        arcs.retain(|&(u, v)| u > 0 && v > 0);
        let labels: Vec<_> = graph.nodes().map(|v| (v > 0).then_some(v % 3 * 7)).collect();
        let numbers: Vec<_> = labels.iter().map(|label| label.map(f64::from)).collect();
        let points: Vec<_> =
            arcs.iter().map(|&(u, v)| (f64::from(u % 3), f64::from(v % 3))).collect();
        assert_close(numeric_assortativity(&graph, &numbers), pearson(&points));

        let share = |test: &dyn Fn(u32, u32) -> bool| {
            arcs.iter().filter(|&&(u, v)| test(u % 3, v % 3)).count() as f64 / arcs.len() as f64
        };
        let chance: f64 = (0..3).map(|c| share(&|u, _| u == c) * share(&|_, v| v == c)).sum();
        let expected = (chance < 1.0).then(|| (share(&|u, v| u == v) - chance) / (1.0 - chance));
        assert_close(category_assortativity(&graph, &labels), expected);
    }
}

#[test]
fn joint_degrees_and_jaccard_of_small_graphs() {
    let path = undirected(4, &[(0, 1), (1, 2), (2, 3)]);
    assert!(joint_degree_counts(&path).into_iter().eq([((1, 2), 2), ((2, 2), 1)]));
    assert_eq!(jaccard_distance(&path, &undirected(4, &[(0, 2), (1, 2), (1, 3)])), 0.8);
    assert_eq!(jaccard_distance(&path, &path), 0.0);
    assert_eq!(jaccard_distance(&undirected(2, &[]), &undirected(2, &[])), 0.0);
}

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::centrality;
use kgraph_stats::communities::{Modularity, louvain};
use kgraph_stats::weighted::{EdgeLength, Paths, barrat_clustering, onnela_clustering, rich_club};
use kgraph_testkit::weighted::at_random;

use crate::{assert_close, random_graphs};

/// Each graph with its symmetric matrix of weights.
fn graphs(signed: bool) -> impl Iterator<Item = (Graph, Vec<Vec<f64>>)> {
    let mut stream = Stream::new(2, 0);
    random_graphs(9, Undirected).chain(random_graphs(6, Directed)).map(move |graph| {
        let mut matrix = vec![vec![0.0; graph.node_count()]; graph.node_count()];
        let graph = at_random(graph, signed, &mut stream);
        for ((u, v), weight) in graph.weighted_edges() {
            matrix[u as usize][v as usize] += weight;
            matrix[v as usize][u as usize] += weight;
        }
        (graph, matrix)
    })
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |u| (0..count).map(move |v| (u, v)))
}

fn degree(row: &[f64]) -> f64 {
    row.iter().filter(|&&weight| weight != 0.0).count() as f64
}

#[test]
fn clustering() {
    for (graph, w) in graphs(false).chain(graphs(true)) {
        let largest = w.iter().flatten().fold(0.0, |most: f64, weight| most.max(weight.abs()));
        let (onnela, barrat) = (onnela_clustering(&graph), barrat_clustering(&graph));
        for (i, row) in w.iter().enumerate() {
            let k = degree(row);
            let closed = || pairs(w.len()).filter(|&(j, h)| row[j] * row[h] * w[j][h] != 0.0);
            let means: f64 =
                closed().map(|(j, h)| (row[j] * row[h] * w[j][h]).cbrt() / largest).sum();
            assert_close(onnela[i], (k > 1.0).then(|| means / (k * (k - 1.0))));
            if !graph.is_signed() {
                let own: f64 = closed().map(|(j, h)| (row[j] + row[h]) / 2.0).sum();
                assert_close(
                    barrat[i],
                    (k > 1.0).then(|| own / row.iter().sum::<f64>() / (k - 1.0)),
                );
            }
        }
    }
}

#[test]
fn paths() {
    for (graph, w) in graphs(false) {
        let n = w.len();
        let mut d: Vec<Vec<f64>> =
            w.iter().map(|row| row.iter().map(|w| 1.0 / w).collect()).collect();
        for via in 0..n {
            for (u, v) in pairs(n) {
                d[u][v] = d[u][v].min(d[u][via] + d[via][v]);
            }
        }
        let all: Vec<f64> = pairs(n).filter(|(u, v)| u != v).map(|(u, v)| d[u][v]).collect();
        let mean = |values: Vec<f64>| {
            (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
        };
        let search = |length| {
            Paths::from_sources(&graph, length, &Vec::from_iter(graph.nodes()), &Cancel::new())
                .unwrap()
        };
        let found = search(EdgeLength::Inverse).unwrap();
        assert_close(found.efficiency(), mean(all.iter().map(|d| 1.0 / d).collect()));
        assert_close(
            found.mean_length(),
            mean(all.into_iter().filter(|d| d.is_finite()).collect()),
        );
        assert_eq!(
            search(EdgeLength::NegativeLog).is_some(),
            w.iter().flatten().all(|&w| w <= 1.0)
        );
    }
}

#[test]
fn rich_clubs() {
    for (graph, w) in graphs(false) {
        let edges = || pairs(w.len()).filter(|&(u, v)| u < v && w[u][v] > 0.0);
        let mut heaviest: Vec<f64> = edges().map(|(u, v)| w[u][v]).collect();
        heaviest.sort_by(|a, b| b.total_cmp(a));
        let found = rich_club(&graph);
        for k in 0..w.len() {
            let is_rich = |node: usize| degree(&w[node]) > k as f64;
            let inside: Vec<f64> =
                edges().filter(|&(u, v)| is_rich(u) && is_rich(v)).map(|(u, v)| w[u][v]).collect();
            let share = inside.iter().sum::<f64>() / heaviest[..inside.len()].iter().sum::<f64>();
            assert_close(found.get(k).copied(), (!inside.is_empty()).then_some(share));
        }
    }
}

#[test]
fn modularity_with_both_signs() {
    for (graph, w) in graphs(true).filter(|(graph, _)| graph.edge_count() > 0) {
        let modularity = Modularity::standard(&graph).unwrap();
        let found = louvain(&modularity, &mut Stream::new(1, 0), &Cancel::new()).unwrap();
        let of_sign = |sign: f64| {
            let strength = |u: usize| w[u].iter().map(|w| (sign * w).max(0.0)).sum::<f64>();
            let total = (0..w.len()).map(strength).sum::<f64>().max(f64::MIN_POSITIVE);
            let inside = pairs(w.len()).filter(|&(u, v)| found.labels[u] == found.labels[v]);
            inside
                .map(|(u, v)| (sign * w[u][v]).max(0.0) - strength(u) * strength(v) / total)
                .sum::<f64>()
        };
        let total: f64 = w.iter().flatten().map(|weight| weight.abs()).sum();
        assert_close(Some(found.modularity), Some((of_sign(1.0) - of_sign(-1.0)) / total));
    }
}

#[test]
fn centralities_solve_their_equations_at_any_scale() {
    let cancel = &Cancel::new();
    for (graph, w) in
        graphs(false).filter(|(graph, _)| !graph.is_directed() && graph.edge_count() > 0)
    {
        let spread =
            |from: &[f64], v: usize| w[v].iter().zip(from).map(|(w, x)| w * x).sum::<f64>();
        let tiny = graph.weighted_edges().map(|edge| 1e-9 * edge.1).collect();
        let leading =
            centrality::eigenvector(&graph.clone().with_edge_weights(tiny).unwrap(), cancel);
        let leading = leading.unwrap().unwrap();
        let radius = centrality::spectral_radius(&graph, cancel);
        let radius = radius.unwrap().unwrap();
        let katz = centrality::katz(&graph, 0.5 / radius, cancel).unwrap().unwrap();
        let ranks = centrality::pagerank(&graph, 0.85, cancel).unwrap().unwrap();
        let shares: Vec<f64> =
            ranks.iter().zip(graph.strengths()).map(|(x, s)| x / s.max(1e-300)).collect();
        for v in 0..w.len() {
            assert_close(Some(spread(&leading, v)), Some(radius * leading[v]));
            assert_close(Some(1.0 + 0.5 / radius * spread(&katz, v)), Some(katz[v]));
            let from_jumps = |v: usize| Some(ranks[v] - 0.85 * spread(&shares, v));
            assert_close(from_jumps(v), from_jumps(0));
        }
    }
}

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph};
use kgraph_stats::centrality::{
    absolute_error, authorities, eigenvector, hubs, katz, pagerank, spectral_radius,
};
use kgraph_testkit::{directed, undirected};
use nalgebra::{DMatrix, DVector};

use crate::{assert_close, random_graphs};

fn matrix(graph: &Graph) -> DMatrix<f64> {
    let n = graph.node_count();
    DMatrix::from_fn(n, n, |u, v| f64::from(graph.has_edge(u as u32, v as u32)))
}

/// The vector of ones projected onto the leading eigenspace of a symmetric matrix.
fn projection(matrix: DMatrix<f64>) -> Vec<f64> {
    let eigen = matrix.symmetric_eigen();
    let top = eigen.eigenvalues.max();
    let leading =
        eigen.eigenvectors.column_iter().zip(&eigen.eigenvalues).filter(|(_, l)| **l > top - 1e-9);
    let sum: DVector<f64> = leading.map(|(vector, _)| vector * vector.sum()).sum();
    (&sum / sum.sum()).as_slice().to_vec()
}

#[track_caller]
fn assert_scores(found: Option<Vec<f64>>, expected: &[f64]) {
    let error = absolute_error(&found.unwrap(), expected) / expected.iter().sum::<f64>();
    assert!(error < 1e-9, "{error}");
}

#[test]
fn centralities_match_dense_linear_algebra() {
    let cancel = &Cancel::new();
    let graphs = random_graphs(30, Undirected).chain(random_graphs(16, Directed));
    for graph in graphs.filter(|graph| graph.edge_count() > 0) {
        let a = matrix(&graph);
        let n = graph.node_count();
        let solve = |m: DMatrix<f64>| {
            (DMatrix::identity(n, n) - m).lu().solve(&DVector::repeat(n, 1.0)).unwrap()
        };
        let walk = DMatrix::from_fn(n, n, |v, u| match a.row(u).sum() {
            0.0 => 1.0 / n as f64,
            degree => a[(u, v)] / degree,
        });
        let ranks = solve(walk * 0.85) * 0.15 / n as f64;
        assert_scores(pagerank(&graph, 0.85, cancel).unwrap(), ranks.as_slice());
        assert_scores(katz(&graph, 0.03, cancel).unwrap(), solve(a.transpose() * 0.03).as_slice());
        assert_scores(authorities(&graph, cancel).unwrap(), &projection(a.transpose() * &a));
        assert_scores(hubs(&graph, cancel).unwrap(), &projection(&a * a.transpose()));

        let scores = eigenvector(&graph, cancel).unwrap();
        let radius = spectral_radius(&graph, cancel).unwrap();
        if !graph.is_directed() {
            assert_close(radius, Some(a.symmetric_eigenvalues().max()));
            assert_scores(scores, &projection(a));
        } else if let Some((scores, radius)) = scores.zip(radius) {
            let image = a.transpose() * DVector::from_column_slice(&scores) / radius;
            assert_scores(Some(scores), image.as_slice());
        }
    }
}

#[test]
fn periodic_and_disconnected_graphs_have_one_answer_and_acyclic_ones_none() {
    let cancel = &Cancel::new();
    // A four-leaf star and a triangle both have the eigenvalue 2.
    let tied = undirected(8, &[(0, 1), (0, 2), (0, 3), (0, 4), (5, 6), (6, 7), (5, 7)]);
    let expected = [1.5, 0.75, 0.75, 0.75, 0.75, 1.0, 1.0, 1.0].map(|score| score / 7.5);
    assert_scores(eigenvector(&tied, cancel).unwrap(), &expected);
    let fed_cycle = directed(4, &[(0, 1), (1, 2), (2, 0), (3, 0)]);
    assert_scores(
        eigenvector(&fed_cycle, cancel).unwrap(),
        &[1.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0, 0.0],
    );
    assert_eq!(eigenvector(&directed(3, &[(0, 1), (1, 2)]), cancel), Ok(None));
    assert_eq!(katz(&tied, 0.6, cancel), Ok(None));
}

#[test]
fn the_eigenvector_of_a_long_path_is_a_sine() {
    let nodes = 2001;
    let edges: Vec<_> = (1..nodes).map(|node| (node - 1, node)).collect();
    let path = kgraph_testkit::undirected(nodes as usize, &edges);
    let scores =
        kgraph_stats::centrality::eigenvector(&path, &kgraph_core::Cancel::new()).unwrap().unwrap();
    let step = std::f64::consts::PI / f64::from(nodes + 1);
    let sum = 1.0 / (step / 2.0).tan();
    for (node, score) in (1..).zip(scores) {
        assert!((score * sum - (f64::from(node) * step).sin()).abs() < 1e-7, "{node}");
    }
}

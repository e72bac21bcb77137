use kgraph_core::Direction::Undirected;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::{Distances, bond_percolation, degree_counts, rich_club, shell_sizes};
use kgraph_testkit::{naive, random_graph, undirected};

use crate::{assert_close, random_graphs};

fn all_distances(graph: &Graph) -> Vec<Vec<u32>> {
    let from = |source| {
        let mut distances = vec![u32::MAX; graph.node_count()];
        distances[source as usize] = 0;
        let arcs = || {
            graph
                .edges()
                .iter()
                .flat_map(|&(u, v)| [(u as usize, v as usize), (v as usize, u as usize)])
        };
        for step in 0..graph.node_count() as u32 {
            let reached: Vec<_> =
                arcs().filter(|&(u, v)| distances[u] == step && distances[v] > step).collect();
            if reached.is_empty() {
                break;
            }
            for (_, v) in reached {
                distances[v] = step + 1;
            }
        }
        distances.into_iter().filter(|&distance| distance != u32::MAX).collect()
    };
    graph.nodes().map(from).collect()
}

#[test]
fn distances_match() {
    let two_batches = random_graph(400, 0.005, Undirected, &mut Stream::new(1, 0));
    for graph in random_graphs(25, Undirected).chain([two_batches]) {
        let sources: Vec<u32> = graph.nodes().collect();
        let found = Distances::from_sources(&graph, &sources, &Cancel::new()).unwrap();
        let rows = all_distances(&graph);
        let mean = |values: Vec<u32>| {
            (!values.is_empty())
                .then(|| f64::from(values.iter().sum::<u32>()) / values.len() as f64)
        };
        assert_close(
            found.mean_path_length(),
            mean(rows.concat().into_iter().filter(|&d| d > 0).collect()),
        );
        assert_close(
            found.mean_eccentricity(),
            mean(rows.iter().map(|row| *row.iter().max().unwrap()).collect()),
        );
        for (distance, &pairs) in (0..).zip(found.pairs_at()) {
            assert_eq!(pairs, rows.concat().iter().filter(|&&d| d == distance).count() as u64);
        }
    }
}

#[test]
fn degree_and_core_curves_match() {
    for graph in random_graphs(25, Undirected) {
        let degrees = graph.degrees();
        let cores = naive::core_numbers(&graph);
        let (counts, club, shells) =
            (degree_counts(&graph), rich_club(&graph), shell_sizes(&graph));
        for k in 0..=graph.node_count() {
            let with_degree = degrees.iter().filter(|&&degree| degree as usize == k).count();
            assert_eq!(counts.get(k).copied().unwrap_or(0), with_degree as u64);
            let rich = graph.induced(|node| degrees[node as usize] as usize > k);
            let (nodes, edges) = (rich.node_count() as f64, rich.edge_count() as f64);
            assert_close(
                club.get(k).copied(),
                (nodes > 1.0).then(|| 2.0 * edges / nodes / (nodes - 1.0)),
            );
            let core = graph.induced(|node| cores[node as usize] as usize >= k);
            let sums = shells
                .iter()
                .skip(k)
                .fold((0, 0), |sum, shell| (sum.0 + shell.nodes, sum.1 + shell.edges));
            assert_eq!(sums, (core.node_count() as u64, core.edge_count() as u64));
        }
    }
}

#[test]
fn two_separate_stars_have_an_empty_rich_club() {
    assert_eq!(
        rich_club(&undirected(8, &[(0, 1), (0, 2), (0, 3), (4, 5), (4, 6), (4, 7)]))[1],
        0.0
    );
}

#[test]
fn percolation_matches_the_sum_over_all_subsets_of_edges() {
    let edges = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (3, 5), (5, 6), (7, 8)];
    let kept = [0.0, 0.3, 0.5, 0.8, 1.0];
    let found = bond_percolation(&undirected(10, &edges), &kept, 100_000, &mut Stream::new(1, 0));
    for (p, found) in kept.into_iter().zip(found) {
        let term = |mask: u32| {
            let subset: Vec<_> =
                (0..9).filter(|bit| mask >> bit & 1 == 1).map(|bit| edges[bit]).collect();
            let labels = naive::component_labels(&undirected(10, &subset));
            let largest = (0..10).map(|l| labels.iter().filter(|&&label| label == l).count()).max();
            p.powi(subset.len() as i32)
                * (1.0 - p).powi(9 - subset.len() as i32)
                * largest.unwrap() as f64
        };
        // A run's share has a standard deviation below 0.2, so this is over five standard errors.
        assert!((found - (0..512).map(term).sum::<f64>() / 10.0).abs() < 0.0032, "{p}");
    }
}

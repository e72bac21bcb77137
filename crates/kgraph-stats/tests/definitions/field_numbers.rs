//! The modularities of tables and of arcs, specialisation, balance, and paths by length.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::centrality::{betweenness, weighted_betweenness};
use kgraph_stats::communities::{CommunityError, Modularity, repeated_louvain};
use kgraph_stats::two_mode::EntropyRange;
use kgraph_stats::weighted::{EdgeLength, Paths, balance};
use kgraph_testkit::weighted::at_random;

use crate::{assert_close, random_graphs};

/// The weight from each node to each other, with 0 for none.
fn matrix(graph: &Graph) -> Vec<Vec<f64>> {
    let mut cells = vec![vec![0.0; graph.node_count()]; graph.node_count()];
    for ((u, v), weight) in graph.weighted_edges() {
        cells[u as usize][v as usize] = weight;
        if !graph.is_directed() {
            cells[v as usize][u as usize] = weight;
        }
    }
    cells
}

/// Σ (cell − row total × column total ÷ total) over the cells within communities, as a share.
fn modularity_of(cells: &[Vec<f64>], is_together: impl Fn(usize, usize) -> bool) -> Option<f64> {
    let total: f64 = cells.iter().flatten().sum();
    let mut sum = 0.0;
    for (u, row) in cells.iter().enumerate() {
        for v in (0..row.len()).filter(|&v| is_together(u, v)) {
            let column_total: f64 = cells.iter().map(|other| other[v]).sum();
            sum += row[v] - row.iter().sum::<f64>() * column_total / total;
        }
    }
    (total > 0.0).then(|| sum / total)
}

/// The rows are its first nodes.
fn table(cells: &[Vec<f64>]) -> Graph {
    let mut edges = Vec::new();
    for (row, counts) in (0..).zip(cells) {
        let filled = (cells.len() as u32..).zip(counts).filter(|(_, count)| **count > 0.0);
        edges.extend(filled.map(|(column, &count)| ((row, column), count)));
    }
    Graph::weighted(cells.len() + cells[0].len(), Undirected, edges).unwrap()
}

fn random_cells(rows: usize, columns: usize, stream: &mut Stream) -> Vec<Vec<f64>> {
    let mut cell = || f64::from(stream.below(2) * stream.below(9));
    (0..rows).map(|_| (0..columns).map(|_| cell()).collect()).collect()
}

#[test]
fn directed_modularity_follows_its_definition() {
    let stream = &mut Stream::new(2, 0);
    for plain in random_graphs(12, Directed) {
        for graph in [at_random(plain.clone(), false, stream), plain] {
            let labels = Vec::from_iter(graph.nodes().map(|_| stream.below(3)));
            let found =
                Modularity::directed(&graph).ok().map(|it| it.of(&labels).unwrap().modularity);
            assert_close(found, modularity_of(&matrix(&graph), |u, v| labels[u] == labels[v]));
        }
    }
    let signed = Graph::weighted(2, Directed, vec![((0, 1), -1.0)]).unwrap();
    assert_eq!(Modularity::directed(&signed).unwrap_err(), CommunityError::Signed);
}

#[test]
fn barbers_modularity_follows_its_definition_and_its_best_is_found() {
    let stream = &mut Stream::new(3, 0);
    for _ in 0..40 {
        let cells = random_cells(3, 4, stream);
        let graph = table(&cells);
        let Ok(modularity) = Modularity::two_mode(&graph, |node| node < 3) else { continue };
        // Three rows make at most three modules.
        let mut best = f64::MIN;
        for code in 0..3u32.pow(7) {
            let labels = Vec::from_iter((0..7).map(|node| code / 3u32.pow(node) % 3));
            let expected = modularity_of(&cells, |row, column| labels[row] == labels[3 + column]);
            assert_close(Some(modularity.of(&labels).unwrap().modularity), expected);
            best = best.max(expected.unwrap());
        }
        let found = repeated_louvain(&modularity, 20, stream, &Cancel::new()).unwrap();
        assert_close(Some(found.modularity), Some(best));
    }
}

fn h2_prime(cells: &[Vec<f64>]) -> Option<f64> {
    let graph = table(cells);
    let nodes = Vec::from_iter(graph.nodes());
    let (rows, columns) = nodes.split_at(cells.len());
    EntropyRange::of(&graph, rows, columns).h2_prime(&graph)
}

#[test]
fn specialisation_runs_from_independence_to_exclusive_partners() {
    assert_close(h2_prime(&[vec![2.0, 4.0], vec![3.0, 6.0]]), Some(0.0));
    assert_close(h2_prime(&[vec![0.2, 0.4], vec![0.3, 0.6]]), Some(0.0));
    assert_close(h2_prime(&[vec![7.0, 0.0], vec![0.0, 4.0]]), Some(1.0));
    // With totals of 4 everywhere, the entropy lies between ln 2 and ln 4.
    let entropy = -(0.75 * 0.375f64.ln() + 0.25 * 0.125f64.ln());
    let expected = (4f64.ln() - entropy) / 2f64.ln();
    assert_close(h2_prime(&[vec![3.0, 1.0], vec![1.0, 3.0]]), Some(expected));
    assert_eq!(h2_prime(&[vec![3.0, 1.0, 5.0]]), None);
    let stream = &mut Stream::new(4, 0);
    for round in 0..300 {
        let mut cells = random_cells(2 + round % 5, 2 + round % 7, stream);
        cells[0][0] *= [1.0, 50.0, 1e17][round % 3];
        assert!(h2_prime(&cells).is_none_or(|share| (0.0..=1.0).contains(&share)), "{cells:?}");
    }
}

#[test]
fn balance_counts_the_triangles_by_their_signs() {
    let stream = &mut Stream::new(5, 0);
    for graph in random_graphs(12, Undirected) {
        let graph = at_random(graph, true, stream);
        let cells = matrix(&graph);
        let mut products = Vec::new();
        for &(u, v) in graph.edges() {
            let (of_u, of_v) = (&cells[u as usize], &cells[v as usize]);
            let thirds = v as usize + 1..cells.len();
            products.extend(thirds.map(|third| of_u[v as usize] * of_u[third] * of_v[third]));
        }
        products.retain(|&product| product != 0.0);
        let balanced = products.iter().filter(|&&product| product > 0.0).count();
        let expected = (!products.is_empty()).then(|| balanced as f64 / products.len() as f64);
        assert_close(balance(&graph), expected);
    }
}

/// Whole lengths make ties exact here, while tenths of them make the search round.
#[test]
fn betweenness_by_length_counts_the_shortest_paths() {
    let stream = &mut Stream::new(6, 0);
    let cancel = &Cancel::new();
    for plain in random_graphs(9, Directed).chain(random_graphs(9, Undirected)) {
        let unweighted =
            weighted_betweenness(&plain, EdgeLength::Inverse, cancel).unwrap().unwrap();
        for (found, expected) in unweighted.into_iter().zip(betweenness(&plain, cancel).unwrap()) {
            assert_close(Some(found), Some(expected));
        }
        let lengths = Vec::from_iter(plain.edges().iter().map(|_| f64::from(1 + stream.below(4))));
        let with = |change: fn(f64) -> f64| {
            plain.clone().with_edge_weights(lengths.iter().copied().map(change).collect()).unwrap()
        };
        let expected = betweenness_by_listing(&with(|length| length));
        for (graph, length) in
            [(with(|l| l * 0.1), EdgeLength::Weight), (with(|l| 0.7 / l), EdgeLength::Inverse)]
        {
            let found = weighted_betweenness(&graph, length, cancel).unwrap().unwrap();
            for (found, &expected) in found.into_iter().zip(&expected) {
                assert_close(Some(found), Some(expected));
            }
        }
    }
}

fn betweenness_by_listing(graph: &Graph) -> Vec<f64> {
    let cells = matrix(graph);
    let mut scores = vec![0.0; cells.len()];
    for source in 0..cells.len() {
        // For each target, the least length so far and the paths that have it.
        let mut shortest = vec![(f64::INFINITY, Vec::new()); cells.len()];
        let mut open = vec![(0.0, vec![source])];
        while let Some((length, path)) = open.pop() {
            let end = path[path.len() - 1];
            if length > shortest[end].0 {
                continue;
            }
            if length < shortest[end].0 {
                shortest[end] = (length, Vec::new());
            }
            for (next, &step) in cells[end].iter().enumerate().filter(|(_, step)| **step > 0.0) {
                open.push((length + step, [&path[..], &[next]].concat()));
            }
            shortest[end].1.push(path);
        }
        for (_, paths) in shortest {
            for path in paths.iter().filter(|path| path.len() > 2) {
                for &inner in &path[1..path.len() - 1] {
                    scores[inner] +=
                        if graph.is_directed() { 1.0 } else { 0.5 } / paths.len() as f64;
                }
            }
        }
    }
    scores
}

#[test]
fn of_two_opposite_lengths_the_shorter_counts() {
    let road = Graph::weighted(2, Directed, vec![((0, 1), 3.0), ((1, 0), 2.0)]).unwrap();
    let paths = Paths::from_sources(&road, EdgeLength::Weight, &[0, 1], &Cancel::new()).unwrap();
    assert_eq!(paths.unwrap().mean_length(), Some(2.0));
}

//! The statistics of sets, and the correlation of two networks.

use kgraph_core::{Cancel, Direction, Graph, NodeId, Stream};
use kgraph_stats::{CellCorrelation, correlation, sets};
use kgraph_testkit::{naive, random_graph};

use crate::{assert_close, random_graphs};

/// By Floyd and Warshall, with direction ignored.
fn distances(graph: &Graph) -> Vec<Vec<f64>> {
    let count = graph.node_count();
    let mut all = vec![vec![f64::INFINITY; count]; count];
    for &(u, v) in graph.edges() {
        all[u as usize][v as usize] = 1.0;
        all[v as usize][u as usize] = 1.0;
    }
    for via in 0..count {
        all[via][via] = 0.0;
        for u in 0..count {
            for v in 0..count {
                all[u][v] = all[u][v].min(all[u][via] + all[via][v]);
            }
        }
    }
    all
}

fn nearest(all: &[Vec<f64>], node: NodeId, others: impl Iterator<Item = NodeId>) -> f64 {
    others.map(|other| all[node as usize][other as usize]).fold(f64::INFINITY, f64::min)
}

fn mean_in_reach(distances: impl Iterator<Item = f64>) -> Option<f64> {
    let finite = Vec::from_iter(distances.filter(|distance| distance.is_finite()));
    (!finite.is_empty()).then(|| finite.iter().sum::<f64>() / finite.len() as f64)
}

fn random_sets(graph: &Graph, count: usize, stream: &mut Stream) -> Vec<Vec<NodeId>> {
    let mut set = |_| {
        let share = stream.unit().powi(3);
        let mut members = Vec::from_iter(graph.nodes().filter(|_| stream.unit() < share));
        stream.shuffle(&mut members);
        members
    };
    (0..count).map(&mut set).collect()
}

fn assert_distances_match(graph: &Graph, from: &[Vec<NodeId>], to: &[Vec<NodeId>]) {
    let all = distances(graph);
    let across = |a: &[NodeId], b: &[NodeId]| {
        Vec::from_iter(a.iter().map(|&node| nearest(&all, node, b.iter().copied())))
    };
    let inside = |set: &[NodeId]| {
        let others = |node| set.iter().copied().filter(move |&other| other != node);
        let each = set.iter().map(|&node| nearest(&all, node, others(node)));
        if set.len() == 1 { Some(0.0) } else { mean_in_reach(each) }
    };
    let mut proximities = sets::proximities(graph, from, to, &Cancel::new()).unwrap().into_iter();
    let mut separations = sets::separations(graph, from, to, &Cancel::new()).unwrap().into_iter();
    for a in from {
        for b in to {
            assert_close(proximities.next().unwrap(), mean_in_reach(across(a, b).into_iter()));
            let both = mean_in_reach([across(a, b), across(b, a)].concat().into_iter());
            let expected = (|| Some(both? - (inside(a)? + inside(b)?) / 2.0))();
            assert_close(separations.next().unwrap(), expected);
        }
    }
}

#[test]
fn distances_between_sets() {
    let stream = &mut Stream::new(2, 0);
    for graph in random_graphs(30, Direction::Directed) {
        assert_distances_match(
            &graph,
            &random_sets(&graph, 4, stream),
            &random_sets(&graph, 3, stream),
        );
    }
    // Sparse graphs have long paths and many pieces, and these sets need several words.
    for density in [0.012, 0.02, 0.05] {
        let graph = random_graph(120, density, Direction::Undirected, stream);
        let (few, many) = (random_sets(&graph, 6, stream), random_sets(&graph, 270, stream));
        assert_distances_match(&graph, &few, &many);
    }
}

#[test]
fn what_a_set_induces() {
    let stream = &mut Stream::new(3, 0);
    for graph in random_graphs(30, Direction::Directed) {
        let all = random_sets(&graph, 5, stream);
        let found = sets::edges_within(&graph, &all)
            .into_iter()
            .zip(sets::largest_components(&graph, &all));
        for (set, (edges, largest)) in all.iter().zip(found) {
            let part = graph.induced(|node| set.contains(&node));
            let labels = naive::component_labels(&part.to_undirected());
            let sizes =
                labels.iter().map(|own| labels.iter().filter(|&one| one == own).count() as u64);
            assert_eq!(largest, sizes.max());
            assert_eq!(edges, (!set.is_empty()).then_some(part.edge_count() as u64));
        }
        assert_eq!(sets::edges_within(&graph, &[vec![99]]), [None]);
    }
}

#[test]
fn the_correlation_of_cells() {
    let stream = &mut Stream::new(4, 0);
    for round in 0..96 {
        // The largest are past the size up to which a whole matrix is kept.
        let count = if round < 80 { round / 8 + 1 } else { 520 };
        let [first, second] = [0, 1].map(|bit| {
            let is_directed = round >> bit & 1 == 1;
            let direction = if is_directed { Direction::Directed } else { Direction::Undirected };
            let graph = random_graph(count, (20.0 / count as f64).min(0.5), direction, stream);
            let weights = graph.edges().iter().map(|_| stream.unit() - 0.2).collect();
            if round >> (2 + bit) & 1 == 1 {
                graph.with_edge_weights(weights).unwrap()
            } else {
                graph
            }
        });
        let matrix = |graph: &Graph| {
            let mut cells = vec![vec![0.0; count]; count];
            for ((u, v), weight) in graph.weighted_edges() {
                cells[u as usize][v as usize] = weight;
                if !graph.is_directed() {
                    cells[v as usize][u as usize] = weight;
                }
            }
            cells
        };
        let mut partners = Vec::from_iter(first.nodes());
        stream.shuffle(&mut partners);
        let x = matrix(&first);
        let y = matrix(&second);
        let partner = |node: usize| partners[node] as usize;
        let pairs =
            (0..count).flat_map(|u| (0..count).map(move |v| (u, v))).filter(|(u, v)| u != v);
        let expected = correlation(pairs.map(|(u, v)| (x[u][v], y[partner(u)][partner(v)])));
        assert_close(CellCorrelation::with(&second).of(&first, Some(&partners)), expected);
    }
}
